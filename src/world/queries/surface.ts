import { CHUNK_MARGIN } from '../../engine/core/basics/units.js';
import type { Chunk } from '../../engine/core/chunk/chunk.js';
import { isPaved, outlineOf } from '../../engine/core/chunk/fabric.js';
import { BLOCK_KINDS, FORMS } from '../../engine/core/chunk/tables.js';
import { boxAround } from '../../engine/core/geometry/box.js';
import { encloses } from '../../engine/core/geometry/convex.js';
import type { Point } from '../../engine/core/geometry/segment.js';
import type { Lines } from '../../engine/core/tables/columns.js';
import { PAVING_REACH, pavingIn } from '../../engine/query/roadway/junctions.js';
import { Roadbed } from '../../engine/query/surfaces/roadbed.js';
import { surfaceOfBlock, surfaceOfLand, surfaceOfLot, type Surface } from '../../engine/query/surfaces/surface.js';
import { outlinesNear } from './fabric.js';
import type { RoadIndex } from './road-index.js';

/** For a point in a chunk. Off the roads of its layer, it is the ground that lies there. */
export function surfaceAt(chunk: Chunk, index: RoadIndex, point: Point, layer: number): Surface {
  return roadAt(index, point, layer) ?? (layer ? roadAt(index, point, 0) : undefined) ?? groundAt(chunk, point);
}

function roadAt(index: RoadIndex, { x, y }: Point, layer: number): Surface | undefined {
  const roads = index.roadsIn(boxAround({ x, y }, CHUNK_MARGIN));
  const bed = new Roadbed(roads);
  const driven = layer > 0 ? 'bridge' : layer < 0 ? 'tunnel' : 'road';
  let found: Surface | undefined;
  for (const road of roads)
    for (let i = 2; i < road.points.length && road.layer === layer; i += 2) {
      const part = bed.at(road, i, x, y);
      if (part === 'road') return driven;
      found ??= part;
    }
  if (!roads.some((road) => road.layer === layer)) return undefined;
  const around = index.roadsIn(boxAround({ x, y }, PAVING_REACH + CHUNK_MARGIN));
  for (const paving of pavingIn(around, boxAround({ x, y }, PAVING_REACH))) {
    if (paving.layer !== layer || !encloses(paving.outline, x, y)) continue;
    if (paving.surface === 'asphalt') return driven;
    found = 'pavement';
  }
  return found;
}

function groundAt(chunk: Chunk, { x, y }: Point): Surface {
  const { buildings, lots, blocks, land, size } = chunk;
  const holding = (outlines: Lines) =>
    outlinesNear(chunk, outlines, boxAround({ x, y }, 0)).filter((i) => encloses(outlineOf(chunk, outlines, i), x, y));
  if (holding(buildings).length) return 'building';
  const [lot] = holding(lots);
  if (lot !== undefined) return surfaceOfLot(FORMS[lots.form[lot]]);
  const common = holding(blocks).flatMap(
    (i) => surfaceOfBlock({ kind: BLOCK_KINDS[blocks.kind[i]], paved: isPaved(chunk, i) }) ?? [],
  );
  return common.at(-1) ?? surfaceOfLand(land, x - chunk.x * size, y - chunk.y * size);
}
