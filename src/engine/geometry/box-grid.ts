import { clamp } from './math.js';
import type { Polyline } from './polyline.js';

export interface Bounds {
  readonly west: number;
  readonly north: number;
  readonly east: number;
  readonly south: number;
}

export function boundsOf(points: Polyline, pad = 0): Bounds {
  let west = Infinity;
  let north = Infinity;
  let east = -Infinity;
  let south = -Infinity;
  for (let i = 0; i < points.length; i += 2) {
    west = Math.min(west, points[i]);
    east = Math.max(east, points[i]);
    north = Math.min(north, points[i + 1]);
    south = Math.max(south, points[i + 1]);
  }
  return { west: west - pad, north: north - pad, east: east + pad, south: south + pad };
}

export const padded = ({ west, north, east, south }: Bounds, pad: number): Bounds => ({
  west: west - pad,
  north: north - pad,
  east: east + pad,
  south: south + pad,
});

export const meet = (a: Bounds, b: Bounds): boolean =>
  a.east >= b.west && a.west <= b.east && a.south >= b.north && a.north <= b.south;

/** Metres along a bucket's side. */
const BUCKET = 48;

/** Finds things by their boxes, in the order of the list that it was given, wherever its own area lies. */
export class BoxGrid<T extends { readonly bounds: Bounds }> {
  private readonly buckets: number[][];
  private readonly columns: number;
  private readonly rows: number;

  constructor(
    private readonly area: Bounds,
    private readonly items: readonly T[],
  ) {
    this.columns = Math.ceil((area.east - area.west) / BUCKET);
    this.rows = Math.ceil((area.south - area.north) / BUCKET);
    this.buckets = Array.from({ length: this.columns * this.rows }, () => []);
    items.forEach(({ bounds }, index) => {
      for (let row = this.row(bounds.north); row <= this.row(bounds.south); row++)
        for (let column = this.column(bounds.west); column <= this.column(bounds.east); column++)
          this.buckets[row * this.columns + column].push(index);
    });
  }

  near(bounds: Bounds): T[] {
    const found: number[] = [];
    const [first, last] = [this.column(bounds.west), this.column(bounds.east)];
    for (let row = this.row(bounds.north), lastRow = this.row(bounds.south); row <= lastRow; row++)
      for (let column = first; column <= last; column++)
        for (const index of this.buckets[row * this.columns + column])
          if (meet(this.items[index].bounds, bounds)) insertOnce(found, index);
    return found.map((index) => this.items[index]);
  }

  /** Whether a test holds for any thing whose box holds a point. */
  some(x: number, y: number, test: (item: T) => boolean): boolean {
    for (const index of this.buckets[this.row(y) * this.columns + this.column(x)]) {
      const item = this.items[index];
      const { west, north, east, south } = item.bounds;
      if (x >= west && x <= east && y >= north && y <= south && test(item)) return true;
    }
    return false;
  }

  private column(x: number): number {
    return clamp(Math.floor((x - this.area.west) / BUCKET), 0, this.columns - 1);
  }

  private row(y: number): number {
    return clamp(Math.floor((y - this.area.north) / BUCKET), 0, this.rows - 1);
  }
}

function insertOnce(sorted: number[], value: number): void {
  let at = sorted.length;
  while (at > 0 && sorted[at - 1] > value) at--;
  if (at > 0 && sorted[at - 1] === value) return;
  for (let i = sorted.length; i > at; i--) sorted[i] = sorted[i - 1];
  sorted[at] = value;
}
