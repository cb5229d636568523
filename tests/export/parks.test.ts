import { chunkBlocks, createWorld } from 'everstreet';
import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { encloses, middleOf } from '../../src/engine/core/geometry/convex.js';
import { clipLine } from '../../src/engine/core/geometry/clip.js';
import { bytesOf } from './support.js';

const grown = await createWorld({ seed: 'parks', flat: true, styles: ['downtown'] });
const chunks = new Map([0, 1].flatMap((y) => [0, 1].map((x) => [`${x},${y}`, grown.chunk(x, y)])));
const world = { ...grown, chunk: (x, y) => chunks.get(`${x},${y}`) };
const blocks = new Map([...chunks.values()].flatMap(chunkBlocks).map((block) => [block.id, block]));
const parks = [...blocks.values()].filter(({ kind }) => kind === 'park');
const inner = parks.find(({ outline }) => outline.every((at) => at > 100 && at < 900));
const { x, y } = middleOf(inner.outline);

async function colourInMiddle(from) {
  const { data } = decode(await bytesOf(from, { format: 'png', area: [x, y, x + 1, y + 1] }));
  return Buffer.from(data.subarray(0, 3)).toString('hex');
}

it.each([
  ['the whole area', [0, 0, 1024, 1024]],
  ['the north-west of one', [0, 0, x, y]],
  ['the south-east of one', [x, y, 1024, 1024]],
  ['the middle of one', [x, y, x + 1, y + 1]],
])('writes each small park that reaches into %s, once', async (_, area) => {
  const reaching = parks.filter(
    ({ outline }) =>
      clipLine([...outline, ...outline.slice(0, 2)], area).length > 0 || encloses(outline, area[0], area[1]),
  );
  expect(reaching).toContain(inner);
  const { features } = JSON.parse(await bytesOf(world, { format: 'geojson', area }));
  const written = features.filter(({ properties }) => properties.leisure === 'park');
  expect(written.map(({ id }) => id).sort()).toEqual(reaching.map(({ id }) => id).sort());
  expect(`${await bytesOf(world, { format: 'svg', area })}`.match(/class="park"/g)).toHaveLength(reaching.length);
});

it('paints a small park green', async () => expect(await colourInMiddle(world)).toBe('cfe9b8'));

it('draws a pond over the park that it lies in', async () => {
  function overview(...request) {
    const { land, ...rest } = grown.overview(...request);
    return { ...rest, land: { ...land, shore: land.shore.map(() => -10) } };
  }
  const flooded = { ...world, overview };
  expect(await colourInMiddle(flooded)).toBe('9cc6e4');
  const svg = `${await bytesOf(flooded, { format: 'svg', area: [x, y, x + 1, y + 1] })}`;
  expect(svg).toMatch(/<defs><g id="water-0">\n<path class="water"[^]*class="park"[^]*<use xlink:href="#water-0"/);
});
