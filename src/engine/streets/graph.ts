import { hypot } from '../geometry/math.js';
import type { Copy } from '../growth/copy.js';
import type { Street } from './street.js';

/** A place where streets end. */
export class Node {
  readonly edges: Edge[] = [];
  /** The example's vertex that stands here, if any, and its copy. */
  copy: Copy | undefined = undefined;
  vertex = -1;

  constructor(
    readonly index: number,
    readonly x: number,
    readonly y: number,
    readonly height: number,
  ) {}

  get isJoinable(): boolean {
    return this.edges.every((edge) => edge.street.isJoinable);
  }
}

/** A street as part of a site's graph. It runs from `a` to `b`. */
export class Edge {
  alive = true;
  seen = 0;

  constructor(
    readonly street: Street,
    readonly a: Node,
    readonly b: Node,
    readonly own: boolean,
  ) {}

  across(node: Node): Node {
    return node === this.a ? this.b : this.a;
  }

  /** The unit direction in which it leaves one of its ends. */
  heading(node: Node): [number, number] {
    const { points } = this.street;
    const next = node === this.a ? 2 : points.length - 4;
    const [dx, dy] = [points[next] - node.x, points[next + 1] - node.y];
    const length = hypot(dx, dy);
    return [dx / length, dy / length];
  }
}
