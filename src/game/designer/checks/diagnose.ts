// Finds out whether a mark does what it is for, by generating the ground under it with it and without it. Only when it
// does not is the cause sought.
import { createWorld, describeStyle, type Road, type World } from 'everstreet';
import type { Draft } from '../design.js';
import { methodsAt, withoutMark, type GroundedMark } from '../ground.js';
import { radiusOf, type Mark, type Pair } from '../marks.js';
import { boxRound, gapBetween, gapToLine, pairsOf, ringOf } from '../plane.js';
import { chunksUnder, highwaysIn, spotsIn, spotsUnder, boxOf, type Spot } from './survey.js';

export interface Finding {
  /** It follows "does not apply: ". */
  readonly reason: string;
  /** A place nearby that is free of the cause. */
  readonly betterPlace?: Pair;
}

interface Case {
  readonly mark: Mark;
  readonly world: World;
  /** The world without the mark. */
  other(): Promise<World>;
}

const IN_WATER = 'it lies in water. Paint Flat land there first';
const IN_COUNTRY = 'it lies in open country, which has no streets to shape. Paint Density there first';
const IN_PARK = 'it lies in a park, which streets keep out of';
/** Metres that a height must change by to count. */
const LEAST_RISE = 0.25;
/** Metres from its place within which a settlement stands, a road passes a waypoint, and a copied road lies. */
const SETTLEMENT_SLACK = 150;
const WAYPOINT_SLACK = 100;
const COPY_SLACK = 3;
/** The share of a plaza's ring that must be laid, and of the streets of any other copy. */
const LEAST_LAID = { ring: 0.75, streets: 0.2 };
/** Metres from a plaza's ring that other roads and shores keep, and the steps in which such a place is sought. */
const PLAZA_CLEARANCE = 70;
const SEARCH = { step: 30, farthest: 600, directions: 24 };

/** Worlds that are kept, with the streets that they have grown. The world without a new mark is the one before it. */
const MOST_WORLDS = 3;
const worlds = new Map<string, World>();

function remembered(fresh: World): World {
  const world = worlds.get(fresh.key) ?? fresh;
  worlds.delete(world.key);
  worlds.set(world.key, world);
  if (worlds.size > MOST_WORLDS) worlds.delete([...worlds.keys()][0]);
  return world;
}

/** Why a mark has no effect, if it has none. The library itself says so of edits. */
export async function diagnose(draft: Draft, mark: GroundedMark): Promise<Finding | undefined> {
  const { list } = mark.tool;
  const check =
    list === 'paint' && mark.fields.kind !== 'density'
      ? checkStroke
      : ({ moreSettlements: checkSettlement, waypoints: checkWaypoint, controls: checkControl }[list] ?? checkStreets);
  const other = async () => remembered(await createWorld(withoutMark(draft.design, mark)));
  const found = await check({ mark, world: remembered(draft.world), other });
  return typeof found === 'string' ? { reason: found } : found;
}

async function checkStroke({ mark, world, other }: Case): Promise<string | undefined> {
  const [spots, before] = [spotsUnder(world, mark), spotsUnder(await other(), mark)];
  const { kind, amount } = mark.fields;
  const isChanged = ({ ground, height }: Spot, i: number) =>
    ground !== before[i].ground || Math.abs(height - before[i].height) >= LEAST_RISE;
  if (spots.some(isChanged)) return undefined;
  const isWet = spots.every(({ ground }) => ground === 'water');
  if (kind === 'water') return isWet ? 'there is water there already' : 'later Flat land covers it';
  if (kind === 'flat') return isWet ? 'later Water covers it' : 'the land there is dry and level already';
  if (isWet) return IN_WATER;
  if (kind === 'park')
    return spots.some(({ ground }) => ground === 'park')
      ? 'there is a park there already'
      : 'later Flat land covers it';
  return amount === 0 ? 'it is 0 m high' : 'it is too low to show, too near water, or under later Flat land';
}

function checkSettlement({ mark: { places }, world }: Case): string | undefined {
  const { settlements } = world.overview(boxRound(places, SETTLEMENT_SLACK), SETTLEMENT_SLACK, {
    parts: ['settlements'],
  });
  if (settlements.some(({ x, y }) => gapBetween([x, y], places[0]) <= SETTLEMENT_SLACK)) return undefined;
  return 'it lies in water, so the settlement stands on the nearest dry land instead';
}

function checkWaypoint({ mark: { places }, world }: Case): string | undefined {
  const roads = highwaysIn(world, boxRound(places, WAYPOINT_SLACK));
  if (roads.some((line) => gapToLine(places[0], line) <= WAYPOINT_SLACK)) return undefined;
  return 'no road could be led to it. Move it nearer to a settlement, or give it a higher level';
}

async function checkControl({ mark, world, other }: Case): Promise<string | undefined> {
  const box = boxOf(mark, world);
  const [roads, before] = [highwaysIn(world, box), highwaysIn(await other(), box)];
  if (String(roads) !== String(before)) return undefined;
  if (!roads.length) return 'no road between settlements comes near it';
  return 'the roads between settlements keep their course. Give it a stronger cost, or more ground';
}

async function checkStreets({ mark, world, other }: Case): Promise<Finding | string | undefined> {
  const spots = spotsUnder(world, mark);
  const { list, family } = mark.tool;
  const isDensity = mark.fields.kind === 'density';
  const open = spots.filter(({ ground }) => ground === 'town' || (isDensity && ground === 'country'));
  if (!open.length) {
    const has = (kind: Spot['ground']) => spots.some(({ ground }) => ground === kind);
    return has('country') ? IN_COUNTRY : has('park') ? IN_PARK : IN_WATER;
  }
  if (list === 'copies' || list === 'maps') return checkCopy(mark, world, open);

  const isGuideline = list === 'guidelines' && !mark.fields.source;
  const method = family === 'Field' ? 'tensor' : isGuideline ? 'growth' : undefined;
  const ruled = open.filter(({ place }) => !method || methodsAt(world.recipe, place).includes(method));
  const wrongMethod = `it shapes only streets of the ${method} method. Outline an Area with that method round it`;
  if (!ruled.length) return wrongMethod;

  const before = await other();
  const shapeOf = (one: World, chunk: Pair) => String(one.roads(...chunk).map(({ id }) => id));
  const chunks = chunksUnder(world, ruled);
  if (chunks.some((chunk) => shapeOf(world, chunk) !== shapeOf(before, chunk))) return undefined;
  // A density or a style may show in the buildings alone.
  const heightsOf = (one: World, chunk: Pair) => String(one.chunk(...chunk).buildings.storeys);
  const shapesBuildings = isDensity || list === 'areas';
  if (shapesBuildings && chunks.some((chunk) => heightsOf(world, chunk) !== heightsOf(before, chunk))) return undefined;
  if (isDensity) return 'it changes no street or building. Make it wider, or give it another density';
  if (list === 'areas') return areaReason(mark, world, ruled);
  if (method && Array.isArray(world.recipe.method)) return wrongMethod;
  return 'it changes no street. It may be too small, or lie under another mark';
}

function areaReason({ fields: { style, method, heading } }: Mark, world: World, spots: Spot[]): string {
  if (style === undefined && method === undefined && heading === undefined)
    return 'it overrules nothing yet. Give it a style, a method or a turn';
  if (spots.every(({ place }) => String(methodsAt(world.recipe, place)) === 'tensor') && method === undefined)
    return 'tensor streets take no style or turn from an area. Give it another method, or use a Grid';
  return 'the streets there are like that already, or it is too small, or lies under another mark';
}

/** Looks in the world for the roads of the example. */
function checkCopy(mark: Mark, world: World, spots: Spot[]): Finding | string | undefined {
  const example = describeStyle(world.recipe.styles[mark.fields.style as number]);
  const source = (mark.fields.source ?? [example.width / 2, example.height / 2]) as Pair;
  const [[at], heading] = [mark.places, mark.fields.heading as number];
  const placed = ([x, y]: Pair): Pair => {
    const [u, v] = [x - source[0], y - source[1]];
    return [
      at[0] + u * Math.cos(heading) - v * Math.sin(heading),
      at[1] + u * Math.sin(heading) + v * Math.cos(heading),
    ];
  };
  const points = example.roads.flatMap((road) => pairsOf(road.points));
  const circle = example.circles.find(({ x, y, radius }) => gapBetween([x, y], source) <= radius);
  if (mark.tool.source === 'plaza') {
    if (!circle) return 'its example has no ringed plaza there, so it copies plain streets. Choose another style';
    const middle: Pair = [circle.x, circle.y];
    const ring = points.filter((point) => Math.abs(gapBetween(point, middle) / circle.radius - 1) < 0.2);
    return shareLaid(world, ring.map(placed)) >= LEAST_LAID.ring ? undefined : plazaFinding(world, at, circle.radius);
  }
  const chunks = new Set(chunksUnder(world, spots).map(String));
  const wanted = points
    .filter((point) => mark.tool.list === 'maps' || gapBetween(point, source) < radiusOf(mark))
    .map(placed);
  const probed = wanted.filter((place) => chunks.has(String(chunkOf(world, place))));
  if (!wanted.length) return 'its example has no streets there. Pick another point in it';
  if (!probed.length || shareLaid(world, probed) >= LEAST_LAID.streets) return undefined;
  return 'few of its streets could be laid: water, slopes, highways or another mark are in their way';
}

const chunkOf = ({ chunkSize }: World, place: Pair) => place.map((metres) => Math.floor(metres / chunkSize)) as Pair;

function shareLaid(world: World, places: readonly Pair[]): number {
  const roads = new Map<string, Road[]>();
  const laid = places.filter((place) => {
    const chunk = chunkOf(world, place);
    if (!roads.has(String(chunk))) roads.set(String(chunk), world.roads(...chunk));
    return roads.get(String(chunk))!.some(({ points }) => gapToLine(place, pairsOf(points)) <= COPY_SLACK);
  });
  return laid.length / places.length;
}

/** A plaza clears its ground first, and is then laid whole or not at all. */
function plazaFinding(world: World, at: Pair, radius: number): Finding {
  const room = radius + PLAZA_CLEARANCE;
  const box = boxRound([at], SEARCH.farthest + room);
  const roads = highwaysIn(world, box);
  const closed = spotsIn(world, box, SEARCH.step).filter(({ ground }) => ground === 'water' || ground === 'park');
  const obstacleAt = (place: Pair) => {
    if (roads.some((line) => gapToLine(place, line) < room))
      return 'a road between settlements is in the way of its ring';
    const spot = closed.find((one) => gapBetween(one.place, place) < radius + SEARCH.step);
    return spot && `its ring would run through ${spot.ground === 'water' ? 'water' : 'a park'}`;
  };
  const obstacle = obstacleAt(at);
  if (!obstacle)
    return { reason: 'its ring could not be laid: the ground is too steep, or another mark is in the way' };
  const reason = `${obstacle}, so it only clears the streets`;
  for (let metres = SEARCH.step; metres <= SEARCH.farthest; metres += SEARCH.step) {
    const betterPlace = ringOf(at, metres, SEARCH.directions).find((place) => !obstacleAt(place));
    if (betterPlace) return { reason, betterPlace };
  }
  return { reason };
}
