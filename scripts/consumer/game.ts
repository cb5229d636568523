// A game's use of the installed package. It starts each kind of worker, and reports in the page what they did.
import { ChunkManager, createWorld, encodeChunk, exportArea } from 'everstreet';
import { CityView } from 'everstreet/phaser';
import Phaser from 'phaser';

const world = await createWorld({ seed: 'harbour', flat: true, styles: ['seaside'] });

async function stream(chunks: ChunkManager) {
  chunks.setFocus('player', { x: 9, y: 9, radius: 0 });
  await chunks.ready('player');
  const loaded = chunks.stats().chunks.filter(({ state }) => state === 'loaded');
  const isTrue = `${encodeChunk(chunks.get(0, 0)!)}` === `${encodeChunk(world.chunk(0, 0))}`;
  return { sources: [...new Set(loaded.map(({ source }) => source))], isTrue };
}

async function draw() {
  const { scene, view } = await new Promise<{ scene: Phaser.Scene; view: CityView }>((resolve) => {
    function create(this: Phaser.Scene) {
      resolve({ scene: this, view: new CityView(this, world) });
    }
    new Phaser.Game({ type: Phaser.CANVAS, width: 64, height: 64, banner: false, scene: { create } });
  });
  const builtIn = await stream(view.chunks);
  while (view.stats().pending > 0) await new Promise(requestAnimationFrame);
  const bakesInWorker = view.stats().inWorker;
  scene.game.destroy(true);
  return { builtIn, bakesInWorker };
}

async function svg(workers: number) {
  const pieces = [];
  for await (const bytes of exportArea(world, { area: [0, 0, 200, 200], format: 'svg', workers })) pieces.push(bytes);
  return new Blob(pieces).text();
}

const createWorker = () => new Worker(new URL('./own-worker.ts', import.meta.url), { type: 'module' });
document.querySelector('output')!.textContent = JSON.stringify({
  ...(await draw()),
  ownWorker: await stream(new ChunkManager(world, { createWorker, workers: 1, cache: false })),
  exportsInWorker: (await svg(1)) === (await svg(0)),
});
