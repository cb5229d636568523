import { expect, it } from 'vitest';
import { diagnose } from '../../src/game/designer/checks/diagnose.js';
import { benchOf, PLAIN } from './support.js';

const PLAZA = { source: [732, 1704] };
const lineAt = (x) => [
  [x, 0],
  [x + 300, 200],
];
const triangleAt = (x) => [...lineAt(x), [x, 400]];

it('finds the road that a plaza cannot be laid across, and a place where it can', async () => {
  const settlements = [-4000, 0, 4000].map((x) => ({ name: `At ${x}`, x, y: 0, population: x ? 500 : 30_000 }));
  const { bench, add, move } = await benchOf({ ...PLAIN, styles: ['downtown'], preset: 'region', settlements });
  // A road through its middle would cut little of the ring. This one runs along its side.
  const plaza = await add('Plaza', [[0, 70]], PLAZA);
  const { reason, betterPlace } = await diagnose(bench.draft, plaza);
  expect(reason).toMatch('a road between settlements is in the way');
  await move(plaza, [betterPlace]);
  expect(await diagnose(bench.draft, bench.markOf(plaza.id))).toBeUndefined();
});

/** A town at 0, 0, open country at 9 km east, and a lake at 9 km west. */
const [TOWN, COUNTRY, LAKE] = [0, 9000, -9000];
const REGION = {
  ...PLAIN,
  styles: ['downtown', 'superblocks'],
  districtStyles: [0],
  preset: 'region',
  settlements: [{ name: 'Only', x: 0, y: 0, population: 20_000 }],
  paint: [{ kind: 'water', points: [[LAKE, 0]], radius: 2000 }],
};

it.each([
  ['Radial', 'growth', [[COUNTRY, 0]], {}, undefined],
  ['Tile', 'growth', [[COUNTRY, 0]], PLAZA, undefined],
  ['Plaza', 'tensor', [[TOWN, 0]], PLAZA, undefined],
  ['Area', 'growth', triangleAt(TOWN), { style: 1 }, undefined],
  ['Diagonal', 'tensor', lineAt(TOWN), {}, undefined],
  ['Park', 'growth', [[COUNTRY, 0]], {}, undefined],
  ['Radial', 'growth', [[LAKE, 0]], {}, 'in water'],
  ['Mountain', 'growth', [[LAKE, 0]], {}, 'in water'],
  ['Water', 'growth', [[LAKE, 0]], {}, 'water there already'],
  ['Settlement', 'growth', [[LAKE, 0]], {}, 'nearest dry land'],
  ['Area', 'growth', triangleAt(COUNTRY), { style: 1 }, 'open country'],
  ['Area', 'tensor', triangleAt(TOWN), {}, 'overrules nothing'],
  ['Area', 'tensor', triangleAt(TOWN), { style: 1 }, 'tensor streets take no style'],
  ['Brush', 'tiles', lineAt(TOWN), {}, 'only streets of the tensor method'],
  ['Guideline', 'tensor', lineAt(TOWN), {}, 'only streets of the growth method'],
  ['Plaza', 'growth', [[TOWN, 0]], { ...PLAZA, style: 1 }, 'no ringed plaza'],
  ['Avoid', 'growth', triangleAt(COUNTRY), {}, 'no road between settlements'],
])('%s under %s at %j works, or says why not', async (tool, method, places, fields, words) => {
  const { bench, add } = await benchOf({ ...REGION, method });
  const mark = await add(tool, places, fields);
  expect((await diagnose(bench.draft, mark))?.reason).toEqual(words && expect.stringContaining(words));
  if (!words && tool !== 'Park')
    expect(bench.draft.world.roads(Math.floor(places[0][0] / 512), 0).length).toBeGreaterThan(10);
});
