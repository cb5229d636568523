// The public readers of land and settlements. Their parsers load when first used, so other games do not download them.

import * as v from 'valibot';
import { check, number, whole } from '../../core/basics/checks.js';
import { landFields, LARGEST_CELL, SMALLEST_CELL, type HeightMap } from '../../core/recipe/land.js';
import type { ListedSettlement } from '../../core/recipe/network.js';
import type { MapSource } from '../maps/data/source.js';

export interface HeightMapOptions {
  /** West, south, east and north edges in degrees. A PNG needs this or `cellSize`. */
  bounds?: readonly [number, number, number, number];
  /** Metres across a cell. It overrules the size that the file or `bounds` gives, so it can shrink a real place. */
  cellSize?: number;
  /** The heights in metres of black and of white. A grey PNG needs it. */
  range?: readonly [number, number];
  /** Ground no higher than this is water, and the world's heights count from it. Default 0. */
  seaLevel?: number;
}

export interface SettlementsOptions {
  /** The height map that they lie on. Without one, a list in degrees is centred on 0, 0. */
  heightMap?: HeightMap | null;
  /** What GeoJSON coordinates and the columns x and y are in, where the file leaves doubt. */
  units?: 'degrees' | 'metres';
  /** Keeps only so many, the most populous. */
  largest?: number;
  /** The code page of a file that is not Unicode, such as "windows-1250". With `onNote`, the default is "windows-1252". */
  encoding?: string;
  /** Hears of what was assumed or left out. */
  onNote?: (note: string) => void;
}

const options = <E extends v.ObjectEntries>(entries: E) =>
  v.partial(v.strictObject(entries, `is not one of the options, which are ${Object.keys(entries).join(', ')}`));
const [longitude, latitude, height] = [number(-360, 360), number(-90, 90), number(-20_000, 20_000)];

const heightMapOptions = options({
  bounds: v.pipe(
    v.strictTuple([longitude, latitude, longitude, latitude], 'must be [west, south, east, north]'),
    v.check(([west, south, east, north]) => south < north && west !== east, 'must enclose some ground'),
  ),
  cellSize: number(SMALLEST_CELL, LARGEST_CELL),
  range: v.strictTuple([height, height], 'must be [black, white]'),
  seaLevel: height,
});
const settlementsOptions = options({
  ...landFields,
  units: v.picklist(['degrees', 'metres']),
  largest: whole(1, 1e9),
  encoding: v.string('must be text'),
  onNote: v.function('must be a function'),
});

/** Reads a terrarium or grey PNG or an ESRI ASCII grid, for a recipe's `heightMap`. Rejects with an InputError. */
export async function readHeightMap(source: MapSource, options: HeightMapOptions = {}): Promise<HeightMap> {
  check(heightMapOptions, options, 'Bad options for the height map');
  return (await import('./height-file.js')).readHeightFile(source, options);
}

/** Reads a CSV or GeoJSON list of places, for a recipe's `settlements`. Rejects with an InputError. */
export async function readSettlements(
  source: MapSource,
  options: SettlementsOptions = {},
): Promise<ListedSettlement[]> {
  check(settlementsOptions, options, 'Bad options for the settlements');
  return (await import('./settlement-file.js')).readSettlementFile(source, options);
}
