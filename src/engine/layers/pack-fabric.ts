import { fold } from '../core/basics/random.js';
import { snap, STEPS_PER_METRE } from '../core/basics/units.js';
import { BLOCK_KINDS, ROOFS, USES, type Block, type Fabric } from '../core/chunk/fabric.js';
import type { Polygon } from '../core/geometry/convex.js';
import type { Weave } from './build-chunk.js';
import type { BuiltLot } from './buildings/built-lots.js';
import type { NameTable } from './zoning/name-table.js';

// Throughout, adding 0 turns -0 into 0, which is what decoding gives.

export function packFabric(weave: Weave, west: number, north: number, seed: number, names: NameTable): Fabric {
  return {
    blocks: packBlocks(weave.blocks, west, north, seed),
    lots: packLots(weave.lots, west, north, seed, names),
    buildings: packBuildings(weave.lots, west, north, seed),
    props: weave.props,
  };
}

/** A 53-bit hash. It stirs each corner in more lightly than `idOf` would, since a chunk has a thousand such shapes. */
function shapeIdOf(seed: number, shape: Polygon): number {
  let low = seed | 0;
  let high = ~seed;
  for (let i = 0; i < shape.length; i += 2) {
    const x = (shape[i] * STEPS_PER_METRE) | 0;
    const y = (shape[i + 1] * STEPS_PER_METRE) | 0;
    low = Math.imul(low ^ (low >>> 15) ^ x, 0x85ebca6b) ^ y;
    high = Math.imul(high ^ (high >>> 13) ^ y, 0xc2b2ae35) ^ x;
  }
  // Steps wrap round at 32 bits, and whole metres do not.
  return (fold(high, fold(low, shape[0])) >>> 11) * 0x1_0000_0000 + fold(low, fold(high, shape[1]));
}

function packOutlines(shapes: readonly Polygon[], west: number, north: number, seed: number) {
  const id = new Float64Array(shapes.length);
  const firstPoint = new Uint32Array(shapes.length + 1);
  for (let i = 0; i < shapes.length; i++) {
    id[i] = shapeIdOf(seed, shapes[i]);
    firstPoint[i + 1] = firstPoint[i] + (shapes[i].length >> 1);
  }
  const points = new Float32Array(2 * firstPoint[shapes.length]);
  let at = 0;
  for (const shape of shapes)
    for (let i = 0; i < shape.length; i += 2) {
      points[at++] = shape[i] - west + 0;
      points[at++] = shape[i + 1] - north + 0;
    }
  return { id, firstPoint, points };
}

function packBlocks(blocks: readonly Block[], west: number, north: number, seed: number): Fabric['blocks'] {
  const outlines = blocks.map(({ outline }) => outline);
  const { id, firstPoint, points } = packOutlines(outlines, west, north, seed);
  blocks.forEach((block, i) => (id[i] = block.id));
  return { id, firstPoint, points, kind: new Uint8Array(blocks.map(({ kind }) => BLOCK_KINDS.indexOf(kind))) };
}

function packLots(lots: readonly BuiltLot[], west: number, north: number, seed: number, names: NameTable) {
  const count = lots.length;
  const outlines = lots.map(({ outline }) => outline);
  const { id, firstPoint, points } = packOutlines(outlines, west, north, seed);
  const block = new Float64Array(count);
  const road = new Float64Array(count);
  const form = new Uint8Array(count);
  const number = new Uint16Array(count);
  const street = new Uint16Array(count);
  const district = new Uint16Array(count);
  for (let i = 0; i < count; i++) {
    const lot = lots[i];
    block[i] = lot.block;
    road[i] = lot.street.id;
    number[i] = lot.number;
    form[i] = lot.street.form.index;
    street[i] = i > 0 && road[i] === road[i - 1] ? street[i - 1] : names.street(lot.street);
  }
  for (let i = 0; i < count; i++)
    district[i] = i > 0 && road[i] === road[i - 1] ? district[i - 1] : names.district(lots[i].street);
  return { id, firstPoint, points, block, road, form, number, street, district };
}

function packBuildings(lots: readonly BuiltLot[], west: number, north: number, seed: number): Fabric['buildings'] {
  const footprints: Polygon[] = [];
  for (const { structures } of lots) for (const { footprint } of structures) footprints.push(footprint);
  const count = footprints.length;
  const { id, firstPoint, points } = packOutlines(footprints, west, north, seed);
  const lot = new Uint32Array(count);
  const use = new Uint8Array(count);
  const roof = new Uint8Array(count);
  const storeys = new Uint8Array(count);
  const base = new Float32Array(count);
  const height = new Float32Array(count);
  const entrance = new Float32Array(2 * count);
  for (let index = 0, i = 0; index < lots.length; index++)
    for (const structure of lots[index].structures) {
      lot[i] = index;
      use[i] = USES.indexOf(structure.use);
      roof[i] = ROOFS.indexOf(structure.roof);
      storeys[i] = structure.storeys;
      base[i] = lots[index].base + 0;
      height[i] = structure.height;
      const { footprint, front } = structure;
      const next = front + 2 < footprint.length ? front + 2 : 0;
      entrance[2 * i] = snap((footprint[front] + footprint[next]) / 2) - west + 0;
      entrance[2 * i + 1] = snap((footprint[front + 1] + footprint[next + 1]) / 2) - north + 0;
      i++;
    }
  return { id, firstPoint, points, lot, use, roof, storeys, base, height, entrance };
}
