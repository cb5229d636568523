// The basis fields. A tensor R [[cos 2θ, sin 2θ], [sin 2θ, -cos 2θ]] is held as its first row, a and b.
import { cos, hypot, sin, square } from '../../../core/geometry/math.js';
import { gapSquared, type Point } from '../../../core/geometry/segment.js';
import type { Border, TensorElement, Texture } from '../../../core/recipe/tensor.js';

/** Metres: the radius of a radial element's innermost ring, which holds a plaza. */
export const HUB = 64;
/** Metres. Within about this distance, the pieces of a line count alike, which rounds its corners. */
const SOFTNESS = 70;

export interface Element extends Point, Texture {
  readonly kind: 'grid' | 'radial' | 'line';
  /** A grid's unit direction. */
  readonly dx: number;
  readonly dy: number;
  /** A line's pieces, each as x0, y0, x1, y1. */
  readonly pieces: readonly (readonly [number, number, number, number])[];
  readonly radius: number;
  readonly decay: number;
  readonly border: Border;
  /** Tells elements apart. Those that the designer gave count from 1 in their order, and scattered ones are below 0. */
  readonly id: number;
}

export function elementOf(design: TensorElement, id: number, usual: Texture): Element {
  const { radius, decay, border, spacing = usual.spacing, noise = usual.noise, cracks = usual.cracks } = design;
  const points = 'points' in design ? design.points : [design.at];
  const pieces = points
    .slice(1)
    .map((to, i) => [...points[i], ...to] as const)
    .filter(([ax, ay, bx, by]) => ax !== bx || ay !== by);
  const [x, y] = points[0];
  const heading = design.kind === 'grid' ? design.heading : 0;
  const kind = design.kind === 'grid' || design.kind === 'radial' ? design.kind : 'line';
  return { kind, x, y, dx: cos(heading), dy: sin(heading), pieces, radius, decay, border, spacing, noise, cracks, id };
}

export const isInHub = (element: Element, x: number, y: number): boolean =>
  element.kind === 'radial' && hypot(x - element.x, y - element.y) < HUB - 1;

/** The part of an element that matters within so many metres of a point, if any does. */
export function partNear(element: Element, x: number, y: number, metres: number): Element | undefined {
  const reach = element.radius + metres;
  if (element.kind !== 'line') return hypot(x - element.x, y - element.y) < reach ? element : undefined;
  const pieces = element.pieces.filter((piece) => gapSquared(x, y, ...piece) < square(reach));
  return pieces.length ? { ...element, pieces } : undefined;
}

/** One element's tensor at a point, of size 1, or 0 where it has no direction. */
export class Reading {
  a = 0;
  b = 0;
  /** Squared metres to the element's point or line. */
  gap = 0;

  take(element: Element, x: number, y: number): void {
    if (element.kind === 'line') return this.takeLine(element, x, y);
    const u = x - element.x;
    const v = y - element.y;
    this.gap = u * u + v * v;
    if (element.kind === 'grid') {
      this.a = element.dx * element.dx - element.dy * element.dy;
      this.b = 2 * element.dx * element.dy;
    } else {
      this.a = (v * v - u * u) / (this.gap || 1);
      this.b = (-2 * u * v) / (this.gap || 1);
    }
  }

  private takeLine({ pieces, radius }: Element, x: number, y: number): void {
    let a = 0;
    let b = 0;
    this.gap = Infinity;
    for (const [ax, ay, bx, by] of pieces) {
      const gap = gapSquared(x, y, ax, ay, bx, by);
      if (gap >= radius * radius) continue;
      this.gap = Math.min(this.gap, gap);
      const nearness = (1 - gap / square(radius)) / square(square(1 + gap / square(SOFTNESS)));
      const weight = nearness / (square(bx - ax) + square(by - ay));
      a += weight * (square(bx - ax) - square(by - ay));
      b += weight * 2 * (bx - ax) * (by - ay);
    }
    const size = hypot(a, b) || 1;
    this.a = a / size;
    this.b = b / size;
  }
}
