// The ground of one cell of streets: where it may work, which plots are its own, and what it leaves to a later cell.

import { boxAround, boxOf, type Box } from '../../core/geometry/box.js';
import { square } from '../../core/geometry/math.js';
import { Raster } from '../../core/geometry/raster.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { CORNER_REACH, isBlack, STRIP, type Square } from '../../runtime/checkerboard.js';
import { PLOT } from '../districts/plots.js';
import { LEAST_CLEARANCE, LONGEST_PIECE } from '../network/clearances.js';
import type { Border } from './border.js';
import type { Corner } from './corners.js';
import { Way } from './post.js';

/** Who finishes a place, as one cell sees it. */
export const Duty = { Unknown: 0, Earlier: 1, Own: 2, Later: 3 } as const;
export type Duty = (typeof Duty)[keyof typeof Duty];

/** Where a cell may lay and change streets. */
export interface Reach {
  /** Holds all that it reaches. */
  readonly box: Box;
  /** Whether it may split the pieces of an avenue. */
  readonly splitsAvenues: boolean;
  /** Whether a line between two points that it reaches may leave its reach without crossing an avenue. */
  readonly isRagged?: boolean;
  reaches(x: number, y: number): boolean;
  dutyAt(x: number, y: number): Duty;
}

/** Metres from an open border, and from an open corner, within which the streets are left for a later cell to finish. */
const SEAM = STRIP - LONGEST_PIECE - 25;
const CORNER_SEAM = CORNER_REACH - LONGEST_PIECE - 15;
/** Metres that a cell keeps from ground that another works on unseen. */
const MARGIN = LEAST_CLEARANCE / 2;
/** Metres by which an avenue may lie off its border, where it meets a highway. */
const AVENUE_PLAY = 9;
/** Metres beyond a border within which a plot's middle lies, if any of the plot is inside. */
const PLOT_REACH = PLOT * Math.SQRT1_2;

const isNear = ({ x: cornerX, y: cornerY }: Point, x: number, y: number, metres: number) =>
  square(x - cornerX) + square(y - cornerY) <= square(metres);

/** A reach, with the plots in and round it. */
export abstract class Territory implements Reach {
  abstract readonly splitsAvenues: boolean;
  abstract readonly isRagged: boolean;
  abstract readonly borders: readonly Border[];
  readonly raster: Raster;
  private readonly west: number;
  private readonly north: number;
  private own: number[] | undefined;

  constructor(
    readonly cell: Square,
    readonly box: Box,
  ) {
    this.west = (Math.floor(box.minX / PLOT) - 1) * PLOT;
    this.north = (Math.floor(box.minY / PLOT) - 1) * PLOT;
    this.raster = new Raster(box.maxX + PLOT - this.west, box.maxY + PLOT - this.north, PLOT);
  }

  abstract reaches(x: number, y: number): boolean;
  abstract dutyAt(x: number, y: number): Duty;
  /** About how many metres a point lies inside its ground; negative outside. */
  abstract depthAt(x: number, y: number): number;
  /** Whether a copy's junction at a point is this cell's to plant. */
  abstract holds(x: number, y: number): boolean;
  /** A quick test that a point lies well inside. */
  protected abstract isInHeart(x: number, y: number): boolean;

  /** The plots that it lays streets on. */
  get plots(): readonly number[] {
    if (this.own) return this.own;
    const own: number[] = (this.own = []);
    for (let plot = 0; plot < this.raster.size; plot++)
      if (this.isInHeart(this.x(plot), this.y(plot)) || this.depthAt(this.x(plot), this.y(plot)) > -PLOT_REACH)
        own.push(plot);
    return own;
  }

  /** Whether this is the last cell to work at a point. Each point has exactly one such cell. */
  finishes(x: number, y: number): boolean {
    return this.dutyAt(x, y) === Duty.Own;
  }

  /** The plot that holds a point, or -1 far from the cell. */
  plotAt(x: number, y: number): number {
    return this.raster.at(x - this.west, y - this.north);
  }

  x(plot: number): number {
    return this.west + this.raster.x(plot);
  }

  y(plot: number): number {
    return this.north + this.raster.y(plot);
  }
}

/** For each side of a face, clockwise: 1 if the face lies to the right of that border, and else -1. */
export const INWARDS = [1, 1, -1, -1];

/** The ground between four borders. */
export class Face extends Territory {
  readonly splitsAvenues: boolean;
  readonly isRagged: boolean;
  private readonly openCorners: Corner[];
  private readonly openBorders: Border[];
  /** Four half planes, each as its inward normal and its distance from the cell's middle, that keep clear of the borders. */
  private readonly heart: number[];

  constructor(
    cell: Square,
    readonly borders: readonly Border[],
  ) {
    const open = borders.filter(({ isOpen }) => isOpen);
    const outline: number[] = [];
    for (const { from, dx, dy, step, offsets } of borders)
      offsets.forEach((offset, k) =>
        outline.push(from.x + k * step * dx - offset * dy, from.y + k * step * dy + offset * dx),
      );
    super(cell, boxOf(outline, open.length && !isBlack(cell) ? STRIP : AVENUE_PLAY));
    this.splitsAvenues = !isBlack(cell);
    this.heart = borders.flatMap(({ from, dx, dy, offsets, isOpen }, side) => {
      const [east, south] = [-dy * INWARDS[side], dx * INWARDS[side]];
      const inset =
        offsets.reduce((most, offset) => Math.max(most, INWARDS[side] * offset), 0) + MARGIN + (isOpen ? SEAM : 0);
      return [east, south, (from.x - cell.x) * east + (from.y - cell.y) * south + inset];
    });
    this.isRagged = open.length > 0;
    this.openBorders = open;
    this.openCorners = [borders[0].from, borders[0].to, borders[2].from, borders[2].to].filter(({ isOpen }) => isOpen);
  }

  depthAt(x: number, y: number): number {
    const { borders } = this;
    return Math.min(borders[0].aside(x, y), borders[1].aside(x, y), -borders[2].aside(x, y), -borders[3].aside(x, y));
  }

  protected isInHeart(x: number, y: number): boolean {
    const { heart, cell } = this;
    for (let i = 0; i < 12; i += 3)
      if ((x - cell.x) * heart[i] + (y - cell.y) * heart[i + 1] < heart[i + 2]) return false;
    return true;
  }

  reaches(x: number, y: number): boolean {
    if (this.isInHeart(x, y)) return true;
    let isInside = true;
    for (let side = 0; side < 4 && isInside; side++) {
      const border = this.borders[side];
      const depth = INWARDS[side] * border.aside(x, y);
      isInside = depth >= MARGIN || (depth >= -AVENUE_PLAY && isPaved(border, border.along(x, y)));
    }
    return isInside || (this.splitsAvenues && this.openBorders.some((border) => isInStrip(border, x, y, STRIP)));
  }

  holds(x: number, y: number): boolean {
    if (this.isInHeart(x, y) || this.depthAt(x, y) >= 0) return true;
    return this.splitsAvenues && this.openBorders.some((border) => isAtSeam(border, x, y));
  }

  dutyAt(x: number, y: number): Duty {
    for (const corner of this.openCorners) if (isNear(corner, x, y, CORNER_SEAM)) return Duty.Later;
    if (this.isInHeart(x, y)) return Duty.Own;
    for (const border of this.openBorders)
      if (isAtSeam(border, x, y)) return this.splitsAvenues ? Duty.Own : Duty.Later;
    if (this.depthAt(x, y) >= -AVENUE_PLAY) return Duty.Own;
    return this.splitsAvenues ? Duty.Earlier : Duty.Later;
  }
}

/** The ends of an avenue count as paved. */
const isPaved = (border: Border, along: number): boolean =>
  border.paved[border.stretchAt(along)] === 1 ||
  border.avenue?.posts.some(
    (post, k, posts) => post.way <= Way.Bridge && along > post.along - 1 && along < posts[k + 1].along + 1,
  ) === true;

const isInStrip = (border: Border, x: number, y: number, metres: number): boolean =>
  Math.abs(border.aside(x, y)) <= metres && border.depthInLozenge(x, y) >= MARGIN;

const isAtSeam = (border: Border, x: number, y: number): boolean =>
  isInStrip(border, x, y, SEAM) && border.open[border.stretchAt(border.along(x, y))] === 1;

/** The ground round an open corner. It chooses no copy: it completes what the four faces have left. */
export class Crossroads extends Territory {
  readonly splitsAvenues = true;
  readonly isRagged = false;
  readonly borders = [];

  constructor(
    cell: Square,
    private readonly corner: Corner,
  ) {
    super(cell, boxAround(corner, CORNER_REACH));
  }

  reaches(x: number, y: number): boolean {
    return isNear(this.corner, x, y, CORNER_REACH);
  }

  depthAt(x: number, y: number): number {
    return CORNER_SEAM - distance(this.corner, { x, y });
  }

  protected isInHeart(): boolean {
    return false;
  }

  holds(x: number, y: number): boolean {
    return this.finishes(x, y);
  }

  dutyAt(x: number, y: number): Duty {
    return isNear(this.corner, x, y, CORNER_SEAM) ? Duty.Own : Duty.Earlier;
  }
}
