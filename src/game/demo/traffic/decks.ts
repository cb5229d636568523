import type { Road } from 'everstreet';
import { HEADROOM, type Pose } from './body.js';

/** Metres beyond its kerb that a deck hides what is under it. */
const DECK_EDGE = 1.7;

/** Whether a point at a car's level is out of sight, in a tunnel or under one of some decks. */
export function isHidden(x: number, y: number, { layer, height }: Pose, decks: readonly Road[]): boolean {
  if (layer < 0) return true;
  for (const { points, heights, width, layer: above } of decks)
    for (let i = 1; above > layer && i < heights.length; i++) {
      const [ax, ay] = [points[2 * i - 2], points[2 * i - 1]];
      const [dx, dy] = [points[2 * i] - ax, points[2 * i + 1] - ay];
      const t = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy), 0), 1);
      const isUnder = Math.hypot(ax + t * dx - x, ay + t * dy - y) <= width / 2 + DECK_EDGE;
      if (isUnder && heights[i - 1] + (heights[i] - heights[i - 1]) * t - height >= HEADROOM) return true;
    }
  return false;
}
