// An export is a list of jobs whose order depends on the area alone, so that its bytes do not depend on who does them.

import { InputError } from '../../../core/basics/errors.js';
import { CHUNK_SIZE } from '../../../core/basics/units.js';
import type { Area, Sheet } from './options.js';

/** Chunks across a panel. The generator remembers the cells under a row this long, and would forget those of a longer one. */
const PANEL_COLUMNS = 48;

export interface Job {
  /** Whether it reads the chunks under its box, or only the land of an overview. */
  readonly kind: 'chunks' | 'land';
  /** Its part of the area. */
  readonly box: Area;
  /** Where it lies in its row, from 0 to 1. Jobs with much the same rest on the same cells. */
  readonly across: number;
}

export interface Jobs {
  readonly count: number;
  /** The most that make up one row. */
  readonly columns: number;
  at(index: number): Job;
}

export const NO_JOBS = listed([]);

/** The lowest and highest x and y of the squares of a lattice that an area overlaps. */
export const squareRange = (area: Area, size = CHUNK_SIZE): number[] =>
  area.map((metres, side) => (side < 2 ? Math.floor(metres / size) : Math.ceil(metres / size) - 1));

/** The x and y of each chunk that a box overlaps. */
export function* chunksUnder(box: Area): Generator<[number, number]> {
  const [left, top, right, bottom] = squareRange(box);
  for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) yield [x, y];
}

/** A job for each square of `span` by `span` chunks. They run row by row down one panel, and then down the next. */
export function chunkJobs(area: Area, panel = PANEL_COLUMNS, span = 1): Jobs {
  const size = span * CHUNK_SIZE;
  const [left, top, right, bottom] = squareRange(area, size);
  const [columns, rows] = [right - left + 1, bottom - top + 1];
  const width = Math.ceil(columns / Math.max(1, Math.ceil(columns / panel)));
  return {
    count: columns * rows,
    columns: width,
    at(index) {
      const first = width * Math.floor(index / (width * rows));
      const [within, wide] = [index - first * rows, Math.min(width, columns - first)];
      const [x, y] = [(left + first + (within % wide)) * size, (top + Math.floor(within / wide)) * size];
      const box: Area = [
        Math.max(x, area[0]),
        Math.max(y, area[1]),
        Math.min(x + size, area[2]),
        Math.min(y + size, area[3]),
      ];
      return { kind: 'chunks', box, across: ((within % wide) + 0.5) / wide };
    },
  };
}

export function blocksOf([west, north, east, south]: Area, side: number): Area[] {
  const blocks: Area[] = [];
  for (let y = north; y < south; y += side)
    for (let x = west; x < east; x += side) blocks.push([x, y, Math.min(x + side, east), Math.min(y + side, south)]);
  return blocks;
}

export function landJobs(area: Area, side: number): Jobs {
  const across = ([west, , east]: Area) => ((west + east) / 2 - area[0]) / (area[2] - area[0]);
  return listed(blocksOf(area, side).map((box) => ({ kind: 'land', box, across: across(box) })));
}

function listed(jobs: Job[]): Jobs {
  return { count: jobs.length, columns: 1, at: (index) => jobs[index] };
}

export const inTurn = (first: Jobs, second: Jobs): Jobs => ({
  count: first.count + second.count,
  columns: Math.max(first.columns, second.columns),
  at: (index) => (index < first.count ? first.at(index) : second.at(index - first.count)),
});

/** Refuses an area that reaches into more chunks than a square of some kilometres can. */
export function checkSize({ area, format }: Sheet, sideKm: number, holder: string = format): void {
  const side = Math.ceil((1000 * sideKm) / CHUNK_SIZE) + 1;
  if (chunkJobs(area).count <= side * side) return;
  throw new InputError(
    `The area ${area} is too large for ${holder}, which holds as much as ${sideKm} by ${sideKm} km. Export it in parts.`,
  );
}
