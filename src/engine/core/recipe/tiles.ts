import * as v from 'valibot';
import { number, whole } from '../basics/checks.js';
import type { Pair } from '../geometry/segment.js';
import { fieldsOf, heading, listOf, pair } from './fields.js';

/** A part of an example that stands at a place, whatever would fit there. */
export interface Pin {
  at: Pair;
  /** Index into the recipe's styles. */
  style: number;
  /** The example's point that lies at `at`, in metres from its north-west corner. */
  source: Pair;
  /** Radians by which the example is turned clockwise. */
  heading: number;
  /** Every tile within so many metres of `at` is pinned. */
  radius: number;
}

/** The recipe's `tiles`; docs/methods.md describes each field. */
export interface TileDesign {
  size: number;
  interval: number;
  pins: Pin[];
}

export type TileInput = Partial<Omit<TileDesign, 'pins'>> & {
  pins?: readonly (Partial<Pin> & Pick<Pin, 'at' | 'source'>)[];
};

const pin = fieldsOf('a pin', {
  at: pair,
  style: v.optional(whole(0, 63), 0),
  source: pair,
  heading,
  radius: v.optional(number(0, 3000), 100),
});

export const tilesField = v.optional(
  fieldsOf('tiles', {
    size: v.optional(number(160, 480), 280),
    interval: v.optional(number(15, 160), 35),
    pins: listOf(pin, 'pins'),
  }),
  () => ({}),
);
