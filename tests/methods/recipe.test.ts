import { expect, test } from 'vitest';
import { loadBundledStyle } from '../../src/engine/core/style/bundled.js';
import { createWorld, InputError } from '../../src/index.js';

const element = (fields) => ({ tensor: { elements: [{ kind: 'grid', at: [0, 0], radius: 500, ...fields }] } });
const pin = (fields) => ({ styles: ['seaside'], tiles: { pins: [{ at: [0, 0], source: [500, 500], ...fields }] } });

test.each([
  [{ method: 'voronoi' }, /method must be .*"tensor".*not "voronoi"/],
  [{ method: ['tiles', 7] }, /method\[1\] must be/],
  [{ method: [] }, /method must hold at least 1 method/],
  [{ method: ['tensor', 'tiles'], styles: [] }, /styles must hold at least 1 style, unless/],
  [{ tensor: 3 }, /tensor must be an object/],
  [{ tensor: { spacing: [10, 100] } }, /tensor\.spacing\[0\] must be a number from 50 to 400/],
  [{ tensor: { nosie: 1 } }, /tensor\.nosie is not a field of tensor/],
  [element({ kind: 'spiral' }), /tensor\.elements\[0\]\.kind must be .*"radial"/],
  [element({ radius: undefined }), /tensor\.elements\[0\]\.radius is missing/],
  [element({ at: [NaN, 0] }), /tensor\.elements\[0\]\.at\[0\] must be a number/],
  [{ tensor: { elements: [{ kind: 'brush', radius: 90, points: [[1, 1], [1, 1]] }] } }, /points must have some length/], // prettier-ignore
  [{ tiles: { size: 20 } }, /tiles\.size must be a number from 160 to 480/],
  [pin({ style: 1 }), /tiles\.pins\[0\]\.style is 1, but the styles are numbered from 0 to 0/],
  [pin({ source: [-5, 9] }), /tiles\.pins\[0\]\.source lies outside its example/],
])('%j is refused by name', async (fields, message) => {
  const refusal = await createWorld({ seed: 1, ...fields } as never).catch((error) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toMatch(message);
});

test.each([[[[0, 0, 5, 0]]], [[[0, 0, 90_000, 0, 0, 50]]], [[[0, 0, 50, 0.5, 0, 50]]], [[]], [[null]], [7]])(
  'a style whose building is %j is refused',
  async (building) => {
    const style = { ...(await loadBundledStyle('seaside')), buildings: [building] };
    await expect(createWorld({ seed: 1, styles: [style as never] })).rejects.toThrow(/buildings\[0\] must be rings/);
  },
);

test.each([
  { method: 'tiles', styles: ['hillside'], tiles: { size: 160, interval: 160 } },
  { method: 'tiles', styles: ['hillside'], tiles: { size: 480, interval: 15 } },
  {
    method: 'tensor',
    tensor: { spacing: [50, 400], arterialSpacing: 300, noise: 1, jitter: 15, cracks: 1, deleted: 0.5 },
  },
  {
    method: 'tensor',
    tensor: { diagonals: [{ from: [5, 5], to: [5, 5] }], edits: [{ kind: 'move', from: [1, 1], to: [1, 1] }] },
  },
])('%j, at the end of its range, still gives streets', async (fields) => {
  const world = await createWorld({ seed: 1, flat: true, ...fields } as never);
  expect(world.roads(0, 0).length).toBeGreaterThan(10);
});
