// Cuts, banks and terraces. Under a road the ground takes the road's height. Beside it, the ground may differ from the
// nearest road only by what a slope allows, so streets at two heights each have a terrace, with a step between them.

import { PAVED, roadWidth } from '../../core/basics/road.js';
import { CHUNK_SIZE, GROUND_STEPS, LAND_SPACING, SHORE_STEPS } from '../../core/basics/units.js';
import type { LandLattice } from '../../core/chunk/chunk.js';
import { meet, padded, type Box } from '../../core/geometry/box.js';
import { clamp, hypot, mix, square } from '../../core/geometry/math.js';
import type { ZonedStreet } from '../zoning/zoning.js';
import type { Relief } from './relief.js';
import { emptyLattice } from './sample-land.js';

/** Metres from its centre line beyond which a road moves no earth: a town street, and any other. */
const REACH = { street: 34, road: 48 };
/** Metres round a box within which roads shape its ground. */
export const EARTHWORKS_REACH = REACH.road + 2 * LAND_SPACING;
/** Metres of level ground beyond each kerb: half a step of the lattice, so that the whole road lies on its bed. */
const SHOULDER = 4;
/** Rise over run of a terrace; and of a cut or a bank where it starts, from where it steepens without limit. */
const SLOPES = { terrace: 0.08, bank: 0.5 };
/** Metres that are kept for the bank, however wide the road. */
const NARROWEST_BANK = 10;
/** Metres between the places on a road that the ground is kept under, along it and across it. */
const PROBES = { along: 2, across: 5 };
/** Metres beyond the kerb that are kept clear too, since bends are drawn rounded. */
const KERB_ROOM = 0.5;

export type GradedRoad = Pick<ZonedStreet, 'points' | 'heights' | 'lanes' | 'flags' | 'layer' | 'form' | keyof Box>;

/** Metres from a road's centre line to the edge of its bed, of its terrace and of its bank. */
class Section {
  readonly reach: number;
  readonly bed: number;
  readonly terrace: number;

  constructor({ lanes, flags, form }: GradedRoad) {
    this.reach = flags & PAVED ? REACH.street : REACH.road;
    const widest = this.reach - NARROWEST_BANK;
    this.bed = Math.min(roadWidth(lanes, flags) / 2 + SHOULDER, widest);
    // A terrace holds the points of the lattice round the front doors.
    this.terrace = flags & PAVED ? Math.min(this.bed + form.setback + LAND_SPACING, widest) : this.bed;
  }

  /** Metres by which the ground may differ from the road, so far from it. */
  leewayAt(gap: number): number {
    const onBank = Math.max(0, gap - this.terrace);
    const bank = (SLOPES.bank * onBank) / (1 - square(square(onBank / (this.reach - this.terrace))));
    return SLOPES.terrace * Math.max(0, gap - onBank - this.bed) + bank;
  }

  isWiderThan({ bed, terrace, reach }: Section): boolean {
    return (this.bed - bed || this.terrace - terrace || this.reach - reach) > 0;
  }
}

/** Scratch, with a value for each point: wide enough for a chunk and the doors of its lots. */
export const MOST_POINTS = square(100);
const { height: HEIGHT, shore: SHORE, cover: COVER } = emptyLattice(MOST_POINTS, 1, LAND_SPACING);
const IS_FIXED = new Uint8Array(MOST_POINTS);
/** Of the nearest road: the squared distance to it, its height there, and its index. */
const GAP = new Float64Array(MOST_POINTS);
const LEVEL = new Float64Array(MOST_POINTS);
const NEAREST = new Int32Array(MOST_POINTS);
/** Metres by which the ground rises through a road, in the cell south-east of the point. */
const EXCESS = new Float64Array(MOST_POINTS);

/** The ground in a box, shaped for the roads. Any two agree where they overlap. One stands only until the next is made. */
export class Earthworks {
  /** Metres above sea level, row by row. */
  readonly height = HEIGHT;
  readonly shore = SHORE;
  /** 1 for the points that carry a road or a door. */
  readonly isFixed = IS_FIXED;
  /** The column and the row of its first point, which lies a step outside the box, in the world's lattice. */
  readonly west: number;
  readonly north: number;
  readonly columns: number;
  readonly rows: number;
  /** Whether all of it, and all its roads, lie at one height. */
  readonly isLevel: boolean;

  constructor(
    private readonly relief: Relief,
    box: Box,
    streets: readonly GradedRoad[],
  ) {
    this.west = (Math.floor(box.minX / LAND_SPACING) - 1) | 0;
    this.north = (Math.floor(box.minY / LAND_SPACING) - 1) | 0;
    this.columns = (Math.ceil(box.maxX / LAND_SPACING) + 2 - this.west) | 0;
    this.rows = (Math.ceil(box.maxY / LAND_SPACING) + 2 - this.north) | 0;
    const around = padded(box, EARTHWORKS_REACH);
    const roads = streets.filter((street) => street.layer >= 0 && meet(street, around));
    const { west, north, columns, rows } = this;
    relief.copyInto({ columns, rows, spacing: LAND_SPACING, height: HEIGHT, shore: SHORE, cover: COVER }, west, north);
    IS_FIXED.fill(0);
    this.isLevel =
      (relief.isUniform || isEven(HEIGHT, columns * rows)) &&
      roads.every(({ heights }) => heights.every((metres) => metres === HEIGHT[0]));
    if (this.isLevel) return;
    this.cutAndBank(roads.filter(({ layer }) => layer === 0));
    this.clear(roads);
  }

  /** The land of a chunk in the box, rounded to the steps that it is stored in: only its corners, if it is the same all over. */
  landOf({ minX, minY }: Box): LandLattice {
    const spacing = this.isLevel && this.relief.isUniform ? CHUNK_SIZE : LAND_SPACING;
    const side = CHUNK_SIZE / spacing + 1;
    const land = emptyLattice(side, side, spacing);
    const { height, shore, cover } = land;
    const corner = ((minY / LAND_SPACING - this.north) * this.columns + minX / LAND_SPACING - this.west) | 0;
    for (let row = 0, at = 0; row < side; row++)
      for (let from = corner + row * this.columns, end = at + side; at < end; at++, from++) {
        // Adding 0 turns -0 into 0, which is what decoding gives.
        height[at] = Math.floor(HEIGHT[from] * GROUND_STEPS + 0.5) / GROUND_STEPS + 0;
        shore[at] = Math.floor(SHORE[from] * SHORE_STEPS + 0.5) / SHORE_STEPS + 0;
        cover[at] = COVER[from];
      }
    if (!isEven(height) || !isEven(shore) || cover.some((value) => value !== cover[0])) return land;
    const corners = { height: height.slice(0, 4), shore: shore.slice(0, 4), cover: cover.slice(0, 4) };
    return { columns: 2, rows: 2, spacing: CHUNK_SIZE, ...corners };
  }

  /** In the cell south-east of a point, at shares of the way across and down it. */
  heightIn(at: number, across: number, down: number): number {
    const below = at + this.columns;
    return mix(mix(HEIGHT[at], HEIGHT[at + 1], across), mix(HEIGHT[below], HEIGHT[below + 1], across), down);
  }

  fixCell(at: number): void {
    IS_FIXED[at] = IS_FIXED[at + 1] = IS_FIXED[at + this.columns] = IS_FIXED[at + this.columns + 1] = 1;
  }

  private cutAndBank(roads: readonly GradedRoad[]): void {
    const count = this.columns * this.rows;
    const sections = roads.map((road) => new Section(road));
    GAP.fill(Infinity, 0, count);
    roads.forEach((road, index) => {
      for (let p = 2; p < road.points.length; p += 2) this.spread(road, p, sections, index);
    });
    for (let at = 0; at < count; at++) {
      if (GAP[at] === Infinity || SHORE[at] < 0) continue;
      const section = sections[NEAREST[at]];
      const gap = Math.sqrt(GAP[at]);
      if (gap <= section.bed) IS_FIXED[at] = 1;
      // Most ground is near enough already.
      else if (Math.abs(HEIGHT[at] - LEVEL[at]) < SLOPES.terrace * (gap - section.bed)) continue;
      const leeway = section.leewayAt(gap);
      HEIGHT[at] = clamp(HEIGHT[at], LEVEL[at] - leeway, LEVEL[at] + leeway);
    }
  }

  /** Offers the segment that ends at the coordinate `p` to the points in reach. Of two as near, the lower or wider wins. */
  private spread({ points, heights }: GradedRoad, p: number, sections: Section[], index: number): void {
    const { columns, rows } = this;
    const { reach } = sections[index];
    const x = points[p - 2] - this.west * LAND_SPACING;
    const y = points[p - 1] - this.north * LAND_SPACING;
    const dx = points[p] - points[p - 2];
    const dy = points[p + 1] - points[p - 1];
    const from = heights[p / 2 - 1];
    const rise = heights[p / 2] - from;
    const overLengthSquared = 1 / (dx * dx + dy * dy || 1);
    const overDy = 1 / (dy || 1e-9);
    const lastRow = lastPoint(y + Math.max(dy, 0) + reach, rows);
    for (let row = firstPoint(y + Math.min(dy, 0) - reach); row <= lastRow; row++) {
      const py = row * LAND_SPACING - y;
      // Only the stretch of the segment that is within reach of the row matters.
      const a = dx * clamp((py - reach) * overDy, 0, 1);
      const b = dx * clamp((py + reach) * overDy, 0, 1);
      const first = firstPoint(x + Math.min(a, b) - reach);
      const last = lastPoint(x + Math.max(a, b) + reach, columns);
      for (let column = first, at = row * columns + first; column <= last; column++, at++) {
        const px = column * LAND_SPACING - x;
        const t = clamp((px * dx + py * dy) * overLengthSquared, 0, 1);
        const gap = square(px - t * dx) + square(py - t * dy);
        if (gap > GAP[at] || gap >= reach * reach) continue;
        const level = from + rise * t;
        if (
          gap === GAP[at] &&
          (level === LEVEL[at] ? !sections[index].isWiderThan(sections[NEAREST[at]]) : level > LEVEL[at])
        )
          continue;
        GAP[at] = gap;
        LEVEL[at] = level;
        NEAREST[at] = index;
      }
    }
  }

  /** Between its points the lattice can still rise through a road. All four corners of such a cell sink by that much. */
  private clear(roads: readonly GradedRoad[]): void {
    const { columns, rows } = this;
    EXCESS.fill(0, 0, columns * rows);
    for (const road of roads) for (let p = 2; p < road.points.length; p += 2) this.probe(road, p);
    for (let at = columns + 1; at < columns * rows; at++)
      if (IS_FIXED[at] && SHORE[at] >= 0)
        HEIGHT[at] -= Math.max(EXCESS[at], EXCESS[at - 1], EXCESS[at - columns], EXCESS[at - columns - 1]);
  }

  /** It counts in steps from the cell where the segment starts, so that rounding does not depend on the box. */
  private probe({ points, heights, lanes, flags }: GradedRoad, p: number): void {
    const { columns, rows } = this;
    const dx = (points[p] - points[p - 2]) / LAND_SPACING;
    const dy = (points[p + 1] - points[p - 1]) / LAND_SPACING;
    const x = points[p - 2] / LAND_SPACING;
    const y = points[p - 1] / LAND_SPACING;
    const west = (Math.floor(x) - this.west) | 0;
    const north = (Math.floor(y) - this.north) | 0;
    const length = hypot(dx, dy) * LAND_SPACING;
    const half = roadWidth(lanes, flags) / 2 + KERB_ROOM;
    const steps = Math.ceil(length / PROBES.along);
    const lines = Math.ceil((2 * half) / PROBES.across);
    const rise = (heights[p / 2] - heights[p / 2 - 1]) / steps;
    const du = dx / steps;
    const dv = dy / steps;
    for (let line = 0, fixed = -1; line <= lines; line++) {
      const aside = (half * ((2 * line) / lines - 1)) / length;
      let u = x - Math.floor(x) - dy * aside;
      let v = y - Math.floor(y) + dx * aside;
      for (let k = 0, level = heights[p / 2 - 1]; k <= steps; k++, level += rise, u += du, v += dv) {
        const i = Math.floor(u) | 0;
        const j = Math.floor(v) | 0;
        if (west + i < 0 || north + j < 0 || west + i >= columns - 1 || north + j >= rows - 1) continue;
        const at = (north + j) * columns + west + i;
        const excess = this.heightIn(at, u - i, v - j) - level;
        if (excess > EXCESS[at]) EXCESS[at] = excess;
        if (at !== fixed) this.fixCell((fixed = at));
      }
    }
  }
}

function isEven(values: Float32Array, count = values.length): boolean {
  for (let at = 1; at < count; at++) if (values[at] !== values[0]) return false;
  return true;
}

/** The first and the last of so many points that lie beyond, or before, a place in metres from the first. */
export const firstPoint = (metres: number): number => Math.max(0, Math.ceil(metres / LAND_SPACING)) | 0;
export const lastPoint = (metres: number, count: number): number =>
  Math.min(count - 1, Math.floor(metres / LAND_SPACING)) | 0;
