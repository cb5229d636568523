import { boxAround, boxOf, type Box } from '../../core/geometry/box.js';
import { hypot } from '../../core/geometry/math.js';
import { lineOf, pointsOf } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { passThrough, resample, smooth } from '../../core/geometry/smoothing.js';
import type { Land } from '../land/land.js';
import type { Settlement } from '../settlements/settlement.js';
import type { Context } from './context.js';
import { heuristicOf, Primitive } from './controls.js';
import { gauge } from './gauge.js';
import type { Graph, Link } from './graph.js';
import { fitProfile } from './profile.js';
import { HIGHWAY } from './standards.js';
import { corridorOf, stepFor, type Limits } from './survey.js';

/** The coarse line of a link, before it meets any other. */
export interface Route {
  readonly link: Link;
  /** Evenly spaced, at most ROUTE_SPACING apart. */
  readonly points: readonly Point[];
  /** Metres between the ground at each point and a road that keeps well within its grade. */
  readonly depths: readonly number[];
  readonly box: Box;
}

/** A first, hurried line for a link, which tells where its route is worth finding. */
export interface Sketch {
  readonly points: readonly Point[];
  /** Metres from one of those within which each point of the route lies. */
  readonly play: number;
  readonly box: Box;
  route(): Route;
}

/** Metres. */
export const ROUTE_SPACING = 200;
/** What a metre costs extra for a highway in the middle of a settlement, whose pull ends so many radii out. */
const TOWN_RATE = 7;
const TOWN_REACH = 1.7;
/** Metres from a highway's straight line within which it knows of towns, and how much of its length more. */
const TOWNS_SEEN = { metres: 2000, share: 0.1 };
/** A search over ground that no designer has priced expects a metre to cost this, and so looks aside only at obstacles. */
export const HURRIED_RATE = 2.4;
/** A search expects less, and so goes round more, in rough country and between listed places, which are few. */
const PATIENT_RATE = 1.6;
/** Metres of depth, by level, beyond which a route is sought again on a lattice twice as fine. */
const ROUGH = [45, 30, 40];
/** Metres, by level, by which it may then move: twice this between listed places, whose links are longer. */
const PLAY = [2400, 1500, 1000];
/** A long link is sketched in about this many steps, and the slack of a long way round in about this many. */
const MOST_STEPS = 40;
const WAY_ROUND_STEPS = 40;
/** Metres of open sea that are bridged where there is no way round, and between the samples that measure it. */
const WIDEST_SOUND = 1500;
const SOUNDING = 200;
/** The cost of a right-angled turn, in steps of the lattice. */
const TURN_STEPS = 0.8;

/** Primitives that keep a highway out of some settlements, or out of a `share` of each. */
export const skirting = (towns: readonly Settlement[], spared: readonly { id: number }[], share = 1): Primitive[] =>
  towns
    .filter(({ id }) => !spared.some((place) => place.id === id))
    .map(({ x, y, radius }) => new Primitive([x, y], share * TOWN_REACH * radius, share * TOWN_RATE));

/** Sketches a link's route. No route reads another, so a chunk rests only on those that may pass near it. */
export function sketchRoute(context: Context, graph: Graph, link: Link): Sketch | undefined {
  const { land, recipe, survey } = context;
  const { level, standard, stops, from, to } = link;
  const slack = graph.slackOf(link);
  const controls = context.controls(level, corridorOf(stops, slack));
  const primitives = level === HIGHWAY ? [...controls, ...skirting(townsAlong(context, stops), [from, to])] : controls;
  const heuristicRate = controls.length ? heuristicOf(controls) : recipe.settlements ? PATIENT_RATE : HURRIED_RATE;

  /** A lake is bridged if there is no way round, and so is the sea if it is narrow and no other link stands in. */
  function bridgesAbove(a: Point, b: Point): number {
    const isNeeded = recipe.settlements || !graph.gaugeOf(link).openWater;
    const isBridged = link.order?.keep || (isNeeded && gauge(land, a, b, 1, SOUNDING).openWater <= WIDEST_SOUND);
    return isBridged ? -Infinity : 0;
  }

  function seek(fineness: number, tube?: Primitive): number[] | undefined {
    const path: number[] = [];
    let finest = Infinity;
    for (let i = 1; i < stops.length; i++) {
      const [a, b] = [stops[i - 1], stops[i]];
      let step = stepFor(distance(a, b), Math.max(standard.coarseStep, distance(a, b) / MOST_STEPS)) / fineness;
      const terms = {
        grade: standard.grade,
        overSteep: 6,
        turn: TURN_STEPS * step,
        heuristicRate: tube ? PATIENT_RATE : heuristicRate,
      };
      const usual = step;
      const search = (tried: number, limits: Limits) =>
        survey.path(a, b, (step = tried), terms, primitives, { ...limits, tube });
      const leg =
        search(step, { slack: Math.min(0, slack) }) ??
        (slack > 0
          ? search(Math.max(step, stepFor(slack, slack / WAY_ROUND_STEPS) / fineness), { slack })
          : undefined) ??
        search(usual, { slack: Math.min(0, slack), bridgesAbove: bridgesAbove(a, b) });
      if (!leg) return undefined;
      finest = Math.min(finest, step);
      path.push(...leg.line.slice(i > 1 ? 2 : 0));
    }
    const spacing = Math.min(ROUTE_SPACING, finest / 2);
    const reach = (2 * finest) / spacing;
    return resample(passThrough(smooth(resample(path, spacing), reach), stops.slice(1, -1), 2 * reach), ROUTE_SPACING);
  }

  function routeAlong(line: readonly number[]): Route {
    const points = pointsOf(line);
    return { link, points, depths: depthsAlong(land, points, standard.grade), box: boxOf(line) };
  }

  const line = seek(controls.length ? 2 : 1);
  if (!line) return undefined;
  const play = controls.length ? 0 : PLAY[level] * (recipe.settlements ? 2 : 1);
  const refine = () => {
    const coarse = routeAlong(line);
    // A coarse lattice can miss a ridge that lies between its nodes.
    if (!play || Math.max(...coarse.depths) <= ROUGH[level]) return coarse;
    const tube = new Primitive(resample(line, play), play - ROUTE_SPACING, 1);
    const finer = seek(2, tube);
    const fine = finer && routeAlong(finer);
    const isNear = ({ x, y }: Point) => points.some((point) => hypot(point.x - x, point.y - y) <= play);
    return fine?.points.every(isNear) && strainOf(fine) <= strainOf(coarse) ? fine : coarse;
  };
  const points = pointsOf(line);
  let route: Route | undefined;
  return { points, play, box: boxOf(line, play), route: () => (route ??= refine()) };
}

const strainOf = ({ depths }: Route) => depths.reduce((sum, depth) => sum + depth);

function townsAlong({ settlements }: Context, stops: readonly Point[]): Settlement[] {
  const towns = new Map<number, Settlement>();
  for (let i = 1; i < stops.length; i++) {
    const length = distance(stops[i - 1], stops[i]);
    const reach = TOWNS_SEEN.metres + TOWNS_SEEN.share * length;
    for (const point of pointsOf(resample(lineOf(stops.slice(i - 1, i + 1)), reach)))
      for (const town of settlements.centresNear(boxAround(point, 0), reach, 'town')) towns.set(town.id, town);
  }
  return [...towns.values()];
}

export function depthsAlong(land: Land, points: readonly Point[], grade: number): number[] {
  const ground = points.map(({ x, y }) => land.heightAt(x, y));
  const limit = (free: number) => ground.map((height, i) => (i % (points.length - 1) ? free : Math.round(height)));
  const lengths = points.slice(1).map((point, i) => distance(points[i], point));
  const heights = fitProfile(ground, limit(-Infinity), limit(Infinity), lengths, 0.8 * grade, 0);
  return ground.map((height, i) => (heights ? Math.abs(heights[i] - height) : Infinity));
}
