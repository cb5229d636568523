import { isArterial } from '../basics/road.js';
import { hypot } from '../geometry/math.js';
import { lengthOf } from '../geometry/polyline.js';
import { STYLE_STEPS, type Statistics, type Style } from './style.js';

export type Level = 'arterial' | 'local';

/** Lists of numbers, packed: list i is `items[start[i]]` up to `items[start[i + 1]]`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** The example as one layer sees it: the arterials alone, or all roads. */
export interface ExampleLevel {
  /** For each vertex, its arms. */
  readonly arms: Lists;
  /** For each vertex, the lowest vertex of its patch, which names the patch. */
  readonly patchOf: Int32Array;
  /** For each patch, its vertices. */
  readonly members: Lists;
  readonly statistics: Statistics;
}

/**
 * A style, unpacked for growing, in metres. An arm is a road as seen from one end: arm `2 * road` leaves the road's
 * first point, and `arm ^ 1` is the same road from the other end.
 */
export class Example {
  readonly vertexX: Float64Array;
  readonly vertexY: Float64Array;
  /** For each arm, the vertex that it leaves. */
  readonly armVertex: Int32Array;
  /** For each arm, 1 if it leads only to dead ends. */
  readonly armIsBlind: Uint8Array;
  readonly roadPoints: number[][];
  /** The same in one array, which is quicker to reach at random; and where each road starts in it. */
  readonly coordinates: Float64Array;
  readonly roadStart: Int32Array;
  readonly roadLength: Float64Array;
  readonly levels: Record<Level, ExampleLevel>;

  constructor(readonly style: Style) {
    const { vertices, roads, statistics } = style;
    const { from, to } = roads;
    this.vertexX = new Float64Array(vertices.x).map((steps) => steps / STYLE_STEPS);
    this.vertexY = new Float64Array(vertices.y).map((steps) => steps / STYLE_STEPS);
    this.armVertex = new Int32Array(2 * from.length).map((_, arm) => (arm & 1 ? to : from)[arm >> 1]);
    this.roadPoints = roads.bends.map((bends, road) => {
      let x = vertices.x[from[road]];
      let y = vertices.y[from[road]];
      const points = [x / STYLE_STEPS, y / STYLE_STEPS];
      for (let i = 0; i < bends.length; i += 2)
        points.push((x += bends[i]) / STYLE_STEPS, (y += bends[i + 1]) / STYLE_STEPS);
      points.push(this.vertexX[to[road]], this.vertexY[to[road]]);
      return points;
    });
    this.roadStart = new Int32Array(from.length + 1);
    this.roadPoints.forEach((points, road) => (this.roadStart[road + 1] = this.roadStart[road] + points.length));
    this.coordinates = new Float64Array(this.roadStart[from.length]);
    this.roadPoints.forEach((points, road) => this.coordinates.set(points, this.roadStart[road]));
    this.roadLength = new Float64Array(this.roadPoints.map(lengthOf));

    const level = (patchOf: number[], holds: (road: number) => boolean, statistics: Statistics): ExampleLevel => ({
      arms: pack(patchOf.length, this.armVertex.length, (arm) => (holds(arm >> 1) ? this.armVertex[arm] : -1)),
      patchOf: new Int32Array(patchOf),
      members: pack(patchOf.length, patchOf.length, (vertex) => patchOf[vertex]),
      statistics,
    });
    this.levels = {
      arterial: level(vertices.arterialPatch, (road) => isArterial(roads.kind[road]), statistics.arterial),
      local: level(vertices.localPatch, () => true, statistics.local),
    };
    this.armIsBlind = this.findBlindArms();
  }

  isStraight(road: number): boolean {
    return this.roadStart[road + 1] - this.roadStart[road] === 4;
  }

  /** The straight distance between a road's ends. */
  chord(road: number): number {
    const from = this.armVertex[2 * road];
    const to = this.armVertex[2 * road + 1];
    return hypot(this.vertexX[to] - this.vertexX[from], this.vertexY[to] - this.vertexY[from]);
  }

  /** Peels the trees of cul-de-sacs from their leaves inwards. */
  private findBlindArms(): Uint8Array {
    const { start, items } = this.levels.local.arms;
    const blind = new Uint8Array(this.armVertex.length);
    const leaves: number[] = [];
    this.style.vertices.deadEnd.forEach((isLeaf, vertex) => isLeaf && leaves.push(vertex));
    for (const leaf of leaves) {
      const open = items.subarray(start[leaf], start[leaf + 1]).filter((arm) => !blind[arm]);
      if (open.length !== 1 || blind[open[0] ^ 1]) continue;
      blind[open[0] ^ 1] = 1;
      leaves.push(this.armVertex[open[0] ^ 1]);
    }
    return blind;
  }
}

/** Sorts the numbers below `count` into lists; those for which `listOf` is -1 go in none. */
export function pack(lists: number, count: number, listOf: (item: number) => number): Lists {
  const start = new Int32Array(lists + 1);
  const owners = new Int32Array(count);
  for (let item = 0; item < count; item++) {
    const list = (owners[item] = listOf(item));
    if (list >= 0) start[list + 1]++;
  }
  for (let list = 0; list < lists; list++) start[list + 1] += start[list];
  const next = start.slice();
  const items = new Int32Array(start[lists]);
  for (let item = 0; item < count; item++) if (owners[item] >= 0) items[next[owners[item]]++] = item;
  return { start, items };
}
