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

/** A chunk has a thousand or more, so each is visited once. */
function buildingTable(lots: readonly BuiltLot[], seed: number): Given<'buildings'>['buildings'] {
  let count = 0;
  for (const { structures } of lots) count += structures.length;
  const [id, lot, use, roof, storeys, base, height] = Array.from({ length: 7 }, () => new Float64Array(count));
  const entrance = new Float64Array(2 * count);
  const footprints = youngList<Polygon>();
  for (let index = 0, i = 0; index < lots.length; index++)
    for (const structure of lots[index].structures) {
      const { footprint } = structure;
      footprints.push(footprint);
      id[i] = shapeIdOf(seed, footprint);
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
