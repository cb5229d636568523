import { MOTORWAY, PROCEDURAL, RAMP, RESIDENTIAL } from '../../core/basics/road.js';
import { boxOf } from '../../core/geometry/box.js';
import type { Polyline } from '../../core/geometry/polyline.js';
import type { Copy } from '../examples/copy.js';
import type { Course } from './course.js';

export interface Traits {
  readonly kind: number;
  readonly lanes: number;
  readonly flags: number;
  /** 0 on the ground, above it on a bridge or viaduct, below it in a tunnel. */
  readonly layer: number;
  /** Index into the recipe's styles. */
  readonly style: number;
  /** The copy that it was taken from, even if it was bent to fit. */
  readonly copy: Copy | undefined;
  /** The example's arm that its points follow exactly, in whole or in part; -1 for none. */
  readonly arm: number;
  /** The named street that it is part of. One that follows an arm needs none. */
  readonly course?: Course | undefined;
}

/** Traits to alter. Spreading a street would copy far more, and give hot code objects of many shapes. */
export const traitsLike = (traits: Traits): { -readonly [Name in keyof Traits]: Traits[Name] } => ({
  kind: traits.kind,
  lanes: traits.lanes,
  flags: traits.flags,
  layer: traits.layer,
  style: traits.style,
  copy: traits.copy,
  arm: traits.arm,
  course: traits.course,
});

/** A two-lane local street that follows no example. */
export const plainStreet = (style: number): Traits => ({
  kind: RESIDENTIAL,
  lanes: 2,
  flags: PROCEDURAL,
  layer: 0,
  style,
  copy: undefined,
  arm: -1,
});

/** A piece of road as cells hand it on. It never changes once its cell is finished: an edit removes it and adds others. */
export class Street implements Traits {
  readonly kind: number;
  readonly lanes: number;
  readonly flags: number;
  readonly layer: number;
  readonly style: number;
  readonly copy: Copy | undefined;
  readonly arm: number;
  readonly course: Course | undefined;
  /** Its box, widened to whole metres, which engines keep unboxed. */
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
  /** Streets with one network number, above 0, are known to be reachable from each other by car. */
  network = 0;

  constructor(
    /** Names the street among those of nearby cells. */
    readonly key: number,
    /** In world metres. One-way traffic runs from the first point. */
    readonly points: Polyline,
    /** Metres above sea level of the road at each point, on the same lattice. */
    readonly heights: readonly number[],
    traits: Traits,
    course = traits.course,
  ) {
    this.kind = traits.kind;
    this.lanes = traits.lanes;
    this.flags = traits.flags;
    this.layer = traits.layer;
    this.style = traits.style;
    this.copy = traits.copy;
    this.arm = traits.arm;
    this.course = course;
    const { minX, minY, maxX, maxY } = boxOf(points);
    this.minX = Math.floor(minX) | 0;
    this.minY = Math.floor(minY) | 0;
    this.maxX = Math.ceil(maxX) | 0;
    this.maxY = Math.ceil(maxY) | 0;
  }

  /** Whether streets may end on it: it is on the ground, and no part of a motorway. */
  get isJoinable(): boolean {
    return this.layer === 0 && this.kind !== MOTORWAY && !(this.flags & RAMP);
  }

  /** Whether it is a viaduct or a tunnel, which streets on the ground pass without knowing. */
  get passesOver(): boolean {
    return this.layer < 0 || (this.layer > 0 && this.kind === MOTORWAY && !(this.flags & RAMP));
  }
}

/** A street's two parts, either side of a point on the segment that ends at `points[index]`. */
export function halvesOf({ points, heights }: Street, index: number, x: number, y: number, height: number) {
  const before = points[index - 2] === x && points[index - 1] === y ? index - 2 : index;
  const after = points[index] === x && points[index + 1] === y ? index + 2 : index;
  return [
    { points: points.slice(0, before).concat(x, y), heights: heights.slice(0, before / 2).concat(height) },
    { points: [x, y].concat(points.slice(after)), heights: [height].concat(heights.slice(after / 2)) },
  ];
}

/** The network number of country roads and highways. Streets join them, but never remove or reclass them. */
export const HIGHWAYS = -1;

export function asHighway(street: Street): Street {
  street.network = HIGHWAYS;
  return street;
}

/** The network number of the avenues' pieces. Streets join them, but only an edit removes or reclasses them. */
export const AVENUES = -2;

/** A street's key is its cell's label times this, and its number in the cell. */
export const KEYS_IN_CELL = 1 << 20;
