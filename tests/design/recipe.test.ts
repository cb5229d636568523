import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { designText, parseDesign, readText } from '../../src/game/designer/model/design-file.js';
import { draftOf, withStyle } from '../../src/game/designer/model/design.js';
import { marksIn } from '../../src/game/designer/model/marks.js';
import { LISTS } from '../../src/game/designer/model/tools.js';
import { chunkRoads, createWorld, describeStyle, InputError } from '../../src/index.js';
import { boxAround, designed, everyMark } from './support.js';

const line = [
  [0, 0],
  [500, 0],
];

const many = (count, make) => Array.from({ length: count }, (_, k) => make(k));

test('marks that crowd one place are refused by name, but not when they lie apart, nor by generator 2', async () => {
  const kinds = {
    areas: (x) => ({ points: boxAround(x, 0, 100), heading: 1 }),
    guidelines: (x) => ({ points: boxAround(x, 0, 100) }),
    'tensor.elements': (x) => ({ kind: 'radial', at: [x, 0], radius: 300 }),
    'tensor.edits': (x) => ({ kind: 'move', from: [x, 0], to: [x, 50] }),
    'tensor.diagonals': (x) => ({ from: [x, 0], to: [x, 900] }),
  };
  for (const [field, make] of Object.entries(kinds)) {
    const spaced = (metres) =>
      field.split('.').reduceRight(
        (inner, key) => ({ [key]: inner }),
        many(100, (k) => make(5000 + k * metres)),
      );
    await expect(designed(spaced(10))).rejects.toThrow(new RegExp(`${field} has more than \\d+ marks`));
    await designed(spaced(500));
    await designed({ ...spaced(10), generator: 2 });
  }
  const brush = (radius) => ({
    tensor: { elements: [{ kind: 'brush', points: many(1000, (k) => [20 * k, 0]), radius }] },
  });
  await expect(designed(brush(9000))).rejects.toThrow(/tensor.elements has more than \d+ points/);
  await designed(brush(500));
});

test.each([
  [{ paint: [{ kind: 'lava', points: [[0, 0]], radius: 50 }] }, /paint\[0\]\.kind must be/],
  [{ paint: [{ kind: 'water', points: [], radius: 50 }] }, /paint\[0\]\.points must hold at least 1 point/],
  [{ paint: [{ kind: 'density', points: line, radius: 50, amount: 2 }] }, /amount must be a number from 0 to 1/],
  [{ areas: [{ points: line }] }, /areas\[0\]\.points must hold at least 3/],
  [
    { areas: [{ points: boxAround(0, 0, 9), style: 7 }] },
    /areas\[0\]\.style is 7, but the styles are numbered from 0 to 3/,
  ],
  [
    { areas: [{ points: boxAround(0, 0, 9), interpolation: { style: 1, weight: 0.5 } }] },
    /areas\[0\]\.style is missing/,
  ],
  [{ copies: [{ at: [0, 0], source: [-5, 0] }] }, /copies\[0\]\.source lies outside its example/],
  [{ maps: [{ at: [0, NaN] }] }, /maps\[0\]\.at\[1\] must be a number/],
  [
    {
      guidelines: [
        {
          points: line,
          source: {
            points: [
              [5, 5],
              [5, 5],
            ],
          },
        },
      ],
    },
    /guidelines\[0\] has a source, so both lines/,
  ],
  [{ districtStyles: [4] }, /districtStyles holds 4/],
  [
    {
      edits: [
        {
          kind: 'draw',
          points: [
            [0, 0],
            [0, 0],
          ],
        },
      ],
    },
    /edits\[0\]\.points must make a line from 10 m/,
  ],
  [{ edits: [{ kind: 'draw', points: line, road: 'motorway' }] }, /edits\[0\]\.road must be/],
  [{ edits: [{ kind: 'move', from: [0, 0], to: [500, 0] }] }, /edits\[0\] must have its to within 120 m/],
])('%j is refused by name', async (fields, message) => {
  const error = await designed(fields).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('a design comes back whole from its file, in any Unicode encoding, and a tool owns each of its marks', async () => {
  const name = '</script> "Ørsted" 港';
  const moreSettlements = [{ name, x: 0, y: 0, population: 900 }];
  const { design, world } = await draftOf({ seed: name, flat: true, ...everyMark(0, 0), moreSettlements });
  const text = designText(design);
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  for (const bytes of [text, `\ufeff${text.replaceAll('\n', '\r\n')}`, utf16, Buffer.from(utf16).swap16()]) {
    const again = await draftOf(parseDesign(await readText(new Blob([bytes]))));
    expect([again.design, again.world.key]).toEqual([design, world.key]);
  }
  expect(LISTS.flatMap((list) => marksIn(design, list))).toHaveLength(15);
  await expect(readText(new Blob([new Uint8Array([0x7b, 0xe9, 0x7d])]))).rejects.toThrow(/not text in UTF-8/);
  expect(() => parseDesign(text.slice(0, 99))).toThrow(/not JSON/);
});

test('a style that is added for a mark changes no chunk', async () => {
  const { design, world } = await draftOf({ seed: 'added', styles: ['seaside', 'downtown'] });
  const added = (await draftOf(withStyle(design, 'hillside'))).world;
  expect(added.key).not.toBe(world.key);
  expect(added.chunkKey(0, 0)).toBe(world.chunkKey(0, 0));
  expect(added.roads(0, 0)).toEqual(world.roads(0, 0));
});

// These files are as users have stored them. Never change one: add a folder for a new version.
const SAVED = new URL('../fixtures/saved/', import.meta.url);
const savedFiles = readdirSync(SAVED, { recursive: true }).filter((path) => path.endsWith('.json'));

test.each(savedFiles)('the stored %s opens whole', async (path) => {
  const stored = JSON.parse(readFileSync(new URL(path, SAVED), 'utf8'));
  const isStyle = path.endsWith('.style.json');
  const world = await createWorld(isStyle ? { seed: 1, flat: true, styles: [stored] } : stored);
  if (isStyle) expect(describeStyle(stored).roads).toHaveLength(stored.roads.from.length);
  const { styles = [stored], ...fields } = isStyle ? {} : stored;
  expect(world.recipe).toMatchObject(fields);
  styles.forEach((style, i) =>
    expect(world.recipe.styles[i]).toMatchObject(typeof style === 'string' ? { name: style } : style),
  );
  const { x, y } = world.nearestSettlement(0, 0);
  expect(chunkRoads(world.chunk(Math.floor(x / 512), Math.floor(y / 512))).length).toBeGreaterThan(0);
});
