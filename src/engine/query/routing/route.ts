// What a game asks of the router, and what it gets.

import * as v from 'valibot';
import { check, number, whole } from '../../core/basics/checks.js';
import { coordinate } from '../../core/recipe/fields.js';

/** Where a route starts or ends, in world metres. It is moved to the nearest road. */
export interface RouteEnd {
  x: number;
  y: number;
  /** Only roads on this layer count: 0 on the ground, above it on a bridge, below it in a tunnel. Default: any. */
  layer?: number;
  /** The way that the car faces at the start: radians from east, turning towards south. Ignored at the end. */
  heading?: number;
}

/** A way to drive, as plain data. */
export interface Route {
  readonly found: true;
  /** Along the roads' centre lines: x0, y0, x1, y1, ... in world metres. */
  readonly points: readonly number[];
  /** For each point, the layer of the road that leads on from it. */
  readonly layers: readonly number[];
  /** For each point, the metres from that road's centre line to its outer lane: to the right, or if negative the left. */
  readonly laneOffsets: readonly number[];
  /** In metres. */
  readonly length: number;
  /** In the order driven. Each begins at the point `firstPoint`, and is followed for `length` metres. */
  readonly streets: readonly { readonly name: string; readonly firstPoint: number; readonly length: number }[];
  /** Whether every street was considered, so that no route is shorter. */
  readonly exact: boolean;
}

export interface NoRoute {
  readonly found: false;
  /** `unreachable` is proved. `too-far` means that the search reached its limits, so there may yet be a route. */
  readonly reason: 'no-road' | 'unreachable' | 'too-far' | 'disposed';
  /** The same as a sentence. */
  readonly message: string;
}

export const noRoute = (reason: NoRoute['reason'], message: string): NoRoute => ({ found: false, reason, message });

/** A game may add up its turns without ever wrapping them. */
const MOST_RADIANS = 1e9;
const end = v.object(
  {
    x: coordinate,
    y: coordinate,
    layer: v.optional(whole(-128, 127)),
    heading: v.optional(number(-MOST_RADIANS, MOST_RADIANS)),
  },
  'must be an object with x and y',
);
const schema = v.object({ from: end, to: end });

export type Trip = v.InferOutput<typeof schema>;

/** Returns a copy. Other fields pass, so a car or a spawn point can be an end. */
export const checkTrip = (from: RouteEnd, to: RouteEnd): Trip => check(schema, { from, to }, 'Bad route');
