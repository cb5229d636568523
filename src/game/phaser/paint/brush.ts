import type { Polygon } from '../../../engine/core/geometry/convex.js';
import { hullOf, moved } from './frame.js';
import { patch, type Pen } from './pen.js';
import { lit } from './sun.js';
import type { Theme } from './theme.js';

/** What the painters of lots, buildings and props work with. */
export interface Brush {
  pen: Pen;
  theme: Theme;
  /** Pixels to a metre. */
  detail: number;
}

/** Pixels to a metre from which things of about two metres, of half a metre and of a hand's breadth are painted. */
export const [COARSE, MEDIUM, FINE] = [2, 4, 8];

/** A small box on a surface, with its shadow `fall` metres long. That is opaque, so that two of them do not add up. */
export function paintBox(pen: Pen, outline: Polygon, fall: number, colour: string, surface: string): void {
  patch(pen, hullOf([...outline, ...moved(outline, fall, fall)]), lit(surface, -0.28));
  patch(pen, outline, colour);
}
