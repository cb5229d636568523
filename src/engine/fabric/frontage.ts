// Cuts a side of a street into lots, heeding only the streets that it meets at its ends.

import { boundsOf, type Bounds } from '../geometry/box-grid.js';
import { clip, type Polygon } from '../geometry/convex.js';
import { cos, DEGREE, hypot } from '../geometry/math.js';
import { stationAt, type Station } from '../geometry/polyline.js';
import { distance } from '../geometry/segment.js';
import { chanceAt, fold } from '../random.js';
import { isArterial } from '../road.js';
import type { Side } from './sides.js';

/** Metres. No claim is wider than this, east to west or north to south; nor is any street that has claims. */
export const WIDEST_CLAIM = 68;
export const LONGEST_FRONTAGE = 156;
const NARROWEST_LOT = 4;
/** The share of its width by which a lot's boundary may lie off the even spacing, each way. */
const UNEVENNESS = 0.17;
/** Metres of street that the boundary at the end of a row stands square to. */
const END_SIGHT = 0.1;
/** Corners between these angles are square enough for lots to follow the cross street. Above them, lots are mitred. */
const SQUARE_CORNER = { sharpest: cos(58 * DEGREE), widest: cos(125 * DEGREE) };
/** The tangent of the angle by which a lot may fan out round the outside of a bend. */
const WIDEST_FAN = 1;
/** The share of the sides of country roads that have a farm. */
const FARM_SHARE = 0.055;

/** Ground that a lot would like to have. `u` runs along its front from x, y, and `v` away from the street. */
export interface Claim {
  readonly side: Side;
  /** A signed one, as a side's is. */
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
  readonly isLeftCorner: boolean;
  readonly isRightCorner: boolean;
  readonly polygon: Polygon;
  readonly bounds: Bounds;
  /** What the roads leave of it, once that has been asked. */
  cleared: Polygon | undefined;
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
  if (isArterial(a.kind) !== isArterial(b.kind)) return isArterial(a.kind);
  return a.length === b.length ? hash >>> 0 > other.hash >>> 0 : a.length > b.length;
}

/** The claims along a side, in order. */
export function claimsOf(side: Side): Claim[] {
  if (!hasFrontage(side)) return [];
  const { length, form } = side.street;
  if (form.name === 'farm') {
    const edge = { metres: (length - form.lotWidth) / 2, lean: 0, isCorner: false };
    return edge.metres > 0 ? row(side, edge, edge) : [];
  }
  return row(side, rowEnd(side, side.previous, true), rowEnd(side, side.next, false));
}

function rowEnd(side: Side, other: Side, atStart: boolean): RowEnd {
  const own = side.offset;
  if (other.street === side.street) return { metres: -own * WIDEST_FAN, lean: WIDEST_FAN, isCorner: false };
  const { cosine, sine } = (atStart ? other : side).corner;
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

/** Where two lots meet at the pavement, with the unit normal of their boundary, towards the later one. */
interface Mark {
  readonly station: Station;
  readonly x: number;
  readonly y: number;
  readonly nx: number;
  readonly ny: number;
}

function row(side: Side, first: RowEnd, last: RowEnd): Claim[] {
  const { length, form } = side.street;
  const span = length - first.metres - last.metres;
  if (span < NARROWEST_LOT) return [];
  const count = Math.max(1, Math.round(span / form.lotWidth));
  const unevenness = form.name === 'rows' ? 0 : UNEVENNESS;
  const claims: Claim[] = [];
  let before = markAt(side, first.metres, END_SIGHT, -first.lean);
  for (let k = 1; k <= count; k++) {
    const share = (k + unevenness * (2 * chanceAt(side.hash, k, 1) - 1)) / count;
    const mark =
      k < count
        ? markAt(side, first.metres + span * share, form.lotWidth, 0)
        : markAt(side, length - last.metres, END_SIGHT, last.lean);
    const claim = claimBetween(side, k, before, mark, k === 1 && first.isCorner, k === count && last.isCorner);
    if (claim) claims.push(claim);
    before = mark;
  }
  return claims;
}

/** It stands square to `sight` metres of the street, so that lots fan evenly round a bend, and then leans. */
function markAt({ points, offset }: Side, metres: number, sight: number, lean: number): Mark {
  const station = stationAt(points, metres);
  let { dx, dy } = station;
  if (points.length > 4) {
    const behind = stationAt(points, metres - sight / 2);
    const ahead = stationAt(points, metres + sight / 2);
    const chord = distance(behind, ahead);
    dx = (ahead.x - behind.x) / chord;
    dy = (ahead.y - behind.y) / chord;
  }
  const scale = 1 / hypot(1, lean);
  return {
    station,
    x: station.x - dy * offset,
    y: station.y + dx * offset,
    nx: (dx + dy * lean) * scale,
    ny: (dy - dx * lean) * scale,
  };
}

function claimBetween(
  side: Side,
  number: number,
  a: Mark,
  b: Mark,
  isLeftCorner: boolean,
  isRightCorner: boolean,
): Claim | undefined {
  const { points, offset, street } = side;
  const width = distance(a, b);
  const ux = (b.x - a.x) / width;
  const uy = (b.y - a.y) / width;
  if (!(width >= NARROWEST_LOT && ux * a.nx + uy * a.ny > 0 && ux * b.nx + uy * b.ny > 0)) return undefined;
  // On the outside of a bend the street bulges towards the lot, whose front must stand back from it.
  let bulge = 0;
  for (let i = a.station.index; i < b.station.index; i += 2)
    bulge = Math.max(bulge, (points[i + 1] - a.y) * ux - (points[i] - a.x) * uy + offset);
  const x = a.x - uy * bulge;
  const y = a.y + ux * bulge;

  const { depth } = street.form;
  const half = Math.sqrt(WIDEST_CLAIM * WIDEST_CLAIM - depth * depth) / 2;
  const widest = rectangle(x, y, ux, uy, width / 2 - half, 0, width / 2 + half, depth);
  const polygon = clip(clip(widest, a.x, a.y, a.nx, a.ny), b.x, b.y, -b.nx, -b.ny);
  if (!polygon.length) return undefined;
  const level = (side.heightAt(a.station) + side.heightAt(b.station)) / 2;
  return {
    side,
    hash: fold(side.hash, number) | 0,
    x,
    y,
    ux,
    uy,
    width,
    level,
    isLeftCorner,
    isRightCorner,
    polygon,
    bounds: boundsOf(polygon),
    cleared: undefined,
  };
}

/** The lot that faces down a cul-de-sac from beyond its end. */
export function headOfClose(side: Side): Claim | undefined {
  if (side.next.street !== side.street || !hasFrontage(side) || side.street.form.name === 'farm') return undefined;
  const { points, offset, street } = side;
  const station = stationAt(points, street.length);
  const { x: backX, y: backY } = side.heading(false);
  const markOn = (hand: number): Mark => ({
    station,
    x: station.x - (backX - hand * backY) * offset,
    y: station.y - (backY + hand * backX) * offset,
    nx: (backY + hand * backX * WIDEST_FAN) / hypot(1, WIDEST_FAN),
    ny: (hand * backY * WIDEST_FAN - backX) / hypot(1, WIDEST_FAN),
  });
  return claimBetween(side, 0, markOn(-1), markOn(1), false, false);
}

/** A rectangle in a claim's frame. Its first edge is the one nearest to the street. */
export function rectangle(
  x: number,
  y: number,
  ux: number,
  uy: number,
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
