import { CHUNK_SIZE, LAND_SPACING } from '../../../core/basics/units.js';
import type { LandLattice } from '../../../core/chunk/chunk.js';
import { boxOf, type Box } from '../../../core/geometry/box.js';
import { shutsOut } from '../../../core/geometry/convex.js';
import { clamp, mix } from '../../../core/geometry/math.js';
import { heightOn, marginOf, type Floor } from './floor.js';
import type { Colour } from './materials.js';
import { LIFT } from './way.js';

export const CELLS = CHUNK_SIZE / LAND_SPACING;
export const POINTS = CELLS + 1;
/** The steps from a cell's north-west point to the corners of its two triangles, clockwise. */
export const TRIANGLES = [
  [0, 1, POINTS],
  [1, POINTS + 1, POINTS],
];

export const eastOf = (point: number): number => (point % POINTS) * LAND_SPACING;
export const southOf = (point: number): number => Math.floor(point / POINTS) * LAND_SPACING;

const TRIANGLE_PLANS = TRIANGLES.map((steps) => steps.flatMap((step) => [eastOf(step), southOf(step)]));

const cellOf = (metres: number) => clamp(Math.floor(metres / LAND_SPACING), 0, CELLS - 1);

/** The north-west points of the cells that a box touches, or of the nearest if it lies outside. */
export function* cellsUnder({ minX, minY, maxX, maxY }: Box): Generator<number> {
  for (let row = cellOf(minY); row <= cellOf(maxY); row++)
    for (let column = cellOf(minX); column <= cellOf(maxX); column++) yield row * POINTS + column;
}

/** A chunk's land as triangles. Its earthworks are only as fine as its lattice, so it is cut again to clear each road. */
export class Ground {
  readonly height: Float64Array;
  readonly shore: Float64Array;

  constructor(
    land: LandLattice,
    readonly colours: readonly Colour[],
    floors: readonly Floor[],
  ) {
    const full = (values: Float32Array) =>
      land.columns === POINTS ? Float64Array.from(values) : new Float64Array(POINTS * POINTS).fill(values[0]);
    this.height = full(land.height);
    this.shore = full(land.shore);
    for (const floor of floors) if (floor.road.layer >= 0) this.clear(floor);
  }

  /** Outside the chunk it is that of the nearest edge. */
  heightAt(x: number, y: number): number {
    const [column, row] = [cellOf(x), cellOf(y)];
    const [across, down] = [clamp(x / LAND_SPACING - column, 0, 1), clamp(y / LAND_SPACING - row, 0, 1)];
    const at = (step: number) => this.height[row * POINTS + column + step];
    return across + down <= 1
      ? mix(at(0), at(1), across) + (at(POINTS) - at(0)) * down
      : mix(at(POINTS + 1), at(POINTS), 1 - across) + (at(1) - at(POINTS + 1)) * (1 - down);
  }

  colourAt(x: number, y: number): Colour {
    const [column, row] = [x, y].map((metres) => clamp(Math.round(metres / LAND_SPACING), 0, CELLS));
    return this.colours[row * POINTS + column];
  }

  /** No more than the height of any ground in a box, as far as that lies in the chunk. */
  lowestIn(bounds: Box): number {
    const { height } = this;
    let lowest = Infinity;
    for (const at of cellsUnder(bounds))
      lowest = Math.min(lowest, height[at], height[at + 1], height[at + POINTS], height[at + POINTS + 1]);
    return lowest;
  }

  /** A triangle whose corners are all under a floor's plane is wholly under it. Both chunks lower an edge alike. */
  private clear(floor: Floor): void {
    const margin = marginOf(floor.road);
    const { minX, minY, maxX, maxY } = boxOf(floor.plan, margin);
    const [first, last] = [Math.floor, Math.ceil].map((round) => (metres: number) => round(metres / LAND_SPACING));
    for (let row = Math.max(-1, first(minY)); row < Math.min(CELLS + 1, last(maxY)); row++)
      for (let column = Math.max(-1, first(minX)); column < Math.min(CELLS + 1, last(maxX)); column++)
        for (const triangle of TRIANGLE_PLANS) {
          const [x, y] = [column * LAND_SPACING, row * LAND_SPACING];
          const plan = triangle.map((metres, i) => metres + (i % 2 ? y : x));
          if (shutsOut(floor.plan, plan, margin) || shutsOut(plan, floor.plan, margin)) continue;
          for (let i = 0; i < plan.length; i += 2)
            this.lower(plan[i], plan[i + 1], heightOn(floor, plan[i], plan[i + 1]) - LIFT);
        }
  }

  private lower(x: number, y: number, height: number): void {
    if (Math.min(x, y) < 0 || Math.max(x, y) > CHUNK_SIZE) return;
    const point = (y * POINTS + x) / LAND_SPACING;
    if (this.shore[point] >= 0) this.height[point] = Math.min(this.height[point], height);
  }
}
