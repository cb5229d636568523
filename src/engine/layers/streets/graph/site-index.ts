// Finds a site's nodes and edges by place.
import { boxOf } from '../../../core/geometry/box.js';
import { clamp } from '../../../core/geometry/math.js';
import type { Polyline } from '../../../core/geometry/polyline.js';
import type { Edge, Node } from './graph.js';

/** Metres along a bucket's side. */
const BUCKET = 128;
const NONE = -1;

/** A list of edges for each square of a lattice, all linked through one array. */
export class EdgeGrid {
  private readonly half: number;
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  /** For each entry, its edge and the entry after it in its bucket. */
  private readonly edges: Edge[] = [];
  private readonly next: number[] = [];
  /** For each bucket, the id of the copy whose arms all its edges follow: 0 if it has none, and -1 if there is no such copy. */
  private readonly copies: Float64Array;
  private searches = 0;

  /** Whatever lies more than `metres` from x, y falls into the outermost buckets. */
  constructor(
    private readonly x: number,
    private readonly y: number,
    metres: number,
  ) {
    this.half = Math.ceil(metres / BUCKET);
    this.first = new Int32Array(4 * this.half * this.half).fill(NONE);
    this.last = new Int32Array(this.first.length);
    this.copies = new Float64Array(this.first.length);
  }

  add(edge: Edge): void {
    const { first, last, next } = this;
    const { minX, minY, maxX, maxY, arm, copy } = edge.street;
    const id = arm >= 0 ? copy!.id : -1;
    const firstColumn = this.bucketOf(minX - this.x);
    const lastColumn = this.bucketOf(maxX - this.x);
    for (let row = this.bucketOf(minY - this.y), lastRow = this.bucketOf(maxY - this.y); row <= lastRow; row++)
      for (let column = firstColumn; column <= lastColumn; column++) {
        const bucket = row * 2 * this.half + column;
        if (first[bucket] === NONE) first[bucket] = next.length;
        else next[last[bucket]] = next.length;
        this.copies[bucket] = first[bucket] === next.length || this.copies[bucket] === id ? id : -1;
        last[bucket] = next.length;
        next.push(NONE);
        this.edges.push(edge);
      }
  }

  /** The living edges whose boxes touch a box. */
  near(minX: number, minY: number, maxX: number, maxY: number): Edge[] {
    const { first, next, edges } = this;
    const found: Edge[] = [];
    const search = ++this.searches;
    const firstColumn = this.bucketOf(minX - this.x);
    const lastColumn = this.bucketOf(maxX - this.x);
    for (let row = this.bucketOf(minY - this.y), lastRow = this.bucketOf(maxY - this.y); row <= lastRow; row++)
      for (let column = firstColumn; column <= lastColumn; column++)
        for (let entry = first[row * 2 * this.half + column]; entry !== NONE; entry = next[entry]) {
          const edge = edges[entry];
          const { street } = edge;
          if (street.maxX < minX || street.minX > maxX || street.maxY < minY || street.minY > maxY) continue;
          if (edge.seen !== search && edge.alive) found.push(edge);
          edge.seen = search;
        }
    return found;
  }

  /** Whether it is plain that only one copy's arms come within so many metres of a line. */
  holdsOnly(copy: number, points: Polyline, pad: number): boolean {
    const { minX, minY, maxX, maxY } = boxOf(points, pad);
    const firstColumn = this.bucketOf(minX - this.x);
    const lastColumn = this.bucketOf(maxX - this.x);
    for (let row = this.bucketOf(minY - this.y), lastRow = this.bucketOf(maxY - this.y); row <= lastRow; row++)
      for (let at = row * 2 * this.half + firstColumn, last = at + lastColumn - firstColumn; at <= last; at++)
        if (this.copies[at] !== 0 && this.copies[at] !== copy) return false;
    return true;
  }

  private bucketOf(metres: number): number {
    return clamp(Math.floor(metres / BUCKET) + this.half, 0, 2 * this.half - 1) | 0;
  }
}

/** Slots to start with: enough for a cell of dense town. */
const FIRST_SLOTS = 4096;

/** A hash table with open addressing, which is several times as quick as a Map. */
export class NodeTable {
  /** For each slot, one more than the index of the node there; 0 for none. */
  private slots = new Int32Array(FIRST_SLOTS);

  constructor(private readonly nodes: readonly Node[]) {}

  get(x: number, y: number): Node | undefined {
    const index = this.slots[this.slotOf(x, y)];
    return index === 0 ? undefined : this.nodes[index - 1];
  }

  /** The node must be the last of the list. */
  add(node: Node): void {
    const isFull = 2 * this.nodes.length > this.slots.length;
    if (isFull) this.slots = new Int32Array(2 * this.slots.length);
    for (const { x, y, index } of isFull ? this.nodes : [node]) this.slots[this.slotOf(x, y)] = index + 1;
  }

  private slotOf(x: number, y: number): number {
    const { slots, nodes } = this;
    const mask = slots.length - 1;
    let slot = (Math.imul(Math.imul(x | 0, 0x85ebca6b) + (y | 0), 0x9e3779b1) >>> 12) & mask;
    for (let index; (index = slots[slot]) !== 0 && (nodes[index - 1].x !== x || nodes[index - 1].y !== y);)
      slot = (slot + 1) & mask;
    return slot;
  }
}
