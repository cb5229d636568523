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
    const x = points[i];
    const y = points[i + 1];
    if (x < west) west = x;
    if (x > east) east = x;
    if (y < north) north = y;
    if (y > south) south = y;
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

/** Bounds rounded outwards to whole metres, which engines keep unboxed and compare without branching. */
export class Box implements Bounds {
  readonly west: number = 0;
  readonly north: number = 0;
  readonly east: number = 0;
  readonly south: number = 0;

  /** `pad` is whole metres. */
  constructor(points: Polyline, pad = 0) {
    const { west, north, east, south } = boundsOf(points);
    this.west = (Math.floor(west) | 0) - pad;
    this.north = (Math.floor(north) | 0) - pad;
    this.east = (Math.ceil(east) | 0) + pad;
    this.south = (Math.ceil(south) | 0) + pad;
  }

  static round({ west, north, east, south }: Bounds): Box {
    return new Box([west, north, east, south]);
  }

  contains(other: Box): boolean {
    return other.west >= this.west && other.east <= this.east && other.north >= this.north && other.south <= this.south;
  }

  /** By more than an edge. All four differences are negative only if the sign bit survives. */
  overlaps(other: Box): boolean {
    const across = (this.west - other.east) & (other.west - this.east);
    return (across & (this.north - other.south) & (other.north - this.south)) < 0;
  }
}

/** Metres along a bucket's side. */
const BUCKET = 64;

/** Scratch for the indices that a search finds. */
const FOUND: number[] = [];

function bucketAt(metres: number, count: number): number {
  return metres <= 0 ? 0 : metres >= count * BUCKET ? count - 1 : (metres / BUCKET) | 0;
}

/** Finds things by their boxes, in the order of the list that it was given, wherever its own area lies. */
export class BoxGrid<T extends { readonly bounds: Bounds }> {
  private readonly columns: number;
  private readonly rows: number;
  /** West, north, east and south of each item, from the area's corner. */
  private readonly boxes: Float64Array;
  /** Bucket b has the items from `entries[firstEntry[b]]` up to `entries[firstEntry[b + 1]]`. */
  private readonly firstEntry: Int32Array;
  private readonly entries: Int32Array;

  constructor(
    private readonly area: Bounds,
    readonly items: readonly T[],
  ) {
    this.columns = Math.max(1, Math.ceil((area.east - area.west) / BUCKET)) | 0;
    this.rows = Math.max(1, Math.ceil((area.south - area.north) / BUCKET)) | 0;
    const boxes = (this.boxes = new Float64Array(4 * items.length));
    for (let item = 0; item < items.length; item++) {
      const { west, north, east, south } = items[item].bounds;
      boxes[4 * item] = west - area.west;
      boxes[4 * item + 1] = north - area.north;
      boxes[4 * item + 2] = east - area.west;
      boxes[4 * item + 3] = south - area.north;
    }
    // A counting sort: count each bucket's entries, sum them to its end, and fill it from there backwards.
    const ends = (this.firstEntry = new Int32Array(this.columns * this.rows + 1));
    this.enter(undefined);
    for (let bucket = 1; bucket < ends.length; bucket++) ends[bucket] += ends[bucket - 1];
    this.enter((this.entries = new Int32Array(ends[ends.length - 1])));
  }

  /** The things whose boxes touch a box. */
  near(bounds: Bounds): T[] {
    const { area, boxes, columns, rows, firstEntry, entries } = this;
    const west = bounds.west - area.west;
    const north = bounds.north - area.north;
    const east = bounds.east - area.west;
    const south = bounds.south - area.north;
    const first = bucketAt(west, columns);
    const last = bucketAt(east, columns);
    let count = 0;
    for (let row = bucketAt(north, rows), lastRow = bucketAt(south, rows); row <= lastRow; row++)
      for (let at = firstEntry[row * columns + first]; at < firstEntry[row * columns + last + 1]; at++) {
        const box = 4 * entries[at];
        if (boxes[box] <= east && boxes[box + 1] <= south && boxes[box + 2] >= west && boxes[box + 3] >= north)
          count = insertOnce(FOUND, count, entries[at]);
      }
    const found = new Array<T>(count);
    for (let i = 0; i < count; i++) found[i] = this.items[FOUND[i]];
    return found;
  }

  /** Whether a test holds for any thing whose box holds a point. */
  some(x: number, y: number, test: (item: T, x: number, y: number) => boolean): boolean {
    const { boxes, columns, rows, firstEntry, entries } = this;
    const across = x - this.area.west;
    const down = y - this.area.north;
    const bucket = bucketAt(down, rows) * columns + bucketAt(across, columns);
    for (let at = firstEntry[bucket]; at < firstEntry[bucket + 1]; at++) {
      const box = 4 * entries[at];
      if (boxes[box] <= across && boxes[box + 1] <= down && boxes[box + 2] >= across && boxes[box + 3] >= down)
        if (test(this.items[entries[at]], x, y)) return true;
    }
    return false;
  }

  /** Enters each item in its buckets, or only counts it. */
  private enter(entries: Int32Array | undefined): void {
    const { boxes, columns, rows, firstEntry } = this;
    for (let item = this.items.length - 1; item >= 0; item--) {
      const first = bucketAt(boxes[4 * item], columns);
      const last = bucketAt(boxes[4 * item + 2], columns);
      const lastRow = bucketAt(boxes[4 * item + 3], rows);
      for (let row = bucketAt(boxes[4 * item + 1], rows); row <= lastRow; row++)
        for (let bucket = row * columns + first; bucket <= row * columns + last; bucket++)
          if (entries) entries[--firstEntry[bucket]] = item;
          else firstEntry[bucket]++;
    }
  }
}

/** Into the first `count` of a sorted list. Returns the new count. */
function insertOnce(sorted: number[], count: number, value: number): number {
  let at = count;
  while (at > 0 && sorted[at - 1] > value) at--;
  if (at > 0 && sorted[at - 1] === value) return count;
  for (let i = count; i > at; i--) sorted[i] = sorted[i - 1];
  sorted[at] = value;
  return count + 1;
}
