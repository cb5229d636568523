// An endless map on a plain canvas, with no Phaser. Each chunk is drawn once, into a picture of its own.
import { chunkBuildings, ChunkManager, chunkRoads, chunkTiles, createWorld, SURFACES, type Chunk } from 'everstreet';

const GROUND: Record<string, string> = { water: '#9cc6e4', park: '#cfe9b8', forest: '#c3d9b4', garden: '#e4ecd4' };
const GROUND_TILE = 2;

const chunks = new ChunkManager(await createWorld({ seed: 'harbour', styles: ['patchwork'] }));
const pictures = new Map<Chunk, OffscreenCanvas>();
const canvas = document.querySelector('canvas')!;
const caption = document.querySelector('output')!;
const GROWING = caption.textContent;
/** The world at the canvas's top left corner. A pixel is a metre. */
const corner = { x: 2100, y: 2100 };

function paint(chunk: Chunk): OffscreenCanvas {
  const pen = new OffscreenCanvas(chunk.size, chunk.size).getContext('2d')!;
  const { surface, columns } = chunkTiles(chunk, GROUND_TILE);
  surface.forEach((kind, at) => {
    pen.fillStyle = GROUND[SURFACES[kind]] ?? '#f1ede4';
    pen.fillRect((at % columns) * GROUND_TILE, Math.floor(at / columns) * GROUND_TILE, GROUND_TILE, GROUND_TILE);
  });

  const path = (points: readonly number[]) =>
    new Path2D(`M${points.map((metres, i) => metres - (i % 2 ? chunk.y : chunk.x) * chunk.size).join(' ')}`);
  Object.assign(pen, { fillStyle: '#bfae9c', strokeStyle: '#5b616b', lineCap: 'round', lineJoin: 'round' });
  for (const { footprint } of chunkBuildings(chunk)) pen.fill(path(footprint));
  for (const { points, width } of chunkRoads(chunk)) {
    pen.lineWidth = width;
    pen.stroke(path(points));
  }
  return pen.canvas;
}

function draw() {
  const [width, height] = ([canvas.width, canvas.height] = [innerWidth, innerHeight]);
  chunks.setFocus('view', { x: corner.x + width / 2, y: corner.y + height / 2, radius: Math.hypot(width, height) / 2 });
  for (const [{ x, y, size }, picture] of pictures)
    canvas.getContext('2d')!.drawImage(picture, Math.round(x * size - corner.x), Math.round(y * size - corner.y));
}

chunks.on('load', (chunk) => {
  pictures.set(chunk, paint(chunk));
  draw();
});
chunks.on('unload', (chunk) => pictures.delete(chunk));

function showAddress({ offsetX, offsetY }: PointerEvent) {
  const [x, y] = [corner.x + offsetX, corner.y + offsetY];
  const address = chunks.addressAt(x, y);
  const absence = chunks.surfaceAt(x, y) ? 'No address' : GROWING;
  caption.textContent = address ? `${address.number} ${address.street}, ${address.district}` : absence;
}

/** The last pointer to press, and the point of the world that it holds. */
let grip: { id: number; x: number; y: number } | undefined;
// A finger that taps never moves.
canvas.addEventListener('pointerdown', (event) => {
  grip = { id: event.pointerId, x: corner.x + event.offsetX, y: corner.y + event.offsetY };
  canvas.setPointerCapture(event.pointerId);
  showAddress(event);
});
canvas.addEventListener('pointermove', (event) => {
  if (!event.buttons) return showAddress(event);
  if (event.pointerId !== grip?.id) return;
  [corner.x, corner.y] = [grip.x - event.offsetX, grip.y - event.offsetY];
  draw();
});
addEventListener('resize', draw);
draw();
if ((await chunks.ready()) && caption.textContent === GROWING) caption.textContent = 'Ready';
