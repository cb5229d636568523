// Cuts a side of a street into lots, heeding only the streets that it meets at its ends.

import { boundsOf, type Bounds } from '../geometry/box-grid.js';
import { clip, type Polygon } from '../geometry/convex.js';
import { clamp, cos, DEGREE, hypot, mix } from '../geometry/math.js';
import { stationAt } from '../geometry/polyline.js';
import { chanceAt, fold } from '../random.js';
import { isArterial } from '../road.js';
import type { Side } from './sides.js';

/** Metres. No claim is wider than this, east to west or north to south; nor is any street that has claims. */
export const WIDEST_CLAIM = 76;
export const LONGEST_FRONTAGE = 156;
const NARROWEST_LOT = 4;
/** The share of its width by which a lot's boundary may lie off the even spacing, each way. */
const UNEVENNESS = { rows: 0, other: 0.17 };
/** Corners between these angles are square enough for lots to follow the cross street. Above them, lots are mitred. */
const SQUARE_CORNER = { sharpest: cos(58 * DEGREE), widest: cos(125 * DEGREE) };
/** The tangent of the angle by which a lot may fan out round the outside of a bend. */
const WIDEST_FAN = 1;
/** The share of the sides of country roads that have a farm. */
const FARM_SHARE = 0.055;

/** Ground that a lot would like to have. `u` runs along its front from x, y, and `v` away from the street. */
export interface Claim {
  readonly side: Side;
  readonly hash: number;
  readonly x: number;
  readonly y: number;
  /** The unit direction of `u`. That of `v` is to its right. */
  readonly ux: number;
  readonly uy: number;
  readonly width: number;
  /** The height of the road before it. */
  readonly level: number;
  /** Whether it has the cross street on its left, and on its right, as `u` runs. */
  readonly corners: readonly [boolean, boolean];
  readonly polygon: Polygon;
  readonly bounds: Bounds;
}

/** Where a row of lots ends: so many metres from that end of the street, leaning so far towards it for each metre back. */
interface RowEnd {
  readonly metres: number;
  readonly lean: number;
  readonly isCorner: boolean;
}

export function hasFrontage({ street, hash }: Side): boolean {
  if (!street.isJoinable || Math.max(street.east - street.west, street.south - street.north) > LONGEST_FRONTAGE)
    return false;
  return street.form.name !== 'farm' || chanceAt(hash, 0, 0) < FARM_SHARE;
}

/** Whose lots take a corner: those of the main road, or else of the longer street. */
export function outranks({ street: a, hash }: Side, other: Side): boolean {
  const b = other.street;
  return (Number(isArterial(a.kind)) - Number(isArterial(b.kind)) || a.length - b.length || hash - other.hash) > 0;
}

export function claimsOf(side: Side): Claim[] {
  if (!hasFrontage(side)) return [];
  const { length, form } = side.street;
  if (form.name === 'farm') {
    const edge = { metres: (length - form.lotWidth) / 2, lean: 0, isCorner: false };
    return edge.metres > 0 ? row(side, edge, edge) : [];
  }
  const claims = row(side, rowEnd(side, side.previous, true), rowEnd(side, side.next, false));
  return side.next.street === side.street ? [...claims, headOfClose(side)] : claims;
}

function rowEnd(side: Side, other: Side, atStart: boolean): RowEnd {
  const own = side.offset;
  if (other.street === side.street) return { metres: -own * WIDEST_FAN, lean: WIDEST_FAN, isCorner: false };
  const [[ax, ay], [bx, by]] = [side.heading(atStart), other.heading(!atStart)];
  // Of the angle between the two streets, measured through the ground that they border.
  const cosine = ax * bx + ay * by;
  const sine = (ax * by - ay * bx) * (atStart ? 1 : -1);
  if (sine <= 0 || cosine < SQUARE_CORNER.widest) {
    const lean = cosine > 0 ? WIDEST_FAN : Math.min(-sine / (1 - cosine), WIDEST_FAN);
    return { metres: -own * lean, lean, isCorner: false };
  }
  const isCorner = !hasFrontage(other) || other.street.form.name === 'farm' || outranks(side, other);
  const isSquare = cosine < SQUARE_CORNER.sharpest;
  // In a wedge both rows run on towards the point, and share the ground between them.
  const yielded = isCorner || !isSquare ? 0 : other.street.form.depth;
  return { metres: (other.offset + yielded + own * cosine) / sine, lean: isSquare ? -cosine / sine : 0, isCorner };
}

function row(side: Side, first: RowEnd, last: RowEnd): Claim[] {
  const { points, street, offset } = side;
  const { lotWidth, name } = street.form;
  const [from, span] = [first.metres, street.length - first.metres - last.metres];
  if (span < NARROWEST_LOT) return [];
  const count = Math.max(1, Math.round(span / lotWidth));
  const unevenness = UNEVENNESS[name === 'rows' ? name : 'other'];

  const marks = Array.from({ length: count + 1 }, (_, k) => {
    const end = k === 0 ? first : k === count ? last : undefined;
    const metres = from + (span * (k + (end ? 0 : unevenness * (2 * chanceAt(side.hash, k, 1) - 1)))) / count;
    const station = stationAt(points, metres);
    // A boundary stands square to the street as a whole lot sees it, so that lots fan evenly round a bend.
    const [behind, ahead] = [-0.5, 0.5].map((share) => stationAt(points, metres + (end ? 0.1 : lotWidth) * share));
    const chord = hypot(ahead.x - behind.x, ahead.y - behind.y);
    const [dx, dy] = [(ahead.x - behind.x) / chord, (ahead.y - behind.y) / chord];
    const lean = end ? (k ? end.lean : -end.lean) : 0;
    const scale = 1 / hypot(1, lean);
    return {
      station,
      x: station.x - dy * offset,
      y: station.y + dx * offset,
      /** The unit normal of the boundary, towards the next lot. */
      nx: (dx + dy * lean) * scale,
      ny: (dy - dx * lean) * scale,
    };
  });

  const claims: Claim[] = [];
  for (let k = 0; k < count; k++) {
    const [a, b] = [marks[k], marks[k + 1]];
    const width = hypot(b.x - a.x, b.y - a.y);
    const [ux, uy] = [(b.x - a.x) / width, (b.y - a.y) / width];
    if (!(width >= NARROWEST_LOT && ux * a.nx + uy * a.ny > 0 && ux * b.nx + uy * b.ny > 0)) continue;
    // On the outside of a bend the street bulges towards the lot, whose front must stand back from it.
    let bulge = 0;
    for (let i = a.station.index; i < b.station.index; i += 2)
      bulge = Math.max(bulge, (points[i + 1] - a.y) * ux - (points[i] - a.x) * uy + offset);
    const level = mix(
      side.heightAt(a.station.index, a.station.share),
      side.heightAt(b.station.index, b.station.share),
      0.5,
    );
    const frame = { side, hash: fold(side.hash, k), x: a.x - uy * bulge, y: a.y + ux * bulge, ux, uy, width, level };
    const polygon = clip(clip(reachOf(frame), a.x, a.y, a.nx, a.ny), b.x, b.y, -b.nx, -b.ny);
    const corners = [k === 0 && first.isCorner, k === count - 1 && last.isCorner] as const;
    if (polygon.length) claims.push({ ...frame, corners, polygon, bounds: boundsOf(polygon) });
  }
  return claims;
}

/** The lot that faces down a cul-de-sac from beyond its end. */
function headOfClose(side: Side): Claim {
  const { points, offset } = side;
  const [uy, ux] = side.heading(false).map((part, axis) => (axis ? -part : part));
  const [endX, endY] = points.slice(-2);
  const [x, y] = [endX - (ux + uy) * offset, endY + (ux - uy) * offset];
  const level = side.heightAt(points.length - 2, 1);
  const frame = { side, hash: fold(side.hash, -1), x, y, ux, uy, width: 2 * offset, level };
  const [along, back] = [1, WIDEST_FAN].map((part) => part / hypot(1, WIDEST_FAN));
  const left = clip(reachOf(frame), x, y, ux * along - uy * back, uy * along + ux * back);
  const polygon = clip(left, x + 2 * offset * ux, y + 2 * offset * uy, -ux * along - uy * back, ux * back - uy * along);
  return { ...frame, corners: [false, false], polygon, bounds: boundsOf(polygon) };
}

/** A rectangle behind a front, as much wider than it as WIDEST_CLAIM allows. */
function reachOf({ side, x, y, ux, uy, width }: Omit<Claim, 'corners' | 'polygon' | 'bounds'>): Polygon {
  const { depth } = side.street.form;
  const half = clamp(width / 2 + depth, 0, Math.sqrt(WIDEST_CLAIM * WIDEST_CLAIM - depth * depth) / 2);
  return rectangle({ x, y, ux, uy }, width / 2 - half, 0, width / 2 + half, depth);
}

/** A rectangle in a claim's frame. Its first edge is the one nearest to the street. */
export function rectangle(
  { x, y, ux, uy }: Pick<Claim, 'x' | 'y' | 'ux' | 'uy'>,
  u0: number,
  v0: number,
  u1: number,
  v1: number,
): Polygon {
  // prettier-ignore
  return [
    x + u0 * ux - v0 * uy, y + u0 * uy + v0 * ux,
    x + u1 * ux - v0 * uy, y + u1 * uy + v0 * ux,
    x + u1 * ux - v1 * uy, y + u1 * uy + v1 * ux,
    x + u0 * ux - v1 * uy, y + u0 * uy + v1 * ux,
  ];
}
