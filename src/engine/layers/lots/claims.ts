// Cuts a stretch of frontage into claims, by marks along its pavement.

import { chanceAt, fold } from '../../core/basics/random.js';
import { youngList } from '../../core/basics/young.js';
import { IntBox } from '../../core/geometry/box.js';
import { clip, type Polygon } from '../../core/geometry/convex.js';
import { hypot } from '../../core/geometry/math.js';
import { Station } from '../../core/geometry/polyline.js';
import type { Side } from './sides.js';

/** Metres. No claim is wider than this, east to west or north to south. */
export const WIDEST_CLAIM = 68;
export const NARROWEST_LOT = 4;
/** The tangent of the angle by which a lot may fan out round the outside of a bend. */
export const WIDEST_FAN = 1;
/** The share of its width by which a lot's boundary may lie off the even spacing, each way. */
const UNEVENNESS = 0.17;
/** Metres of street that the boundary at the end of a row stands square to. */
const END_SIGHT = 0.1;

/** `u` runs from x, y in the unit direction ux, uy, and `v` to its right. */
export interface Frame {
  readonly x: number;
  readonly y: number;
  readonly ux: number;
  readonly uy: number;
}

interface Front extends Frame {
  readonly width: number;
}

/** Ground that a lot would like to have. `u` runs along its front, and `v` away from the street. */
export class Claim implements Frame {
  readonly x: number = NaN;
  readonly y: number = NaN;
  readonly ux: number = NaN;
  readonly uy: number = NaN;
  readonly width: number = NaN;
  readonly bounds: IntBox;
  /** A signed one, as a side's is. */
  readonly hash: number;
  /** What the roads leave of it, once that has been asked. */
  cleared: Polygon | undefined;

  constructor(
    readonly side: Side,
    /** Its place in its row, from 1, and the length of that. Both are 0 at the head of a close. */
    readonly place: number,
    readonly places: number,
    front: Front,
    readonly polygon: Polygon,
    /** The height of the road before it. */
    readonly level: number,
    /** Whether it has the cross street on its left, and on its right, as `u` runs. */
    readonly isLeftCorner: boolean,
    readonly isRightCorner: boolean,
  ) {
    this.hash = fold(side.hash, place) | 0;
    this.x = front.x;
    this.y = front.y;
    this.ux = front.ux;
    this.uy = front.uy;
    this.width = front.width;
    this.bounds = new IntBox(polygon);
  }
}

/** Where a row of lots ends: so many metres from that end of the street, leaning so far towards it for each metre back. */
export interface RowEnd {
  readonly metres: number;
  readonly lean: number;
  readonly isCorner: boolean;
}

const [BEHIND, AHEAD] = [new Station(), new Station()];

/** Where two lots meet at the pavement, with the unit normal of their boundary, towards the later one. */
class Mark {
  readonly spot = new Station();
  x = NaN;
  y = NaN;
  nx = NaN;
  ny = NaN;

  /** Stands square to `sight` metres of the street, so that lots fan evenly round a bend. */
  moveTo({ points, offset }: Side, metres: number, sight: number): this {
    const spot = this.spot.moveTo(points, metres);
    let { dx, dy } = spot;
    if (points.length > 4) {
      dx = AHEAD.moveTo(points, metres + sight / 2).x - BEHIND.moveTo(points, metres - sight / 2).x;
      dy = AHEAD.y - BEHIND.y;
      const chord = hypot(dx, dy);
      dx /= chord;
      dy /= chord;
    }
    this.x = spot.x - dy * offset;
    this.y = spot.y + dx * offset;
    this.nx = dx;
    this.ny = dy;
    return this;
  }

  /** By so many metres onwards for each metre back. */
  lean(lean: number): void {
    const { nx, ny } = this;
    const scale = 1 / hypot(1, lean);
    this.nx = (nx + ny * lean) * scale;
    this.ny = (ny - nx * lean) * scale;
  }
}

/** Scratch: they leapfrog along a row. */
const MARKS = [new Mark(), new Mark()];

/** In order along the side. */
export function claimsBetween(side: Side, first: RowEnd, last: RowEnd): Claim[] {
  const { length, form } = side.street;
  const span = length - first.metres - last.metres;
  const count = Math.max(1, Math.round(span / form.lotWidth)) | 0;
  const unevenness = form.name === 'rows' ? 0 : UNEVENNESS;
  const claims = youngList<Claim>();
  MARKS[0].moveTo(side, first.metres, END_SIGHT).lean(-first.lean);
  for (let k = 1; k <= count; k++) {
    const mark = MARKS[k & 1];
    const share = (k + unevenness * (2 * chanceAt(side.hash, k, 1) - 1)) / count;
    if (k < count) mark.moveTo(side, first.metres + span * share, form.lotWidth);
    else mark.moveTo(side, length - last.metres, END_SIGHT).lean(last.lean);
    const claim = claimBetween(
      side,
      k,
      count,
      MARKS[~k & 1],
      mark,
      k === 1 && first.isCorner,
      k === count && last.isCorner,
    );
    if (claim) claims.push(claim);
  }
  return claims;
}

/** The lot that faces down a cul-de-sac from beyond its end. */
export function headOfClose(side: Side): Claim | undefined {
  const { points, offset, street } = side;
  const { x: backX, y: backY } = side.heading(false);
  MARKS.forEach((mark, i) => {
    // The side goes on round the end, from the street's right to its left.
    const hand = 1 - 2 * i;
    const { x, y } = mark.spot.moveTo(points, street.length);
    mark.x = x - (backX - hand * backY) * offset;
    mark.y = y - (backY + hand * backX) * offset;
    mark.nx = -(backY + hand * backX * WIDEST_FAN) / hypot(1, WIDEST_FAN);
    mark.ny = (backX - hand * backY * WIDEST_FAN) / hypot(1, WIDEST_FAN);
  });
  return claimBetween(side, 0, 0, MARKS[0], MARKS[1], false, false);
}

function claimBetween(
  side: Side,
  place: number,
  places: number,
  a: Mark,
  b: Mark,
  isLeftCorner: boolean,
  isRightCorner: boolean,
): Claim | undefined {
  const width = hypot(b.x - a.x, b.y - a.y);
  const ux = (b.x - a.x) / width;
  const uy = (b.y - a.y) / width;
  if (!(width >= NARROWEST_LOT && ux * a.nx + uy * a.ny > 0 && ux * b.nx + uy * b.ny > 0)) return undefined;
  // On the outside of a bend the street bulges towards the lot, whose front must stand back from it.
  const { points, offset } = side;
  let bulge = 0;
  for (let i = a.spot.index; i < b.spot.index; i += 2)
    bulge = Math.max(bulge, (points[i + 1] - a.y) * ux - (points[i] - a.x) * uy + offset);
  FRONT.x = a.x - uy * bulge;
  FRONT.y = a.y + ux * bulge;
  FRONT.ux = ux;
  FRONT.uy = uy;
  FRONT.width = width;
  const polygon = groundBetween(a, b, side);
  if (!polygon.length) return undefined;
  const level = (side.heightAt(a.spot) + side.heightAt(b.spot)) / 2;
  return new Claim(side, place, places, FRONT, polygon, level, isLeftCorner, isRightCorner);
}

/** Scratch: the front of the claim that is being made. */
const FRONT = { x: NaN, y: NaN, ux: NaN, uy: NaN, width: NaN };

/** Behind the front and between two marks, as deep as the form and no wider than a claim may be. */
function groundBetween(a: Mark, b: Mark, { street }: Side): Polygon {
  const { x, y, ux, uy, width } = FRONT;
  const { depth } = street.form;
  const half = Math.sqrt(WIDEST_CLAIM * WIDEST_CLAIM - depth * depth) / 2;
  const low = width / 2 - half;
  const high = width / 2 + half;
  // The `u` at which each boundary meets the front, and the back.
  const overA = 1 / (a.nx * ux + a.ny * uy);
  const overB = 1 / (b.nx * ux + b.ny * uy);
  const frontA = ((a.x - x) * a.nx + (a.y - y) * a.ny) * overA;
  const frontB = ((b.x - x) * b.nx + (b.y - y) * b.ny) * overB;
  const backA = frontA + depth * (a.nx * uy - a.ny * ux) * overA;
  const backB = frontB + depth * (b.nx * uy - b.ny * ux) * overB;
  const isOpen = frontB - frontA > NARROWEST_LOT / 2 && backB - backA > NARROWEST_LOT / 2;
  if (!(isOpen && frontA >= low && backA >= low && frontB <= high && backB <= high))
    return clip(clip(rectangle(FRONT, low, 0, high, depth), a.x, a.y, a.nx, a.ny), b.x, b.y, -b.nx, -b.ny);
  // prettier-ignore
  return [
    x + frontA * ux, y + frontA * uy,
    x + frontB * ux, y + frontB * uy,
    x + backB * ux - depth * uy, y + backB * uy + depth * ux,
    x + backA * ux - depth * uy, y + backA * uy + depth * ux,
  ];
}

/** Its first edge is the one with the least `v`. */
export function rectangle({ x, y, ux, uy }: Frame, u0: number, v0: number, u1: number, v1: number): Polygon {
  // prettier-ignore
  return [
    x + u0 * ux - v0 * uy, y + u0 * uy + v0 * ux,
    x + u1 * ux - v0 * uy, y + u1 * uy + v0 * ux,
    x + u1 * ux - v1 * uy, y + u1 * uy + v1 * ux,
    x + u0 * ux - v1 * uy, y + u0 * uy + v1 * ux,
  ];
}
