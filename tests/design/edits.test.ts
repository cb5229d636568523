import { expect, test } from 'vitest';
import { crossings } from '../../scripts/faults.js';
import { metresOf, roadsOf } from '../../scripts/network.js';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { gapToLineSquared, stationAt } from '../../src/engine/core/geometry/polyline.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { chunkLots } from '../../src/index.js';
import { nodesOf, square } from '../methods/support.js';
import { designed } from './support.js';

/** Streets along x = 135 i and y = 90 j. */
const GRID = { method: 'tensor', tensor: { scatter: false, deleted: 0 } };
const AREA = square(700);

async function edited(edits, fields = GRID) {
  const world = await designed({ ...fields, edits });
  const roads = roadsOf(world, AREA);
  expect(crossings(roads)).toEqual([]);
  const roadAt = (x, y) => roads.find(({ points }) => gapToLineSquared(x, y, points) < 1);
  const armsAt = (x, y) => nodesOf(roads).find((node) => Math.hypot(node.x - x, node.y - y) < 1)?.roads.length;
  return { world, roads, roadAt, armsAt, unapplied: world.unappliedEdits() };
}

test('a drawn road runs whole under one name, joins what it crosses, and gets lots', async () => {
  const line = [-650, -400, 640, 310];
  const { world, roads, roadAt, unapplied } = await edited([
    { kind: 'draw', points: [line.slice(0, 2), line.slice(2)], road: 'primary', lanes: 3, oneWay: true },
  ]);
  const along = Array.from({ length: 140 }, (_, i) => stationAt(line, 25 + 10 * i));
  const own = roads.filter(({ kind }) => kind === 'primary');
  for (const { x, y } of along) expect(own.some(({ points }) => gapToLineSquared(x, y, points) < 100)).toBe(true);
  expect(new Set(own.map(({ name }) => name)).size).toBe(1);
  expect(own.every(({ lanes, points }) => lanes === 3 && points[0] < points.at(-2))).toBe(true);
  // Only its two dead ends are open both ways, or they would be traps.
  const isAtAnEnd = ({ points }) => [0, 2].some((end) => gapToLineSquared(line[end], line[end + 1], points) < 1);
  expect(own.filter(({ oneWay }) => !oneWay)).toEqual(own.filter(isAtAnEnd));
  const met = nodesOf(roads).find(({ x, y }) => Math.abs(x) < 1 && Math.abs(y + 42) < 12);
  expect([unapplied, met.roads.length, roadAt(0, -20).kind === 'primary']).toEqual([[], 4, false]);
  expect(chunkLots(world.chunk(0, 0)).some(({ road }) => own.some(({ id }) => id === road))).toBe(true);
});

test('a road drawn along a street takes its place, and one drawn over water is a bridge', async () => {
  const paint = [
    {
      kind: 'water',
      points: [
        [400, -2000],
        [400, 2000],
      ],
      radius: 50,
    },
  ];
  const points = [
    [-270, 93],
    [600, 93],
  ];
  const { roads, roadAt, unapplied } = await edited([{ kind: 'draw', points, road: 'trunk' }], {
    ...GRID,
    tensor: { ...GRID.tensor, shores: 0 },
    paint,
  });
  const beside = roads.filter(({ points }) => gapToLineSquared(-70, 92, points) < 100);
  expect(new Set(beside.map(({ kind }) => kind))).toEqual(new Set(['trunk']));
  expect([unapplied, roads.find(({ kind, layer }) => kind === 'trunk' && layer === 1) !== undefined]).toEqual([
    [],
    true,
  ]);
  expect(roadAt(-70, 180).kind).not.toBe('trunk');
});

test('a street is deleted between its junctions, a junction moved, a street started and another slid', async () => {
  const { roadAt, armsAt, unapplied } = await edited([
    { kind: 'delete', at: [70, 92] },
    { kind: 'move', from: [-133, -92], to: [-110, -70] },
    { kind: 'start', at: [200, -130], heading: 1.3 },
    { kind: 'slide', from: [-270, 230], to: [-235, 230] },
  ]);
  expect(unapplied).toEqual([]);
  expect([roadAt(70, 90), armsAt(0, 90), armsAt(135, 90)]).toEqual([undefined, 3, 3]);
  expect([armsAt(-135, -90), armsAt(-110, -70)]).toEqual([undefined, 4]);
  expect([armsAt(200, -90), armsAt(200, -180), metresOf(roadAt(200, -130))]).toEqual([3, 3, 90]);
  expect([roadAt(-270, 230), armsAt(-235, 180), armsAt(-235, 270)]).toEqual([undefined, 3, 3]);
});

test('an edit works on what earlier ones left, and one that does not apply is listed and changes nothing', async () => {
  const paint = [{ kind: 'water', points: [[1500, 0]], radius: 200 }];
  const good = [
    { kind: 'start', at: [200, -130], heading: 1.5 },
    { kind: 'delete', at: [200, -130] },
  ];
  const bad = [
    { kind: 'delete', at: [200, -130] },
    { kind: 'move', from: [70, 45], to: [80, 45] },
    { kind: 'move', from: [0, 0], to: [0, 110] },
    { kind: 'slide', from: [0, 45], to: [0, 135] },
    {
      kind: 'draw',
      points: [
        [300, 45],
        [1500, 45],
      ],
    },
  ];
  const [before, after] = [
    await edited(good, { ...GRID, paint }),
    await edited([...good, ...bad.slice(0, -1)], { ...GRID, paint }),
  ];
  expect([before.roadAt(200, -130), after.roads]).toEqual([undefined, before.roads]);
  const world = await designed({ ...GRID, paint, edits: [...good, ...bad] });
  expect(world.unappliedEdits().map(({ index, reason }) => `${index} ${reason}`)).toEqual([
    '2 there is no street within 15 m',
    '3 there is no junction within 15 m',
    '4 its streets would cross others',
    '5 it would lie on another street',
    '6 in part, the road would end in water',
  ]);
  expect(() => world.unappliedEdits([7])).toThrow(/from 0 to 6/);
});

test('a chunk on a long drawn road rests on no more of it than on a short one, and its steps meet on dry land', async () => {
  const cellsUnder = async (start) => {
    const edits = [
      {
        kind: 'draw',
        points: [
          [start, 40],
          [400, 40],
        ],
      },
    ];
    const generator = createGenerator(await resolveRecipe({ seed: 1, flat: true, ...GRID, edits }));
    generator.roads(0, 0);
    return generator.cellsComputed().streets;
  };
  expect(await cellsUnder(-18_800)).toBe(await cellsUnder(-2800));
  const paint = [
    {
      kind: 'water',
      points: [
        [0, -2000],
        [0, 2000],
      ],
      radius: 70,
    },
  ];
  const { unapplied } = await edited(
    [
      {
        kind: 'draw',
        points: [
          [-600, 45],
          [600, 45],
        ],
      },
    ],
    { ...GRID, paint },
  );
  expect(unapplied).toEqual([]);
});
