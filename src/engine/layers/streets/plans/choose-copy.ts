import { pick, type Random } from '../../../core/basics/random.js';
import { cos, DEGREE, exp, hypot, sin, square } from '../../../core/geometry/math.js';
import { hausdorff } from '../../../core/geometry/polyline.js';
import { distance, type Point } from '../../../core/geometry/segment.js';
import type { Example } from '../../../core/style/example.js';
import { PLOT } from '../../districts/plots.js';
import { SHORTEST_GLUE, type Atlas } from '../../examples/atlas.js';
import { Placement, type Copy } from '../../examples/copy.js';
import { Judge } from './judge.js';
import type { Exit, Lead, Plan } from './plan.js';
import { WarpedCopy } from './warp.js';

/** How many placements are judged for a whole cell; less ground gets fewer. More fit better, and cost time. */
const CANDIDATES = 64;
const FEWEST_CANDIDATES = 12;
const PLOTS_IN_CELL = 780;
const GLUE_TRIES = 60;
/** Metres from its home in the example that a cell's copy may lie. */
const ROAM = 650;
/** Nudges that are tried on the best few placements. */
const FINALISTS = 2;
const NUDGES = 14;
const NUDGE_TURN = 2 * DEGREE;

/** Nine times in ten, nudges gain less than this, and no rival scores as much as the second. */
const MOST_REFINED = 0.1;
const UNRIVALLED = 4.2;

interface Entry {
  placement: Placement;
  score: number;
}

export interface Request {
  atlas: Atlas;
  random: Random;
  /** The middles of the plots to cover. */
  points: Point[];
  /** The connectors that lead onto those plots. */
  exits: Exit[];
  /** The avenues beside them. */
  avenues: Lead[];
  /** The plans that lie round them. */
  plans: readonly Plan[];
  /** A city's centre on those plots, which the example's hub is put on. */
  centre: Point | undefined;
  /** Where in the example to look, if it matters. */
  home: Point | undefined;
  /** How dense its streets should be, where 1 is the example's average. */
  density: number;
  /** The heading for the street grid, where no neighbour sets one; or everywhere, if `guided`. */
  heading: number;
  guided: boolean;
  mayContinue: boolean;
}

/**
 * Chooses the placement of an example for some ground. A neighbour's own copy, which goes on with each connector's
 * true neighbour, is judged first. Its rivals are glued to one open connector by a connector of like shape.
 */
export function chooseCopy(request: Request): Placement {
  const { atlas, points, exits, mayContinue } = request;
  const origin = middleOf(points);
  const judge = new Judge(request, origin);
  const hub = request.centre && atlas.hub;
  if (hub) return turnRound(request.centre!, hub, judge, request.random);
  const neighbours: Copy[] = [];
  for (const { copy } of exits)
    if (
      mayContinue &&
      copy.atlas === atlas &&
      !(copy instanceof WarpedCopy) &&
      !neighbours.some(({ id }) => id === copy.id)
    )
      neighbours.push(copy);
  const continued = neighbours.map((placement): Entry => ({ placement, score: judge.score(placement, -Infinity) }));
  const toBeat = continued.reduce((best, { score }) => Math.max(best, score), -Infinity);
  const rivals = toBeat >= UNRIVALLED ? [] : findRivals(request, origin, judge, toBeat - MOST_REFINED);
  return continued.concat(rivals).reduce((a, b) => (b.score > a.score ? b : a)).placement;
}

/** The best way to turn an example round its hub. */
function turnRound({ x, y }: Point, hub: Point, judge: Judge, random: Random): Placement {
  const start = random() * Math.PI;
  const entries = Array.from({ length: CANDIDATES }, (_, n): Entry => {
    const turn = start + (4 * Math.PI * (n >> 1)) / CANDIDATES;
    const placement = new Placement({ x, y }, hub, cos(turn), sin(turn), n & 1 ? -1 : 1);
    return { placement, score: judge.score(placement, -Infinity) };
  });
  return entries.reduce((a, b) => (b.score > a.score ? b : a)).placement;
}

function middleOf(points: readonly Point[]): Point {
  const [first] = points;
  let east = 0;
  let south = 0;
  for (const { x, y } of points) {
    east += x - first.x;
    south += y - first.y;
  }
  return { x: first.x + Math.round(east / points.length), y: first.y + Math.round(south / points.length) };
}

/** The best few of many placements, refined, if they score more than `least`. */
function findRivals(request: Request, origin: Point, judge: Judge, least: number): Entry[] {
  const { atlas, random, points, exits, avenues, guided } = request;
  const sturdy = guided ? [] : exits.filter(({ from, to }) => distance(from, to) >= SHORTEST_GLUE);
  const arterials = atlas.connectors.arterial.length ? sturdy.filter((exit) => exit.arterial) : [];
  const count =
    Math.max(FEWEST_CANDIDATES, (CANDIDATES * points.length) / PLOTS_IN_CELL) /
    (exits.length ? 1 : avenues.length ? 2 : 6);
  const places = count > FEWEST_CANDIDATES ? FINALISTS : 1;
  const ranking: Entry[] = [];
  for (let i = 0; i < count; i++) {
    const isAlongAvenue = !guided && avenues.length > 0 && (i % 2 === 1 || !sturdy.length);
    const from: Lead[] = isAlongAvenue ? avenues : i % 3 && arterials.length ? arterials : sturdy;
    const placement =
      (from.length && i % 5 && glue(request, pick(from, random), origin)) || placeFreely(request, origin);
    const score = judge.score(placement, least);
    if (score <= least) continue;
    ranking.push({ placement, score });
    ranking.sort((a, b) => b.score - a.score).splice(places);
    if (ranking.length === places) least = ranking[places - 1].score;
  }
  if (exits.length || avenues.length) for (const finalist of ranking) refine(finalist, judge, request);
  return ranking;
}

/** Any part of the example, turned so that its streets take the wanted heading. */
function placeFreely({ atlas, random, points, home, heading }: Request, origin: Point): Placement {
  const source = home
    ? { x: home.x + (random() - random()) * ROAM, y: home.y + (random() - random()) * ROAM }
    : pick(atlas.places, random);
  const mirror = random() < 0.5 ? -1 : 1;
  const own = atlas.headingNear(source, PLOT * Math.sqrt(points.length / Math.PI));
  const turn = heading - mirror * own + (Math.floor(random() * 4) * Math.PI) / 2;
  return new Placement(origin, source, cos(turn), sin(turn), mirror);
}

/** Lays one of the example's connectors over an open one: of two that would do, one drawn by Hausdorff similarity. */
function glue({ atlas, random, home }: Request, exit: Lead | Exit, origin: Point): Placement | undefined {
  const { example } = atlas;
  const arms = exit.arterial && atlas.connectors.arterial.length ? atlas.connectors.arterial : atlas.connectors.local;
  const length = distance(exit.from, exit.to);
  const ux = (exit.to.x - exit.from.x) / length;
  const uy = (exit.to.y - exit.from.y) / length;
  const ahead = (origin.x - exit.from.x) * ux + (origin.y - exit.from.y) * uy;
  const aside = (origin.y - exit.from.y) * ux - (origin.x - exit.from.x) * uy;

  let best: Placement | undefined;
  let bestArm = -1;
  const choices = ((2 * arms.length) / 5) | 0;
  // One draw, then strides that share no factor with any likely count: most tries land too far from home.
  let draw = (random() * choices) | 0;
  for (let tries = 0; tries < GLUE_TRIES && choices; tries++) {
    draw = (draw + 7919) % choices;
    const at = 5 * (draw >> 1);
    const mirror = draw & 1 ? -1 : 1;
    const vx = arms[at + 3];
    const vy = arms[at + 4];
    const x = arms[at + 1] + vx * ahead - vy * aside * mirror;
    const y = arms[at + 2] + vy * ahead + vx * aside * mirror;
    if (home ? square(x - home.x) + square(y - home.y) > square(ROAM) : !atlas.isTown(x, y)) continue;
    const placement = new Placement(origin, { x, y }, ux * vx + uy * vy * mirror, uy * vx - ux * vy * mirror, mirror);
    if (!('copy' in exit)) return placement;
    if (!best) {
      best = placement;
      bestArm = arms[at];
      continue;
    }
    const lead = unlikeness(exit, example, arms[at], mirror) - unlikeness(exit, example, bestArm, best.mirror);
    const tau = example.levels.local.statistics.lengths[4] / 4;
    return random() * (1 + exp(-lead / tau)) < 1 ? best : placement;
  }
  return best;
}

/** The Hausdorff distance between an open connector and an arm that is laid over it. */
function unlikeness({ copy, arm: open }: Exit, example: Example, arm: number, mirror: number): number {
  const other = copy.atlas.example;
  if (other.isStraight(open >> 1) && example.isStraight(arm >> 1))
    return Math.abs(other.roadLength[open >> 1] - example.roadLength[arm >> 1]);
  return hausdorff(shapeOf(other, open, copy.mirror), shapeOf(example, arm, mirror));
}

/** An arm's ends and middle point, with its first at 0, 0 and its last on the x axis. */
function shapeOf(example: Example, arm: number, mirror: number): number[] {
  const { coordinates, roadStart } = example;
  const start = roadStart[arm >> 1];
  const end = roadStart[(arm >> 1) + 1] - 2;
  const first = arm & 1 ? end : start;
  const last = arm & 1 ? start : end;
  const middle = ((start + end) >> 2) << 1;
  const dx = coordinates[last] - coordinates[first];
  const dy = coordinates[last + 1] - coordinates[first + 1];
  const x = coordinates[middle] - coordinates[first];
  const y = coordinates[middle + 1] - coordinates[first + 1];
  const chord = hypot(dx, dy);
  return [0, 0, (x * dx + y * dy) / chord, ((y * dx - x * dy) * mirror) / chord, chord, 0];
}

/** Hill-climbs, in ever smaller steps, so that the copy meets several connectors and not just one. */
function refine(best: Entry, judge: Judge, { atlas, random, guided }: Request): void {
  for (let nudge = 0; nudge < NUDGES; nudge++) {
    const size = 1 - nudge / (NUDGES + 4);
    const { origin, source, cosine, sine, mirror } = best.placement;
    const shift = () => (2 * random() - 1) * size * atlas.nearest.local.tolerance;
    const turn = nudge % 4 === 3 && !guided ? (2 * random() - 1) * size * NUDGE_TURN : 0;
    const c = turn ? cos(turn) : 1;
    const s = turn ? sin(turn) : 0;
    const moved = turn ? source : { x: source.x + shift(), y: source.y + shift() };
    const placement = new Placement(origin, moved, cosine * c - sine * s, sine * c + cosine * s, mirror);
    const score = judge.score(placement, best.score);
    if (score > best.score) Object.assign(best, { placement, score });
  }
}
