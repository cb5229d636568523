import { InputError } from '../../core/basics/errors.js';
import { clamp, hypot } from '../../core/geometry/math.js';
import type { HeightMap } from '../../core/recipe/land.js';
import { ByteReader, ByteWriter } from '../../core/tables/bytes.js';
import { readGrid, writeGrid, type GridRange } from '../../core/tables/grid-coding.js';
import type { Terrain } from './given-land.js';

/** Metres above sea level. */
export const HIGHEST_GROUND = 20_000;
/** Rise over run of the slope by which land at the map's edge goes down to the sea beyond it. */
const SKIRT_SLOPE = 0.15;
/** Bytes turned into text at once: few enough to pass as arguments. */
const BATCH = 8192;

const columnOf = (steps: number): GridRange => ({ name: 'height', steps, least: 0, most: HIGHEST_GROUND * steps });

export function packHeights(heights: Float32Array, columns: number, steps: number): string {
  const out = new ByteWriter();
  writeGrid(out, columnOf(steps), heights, columns);
  const bytes = out.finish();
  let text = '';
  for (let at = 0; at < bytes.length; at += BATCH) text += String.fromCharCode(...bytes.subarray(at, at + BATCH));
  return btoa(text);
}

function unpackHeights({ data, columns, rows, steps }: HeightMap): Float32Array {
  try {
    const text = atob(data);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    const input = new ByteReader(bytes);
    const heights = readGrid(input, columnOf(steps), new Float32Array(columns * rows), columns);
    if (input.done) return heights;
  } catch {
    // Bad base 64 and bad packing get the same refusal as data of the wrong length.
  }
  throw new InputError(
    `Bad recipe: heightMap.data is damaged, or does not hold ${columns} by ${rows} heights. Read the height map again.`,
  );
}

/** The Catmull-Rom spline from b at 0 to c at 1. */
const spline = (a: number, b: number, c: number, d: number, t: number): number =>
  b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));

/** A height map as smooth ground that passes through the middle of each cell, in a sea without end. */
export class MappedTerrain implements Terrain {
  private readonly heights: Float32Array;
  /** The 4 by 4 cells round the last point: their heights, and 1 for land or -1 for water. */
  private readonly patch = new Float64Array(16);
  private readonly dryPatch = new Float64Array(16);
  private column = NaN;
  private row = NaN;
  private dryCells = 0;
  private across = NaN;
  private down = NaN;

  constructor(private readonly map: HeightMap) {
    this.heights = unpackHeights(map);
  }

  heightAt(x: number, y: number): number {
    const dryness = this.drynessAt(x, y);
    return dryness > 0 ? Math.min(1, dryness) * Math.max(0, this.interpolate(this.patch)) : 0;
  }

  isWater(x: number, y: number): boolean {
    return this.drynessAt(x, y) <= 0;
  }

  mayHaveShore(west: number, north: number, side: number): boolean {
    const [left, top] = [Math.floor(this.columnAt(west)) - 1, Math.floor(this.rowAt(north)) - 1];
    const [right, bottom] = [this.columnAt(west + side) + 2, this.rowAt(north + side) + 2];
    const isDry = this.cell(left, top) > 0;
    for (let row = top; row <= bottom; row++)
      for (let column = left; column <= right; column++) if (this.cell(column, row) > 0 !== isDry) return true;
    return false;
  }

  private columnAt(x: number): number {
    return x / this.map.cellWidth + (this.map.columns - 1) / 2;
  }

  private rowAt(y: number): number {
    return y / this.map.cellHeight + (this.map.rows - 1) / 2;
  }

  private cell(column: number, row: number): number {
    const { columns, rows, cellWidth, cellHeight } = this.map;
    const i = clamp(column, 0, columns - 1);
    const j = clamp(row, 0, rows - 1);
    const height = this.heights[j * columns + i];
    if (i === column && j === row) return height;
    return Math.max(0, height - SKIRT_SLOPE * hypot((column - i) * cellWidth, (row - j) * cellHeight));
  }

  /** Positive on land. It also moves the patch to the point. */
  private drynessAt(x: number, y: number): number {
    const u = this.columnAt(x);
    const v = this.rowAt(y);
    if (Math.floor(u) !== this.column || Math.floor(v) !== this.row) {
      this.column = Math.floor(u);
      this.row = Math.floor(v);
      this.dryCells = 0;
      for (let n = 0; n < 16; n++) {
        this.patch[n] = this.cell(this.column + (n & 3) - 1, this.row + (n >> 2) - 1);
        this.dryPatch[n] = this.patch[n] > 0 ? 1 : -1;
        if (this.patch[n] > 0) this.dryCells++;
      }
    }
    this.across = u - this.column;
    this.down = v - this.row;
    return this.dryCells % 16 === 0 ? this.dryPatch[0] : this.interpolate(this.dryPatch);
  }

  private interpolate(p: Float64Array): number {
    const { across } = this;
    return spline(
      spline(p[0], p[1], p[2], p[3], across),
      spline(p[4], p[5], p[6], p[7], across),
      spline(p[8], p[9], p[10], p[11], across),
      spline(p[12], p[13], p[14], p[15], across),
      this.down,
    );
  }
}
