import type { BuiltLot, Weave } from '../fabric/weave.js';
import type { Polygon } from '../geometry/convex.js';
import { snap } from '../streets/street.js';
import { BLOCK_KINDS, ROOFS, USES, type Block, type Fabric } from './fabric.js';
import { idOf } from './ids.js';
import type { NameTable } from './name-table.js';

// Throughout, adding 0 turns -0 into 0, which is what decoding gives.

export function packFabric(
  { blocks, lots, props }: Weave,
  west: number,
  north: number,
  seed: number,
  names: NameTable,
): Fabric {
  return {
    blocks: packBlocks(blocks, west, north, seed),
    lots: packLots(lots, west, north, seed, names),
    buildings: packBuildings(lots, west, north, seed),
    props,
  };
}

function packOutlines(shapes: readonly Polygon[], west: number, north: number, seed: number) {
  const id = new Float64Array(shapes.length);
  const firstPoint = new Uint32Array(shapes.length + 1);
  for (let i = 0; i < shapes.length; i++) {
    id[i] = idOf(seed, shapes[i]);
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
  return { id, firstPoint, points, kind: new Uint8Array(blocks.map(({ kind }) => BLOCK_KINDS.indexOf(kind))) };
}

function packLots(lots: readonly BuiltLot[], west: number, north: number, seed: number, names: NameTable) {
  const count = lots.length;
  const outlines = lots.map(({ plot }) => plot.outline);
  const { id, firstPoint, points } = packOutlines(outlines, west, north, seed);
  const block = new Float64Array(count);
  const road = new Float64Array(count);
  const form = new Uint8Array(count);
  const number = new Uint16Array(count);
  const street = new Uint16Array(count);
  const district = new Uint16Array(count);
  for (let i = 0; i < count; i++) {
    const { plot } = lots[i];
    const { side } = plot.claim;
    block[i] = side.block ? side.block.id : 0;
    road[i] = side.street.id;
    number[i] = plot.number;
    form[i] = side.street.form.index;
    street[i] = i > 0 && road[i] === road[i - 1] ? street[i - 1] : names.street(side.street);
  }
  for (let i = 0; i < count; i++)
    district[i] = i > 0 && road[i] === road[i - 1] ? district[i - 1] : names.district(lots[i].plot.claim.side.street);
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
      base[i] = lots[index].plot.base + 0;
      height[i] = structure.height;
      const { footprint, front } = structure;
      const next = front + 2 < footprint.length ? front + 2 : 0;
      entrance[2 * i] = snap((footprint[front] + footprint[next]) / 2) - west + 0;
      entrance[2 * i + 1] = snap((footprint[front + 1] + footprint[next + 1]) / 2) - north + 0;
      i++;
    }
  return { id, firstPoint, points, lot, use, roof, storeys, base, height, entrance };
}
