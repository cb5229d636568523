import { fold } from '../../core/basics/random.js';
import { STEPS_PER_METRE } from '../../core/basics/units.js';
import type { Block } from '../../core/chunk/fabric.js';
import { clamp, hypot, mix } from '../../core/geometry/math.js';
import { reversed, Station, type Polyline } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';
import type { ZonedStreet } from '../zoning/zoning.js';

/** Metres along a street over which its direction at a corner is taken. */
const CORNER_SIGHT = 12;

const STATION = new Station();

/** Of the angle between two sides that follow each other, measured through the ground that they border. */
export interface Corner {
  readonly cosine: number;
  readonly sine: number;
}

/** One side of a street: its points run so that the side is on their right. Most are only linked, so much is lazy. */
export class Side {
  /** Round the same ground, clockwise. At a dead end, the street's other side. */
  next: Side = this;
  previous: Side = this;
  opposite: Side = this;
  /** Whether the ground that it borders has been walked round, and the block that this found. */
  isWalked = false;
  block: Block | undefined;
  /** A signed one, which engines keep unboxed. */
  readonly hash: number;
  private line: Polyline | undefined;
  private end: Corner | undefined;

  constructor(
    readonly street: ZonedStreet,
    readonly isReversed: boolean,
  ) {
    this.hash = fold(street.id, isReversed ? 1 : 0) | 0;
  }

  get points(): Polyline {
    return (this.line ??= this.isReversed ? reversed(this.street.points) : this.street.points);
  }

  get offset(): number {
    return this.street.buildingLine;
  }

  /** Where it meets the next. */
  get corner(): Corner {
    if (this.end) return this.end;
    const a = this.heading(false);
    const b = this.next.heading(true);
    return (this.end = { cosine: a.x * b.x + a.y * b.y, sine: a.y * b.x - a.x * b.y });
  }

  /** The unit direction from its start, or else from its end, into the street. */
  heading(atStart: boolean): Point {
    const { points, street } = this;
    const sight = Math.min(CORNER_SIGHT, street.length);
    const { x, y } = STATION.moveTo(points, atStart ? sight : street.length - sight);
    const end = atStart ? 0 : points.length - 2;
    const length = hypot(x - points[end], y - points[end + 1]);
    return { x: (x - points[end]) / length, y: (y - points[end + 1]) / length };
  }

  /** The road's height at a spot of `points`. */
  heightAt({ index, share }: Station): number {
    const { heights } = this.street;
    const to = this.isReversed ? heights.length - 1 - (index >> 1) : index >> 1;
    return mix(heights[this.isReversed ? to + 1 : to - 1], heights[to], clamp(share, 0, 1));
  }
}

/** Both sides of each street, linked round the ground that they border. The streets must not cross. */
export function linkSides(streets: readonly ZonedStreet[]): Side[] {
  const sides: Side[] = [];
  const junctions = new Map<number, Side>();
  for (const street of streets) {
    const right = new Side(street, false);
    const left = new Side(street, true);
    right.opposite = left;
    left.opposite = right;
    sides.push(right, left);
    join(right, junctions);
    join(left, junctions);
  }
  return sides;
}

/** Links a side among those that leave the same junction. A junction is known by the one with the greatest bearing. */
function join(side: Side, junctions: Map<number, Side>): void {
  const { points } = side.street;
  const start = side.isReversed ? points.length - 2 : 0;
  // Fifteen bits of each coordinate, in steps, tell apart any two places within 2 km.
  const place = (((points[start] * STEPS_PER_METRE) & 0x7fff) << 15) | ((points[start + 1] * STEPS_PER_METRE) & 0x7fff);
  const greatest = junctions.get(place);
  if (!greatest) {
    junctions.set(place, side);
    return link(side.opposite, side);
  }
  // Going round by `opposite.next`, the bearings fall.
  let below = greatest;
  if (isClockwiseOf(side, greatest)) junctions.set(place, side);
  else
    do below = below.opposite.next;
    while (below !== greatest && isClockwiseOf(below, side));
  link(below.previous, side);
  link(side.opposite, below);
}

function link(arriving: Side, leaving: Side): void {
  arriving.next = leaving;
  leaving.previous = arriving;
}

const isClockwiseOf = (a: Side, b: Side): boolean => (bearing(a) - bearing(b) || a.street.id - b.street.id) > 0;

/** Rises with the angle of a side's first segment, clockwise, without the cost of an arctangent. */
function bearing({ street: { points }, isReversed }: Side): number {
  const from = isReversed ? points.length - 2 : 0;
  const to = isReversed ? from - 2 : 2;
  const dx = points[to] - points[from];
  const dy = points[to + 1] - points[from + 1];
  const slope = dx / (Math.abs(dx) + Math.abs(dy));
  return dy < 0 ? slope - 1 : 1 - slope;
}
