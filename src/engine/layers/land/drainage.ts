// Where water runs. Each node of a jittered lattice drains to its lowest neighbour, so that the reaches form trees
// which never cross and never climb. Every reach is a valley; one that drains enough ground carries a river.

import { chanceAt, fold } from '../../core/basics/random.js';
import { LatticeCache } from '../../core/geometry/lattice-cache.js';
import { hypot, mix, square } from '../../core/geometry/math.js';
import { gapSquared } from '../../core/geometry/segment.js';
import type { Uplift } from './uplift.js';

/** Metres between nodes, and so between valleys. */
export const NODE_SPACING = 2500;
/** How far a node strays each way, in spacings. Much more, and the lattice would fold over. */
const JITTER = 0.3;
/** Metres. No point is farther than this from a node. */
export const FARTHEST_NODE = NODE_SPACING * (0.5 + JITTER) * Math.SQRT2;
/** Nodes remembered along each side: 320 km. */
export const NODES_REMEMBERED = 128;

/** Counting stops here, which bounds the walk upstream. */
const MOST_FLOW = 120;
/** Metres from bank to bank at the least and the greatest flow, and at a river's source. */
const NARROWEST_RIVER = 22;
const WIDEST_RIVER = 200;
const SOURCE_WIDTH = 12;

/** Metres of level below which a node is surely under the sea. Until then its river goes on. */
export const OPEN_SEA = -6;
/** A hollow floods the nodes that lie within so many reaches of it and so many metres above it. */
const FLOOD_STEPS = 2;
const FLOOD_DEPTH = 3.5;
/** The share of the nodes on a river where it passes through a lake. */
const LAKE_CHANCE = 0.05;
/** Metres from a lake's middle to its shore. A wider lake could spill into the next valley. */
const SMALLEST_LAKE = 260;
const LARGEST_LAKE = 720;

const AROUND = [-1, 0, 1].flatMap((dj) => [-1, 0, 1].map((di) => [di, dj])).filter(([di, dj]) => di || dj);

interface Node extends Uplift {
  readonly i: number;
  readonly j: number;
  readonly x: number;
  readonly y: number;
}

/** A node with what the water has made of it. All in metres. */
export interface Station extends Uplift {
  readonly x: number;
  readonly y: number;
  /** Of the river that leaves it; 0 in a dry valley. */
  readonly width: number;
  /** The radius of its lake; 0 for none. */
  readonly lake: number;
}

/** The way that water takes from a node. A hollow is downstream of itself. */
export interface Course {
  readonly head: Station;
  readonly foot: Station;
  /** The node that the foot drains to. */
  readonly beyond: { readonly x: number; readonly y: number };
  /** Metres: the width of the widest river that comes to the head, or that of a source. */
  readonly headWidth: number;
}

export class Drainage {
  private readonly nodes: LatticeCache<Node>;
  private readonly outlets = new LatticeCache(NODES_REMEMBERED, (i, j) => this.findOutlet(this.nodes.get(i, j)));
  private readonly inlets = new LatticeCache(NODES_REMEMBERED, (i, j) => this.findInlets(i, j));
  private readonly stations = new LatticeCache(NODES_REMEMBERED, (i, j) => this.survey(this.nodes.get(i, j)));

  constructor(
    private readonly seed: number,
    upliftAt: (x: number, y: number) => Uplift,
    private readonly riverFlow: number,
  ) {
    this.nodes = new LatticeCache(NODES_REMEMBERED, (i, j) => {
      const x = (i + 0.5 + JITTER * (2 * this.chance(0, i, j) - 1)) * NODE_SPACING;
      const y = (j + 0.5 + JITTER * (2 * this.chance(1, i, j) - 1)) * NODE_SPACING;
      const { level, relief } = upliftAt(x, y);
      return { i, j, x, y, level, relief };
    });
  }

  course(i: number, j: number): Course {
    const next = this.outlets.get(i, j);
    const head = this.stations.get(i, j);
    let headWidth = SOURCE_WIDTH;
    if (head.width)
      for (const inlet of this.inlets.get(i, j))
        headWidth = Math.max(headWidth, this.stations.get(inlet.i, inlet.j).width);
    return { head, foot: this.stations.get(next.i, next.j), beyond: this.outlets.get(next.i, next.j), headWidth };
  }

  /** Metres from a point to the reach that leaves a node. It is known without the dear walk upstream. */
  gapToReach(i: number, j: number, x: number, y: number): number {
    const head = this.nodes.get(i, j);
    const foot = this.outlets.get(i, j);
    return Math.sqrt(gapSquared(x, y, head.x, head.y, foot.x, foot.y));
  }

  private chance(purpose: number, i: number, j: number): number {
    return chanceAt(fold(this.seed, purpose), i, j);
  }

  private findOutlet(node: Node): Node {
    let outlet = node;
    let best = 0;
    for (let n = 0; n < AROUND.length; n++) {
      const other = this.nodes.get(node.i + AROUND[n][0], node.j + AROUND[n][1]);
      if (other.level >= node.level || !this.areLinked(node, other)) continue;
      // On an even slope the steepest way gives parallel streams. Nodes that attract more than others make them join.
      const pull = 0.25 + this.chance(2, other.i, other.j);
      const fall = (pull * (node.level - other.level)) / gap(node, other);
      if (fall <= best) continue;
      outlet = other;
      best = fall;
    }
    return outlet;
  }

  /** Of the two diagonals of a square, only the shorter is a link. */
  private areLinked(a: Node, b: Node): boolean {
    return a.i === b.i || a.j === b.j || gap(a, b) < gap(this.nodes.get(a.i, b.j), this.nodes.get(b.i, a.j));
  }

  private findInlets(i: number, j: number): Node[] {
    const inlets: Node[] = [];
    for (let n = 0; n < AROUND.length; n++) {
      const other = this.nodes.get(i + AROUND[n][0], j + AROUND[n][1]);
      const outlet = this.outlets.get(other.i, other.j);
      if (outlet.i === i && outlet.j === j) inlets.push(other);
    }
    return inlets;
  }

  /** Never falls downstream, so a river that has begun goes on. */
  private flowOf(node: Node): number {
    const drained = [node];
    for (let n = 0; n < drained.length && drained.length < MOST_FLOW; n++)
      for (const inlet of this.inlets.get(drained[n].i, drained[n].j)) drained.push(inlet);
    return Math.min(drained.length, MOST_FLOW);
  }

  private hollowThatFloods(node: Node): Node | undefined {
    for (let step = 0, here = node; step <= FLOOD_STEPS && node.level - here.level < FLOOD_DEPTH; step++) {
      const next = this.outlets.get(here.i, here.j);
      if (next.level === here.level) return here.level > OPEN_SEA ? here : undefined;
      here = next;
    }
    return undefined;
  }

  private survey(node: Node): Station {
    const { i, j, x, y, level, relief } = node;
    const flow = this.flowOf(node);
    const size = Math.max(0, flow - this.riverFlow) / (MOST_FLOW - this.riverFlow);
    const width = flow < this.riverFlow ? 0 : mix(NARROWEST_RIVER, WIDEST_RIVER, (size + Math.sqrt(size)) / 2);
    const lake = mix(SMALLEST_LAKE, LARGEST_LAKE, this.chance(3, i, j));
    // A hollow holds its own water and that of its rivers. Flooding every dry valley too would make a starfish.
    const hollow = width || this.outlets.get(i, j).level === level ? this.hollowThatFloods(node) : undefined;
    if (hollow) return { x, y, level: hollow.level, relief, width, lake: width ? (lake + LARGEST_LAKE) / 2 : lake };
    if (width)
      return { x, y, level, relief, width, lake: level > FLOOD_DEPTH && this.chance(4, i, j) < LAKE_CHANCE ? lake : 0 };
    // A dry valley has cut less deep the nearer it is to its head.
    const uncut = level > 0 ? 0.4 * relief * square(1 - flow / this.riverFlow) : 0;
    return { x, y, level: level + uncut, relief: relief - uncut / 2, width, lake: 0 };
  }
}

const gap = (a: Node, b: Node): number => hypot(a.x - b.x, a.y - b.y);
