import * as v from 'valibot';
import { number, whole } from '../basics/checks.js';
import { hypot } from '../geometry/math.js';
import type { Pair } from '../geometry/segment.js';
import { fieldsOf, heading, line, listOf, pair } from './fields.js';

/** How an element meets what lies round it: by a gradual turn, or at a border that streets stop at or run on from. */
export type Border = 'blend' | 'symmetric' | 'asymmetric';

/** What the streets are like. An element may have its own. */
export interface Texture {
  /** Metres between the streets that run along the field, and between those that run across it. */
  spacing: [number, number];
  /** From 0 to 1: how far the field is turned at random. */
  noise: number;
  /** The chance that a street ends at each street that it meets. */
  cracks: number;
}

interface Extent extends Partial<Texture> {
  /** Metres from its point or line at which it ends. */
  radius: number;
  /** How fast its weight falls against that of other elements: the paper's d, times the radius squared. */
  decay: number;
  border: Border;
}

type Shape =
  | { kind: 'grid'; at: Pair; heading: number }
  | { kind: 'radial'; at: Pair }
  | { kind: 'boundary' | 'brush'; points: Pair[] };

export type TensorElement = Shape & Extent;

export type TensorEdit =
  | { kind: 'smooth'; at: Pair; radius: number }
  | { kind: 'move'; from: Pair; to: Pair }
  | { kind: 'cancel'; points: [Pair, Pair] };

/** A move reaches this many times its length, which is enough for the ground never to fold. */
const MOVE_REACH = 2.5;
/** The circle round a pair has this many times their distance as its radius, and this many metres more. */
const PAIR_REACH = 0.8;
const PAIR_MARGIN = 60;

export interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** The ground on which an edit changes the field. */
export function circleOf(edit: TensorEdit): Circle {
  if (edit.kind === 'smooth') return { x: edit.at[0], y: edit.at[1], radius: edit.radius };
  const [[ax, ay], [bx, by]] = edit.kind === 'move' ? [edit.from, edit.to] : edit.points;
  const length = hypot(bx - ax, by - ay);
  if (edit.kind === 'move') return { x: bx, y: by, radius: MOVE_REACH * length };
  return { x: (ax + bx) / 2, y: (ay + by) / 2, radius: PAIR_REACH * length + PAIR_MARGIN };
}

/** The recipe's `tensor`; docs/methods.md describes each field. */
export interface TensorDesign extends Texture {
  elements: TensorElement[];
  edits: TensorEdit[];
  diagonals: { from: Pair; to: Pair }[];
  scatter: boolean;
  arterialSpacing: number;
  /** How strongly streets follow shores, the edges of parks, and contours. */
  shores: number;
  parks: number;
  contours: number;
  smoothing: number;
  jitter: number;
  deleted: number;
}

type ElementInput = Partial<Extent> & { radius: number } & (
    { kind: 'grid'; at: Pair; heading?: number } | Exclude<Shape, { kind: 'grid' }>
  );
export type TensorInput = Partial<Omit<TensorDesign, 'elements'>> & { elements?: readonly ElementInput[] };

const gap = number(50, 400);
const spacing = v.strictTuple([gap, gap], 'must be a pair of spacings');
const share = number(0, 1);
const extent = (border: Border) => ({
  radius: number(50, 100_000),
  decay: v.optional(number(0, 50), 0),
  border: v.optional(v.picklist(['blend', 'symmetric', 'asymmetric']), border),
  spacing: v.optional(spacing),
  noise: v.optional(share),
  cracks: v.optional(share),
});
const stroke = v.pipe(
  line,
  v.check((points) => points.some(([x, y]) => x !== points[0][0] || y !== points[0][1]), 'must have some length'),
);

const element = v.variant('kind', [
  fieldsOf('a grid', { kind: v.literal('grid'), at: pair, heading, ...extent('blend') }),
  fieldsOf('a radial element', { kind: v.literal('radial'), at: pair, ...extent('blend') }),
  fieldsOf('a boundary', { kind: v.literal('boundary'), points: stroke, ...extent('blend') }),
  fieldsOf('a brush stroke', { kind: v.literal('brush'), points: stroke, ...extent('asymmetric') }),
]);
const edit = v.variant('kind', [
  fieldsOf('a smoothing', { kind: v.literal('smooth'), at: pair, radius: number(50, 20_000) }),
  fieldsOf('a move', { kind: v.literal('move'), from: pair, to: pair }),
  fieldsOf('a cancellation', { kind: v.literal('cancel'), points: v.strictTuple([pair, pair], 'must be two points') }),
]);
const pull = v.optional(number(0, 10), 1);

export const tensorField = v.optional(
  fieldsOf('tensor', {
    elements: listOf(element, 'elements'),
    edits: listOf(edit, 'edits'),
    diagonals: listOf(fieldsOf('a diagonal', { from: pair, to: pair }), 'diagonals'),
    scatter: v.optional(v.boolean('must be true or false'), true),
    spacing: v.optional(spacing, (): [number, number] => [90, 135]),
    arterialSpacing: v.optional(number(300, 1200), 640),
    shores: pull,
    parks: pull,
    contours: pull,
    smoothing: v.optional(whole(0, 4), 0),
    noise: v.optional(share, 0),
    cracks: v.optional(share, 0),
    jitter: v.optional(number(0, 15), 0),
    deleted: v.optional(number(0, 0.5), 0.05),
  }),
  () => ({}),
);
