// What the vector formats write: first the land, a block at a time, and then the fabric and roads of each chunk.

import { LAND_SPACING } from '../../../core/basics/units.js';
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
  const fabric = hasFabric ? fabricShapes(reader.chunk(x, y), layers).filter(({ points }) => holds(box, points)) : [];
  return { land: [], fabric, roads: reader.ownRoads(x, y) };
}

/** A shape is written whole, with the box that holds its first point. */
export const holds = ([west, north, east, south]: Area, [x, y]: readonly number[]): boolean =>
  x >= west && x < east && y >= north && y < south;

/** The points of a flat line, each written by `write`. */
export const mapPoints = <T>(line: readonly number[], write: (x: number, y: number) => T): T[] =>
  Array.from({ length: line.length / 2 }, (_, i) => write(line[2 * i], line[2 * i + 1]));
