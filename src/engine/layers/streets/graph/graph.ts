import { hypot } from '../../../core/geometry/math.js';
import { cosineBetween } from '../../../core/geometry/segment.js';
import { Duty } from '../../avenues/territory.js';
import type { Copy } from '../../examples/copy.js';
import type { Street } from '../../network/street.js';

/** A place where streets end. */
export class Node {
  readonly edges: Edge[] = [];
  /** The example's vertex that stands here, if any, and its copy. */
  copy: Copy | undefined = undefined;
  vertex = -1;
  /** What `Territory.dutyAt` says of its place, once that has been asked. */
  duty: Duty = Duty.Unknown;
  isInReach: boolean | undefined = undefined;

  constructor(
    readonly index: number,
    readonly x: number,
    readonly y: number,
    /** It changes only if the node is used again, after it lost all its streets. */
    public height: number,
  ) {}

  get isJoinable(): boolean {
    for (const edge of this.edges) if (!edge.street.isJoinable) return false;
    return true;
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
    /** Whether all of it lies within the cell's reach. */
    readonly isInReach: boolean,
  ) {}

  across(node: Node): Node {
    return node === this.a ? this.b : this.a;
  }

  /** The unit direction in which it leaves one of its ends. */
  heading(node: Node): [number, number] {
    const { points } = this.street;
    const next = node === this.a ? 2 : points.length - 4;
    const dx = points[next] - node.x;
    const dy = points[next + 1] - node.y;
    const length = hypot(dx, dy);
    return [dx / length, dy / length];
  }

  /** The cosine of the angle between a direction and that in which it leaves one of its ends. */
  cosineTo(node: Node, dx: number, dy: number): number {
    const { points } = this.street;
    const next = node === this.a ? 2 : points.length - 4;
    return cosineBetween(dx, dy, points[next] - node.x, points[next + 1] - node.y);
  }
}
