import { isArterial } from '../../core/basics/road.js';
import { atan2, clamp, cos, hypot, sin, square } from '../../core/geometry/math.js';
import { Raster } from '../../core/geometry/raster.js';
import type { Example, Level } from '../../core/style/example.js';

/** Squares of the lattice to one tolerance. */
const FINENESS = 2.5;
/** Headings in half a turn, and steps to the side in one tolerance. Each fits a byte. */
const HEADINGS = 255;
const STEPS_ASIDE = 127;
/** For each heading, counted from 1, its unit direction. */
const EAST = Float64Array.from({ length: HEADINGS + 1 }, (_, heading) => cos((Math.PI * heading) / HEADINGS));
const SOUTH = Float64Array.from({ length: HEADINGS + 1 }, (_, heading) => sin((Math.PI * heading) / HEADINGS));

/** For each place in an example, the line of the nearest road of one level. It is small enough to stay in a CPU's cache. */
export class NearestRoads {
  /** Metres to the side within which a road can be bent to meet another. */
  readonly tolerance: number;
  private readonly raster: Raster;
  private readonly squaresPerMetre: number;
  /** For each square, its road's heading in the low byte, or 0; and above that, the steps from the road to its middle. */
  private readonly lines: Int16Array;

  constructor({ style, roadPoints, levels }: Example, level: Level) {
    const { gap } = levels[level].statistics;
    this.tolerance = level === 'local' ? clamp(0.4 * gap, 20, 60) : clamp(0.3 * gap, 70, 150);
    this.squaresPerMetre = FINENESS / this.tolerance;
    this.raster = new Raster(style.width, style.height, this.tolerance / FINENESS);
    this.lines = new Int16Array(this.raster.size);
    const gaps = new Float32Array(this.raster.size).fill(square(FINENESS));
    roadPoints.forEach((points, road) => {
      if (level === 'local' || isArterial(style.roads.kind[road]))
        for (let i = 2; i < points.length; i += 2) this.add(points, i, gaps);
    });
  }

  /** From 0 to 1: how well a road through a point, in a unit direction, lies on one of the example's. */
  match(x: number, y: number, dx: number, dy: number): number {
    const u = x * this.squaresPerMetre;
    const v = y * this.squaresPerMetre;
    const { columns, rows } = this.raster;
    if (!(u >= 0 && v >= 0 && u < columns && v < rows)) return 0;
    const column = u | 0;
    const row = v | 0;
    const line = this.lines[row * columns + column];
    if (line === 0) return 0;
    const east = EAST[line & 0xff];
    const south = SOUTH[line & 0xff];
    const askew = square(dx * south - dy * east);
    if (askew > 0.25) return 0;
    const fromMiddle = (u - column - 0.5) * south - (v - row - 0.5) * east;
    const aside = Math.abs((line >> 8) * (1 / STEPS_ASIDE) + fromMiddle * (1 / FINENESS));
    return aside >= 1 ? 0 : square(1 - 4 * askew) * (1 - aside);
  }

  /** Gives the piece that ends at `points[i]` the squares that are nearer to it than `gaps` says. It works in squares. */
  private add(points: readonly number[], i: number, gaps: Float32Array): void {
    const { lines, squaresPerMetre } = this;
    const { columns, rows } = this.raster;
    // From its northern end, so that its heading is within half a turn.
    const a =
      points[i + 1] > points[i - 1] || (points[i + 1] === points[i - 1] && points[i] < points[i - 2]) ? i - 2 : i;
    const b = a === i ? i - 2 : i;
    const ax = points[a] * squaresPerMetre;
    const ay = points[a + 1] * squaresPerMetre;
    const bx = points[b] * squaresPerMetre;
    const by = points[b + 1] * squaresPerMetre;
    const length = hypot(bx - ax, by - ay);
    if (length === 0) return;
    const dx = (bx - ax) / length;
    const dy = (by - ay) / length;
    const heading = clamp(Math.round((atan2(dy, dx) * HEADINGS) / Math.PI), 1, HEADINGS) | 0;
    const west = Math.max(0, Math.min(ax, bx) - FINENESS + 0.5) | 0;
    const east = Math.min(columns - 1, Math.max(ax, bx) + FINENESS - 0.5) | 0;
    const south = Math.min(rows - 1, by + FINENESS - 0.5) | 0;
    for (let row = Math.max(0, ay - FINENESS + 0.5) | 0; row <= south; row++) {
      const y = row + 0.5 - ay;
      for (let column = west, at = row * columns + west; column <= east; column++, at++) {
        const x = column + 0.5 - ax;
        const aside = x * dy - y * dx;
        const along = x * dx + y * dy;
        const beyond = along < 0 ? along : along > length ? along - length : 0;
        const gap = aside * aside + beyond * beyond;
        if (gap >= gaps[at]) continue;
        gaps[at] = gap;
        lines[at] = ((aside * (STEPS_ASIDE / FINENESS)) << 8) | heading;
      }
    }
  }
}
