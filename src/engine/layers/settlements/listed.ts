import { InputError } from '../../core/basics/errors.js';
import { clamp, cos, sin } from '../../core/geometry/math.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import type { ListedSettlement } from '../../core/recipe/network.js';
import type { Land } from '../land/land.js';
import { SIZES, type Settlement, type Size } from './settlement.js';
import { DRY_CENTRE, touches, type Sites } from './sites.js';

/** The least population of a city, and of a town. */
const CITY_PEOPLE = 30_000;
const TOWN_PEOPLE = 5000;
/** Metres of radius for the square root of the population: 2,600 people to the square kilometre. */
const SPREAD = 11;
const LEAST_RADIUS = 250;
const GREATEST_RADIUS = 12_000;
/** Metres that a centre is moved, at most, to stand on dry land: a coarse height map floods many a harbour. */
const FURTHEST_MOVE = 3000;
const MOVE_STEP = 60;
const MOVE_DIRECTIONS = 24;

export const sizeOf = (population: number): Size =>
  population >= CITY_PEOPLE ? 'city' : population >= TOWN_PEOPLE ? 'town' : 'village';

/** `field` is the list's name in the recipe. */
export const settleList = (list: readonly ListedSettlement[], land: Land, field: string): Settlement[] =>
  list.map((entry, id) => ({
    id,
    name: entry.name,
    size: sizeOf(entry.population),
    ...dryCentre(entry, `${field}[${id}]`, land),
    radius: Math.round(clamp(SPREAD * Math.sqrt(entry.population), LEAST_RADIUS, GREATEST_RADIUS)),
  }));

export const sitesOf =
  (settlements: readonly Settlement[]): Sites =>
  (box, least = 'village', reach) =>
    settlements.filter((one) => touches(one, box, reach) && SIZES.indexOf(one.size) <= SIZES.indexOf(least));

/** Adds settlements to the generated ones, less those that share their ground and are of no larger size. */
export function withMore(generated: Sites, more: readonly Settlement[]): Sites {
  if (!more.length) return generated;
  const added = sitesOf(more);
  const isCrowded = (one: Settlement) =>
    more.some(
      (other) =>
        distance(one, other) < Math.max(one.radius, other.radius) &&
        SIZES.indexOf(other.size) <= SIZES.indexOf(one.size),
    );
  return (box, least, reach) => [
    ...generated(box, least, reach).filter((one) => !isCrowded(one)),
    ...added(box, least, reach),
  ];
}

function dryCentre({ name, x, y }: ListedSettlement, field: string, land: Land): Point {
  for (let moved = 0; moved <= FURTHEST_MOVE; moved += MOVE_STEP)
    for (let k = 0; k < (moved ? MOVE_DIRECTIONS : 1); k++) {
      const angle = (2 * Math.PI * k) / MOVE_DIRECTIONS;
      const centre = { x: Math.round(x + moved * cos(angle)) + 0, y: Math.round(y + moved * sin(angle)) + 0 };
      if (land.shoreAt(centre.x, centre.y) >= DRY_CENTRE / 2) return centre;
    }
  throw new InputError(
    `Bad recipe: ${field}, "${name}", lies in water at ${Math.round(x)}, ${Math.round(y)}, with no dry ` +
      `land within ${FURTHEST_MOVE} m. Move it or leave it out; positions are in world metres.`,
  );
}
