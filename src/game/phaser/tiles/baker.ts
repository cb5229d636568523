import { isBegun, LivenessCheck, MOST_WORK_MS, type Begun } from '../../../world/workers/liveness.js';
import type { Spot } from '../paint/label-spots.js';
import { paintTile, type TileJob } from '../paint/paint-tile.js';
import { BITMAP_PIXELS, tileKey, type TileAddress } from '../paint/tile-grid.js';
import { Mirror, type BakeMessage } from './mirror.js';

/** Jobs in the worker at once: enough to keep it busy, few enough that none needs cancelling. */
const WORKER_JOBS = 4;
/** Messages posted in one task. Copying the 36 chunks of a wide tile at once would cost a frame. */
const MOST_POSTED = 6;

export type TileSource = ImageBitmap | HTMLCanvasElement;

export interface Baked {
  source: TileSource;
  spots: Spot[];
  ms: number;
}

export function freeSource(source: TileSource): void {
  if ('close' in source) source.close();
  else source.width = 0;
}

/** Paints tiles in a worker, in the order given. If there is none, or it fails, it paints them here, one a task. */
export class Baker {
  /** True while the worker's script is still being fetched, too. Jobs wait for it. */
  inWorker = typeof OffscreenCanvas !== 'undefined';
  private worker?: Worker;
  private jobs: TileJob[] = [];
  private readonly mirror = new Mirror();
  private outbox: BakeMessage[] = [];
  /** One for each job that the worker has begun. It may begin the next before it hands a tile over. */
  private readonly begun: Begun[] = [];
  /** The wait for the first job: in the worker, or here. */
  private liveness?: LivenessCheck;
  private turn?: ReturnType<typeof setTimeout>;

  constructor(private readonly done: (job: TileJob, baked: Baked) => void) {
    // It fails if the script cannot be fetched, or the page's policy forbids workers.
    if (this.inWorker) this.startWorker().catch(() => this.dropWorker());
  }

  /** Its script is fetched apart, so that the page need not wait for it. */
  private async startWorker(): Promise<void> {
    const { default: BakeWorker } = await import('./bake.worker.js?worker&inline');
    if (!this.inWorker) return;
    this.worker = new BakeWorker({ name: 'everstreet-tiles' });
    this.worker.onmessage = ({ data }: MessageEvent<Baked | Begun>) => {
      if (!isBegun(data)) return this.finish(data);
      this.begun.push(data);
      this.liveness?.hear(data);
    };
    this.worker.onerror = this.worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      this.dropWorker();
    };
    this.post();
    this.awaitNext();
  }

  get hasRoom(): boolean {
    return this.jobs.length < (this.inWorker ? WORKER_JOBS : 1);
  }

  isBaking(address: TileAddress): boolean {
    return this.jobs.some(({ tile }) => tileKey(tile) === tileKey(address));
  }

  bake(job: TileJob): void {
    const isPosting = this.outbox.length > 0;
    if (this.inWorker) this.outbox.push(...this.mirror.messagesFor(job));
    if (!isPosting) this.post();
    if (this.jobs.push(job) === 1) this.awaitNext();
  }

  dispose(): void {
    this.jobs = [];
    this.dropWorker();
  }

  private post(): void {
    if (!this.worker) return;
    for (const message of this.outbox.splice(0, MOST_POSTED)) this.worker.postMessage(message);
    if (this.outbox.length) setTimeout(() => this.post());
  }

  private finish(baked: Baked): void {
    const job = this.jobs.shift()!;
    this.begun.shift();
    this.awaitNext();
    this.done(job, baked);
  }

  private awaitNext(): void {
    this.liveness?.stop();
    clearTimeout(this.turn);
    if (this.jobs.length === 0) return;
    if (!this.inWorker) return void (this.turn = setTimeout(() => this.finish(bakeHere(this.jobs[0]))));
    if (!this.worker) return;
    this.liveness = new LivenessCheck({
      onSilent: () => this.dropWorker(),
      onWorking: (ms) => ms >= MOST_WORK_MS && this.dropWorker(),
    });
    if (this.begun.length > 0) this.liveness.hear(this.begun[0]);
  }

  private dropWorker(): void {
    if (this.worker) {
      this.worker.onmessage = this.worker.onmessageerror = null;
      this.worker.terminate();
      this.worker = undefined;
    }
    this.inWorker = false;
    this.outbox = [];
    this.awaitNext();
  }
}

function bakeHere(job: TileJob): Baked {
  const start = performance.now();
  const source = document.createElement('canvas');
  source.width = source.height = BITMAP_PIXELS;
  const spots = paintTile(source.getContext('2d', { willReadFrequently: true })!, job);
  return { source, spots, ms: performance.now() - start };
}
