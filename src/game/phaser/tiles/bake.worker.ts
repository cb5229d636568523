import type { Chunk } from '../../../engine/core/chunk/chunk.js';
import { begin } from '../../../world/workers/liveness.js';
import { paintTile } from '../paint/paint-tile.js';
import { BITMAP_PIXELS } from '../paint/tile-grid.js';
import type { Baked } from './baker.js';
import { receive, type BakeMessage } from './mirror.js';

// `willReadFrequently` keeps the canvas off the GPU: painting does not queue behind the game's frames, and the
// bitmaps outlive a lost context. Whatever throws here reaches the baker as an error event.
const canvas = new OffscreenCanvas(BITMAP_PIXELS, BITMAP_PIXELS);
const pen = canvas.getContext('2d', { willReadFrequently: true })!;
const held: Chunk[] = [];

/**
 * WebKitGTK cannot upload to WebGL what `createImageBitmap` makes in a worker, and shows black. Only Chromium, which alone
 * has `userAgentData`, gets such a copy: without a GPU, a transfer makes its next stroke wait for the page's thread.
 */
const takeBitmap = () => ('userAgentData' in navigator ? createImageBitmap(canvas) : canvas.transferToImageBitmap());

/** Tiles go back in the order in which they were asked for. */
let sent = Promise.resolve();

self.onmessage = ({ data }: MessageEvent<BakeMessage>) => {
  const job = receive(data, held);
  if (!job) return;
  self.postMessage(begin());
  const start = performance.now();
  const spots = paintTile(pen, job);
  const bitmap = takeBitmap();
  const ms = performance.now() - start;
  sent = Promise.all([bitmap, sent])
    .then(([source]) => self.postMessage({ source, spots, ms } satisfies Baked, { transfer: [source] }))
    .catch(reportError);
};
