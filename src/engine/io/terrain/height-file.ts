import { InputError } from '../../core/basics/errors.js';
import { HEIGHT_MAP_VERSION, LARGEST_CELL, SMALLEST_CELL, type HeightMap } from '../../core/recipe/land.js';
import { HIGHEST_GROUND, packHeights } from '../../layers/land/height-map.js';
import { MIB } from '../maps/data/limits.js';
import type { MapSource } from '../maps/data/source.js';
import { isEsriAscii, readEsriAscii } from './esri-ascii.js';
import { withFile } from './file.js';
import { metresPerUnit, type Grid, type Placement } from './grid.js';
import { isPng, readPng } from './png.js';
import type { HeightMapOptions } from './read.js';

/** The largest grid, as text. */
const LARGEST_FILE = 256 * MIB;
/** Heights are rounded so finely that one step across a cell is a slope under this, down to a 16th of a metre. */
const SLOPE_ERROR = 0.004;
const STEPS = [1, 2, 4, 8, 16];

export function readHeightFile(source: MapSource, options: HeightMapOptions): Promise<HeightMap> {
  return withFile(source, 'height map', LARGEST_FILE, async (bytes) => {
    if (isPng(bytes)) return toHeightMap(await readPng(bytes, options.range), options);
    if (!isEsriAscii(bytes))
      throw new InputError('it is neither a PNG nor an ESRI ASCII grid. Convert it with "gdal_translate -of AAIGrid".');
    if (options.range) throw new InputError('it holds its own heights. A range is for a grey PNG: leave it out.');
    return toHeightMap(readEsriAscii(bytes), options);
  });
}

function toHeightMap(grid: Grid, { bounds, cellSize, seaLevel = 0 }: HeightMapOptions): HeightMap {
  const { columns, rows, heights } = grid;
  const source = bounds ? inDegrees(bounds) : (grid.placement ?? null);
  const [cellWidth, cellHeight] = cellSize ? [cellSize, cellSize] : cellsOf(grid, source);
  const steps = STEPS.find((count) => count * Math.min(cellWidth, cellHeight) * SLOPE_ERROR >= 1) ?? STEPS.at(-1)!;
  for (let at = 0; at < heights.length; at++) {
    const height = heights[at] - seaLevel;
    if (height > HIGHEST_GROUND)
      throw new InputError(
        `it has a height of ${heights[at]} m in row ${Math.floor(at / columns) + 1}, and the limit is ` +
          `${HIGHEST_GROUND} m above the sea. If that value marks missing data, name it in NODATA_value.`,
      );
    heights[at] = height > 0 ? Math.max(1, Math.round(height * steps)) / steps : 0;
  }
  if (!heights.some((height) => height > 0))
    throw new InputError(`none of it stands above the sea level of ${seaLevel} m. Give a lower sea level.`);
  const data = packHeights(heights, columns, steps);
  return { version: HEIGHT_MAP_VERSION, columns, rows, cellWidth, cellHeight, source, steps, data };
}

function inDegrees([west, south, east, north]: readonly number[]): Placement {
  return { units: 'degrees', bounds: [west, south, east < west ? east + 360 : east, north] };
}

function cellsOf({ columns, rows }: Grid, source: Placement | null): number[] {
  if (!source)
    throw new InputError('a PNG does not say its size on the ground. Give its bounds in degrees, or its cell size.');
  const [west, south, east, north] = source.bounds;
  const [perEast, perNorth] = metresPerUnit(source);
  const sides = [((east - west) * perEast) / columns, ((north - south) * perNorth) / rows];
  if (sides.every((side) => side >= SMALLEST_CELL && side <= LARGEST_CELL)) return sides;
  throw new InputError(
    `its cells are ${sides.map((side) => side.toPrecision(3)).join(' by ')} m, and must be from ${SMALLEST_CELL} to ` +
      `${LARGEST_CELL} m. Check its bounds, or give another cell size.`,
  );
}
