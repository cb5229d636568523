import { hypot } from './math.js';
import type { Polyline } from './polyline.js';

/** A lattice of squares laid over a rectangle that starts at 0, 0. Values live in arrays of `size`, row by row. */
export class Raster {
  readonly columns: number;
  readonly rows: number;
  readonly size: number;

  constructor(
    width: number,
    height: number,
    readonly step: number,
  ) {
    this.columns = Math.ceil(width / step) | 0;
    this.rows = Math.ceil(height / step) | 0;
    this.size = this.columns * this.rows;
  }

  /** The square that holds a point, or -1. */
  at(x: number, y: number): number {
    if (x < 0 || y < 0) return -1;
    const column = (x / this.step) | 0;
    const row = (y / this.step) | 0;
    return column < this.columns && row < this.rows ? row * this.columns + column : -1;
  }

  x(square: number): number {
    return ((square % this.columns) + 0.5) * this.step;
  }

  y(square: number): number {
    return (((square / this.columns) | 0) + 0.5) * this.step;
  }

  isOnEdge(square: number): boolean {
    const column = square % this.columns;
    return column === 0 || column === this.columns - 1 || square < this.columns || square >= this.size - this.columns;
  }

  /** Visits the squares along a line, each time with the metres of line that the visit stands for. */
  trace(line: Polyline, visit: (square: number, metres: number, dx: number, dy: number) => void): void {
    for (let i = 2; i < line.length; i += 2) {
      const dx = line[i] - line[i - 2];
      const dy = line[i + 1] - line[i - 1];
      const length = hypot(dx, dy);
      const count = Math.ceil((2 * length) / this.step);
      for (let k = 0.5; k < count; k++) {
        const square = this.at(line[i - 2] + (dx * k) / count, line[i - 1] + (dy * k) / count);
        if (square >= 0) visit(square, length / count, dx / length, dy / length);
      }
    }
  }

  /** Sets the squares inside a polygon, by the even-odd rule. */
  fill(rings: readonly Polyline[], values: Uint8Array): void {
    const crossings = new Map<number, number[]>();
    for (const ring of rings)
      for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
        const [top, bottom] = [Math.min(ring[i + 1], ring[j + 1]), Math.max(ring[i + 1], ring[j + 1])];
        const last = Math.min(this.rows, Math.ceil(bottom / this.step - 0.5));
        for (let row = Math.max(0, Math.ceil(top / this.step - 0.5)); row < last; row++) {
          const x =
            ring[i] + (((row + 0.5) * this.step - ring[i + 1]) / (ring[j + 1] - ring[i + 1])) * (ring[j] - ring[i]);
          if (!crossings.get(row)?.push(x)) crossings.set(row, [x]);
        }
      }
    for (const [row, xs] of crossings) {
      const columns = xs
        .sort((a, b) => a - b)
        .map((x) => Math.max(0, Math.min(this.columns, Math.round(x / this.step))));
      for (let k = 1; k < columns.length; k += 2)
        values.fill(1, row * this.columns + columns[k - 1], row * this.columns + columns[k]);
    }
  }

  /** Metres from each square to the nearest one that is set, by a chamfer transform: at most 8% too many. */
  distanceTo(isSet: (square: number) => boolean): Float32Array {
    const { columns, size, step } = this;
    const metres = new Float32Array(size);
    for (let square = 0; square < size; square++) metres[square] = isSet(square) ? 0 : 1e6;
    for (const sense of [1, -1])
      for (let square = sense > 0 ? 0 : size - 1; square >= 0 && square < size; square += sense) {
        const column = square % columns;
        const above = square - sense * columns;
        let least = metres[square];
        if (column !== (sense > 0 ? 0 : columns - 1)) least = Math.min(least, metres[square - sense] + step);
        if (above >= 0 && above < size) {
          least = Math.min(least, metres[above] + step);
          if (column > 0) least = Math.min(least, metres[above - 1] + step * Math.SQRT2);
          if (column < columns - 1) least = Math.min(least, metres[above + 1] + step * Math.SQRT2);
        }
        metres[square] = least;
      }
    return metres;
  }

  /** The connected regions of set squares that hold any of `starts`. */
  regions(starts: Iterable<number>, isSet: (square: number) => boolean): number[][] {
    const { size, columns } = this;
    const seen = new Uint8Array(size);
    const regions: number[][] = [];
    const add = (region: number[], square: number) => {
      if (seen[square]) return;
      seen[square] = 1;
      if (isSet(square)) region.push(square);
    };
    for (const first of starts) {
      if (seen[first] || !isSet(first)) continue;
      const region = [first];
      seen[first] = 1;
      for (let i = 0; i < region.length; i++) {
        const square = region[i];
        const column = square % columns;
        if (column > 0) add(region, square - 1);
        if (column < columns - 1) add(region, square + 1);
        if (square >= columns) add(region, square - columns);
        if (square + columns < size) add(region, square + columns);
      }
      regions.push(region);
    }
    return regions;
  }
}
