// Lines ruled across an example at the tiles' interval, and where its roads cross them.
import { atan2, cos, hypot, sin } from '../../../core/geometry/math.js';
import type { Example } from '../../../core/style/example.js';
import { END, sizeOf } from './seam.js';

const QUARTER_TURN = Math.PI / 2;
/** Bins in a quarter turn, and on each side of the fullest that count towards its mean. */
const BINS = 90;
const NEAR_BINS = 2;

/** The heading, up to quarter turns, that most of an example's road keeps. A mean would lie between two grids. */
export function mainHeading({ roadPoints }: Example): number {
  const [metres, moments] = [new Float64Array(BINS), new Float64Array(BINS)];
  for (const line of roadPoints)
    for (let i = 2; i < line.length; i += 2) {
      const [dx, dy] = [line[i] - line[i - 2], line[i + 1] - line[i - 1]];
      const place = ((atan2(dy, dx) / QUARTER_TURN + 4) * BINS) % BINS;
      metres[Math.floor(place)] += hypot(dx, dy);
      moments[Math.floor(place)] += hypot(dx, dy) * (place % 1);
    }
  let [heading, most] = [0, 0];
  for (let bin = 0; bin < BINS; bin++) {
    let [sum, moment] = [0, 0];
    for (let k = -NEAR_BINS; k <= NEAR_BINS; k++) {
      const other = (bin + k + BINS) % BINS;
      sum += metres[other];
      moment += moments[other] + k * metres[other];
    }
    if (sum > most) [heading, most] = [((bin + moment / sum) / BINS) * QUARTER_TURN, sum];
  }
  return heading;
}

/** A square lattice that is turned to an example's main heading and covers all of it. */
export class Ruling {
  readonly heading: number;
  readonly cosine: number;
  readonly sine: number;
  /** Lines each way. */
  readonly count: number;
  private readonly half: number;

  constructor(
    private readonly example: Example,
    readonly interval: number,
  ) {
    const { width, height } = example.style;
    this.heading = mainHeading(example);
    [this.cosine, this.sine] = [cos(this.heading), sin(this.heading)];
    this.half = (Math.max(width, height) * (Math.abs(this.cosine) + Math.abs(this.sine))) / 2;
    this.count = Math.ceil((2 * this.half) / interval) + 1;
  }

  /** The example's point at a place on the lattice, in metres across and down from its corner. */
  x(u: number, v: number): number {
    return this.example.style.width / 2 + (u - this.half) * this.cosine - (v - this.half) * this.sine;
  }

  y(u: number, v: number): number {
    return this.example.style.height / 2 + (u - this.half) * this.sine + (v - this.half) * this.cosine;
  }

  /** For each line that runs down (`axis` 0) or across (1), the ends on it: metres along it, size and lean. */
  crossings(axis: number): number[][] {
    const { style, roadPoints } = this.example;
    const lines: number[][][] = Array.from({ length: this.count }, () => []);
    const turned = (x: number, y: number) => {
      const [dx, dy] = [x - style.width / 2, y - style.height / 2];
      const [u, v] = [this.half + dx * this.cosine + dy * this.sine, this.half + dy * this.cosine - dx * this.sine];
      return axis ? [v, u] : [u, v];
    };
    roadPoints.forEach((points, road) => {
      for (let i = 2; i < points.length; i += 2) {
        const ends = [turned(points[i - 2], points[i - 1]), turned(points[i], points[i + 1])];
        const [[a, p], [b, q]] = ends[0][0] < ends[1][0] ? ends : ends.reverse();
        const lean = ((axis ? -1 : 1) * (q - p)) / hypot(b - a, q - p);
        for (let line = Math.ceil(a / this.interval); line * this.interval < b; line++)
          lines[line]?.push([
            p + ((q - p) * (line * this.interval - a)) / (b - a),
            sizeOf(style.roads.kind[road]),
            lean,
          ]);
      }
    });
    return lines.map((ends) => ends.sort((p, q) => p[0] - q[0]).flat());
  }
}

/** Gaps within this share of each other are the same gap; and the share of all gaps that must be so, in a grid. */
const SAME_GAP = 0.04;
const GRID_SHARE = 0.3;
const NARROWEST_BLOCK = 40;

/** The metres at which roads follow each other along some lines, if they mostly keep to one distance. */
export function periodOf(lines: readonly (readonly number[])[]): number | undefined {
  const gaps: number[] = [];
  for (const ends of lines) for (let i = END; i < ends.length; i += END) gaps.push(ends[i] - ends[i - END]);
  const sorted = new Float64Array(gaps).sort();
  let [first, last] = [0, 0];
  for (let low = 0, high = 0; low < sorted.length; low++) {
    while (high < sorted.length && sorted[high] <= sorted[low] * (1 + 2 * SAME_GAP)) high++;
    if (sorted[low] >= NARROWEST_BLOCK && high - low > last - first) [first, last] = [low, high];
  }
  if (last - first <= GRID_SHARE * sorted.length) return undefined;
  return sorted.subarray(first, last).reduce((sum, gap) => sum + gap, 0) / (last - first);
}
