// Cuts and banks. Under a road the ground takes the road's height; beside it, the ground may differ from the road only
// by what a side slope allows. The limits combine by least and greatest, so the order of the roads does not matter.

import { roadWidth } from '../../core/basics/road.js';
import type { LandLattice } from '../../core/chunk/chunk.js';
import { clamp, mix, square } from '../../core/geometry/math.js';
import type { Street } from '../network/street.js';

/** Metres from a road's centre line beyond which it moves no earth. */
export const EARTHWORKS_REACH = 48;
/** Metres of level ground beyond each kerb: half a step of the lattice, so that the whole road lies on its bed. */
const SHOULDER = 4;
/** Rise over run of a cut or a bank near the road. It steepens without limit towards the reach. */
const SIDE_SLOPE = 0.5;
/** Metres. However many lanes a road has, there is room for its slopes. */
const WIDEST_BED = EARTHWORKS_REACH / 2;

type Road = Pick<Street, 'points' | 'heights' | 'lanes' | 'flags' | 'layer'>;

/** Reshapes a lattice of natural land, whose first point lies at `west`, `north`, for the roads on the ground. */
export function cutAndBank(land: LandLattice, west: number, north: number, streets: readonly Road[]): void {
  const { height, shore } = land;
  const level = height[0];
  const onGround = streets.filter((street) => street.layer === 0);
  if (onGround.every(({ heights }) => heights.every((metres) => metres === level)) && isLevel(height)) return;

  const limits = new Limits(land);
  for (const { points, heights, lanes, flags } of onGround) {
    const bed = Math.min(roadWidth(lanes, flags) / 2 + SHOULDER, WIDEST_BED);
    for (let p = 2; p < points.length; p += 2) {
      const [x, y] = [points[p - 2], points[p - 1]];
      limits.add(x - west, y - north, points[p] - x, points[p + 1] - y, heights[p / 2 - 1], heights[p / 2], bed);
    }
  }
  for (let at = 0; at < height.length; at++) if (shore[at] >= 0) height[at] = limits.apply(at, height[at]);
}

function isLevel(heights: Float32Array): boolean {
  for (let at = 1; at < heights.length; at++) if (heights[at] !== heights[0]) return false;
  return true;
}

/** What the roads ask of each point of a lattice. */
class Limits {
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  /** The squared distance to the nearest road whose bed covers the point, and that road's height there. */
  private readonly bedGap: Float64Array;
  private readonly bedHeight: Float64Array;

  constructor(private readonly land: LandLattice) {
    const filled = (value: number) => new Float64Array(land.height.length).fill(value);
    this.lowest = filled(-Infinity);
    this.highest = filled(Infinity);
    this.bedGap = filled(Infinity);
    this.bedHeight = filled(0);
  }

  /** A piece of road from (x, y), in metres from the first point, along (dx, dy). */
  add(x: number, y: number, dx: number, dy: number, fromHeight: number, toHeight: number, bed: number): void {
    const { columns, rows, spacing } = this.land;
    const first = (start: number, run: number) =>
      Math.max(0, Math.ceil((start + Math.min(run, 0) - EARTHWORKS_REACH) / spacing));
    const last = (start: number, run: number, count: number) =>
      Math.min(count - 1, Math.floor((start + Math.max(run, 0) + EARTHWORKS_REACH) / spacing));
    const [firstColumn, lastColumn, lastRow] = [first(x, dx), last(x, dx, columns), last(y, dy, rows)];
    const overLengthSquared = 1 / (dx * dx + dy * dy || 1);
    for (let row = first(y, dy); row <= lastRow; row++)
      for (let column = firstColumn; column <= lastColumn; column++) {
        const px = column * spacing - x;
        const py = row * spacing - y;
        const t = clamp((px * dx + py * dy) * overLengthSquared, 0, 1);
        const gap = square(px - t * dx) + square(py - t * dy);
        if (gap < EARTHWORKS_REACH * EARTHWORKS_REACH)
          this.limit(row * columns + column, gap, mix(fromHeight, toHeight, t), bed);
      }
  }

  /** Between two roads too close for both slopes, the ground splits the difference. */
  apply(at: number, natural: number): number {
    if (this.bedGap[at] < Infinity) return this.bedHeight[at];
    const lowest = this.lowest[at];
    const highest = this.highest[at];
    return lowest <= highest ? clamp(natural, lowest, highest) : (lowest + highest) / 2;
  }

  private limit(at: number, gap: number, road: number, bed: number): void {
    if (gap <= bed * bed) {
      if (gap > this.bedGap[at] || (gap === this.bedGap[at] && road >= this.bedHeight[at])) return;
      this.bedGap[at] = gap;
      this.bedHeight[at] = road;
      return;
    }
    const beyond = Math.sqrt(gap) - bed;
    const leeway = (SIDE_SLOPE * beyond) / (1 - square(square(beyond / (EARTHWORKS_REACH - bed))));
    if (road - leeway > this.lowest[at]) this.lowest[at] = road - leeway;
    if (road + leeway < this.highest[at]) this.highest[at] = road + leeway;
  }
}
