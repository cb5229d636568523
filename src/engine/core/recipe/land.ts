import * as v from 'valibot';
import { number, whole } from '../basics/checks.js';
import { coordinate } from './fields.js';

export const HEIGHT_MAP_VERSION = 1;
/** Cells along a side. The largest height maps that game engines take have 4097. */
export const LONGEST_SIDE = 4097;
/** Metres across a cell. */
export const SMALLEST_CELL = 0.5;
export const LARGEST_CELL = 10_000;
/** Five bytes a cell, in base 64: more than any ground needs. */
const LONGEST_DATA = 7 * LONGEST_SIDE * LONGEST_SIDE;

/** Ground heights as `readHeightMap` gives them and a recipe holds them. The middle of the map lies at 0, 0. */
export interface HeightMap {
  version: 1;
  columns: number;
  rows: number;
  /** Metres. */
  cellWidth: number;
  cellHeight: number;
  /** Where the file placed the map: west, south, east, north. `readSettlements` uses it. */
  source: { units: 'degrees' | 'metres'; bounds: [number, number, number, number] } | null;
  /** Heights are whole numbers of these steps to the metre above the sea, and 0 is water. */
  steps: number;
  /** The packed heights, row by row from the north-west, in base 64. */
  data: string;
}

/** The part of a recipe that replaces the seeded land. */
export interface LandFields {
  heightMap: HeightMap | null;
}

const heightMap = v.strictObject(
  {
    version: v.literal(HEIGHT_MAP_VERSION, `must be ${HEIGHT_MAP_VERSION} (a higher one needs a newer Everstreet)`),
    columns: whole(2, LONGEST_SIDE),
    rows: whole(2, LONGEST_SIDE),
    cellWidth: number(SMALLEST_CELL, LARGEST_CELL),
    cellHeight: number(SMALLEST_CELL, LARGEST_CELL),
    source: v.nullable(
      v.strictObject({
        units: v.picklist(['degrees', 'metres']),
        bounds: v.strictTuple([coordinate, coordinate, coordinate, coordinate]),
      }),
    ),
    steps: v.picklist([1, 2, 4, 8, 16]),
    data: v.pipe(v.string('must be text'), v.maxLength(LONGEST_DATA, 'must be no longer than its cells need')),
  },
  (issue) => (issue.expected === 'Object' ? 'must be what readHeightMap gives' : 'is not a field of a height map'),
);

export const landFields = { heightMap: v.optional(v.nullable(heightMap), null) };

/** A game's own ground, in world metres. Its functions must be pure, and must answer for any point. */
export interface HostLand {
  /** Names this ground in the cache key. Change it whenever the functions change. */
  readonly id: string;
  /** Metres above sea level of the ground, or of the water's surface where there is water. */
  heightAt(x: number, y: number): number;
  /** By default, water is where the height is below 0, and its surface lies at 0. */
  isWater?(x: number, y: number): boolean;
  /** Metres between the points at which water is looked for: 32 by default. Narrower water may be missed. */
  readonly waterStep?: number;
}
