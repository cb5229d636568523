import * as v from 'valibot';
import { number, whole } from '../basics/checks.js';
import { InputError } from '../basics/errors.js';
import { lengthOf } from '../geometry/polyline.js';
import type { Pair } from '../geometry/segment.js';
import type { Style } from '../style/style.js';
import { fieldsOf, heading, line, listOf, pair, points, type Optional } from './fields.js';
import { METHODS, type Method } from './methods.js';

/** Metres. Each piece of a warped example is worked out beforehand, so their number needs a bound. */
const LONGEST_WARP = 50_000;

/** A stroke of a brush: all ground within `radius` of its point or line, and inside the line if it is `filled`. */
export type Paint = { points: Pair[]; radius: number; filled: boolean } & (
  | { kind: 'water' | 'flat'; level?: number }
  | { kind: 'mountain' | 'height' | 'density'; amount: number }
  | { kind: 'park' }
);

/** A polygon in which some of the districts' choices are overruled. */
export interface Area {
  points: Pair[];
  style?: number;
  method?: Method;
  heading?: number;
  blendWidth: number;
  /** Grows streets whose statistics lie between those of the area's style (0) and of this one (1). */
  interpolation?: { style: number; weight: number };
}

/** A whole example, with its middle at `at`. */
export interface PlacedMap {
  style: number;
  at: Pair;
  heading: number;
  /** Metres of new town beyond its edge, where there would be open country. */
  rim: number;
}

/** A part of an example, with its point `source` at `at`: a growth seed, or a pinned plaza. */
export interface PlacedCopy {
  style: number;
  source: Pair;
  at: Pair;
  heading: number;
  radius: number;
}

/** A line that the streets near it turn to follow. */
export interface Guideline {
  points: Pair[];
  /** Metres on each side of the line within which it holds. */
  reach: number;
  /** A line on an example. What lies along that is laid along this. */
  source?: { style: number; points: Pair[] };
}

/** The part of a recipe that overrules the land and the districts; docs/design.md describes each field. */
export interface Design {
  districtStyles: number[] | null;
  paint: Paint[];
  areas: Area[];
  maps: PlacedMap[];
  copies: PlacedCopy[];
  guidelines: Guideline[];
}

export interface DesignInput {
  districtStyles?: readonly number[] | null;
  paint?: readonly Optional<Paint, 'filled'>[];
  areas?: readonly Optional<Area, 'blendWidth'>[];
  maps?: readonly Optional<PlacedMap, 'style' | 'heading' | 'rim'>[];
  copies?: readonly Optional<PlacedCopy, 'style' | 'heading' | 'radius'>[];
  guidelines?: readonly Optional<Guideline, 'reach'>[];
}

const styleIndex = whole(0, 63);
const style = v.optional(styleIndex, 0);
const brush = {
  points: points(1),
  radius: number(10, 20_000),
  filled: v.optional(v.boolean('must be true or false'), false),
};
const paint = v.variant('kind', [
  fieldsOf('a stroke of water or flat land', {
    kind: v.picklist(['water', 'flat']),
    ...brush,
    level: v.optional(number(0, 9000)),
  }),
  fieldsOf('a stroke of mountain', { kind: v.literal('mountain'), ...brush, amount: number(0, 4000) }),
  fieldsOf('a stroke of height', { kind: v.literal('height'), ...brush, amount: number(-2000, 2000) }),
  fieldsOf('a stroke of density', { kind: v.literal('density'), ...brush, amount: number(0, 1) }),
  fieldsOf('a stroke of park', { kind: v.literal('park'), ...brush }),
]);
const area = fieldsOf('an area', {
  points: points(3),
  style: v.optional(styleIndex),
  method: v.optional(v.picklist(METHODS)),
  heading: v.optional(number(-7, 7)),
  blendWidth: v.optional(number(0, 20_000), 0),
  interpolation: v.optional(fieldsOf('an interpolation', { style: styleIndex, weight: number(0, 1) })),
});
const map = fieldsOf('a map', { style, at: pair, heading, rim: v.optional(number(0, 10_000), 600) });
const copy = fieldsOf('a copy', { style, source: pair, at: pair, heading, radius: v.optional(number(60, 3000), 400) });
const guideline = fieldsOf('a guideline', {
  points: line,
  reach: v.optional(number(1, 20_000), 800),
  source: v.optional(fieldsOf("a guideline's source", { style, points: line })),
});

export const designFields = {
  districtStyles: v.optional(
    v.nullable(
      v.pipe(
        v.array(styleIndex, 'must be a list of indices into styles'),
        v.minLength(1, 'must hold at least 1 index'),
        v.maxLength(64, 'must hold at most 64 indices'),
      ),
    ),
    null,
  ),
  paint: listOf(paint, 'strokes'),
  areas: listOf(area, 'areas'),
  maps: listOf(map, 'maps'),
  copies: listOf(copy, 'copies'),
  guidelines: listOf(guideline, 'lines'),
};

/** Whether a design cannot be made without an example. */
export const needsExamples = ({ areas, maps, copies, guidelines }: Design): boolean =>
  maps.length + copies.length > 0 ||
  guidelines.some(({ source }) => source) ||
  areas.some(({ style, method = 'tensor' }) => style !== undefined || method !== 'tensor');

/** Refuses a field that names a style which the recipe lacks, or a place that the style's example does. */
export function checkSource(field: string, styles: readonly Style[], style?: number, sources: Pair[] = []): void {
  if (style === undefined) return;
  if (style >= styles.length)
    throw new InputError(
      `Bad recipe: ${field}.style is ${style}, but the styles are numbered from 0 to ${styles.length - 1}.`,
    );
  const { width, height } = styles[style];
  if (sources.some(([x, y]) => x < 0 || y < 0 || x > width || y > height))
    throw new InputError(
      `Bad recipe: ${field}.source lies outside its example, which runs from 0, 0 to ${width}, ${height}.`,
    );
}

export function checkDesign(design: Design, styles: readonly Style[]): void {
  const beyond = design.districtStyles?.find((index) => index >= styles.length);
  if (beyond !== undefined)
    throw new InputError(`Bad recipe: districtStyles holds ${beyond}, but there are ${styles.length} styles, from 0.`);
  design.areas.forEach(({ style, interpolation }, i) => {
    if (interpolation && style === undefined)
      throw new InputError(`Bad recipe: areas[${i}].style is missing, and its interpolation starts from that.`);
    checkSource(`areas[${i}]`, styles, style);
    checkSource(`areas[${i}].interpolation`, styles, interpolation?.style);
  });
  design.maps.forEach(({ style }, i) => checkSource(`maps[${i}]`, styles, style));
  design.copies.forEach(({ style, source }, i) => checkSource(`copies[${i}]`, styles, style, [source]));
  design.guidelines.forEach(({ points, source }, i) => {
    if (!source) return;
    checkSource(`guidelines[${i}]`, styles, source.style, source.points);
    const [here, there] = [points, source.points].map((pairs) => lengthOf(pairs.flat()));
    if (Math.min(here, there) < 100 || here > LONGEST_WARP)
      throw new InputError(
        `Bad recipe: guidelines[${i}] has a source, so both lines must be from 100 m to ${LONGEST_WARP / 1000} km long.`,
      );
  });
}
