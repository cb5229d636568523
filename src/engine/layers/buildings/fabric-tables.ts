import { youngList } from '../../core/basics/young.js';
import type { Block } from '../../core/chunk/fabric.js';
import { shapeIdOf } from '../../core/chunk/ids.js';
import type { Given } from '../../core/chunk/parts.js';
import { BLOCK_KINDS, ROOFS, USES } from '../../core/chunk/tables.js';
import type { Polygon } from '../../core/geometry/convex.js';
import { BuiltLot } from './built-lots.js';

export function fabricTables(
  blocks: readonly Block[],
  lots: readonly BuiltLot[],
  seed: number,
): Given<'blocks' | 'pavedBlocks' | 'lots' | 'buildings'> {
  return {
    blocks: {
      id: blocks.map(({ id }) => id),
      outline: blocks.map(({ outline }) => outline),
      kind: blocks.map(({ kind }) => BLOCK_KINDS.indexOf(kind)),
    },
    pavedBlocks: { block: blocks.flatMap(({ kind, paved }, i) => (kind === 'built' && paved ? i : [])) },
    lots: lotTable(lots, seed),
    buildings: buildingTable(lots, seed),
  };
}

/** Columns of so many rows. One buffer is quicker to make than several. */
function columnsOf(count: number, rows: number): Float64Array[] {
  const all = new Float64Array(count * rows);
  return Array.from({ length: count }, (_, n) => all.subarray(n * rows, (n + 1) * rows));
}

function lotTable(lots: readonly BuiltLot[], seed: number): Given<'lots'>['lots'] {
  const [id, block, road, form, number] = columnsOf(5, lots.length);
  const [outline, street, district] = [youngList<Polygon>(), youngList<string>(), youngList<string>()];
  for (let i = 0; i < lots.length; i++) {
    const lot = lots[i];
    id[i] = shapeIdOf(seed, lot.outline);
    block[i] = lot.block;
    road[i] = lot.street.id;
    form[i] = lot.street.form.index;
    number[i] = lot.number;
    outline.push(lot.outline);
    street.push(lot.street.name);
    district.push(lot.street.district);
  }
  return { id, outline, block, road, form, number, street, district };
}

/** A chunk has a thousand or more, so each is visited once. */
function buildingTable(lots: readonly BuiltLot[], seed: number): Given<'buildings'>['buildings'] {
  let count = 0;
  for (const { structures } of lots) count += structures.length;
  const [id, lot, use, roof, storeys, base, height] = columnsOf(7, count);
  const entrance = new Float64Array(2 * count);
  const footprints = youngList<Polygon>();
  for (let index = 0, i = 0; index < lots.length; index++)
    for (const structure of lots[index].structures) {
      footprints.push(structure.footprint);
      id[i] = shapeIdOf(seed, structure.footprint);
      lot[i] = index;
      use[i] = USES.indexOf(structure.use);
      roof[i] = ROOFS.indexOf(structure.roof);
      storeys[i] = structure.storeys;
      base[i] = structure.base;
      height[i] = structure.height;
      entrance[2 * i] = structure.doorX;
      entrance[2 * i + 1] = structure.doorY;
      i++;
    }
  return { id, footprint: footprints, lot, use, roof, storeys, base, height, entrance };
}
