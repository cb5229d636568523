import type { Chunk } from '../../../engine/core/chunk/chunk.js';
import { paintTile } from '../paint/paint-tile.js';
import type { Baked } from './baker.js';
import { BITMAP_PIXELS } from './grid.js';
import { receive, type BakeMessage } from './mirror.js';

// `willReadFrequently` keeps the canvas off the GPU: painting does not queue behind the game's frames, and the
// bitmaps outlive a lost context. Whatever throws here reaches the baker as an error event.
const canvas = new OffscreenCanvas(BITMAP_PIXELS, BITMAP_PIXELS);
const pen = canvas.getContext('2d', { willReadFrequently: true })!;
const held: Chunk[] = [];

/** Tiles go back in the order in which they were asked for. */
let sent = Promise.resolve();

self.onmessage = ({ data }: MessageEvent<BakeMessage>) => {
  const job = receive(data, held);
  if (!job) return;
  const start = performance.now();
  const spots = paintTile(pen, job);
  // A copy: after `transferToImageBitmap`, Chromium without a GPU makes the next stroke wait for the page's thread.
  const copy = createImageBitmap(canvas);
  const ms = performance.now() - start;
  sent = Promise.all([copy, sent])
    .then(([source]) => self.postMessage({ source, spots, ms } satisfies Baked, { transfer: [source] }))
    .catch(reportError);
};
