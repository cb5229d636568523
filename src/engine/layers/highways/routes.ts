import { memoise } from '../../core/basics/memo.js';
import { boxAround, boxOf, type Box } from '../../core/geometry/box.js';
import { lineOf, pointsOf } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { passThrough, resample, smooth } from '../../core/geometry/smoothing.js';
import type { Size } from '../settlements/settlement.js';
import type { Context } from './context.js';
import { Primitive } from './controls.js';
import type { Graph, Link } from './graph.js';
import { HASTE } from './search.js';
import { HIGHWAY, MAJOR } from './standards.js';
import { corridorOf, mayReach, stepFor, type Limits } from './survey.js';

/** The coarse line of a link, before it meets any other. */
export interface Route {
  readonly link: Link;
  /** Evenly spaced, at most ROUTE_SPACING apart. */
  readonly points: readonly Point[];
  readonly box: Box;
}

/** Metres. */
export const ROUTE_SPACING = 200;
/** What a metre costs extra for a highway in the middle of a settlement, whose pull ends so many radii out. */
const TOWN_RATE = 7;
const TOWN_REACH = 1.7;
/** What a metre costs extra beside a highway that the road may not join, and less along a road that it may. */
const SHUNNED_RATE = 1.2;
const REUSED_RATE = -0.5;
/** The cost of a right-angled turn, in steps of the lattice. */
const TURN_STEPS = 0.8;

/** Primitives that keep a highway out of the settlements in a box, or out of a `share` of each. */
export const townsToSkirt = (
  { settlements }: Context,
  box: Box,
  least: Size,
  spared: readonly { id: number }[],
  share = 1,
): Primitive[] =>
  settlements
    .within(box, least)
    .filter(({ id }) => !spared.some((place) => place.id === id))
    .map(({ x, y, radius }) => new Primitive([x, y], share * TOWN_REACH * radius, share * TOWN_RATE));

/** Finds each link's route under the recipe's controls and those that the routes of earlier levels make. */
export function createRoutes(context: Context, graph: Graph): (link: Link) => Route | undefined {
  const routeOf = memoise(context.remembered, (link: Link) => link.key, findRoute);

  function earlierLevels({ level, stops }: Link, step: number): Primitive[] {
    const primitives: Primitive[] = [];
    // A highway that is free neither draws nor repels a major road: the two merge if they happen to keep company.
    const matters = (other: Link) =>
      (other.level > HIGHWAY || other.toll || level > MAJOR) &&
      stops.some((stop) => mayReach(other.stops, boxAround(stop, 0), 0));
    for (let earlier = HIGHWAY; earlier < level; earlier++)
      for (const other of graph.linksNear(earlier, boxOf(lineOf(stops)), 0, matters).sort((a, b) => a.hash - b.hash)) {
        const points = routeOf(other)?.points;
        const [steps, rate] = earlier === HIGHWAY ? [2, SHUNNED_RATE] : [1.5, REUSED_RATE];
        if (points) primitives.push(new Primitive(lineOf(points), steps * step, rate));
      }
    return primitives;
  }

  function findRoute(link: Link): Route | undefined {
    const { level, standard, stops, from, to } = link;
    const step = stepFor(Math.min(...stops.slice(1).map((stop, i) => distance(stops[i], stop))), standard.coarseStep);
    const corridor = corridorOf(stops);
    const primitives = [
      ...context.controls(level, corridor),
      ...(level === HIGHWAY ? townsToSkirt(context, corridor, 'town', [from, to]) : earlierLevels(link, step)),
    ];
    const terms = {
      grade: standard.grade,
      overSteep: 6,
      turn: TURN_STEPS * step,
      heuristicRate: HASTE * context.heuristicRate,
    };
    const path: number[] = [];
    for (let i = 1; i < stops.length; i++) {
      const legStep = stepFor(distance(stops[i - 1], stops[i]), standard.coarseStep);
      const seek = (bounds?: Limits) => context.survey.path(stops[i - 1], stops[i], legStep, terms, primitives, bounds);
      // A road that the recipe keeps gets a bridge of any length, but only if there is no way round.
      const leg = seek() ?? (link.order?.keep ? seek({ crossesOpenWater: true }) : undefined);
      if (!leg) return undefined;
      path.push(...leg.line.slice(i > 1 ? 2 : 0));
    }
    const spacing = Math.min(ROUTE_SPACING, step / 2);
    const reach = (2 * step) / spacing;
    const line = resample(
      passThrough(smooth(resample(path, spacing), reach), stops.slice(1, -1), 2 * reach),
      ROUTE_SPACING,
    );
    return { link, points: pointsOf(line), box: boxOf(line) };
  }

  return routeOf;
}
