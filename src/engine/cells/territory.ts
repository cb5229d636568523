import { Raster } from '../geometry/raster.js';
import { noise } from '../random.js';
import { phaseAt, REACH, type Cell } from './cell.js';

/** Metres. Ground is shared out in square plots, on one lattice for the whole world. */
export const PLOT = 60;
/** Metres by which, and over which, the borders between cells wander. */
const WOBBLE = 60;
const WOBBLE_LENGTH = 430;
/** Metres. Roads this close to a later cell's ground are left unfinished, for that cell to join and tidy. */
const SEAM = 150;

const SIDE = 2 * Math.ceil((REACH + PLOT) / PLOT) * PLOT;
const RASTER = new Raster(SIDE, SIDE, PLOT);

/** The plots round a cell: which are its own, and which are its duty to finish. */
export class Territory {
  readonly raster = RASTER;
  /** The cell's own plots. */
  readonly plots: number[] = [];
  private readonly west: number;
  private readonly north: number;
  private readonly nearOwn = new Uint8Array(RASTER.size);
  private readonly nearLater = new Uint8Array(RASTER.size);

  constructor(
    readonly cell: Cell,
    seed: number,
  ) {
    this.west = Math.round(cell.x / PLOT) * PLOT - SIDE / 2;
    this.north = Math.round(cell.y / PLOT) * PLOT - SIDE / 2;
    const phases = new Uint8Array(RASTER.size);
    const own = new Uint8Array(RASTER.size);
    for (let plot = 0; plot < RASTER.size; plot++) {
      const [x, y] = [this.x(plot), this.y(plot)];
      const [u, v] = [x / WOBBLE_LENGTH, y / WOBBLE_LENGTH];
      phases[plot] = phaseAt(x + WOBBLE * noise(seed, u, v), y + WOBBLE * noise(~seed, u, v));
      if (phases[plot] !== cell.phase || !this.reaches(x, y)) continue;
      own[plot] = 1;
      this.plots.push(plot);
    }
    const toOwn = RASTER.distanceTo((plot) => own[plot] === 1);
    const toLater = RASTER.distanceTo((plot) => phases[plot] > cell.phase);
    for (let plot = 0; plot < RASTER.size; plot++) {
      this.nearOwn[plot] = Number(toOwn[plot] <= SEAM);
      this.nearLater[plot] = Number(toLater[plot] <= SEAM);
    }
  }

  /** The plot that holds a point, or -1 far from the cell. */
  plotAt(x: number, y: number): number {
    return RASTER.at(x - this.west, y - this.north);
  }

  x(plot: number): number {
    return this.west + RASTER.x(plot);
  }

  y(plot: number): number {
    return this.north + RASTER.y(plot);
  }

  reaches(x: number, y: number): boolean {
    const [dx, dy] = [x - this.cell.x, y - this.cell.y];
    return dx * dx + dy * dy <= REACH * REACH;
  }

  /** Whether this is the last cell to work at a point. Each point has exactly one such cell. */
  finishes(x: number, y: number): boolean {
    const plot = this.plotAt(x, y);
    return plot >= 0 && this.nearOwn[plot] === 1 && this.nearLater[plot] === 0;
  }

  /** Whether a later cell finishes a point. */
  leaves(x: number, y: number): boolean {
    const plot = this.plotAt(x, y);
    return plot < 0 || this.nearLater[plot] === 1;
  }
}
