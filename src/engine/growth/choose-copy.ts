import { PLOT } from '../cells/territory.js';
import { cos, DEGREE, exp, sin, square } from '../geometry/math.js';
import { hausdorff } from '../geometry/polyline.js';
import { distance, type Point } from '../geometry/segment.js';
import { drawIndex, pick, type Random } from '../random.js';
import type { Example } from '../style/example.js';
import { SHORTEST_GLUE, type Atlas } from './atlas.js';
import { Placement } from './copy.js';
import { Judge } from './judge.js';
import type { Exit, Plan } from './plan.js';

/** How many placements are judged for a whole cell; less ground gets fewer. More fit better, and cost time. */
const CANDIDATES = 120;
const FEWEST_CANDIDATES = 16;
const PLOTS_IN_CELL = 394;
/** How many connectors are compared by shape for each one that is glued. */
const RIVALS = 2;
const GLUE_TRIES = 60;
/** Metres from its home in the example that a cell's copy may lie. */
const ROAM = 650;
/** Nudges that are tried on the best few placements. */
const FINALISTS = 2;
const NUDGES = 24;
const NUDGE_TURN = 2 * DEGREE;

export interface Request {
  atlas: Atlas;
  random: Random;
  /** The middles of the plots to cover. */
  points: Point[];
  /** The connectors that lead onto those plots. */
  exits: Exit[];
  /** The plans that lie round them. */
  plans: readonly Plan[];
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
  const { atlas, random, points, exits, guided } = request;
  const mean = (axis: 'x' | 'y') =>
    Math.round(points.reduce((sum, point) => sum + (point[axis] - points[0][axis]), 0) / points.length);
  const origin = { x: points[0].x + mean('x'), y: points[0].y + mean('y') };
  const judge = new Judge(request, origin);
  const ranking: { placement: Placement; score: number }[] = [];
  const consider = (placement: Placement) => {
    const score = judge.score(placement, ranking[FINALISTS - 1]?.score ?? -Infinity);
    if (ranking.length === FINALISTS && score <= ranking[FINALISTS - 1].score) return;
    ranking.push({ placement, score });
    ranking.sort((a, b) => b.score - a.score).splice(FINALISTS);
  };

  const sturdy = guided ? [] : exits.filter(({ from, to }) => distance(from, to) >= SHORTEST_GLUE);
  const arterials = atlas.connectors.arterial.length ? sturdy.filter((exit) => exit.arterial) : [];
  const count = Math.max(FEWEST_CANDIDATES, (CANDIDATES * points.length) / PLOTS_IN_CELL) / (exits.length ? 1 : 6);
  for (let i = 0; i < count; i++) {
    const from = i % 3 && arterials.length ? arterials : sturdy;
    consider((from.length && i % 8 && glue(request, pick(from, random), origin)) || placeFreely(request, origin));
  }
  if (exits.length)
    for (const finalist of ranking.slice(0, count > FEWEST_CANDIDATES ? FINALISTS : 1))
      refine(finalist, judge, request);

  const continued = [...new Map(exits.map(({ copy }) => [copy.id, copy])).values()]
    .filter((copy) => request.mayContinue && copy.atlas === atlas)
    .map((placement) => ({ placement, score: judge.score(placement, -Infinity) }));
  return [...continued, ...ranking].reduce((a, b) => (b.score > a.score ? b : a)).placement;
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

/** Lays one of the example's connectors over an open one, drawn by Hausdorff similarity. */
function glue({ atlas, random, home }: Request, exit: Exit, origin: Point): Placement | undefined {
  const { example } = atlas;
  const arms = exit.arterial && atlas.connectors.arterial.length ? atlas.connectors.arterial : atlas.connectors.local;
  const length = distance(exit.from, exit.to);
  const [ux, uy] = [(exit.to.x - exit.from.x) / length, (exit.to.y - exit.from.y) / length];
  const ahead = (origin.x - exit.from.x) * ux + (origin.y - exit.from.y) * uy;
  const aside = (origin.y - exit.from.y) * ux - (origin.x - exit.from.x) * uy;

  const rivals: { placement: Placement; arm: number }[] = [];
  const count = arms.length / 5;
  // One draw, then strides that share no factor with any likely count: most tries land too far from home.
  let draw = Math.floor(random() * 2 * count);
  for (let tries = 0; tries < GLUE_TRIES && rivals.length < RIVALS && count; tries++) {
    draw = (draw + 7919) % (2 * count);
    const at = 5 * (draw >> 1);
    const mirror = draw & 1 ? -1 : 1;
    const vx = arms[at + 3];
    const vy = arms[at + 4];
    const x = arms[at + 1] + vx * ahead - vy * aside * mirror;
    const y = arms[at + 2] + vy * ahead + vx * aside * mirror;
    if (home ? square(x - home.x) + square(y - home.y) > square(ROAM) : !atlas.isTown(x, y)) continue;
    const placement = new Placement(origin, { x, y }, ux * vx + uy * vy * mirror, uy * vx - ux * vy * mirror, mirror);
    rivals.push({ arm: arms[at], placement });
  }
  if (rivals.length < 2) return rivals[0]?.placement;

  const shape = shapeOf(exit.copy.atlas.example, exit.arm, exit.copy.mirror);
  const gaps = rivals.map(({ arm, placement }) => hausdorff(shape, shapeOf(example, arm, placement.mirror)));
  const tau = example.levels.local.statistics.lengths[4] / 4;
  const best = Math.min(...gaps);
  return rivals[
    drawIndex(
      gaps.map((gap) => exp((best - gap) / tau)),
      random(),
    )
  ].placement;
}

/** An arm's points, with its first at 0, 0 and its last on the x axis. */
function shapeOf(example: Example, arm: number, mirror: number): number[] {
  const points = example.roadPoints[arm >> 1];
  const [first, last] = arm & 1 ? [points.length - 2, 0] : [0, points.length - 2];
  const chord = example.chord(arm >> 1);
  const [ux, uy] = [(points[last] - points[first]) / chord, (points[last + 1] - points[first + 1]) / chord];
  const shape: number[] = [];
  for (let i = 0; i < points.length; i += 2) {
    const [x, y] = [points[i] - points[first], points[i + 1] - points[first + 1]];
    shape.push(x * ux + y * uy, (y * ux - x * uy) * mirror);
  }
  return shape;
}

/** Hill-climbs, in ever smaller steps, so that the copy meets several connectors and not just one. */
function refine(best: { placement: Placement; score: number }, judge: Judge, { atlas, random, guided }: Request): void {
  for (let nudge = 0; nudge < NUDGES; nudge++) {
    const size = 1 - nudge / (NUDGES + 4);
    const { origin, source, cosine, sine, mirror } = best.placement;
    const shift = () => (2 * random() - 1) * size * atlas.nearest.local.tolerance;
    const turn = nudge % 4 === 3 && !guided ? (2 * random() - 1) * size * NUDGE_TURN : 0;
    const [c, s] = [cos(turn), sin(turn)];
    const moved = turn ? source : { x: source.x + shift(), y: source.y + shift() };
    const placement = new Placement(origin, moved, cosine * c - sine * s, sine * c + cosine * s, mirror);
    const score = judge.score(placement, best.score);
    if (score > best.score) Object.assign(best, { placement, score });
  }
}
