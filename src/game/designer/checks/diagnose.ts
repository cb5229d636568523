// Finds out whether a mark does what it is for, by generating the ground under it with it and without it. Only when it
// does not is the cause sought.
import { createWorld, type World } from 'everstreet';
import type { Draft } from '../model/design.js';
import { methodsAt, withoutMark, type GroundedMark } from '../model/ground.js';
import type { Mark, Pair } from '../model/marks.js';
import { boxRound, gapBetween, gapToLine } from '../model/plane.js';
import { checkCopy } from './copies.js';
import { boxOf, chunksUnder, highwaysIn, spotsUnder, type Spot } from './survey.js';

export interface Finding {
  /** It follows "does not apply: ". */
  readonly reason: string;
  /** A place nearby that is free of the cause. */
  readonly betterPlace?: Pair;
}

export interface Case {
  readonly mark: Mark;
  readonly world: World;
  /** The world without the mark. */
  other(): Promise<World>;
  tell(finding: Finding): void;
}

const IN_WATER = 'it lies in water. Paint Flat land there first';
const IN_COUNTRY = 'it lies in open country, which has no streets to shape. Paint Density there first';
const IN_PARK = 'it lies in a park, which streets keep out of';
/** Metres that a height must change by to count. */
const LEAST_RISE = 0.25;
/** Metres from its place within which a settlement stands, and a road passes a waypoint. */
const SETTLEMENT_SLACK = 150;
const WAYPOINT_SLACK = 100;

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

/**
 * Why a mark has no effect, if it has none. The library itself says so of edits. `tell` hears the reason early, if a
 * better place has yet to be sought.
 */
export async function diagnose(
  draft: Draft,
  mark: GroundedMark,
  tell: Case['tell'] = () => {},
): Promise<Finding | undefined> {
  const { list } = mark.tool;
  const check =
    list === 'paint' && mark.fields.kind !== 'density'
      ? checkStroke
      : ({ moreSettlements: checkSettlement, waypoints: checkWaypoint, controls: checkControl }[list] ?? checkStreets);
  const other = async () => remembered(await createWorld(withoutMark(draft.design, mark)));
  const found = await check({ mark, world: remembered(draft.world), other, tell });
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

async function checkStreets({ mark, world, other, tell }: Case): Promise<Finding | string | undefined> {
  const spots = spotsUnder(world, mark);
  const { list, family } = mark.tool;
  const isDensity = mark.fields.kind === 'density';
  const open = spots.filter(({ ground }) => ground === 'town' || (isDensity && ground === 'country'));
  if (!open.length) {
    const has = (kind: Spot['ground']) => spots.some(({ ground }) => ground === kind);
    return has('country') ? IN_COUNTRY : has('park') ? IN_PARK : IN_WATER;
  }
  if (list === 'copies' || list === 'maps') return checkCopy({ mark, world, tell }, open);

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
