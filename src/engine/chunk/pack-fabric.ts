import type { Weave } from '../fabric/weave.js';
import type { ZonedStreet } from '../fabric/zoning.js';
import { BLOCK_KINDS, FORMS, PROP_KINDS, ROOFS, USES, type Fabric, type Outlines } from './fabric.js';
import { idOf } from './ids.js';
import type { NameTable } from './name-table.js';

export function packFabric(
  { blocks, lots, props }: Weave,
  west: number,
  north: number,
  seed: number,
  names: NameTable,
): Fabric {
  const local = (points: readonly (readonly number[])[]) => {
    const packed = new Float32Array(points.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const shape of points) for (const metres of shape) packed[at] = metres - (at++ % 2 ? north : west) + 0;
    return packed;
  };
  const outlines = (
    shapes: readonly (readonly number[])[],
    ids = shapes.map((shape) => idOf(seed, shape)),
  ): Outlines => {
    const firstPoint = new Uint32Array(shapes.length + 1);
    shapes.forEach(({ length }, i) => (firstPoint[i + 1] = firstPoint[i] + length / 2));
    return { id: new Float64Array(ids), firstPoint, points: local(shapes) };
  };
  const streets: ZonedStreet[] = lots.map(({ plot }) => plot.claim.side.street);
  const structures = lots.flatMap((lot) => lot.structures);
  const lotOf = lots.flatMap((lot, index) => lot.structures.map(() => index));

  return {
    blocks: {
      ...outlines(
        blocks.map(({ outline }) => outline),
        blocks.map(({ id }) => id),
      ),
      kind: new Uint8Array(blocks.map(({ kind }) => BLOCK_KINDS.indexOf(kind))),
    },
    lots: {
      ...outlines(lots.map(({ plot }) => plot.outline)),
      block: new Float64Array(lots.map(({ block }) => block?.id ?? 0)),
      road: new Float64Array(streets.map(({ id }) => id)),
      form: new Uint8Array(streets.map(({ form }) => FORMS.indexOf(form.name))),
      number: new Uint16Array(lots.map(({ plot }) => plot.number)),
      street: new Uint16Array(streets.map(names.street)),
      district: new Uint16Array(streets.map(names.district)),
    },
    buildings: {
      ...outlines(structures.map(({ footprint }) => footprint)),
      lot: new Uint32Array(lotOf),
      use: new Uint8Array(structures.map(({ use }) => USES.indexOf(use))),
      roof: new Uint8Array(structures.map(({ roof }) => ROOFS.indexOf(roof))),
      storeys: new Uint8Array(structures.map(({ storeys }) => storeys)),
      // Adding 0 turns -0 into 0, which is what decoding gives.
      base: new Float32Array(lotOf.map((index) => lots[index].plot.base + 0)),
      height: new Float32Array(structures.map(({ height }) => height)),
      entrance: local(structures.map(({ entrance }) => [entrance.x, entrance.y])),
    },
    props: {
      kind: new Uint8Array(props.map(({ kind }) => PROP_KINDS.indexOf(kind))),
      position: local(props.map(({ x, y }) => [x, y])),
      radius: new Float32Array(props.map(({ radius }) => radius)),
      heading: new Uint8Array(props.map(({ heading }) => Math.round((heading * 128) / Math.PI))),
    },
  };
}
