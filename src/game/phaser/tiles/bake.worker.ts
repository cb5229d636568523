import { paintTile, type TileJob } from '../paint/paint-tile.js';
import type { Baked } from './baker.js';
import { BITMAP_PIXELS } from './grid.js';

// `willReadFrequently` keeps the canvas off the GPU: painting does not queue behind the game's frames, and the
// bitmaps outlive a lost context. Whatever throws here reaches the baker as an error event.
const canvas = new OffscreenCanvas(BITMAP_PIXELS, BITMAP_PIXELS);
const pen = canvas.getContext('2d', { willReadFrequently: true })!;

self.onmessage = ({ data: job }: MessageEvent<TileJob>) => {
  const start = performance.now();
  paintTile(pen, job);
  const source = canvas.transferToImageBitmap();
  const baked: Baked = { source, ms: performance.now() - start };
  self.postMessage(baked, { transfer: [source] });
};
