import * as v from 'valibot';
import { number, whole } from '../checks.js';
import { InputError } from '../errors.js';
import { fieldsOf, heading, listOf, pair, type Pair } from '../recipe/places.js';
import type { Style } from '../style/style.js';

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

export function checkPins({ pins }: TileDesign, styles: readonly Style[]): void {
  pins.forEach(({ style, source: [x, y] }, i) => {
    const field = `Bad recipe: tiles.pins[${i}]`;
    if (style >= styles.length)
      throw new InputError(`${field}.style is ${style}, but the styles are numbered from 0 to ${styles.length - 1}.`);
    const { width, height } = styles[style];
    if (x < 0 || y < 0 || x > width || y > height)
      throw new InputError(`${field}.source lies outside its example, which runs from 0, 0 to ${width}, ${height}.`);
  });
}
