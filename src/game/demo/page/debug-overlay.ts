import type { ChunkStats } from 'everstreet';
import type { CityView } from 'everstreet/phaser';
import { byId, setText } from '../basics/dom.js';
import type { DriveScene } from '../scene/drive-scene.js';

type ChunkStatus = ChunkStats['chunks'][number];

/** Milliseconds between readings: slow enough to read, and not to disturb what they measure. */
const READING_MS = 250;
/** CSS pixels. A smaller chunk has no room for its label. */
const SMALLEST_LABELLED = 180;
/** CSS pixels. Borders closer than this would hide the map. */
const SMALLEST_DRAWN = 12;
const LABEL_HEIGHT = 18;
const BORDER = '#20262f50';
/** By state, and for a loaded chunk by where it came from. */
const COLOURS: Record<string, string> = {
  reading: '#8e5bd6',
  queued: '#6b7480',
  generating: '#e8890c',
  deferred: '#8a5a3c',
  failed: '#d92d20',
  cache: '#1668dc',
  worker: '#12805c',
  main: '#0e8a9c',
};

const ms = (value: number) => `${value.toFixed(1)} ms`;

/** Chunk borders and states over the city, and figures beside it. */
export class DebugOverlay {
  private readonly grid = byId<HTMLCanvasElement>('debug-grid');
  private readonly figures = byId('debug-figures');
  private chunks: ChunkStatus[] = [];
  private readAt = -Infinity;

  constructor(private readonly scene: DriveScene) {}

  set visible(visible: boolean) {
    this.grid.hidden = this.figures.hidden = !visible;
  }

  update(): void {
    const { city } = this.scene;
    if (this.grid.hidden || !city) return;
    if (performance.now() - this.readAt > READING_MS) {
      this.readAt = performance.now();
      const stats = city.chunks.stats();
      this.chunks = stats.chunks;
      setText(this.figures, this.describe(city, stats));
    }
    this.drawChunks(city.chunks.world.chunkSize);
  }

  private describe(city: CityView, chunks: ChunkStats): string {
    const { car, game } = this.scene;
    const tiles = city.stats();
    const rows = {
      car: `${car.x.toFixed(0)}, ${car.y.toFixed(0)} m`,
      frames: `${game.loop.actualFps.toFixed(0)} a second, ${'gl' in game.renderer ? 'WebGL' : 'Canvas'}`,
      chunks: `${chunks.loaded} loaded, ${chunks.pending} pending, ${(chunks.bytes / 2 ** 20).toFixed(1)} MiB`,
      generated: `${chunks.generated}, ${ms(chunks.generateMs)} each, workers: ${chunks.workers}`,
      'cache hits': `${chunks.cacheHits}, ${ms(chunks.cacheMs)} each, ${chunks.cacheMisses} misses`,
      'cache writes': `${chunks.cacheWrites}, ${chunks.cacheWritesPending} pending`,
      tiles: `${tiles.tiles} held, ${tiles.pending} pending`,
      baking: `${ms(tiles.bakeMs)} each, ${tiles.inWorker ? 'in a worker' : 'on the main thread'}`,
      'view update': ms(tiles.updateMs),
      'worker fault': chunks.workerFault,
      'cache fault': chunks.cacheFault,
    };
    return Object.entries(rows)
      .flatMap(([name, value]) => (value ? [name.padEnd(14) + value] : []))
      .join('\n');
  }

  private drawChunks(chunkSize: number): void {
    const { viewpoint, scale } = this.scene;
    const { width, height } = viewpoint.size;
    if (this.grid.width !== scale.width || this.grid.height !== scale.height)
      Object.assign(this.grid, { width: scale.width, height: scale.height });
    const pen = this.grid.getContext('2d')!;
    pen.setTransform(scale.width / width, 0, 0, scale.height / height, 0, 0);
    pen.clearRect(0, 0, width, height);
    pen.font = '11px monospace';

    const side = chunkSize * viewpoint.zoom;
    if (side < SMALLEST_DRAWN) return;
    pen.fillStyle = BORDER;
    const first = (pixels: number, metres: number) => (pixels / 2 - metres * viewpoint.zoom) % side;
    for (let x = first(width, viewpoint.x); x < width; x += side) pen.fillRect(x - 0.5, 0, 1, height);
    for (let y = first(height, viewpoint.y); y < height; y += side) pen.fillRect(0, y - 0.5, width, 1);

    for (const chunk of this.chunks) {
      const left = width / 2 + (chunk.x * chunkSize - viewpoint.x) * viewpoint.zoom;
      const top = height / 2 + (chunk.y * chunkSize - viewpoint.y) * viewpoint.zoom;
      if (left > width || top > height || left + side < 0 || top + side < 0) continue;
      const state = chunk.source ?? chunk.state;
      pen.strokeStyle = pen.fillStyle = COLOURS[state];
      pen.strokeRect(left + 0.5, top + 0.5, side - 1, side - 1);
      if (side >= SMALLEST_LABELLED) {
        // The label stays in view while any of its chunk is, at the bottom since the panels take the top.
        const label = `${chunk.x},${chunk.y} ${state}${chunk.ms === undefined ? '' : ` ${chunk.ms.toFixed(0)} ms`}`;
        const room = pen.measureText(label).width + 10;
        const x = Math.min(Math.max(left, 0), left + side - room);
        const y = Math.max(Math.min(top + side, height), top + LABEL_HEIGHT);
        pen.fillRect(x, y - LABEL_HEIGHT, room, LABEL_HEIGHT);
        pen.fillStyle = '#ffffff';
        pen.fillText(label, x + 5, y - 5);
      }
      if (chunk.state === 'loaded') continue;
      pen.fillStyle = `${COLOURS[state]}40`;
      pen.fillRect(left, top, side, side);
    }
  }
}
