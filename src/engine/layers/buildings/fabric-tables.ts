import { snap } from '../../core/basics/units.js';
import { youngList } from '../../core/basics/young.js';
import type { Block } from '../../core/chunk/fabric.js';
import { shapeIdOf } from '../../core/chunk/ids.js';
import type { Given } from '../../core/chunk/parts.js';
import { BLOCK_KINDS, ROOFS, USES } from '../../core/chunk/tables.js';
import { BuiltLot } from './built-lots.js';
import { Structure } from './ground.js';

export function fabricTables(
  blocks: readonly Block[],
  lots: readonly BuiltLot[],
  seed: number,
): Given<'blocks' | 'lots' | 'buildings'> {
  return {
    blocks: {
      id: blocks.map(({ id }) => id),
      outline: blocks.map(({ outline }) => outline),
      kind: blocks.map(({ kind }) => BLOCK_KINDS.indexOf(kind)),
    },
    lots: {
      id: lots.map(({ outline }) => shapeIdOf(seed, outline)),
      outline: lots.map(({ outline }) => outline),
      block: lots.map(({ block }) => block),
      road: lots.map(({ street }) => street.id),
      form: lots.map(({ street }) => street.form.index),
      number: lots.map(({ number }) => number),
      street: lots.map(({ street }) => street.name),
      district: lots.map(({ street }) => street.district),
    },
    buildings: buildingTable(lots, seed),
  };
}

function buildingTable(lots: readonly BuiltLot[], seed: number): Given<'buildings'>['buildings'] {
  const structures = youngList<Structure>();
  const lot: number[] = [];
  const entrance: number[] = [];
  for (let index = 0; index < lots.length; index++)
    for (const structure of lots[index].structures) {
      const { footprint, front } = structure;
      const next = front + 2 < footprint.length ? front + 2 : 0;
      structures.push(structure);
      lot.push(index);
      entrance.push(
        snap((footprint[front] + footprint[next]) / 2),
        snap((footprint[front + 1] + footprint[next + 1]) / 2),
      );
    }
  return {
    id: structures.map(({ footprint }) => shapeIdOf(seed, footprint)),
    footprint: structures.map(({ footprint }) => footprint),
    lot,
    use: structures.map(({ use }) => USES.indexOf(use)),
    roof: structures.map(({ roof }) => ROOFS.indexOf(roof)),
    storeys: structures.map(({ storeys }) => storeys),
    base: lot.map((index) => lots[index].base),
    height: structures.map(({ height }) => height),
    entrance,
  };
}
