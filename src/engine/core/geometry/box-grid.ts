import type { Box } from './box.js';

/** Metres along a bucket's side. */
const BUCKET = 64;

/** Scratch for the indices that a search finds. */
const FOUND: number[] = [];

function bucketAt(metres: number, count: number): number {
  return metres <= 0 ? 0 : metres >= count * BUCKET ? count - 1 : (metres / BUCKET) | 0;
}

/** Finds things by their boxes, in the order of the list that it was given, wherever its own area lies. */
export class BoxGrid<T extends { readonly bounds: Box }> {
  private readonly columns: number;
  private readonly rows: number;
  /** West, north, east and south of each item, from the area's corner. */
  private readonly boxes: Float64Array;
  /** Bucket b has the items from `entries[firstEntry[b]]` up to `entries[firstEntry[b + 1]]`. */
  private readonly firstEntry: Int32Array;
  private readonly entries: Int32Array;

  constructor(
    private readonly area: Box,
    readonly items: readonly T[],
  ) {
    this.columns = Math.max(1, Math.ceil((area.maxX - area.minX) / BUCKET)) | 0;
    this.rows = Math.max(1, Math.ceil((area.maxY - area.minY) / BUCKET)) | 0;
    const boxes = (this.boxes = new Float64Array(4 * items.length));
    for (let item = 0; item < items.length; item++) {
      const { minX, minY, maxX, maxY } = items[item].bounds;
      boxes[4 * item] = minX - area.minX;
      boxes[4 * item + 1] = minY - area.minY;
      boxes[4 * item + 2] = maxX - area.minX;
      boxes[4 * item + 3] = maxY - area.minY;
    }
    // A counting sort: count each bucket's entries, sum them to its end, and fill it from there backwards.
    const ends = (this.firstEntry = new Int32Array(this.columns * this.rows + 1));
    this.enter(undefined);
    for (let bucket = 1; bucket < ends.length; bucket++) ends[bucket] += ends[bucket - 1];
    this.enter((this.entries = new Int32Array(ends[ends.length - 1])));
  }

  /** The things whose boxes touch a box. */
  near(bounds: Box): T[] {
    const { area, boxes, columns, rows, firstEntry, entries } = this;
    const minX = bounds.minX - area.minX;
    const minY = bounds.minY - area.minY;
    const maxX = bounds.maxX - area.minX;
    const maxY = bounds.maxY - area.minY;
    const first = bucketAt(minX, columns);
    const last = bucketAt(maxX, columns);
    let count = 0;
    for (let row = bucketAt(minY, rows), lastRow = bucketAt(maxY, rows); row <= lastRow; row++)
      for (let at = firstEntry[row * columns + first]; at < firstEntry[row * columns + last + 1]; at++) {
        const box = 4 * entries[at];
        if (boxes[box] <= maxX && boxes[box + 1] <= maxY && boxes[box + 2] >= minX && boxes[box + 3] >= minY)
          count = insertOnce(FOUND, count, entries[at]);
      }
    const found = new Array<T>(count);
    for (let i = 0; i < count; i++) found[i] = this.items[FOUND[i]];
    return found;
  }

  /** Whether a test holds for any thing whose box comes within `pad` metres of a point. */
  some(x: number, y: number, test: (item: T, x: number, y: number) => boolean, pad = 0): boolean {
    const { boxes, columns, rows, firstEntry, entries } = this;
    const minX = x - this.area.minX - pad;
    const minY = y - this.area.minY - pad;
    const maxX = minX + 2 * pad;
    const maxY = minY + 2 * pad;
    const first = bucketAt(minX, columns);
    const last = bucketAt(maxX, columns);
    for (let row = bucketAt(minY, rows), lastRow = bucketAt(maxY, rows); row <= lastRow; row++)
      for (let at = firstEntry[row * columns + first]; at < firstEntry[row * columns + last + 1]; at++) {
        const box = 4 * entries[at];
        if (boxes[box] <= maxX && boxes[box + 1] <= maxY && boxes[box + 2] >= minX && boxes[box + 3] >= minY)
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
