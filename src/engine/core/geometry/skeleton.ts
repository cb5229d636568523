import { mix } from './math.js';
import { lengthOf, type Polyline } from './polyline.js';
import { gapSquared } from './segment.js';

/** Segments under one box at the foot of the tree. */
const LEAF = 6;

/** A line that tells quickly how far a point is from it. Its segments lie in order under a binary tree of boxes. */
export class Skeleton {
  /** In metres. */
  readonly length: number;
  private readonly leaves: number = 1;
  /** West, north, east and south of each node. The children of node n are 2n and 2n + 1. */
  private readonly boxes: number[] = [];
  /** The leaf that was nearest last time, and most often is again. */
  private recent: number;

  /** `line` has two points or more. */
  constructor(readonly line: Polyline) {
    while (2 * LEAF * this.leaves < line.length - 2) this.leaves *= 2;
    const { leaves, boxes } = this;
    this.length = lengthOf(line);
    this.recent = leaves;
    for (let node = 0; node < 2 * leaves; node++) boxes.push(Infinity, Infinity, -Infinity, -Infinity);
    for (let i = 0; i < line.length - 2; i++)
      for (let node = leaves + Math.floor(i / 2 / LEAF); node; node >>= 1) {
        const at = 4 * node + (i & 1);
        boxes[at] = Math.min(boxes[at], line[i], line[i + 2]);
        boxes[at + 2] = Math.max(boxes[at + 2], line[i], line[i + 2]);
      }
  }

  /** Metres from a point to the line, but no more than `limit` and no less than `enough`. */
  gapTo(x: number, y: number, limit = Infinity, enough = 0): number {
    const most = limit * limit;
    if (this.toBox(1, x, y) >= most) return limit;
    const near = this.search(this.recent, x, y, most);
    const least = this.leaves > 1 && Math.sqrt(near) > enough ? this.search(1, x, y, near) : near;
    return least < most ? Math.max(enough, Math.sqrt(least)) : limit;
  }

  /** Whether a line that ends where it starts holds a point, by the even-odd rule. */
  encloses(x: number, y: number, node = 1): boolean {
    const { boxes, leaves, line } = this;
    if (boxes[4 * node + 1] > y || boxes[4 * node + 3] < y || boxes[4 * node + 2] < x) return false;
    if (node < leaves) return this.encloses(x, y, 2 * node) !== this.encloses(x, y, 2 * node + 1);
    let isInside = false;
    for (let i = 2 * LEAF * (node - leaves), end = Math.min(line.length - 2, i + 2 * LEAF); i < end; i += 2) {
      const ay = line[i + 1] - y;
      const by = line[i + 3] - y;
      if (ay > 0 !== by > 0 && mix(line[i] - x, line[i + 2] - x, ay / (ay - by)) > 0) isInside = !isInside;
    }
    return isInside;
  }

  /** The squared distance to the segments under a node, or `least` if that is less. */
  private search(node: number, x: number, y: number, least: number): number {
    const { leaves, line } = this;
    if (node < leaves) {
      if (this.toBox(2 * node, x, y) < least) least = this.search(2 * node, x, y, least);
      return this.toBox(2 * node + 1, x, y) < least ? this.search(2 * node + 1, x, y, least) : least;
    }
    for (let i = 2 * LEAF * (node - leaves), end = Math.min(line.length - 2, i + 2 * LEAF); i < end; i += 2) {
      const gap = gapSquared(x, y, line[i], line[i + 1], line[i + 2], line[i + 3]);
      if (gap >= least) continue;
      least = gap;
      this.recent = node;
    }
    return least;
  }

  /** A little under the squared distance to a node's box, so that rounding never hides a nearer segment. */
  private toBox(node: number, x: number, y: number): number {
    const { boxes } = this;
    const dx = Math.max(0, boxes[4 * node] - x - 0.01, x - boxes[4 * node + 2] - 0.01);
    const dy = Math.max(0, boxes[4 * node + 1] - y - 0.01, y - boxes[4 * node + 3] - 0.01);
    return dx * dx + dy * dy;
  }
}
