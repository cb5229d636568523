import FlatQueue from 'flatqueue';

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
    if (this.rate[node] === 0) this.sample(this, node, node % this.columns, (node / this.columns) | 0);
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
  readonly heuristicRate: number;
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
export const SLOPE_RATE = 1.6;
const BRIDGE_RATE = 9;
const TUNNEL_RATE = 12;
/** Metres of cutting or embankment that double the cost of a metre. */
const DOUBLING_DEPTH = 5;
/** The cosine of the sharpest turn between two moves. */
const SHARPEST_TURN = -0.2;
/** Steps that a tunnel or viaduct covers in one move. */
const LEAP = 6;

/** A lattice line that a move crosses: the nodes on either side of the crossing, from the move's start. */
interface Pass {
  readonly nearAcross: number;
  readonly nearDown: number;
  readonly farAcross: number;
  readonly farDown: number;
  /** From 0 at the near node to 1 at the far one. */
  readonly share: number;
}

interface Move {
  /** The index in MOVES of its direction. */
  readonly direction: number;
  readonly across: number;
  readonly down: number;
  readonly passes: readonly Pass[];
  /** A longer move the same way, tried where this one is too steep. */
  readonly leap: Move | undefined;
}

function moveOf(direction: number, across: number, down: number, mayLeap: boolean): Move {
  const steps = Math.max(Math.abs(across), Math.abs(down));
  const passes: Pass[] = [];
  for (let k = 1; k < steps; k++) {
    const [u, v] = [(across * k) / steps, (down * k) / steps];
    const [nearAcross, nearDown] = [Math.floor(u) | 0, Math.floor(v) | 0];
    const share = u - nearAcross + v - nearDown;
    passes.push({ nearAcross, nearDown, farAcross: Math.ceil(u) | 0, farDown: Math.ceil(v) | 0, share });
  }
  const times = (LEAP / steps) | 0;
  const leap = mayLeap ? moveOf(direction, across * times, down * times, false) : undefined;
  return { direction, across, down, passes, leap };
}

/** One move in each of the sixteen directions that have a node within two steps. */
const MOVES = [-2, -1, 0, 1, 2]
  .flatMap((down) => [-2, -1, 0, 1, 2].filter((across) => across % 2 || down % 2).map((across) => [across, down]))
  .map(([across, down], direction) => moveOf(direction, across, down, true));
/** For each direction, the moves that do not turn back from it on the lattice. */
const ONWARD = MOVES.map((came) => MOVES.filter(({ across, down }) => across * came.across + down * came.down >= 0));

/** Metres of a step that may be water, given how far its ends are from a shore. It sees rivers between the nodes. */
const wetBetween = (a: number, b: number, step: number) => (a + b >= step ? 0 : Math.min(step, step - a - b));

/** A* for the path of least cost. A turn is charged against the best way found into its node. */
export function leastCostPath(field: Field, start: number, goal: number, terms: Terms): Path | undefined {
  if (field.rateAt(start) === Infinity || field.rateAt(goal) === Infinity) return undefined;
  return new Search(field, goal, terms).from(start);
}

class Search {
  private readonly costs: Float64Array;
  /** For each node, the node before it on the best way found, and the direction of the move from there. */
  private readonly parents: Int32Array;
  private readonly directions: Uint8Array;
  private readonly done: Uint8Array;
  private readonly queue = new FlatQueue<number>();

  constructor(
    private readonly field: Field,
    private readonly goal: number,
    private readonly terms: Terms,
  ) {
    const size = field.columns * field.rows;
    this.costs = new Float64Array(size).fill(Infinity);
    this.parents = new Int32Array(size);
    this.directions = new Uint8Array(size);
    this.done = new Uint8Array(size);
  }

  from(start: number): Path | undefined {
    const { queue, goal, done } = this;
    this.costs[start] = 0;
    this.parents[start] = -1;
    for (let node: number | undefined = start; node !== undefined; node = queue.pop()) {
      if (node === goal) return { line: this.trace(), cost: this.costs[goal] };
      if (!done[node]) this.expand(node);
    }
    return undefined;
  }

  private expand(node: number): void {
    const { field, costs, done, goal } = this;
    const { columns, rows, x, y, height } = field;
    const { grade, turn, heuristicRate } = this.terms;
    done[node] = 1;
    const column = node % columns;
    const row = (node / columns) | 0;
    const parent = this.parents[node];
    const cameX = parent < 0 ? 0 : x[node] - x[parent];
    const cameY = parent < 0 ? 0 : y[node] - y[parent];
    const behind = Math.sqrt(cameX * cameX + cameY * cameY);
    const moves = parent < 0 ? MOVES : ONWARD[this.directions[node]];
    for (let m = 0; m < moves.length; m++)
      for (let move: Move | undefined = moves[m]; move;) {
        const toColumn: number = column + move.across;
        const toRow: number = row + move.down;
        if (toColumn < 0 || toColumn >= columns || toRow < 0 || toRow >= rows) break;
        const to: number = toRow * columns + toColumn;
        if (done[to] || field.rateAt(to) === Infinity) break;
        const dx = x[to] - x[node];
        const dy = y[to] - y[node];
        const length = Math.sqrt(dx * dx + dy * dy);
        const straightness = behind ? (cameX * dx + cameY * dy) / (behind * length) : 1;
        if (!(straightness >= SHARPEST_TURN)) break;
        const turned = costs[node] + turn * (1 - straightness);
        if (turned + length * heuristicRate < costs[to]) {
          const cost = turned + this.costOfMove(node, to, length, move);
          if (cost < costs[to]) {
            costs[to] = cost;
            this.parents[to] = node;
            this.directions[to] = move.direction;
            const leftX = x[goal] - x[to];
            const leftY = y[goal] - y[to];
            this.queue.push(to, cost + heuristicRate * Math.sqrt(leftX * leftX + leftY * leftY));
          }
        }
        move = Math.abs(height[to] - height[node]) > grade * length ? move.leap : undefined;
      }
  }

  /** The cost of a straight road between two nodes, at one grade, through whatever lies between them. */
  private costOfMove(from: number, to: number, length: number, { passes }: Move): number {
    const { field, terms } = this;
    const { height, shore, columns } = field;
    const steps = passes.length + 1;
    const step = length / steps;
    const rise = height[to] - height[from];
    let rates = (field.rate[from] + field.rate[to]) / 2;
    let wet = 0;
    let lastShore = shore[from];
    for (let k = 1; k < steps; k++) {
      const { nearAcross, nearDown, farAcross, farDown, share } = passes[k - 1];
      const a = from + nearAcross + nearDown * columns;
      const b = from + farAcross + farDown * columns;
      rates += (field.rateAt(a) + field.rateAt(b)) / 2;
      const depth = height[a] + (height[b] - height[a]) * share - height[from] - (rise * k) / steps;
      rates += Math.min(depth > 0 ? TUNNEL_RATE : BRIDGE_RATE, Math.abs(depth) / DOUBLING_DEPTH);
      const here = shore[a] + (shore[b] - shore[a]) * share;
      wet += wetBetween(lastShore, here, step);
      lastShore = here;
    }
    wet += wetBetween(lastShore, shore[to], step);
    const steepness = Math.abs(rise) / (length * terms.grade);
    const excess = steepness > 1 ? steepness - 1 : 0;
    return rates * step + wet * BRIDGE_RATE + length * (SLOPE_RATE * steepness * steepness + terms.overSteep * excess);
  }

  private trace(): number[] {
    const { x, y } = this.field;
    const backwards: number[] = [];
    for (let node = this.goal; node >= 0; node = this.parents[node]) backwards.push(y[node], x[node]);
    return backwards.reverse();
  }
}
