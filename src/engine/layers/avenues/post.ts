import type { Point } from '../../core/geometry/segment.js';
import type { Street } from '../network/street.js';

/** What leads from one post to the next. Streets may cross a `Gap`, and nothing crosses a `Barrier`. */
export const Way = { Road: 0, Bridge: 1, Tunnel: 2, Gap: 3, Barrier: 4 } as const;
export type Way = (typeof Way)[keyof typeof Way];

/** The layer of a road, by its `Way`. */
export const LAYERS = [0, 1, -1];

/** A point of a surveyed line. */
export interface Post extends Point {
  readonly along: number;
  readonly shore: number;
  height: number;
  way: Way;
  /** The height that it must keep under, where it dives beneath a highway. */
  ceiling?: number;
  /** Whether a street along the bank would cross here. */
  isQuay?: boolean;
  /** The highway that is met here, and the segment of it that is to be cut: 0 for none, at one of its ends. */
  meeting?: { readonly street: Street; readonly index: number };
}
