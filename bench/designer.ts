// npm run bench:designer. Times changes to the default world in the built demo, from the change to the picture.
import { tileMetres } from '../src/game/phaser/paint/tile-grid.js';
import { startBuiltDemo } from '../tests/browser/browser.js';

const ROUNDS = 5;
const ZOOM = 1.5;
const CHANGES: Record<string, (x: number) => [list: string, mark: object]> = {
  'a drawn road': (x) => [
    'edits',
    {
      kind: 'draw',
      points: [
        [x, 40],
        [x + 120, 200],
      ],
    },
  ],
  'a park': (x) => ['paint', { kind: 'park', points: [[x, 120]], radius: 60 }],
  'an area': (x) => [
    'areas',
    {
      points: [
        [x, 0],
        [x + 300, 0],
        [x, 300],
      ],
      style: 2,
    },
  ],
  'a pond': (x) => ['paint', { kind: 'water', points: [[x, 250]], radius: 40 }],
};

/** Runs in the page. */
const TIME_CHANGE = `async ([list, mark]) => {
  const { pyramid } = demo.scene.city.tiles;
  const { level } = pyramid.last;
  const [x, y] = mark.points[0].map((metres) => Math.floor(metres / (${tileMetres(0)} * 2 ** level)));
  const isPainted = () => demo.scene.city.world === demo.scene.city.chunks.world && pyramid.isCurrent({ level, x, y });
  const frame = () => new Promise(requestAnimationFrame);
  const start = performance.now();
  await demo.designer.bench.change((design) => ({ ...design, [list]: [mark] }));
  do await frame(); while (!isPainted());
  const first = performance.now() - start;
  while (demo.scene.city.stats().pending) await frame();
  return [first, performance.now() - start];
}`;

const site = await startBuiltDemo();
try {
  const context = await site.browser.newContext({ viewport: { width: 1280, height: 720 } });
  const { page, errors } = await site.open(`?design=edit&x=256&y=256&zoom=${ZOOM}`, context);
  for (const [name, make] of Object.entries(CHANGES)) {
    const times: number[][] = [];
    for (let round = 0; round < ROUNDS; round++) {
      await page.waitForSelector('#game[aria-busy=false]', { timeout: 120_000 });
      times.push(await page.evaluate(`(${TIME_CHANGE})(${JSON.stringify(make(100 + 30 * round))})`));
    }
    const [first, whole] = [0, 1].map(
      (i) => times.map((time) => Math.round(time[i])).sort((a, b) => a - b)[ROUNDS >> 1],
    );
    console.log(`${name}: painted where it starts after ${first} ms, the whole view after ${whole} ms`);
  }
  if (errors.length) throw new Error(`The demo reported: ${errors.join('; ')}`);
} finally {
  await site.close();
}
