import type { Box } from 'everstreet';
import { distance, type Point } from '../basics/plane.js';

/** Where a car stands, in world metres. */
export interface Pose {
  x: number;
  y: number;
  /** The unit direction that it faces. */
  dx: number;
  dy: number;
  /** Metres above sea level. */
  height: number;
  layer: number;
}

/** Metres of road that any car takes up: the largest model, and a little to spare. */
export const BODY = { length: 4.9, width: 2.1 };
/** Metres between the middles of two cars beyond which they cannot touch. */
export const TOUCH = Math.hypot(BODY.length, BODY.width);
/** Metres of height within which a road of another layer is the same road going on. One that crosses is 5 m off. */
export const HEADROOM = 2.5;

/** Whether cars at two poses would touch, by the separating axis test. */
export function touches(a: Pose, b: Pose): boolean {
  if (a.layer !== b.layer && !(Math.abs(a.height - b.height) < HEADROOM)) return false;
  const x = b.x - a.x;
  const y = b.y - a.y;
  const cos = Math.abs(a.dx * b.dx + a.dy * b.dy);
  const sin = Math.abs(a.dx * b.dy - a.dy * b.dx);
  const ahead = (BODY.length * (1 + cos) + BODY.width * sin) / 2;
  const aside = (BODY.width * (1 + cos) + BODY.length * sin) / 2;
  return (
    Math.abs(x * a.dy - y * a.dx) < aside &&
    Math.abs(x * b.dy - y * b.dx) < aside &&
    Math.abs(x * a.dx + y * a.dy) < ahead &&
    Math.abs(x * b.dx + y * b.dy) < ahead
  );
}

/** The index of the first of some poses, about a metre apart, at which a car would touch another; -1 if none. */
export function firstTouch(poses: readonly Pose[], other: Pose, from = 0, to = poses.length): number {
  for (let i = from; i < to;) {
    const spare = distance(poses[i], other) - TOUCH;
    if (spare < 0 && touches(poses[i], other)) return i;
    // No two poses are as much as 2 m apart, so those in between are out of reach too.
    i += spare > 2 ? Math.floor(spare / 2) : 1;
  }
  return -1;
}

/** The box round some points, grown so that two of them meet wherever cars at those points could touch. */
export function boundsOf(points: readonly Point[]): Box {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const { x, y } of points) {
    box.minX = Math.min(box.minX, x - TOUCH / 2);
    box.minY = Math.min(box.minY, y - TOUCH / 2);
    box.maxX = Math.max(box.maxX, x + TOUCH / 2);
    box.maxY = Math.max(box.maxY, y + TOUCH / 2);
  }
  return box;
}

export const meet = (a: Box, b: Box): boolean =>
  a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;

export const distanceToBox = ({ x, y }: Point, box: Box): number =>
  distance({ x, y }, { x: Math.min(Math.max(x, box.minX), box.maxX), y: Math.min(Math.max(y, box.minY), box.maxY) });

/** x0, y0, x1, y1, ... clockwise on the map. */
export function outlineOf({ x, y, dx, dy }: Pose, { length, width }: typeof BODY): number[] {
  const corner = (ahead: number, aside: number) => [
    x + (dx * ahead * length - dy * aside * width) / 2,
    y + (dy * ahead * length + dx * aside * width) / 2,
  ];
  return [...corner(1, -1), ...corner(1, 1), ...corner(-1, 1), ...corner(-1, -1)];
}
