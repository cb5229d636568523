import { snap } from '../../core/basics/units.js';
import { cos, DEGREE, hypot } from '../../core/geometry/math.js';
import { straightnessAt } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';
import type { Atlas } from './atlas.js';

/** One rigid placement of an example: its point `source` lies at `origin`, mirrored or not, and turned. */
export class Placement {
  constructor(
    readonly origin: Point,
    readonly source: Point,
    readonly cosine: number,
    readonly sine: number,
    /** -1 to mirror north and south before turning, else 1. */
    readonly mirror: number,
  ) {}

  /** Positions are rounded before the origin is added, so they are as exact far out as at home. */
  worldX(x: number, y: number): number {
    return this.origin.x + snap((x - this.source.x) * this.cosine - (y - this.source.y) * this.mirror * this.sine);
  }

  worldY(x: number, y: number): number {
    return this.origin.y + snap((x - this.source.x) * this.sine + (y - this.source.y) * this.mirror * this.cosine);
  }

  exampleX(x: number, y: number): number {
    return this.source.x + (x - this.origin.x) * this.cosine + (y - this.origin.y) * this.sine;
  }

  exampleY(x: number, y: number): number {
    return this.source.y + ((y - this.origin.y) * this.cosine - (x - this.origin.x) * this.sine) * this.mirror;
  }
}

/** A placement that a cell has chosen. Compare copies by `id`: a forgotten cell makes its copies again. */
export class Copy extends Placement {
  private static made = 0;
  private readonly serial = ++Copy.made;

  constructor(
    { origin, source, cosine, sine, mirror }: Placement,
    readonly id: number,
    readonly atlas: Atlas,
    /** Index into the recipe's styles. */
    readonly style: number,
    /** Mirroring changes the driving side, and so may the recipe. Either alone reverses one-way streets. */
    readonly reversesTraffic: boolean,
    /** Whether the recipe put it there. */
    readonly isFixed = false,
  ) {
    super(origin, source, cosine, sine, mirror);
  }

  vertexX(vertex: number): number {
    return this.atlas.placed[this.place(vertex)];
  }

  vertexY(vertex: number): number {
    return this.atlas.placed[this.place(vertex) + 1];
  }

  /** A vertex is asked about many times while its copy is planted, so the atlas keeps where the last copy put it. */
  private place(vertex: number): number {
    const { placed, example } = this.atlas;
    const at = 3 * vertex;
    if (placed[at + 2] === this.serial) return at;
    placed[at] = this.worldX(example.vertexX[vertex], example.vertexY[vertex]);
    placed[at + 1] = this.worldY(example.vertexX[vertex], example.vertexY[vertex]);
    placed[at + 2] = this.serial;
    return at;
  }

  /** An arm's points in the world, from the vertex that it leaves. */
  armPoints(arm: number): number[] {
    const { coordinates, roadStart } = this.atlas.example;
    const start = roadStart[arm >> 1];
    const length = roadStart[(arm >> 1) + 1] - start;
    const { placed, example } = this.atlas;
    const from = this.place(example.armVertex[arm]);
    const to = this.place(example.armVertex[arm ^ 1]);
    if (length === 4) return [placed[from], placed[from + 1], placed[to], placed[to + 1]];
    const points = [placed[from], placed[from + 1]];
    for (let k = 2; k < length - 2; k += 2) {
      const i = start + (arm & 1 ? length - 2 - k : k);
      points.push(this.worldX(coordinates[i], coordinates[i + 1]), this.worldY(coordinates[i], coordinates[i + 1]));
    }
    points.push(placed[to], placed[to + 1]);
    if (isHook(points, points.length - 4, points.length - 2)) points.splice(-4, 2);
    if (points.length > 4 && isHook(points, 2, 0)) points.splice(2, 2);
    return points;
  }
}

/** Metres. A road that overshoots its junction by less than this, and doubles back, was badly mapped or merged. */
const LONGEST_HOOK = 10;
const DOUBLES_BACK = cos(115 * DEGREE);

const isHook = (points: readonly number[], bend: number, end: number): boolean =>
  hypot(points[end] - points[bend], points[end + 1] - points[bend + 1]) < LONGEST_HOOK &&
  straightnessAt(points, bend / 2) < DOUBLES_BACK;
