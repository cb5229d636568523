// Queries on blocks, lots, buildings and props. A chunk's columns are scanned in microseconds, so they have no index.

import { CHUNK_MARGIN } from '../../engine/core/basics/units.js';
import type { Chunk } from '../../engine/core/chunk/chunk.js';
import {
  buildingsOf,
  lotsOf,
  outlineOf,
  type Address,
  type Building,
  type Prop,
} from '../../engine/core/chunk/fabric.js';
import { PROP_KINDS } from '../../engine/core/chunk/tables.js';
import { boxAround, gapToBox, type Box } from '../../engine/core/geometry/box.js';
import { encloses } from '../../engine/core/geometry/convex.js';
import { gapToLineSquared } from '../../engine/core/geometry/polyline.js';
import type { Lines } from '../../engine/core/tables/columns.js';
import { lineTouchesBox } from './boxes.js';

/** Metres beyond its square that a chunk's buildings may reach. */
const OVERHANG = 100;
/** The radius in metres of what stands on the ground. All of a fountain does. */
const STEMS = { tree: 0.35, conifer: 0.3, lamp: 0.15, fountain: undefined };
const WIDEST_STEM = Math.max(...Object.values(STEMS).map((stem) => stem ?? 0));

/** Something solid on the ground, in world metres: a convex outline that runs clockwise on the map, or a circle. */
export type Obstacle =
  | { readonly kind: 'building'; readonly id: number; readonly outline: readonly number[] }
  | { readonly kind: Prop['kind']; readonly x: number; readonly y: number; readonly radius: number };

/** The indices of the outlines whose boxes touch a box. */
export function outlinesNear({ x, y, size }: Chunk, { firstPoint, points }: Lines, box: Box): number[] {
  const [west, north] = [box.minX - x * size, box.minY - y * size];
  const [east, south] = [box.maxX - x * size, box.maxY - y * size];
  const found: number[] = [];
  for (let i = 0; i + 1 < firstPoint.length; i++) {
    // A bit for each side of the box that all the corners so far lie beyond.
    let beyond = 15;
    for (let p = 2 * firstPoint[i]; beyond && p < 2 * firstPoint[i + 1]; p += 2)
      beyond &=
        (points[p] < west ? 1 : 0) |
        (points[p] > east ? 2 : 0) |
        (points[p + 1] < north ? 4 : 0) |
        (points[p + 1] > south ? 8 : 0);
    if (!beyond) found.push(i);
  }
  return found;
}

const closed = (outline: readonly number[]) => [...outline, outline[0], outline[1]];

const mayHold = ({ x, y, size }: Chunk, box: Box) =>
  box.maxX >= x * size - OVERHANG &&
  box.minX <= (x + 1) * size + OVERHANG &&
  box.maxY >= y * size - OVERHANG &&
  box.minY <= (y + 1) * size + OVERHANG;

export function buildingsIn(chunks: Iterable<Chunk>, box: Box): Building[] {
  const found = new Map<number, Building>();
  for (const chunk of chunks)
    for (const i of mayHold(chunk, box) ? outlinesNear(chunk, chunk.buildings, box) : []) {
      if (found.has(chunk.buildings.id[i])) continue;
      const footprint = outlineOf(chunk, chunk.buildings, i);
      if (encloses(footprint, box.minX, box.minY) || lineTouchesBox(closed(footprint), box))
        found.set(chunk.buildings.id[i], buildingsOf(chunk)(i));
    }
  return [...found.values()].sort((a, b) => a.id - b.id);
}

export function obstaclesIn(chunks: Iterable<Chunk>, box: Box): Obstacle[] {
  const near = [...chunks].filter((chunk) => mayHold(chunk, box)).sort((a, b) => a.y - b.y || a.x - b.x);
  const found = buildingsIn(near, box).map(({ id, footprint }): Obstacle => ({
    kind: 'building',
    id,
    outline: footprint,
  }));
  for (const { props, size, ...place } of near)
    for (let i = 0; i < props.kind.length; i++) {
      const x = place.x * size + props.position[2 * i];
      const most = props.radius[i] + WIDEST_STEM;
      if (x < box.minX - most || x > box.maxX + most) continue;
      const kind = PROP_KINDS[props.kind[i]];
      const y = place.y * size + props.position[2 * i + 1];
      const radius = STEMS[kind] ?? props.radius[i];
      if (gapToBox(x, y, box) <= radius) found.push({ kind, x, y, radius });
    }
  return found;
}

/** For a point in a chunk. */
export function addressAt(chunk: Chunk, x: number, y: number): Address | undefined {
  let [nearest, least] = [-1, CHUNK_MARGIN * CHUNK_MARGIN];
  for (const i of outlinesNear(chunk, chunk.lots, boxAround({ x, y }, CHUNK_MARGIN))) {
    const outline = outlineOf(chunk, chunk.lots, i);
    const gap = encloses(outline, x, y) ? 0 : gapToLineSquared(x, y, closed(outline));
    if (gap < least) [nearest, least] = [i, gap];
  }
  return nearest < 0 ? undefined : lotsOf(chunk)(nearest).address;
}
