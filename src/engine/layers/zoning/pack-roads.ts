import { snap, STEPS_PER_METRE } from '../../core/basics/units.js';
import type { Chunk } from '../../core/chunk/chunk.js';
import { idOf } from '../../core/chunk/ids.js';
import type { NameTable } from './name-table.js';
import type { ZonedStreet } from './zoning.js';

export function packRoads(
  streets: ZonedStreet[],
  minX: number,
  minY: number,
  seed: number,
  names: NameTable,
): Pick<Chunk, 'junctions' | 'roads'> {
  const pointCount = streets.reduce((sum, street) => sum + street.points.length / 2, 0);
  const count = streets.length;
  const roads = {
    id: new Float64Array(count),
    from: new Uint32Array(count),
    to: new Uint32Array(count),
    firstPoint: new Uint32Array(count + 1),
    points: new Float32Array(2 * pointCount),
    heights: new Float32Array(pointCount),
    layer: new Int8Array(count),
    kind: new Uint8Array(count),
    lanes: new Uint8Array(count),
    flags: new Uint8Array(count),
    style: new Uint8Array(count),
    copy: new Uint32Array(count),
    name: new Uint16Array(count),
    district: new Uint16Array(count),
  };
  streets.forEach((street, road) => (roads.name[road] = names.street(street)));
  streets.forEach((street, road) => (roads.district[road] = names.district(street)));

  const ids: number[] = [];
  const positions: number[] = [];
  const byPlace = new Map<number, number>();
  const junctionAt = (px: number, py: number) => {
    const place = (((px - minX) * STEPS_PER_METRE) << 16) | (((py - minY) * STEPS_PER_METRE) & 0xffff);
    let junction = byPlace.get(place);
    if (junction === undefined) {
      byPlace.set(place, (junction = ids.push(idOf(seed, [px, py])) - 1));
      positions.push(px - minX, py - minY);
    }
    return junction;
  };

  let written = 0;
  streets.forEach(({ id, points, heights, layer, kind, lanes, flags, style, copy }, road) => {
    roads.id[road] = id;
    roads.from[road] = junctionAt(points[0], points[1]);
    roads.to[road] = junctionAt(points[points.length - 2], points[points.length - 1]);
    for (let i = 0; i < points.length; i += 2) {
      roads.heights[written / 2] = snap(heights[i / 2]) + 0;
      roads.points[written++] = points[i] - minX;
      roads.points[written++] = points[i + 1] - minY;
    }
    roads.firstPoint[road + 1] = written / 2;
    roads.layer[road] = layer;
    roads.kind[road] = kind;
    roads.lanes[road] = lanes;
    roads.flags[road] = flags;
    roads.style[road] = style;
    roads.copy[road] = copy?.id ?? 0;
  });
  return { junctions: { id: new Float64Array(ids), position: new Float32Array(positions) }, roads };
}
