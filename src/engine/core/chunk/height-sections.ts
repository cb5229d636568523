// The levels and land sections of an encoded chunk.

import { GROUND_STEPS, SHORE_STEPS, STEPS_PER_METRE } from '../basics/units.js';
import { damaged, unencodable, type ByteReader, type ByteWriter } from '../tables/bytes.js';
import { MAX_STEPS } from '../tables/columns.js';
import { readGrid, writeGrid, type GridRange } from '../tables/grid-coding.js';
import { COVERS, type Chunk, type LandLattice } from './chunk.js';

/** Runs of zeros let a few bytes stand for a whole lattice, so its size needs a limit of its own. */
const MOST_COLUMNS = 129;

const inMetres = (name: string, steps: number): GridRange => ({ name, steps, least: -MAX_STEPS, most: MAX_STEPS });
const LAYER: GridRange = { name: 'layer', steps: 1, least: -128, most: 127 };
const ROAD_HEIGHT = inMetres('road height', STEPS_PER_METRE);
const GROUND_HEIGHT = inMetres('ground height', GROUND_STEPS);
const SHORE = inMetres('distance to the shore', SHORE_STEPS);
const COVER: GridRange = { name: 'cover', steps: 1, least: 0, most: COVERS.length - 1 };

export function writeLevels(out: ByteWriter, { roads: { id, points, layer, heights } }: Chunk): void {
  if (layer?.length !== id.length || 2 * heights?.length !== points.length)
    throw unencodable('it needs a layer for each road and a height for each point');
  writeGrid(out, LAYER, layer, layer.length);
  writeGrid(out, ROAD_HEIGHT, heights, heights.length);
}

export function readLevels(
  input: ByteReader,
  roads: number,
  points: number,
): Pick<Chunk['roads'], 'layer' | 'heights'> {
  return {
    layer: readGrid(input, LAYER, new Int8Array(roads), roads),
    heights: readGrid(input, ROAD_HEIGHT, new Float32Array(points), points),
  };
}

export function writeLand(
  out: ByteWriter,
  { size, land: { columns, rows, spacing, height, shore, cover } }: Chunk,
): void {
  const isSquare = Number.isInteger(columns) && columns >= 2 && columns <= MOST_COLUMNS && rows === columns;
  if (!isSquare || spacing !== size / (columns - 1) || [height, shore, cover].some((c) => c?.length !== columns * rows))
    throw unencodable('its land is not a square lattice from edge to edge');
  out.unsigned(columns);
  writeGrid(out, GROUND_HEIGHT, height, columns);
  writeGrid(out, SHORE, shore, columns);
  writeGrid(out, COVER, cover, columns);
}

export function readLand(input: ByteReader, size: number): LandLattice {
  const columns = input.below(MOST_COLUMNS + 1, "the land's size");
  if (columns < 2) throw damaged("the land's size is out of range");
  return {
    columns,
    rows: columns,
    spacing: size / (columns - 1),
    height: readGrid(input, GROUND_HEIGHT, new Float32Array(columns * columns), columns),
    shore: readGrid(input, SHORE, new Float32Array(columns * columns), columns),
    cover: readGrid(input, COVER, new Uint8Array(columns * columns), columns),
  };
}
