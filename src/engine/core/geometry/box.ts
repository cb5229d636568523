import { hypot } from './math.js';
import type { Point } from './segment.js';

/** A rectangle along the axes, in metres. x runs east and y south, so `minX`, `minY` is its north-west corner. */
export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

/** Least x, least y, greatest x, greatest y, as files and GeoJSON's `bbox` list them. */
export type Bbox = readonly [number, number, number, number];

export const EVERYWHERE: Box = { minX: -Infinity, minY: -Infinity, maxX: Infinity, maxY: Infinity };

export function boxOf(points: readonly number[], pad = 0): Box {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (let i = 0; i < points.length; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  return { minX: minX - pad, minY: minY - pad, maxX: maxX + pad, maxY: maxY + pad };
}

export const padded = ({ minX, minY, maxX, maxY }: Box, pad: number): Box => ({
  minX: minX - pad,
  minY: minY - pad,
  maxX: maxX + pad,
  maxY: maxY + pad,
});

export const meet = (a: Box, b: Box): boolean =>
  a.maxX >= b.minX && a.minX <= b.maxX && a.maxY >= b.minY && a.minY <= b.maxY;

export const boxAround = ({ x, y }: Point, reach: number): Box => ({
  minX: x - reach,
  minY: y - reach,
  maxX: x + reach,
  maxY: y + reach,
});

export const holdsPoint = (box: Box, x: number, y: number): boolean =>
  x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY;

/** Its east and south edges excepted, so that a point lies in just one of some boxes that adjoin. */
export const ownsPoint = (box: Box, x: number, y: number): boolean =>
  x >= box.minX && x < box.maxX && y >= box.minY && y < box.maxY;

export const gapToBox = (x: number, y: number, box: Box): number =>
  hypot(Math.max(0, box.minX - x, x - box.maxX), Math.max(0, box.minY - y, y - box.maxY));

/** A box rounded outwards to whole metres, which engines keep unboxed and compare without branching. */
export class IntBox implements Box {
  readonly minX: number = 0;
  readonly minY: number = 0;
  readonly maxX: number = 0;
  readonly maxY: number = 0;

  /** `pad` is whole metres. */
  constructor(points: readonly number[], pad = 0) {
    const { minX, minY, maxX, maxY } = boxOf(points);
    this.minX = (Math.floor(minX) | 0) - pad;
    this.minY = (Math.floor(minY) | 0) - pad;
    this.maxX = (Math.ceil(maxX) | 0) + pad;
    this.maxY = (Math.ceil(maxY) | 0) + pad;
  }

  static round({ minX, minY, maxX, maxY }: Box): IntBox {
    return new IntBox([minX, minY, maxX, maxY]);
  }

  contains(other: IntBox): boolean {
    return other.minX >= this.minX && other.maxX <= this.maxX && other.minY >= this.minY && other.maxY <= this.maxY;
  }

  /** By more than an edge. All four differences are negative only if the sign bit survives. */
  overlaps(other: IntBox): boolean {
    const across = (this.minX - other.maxX) & (other.minX - this.maxX);
    return (across & (this.minY - other.maxY) & (other.minY - this.maxY)) < 0;
  }
}

/** A square of a lattice, counted from the origin. */
export const squareAt = (i: number, j: number, side: number): Box => ({
  minX: i * side,
  minY: j * side,
  maxX: (i + 1) * side,
  maxY: (j + 1) * side,
});
