import { depthIn, extent, type Polygon } from '../../../engine/core/geometry/convex.js';
import type { Point } from '../../../engine/core/geometry/segment.js';

/** An edge of a convex outline: where it starts, and the unit vector that points inwards from it. */
export interface Edge extends Point {
  nx: number;
  ny: number;
  length: number;
}

export function edgesOf(outline: Polygon): Edge[] {
  const edges: Edge[] = [];
  for (let i = 0; i < outline.length; i += 2) {
    const next = (i + 2) % outline.length;
    const dx = outline[next] - outline[i];
    const dy = outline[next + 1] - outline[i + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    edges.push({ x: outline[i], y: outline[i + 1], nx: -dy / length, ny: dx / length, length });
  }
  return edges;
}

/** Addresses a convex outline by `u`, metres along its first edge, and `v`, metres in from that edge. */
export class Frame {
  readonly ux: number;
  readonly uy: number;
  /** The least and the greatest `u` of the outline, and its greatest `v`. */
  readonly left: number;
  readonly right: number;
  readonly depth: number;
  /** The length of the first edge. */
  readonly front: number;

  constructor(readonly outline: Polygon) {
    const [x, y, nextX, nextY] = outline;
    this.front = Math.sqrt((nextX - x) ** 2 + (nextY - y) ** 2);
    this.ux = (nextX - x) / this.front;
    this.uy = (nextY - y) / this.front;
    this.left = -extent(outline, x, y, -this.ux, -this.uy);
    this.right = extent(outline, x, y, this.ux, this.uy);
    this.depth = extent(outline, x, y, -this.uy, this.ux);
  }

  get width(): number {
    return this.right - this.left;
  }

  at(u: number, v: number): Point {
    return { x: this.outline[0] + u * this.ux - v * this.uy, y: this.outline[1] + u * this.uy + v * this.ux };
  }

  u(x: number, y: number): number {
    return (x - this.outline[0]) * this.ux + (y - this.outline[1]) * this.uy;
  }

  v(x: number, y: number): number {
    return (y - this.outline[1]) * this.ux - (x - this.outline[0]) * this.uy;
  }

  box(u0: number, v0: number, u1: number, v1: number): Polygon {
    const [a, b, c, d] = [this.at(u0, v0), this.at(u1, v0), this.at(u1, v1), this.at(u0, v1)];
    return [a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y];
  }

  /** The least and the greatest `u` and `v` of another outline. */
  boundsOf(other: Polygon): { left: number; right: number; front: number; back: number } {
    const [x, y] = this.outline;
    return {
      left: -extent(other, x, y, -this.ux, -this.uy),
      right: extent(other, x, y, this.ux, this.uy),
      front: -extent(other, x, y, this.uy, -this.ux),
      back: extent(other, x, y, -this.uy, this.ux),
    };
  }

  /** Whether all of a shape lies at least `margin` metres inside the outline. */
  holds(shape: Polygon, margin: number): boolean {
    for (let i = 0; i < shape.length; i += 2) if (depthIn(this.outline, shape[i], shape[i + 1]) < margin) return false;
    return true;
  }
}

/** The part inside a convex outline of the endless line through a point, if there is any. */
export function chord(outline: Polygon, { x, y }: Point, dx: number, dy: number): Point[] | undefined {
  let from = -Infinity;
  let to = Infinity;
  for (let i = 0, k = outline.length - 2; i < outline.length; k = i, i += 2) {
    const nx = outline[k + 1] - outline[i + 1];
    const ny = outline[i] - outline[k];
    const depth = (x - outline[k]) * nx + (y - outline[k + 1]) * ny;
    const rate = dx * nx + dy * ny;
    if (rate > 0) from = Math.max(from, -depth / rate);
    else if (rate < 0) to = Math.min(to, -depth / rate);
    else if (depth < 0) return undefined;
  }
  return from < to && outline.length ? [from, to].map((at) => ({ x: x + at * dx, y: y + at * dy })) : undefined;
}

/** Parallel lines across a convex outline, which run along a unit vector, one of them through `origin`. */
export function hatch(outline: Polygon, origin: Point, dx: number, dy: number, spacing: number): Point[][] {
  const lines: Point[][] = [];
  const last = extent(outline, origin.x, origin.y, -dy, dx) / spacing - HAIR;
  for (let i = Math.ceil(HAIR - extent(outline, origin.x, origin.y, dy, -dx) / spacing); i < last; i++) {
    const line = chord(outline, { x: origin.x - dy * i * spacing, y: origin.y + dx * i * spacing }, dx, dy);
    if (line) lines.push(line);
  }
  return lines;
}

/** The share of the spacing by which a line must be inside, so that rounding never decides on one along an edge. */
const HAIR = 0.13;

export const moved = (outline: Polygon, dx: number, dy: number): Polygon =>
  outline.map((value, i) => value + (i % 2 ? dy : dx));

/** The convex hull, clockwise on the map, by Andrew's monotone chain. */
export function hullOf(points: Polygon): Polygon {
  const sorted = pointsOf(points).sort((a, b) => a.x - b.x || a.y - b.y);
  const chain = (along: Point[]) => {
    const kept: Point[] = [];
    for (const c of along) {
      while (kept.length > 1) {
        const [a, b] = [kept[kept.length - 2], kept[kept.length - 1]];
        if ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x) > STRAIGHT) break;
        kept.pop();
      }
      kept.push(c);
    }
    return kept.slice(0, -1);
  };
  const hull: number[] = [];
  for (const { x, y } of [...chain(sorted), ...chain(sorted.reverse())]) hull.push(x, y);
  return hull;
}

/** Square metres, doubled, of the triangle at a corner that counts as no corner. */
const STRAIGHT = 1e-6;

export function pointsOf(outline: Polygon): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < outline.length; i += 2) points.push({ x: outline[i], y: outline[i + 1] });
  return points;
}
