import { LANE_METRES, MEDIAN_METRES } from '../../core/basics/road.js';
import { CHUNK_SIZE } from '../../core/basics/units.js';
import type { Road } from '../../core/chunk/chunk.js';
import { lengthOf } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';

/** Metres along the side of a square whose highways are read together. */
const HIGHWAY_SQUARE = 1024;

/** What a search needs to know of a road. */
export type Link = Pick<Road, 'points' | 'layer' | 'kind' | 'lanes' | 'oneWay' | 'divided' | 'ramp' | 'name'>;

/** Metres from a road's centre line to the middle of its outer lane. */
export const outerLane = ({ lanes, divided }: Link): number =>
  ((lanes - 1) * LANE_METRES + (divided ? MEDIAN_METRES : 0)) / 2;

export interface RoadSource {
  /** Every road that touches a chunk. */
  roads(x: number, y: number): readonly Link[];
  /** The roads between settlements that touch a box, with no streets grown. Each end of one is a junction in `roads`. */
  highways(west: number, north: number, east: number, south: number): readonly Link[];
}

export interface Junction extends Point {
  /** One for each road that ends here, pointing away. */
  readonly arcs: Arc[];
  isOnHighway: boolean;
}

/** A road in one direction. */
export class Arc {
  back!: Arc;

  constructor(
    readonly link: Link,
    readonly length: number,
    readonly isForward: boolean,
    readonly to: Junction,
  ) {}

  get isOpen(): boolean {
    return this.isForward || !this.link.oneWay;
  }
}

/** Which roads are read round a junction before it is left. */
export type Detail = 'streets' | 'highways';

/** Work that pauses after each costly step, so that whoever runs it can stop, or do something else. */
export type Steps<Result> = Generator<void, Result, void>;

/**
 * The roads that one search has read so far, as a graph. Junctions go by their places, so a country road read as a
 * highway and the parts that a town has split it into lie side by side between the same two.
 */
export class RoadMap {
  private readonly junctions = new Map<string, Junction>();
  private readonly chunks = new Map<string, Arc[]>();
  private readonly squares = new Set<string>();

  constructor(private readonly source: RoadSource) {}

  /** How many chunks of streets, or squares of highways, have been read. */
  count(detail: Detail): number {
    return (detail === 'streets' ? this.chunks : this.squares).size;
  }

  /** The forward arc of each road that touches a chunk. */
  *chunk(x: number, y: number): Steps<Arc[]> {
    let arcs = this.chunks.get(`${x} ${y}`);
    if (arcs) return arcs;
    this.chunks.set(`${x} ${y}`, (arcs = this.source.roads(x, y).map((road) => this.add(road))));
    yield;
    return arcs;
  }

  /** Makes sure that a junction has all its arcs of that detail. */
  *readRound({ x, y }: Point, detail: Detail): Steps<void> {
    if (detail === 'streets') return void (yield* this.chunk(Math.floor(x / CHUNK_SIZE), Math.floor(y / CHUNK_SIZE)));
    const [west, north] = [x, y].map((metres) => Math.floor(metres / HIGHWAY_SQUARE) * HIGHWAY_SQUARE);
    if (this.squares.has(`${west} ${north}`)) return;
    this.squares.add(`${west} ${north}`);
    for (const link of this.source.highways(west, north, west + HIGHWAY_SQUARE, north + HIGHWAY_SQUARE)) {
      const arc = this.add(link);
      arc.to.isOnHighway = arc.back.to.isOnHighway = true;
    }
    yield;
  }

  private add({ points, layer, kind, lanes, oneWay, divided, ramp, name }: Link): Arc {
    const [from, to] = [0, points.length - 2].map((at) => this.junctionAt(points[at], points[at + 1]));
    const isSame = (other: Link) =>
      other.points.length === points.length && other.points.every((metres, i) => metres === points[i]);
    const known = from.arcs.find((arc) => arc.isForward && arc.to === to && isSame(arc.link));
    if (known) return known;
    const link = { points, layer, kind, lanes, oneWay, divided, ramp, name };
    const length = lengthOf(points);
    const [forward, backward] = [new Arc(link, length, true, to), new Arc(link, length, false, from)];
    [forward.back, backward.back] = [backward, forward];
    from.arcs.push(forward);
    to.arcs.push(backward);
    return forward;
  }

  private junctionAt(x: number, y: number): Junction {
    let junction = this.junctions.get(`${x} ${y}`);
    if (!junction) this.junctions.set(`${x} ${y}`, (junction = { x, y, arcs: [], isOnHighway: false }));
    return junction;
  }
}
