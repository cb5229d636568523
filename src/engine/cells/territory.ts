import { square } from '../geometry/math.js';
import { Raster } from '../geometry/raster.js';
import { noise } from '../random.js';
import { CELL_SPACING, neighbours, phaseAt, REACH, type Cell } from './cell.js';

/** Metres. Ground is shared out in square plots, on one lattice for the whole world. */
export const PLOT = 60;
/** The middle of the plot that holds a coordinate. */
export const plotMiddle = (metres: number): number => (Math.floor(metres / PLOT) + 0.5) * PLOT;
/** Metres by which, and over which, the borders between cells wander. */
const WOBBLE = 60;
const WOBBLE_LENGTH = 430;
/** Plots. Roads this close to a later cell's ground are left unfinished, for that cell to join and tidy. */
const SEAM = 2;
/** Metres from its middle within which a cell finishes plots: every street that ends there lies within its reach. */
const DUTY = REACH - 150 - PLOT * Math.SQRT1_2;
/** Metres from its middle within which all ground is a cell's own, however its border wanders. */
const HEART = CELL_SPACING / 2 - WOBBLE * Math.SQRT2;

const SIDE = 2 * Math.ceil((REACH + PLOT) / PLOT) * PLOT;
const RASTER = new Raster(SIDE, SIDE, PLOT);

/** The plots round a cell: which are its own, and which cell is the last to work on each. */
export class Territory {
  readonly raster = RASTER;
  private own: number[] | undefined;
  private readonly west: number;
  private readonly north: number;
  /** For each plot, a bit for the phase of its owner. */
  private readonly owner = new Uint8Array(RASTER.size);
  /** For each plot, the phase of the cell that finishes it, counted from this cell's: -1, 0 or 1. Found on demand. */
  private readonly finisher = new Int8Array(RASTER.size).fill(2);
  private readonly later: Cell[];

  constructor(
    readonly cell: Cell,
    private readonly seed: number,
  ) {
    this.west = Math.round(cell.x / PLOT) * PLOT - SIDE / 2;
    this.north = Math.round(cell.y / PLOT) * PLOT - SIDE / 2;
    this.later = neighbours(cell).filter((other) => other.phase > cell.phase);
  }

  /** The cell's own plots. Most cells of open country are never asked. */
  get plots(): readonly number[] {
    return (this.own ??= this.shareOut());
  }

  private shareOut(): number[] {
    const { cell, seed } = this;
    const own: number[] = [];
    for (let plot = 0; plot < RASTER.size; plot++) {
      const x = this.x(plot);
      const y = this.y(plot);
      const away = square(x - cell.x) + square(y - cell.y);
      if (away > square(REACH + (SEAM + 2) * PLOT)) continue;
      const u = x / WOBBLE_LENGTH;
      const v = y / WOBBLE_LENGTH;
      const phase =
        away < square(HEART) ? cell.phase : phaseAt(x + WOBBLE * noise(seed, u, v), y + WOBBLE * noise(~seed, u, v));
      this.owner[plot] = 1 << phase;
      if (phase === cell.phase && away <= square(DUTY)) own.push(plot);
    }
    return own;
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
    return square(x - this.cell.x) + square(y - this.cell.y) <= REACH * REACH;
  }

  /** Whether this is the last cell to work at a point. Each point has exactly one such cell. */
  finishes(x: number, y: number): boolean {
    return this.finisherAt(x, y) === 0;
  }

  /** Whether a later cell finishes a point. */
  leaves(x: number, y: number): boolean {
    return this.finisherAt(x, y) > 0;
  }

  private finisherAt(x: number, y: number): number {
    const plot = this.plotAt(x, y);
    if (plot < 0) return 1;
    if (this.finisher[plot] === 2) {
      this.own ??= this.shareOut();
      const phases = this.phasesAround(plot);
      const isDuty = (cell: Cell) =>
        phases & (1 << cell.phase) && square(this.x(plot) - cell.x) + square(this.y(plot) - cell.y) <= square(DUTY);
      this.finisher[plot] = this.later.some(isDuty) ? 1 : isDuty(this.cell) ? 0 : -1;
    }
    return this.finisher[plot];
  }

  private phasesAround(plot: number): number {
    const { columns, rows } = RASTER;
    const [column, row] = [plot % columns, Math.floor(plot / columns)];
    let phases = 0;
    for (let j = Math.max(0, row - SEAM); j <= Math.min(rows - 1, row + SEAM); j++)
      for (let i = Math.max(0, column - SEAM); i <= Math.min(columns - 1, column + SEAM); i++)
        if (Math.abs(i - column) + Math.abs(j - row) < 2 * SEAM) phases |= this.owner[j * columns + i];
    return phases;
  }
}
