import { memoise } from '../../core/basics/memo.js';
import { fold } from '../../core/basics/random.js';
import { boxAround, gapToBox, meet, padded, type Box } from '../../core/geometry/box.js';
import { hypot } from '../../core/geometry/math.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import type { Context } from './context.js';
import { Graph, type Link } from './graph.js';
import { laySection } from './lay-section.js';
import type { Network, Works } from './network.js';
import { Places, type Place } from './places.js';
import { createRing, RING_REACH, RINGED } from './ring.js';
import { sketchRoute, type Route } from './routes.js';
import { createSections, type Section } from './sections.js';
import { HIGHWAY, LEVELS, MAJOR, MINOR, MOTORWAY_STANDARD, PRIMARY_STANDARD, SECONDARY_STANDARD } from './standards.js';
import { longestDetour } from './survey.js';
import { stitched, type Way } from './way.js';

/** Metres, by level, from a point of its route within which all that is built for a link lies. */
const STRAYS = [MOTORWAY_STANDARD.stray, PRIMARY_STANDARD.stray, SECONDARY_STANDARD.stray];
/** Metres beyond their strays within which two links can still be in each other's way. */
const ELBOW_ROOM = 60;
/** Metres from the routes of earlier links, by their level, at which a road is alone; and a motorway among motorways. */
const ALONE = [800, 460, 400];
const MOTORWAY_ALONE = 1300;
/** Twice those that a row of chunks 30 km long rests on, at about 17 kB each. */
const SECTIONS_REMEMBERED = 256;

/** The roads between settlements. Each section is laid among those of earlier links that come near it. */
export function createCountryNetwork(context: Context): Network {
  const places = new Places(context.recipe, context.land, context.settlements);
  const graph = new Graph(context, places);
  const sketchOf = memoise(
    context.remembered,
    (link: Link) => link.key,
    (link) => sketchRoute(context, graph, link),
  );
  const isAlone = (point: Point, levels: readonly number[], margin?: number, wanted?: (link: Link) => boolean) =>
    levels.every((level) => !routesNear(level, boxAround(point, 0), margin ?? ALONE[level], wanted).length);
  const sectionsOf = createSections(context, ({ link }, point) =>
    isAlone(
      point,
      LEVELS.slice(0, link.level + 1),
      link.level === HIGHWAY ? MOTORWAY_ALONE : undefined,
      (other) => compare(other, link) < 0,
    ),
  );
  const ringOf = memoise(
    context.remembered,
    (place: Place) => place.id,
    (place) => {
      const endsHere = ({ from, to }: Link) => from.id === place.id || to.id === place.id;
      const radials = () => LEVELS.flatMap((level) => routesNear(level, boxAround(place, 0), 1, endsHere));
      return createRing(context, place, radials, (point) => isAlone(point, LEVELS));
    },
  );
  const keyOf = (section: Section) => `${section.route.link.key} ${section.first}`;
  const laid = memoise(Math.min(context.remembered, SECTIONS_REMEMBERED), keyOf, (section): Works =>
    laySection(context, section, earlierWays(section)),
  );
  /** All that one request has laid, so that a wide box lays nothing twice. */
  let worksOf = laid;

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
    const comesWithin = (points: readonly Point[], reach: number) =>
      points.some(({ x, y }) => gapToBox(x, y, box) <= reach);
    const routes: Route[] = [];
    for (const link of graph.linksNear(level, box, margin, wanted)) {
      const sketch = sketchOf(link);
      if (!sketch || !meet(sketch.box, wider) || !comesWithin(sketch.points, margin + sketch.play)) continue;
      if (comesWithin(sketch.route().points, margin)) routes.push(sketch.route());
    }
    return routes.sort((a, b) => compare(a.link, b.link));
  }

  /** The sections of the rings near a box that pass a test: only those that come before the ring of a place, if one is given. */
  function ringSections(box: Box, margin: number, isNear: (point: Point) => boolean, before?: Place): Section[][] {
    const order = (a: Place, b: Place) => b.radius - a.radius || fold(0, a.id) - fold(0, b.id) || a.id - b.id;
    const isSuburb = (place: Place) =>
      places
        .touching(boxAround(place, 0))
        .some((other) => order(other, place) < 0 && distance(other, place) < RING_REACH * other.radius);
    return places
      .touching(padded(box, margin))
      .filter((place) => place.radius >= RINGED && (!before || order(place, before) < 0))
      .filter((place) => gapToBox(place.x, place.y, box) <= RING_REACH * place.radius + margin && !isSuburb(place))
      .sort(order)
      .map((place) => ringOf(place)(isNear));
  }

  function earlierWays({ route: { link }, points, box }: Section): Way[] {
    const isRing = !link.stops.length;
    const marginOf = (level: number) => STRAYS[level] + STRAYS[link.level] + ELBOW_ROOM;
    const within = (margin: number) => (point: Point) =>
      gapToBox(point.x, point.y, box) <= margin && points.some(({ x, y }) => hypot(point.x - x, point.y - y) <= margin);
    const roads = (isRing ? LEVELS : LEVELS.slice(0, link.level + 1)).flatMap((level) =>
      routesNear(level, box, marginOf(level), (other) => isRing || compare(other, link) < 0).map((route) =>
        sectionsOf(route, within(marginOf(level))),
      ),
    );
    if (isRing) roads.push(...ringSections(box, marginOf(MAJOR), within(marginOf(MAJOR)), link.from));
    return roads.flatMap((sections) => stitched(sections.flatMap((section) => worksOf(section).ways)));
  }

  return (box, least) => {
    const within = (margin: number) => (point: Point) => gapToBox(point.x, point.y, box) <= margin;
    const roads = LEVELS.slice(0, least + 1).flatMap((level) =>
      routesNear(level, box, STRAYS[level]).map((route) => sectionsOf(route, within(STRAYS[level]))),
    );
    if (least >= MINOR) roads.push(...ringSections(box, STRAYS[MAJOR], within(STRAYS[MAJOR])));
    worksOf = memoise(Infinity, keyOf, laid);
    const works = roads.flat().map((section) => worksOf(section));
    worksOf = laid;
    return works;
  };
}
