import FlatQueue from 'flatqueue';
import { hypot } from '../geometry/math.js';

/** A lattice of nodes, straight or bent, that are sampled when the search first comes to them. */
export class Field {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly height: Float32Array;
  readonly shore: Float32Array;
  /** The cost of a level metre at each node: Infinity where no road may go, and 0 until it is sampled. */
  readonly rate: Float32Array;

  constructor(
    readonly columns: number,
    readonly rows: number,
    /** Fills in everything about one node. */
    readonly sample: (field: Field, node: number, column: number, row: number) => void,
  ) {
    const size = columns * rows;
    this.x = new Float64Array(size);
    this.y = new Float64Array(size);
    this.height = new Float32Array(size);
    this.shore = new Float32Array(size);
    this.rate = new Float32Array(size);
  }

  rateAt(node: number): number {
    if (this.rate[node] === 0) this.sample(this, node, node % this.columns, Math.floor(node / this.columns));
    return this.rate[node];
  }
}

export interface Terms {
  /** The steepest rise over run that the road may have. */
  readonly grade: number;
  /** What a metre costs extra at twice that grade. */
  readonly overSteep: number;
  /** The cost of a right-angled turn, in level metres. */
  readonly turn: number;
  /** What the search expects a metre that remains to cost. At or below the least rate, the path is the cheapest. */
  readonly hope: number;
}

/**
 * A metre costs about half as much again as the cheapest. A search that expects this much looks at far
 * fewer nodes, for a path that is at worst this many times as dear as the best.
 */
export const HASTE = 1.45;

export interface Path {
  readonly line: number[];
  readonly cost: number;
}

/** What a metre costs extra at the steepest grade, on a bridge, and in a tunnel. */
const SLOPE_RATE = 1.6;
const BRIDGE_RATE = 9;
const TUNNEL_RATE = 12;
/** Metres of cutting or embankment that double the cost of a metre. */
const DOUBLING_DEPTH = 5;
/** The cosine of the sharpest turn between two moves. */
const SHARPEST_TURN = -0.2;
/** Steps that a tunnel or viaduct covers in one move. */
const LEAP = 6;

interface Move {
  readonly across: number;
  readonly down: number;
  /** For each lattice line crossed on the way: the nodes on either side (across, down, twice), and the second's share. */
  readonly passes: readonly number[];
  /** A longer move the same way, tried where this one is too steep. */
  readonly leap: Move | undefined;
}

function moveOf(across: number, down: number, mayLeap: boolean): Move {
  const steps = Math.max(Math.abs(across), Math.abs(down));
  const passes: number[] = [];
  for (let k = 1; k < steps; k++) {
    const [u, v] = [(across * k) / steps, (down * k) / steps];
    passes.push(Math.floor(u), Math.floor(v), Math.ceil(u), Math.ceil(v), u - Math.floor(u) + v - Math.floor(v));
  }
  const leap = mayLeap ? moveOf((across * LEAP) / steps, (down * LEAP) / steps, false) : undefined;
  return { across, down, passes, leap };
}

/** One move in each of the sixteen directions that have a node within two steps. */
const MOVES = [-2, -1, 0, 1, 2].flatMap((down) =>
  [-2, -1, 0, 1, 2].filter((across) => across % 2 || down % 2).map((across) => moveOf(across, down, true)),
);

/** The cost of a straight road between two nodes, at one grade, through whatever lies between them. */
function costOfMove(field: Field, from: number, to: number, length: number, { passes }: Move, terms: Terms): number {
  const { height, shore, columns } = field;
  const steps = passes.length / 5 + 1;
  const step = length / steps;
  const rise = height[to] - height[from];
  let rates = (field.rate[from] + field.rate[to]) / 2;
  let wet = 0;
  let lastShore = shore[from];
  for (let k = 1, at = 0; k < steps; k++, at += 5) {
    const a = from + passes[at] + passes[at + 1] * columns;
    const b = from + passes[at + 2] + passes[at + 3] * columns;
    const share = passes[at + 4];
    rates += (field.rateAt(a) + field.rateAt(b)) / 2;
    const depth = height[a] + (height[b] - height[a]) * share - height[from] - (rise * k) / steps;
    rates += depth > 0 ? Math.min(TUNNEL_RATE, depth / DOUBLING_DEPTH) : Math.min(BRIDGE_RATE, -depth / DOUBLING_DEPTH);
    const here = shore[a] + (shore[b] - shore[a]) * share;
    wet += wetBetween(lastShore, here, step);
    lastShore = here;
  }
  wet += wetBetween(lastShore, shore[to], step);
  const steepness = Math.abs(rise) / length / terms.grade;
  const excess = Math.max(0, steepness - 1);
  return rates * step + wet * BRIDGE_RATE + length * (SLOPE_RATE * steepness * steepness + terms.overSteep * excess);
}

/** Metres of a step that may be water, given how far its ends are from a shore. It sees rivers between the nodes. */
const wetBetween = (a: number, b: number, step: number) => Math.max(0, Math.min(step, step - a - b));

/** A* for the path of least cost. A turn is charged against the best way found into its node. */
export function leastCostPath(field: Field, start: number, goal: number, terms: Terms): Path | undefined {
  const { columns, rows, x, y, height } = field;
  if (field.rateAt(start) === Infinity || field.rateAt(goal) === Infinity) return undefined;
  const costs = new Float64Array(columns * rows).fill(Infinity);
  const parents = new Int32Array(columns * rows).fill(-1);
  const done = new Uint8Array(columns * rows);
  const queue = new FlatQueue<number>();
  costs[start] = 0;
  queue.push(start, 0);

  for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
    if (node === goal) return { line: trace(field, parents, goal), cost: costs[goal] };
    if (done[node]) continue;
    done[node] = 1;
    const column = node % columns;
    const row = (node - column) / columns;
    const parent = parents[node];
    const cameAcross = parent < 0 ? 0 : column - (parent % columns);
    const cameDown = parent < 0 ? 0 : row - Math.floor(parent / columns);
    const behind = parent < 0 ? 0 : hypot(x[node] - x[parent], y[node] - y[parent]);
    const headingX = behind && (x[node] - x[parent]) / behind;
    const headingY = behind && (y[node] - y[parent]) / behind;
    for (let m = 0; m < MOVES.length; m++)
      for (let move: Move | undefined = MOVES[m]; move;) {
        // Most moves that turn back are known for that on the lattice, before their nodes are sampled.
        if (move.across * cameAcross + move.down * cameDown < 0) break;
        const toColumn: number = column + move.across;
        const toRow: number = row + move.down;
        if (toColumn < 0 || toColumn >= columns || toRow < 0 || toRow >= rows) break;
        const to: number = toRow * columns + toColumn;
        if (done[to] || field.rateAt(to) === Infinity) break;
        const length = hypot(x[to] - x[node], y[to] - y[node]);
        const straightness = behind ? (headingX * (x[to] - x[node]) + headingY * (y[to] - y[node])) / length : 1;
        if (!(straightness >= SHARPEST_TURN)) break;
        const turned = costs[node] + terms.turn * (1 - straightness);
        if (turned + length * terms.hope < costs[to]) {
          const cost = turned + costOfMove(field, node, to, length, move, terms);
          if (cost < costs[to]) {
            costs[to] = cost;
            parents[to] = node;
            queue.push(to, cost + terms.hope * hypot(x[goal] - x[to], y[goal] - y[to]));
          }
        }
        move = Math.abs(height[to] - height[node]) > terms.grade * length ? move.leap : undefined;
      }
  }
  return undefined;
}

function trace({ x, y }: Field, parents: Int32Array, goal: number): number[] {
  const backwards: number[] = [];
  for (let node = goal; node >= 0; node = parents[node]) backwards.push(y[node], x[node]);
  return backwards.reverse();
}
