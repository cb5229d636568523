import type { Chunk } from '../../../engine/chunk/chunk.js';
import { paintTile } from '../paint/paint-tile.js';
import type { Baked } from './baker.js';
import { BITMAP_PIXELS } from './grid.js';
import { receive, type BakeMessage } from './mirror.js';

// `willReadFrequently` keeps the canvas off the GPU: painting does not queue behind the game's frames, and the
// bitmaps outlive a lost context. Whatever throws here reaches the baker as an error event.
const canvas = new OffscreenCanvas(BITMAP_PIXELS, BITMAP_PIXELS);
const pen = canvas.getContext('2d', { willReadFrequently: true })!;
const held: Chunk[] = [];

self.onmessage = ({ data }: MessageEvent<BakeMessage>) => {
  const job = receive(data, held);
  if (!job) return;
  const start = performance.now();
  const spots = paintTile(pen, job);
  const source = canvas.transferToImageBitmap();
  const baked: Baked = { source, spots, ms: performance.now() - start };
  self.postMessage(baked, { transfer: [source] });
};
