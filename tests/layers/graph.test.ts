// What the runtime derives from declarations, on small layers whose answers can be worked out by hand.
import { expect, test } from 'vitest';
import { boxOf } from '../../src/engine/core/geometry/box.js';
import { squares } from '../../src/engine/runtime/cells.js';
import { LayerGraph } from '../../src/engine/runtime/graph.js';
import { Keys, nearKey } from '../../src/engine/runtime/keys.js';
import { cellLayer, fieldLayer } from '../../src/engine/runtime/layer.js';

function stack(version = 1) {
  const pins = fieldLayer({
    id: 'pins',
    version,
    params: ({ pins, colour }, { marks }) => ({
      colour,
      pins: marks(pins, ({ x, from }) => ({ box: boxOf([x, 9]), reads: from && boxOf([from, 9]) })),
    }),
    open: (params) => ({ params, within: (box) => params.pins.filter(({ x }) => x >= box.minX && x <= box.maxX) }),
  });
  const moon = fieldLayer({
    id: 'moon',
    version: 1,
    params: ({ tide }) => ({ tide }),
    open: ({ tide }) => ({ within: (box) => (box.minX < tide ? 'wet' : 'dry') }),
    witness: (output, box) => output.within(box),
  });
  const counts = cellLayer({
    id: 'counts',
    version: 1,
    grid: squares(512),
    needs: { pins: { layer: pins, padding: 100 }, moon: { layer: moon } },
    neighbours: ({ i, j }) => (i % 2 ? [{ i: i - 1, j }] : []),
    open:
      () =>
      ({ i }, read, neighbour) =>
        read('pins').length + (i % 2 ? neighbour(0) : 0),
  });
  return { pins, moon, counts };
}

const LAYERS = stack();
const RECIPE = { pins: [], colour: 'red', tide: 0, secret: 1 };
const graphOf = (fields, options?, { counts } = LAYERS) => new LayerGraph([counts], { ...RECIPE, ...fields }, options);
const keysOf = (fields, layers = LAYERS) => new Keys(graphOf(fields, {}, layers), [layers.counts]);
const CHUNKS = [-1, 0, 1, 2, 3, 4, 5];
const changed = (a, b, name = (keys, x) => keys.of(x, 0)) => CHUNKS.filter((x) => name(a, x) !== name(b, x));

test('layers open after their needs, and see only their own part of the recipe', () => {
  const graph = graphOf({});
  expect([...graph.nodes.keys()].map(({ id }) => id)).toEqual(['pins', 'moon', 'counts']);
  expect(graph.get(LAYERS.pins).params).toEqual({ colour: 'red', pins: [] });
  expect(keysOf({ secret: 2 }).all).toBe(keysOf({}).all);
});

test.each([
  [200, [0, 1]],
  [611, [0, 1]],
  [613, [1]],
  [930, [1, 2, 3]],
])('a mark at %d is in the keys of just the chunks that read it, by padding or by a neighbour', (x, expected) => {
  const pins = [{ x }];
  expect(changed(keysOf({}), keysOf({ pins }))).toEqual(expected);
  const counts = graphOf({ pins }).get(LAYERS.counts);
  expect(CHUNKS.filter((i) => counts.at({ i, j: 0 }) > 0)).toEqual(expected);
});

test('a mark that reads elsewhere brings the earlier marks there into the key, and not the later ones', () => {
  const [near, far] = [{ x: 200, from: 90_000 }, { x: 90_000 }];
  expect(changed(keysOf({ pins: [near] }), keysOf({ pins: [far, near] }))).toEqual([0, 1]);
  expect(changed(keysOf({ pins: [near] }), keysOf({ pins: [near, far] }))).toEqual([]);
});

test('a param or a version changes every key', () => {
  expect(changed(keysOf({}), keysOf({ colour: 'blue' }))).toEqual(CHUNKS);
  expect(changed(keysOf({}), keysOf({}, stack(2)))).toEqual(CHUNKS);
});

test('a layer with a witness changes every key but no near key, and the witness of the chunks that read the change', () => {
  const [low, high] = [keysOf({}), keysOf({ tide: 100 })];
  expect(changed(low, high)).toEqual(CHUNKS);
  expect(changed(low, high, (keys, x) => nearKey(keys.of(x, 0)))).toEqual([]);
  expect(changed(low, high, (keys, x) => keys.witness(x, 0))).toEqual([0, 1]);
});

test('a revised graph keeps the layers that a change does not reach', () => {
  const previous = graphOf({});
  const keptBy = (fields) => {
    const graph = graphOf(fields, { previous });
    return Object.values(LAYERS).filter((layer) => graph.get(layer) === previous.get(layer));
  };
  expect(keptBy({ secret: 2 })).toEqual(Object.values(LAYERS));
  expect(keptBy({ pins: [{ x: 1e6 }] })).toEqual([LAYERS.moon]);
  expect(keptBy({ tide: 9 })).toEqual([LAYERS.pins]);
});
