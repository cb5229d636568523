// What the vector formats write: first the land, a block at a time, and then the fabric and roads of each chunk.

import { CHUNK_SIZE, LAND_SPACING } from '../../../core/basics/units.js';
import { encloses } from '../../../core/geometry/convex.js';
import { clamp } from '../../../core/geometry/math.js';
import { clipLine } from '../../../core/geometry/clip.js';
import { fabricShapes, type FabricShape } from './fabric-shapes.js';
import { chunkJobs, inTurn, landJobs, NO_JOBS, squareRange, type Job, type Jobs } from './jobs.js';
import { landShapes, type LandShape } from './land-shapes.js';
import type { Area, Sheet } from './options.js';
import type { ClippedRoad, Reader } from './reader.js';

/** Land is traced at no more than so many points across an area, in blocks of so many points across. */
const LAND_POINTS = 2048;
const BLOCK_POINTS = 512;

export interface Shapes {
  land: LandShape[];
  fabric: FabricShape[];
  roads: ClippedRoad[];
}

export const longerSide = ([west, north, east, south]: Area): number => Math.max(east - west, south - north);

const landSpacing = (area: Area) => Math.max(LAND_SPACING, Math.ceil(longerSide(area) / LAND_POINTS));

export const needsChunks = ({ layers, hasFabric }: Sheet): boolean => hasFabric || layers.includes('roads');

export function shapeJobs(sheet: Sheet): Jobs {
  const { area, layers } = sheet;
  return inTurn(
    layers.includes('land') ? landJobs(area, landSpacing(area) * BLOCK_POINTS) : NO_JOBS,
    needsChunks(sheet) ? chunkJobs(area) : NO_JOBS,
  );
}

/** Each shape of the area belongs to one job. */
export function shapesOf(reader: Reader, { kind, box }: Job): Shapes {
  const { area, layers, hasFabric } = reader.sheet;
  if (kind === 'land') return { land: landShapes(reader.source, box, landSpacing(area)), fabric: [], roads: [] };
  const [x, y] = squareRange(box);
  const isOwn = ({ kind, points }: FabricShape) =>
    holds(box, points) || (kind === 'park' && layers.includes('land') && reachesIn(points, area, x, y));
  const fabric = hasFabric ? fabricShapes(reader.chunk(x, y), layers).filter(isOwn) : [];
  return { land: [], fabric, roads: reader.ownRoads(x, y) };
}

/** A shape is written whole, with the box that holds its first point. */
export const holds = ([west, north, east, south]: Area, [x, y]: readonly number[]): boolean =>
  x >= west && x < east && y >= north && y < south;

/** Whether an outline starts outside an area and reaches into it, and this chunk of the area is nearest to its start. */
function reachesIn(outline: readonly number[], area: Area, x: number, y: number): boolean {
  const [left, top, right, bottom] = squareRange(area);
  const [column, row] = outline.slice(0, 2).map((metres) => Math.floor(metres / CHUNK_SIZE));
  if (holds(area, outline) || clamp(column, left, right) !== x || clamp(row, top, bottom) !== y) return false;
  return clipLine([...outline, outline[0], outline[1]], area).length > 0 || encloses(outline, area[0], area[1]);
}

/** The points of a flat line, each written by `write`. */
export const mapPoints = <T>(line: readonly number[], write: (x: number, y: number) => T): T[] =>
  Array.from({ length: line.length / 2 }, (_, i) => write(line[2 * i], line[2 * i + 1]));
