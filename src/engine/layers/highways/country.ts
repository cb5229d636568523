import { memoise } from '../../core/basics/memo.js';
import { boxAround, gapToBox, meet, padded, type Box } from '../../core/geometry/box.js';
import { hypot } from '../../core/geometry/math.js';
import { lineOf } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';
import type { Context } from './context.js';
import { Graph, type Link } from './graph.js';
import { laySection } from './lay-section.js';
import type { Network, Works } from './network.js';
import { Places } from './places.js';
import { createRoutes, ROUTE_SPACING, type Route } from './routes.js';
import { createSections, type Section } from './sections.js';
import { HIGHWAY, LEVELS, MOTORWAY_STANDARD, PRIMARY_STANDARD, SECONDARY_STANDARD } from './standards.js';
import { longestDetour, mayReach } from './survey.js';
import { stitched, type Way } from './way.js';

/** Metres, by level, from a point of its route within which all that is built for a link lies. */
const STRAYS = [MOTORWAY_STANDARD.stray, PRIMARY_STANDARD.stray, SECONDARY_STANDARD.stray];
/** Metres beyond their strays within which two links can still be in each other's way. */
const ELBOW_ROOM = 60;
/** Metres from the routes of earlier links, by their level, at which a road is alone; and a motorway among motorways. */
const ALONE = [800, 620, 520];
const MOTORWAY_ALONE = 1700;
/** Twice those that a row of chunks 30 km long rests on, at about 17 kB each. */
const SECTIONS_REMEMBERED = 256;

/** The roads between settlements. Each section is laid among those of earlier links that come near it. */
export function createCountryNetwork(context: Context): Network {
  const places = new Places(context.recipe, context.land, context.settlements);
  const graph = new Graph(context, places);
  const routeOf = createRoutes(context, graph);
  const sectionsOf = createSections(context, ({ link }, point) =>
    LEVELS.slice(0, link.level + 1).every((level) => {
      const margin = link.level === HIGHWAY ? MOTORWAY_ALONE : ALONE[level];
      return !routesNear(level, boxAround(point, 0), margin, (other) => compare(other, link) < 0).length;
    }),
  );
  const worksOf: (section: Section) => Works = memoise(
    Math.min(context.remembered, SECTIONS_REMEMBERED),
    (section: Section) => `${section.route.link.key} ${section.first}`,
    (section) => laySection(context, section, earlierWays(section)),
  );

  /**
   * Links take their turns by the parity of the square that holds their middle. Two squares of one phase are too far
   * apart for their links to meet, so a chain of links of one class that wait on each other crosses at most three borders.
   */
  function phaseOf({ level, from, to, order }: Link): number {
    if (order) return -1;
    const side = longestDetour(places.longestLink[level]) + 2 * STRAYS[level] + ELBOW_ROOM;
    return (Math.round((from.x + to.x) / 2 / side) & 1) + 2 * (Math.round((from.y + to.y) / 2 / side) & 1);
  }

  /** The larger class goes first, and so wins a merge. */
  function compare(a: Link, b: Link): number {
    return (
      a.standard.kind - b.standard.kind ||
      phaseOf(a) - phaseOf(b) ||
      a.hash - b.hash ||
      (a.key < b.key ? -1 : Number(a.key > b.key))
    );
  }

  function routesNear(level: number, box: Box, margin: number, wanted?: (link: Link) => boolean): Route[] {
    const wider = padded(box, margin);
    const isNear = ({ x, y }: Point) => gapToBox(x, y, box) <= margin;
    return graph
      .linksNear(level, box, margin, wanted)
      .map(routeOf)
      .filter((route): route is Route => !!route && meet(route.box, wider) && route.points.some(isNear))
      .sort((a, b) => compare(a.link, b.link));
  }

  function earlierWays({ route: { link }, points, box }: Section): Way[] {
    const spots = points.map((point) => boxAround(point, 0));
    return LEVELS.slice(0, link.level + 1).flatMap((level) => {
      const margin = STRAYS[level] + STRAYS[link.level] + ELBOW_ROOM;
      const mayMeet = (other: Link) =>
        compare(other, link) < 0 && spots.some((spot) => mayReach(other.stops, spot, margin));
      const isNear = ({ x, y }: Point) =>
        gapToBox(x, y, box) <= margin && points.some((point) => hypot(point.x - x, point.y - y) <= margin);
      return routesNear(level, box, margin, mayMeet).flatMap((route) =>
        stitched(sectionsOf(route, isNear).flatMap((section) => worksOf(section).ways)),
      );
    });
  }

  return {
    worksIn: (box) =>
      LEVELS.flatMap((level) =>
        routesNear(level, box, STRAYS[level]).flatMap((route) =>
          sectionsOf(route, ({ x, y }) => gapToBox(x, y, box) <= STRAYS[level]),
        ),
      ).map((section) => worksOf(section)),
    overview: (box, least) =>
      LEVELS.slice(0, least + 1)
        .flatMap((level) => routesNear(level, box, ROUTE_SPACING))
        .map(({ link, points }) => ({ points: lineOf(points), kind: link.standard.kind, toll: link.toll })),
  };
}
