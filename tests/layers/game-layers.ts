// Layers for the tests, in a module that a worker can import too.
import { defineLayer } from '../../src/engine/layers/custom/define-layer.js';

/** How many cells each has generated on this thread. */
export const calls = { doors: 0, marks: 0 };

export const doorsOf = (version) =>
  defineLayer({
    id: 'doors',
    version,
    params: (given = { share: 0.1 }) => given,
    needs: [{ layer: 'buildings', padding: 60 }],
    output: { x: 'metres', y: 'metres', building: 'id', street: 'text' },
    *generate(_, { read, randomFor, params }) {
      calls.doors++;
      for (const { id, entrance, lot } of read('buildings'))
        if (randomFor(id)() < params.share) yield { ...entrance, building: id, street: lot.address.street };
    },
  });

export const marks = defineLayer({
  id: 'marks',
  version: 1,
  cell: 1024,
  output: { x: 'metres', y: 'metres' },
  generate(cell, { random }) {
    calls.marks++;
    return Array.from({ length: 40 }, () => ({ x: cell.minX + 1024 * random(), y: cell.minY + 1024 * random() }));
  },
});

export const broken = defineLayer({
  id: 'broken',
  version: 1,
  output: { x: 'metres', y: 'metres' },
  generate({ i, minX, minY }) {
    if (i === 1) throw new RangeError('no room');
    return [{ x: minX, y: minY }];
  },
});
