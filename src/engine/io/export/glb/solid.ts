// Convex polygons in space, in metres from a chunk's corner.

import { mix } from '../../../core/geometry/math.js';

/** East, south and up, and then whatever else is to be interpolated along with those. */
export type Vertex = readonly number[];
export type Face = readonly Vertex[];
/** a, b, c, d: the side on which a·east + b·south + c·up + d is not negative. */
export type HalfSpace = readonly number[];

export const UP: Vertex = [0, 0, 1];
export const DOWN: Vertex = [0, 0, -1];

export const between = (a: Vertex, b: Vertex, t: number): number[] => a.map((value, i) => mix(value, b[i], t));
export const raised = (face: Face, metres: number): Face => face.map(([x, y, h]) => [x, y, h + metres]);
export const planOf = (face: Face): number[] => face.flatMap(([x, y]) => [x, y]);

const depthOf = (side: HalfSpace, at: Vertex) => side[0] * at[0] + side[1] * at[1] + side[2] * at[2] + side[3];

/** The part of a face in which a measure is not negative. It may be empty. */
export function keep(face: Face, measure: (at: Vertex) => number, crossing = between): Face {
  if (face.every((at) => measure(at) >= 0)) return face;
  const kept: Vertex[] = [];
  face.forEach((at, i) => {
    const next = face[(i + 1) % face.length];
    const [here, there] = [measure(at), measure(next)];
    if (here >= 0) kept.push(at);
    if (here < 0 !== there < 0) kept.push(crossing(at, next, here / (here - there)));
  });
  return kept.length < 3 ? [] : kept;
}

export const inside = (face: Face, solid: readonly HalfSpace[]): Face =>
  solid.reduce((left, side) => keep(left, (at) => depthOf(side, at)), face);

export const contains = (solid: readonly HalfSpace[], at: Vertex): boolean =>
  solid.every((side) => depthOf(side, at) >= 0);

/** The parts of a face that lie outside a convex solid. */
export function outside(face: Face, solid: readonly HalfSpace[]): Face[] {
  if (inside(face, solid).length === 0) return [face];
  const parts: Face[] = [];
  for (const side of solid) {
    parts.push(keep(face, (at) => -depthOf(side, at)));
    face = inside(face, [side]);
  }
  return parts.filter((part) => part.length > 0);
}

/** The upright sides of a box. */
export const sidesOf = (west: number, north: number, east: number, south: number): HalfSpace[] => [
  [1, 0, 0, -west],
  [0, 1, 0, -north],
  [-1, 0, 0, east],
  [0, -1, 0, south],
];

/** Square to a face, and as long as twice its area. It points up if the face runs clockwise on the map. */
export function areaVector(face: Face): number[] {
  const [x0, y0, h0] = face[0];
  let [x, y, h] = [0, 0, 0];
  for (let i = 2; i < face.length; i++) {
    const [a, b] = [face[i - 1], face[i]];
    x += (a[1] - y0) * (b[2] - h0) - (a[2] - h0) * (b[1] - y0);
    y += (a[2] - h0) * (b[0] - x0) - (a[0] - x0) * (b[2] - h0);
    h += (a[0] - x0) * (b[1] - y0) - (a[1] - y0) * (b[0] - x0);
  }
  return [x, y, h];
}

export const dot = (a: Vertex, b: Vertex): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function unit(vector: Vertex, sign = 1): number[] {
  const scale = sign / Math.sqrt(dot(vector, vector));
  return [vector[0] * scale, vector[1] * scale, vector[2] * scale];
}
