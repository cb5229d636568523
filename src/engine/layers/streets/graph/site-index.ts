// Finds a site's nodes and edges by place.
import { clamp } from '../../../core/geometry/math.js';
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
  }

  add(edge: Edge): void {
    const { first, last, next } = this;
    const { minX, minY, maxX, maxY } = edge.street;
    const firstColumn = this.bucketOf(minX - this.x);
    const lastColumn = this.bucketOf(maxX - this.x);
    for (let row = this.bucketOf(minY - this.y), lastRow = this.bucketOf(maxY - this.y); row <= lastRow; row++)
      for (let column = firstColumn; column <= lastColumn; column++) {
        const bucket = row * 2 * this.half + column;
        if (first[bucket] === NONE) first[bucket] = next.length;
        else next[last[bucket]] = next.length;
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

  private bucketOf(metres: number): number {
    return clamp(Math.floor(metres / BUCKET) + this.half, 0, 2 * this.half - 1) | 0;
  }
}

/** Slots to start with: enough for a cell of dense town. */
const FIRST_SLOTS = 2048;

/** A hash table with open addressing, which is several times as quick as a Map. */
export class NodeTable {
  /** For each slot, a place and one more than the index of the node there; 0 for none. */
  private slots = new Int32Array(2 * FIRST_SLOTS);

  constructor(private readonly nodes: readonly Node[]) {}

  get(place: number): Node | undefined {
    const index = this.slots[this.slotOf(place) + 1];
    return index === 0 ? undefined : this.nodes[index - 1];
  }

  set(place: number, node: Node): void {
    if (4 * this.nodes.length > this.slots.length) this.grow();
    this.fill(place, node.index + 1);
  }

  private fill(place: number, value: number): void {
    const slot = this.slotOf(place);
    this.slots[slot] = place;
    this.slots[slot + 1] = value;
  }

  private slotOf(place: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (Math.imul(place ^ (place >>> 15), 0x9e3779b1) >>> 11) & mask;
    while (slots[slot + 1] !== 0 && slots[slot] !== place) slot = (slot + 2) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.fill(old[slot], old[slot + 1]);
  }
}
