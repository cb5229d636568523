import { hypot } from '../../../core/geometry/math.js';
import type { Point } from '../../../core/geometry/segment.js';
import type { Atlas } from '../../examples/atlas.js';
import type { Copy, Placement } from '../../examples/copy.js';
import { sizeOf } from './seam.js';

/** A square of the world, turned so that its first side faces the unit direction dx, dy. */
export interface Square extends Point {
  readonly dx: number;
  readonly dy: number;
  /** Metres from its middle to a side. */
  readonly half: number;
}

/** The steps across and down a lattice to the neighbour on each side. Sides, and the ends on them, run clockwise. */
export const SIDES = [[1, 0], [0, 1], [-1, 0], [0, -1]] as const; // prettier-ignore

/** What a square cuts from an example. */
export interface Cutting {
  readonly vertices: readonly number[];
  /** For each side, the ends of the roads that leave by it, and for each of those the example's arm. */
  readonly ends: readonly (readonly number[])[];
  readonly arms: readonly (readonly number[])[];
}

export interface Tile extends Square, Cutting {
  readonly copy: Copy;
}

export function cut(atlas: Atlas, placement: Placement, square: Square): Cutting {
  const { vertexX, vertexY, armVertex, roadPoints, levels, style } = atlas.example;
  const { start, items } = levels.local.arms;
  const { half } = square;
  const middle = { x: placement.exampleX(square.x, square.y), y: placement.exampleY(square.x, square.y) };
  // The square's first direction in the example. Tiles are never mirrored.
  const ux = square.dx * placement.cosine + square.dy * placement.sine;
  const uy = square.dy * placement.cosine - square.dx * placement.sine;
  const across = (x: number, y: number) => (x - middle.x) * ux + (y - middle.y) * uy;
  const down = (x: number, y: number) => (y - middle.y) * ux - (x - middle.x) * uy;
  const isInside = (x: number, y: number) => Math.abs(across(x, y)) < half && Math.abs(down(x, y)) < half;

  const vertices = atlas
    .verticesNear(middle, half * Math.SQRT2)
    .filter((vertex) => isInside(vertexX[vertex], vertexY[vertex]));
  const found: [at: number, size: number, lean: number, arm: number][][] = [[], [], [], []];
  for (const vertex of vertices)
    for (let k = start[vertex]; k < start[vertex + 1]; k++) {
      const arm = items[k];
      const far = armVertex[arm ^ 1];
      if (isInside(vertexX[far], vertexY[far])) continue;
      const line = roadPoints[arm >> 1];
      const step = arm & 1 ? -2 : 2;
      let i = arm & 1 ? line.length - 2 : 0;
      while (isInside(line[i + step], line[i + step + 1])) i += step;
      const [u, v] = [across(line[i], line[i + 1]), down(line[i], line[i + 1])];
      const [du, dv] = [across(line[i + step], line[i + step + 1]) - u, down(line[i + step], line[i + step + 1]) - v];
      const [tu, tv] = [(half - u * Math.sign(du)) / Math.abs(du), (half - v * Math.sign(dv)) / Math.abs(dv)];
      const side = tu < tv ? (du > 0 ? 0 : 2) : dv > 0 ? 1 : 3;
      const [outX, outY] = SIDES[side];
      const run = dv * outX - du * outY;
      const at = v * outX - u * outY + run * Math.min(tu, tv);
      found[side].push([at, sizeOf(style.roads.kind[arm >> 1]), run / hypot(du, dv), arm]);
    }
  const ends: number[][] = [[], [], [], []];
  const arms = found.map((side, k) =>
    side.sort((a, b) => a[0] - b[0]).map(([at, size, lean, arm]) => (ends[k].push(at, size, lean), arm)),
  );
  return { vertices, ends, arms };
}
