import { cutAndBank, EARTHWORKS_REACH } from '../earthworks/earthworks.js';
import { fold } from '../random.js';
import { forStanding, snap, type Street, type Works } from '../streets/street.js';
import { CHUNK_MARGIN, CHUNK_SIZE, STEPS_PER_METRE, type Chunk } from './chunk.js';
import { finishLand, sampleChunkLand, type Country } from './sample-land.js';

/** West, north, east, south of the ground whose roads a chunk holds or is shaped by. */
export const chunkBox = (x: number, y: number, margin = EARTHWORKS_REACH): [number, number, number, number] => [
  x * CHUNK_SIZE - margin,
  y * CHUNK_SIZE - margin,
  (x + 1) * CHUNK_SIZE + margin,
  (y + 1) * CHUNK_SIZE + margin,
];

/** Packs the streets that stand on a chunk, after the works of every cell that reaches it, and the land under them. */
export function assembleChunk(x: number, y: number, works: readonly Works[], seed: number, country: Country): Chunk {
  const standing = (margin: number) => {
    const streets: Street[] = [];
    forStanding(works, chunkBox(x, y, margin), (street) => streets.push(street));
    return streets;
  };
  const [west, north] = [x * CHUNK_SIZE, y * CHUNK_SIZE];
  const land = sampleChunkLand(country, west, north);
  cutAndBank(land, west, north, standing(EARTHWORKS_REACH));
  return { x, y, size: CHUNK_SIZE, ...packRoads(standing(CHUNK_MARGIN), west, north, seed), land: finishLand(land) };
}

function packRoads(streets: Street[], west: number, north: number, seed: number): Pick<Chunk, 'junctions' | 'roads'> {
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
  };

  const ids: number[] = [];
  const positions: number[] = [];
  const byPlace = new Map<number, number>();
  const junctionAt = (px: number, py: number) => {
    const place = (((px - west) * STEPS_PER_METRE) << 16) | (((py - north) * STEPS_PER_METRE) & 0xffff);
    let junction = byPlace.get(place);
    if (junction === undefined) {
      byPlace.set(place, (junction = ids.push(idOf(seed, [px, py])) - 1));
      positions.push(px - west, py - north);
    }
    return junction;
  };

  let written = 0;
  streets.forEach(({ points, heights, layer, kind, lanes, flags, style, copy }, road) => {
    roads.id[road] = idOf(seed, points);
    roads.from[road] = junctionAt(points[0], points[1]);
    roads.to[road] = junctionAt(points[points.length - 2], points[points.length - 1]);
    for (let i = 0; i < points.length; i += 2) {
      roads.heights[written / 2] = snap(heights[i / 2]) + 0;
      roads.points[written++] = points[i] - west;
      roads.points[written++] = points[i + 1] - north;
    }
    roads.firstPoint[road + 1] = written / 2;
    roads.layer[road] = layer;
    roads.kind[road] = kind;
    roads.lanes[road] = lanes;
    roads.flags[road] = flags;
    roads.style[road] = style;
    roads.copy[road] = copy?.id ?? 0;
  });
  return { junctions: { id: Float64Array.from(ids), position: Float32Array.from(positions) }, roads };
}

/** A 53-bit hash of a shape, so that every chunk that holds it gives it the same id. */
function idOf(seed: number, points: readonly number[]): number {
  let [low, high] = [seed, ~seed];
  for (const metres of points) {
    low = fold(low, metres * STEPS_PER_METRE);
    high = fold(high, low ^ Math.floor(metres));
  }
  return (high >>> 11) * 0x1_0000_0000 + low;
}
