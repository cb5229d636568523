// Shows the layer in bus-stops.ts on an endless map. Its rows are made in workers, and arrive on each chunk.
import { chunkBuildings, ChunkManager, chunkRoads, createWorld, type Chunk } from 'everstreet';
import { busStops } from './bus-stops.js';

/** Metres to a pixel. */
const SCALE = 2;
/** Pixels from a stop within which a finger or the pointer picks it. */
const REACH = 24;
/** A stop's marker, in pixels. It points east and lies to the right, so that a pair do not overlap. */
const ARROW = new Path2D('M9 4 L-6 10 L-6 -2 Z');

const recipe = { seed: 'harbour', flat: true, styles: ['patchwork'], layers: { 'bus-stops': { spacing: 180 } } };
const world = await createWorld(recipe, { layers: [busStops] });
const createWorker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
const chunks = new ChunkManager(world, { createWorker });

const shown = new Map<Chunk, { picture: OffscreenCanvas; stops: ReturnType<typeof busStops.rows> }>();
const allStops = () => [...shown.values()].flatMap(({ stops }) => stops);
const canvas = document.querySelector('canvas')!;
const caption = document.querySelector('output')!;
/** The canvas's top left corner, in pixels from the world's origin. */
const corner = { x: 0, y: 0 };

function paint(chunk: Chunk): OffscreenCanvas {
  const pen = new OffscreenCanvas(chunk.size / SCALE, chunk.size / SCALE).getContext('2d')!;
  const path = (points: readonly number[]) =>
    new Path2D(`M${points.map((metres, i) => metres - (i % 2 ? chunk.y : chunk.x) * chunk.size).join(' ')}`);
  pen.scale(1 / SCALE, 1 / SCALE);
  pen.fillStyle = '#f1ede4';
  pen.fillRect(0, 0, chunk.size, chunk.size);
  Object.assign(pen, { fillStyle: '#ddd3c6', strokeStyle: '#8d939c', lineCap: 'round', lineJoin: 'round' });
  for (const { footprint } of chunkBuildings(chunk)) pen.fill(path(footprint));
  for (const { points, width } of chunkRoads(chunk)) {
    pen.lineWidth = width;
    pen.stroke(path(points));
  }
  return pen.canvas;
}

function draw() {
  const [width, height] = ([canvas.width, canvas.height] = [innerWidth, innerHeight]);
  const [x, y] = [(corner.x + width / 2) * SCALE, (corner.y + height / 2) * SCALE];
  chunks.setFocus('view', { x, y, radius: (Math.hypot(width, height) / 2) * SCALE });
  const pen = Object.assign(canvas.getContext('2d')!, { fillStyle: '#d6281e', strokeStyle: 'white', lineWidth: 3 });
  pen.translate(-Math.round(corner.x), -Math.round(corner.y));
  for (const [{ x, y, size }, { picture }] of shown) pen.drawImage(picture, (x * size) / SCALE, (y * size) / SCALE);
  for (const { x, y, heading } of allStops()) {
    pen.save();
    pen.translate(x / SCALE, y / SCALE);
    pen.rotate(heading);
    pen.stroke(ARROW);
    pen.fill(ARROW);
    pen.restore();
  }
}

chunks.on('load', (chunk) => {
  shown.set(chunk, { picture: paint(chunk), stops: busStops.rows(chunk) });
  draw();
});
chunks.on('unload', (chunk) => shown.delete(chunk));

function nameStop({ offsetX, offsetY }: PointerEvent) {
  const pixelsTo = ({ x, y }: { x: number; y: number }) =>
    Math.hypot(x / SCALE - corner.x - offsetX, y / SCALE - corner.y - offsetY);
  const [nearest] = allStops().sort((a, b) => pixelsTo(a) - pixelsTo(b));
  if (nearest) caption.textContent = pixelsTo(nearest) < REACH ? `Bus stop: ${nearest.street}` : 'No stop here';
}

/** The last pointer to press, and the point of the map that it holds. */
let grip: { id: number; x: number; y: number } | undefined;
canvas.addEventListener('pointerdown', (event) => {
  grip = { id: event.pointerId, x: corner.x + event.offsetX, y: corner.y + event.offsetY };
  canvas.setPointerCapture(event.pointerId);
  nameStop(event);
});
canvas.addEventListener('pointermove', (event) => {
  if (!event.buttons) return nameStop(event);
  if (event.pointerId !== grip?.id) return;
  [corner.x, corner.y] = [grip.x - event.offsetX, grip.y - event.offsetY];
  draw();
});
addEventListener('resize', draw);
const growing = caption.textContent;
draw();
if ((await chunks.ready()) && caption.textContent === growing) caption.textContent = 'Ready';
