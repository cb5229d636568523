import { latticeKey, memoise } from '../../core/basics/memo.js';
import { chanceAt, fold, hashAt } from '../../core/basics/random.js';
import { boxAround, boxOf, meet, padded, type Box } from '../../core/geometry/box.js';
import { cos, DEGREE, sin } from '../../core/geometry/math.js';
import { lineOf, pointsOf, type Polyline } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { resample, smooth, sweep } from '../../core/geometry/smoothing.js';
import { headingAt, offset } from '../../core/geometry/vector.js';
import { buildWay, HEADROOM, TOWN_VIADUCT, wetWithin } from './build.js';
import { addCloverleaf } from './cloverleaf.js';
import type { Context } from './context.js';
import { heuristicOf } from './controls.js';
import { addDiamond } from './interchanges.js';
import type { Network, Works } from './network.js';
import { HURRIED_RATE, skirting } from './routes.js';
import { HIGHWAY, MOTORWAY_STANDARD, PRIMARY_STANDARD } from './standards.js';
import { corridorOf } from './survey.js';
import { stationsOf, Surroundings, Way } from './way.js';

/** Metres between the crossings of urban motorways, and by which each lies off its lattice point at most, each way. */
const SPACING = 6400;
const JITTER = 650;
const MOST_TURN = 18 * DEGREE;
/** Metres each way from a crossing for which both motorways are straight, and for which they are level. */
const STRAIGHT = 640;
const LEVEL = 480;
/** Metres from a motorway's chord within which it keeps, and within which any of its works lie. */
const SWAY = 1100;
const WORKS_REACH = SWAY + 750;
/** Metres from its chord within which a motorway knows of the centres that it passes round. */
const CENTRES_SEEN = 1800;
/** Metres between the nodes of the search, and over which its path is smoothed. */
const STEP = 384;
const SMOOTHING = 1100;
/** Metres between interchanges, and along each one's cross road. */
const INTERCHANGE_SPACING = 2700;
const CROSS_ROAD = 400;
/** Stations from the best place at which an interchange is tried, in turn. */
const SHIFTS = [0, 4, -4, 8, -8, 12, -12, 16, -16, 20, -20, 24, -24];
/** With fewer, the search for a long route builds many twice. Each takes about 150 kB with its viaduct. */
const STRETCHES_REMEMBERED = 64;

/** Where two motorways cross. The first runs about east, on layer 1, and the second about south, above it. */
interface Crossing extends Point {
  readonly headings: readonly [Point, Point];
  readonly heights: readonly [number, number];
}

/**
 * The motorways of a city without end: viaducts along a bent lattice. A stretch starts just past one crossing and ends
 * just past the next. It reads only whether the stretches next to it could be built.
 */
export function createUrbanNetwork(context: Context): Network {
  const { land, seed } = context;
  const remembered = Math.min(context.remembered, STRETCHES_REMEMBERED);
  const keyOf = (i: number, j: number, axis: number) => latticeKey(i, j) * 2 + axis;
  const crossingAt = memoise(context.remembered, latticeKey, (i, j) => placeCrossing(context, i, j));
  const routeOf = memoise(context.remembered, keyOf, (i, j, axis) =>
    findRoute(context, crossingAt(i, j), crossingAt(i + 1 - axis, j + axis), axis),
  );

  const viaductOf = memoise(remembered, keyOf, (i, j, axis) => {
    const route = routeOf(i, j, axis);
    if (!route) return undefined;
    const [from, to] = [crossingAt(i, j), crossingAt(i + 1 - axis, j + axis)];
    const stations = stationsOf(route, land);
    return buildWay(context, new Surroundings([], boxOf(route)), {
      standard: MOTORWAY_STANDARD,
      flags: 0,
      stations,
      ends: [undefined, undefined],
      limit: (limits) =>
        stations.forEach((station, k) => {
          for (const crossing of [from, to])
            if (distance(station, crossing) <= LEVEL) limits.between(k, crossing.heights[axis], crossing.heights[axis]);
          limits.layerAtLeast(
            k,
            axis && [from, to].some((crossing) => distance(station, crossing) <= LEVEL / 4) ? 2 : 1,
          );
        }),
    });
  });

  const goesOnFrom = (i: number, j: number, axis: number) =>
    [-1, 1].map((way) => !!viaductOf(i + way * (1 - axis), j + way * axis, axis));

  /** A stretch with its interchanges. One that has none and no stretch beside it would lead nowhere, and is left out. */
  const stretchOf = memoise(remembered, keyOf, (i, j, axis): Way[] => {
    const viaduct = viaductOf(i, j, axis);
    return viaduct ? withInterchanges(context, viaduct, goesOnFrom(i, j, axis)) : [];
  });

  function bareStretchOf(i: number, j: number, axis: number): Way[] {
    const viaduct = viaductOf(i, j, axis);
    return viaduct && goesOnFrom(i, j, axis).every(Boolean) ? [viaduct] : stretchOf(i, j, axis).slice(0, 1);
  }

  const cloverleafAt = memoise(remembered, latticeKey, (i, j): Way[] => {
    const arms = [stretchOf(i, j, 0), stretchOf(i, j, 1), stretchOf(i - 1, j, 0), stretchOf(i, j - 1, 1)];
    const crossing = crossingAt(i, j);
    const surroundings = new Surroundings(arms.flat(), boxAround(crossing, 2 * STRAIGHT));
    const count = surroundings.ways.length;
    addCloverleaf(context, surroundings, crossing, crossing.headings[0]);
    return surroundings.ways.slice(count);
  });

  function gather<T>(box: Box, visit: (i: number, j: number, axis: number) => T[]): T[] {
    const { minX, minY, maxX, maxY } = padded(box, WORKS_REACH + JITTER);
    const [west, north, east, south] = [minX, minY, maxX, maxY].map((metres) => Math.floor(metres / SPACING - 0.5));
    const found: T[] = [];
    for (let j = north; j <= south; j++)
      for (let i = west; i <= east; i++)
        for (const axis of [0, 1]) {
          const nominal = [i, j, i + 1 - axis, j + axis].map((step) => (step + 0.5) * SPACING);
          if (!meet(boxOf(nominal, WORKS_REACH + JITTER), box)) continue;
          const chord = boxOf(lineOf([crossingAt(i, j), crossingAt(i + 1 - axis, j + axis)]));
          if (meet(padded(chord, WORKS_REACH), box)) found.push(...visit(i, j, axis));
        }
    return found;
  }

  return (box, _, isBare) =>
    gather(box, (i, j, axis): Works[] => {
      const hash = fold(hashAt(seed, i, j), axis);
      const route = hashAt(seed, axis, axis ? i : j);
      const isAtCrossing = !isBare && axis === 0 && meet(boxAround(crossingAt(i, j), STRAIGHT), box);
      const line = routeOf(i, j, axis);
      const isNear = line && meet(padded(boxOf(line), CROSS_ROAD), box);
      return [
        { hash, route, ways: !isNear ? [] : isBare ? bareStretchOf(i, j, axis) : stretchOf(i, j, axis) },
        { hash: fold(hash, -1), route, ways: isAtCrossing ? cloverleafAt(i, j) : [] },
      ];
    });
}

/** Metres of unevenness that water under a crossing counts for. */
const WET_CROSSING = 20;

/** On the driest and most level of a few sites, half a spacing off the lattice so that none stands on the origin. */
function placeCrossing({ land, seed }: Context, i: number, j: number): Crossing {
  const sites = [0, 1, 2, 3].map((site) => {
    const chance = (purpose: number) => 2 * chanceAt(fold(seed, 3 * site + purpose), i, j) - 1;
    const centre = {
      x: Math.round((i + 0.5) * SPACING + JITTER * chance(0)),
      y: Math.round((j + 0.5) * SPACING + JITTER * chance(1)),
    };
    const east = { x: cos(MOST_TURN * chance(2)), y: sin(MOST_TURN * chance(2)) };
    const headings = [east, { x: -east.y, y: east.x }] as const;
    const ends = [centre, ...headings.flatMap((heading) => [-LEVEL, LEVEL].map((out) => offset(centre, heading, out)))];
    const grounds = ends.map(({ x, y }) => land.heightAt(x, y));
    const hardship =
      Math.max(...grounds) - Math.min(...grounds) + (land.shoreAt(centre.x, centre.y) < 0 ? WET_CROSSING : 0);
    return { centre, headings, hardship };
  });
  const { centre, headings } = sites.reduce((best, site) => (site.hardship < best.hardship ? site : best));
  let highest = -Infinity;
  for (const heading of headings)
    for (let out = -STRAIGHT; out <= STRAIGHT; out += STRAIGHT / 5) {
      const { x, y } = offset(centre, heading, out);
      highest = Math.max(highest, land.heightAt(x, y));
    }
  const deck = Math.ceil(highest + TOWN_VIADUCT + 2);
  return { x: centre.x, y: centre.y, headings, heights: [deck, deck + HEADROOM + 1] };
}

/** Metres past a crossing at which one stretch hands over to the next: clear of every ramp's nose. */
const HANDOVER = 240;

function findRoute(context: Context, from: Crossing, to: Crossing, axis: number): Polyline | undefined {
  const { grade, spacing, tightest } = MOTORWAY_STANDARD;
  const [leaving, arriving] = [from.headings[axis], to.headings[axis]];
  const [start, end] = [offset(from, leaving, STRAIGHT), offset(to, arriving, -STRAIGHT)];
  const corridor = corridorOf([start, end]);
  const centres = context.settlements.centresNear(boxOf(lineOf([start, end])), CENTRES_SEEN, 'city');
  const designed = context.controls(HIGHWAY, corridor);
  const controls = [...designed, ...skirting(centres, [], 0.3)];
  const terms = {
    grade,
    overSteep: 8,
    turn: 2 * STEP,
    heuristicRate: designed.length ? heuristicOf(designed) : HURRIED_RATE,
  };
  const path = context.survey.path(
    offset(start, leaving, tightest),
    offset(end, arriving, -tightest),
    designed.length ? STEP / 2 : STEP,
    terms,
    controls,
    { sway: SWAY },
  );
  if (!path) return undefined;

  const middle = pointsOf(
    smooth(resample([start.x, start.y, ...path.line, end.x, end.y], spacing), SMOOTHING / spacing),
  );
  const lead = Math.round((2 * tightest) / spacing);
  const [first, last] = [lead, middle.length - 1 - lead];
  const line = [
    ...lineOf([offset(from, leaving, HANDOVER)]),
    ...sweep(start, leaving, middle[first], headingAt(middle, first), spacing),
    ...lineOf(middle.slice(first + 1, last)),
    ...sweep(middle[last], headingAt(middle, last), end, arriving, spacing),
    ...lineOf([offset(to, arriving, HANDOVER)]),
  ];
  return resample(line, spacing);
}

/** Adds cross roads and their ramps. Where no stretch goes on from an end, the viaduct stops at its last interchange. */
function withInterchanges(context: Context, viaduct: Way, goesOn: readonly boolean[]): Way[] {
  const { stations, last } = viaduct;
  const { spacing } = MOTORWAY_STANDARD;
  const surroundings = new Surroundings([viaduct], padded(viaduct.box, CROSS_ROAD));
  const count = Math.max(2, Math.round((last * spacing) / INTERCHANGE_SPACING));
  const clear = Math.ceil((STRAIGHT + 550) / spacing);
  const noses: number[] = [];
  for (let k = 0; k < count; k++) {
    const best = Math.round(((k + 0.5) * last) / count - HANDOVER / spacing);
    const ways = [-1, 1].filter((way) => (way < 0 ? goesOn[0] || noses.length : goesOn[1] || k < count - 1));
    const before = surroundings.ways.length;
    SHIFTS.map((shift) => best + shift)
      .filter((at) => at + HANDOVER / spacing >= clear && at + HANDOVER / spacing <= last - clear)
      .some((at) => ways.length && surroundings.attempt(() => addCrossRoad(context, surroundings, viaduct, at, ways)));
    for (const ramp of surroundings.ways.slice(before + 1))
      noses.push(
        stations.findIndex(({ x, y }) =>
          [0, ramp.last].some((end) => ramp.stations[end].x === x && ramp.stations[end].y === y),
        ),
      );
  }
  if (goesOn[0] && goesOn[1]) return surroundings.ways;
  if (!noses.length) return goesOn[0] || goesOn[1] ? [viaduct] : [];
  const [first, end] = [goesOn[0] ? 0 : Math.min(...noses), goesOn[1] ? last : Math.max(...noses)];
  const cut = new Way(
    viaduct.standard,
    viaduct.flags,
    stations.slice(first, end + 1),
    viaduct.heights.slice(first, end + 1),
    viaduct.layers.slice(first, end),
  );
  return first < end ? [cut, ...surroundings.ways.slice(1)] : [];
}

/** Metres that a cross road may lie above or below the ground, if the city's streets are to join it. */
const CROSS_ROAD_PLAY = 2.5;

function addCrossRoad(context: Context, surroundings: Surroundings, viaduct: Way, at: number, ways: number[]): boolean {
  const heading = headingAt(viaduct.stations, at);
  const ends = [-0.5, 0.5].map((side) =>
    offset(viaduct.stations[at], heading, MOTORWAY_STANDARD.spacing / 2, side * CROSS_ROAD),
  );
  const stations = stationsOf(resample(lineOf(ends), PRIMARY_STANDARD.spacing - 0.5), context.land);
  if (stations.some(({ shore }) => shore < 2 * wetWithin(PRIMARY_STANDARD))) return false;
  const road = buildWay(context, surroundings, {
    standard: PRIMARY_STANDARD,
    flags: 0,
    stations,
    ends: [undefined, undefined],
    limit: (limits) =>
      stations.forEach(({ ground }, i) => limits.between(i, ground - CROSS_ROAD_PLAY, ground + CROSS_ROAD_PLAY)),
  });
  if (!road) return false;
  surroundings.add(road);
  return addDiamond(context, surroundings, { way: road, index: road.last >> 1 }, viaduct, ways);
}
