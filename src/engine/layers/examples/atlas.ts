import { atan2, modulo, square } from '../../core/geometry/math.js';
import { Raster } from '../../core/geometry/raster.js';
import { grainOf, type Point } from '../../core/geometry/segment.js';
import { pack, type Example, type Level, type Lists } from '../../core/style/example.js';
import type { Style } from '../../core/style/style.js';
import type { Cell } from '../../runtime/cells.js';
import { BESIDE, FACE } from '../../runtime/checkerboard.js';
import { hubOf, mainLinesOf, type MainLine } from './main-lines.js';
import { NearestRoads } from './nearest-roads.js';

/** Metres across a bucket of vertices, and across a square in which the streets' heading is averaged. */
const BUCKET = 200;
/** Metres of radius from which a circle is a landmark, and is kept rare. */
const LANDMARK_RADIUS = 35;
/** Metres round a hub that must be town. */
const HUB_SETTING = 400;
/** Metres. A shorter connector gives too rough a heading to glue by. */
export const SHORTEST_GLUE = 30;
/** Points of the town from which a copy may start: far more than it has cell-sized parts. */
const MOST_PLACES = 600;
/** Ways to colour the faces so that those of one colour lie as far apart as can be, by the number of colours. */
export const COLOURINGS = new Map<number, (cell: Cell) => number>([
  [1, () => 0],
  [2, ({ i, j }) => modulo(i + j, 2)],
  // Faces that touch at a corner cannot see each other's copies, so they get the homes that lie opposite.
  [4, ({ i, j }) => modulo(i, 2) + 2 * modulo(i + j, 2)],
  [5, ({ i, j }) => modulo(i + 2 * j, 5)],
  [8, ({ i, j }) => modulo(i + 3 * j, 8)],
  [13, ({ i, j }) => modulo(i + 5 * j, 13)],
]);
/** Square metres of town that each colour needs. */
const HOME_AREA = 0.5 * square(FACE);

/** The indices over an example that choosing a copy needs. */
export class Atlas {
  /** The arms that a copy can be glued by: for each, the arm, its start x, y and its unit chord. */
  readonly connectors: Record<Level, Float64Array>;
  /** Points spread evenly over the town. */
  readonly places: Point[] = [];
  /** The middles of the town's cell-sized parts. Nearby cells start from different ones. */
  readonly homes: Point[];
  readonly landmarks: Style['circles'];
  readonly mainLines: MainLine[];
  /** Metres within which a second sight of the same streets would be noticed. */
  readonly memory: number;
  /** For each vertex, its x and y in a copy, and which copy that is. */
  readonly placed: Float64Array;
  private nearestRoads: Record<Level, NearestRoads> | undefined;
  private readonly ground: Raster;
  private readonly town: Uint8Array;
  private readonly buckets: Raster;
  private readonly vertices: Lists;
  private readonly grain: Float64Array;
  private readonly lengths: Float64Array;
  /** For each bucket, its road length over the town's mean. */
  private readonly density: Float64Array;

  constructor(readonly example: Example) {
    const { style, vertexX, vertexY, roadPoints } = example;
    this.ground = new Raster(style.width, style.height, style.ground.step);
    this.placed = new Float64Array(3 * vertexX.length);
    this.town = new Uint8Array(this.ground.size);
    const { runs } = style.ground;
    const squares = runs.reduce((sum, run, i) => sum + (i % 2) * run, 0);
    const stride = Math.ceil(squares / MOST_PLACES);
    for (let i = 0, start = 0, skip = 0; i < runs.length; start += runs[i++]) {
      if (i % 2 === 0) continue;
      this.town.fill(1, start, start + runs[i]);
      for (; skip < runs[i]; skip += stride)
        this.places.push({ x: this.ground.x(start + skip), y: this.ground.y(start + skip) });
      skip -= runs[i];
    }
    const cells = (squares * square(style.ground.step)) / HOME_AREA;
    this.homes = spread(this.places, [...COLOURINGS.keys()].findLast((count) => count <= cells) ?? 1);
    this.landmarks = style.circles.filter((circle) => circle.radius >= LANDMARK_RADIUS);
    this.mainLines = mainLinesOf(example);
    this.memory = Math.min(2200, 0.7 * Math.sqrt(style.width * style.height));

    this.buckets = new Raster(style.width + 1, style.height + 1, BUCKET);
    this.vertices = pack(this.buckets.size, vertexX.length, (vertex) =>
      this.buckets.at(vertexX[vertex], vertexY[vertex]),
    );
    this.grain = new Float64Array(2 * this.buckets.size);
    const lengths = (this.lengths = new Float64Array(this.buckets.size));
    for (const points of roadPoints)
      this.buckets.trace(points, (at, metres, dx, dy) => {
        const grain = grainOf(dx, dy);
        this.grain[2 * at] += metres * grain[0];
        this.grain[2 * at + 1] += metres * grain[1];
        lengths[at] += metres;
      });
    const mean =
      this.places.reduce((sum, { x, y }) => sum + (lengths[this.buckets.at(x, y)] ?? 0), 0) / this.places.length || 1;
    this.density = lengths.map((metres) => metres / mean);

    this.connectors = { arterial: connectorsOf(example, 'arterial'), local: connectorsOf(example, 'local') };
  }

  /** The costliest index. A style that only lends an avenue its shape never needs it. */
  get nearest(): Record<Level, NearestRoads> {
    const { example } = this;
    return (this.nearestRoads ??= {
      arterial: new NearestRoads(example, 'arterial'),
      local: new NearestRoads(example, 'local'),
    });
  }

  isTown(x: number, y: number): boolean {
    const at = this.ground.at(x, y);
    return at >= 0 && this.town[at] === 1;
  }

  /** Where its main roads lead: its largest landmark, or else where most of them meet, with town all round. */
  get hub(): Point | undefined {
    const isInTown = (x: number, y: number) =>
      BESIDE.every(([u, v]) => this.isTown(x + u * HUB_SETTING, y + v * HUB_SETTING));
    const landmarks = this.landmarks.filter(({ x, y }) => isInTown(x, y)).sort((a, b) => b.radius - a.radius);
    return landmarks[0] ?? hubOf(this.mainLines, isInTown);
  }

  /** How dense the streets are round a point of the town, where 1 is the example's average. */
  densityAt(x: number, y: number): number {
    return this.density[this.buckets.at(x, y)] ?? 0;
  }

  /** From 1 to -1: whether the streets round a point run along and across a unit direction, or aslant. */
  squareness(x: number, y: number, dx: number, dy: number): number {
    const at = this.buckets.at(x, y);
    if (!this.lengths[at]) return 0;
    const cosine = dx * dx - dy * dy;
    const sine = 2 * dx * dy;
    return (
      (this.grain[2 * at] * (cosine * cosine - sine * sine) + this.grain[2 * at + 1] * 2 * cosine * sine) /
      this.lengths[at]
    );
  }

  /** At least every vertex within a radius of a point. */
  verticesNear(centre: Point, radius: number): number[] {
    const { start, items } = this.vertices;
    const found: number[] = [];
    for (const at of this.bucketsNear(centre, radius + BUCKET * Math.SQRT1_2))
      for (let i = start[at]; i < start[at + 1]; i++) found.push(items[i]);
    return found;
  }

  /** The heading, up to quarter turns, that the streets round a point mostly keep. */
  headingNear(centre: Point, radius: number): number {
    let [cosine, sine] = [0, 0];
    for (const at of this.bucketsNear(centre, Math.max(radius, BUCKET))) {
      cosine += this.grain[2 * at];
      sine += this.grain[2 * at + 1];
    }
    return atan2(sine, cosine) / 4;
  }

  private bucketsNear({ x, y }: Point, radius: number): number[] {
    const found: number[] = [];
    const { columns, rows } = this.buckets;
    const first = (metres: number) => Math.max(0, (metres - radius) / BUCKET) | 0;
    for (let row = first(y); row < rows && row * BUCKET <= y + radius; row++)
      for (let column = first(x); column < columns && column * BUCKET <= x + radius; column++)
        if (square((column + 0.5) * BUCKET - x) + square((row + 0.5) * BUCKET - y) <= square(radius))
          found.push(row * columns + column);
    return found;
  }
}

function connectorsOf(example: Example, level: Level): Float64Array {
  const { armVertex, vertexX, vertexY } = example;
  const { items: arms } = example.levels[level].arms;
  const connectors = new Float64Array(5 * arms.length);
  let end = 0;
  for (let i = 0; i < arms.length; i++) {
    const from = armVertex[arms[i]];
    const to = armVertex[arms[i] ^ 1];
    const chord = example.chord(arms[i] >> 1);
    if (chord < SHORTEST_GLUE) continue;
    connectors[end++] = arms[i];
    connectors[end++] = vertexX[from];
    connectors[end++] = vertexY[from];
    connectors[end++] = (vertexX[to] - vertexX[from]) / chord;
    connectors[end++] = (vertexY[to] - vertexY[from]) / chord;
  }
  return connectors.subarray(0, end);
}

/** k-means, started from the points that lie farthest from each other. */
function spread(places: readonly Point[], count: number): Point[] {
  /** For each place, its nearest mean and the squared metres to that. */
  const owners = new Int32Array(places.length);
  const gaps = new Float64Array(places.length).fill(Infinity);
  const claim = ({ x, y }: Point, mean: number) => {
    for (let i = 0; i < places.length; i++) {
      const gap = square(places[i].x - x) + square(places[i].y - y);
      if (gap >= gaps[i]) continue;
      gaps[i] = gap;
      owners[i] = mean;
    }
  };
  let means: Point[] = [];
  while (means.length < count) {
    means.push(places[gaps.indexOf(gaps.reduce((most, gap) => Math.max(most, gap)))]);
    claim(means[means.length - 1], means.length - 1);
  }
  for (let round = 0; round < 8; round++) {
    gaps.fill(Infinity);
    means.forEach(claim);
    const sums = means.map(() => ({ x: 0, y: 0, count: 0 }));
    places.forEach(({ x, y }, i) => {
      const sum = sums[owners[i]];
      sum.x += x;
      sum.y += y;
      sum.count++;
    });
    means = sums.map(({ x, y, count }, i) => (count ? { x: x / count, y: y / count } : means[i]));
  }
  return means;
}
