import { modulo } from '../cells/cell.js';
import { square } from '../geometry/math.js';
import { gapToLineSquared } from '../geometry/polyline.js';
import { memoise } from '../settlements/memo.js';
import { align, type Effort } from './alignment.js';
import type { Context } from './context.js';
import { Primitive } from './controls.js';
import { Graph, type Link } from './graph.js';
import { Laying, type Merging } from './lay.js';
import { boxAround, gapToBox, grown, lineOf, overlap, pointsOf, type Box } from './lines.js';
import type { Network, Works } from './network.js';
import { Places } from './places.js';
import { createRoutes, ROUTE_SPACING, townsToSkirt, type Route } from './routes.js';
import { HIGHWAY, LEVELS, MOTORWAY_STANDARD, PRIMARY_STANDARD, SECONDARY_STANDARD } from './standards.js';
import { longestDetour, mayReach } from './survey.js';
import { stationsOf, Surroundings, type Way } from './way.js';

/** Tried in turn until a link is laid whole. */
const EFFORTS: readonly Effort[] = [
  { breadth: 3, overSteep: 8 },
  { breadth: 6, overSteep: 40 },
  { breadth: 1, overSteep: 2 },
];
const MERGINGS: readonly Merging[] = ['all', 'ordinary', 'none'];
/** Metres, by level, from its route within which all that is built for a link lies. */
const STRAYS = [MOTORWAY_STANDARD.stray, PRIMARY_STANDARD.stray, SECONDARY_STANDARD.stray];
/** Metres beyond their strays within which two links can still be in each other's way. */
const ELBOW_ROOM = 60 + ROUTE_SPACING / 2;
/** Metres from a motorway or ramp within which a metre costs up to so much extra, so that roads cross it squarely. */
const SHUNNED = { radius: 150, rate: 4 };

/** The roads between settlements. Each link is laid among the links that precede it and come near it. */
export function createCountryNetwork(context: Context): Network {
  const places = new Places(context.recipe, context.land, context.settlements);
  const graph = new Graph(context, places);
  const routeOf = createRoutes(context, graph);
  const worksOf = memoise(Math.ceil(context.remembered / 4), (route: Route) => route.link.key, layLink);

  /**
   * Links take their turns by the parity of the square that holds their middle. Two squares of one phase are too far
   * apart for their links to meet, so a chain of links that wait on each other crosses at most three borders.
   */
  function phaseOf({ level, from, to, order }: Link): number {
    if (order) return -1;
    const side = longestDetour(places.longestLink[level]) + 2 * STRAYS[level] + ELBOW_ROOM;
    const parity = (a: number, b: number) => modulo(Math.round((a + b) / 2 / side), 2);
    return parity(from.x, to.x) + 2 * parity(from.y, to.y);
  }

  /** The larger class goes first, and so wins a merge. */
  const compare = (a: Link, b: Link) =>
    a.standard.kind - b.standard.kind ||
    phaseOf(a) - phaseOf(b) ||
    a.hash - b.hash ||
    (a.key < b.key ? -1 : Number(a.key > b.key));

  function routesNear(level: number, box: Box, margin: number, wanted?: (link: Link) => boolean): Route[] {
    return graph
      .linksNear(level, box, margin, wanted)
      .flatMap((link) => routeOf(link) ?? [])
      .filter(
        (route) =>
          overlap(route.box, grown(box, margin)) &&
          pointsOf(route.line).some(({ x, y }) => gapToBox(x, y, box) <= margin),
      );
  }

  function earlierWays({ link, line, box }: Route): Way[] {
    const points = pointsOf(line);
    return LEVELS.slice(0, link.level + 1)
      .flatMap((level) => {
        const margin = STRAYS[level] + STRAYS[link.level] + ELBOW_ROOM;
        const mayMeet = (other: Link) =>
          compare(other, link) < 0 && points.some((point) => mayReach(other.stops, boxAround(point, 0), margin));
        return routesNear(level, box, margin, mayMeet).filter((other) =>
          points.some(
            ({ x, y }) => gapToBox(x, y, other.box) <= margin && gapToLineSquared(x, y, other.line) <= square(margin),
          ),
        );
      })
      .sort((a, b) => compare(a.link, b.link))
      .flatMap((route) => worksOf(route).ways);
  }

  function layLink(route: Route): Works {
    const { link, line } = route;
    const box = grown(route.box, STRAYS[link.level] + ELBOW_ROOM);
    const surroundings = new Surroundings(earlierWays(route), box);
    const count = surroundings.ways.length;
    const controls = [
      ...context.controls(link.level, box),
      ...(link.level === HIGHWAY
        ? townsToSkirt(context, box, 'village', [link.from, link.to])
        : surroundings.ways.filter((way) => !way.isOrdinary).map((way) => shun(way, box))),
    ];

    let best = { ways: [] as Way[], failures: Infinity };
    for (const effort of EFFORTS) {
      const stations = stationsOf(
        align(context, line, link.stops.slice(1, -1), link.standard, effort, controls),
        context.land,
      );
      for (const merging of MERGINGS) {
        const isWhole = surroundings.attempt(() => {
          const laying = new Laying(context, surroundings, link, merging);
          laying.lay(stations);
          const ways = surroundings.ways.slice(count);
          if (laying.failures < best.failures && ways.every((way) => keepsNear(way, route)))
            best = { ways, failures: laying.failures };
          return best.failures === 0;
        });
        if (isWhole) return { hash: link.hash, ways: best.ways };
      }
    }
    return { hash: link.hash, ways: best.ways };
  }

  return {
    worksIn: (box) =>
      LEVELS.flatMap((level) => routesNear(level, box, STRAYS[level] + ELBOW_ROOM)).map((route) => worksOf(route)),
    overview: (box, least) =>
      LEVELS.slice(0, least + 1)
        .flatMap((level) => routesNear(level, box, ROUTE_SPACING))
        .sort((a, b) => compare(a.link, b.link))
        .map(({ link, line }) => ({ points: line, kind: link.standard.kind, toll: link.toll })),
  };
}

function shun({ stations, last }: Way, box: Box): Primitive {
  const isNear = ({ x, y }: { x: number; y: number }) => gapToBox(x, y, box) === 0;
  const [first, end] = [stations.findIndex(isNear), stations.findLastIndex(isNear)];
  const skeleton = stations.filter(
    (_, i) => i === Math.max(0, first) || (i > first && i <= end && (i % 4 === 0 || i === last)),
  );
  return new Primitive(lineOf(skeleton), SHUNNED.radius, SHUNNED.rate);
}

/** Whether a way lies within its link's stray. */
function keepsNear(way: Way, { link, line }: Route): boolean {
  const points = pointsOf(line);
  const limit = square(STRAYS[link.level]);
  let at = 0;
  const isNear = (i: number, x: number, y: number) => square(points[i].x - x) + square(points[i].y - y) <= limit;
  return way.stations.every(({ x, y }) => isNear(at, x, y) || (at = points.findIndex((_, i) => isNear(i, x, y))) >= 0);
}
