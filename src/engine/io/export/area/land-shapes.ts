// Water, forest and parks as polygons, traced from an overview one block at a time.

import { contours } from 'd3-contour';
import { LAND_SPACING } from '../../../core/basics/units.js';
import { COVERS, type LandLattice } from '../../../core/chunk/chunk.js';
import { clamp, mix } from '../../../core/geometry/math.js';
import type { Area } from './options.js';
import type { Source } from './reader.js';

/** A polygon in world metres: its outer ring, then its holes, each closed. */
export interface LandShape {
  kind: 'water' | 'forest' | 'park';
  rings: number[][];
}

/** Metres across the narrowest river. On a coarser lattice water is widened, so that rivers stay in one piece. */
const NARROWEST_WATER = 12;

/** The shapes in a block, cut at its edges, with water last. `spacing` is the metres between the points traced. */
export function landShapes(world: Pick<Source, 'overview'>, block: Area, spacing: number): LandShape[] {
  const [minX, minY, maxX, maxY] = block;
  const { land } = world.overview({ minX, minY, maxX, maxY }, spacing, { parts: ['land'] });
  const widening = spacing > LAND_SPACING ? Math.max(0, spacing - NARROWEST_WATER) / 2 : 0;
  const covered = (kind: 'forest' | 'park') => {
    const cover = COVERS.indexOf(kind);
    return Array.from(land.cover, (value) => (value === cover ? 1 : -1));
  };
  const fields = {
    forest: covered('forest'),
    park: covered('park'),
    water: Array.from(land.shore, (shore) => widening - shore),
  };
  return (['forest', 'park', 'water'] as const).flatMap((kind) =>
    trace(fields[kind], land, block).map((rings) => ({ kind, rings })),
  );
}

/** The polygons within which a field is not negative. The lattice's last row and column are drawn in to the edge. */
function trace(field: number[], { columns, rows, spacing }: LandLattice, block: Area): number[][][] {
  const [lastWidth, lastHeight] = [columns, rows].map(
    (count, axis) => (block[axis + 2] - block[axis]) / spacing - (count - 2),
  );
  for (let at = columns - 1; at < field.length; at += columns) field[at] = mix(field[at - 1], field[at], lastWidth);
  for (let at = field.length - columns; at < field.length; at++)
    field[at] = mix(field[at - columns], field[at], lastHeight);

  // The tracer puts each value in the middle of a square, and closes its rings half a square outside.
  const place = (traced: number, axis: number, count: number, last: number) => {
    const index = clamp(traced - 0.5, 0, count - 1);
    if (index === count - 1) return block[axis + 2];
    return block[axis] + spacing * (index <= count - 2 ? index : count - 2 + (index - count + 2) * last);
  };
  const toWorld = (ring: number[][]) =>
    corners(ring.map(([x, y]) => [place(x, 0, columns, lastWidth), place(y, 1, rows, lastHeight)]));
  return contours()
    .size([columns, rows])
    .contour(field, 0)
    .coordinates.map((polygon) => polygon.map(toWorld))
    .filter(([outer]) => outer.length > 0)
    .map((rings) => rings.filter((ring) => ring.length > 0));
}

/** A closed ring as a flat line, without the points at which it does not turn. Empty if it encloses nothing. */
function corners(ring: number[][]): number[] {
  const points = ring.filter(([x, y], i) => i > 0 && (x !== ring[i - 1][0] || y !== ring[i - 1][1]));
  const kept = points.filter(([x, y], i) => {
    const [before, after] = [points.at(i - 1)!, points[(i + 1) % points.length]];
    return (x - before[0]) * (after[1] - y) !== (y - before[1]) * (after[0] - x);
  });
  return kept.length < 3 ? [] : [...kept.flat(), ...kept[0]];
}
