import { CELL_SPACING, COLOURINGS } from '../cells/cell.js';
import { grainOf } from '../districts/guidelines.js';
import { atan2, clamp, hypot, square } from '../geometry/math.js';
import { Raster } from '../geometry/raster.js';
import { distance, gapSquared, type Point } from '../geometry/segment.js';
import { isArterial } from '../road.js';
import { pack, type Example, type Level, type Lists } from '../style/example.js';

/** Metres across a bucket of vertices, and across a square in which the streets' heading is averaged. */
const BUCKET = 200;
/** Metres of radius from which a circle is a landmark, and is kept rare. */
const LANDMARK_RADIUS = 35;
/** Metres. A shorter connector gives too rough a heading to glue by. */
export const SHORTEST_GLUE = 30;
const CELL_AREA = square(CELL_SPACING) * 0.866;

/** For each place in an example, the nearest straight piece of one level's roads. */
export class NearestRoads {
  /** Metres to the side within which a road can be bent to meet another. */
  readonly tolerance: number;
  private readonly raster: Raster;
  private readonly pieceOf: Int32Array;
  /** For each piece, a point on it and its unit direction. */
  private readonly pieces: number[] = [];

  constructor({ style, roadPoints, levels }: Example, level: Level) {
    const { gap } = levels[level].statistics;
    this.tolerance = level === 'local' ? clamp(0.4 * gap, 20, 60) : clamp(0.3 * gap, 70, 150);
    const raster = (this.raster = new Raster(style.width, style.height, this.tolerance / 3));
    this.pieceOf = new Int32Array(raster.size).fill(-1);
    const gaps = new Float32Array(raster.size).fill(square(this.tolerance));
    const index = (metres: number, count: number) => clamp(Math.floor(metres / raster.step), 0, count - 1);
    roadPoints.forEach((points, road) => {
      if (level === 'arterial' && !isArterial(style.roads.kind[road])) return;
      for (let i = 2; i < points.length; i += 2) {
        const [ax, ay, bx, by] = [points[i - 2], points[i - 1], points[i], points[i + 1]];
        const length = hypot(bx - ax, by - ay) || 1;
        const piece = this.pieces.push(ax, ay, (bx - ax) / length, (by - ay) / length) - 4;
        const west = index(Math.min(ax, bx) - this.tolerance, raster.columns);
        const east = index(Math.max(ax, bx) + this.tolerance, raster.columns);
        const south = index(Math.max(ay, by) + this.tolerance, raster.rows);
        for (let row = index(Math.min(ay, by) - this.tolerance, raster.rows); row <= south; row++)
          for (let column = west, at = row * raster.columns + west; column <= east; column++, at++) {
            const gap = gapSquared((column + 0.5) * raster.step, (row + 0.5) * raster.step, ax, ay, bx, by);
            if (gap >= gaps[at]) continue;
            gaps[at] = gap;
            this.pieceOf[at] = piece;
          }
      }
    });
  }

  /** From 0 to 1: how well a road through a point, in a unit direction, lies on one of the example's. */
  match(x: number, y: number, dx: number, dy: number): number {
    const at = this.raster.at(x, y);
    const piece = at < 0 ? -1 : this.pieceOf[at];
    if (piece < 0) return 0;
    const { pieces } = this;
    const askew = square(dx * pieces[piece + 3] - dy * pieces[piece + 2]);
    const aside = Math.abs((x - pieces[piece]) * pieces[piece + 3] - (y - pieces[piece + 1]) * pieces[piece + 2]);
    return askew > 0.25 ? 0 : square(1 - 4 * askew) * Math.max(0, 1 - aside / this.tolerance);
  }
}

/** The indices over an example that choosing a copy needs. */
export class Atlas {
  readonly nearest: Record<Level, NearestRoads>;
  /** The arms that a copy can be glued by: for each, the arm, its start x, y and its unit chord. */
  readonly connectors: Record<Level, Float64Array>;
  /** Points spread evenly over the town. */
  readonly places: Point[] = [];
  /** The middles of the town's cell-sized parts. Nearby cells start from different ones. */
  readonly homes: Point[];
  readonly landmarks: Point[];
  /** Metres within which a second sight of the same streets would be noticed. */
  readonly memory: number;
  private readonly ground: Raster;
  private readonly town: Uint8Array;
  private readonly buckets: Raster;
  private readonly vertices: Lists;
  private readonly grain: Float64Array;
  /** For each bucket, its road length over the town's mean. */
  private readonly density: Float64Array;

  constructor(readonly example: Example) {
    const { style, armVertex, vertexX, vertexY, roadPoints, levels } = example;
    this.ground = new Raster(style.width, style.height, style.ground.step);
    this.town = new Uint8Array(this.ground.size);
    style.ground.runs.reduce((start, run, i) => (this.town.fill(i % 2, start, start + run), start + run), 0);
    const squares = [...this.town.keys()].filter((at) => this.town[at]);
    const stride = Math.ceil(squares.length / 600);
    for (let i = 0; i < squares.length; i += stride)
      this.places.push({ x: this.ground.x(squares[i]), y: this.ground.y(squares[i]) });
    const cells = (squares.length * square(style.ground.step)) / CELL_AREA;
    this.homes = spread(this.places, [...COLOURINGS.keys()].findLast((count) => count <= cells) ?? 1);
    this.landmarks = style.circles.filter((circle) => circle.radius >= LANDMARK_RADIUS);
    this.memory = Math.min(2200, 0.55 * Math.sqrt(style.width * style.height));

    this.buckets = new Raster(style.width + 1, style.height + 1, BUCKET);
    this.vertices = pack(this.buckets.size, vertexX.length, (vertex) =>
      this.buckets.at(vertexX[vertex], vertexY[vertex]),
    );
    this.grain = new Float64Array(2 * this.buckets.size);
    const lengths = new Float64Array(this.buckets.size);
    for (const points of roadPoints)
      this.buckets.trace(points, (at, metres, dx, dy) => {
        const [cosine, sine] = grainOf(dx, dy);
        this.grain[2 * at] += metres * cosine;
        this.grain[2 * at + 1] += metres * sine;
        lengths[at] += metres;
      });
    const mean =
      this.places.reduce((sum, { x, y }) => sum + (lengths[this.buckets.at(x, y)] ?? 0), 0) / this.places.length || 1;
    this.density = lengths.map((metres) => metres / mean);

    const connectors = (level: Level) =>
      Float64Array.from(
        [...levels[level].arms.items].flatMap((arm) => {
          const [from, to, chord] = [armVertex[arm], armVertex[arm ^ 1], example.chord(arm >> 1)];
          const [x, y] = [vertexX[from], vertexY[from]];
          return chord < SHORTEST_GLUE ? [] : [arm, x, y, (vertexX[to] - x) / chord, (vertexY[to] - y) / chord];
        }),
      );
    this.connectors = { arterial: connectors('arterial'), local: connectors('local') };
    this.nearest = { arterial: new NearestRoads(example, 'arterial'), local: new NearestRoads(example, 'local') };
  }

  isTown(x: number, y: number): boolean {
    const at = this.ground.at(x, y);
    return at >= 0 && this.town[at] === 1;
  }

  /** How dense the streets are round a point of the town, where 1 is the example's average. */
  densityAt(x: number, y: number): number {
    return this.density[this.buckets.at(x, y)] ?? 0;
  }

  /** Visits at least every vertex within a radius of a point. */
  forVerticesNear(centre: Point, radius: number, visit: (vertex: number) => void): void {
    const { start, items } = this.vertices;
    this.forBucketsNear(centre, radius + BUCKET * Math.SQRT1_2, (at) => {
      for (let i = start[at]; i < start[at + 1]; i++) visit(items[i]);
    });
  }

  /** The heading, up to quarter turns, that the streets round a point mostly keep. */
  headingNear(centre: Point, radius: number): number {
    let [cosine, sine] = [0, 0];
    this.forBucketsNear(centre, Math.max(radius, BUCKET), (at) => {
      cosine += this.grain[2 * at];
      sine += this.grain[2 * at + 1];
    });
    return atan2(sine, cosine) / 4;
  }

  private forBucketsNear({ x, y }: Point, radius: number, visit: (bucket: number) => void): void {
    const { columns, rows } = this.buckets;
    const first = (metres: number) => Math.max(0, Math.floor((metres - radius) / BUCKET));
    for (let row = first(y); row < rows && row * BUCKET <= y + radius; row++)
      for (let column = first(x); column < columns && column * BUCKET <= x + radius; column++)
        if (square((column + 0.5) * BUCKET - x) + square((row + 0.5) * BUCKET - y) <= square(radius))
          visit(row * columns + column);
  }
}

/** k-means, started from the points that lie farthest from each other. */
function spread(places: readonly Point[], count: number): Point[] {
  const nearestOf = (place: Point, means: Point[]) =>
    means.reduce((a, b) => (distance(place, b) < distance(place, a) ? b : a));
  let means = [places[0]];
  while (means.length < count) {
    const gaps = places.map((place) => distance(place, nearestOf(place, means)));
    means.push(places[gaps.indexOf(Math.max(...gaps))]);
  }
  for (let round = 0; round < 8; round++) {
    const owners = places.map((place) => nearestOf(place, means));
    means = means.map((mean) => {
      const own = places.filter((_, i) => owners[i] === mean);
      const average = (axis: 'x' | 'y') => own.reduce((sum, place) => sum + place[axis], 0) / own.length;
      return own.length ? { x: average('x'), y: average('y') } : mean;
    });
  }
  return means;
}
