import { square } from '../../core/geometry/math.js';
import { Noise } from '../../core/geometry/noise.js';
import { Raster } from '../../core/geometry/raster.js';
import {
  CELL_SPACING,
  earlierNeighbours,
  laterNeighbours,
  phaseAt,
  REACH,
  type Hexagon,
} from '../../runtime/hexagons.js';

/** Metres. Ground is shared out in square plots, on one lattice for the whole world. */
export const PLOT = 60;
/** The middle of the plot that holds a coordinate. */
export const plotMiddle = (metres: number): number => (Math.floor(metres / PLOT) + 0.5) * PLOT;
/** Metres by which, and over which, the borders between cells wander. */
const WOBBLE = 60;
const WOBBLE_LENGTH = 430;
/** Plots. Roads this close to a later cell's ground are left unfinished, for that cell to join and clean. */
const SEAM = 2;
const SEAM_DIAGONAL = SEAM * PLOT * Math.SQRT2;
/** Metres from its middle within which a cell finishes plots: every street that ends there lies within its reach. */
const DUTY = REACH - 150 - PLOT * Math.SQRT1_2;
/** Metres from its middle within which all ground is a cell's own, however its border wanders. */
const HEART = CELL_SPACING / 2 - WOBBLE * Math.SQRT2;
/** And beyond which none is. */
const OUTERMOST = CELL_SPACING / Math.sqrt(3) + WOBBLE * Math.SQRT2 + 1;

/** Who finishes a place, as one cell sees it. */
export const Duty = { Unknown: 0, Earlier: 1, Own: 2, Later: 3 } as const;
export type Duty = (typeof Duty)[keyof typeof Duty];

const SIDE = 2 * Math.ceil((REACH + PLOT) / PLOT) * PLOT;
const RASTER = new Raster(SIDE, SIDE, PLOT);

/** The plots round a cell: which are its own, and which cell is the last to work on each. */
export class Territory {
  readonly raster = RASTER;
  private own: readonly number[] | undefined;
  private readonly west: number;
  private readonly north: number;
  /** What `ownerOf` has found. */
  private readonly owner: Uint8Array;
  /** For each plot, its Duty. Found on demand. */
  private readonly duties = new Uint8Array(RASTER.size);
  private readonly later: Hexagon[];
  /** How the borders wander east, and south. */
  private readonly wobble: readonly Noise[];

  constructor(
    readonly cell: Hexagon,
    private readonly seed: number,
    forwards?: Territory,
  ) {
    this.west = Math.round(cell.x / PLOT) * PLOT - SIDE / 2;
    this.north = Math.round(cell.y / PLOT) * PLOT - SIDE / 2;
    this.owner = forwards?.owner ?? new Uint8Array(RASTER.size);
    this.own = forwards?.own;
    this.wobble = forwards?.wobble ?? [seed, ~seed].map((one) => new Noise(one, WOBBLE_LENGTH));
    this.later = forwards ? earlierNeighbours(cell) : laterNeighbours(cell);
  }

  /** The same plots, for a layer that takes the phases backwards. */
  backwards(): Territory {
    return new Territory(this.cell, this.seed, this);
  }

  /** The cell's own plots. Most cells of open country are never asked. */
  get plots(): readonly number[] {
    return (this.own ??= this.shareOut());
  }

  private shareOut(): number[] {
    const { cell } = this;
    const { columns, rows } = RASTER;
    const own: number[] = [];
    for (let row = 0, plot = 0; row < rows; row++)
      for (let column = 0; column < columns; column++, plot++) {
        const away =
          square(this.west + (column + 0.5) * PLOT - cell.x) + square(this.north + (row + 0.5) * PLOT - cell.y);
        if (away <= square(OUTERMOST) && this.ownerOf(plot) === 1 << cell.phase) own.push(plot);
      }
    return own;
  }

  /** A bit for the phase of the cell that a plot belongs to. */
  private ownerOf(plot: number): number {
    if (this.owner[plot]) return this.owner[plot];
    const x = this.x(plot);
    const y = this.y(plot);
    const { cell, wobble } = this;
    const isHeart = square(x - cell.x) + square(y - cell.y) < square(HEART);
    const phase = isHeart ? cell.phase : phaseAt(x + WOBBLE * wobble[0].at(x, y), y + WOBBLE * wobble[1].at(x, y));
    return (this.owner[plot] = 1 << phase);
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
    return this.dutyAt(x, y) === Duty.Own;
  }

  /** Whether a later cell finishes a point. */
  leaves(x: number, y: number): boolean {
    return this.dutyAt(x, y) === Duty.Later;
  }

  dutyAt(x: number, y: number): Duty {
    const plot = this.plotAt(x, y);
    return plot < 0 ? Duty.Later : ((this.duties[plot] ||= this.findDuty(plot)) as Duty);
  }

  private findDuty(plot: number): Duty {
    const x = this.x(plot);
    const y = this.y(plot);
    const { cell } = this;
    if (square(x - cell.x) + square(y - cell.y) < square(HEART - SEAM_DIAGONAL)) return Duty.Own;
    const phases = this.phasesAround(plot);
    for (const later of this.later) if (isDuty(later, phases, x, y)) return Duty.Later;
    return isDuty(cell, phases, x, y) ? Duty.Own : Duty.Earlier;
  }

  private phasesAround(plot: number): number {
    const { columns, rows } = RASTER;
    const column = plot % columns;
    const row = (plot / columns) | 0;
    let phases = 0;
    for (let j = Math.max(0, row - SEAM); j <= Math.min(rows - 1, row + SEAM); j++) {
      const aside = Math.abs(j - row) === SEAM ? SEAM - 1 : SEAM;
      const last = j * columns + Math.min(columns - 1, column + aside);
      for (let at = j * columns + Math.max(0, column - aside); at <= last; at++)
        phases |= this.owner[at] || this.ownerOf(at);
    }
    return phases;
  }
}

/** `phases` has a bit for the owner of each plot round the point. */
const isDuty = (cell: Hexagon, phases: number, x: number, y: number): boolean =>
  (phases & (1 << cell.phase)) !== 0 && square(x - cell.x) + square(y - cell.y) <= square(DUTY);
