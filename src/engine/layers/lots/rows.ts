// Each side of a street is a row of claims, which heeds only the streets that it meets at its ends. One test of its
// hull rules out a road or a rival for the whole row, and a straight row is not even cut until something reaches it.

import { chanceAt } from '../../core/basics/random.js';
import { isArterial } from '../../core/basics/road.js';
import { IntBox } from '../../core/geometry/box.js';
import type { Polygon } from '../../core/geometry/convex.js';
import { cos, DEGREE } from '../../core/geometry/math.js';
import { claimsBetween, headOfClose, NARROWEST_LOT, rectangle, WIDEST_FAN, type Claim, type RowEnd } from './claims.js';
import type { Corridor } from './corridors.js';
import type { Side } from './sides.js';

/** Metres. No street that has claims is wider than this, east to west or north to south. */
export const LONGEST_FRONTAGE = 156;
/** Corners between these angles are square enough for lots to follow the cross street. Above them, lots are mitred. */
const SQUARE_CORNER = { sharpest: cos(58 * DEGREE), widest: cos(125 * DEGREE) };
/** The share of the sides of country roads that have a farm. */
const FARM_SHARE = 0.055;

export class Row {
  readonly bounds: IntBox;
  /** The roads and the rows that reach into its hull, once they have been asked for. */
  corridors: readonly Corridor[] | undefined;
  rivals: readonly Row[] | undefined;

  constructor(
    readonly side: Side,
    /** A convex shape that holds all its claims. */
    readonly hull: Polygon,
    /** If so, its own claims cannot overlap. */
    readonly isStraight: boolean,
    private cut: readonly Claim[] | undefined,
  ) {
    this.bounds = new IntBox(hull);
  }

  get claims(): readonly Claim[] {
    return (this.cut ??= claimsBetween(this.side, rowEnd(this.side, true), rowEnd(this.side, false)));
  }
}

/** The rows that touch an area, in the order of their sides. The head of a close is a row of its own. */
export function rowsOf(sides: readonly Side[], area: IntBox): Row[] {
  const rows: Row[] = [];
  for (const side of sides) {
    if (!hasFrontage(side)) continue;
    const row = rowAlong(side);
    if (row && row.bounds.overlaps(area)) rows.push(row);
    const head = side.next.street === side.street && !isFarmland(side) && headOfClose(side);
    if (head && head.bounds.overlaps(area)) rows.push(new Row(side, head.polygon, true, [head]));
  }
  return rows;
}

/** Whose lots take a corner: those of the main road, or else of the longer street. */
export function outranks({ street: a, hash }: Side, other: Side): boolean {
  const b = other.street;
  if (isArterial(a.kind) !== isArterial(b.kind)) return isArterial(a.kind);
  return a.length === b.length ? hash >>> 0 > other.hash >>> 0 : a.length > b.length;
}

const isFarmland = ({ street }: Side) => street.form.name === 'farm';

function hasFrontage(side: Side): boolean {
  const { isJoinable, minX, minY, maxX, maxY } = side.street;
  if (!isJoinable || maxX - minX > LONGEST_FRONTAGE || maxY - minY > LONGEST_FRONTAGE) return false;
  return !isFarmland(side) || chanceAt(side.hash, 0, 0) < FARM_SHARE;
}

function rowAlong(side: Side): Row | undefined {
  const { length, form, points } = side.street;
  const first = rowEnd(side, true);
  const last = rowEnd(side, false);
  if (length - first.metres - last.metres < NARROWEST_LOT || (isFarmland(side) && length <= form.lotWidth))
    return undefined;
  if (points.length === 4) return new Row(side, straightHull(side, first, last), true, undefined);
  const claims = claimsBetween(side, first, last);
  if (claims.length === 0) return undefined;
  return new Row(side, claims.length === 1 ? claims[0].polygon : rectangleRound(claims), claims.length === 1, claims);
}

function rowEnd(side: Side, atStart: boolean): RowEnd {
  const { street, offset: own } = side;
  if (isFarmland(side)) return { metres: (street.length - street.form.lotWidth) / 2, lean: 0, isCorner: false };
  const other = atStart ? side.previous : side.next;
  if (other.street === street) return { metres: -own * WIDEST_FAN, lean: WIDEST_FAN, isCorner: false };
  const { cosine, sine } = (atStart ? other : side).corner;
  if (sine <= 0 || cosine < SQUARE_CORNER.widest) {
    const lean = cosine > 0 ? WIDEST_FAN : Math.min(-sine / (1 - cosine), WIDEST_FAN);
    return { metres: -own * lean, lean, isCorner: false };
  }
  const isCorner = !hasFrontage(other) || isFarmland(other) || outranks(side, other);
  const isSquare = cosine < SQUARE_CORNER.sharpest;
  // In a wedge both rows run on towards the point, and share the ground between them.
  const yielded = isCorner || !isSquare ? 0 : other.street.form.depth;
  return { metres: (other.offset + yielded + own * cosine) / sine, lean: isSquare ? -cosine / sine : 0, isCorner };
}

/** Scratch: the frame of a hull. */
const FRAME = { x: NaN, y: NaN, ux: NaN, uy: NaN };

function straightHull({ points, offset, street }: Side, first: RowEnd, last: RowEnd): Polygon {
  const { length, form } = street;
  FRAME.x = points[0];
  FRAME.y = points[1];
  FRAME.ux = (points[2] - points[0]) / length;
  FRAME.uy = (points[3] - points[1]) / length;
  const left = first.metres - Math.max(0, first.lean) * form.depth;
  const right = length - last.metres + Math.max(0, last.lean) * form.depth;
  return rectangle(FRAME, left, offset, right, offset + form.depth);
}

/** It stands square to the middle claim. */
function rectangleRound(claims: readonly Claim[]): Polygon {
  const frame = claims[claims.length >> 1];
  const { x, y, ux, uy } = frame;
  let left = Infinity;
  let right = -Infinity;
  let front = Infinity;
  let back = -Infinity;
  for (const { polygon } of claims)
    for (let i = 0; i < polygon.length; i += 2) {
      const u = (polygon[i] - x) * ux + (polygon[i + 1] - y) * uy;
      const v = (polygon[i + 1] - y) * ux - (polygon[i] - x) * uy;
      if (u < left) left = u;
      if (u > right) right = u;
      if (v < front) front = v;
      if (v > back) back = v;
    }
  return rectangle(frame, left, front, right, back);
}
