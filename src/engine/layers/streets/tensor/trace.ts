// Streamlines, after Jobard and Lefer: each runs on until it comes too near a street beside it.
import { isArterial } from '../../../core/basics/road.js';
import { cos, DEGREE, hypot, square } from '../../../core/geometry/math.js';
import { reversed, type Polyline } from '../../../core/geometry/polyline.js';
import { crossing, type Point } from '../../../core/geometry/segment.js';
import type { Edge, Node } from '../graph/graph.js';
import { closestArm, SHARPEST_JUNCTION } from '../graph/legality.js';
import { firstHit } from '../graph/spot.js';
import type { Job } from '../plans/method.js';
import { hasBorder, mayPass } from './borders.js';
import { HUB, type Element } from './element.js';
import type { Field } from './field.js';
import type { Spacing } from './spacing.js';

/** Metres in a step of the Runge-Kutta scheme. */
export const STEP = 20;
/** Metres ahead at which a border is seen, before the field beyond it can bend the line. */
const LOOK = 1.5 * STEP;
const MOST_STEPS = 400;
/** Steps that a line may run off its cell's ground, since it may come back or find its other half there. */
const GRACE = 14;
/** A line ends this share of the spacing from a street beside it. */
const NEAREST = 0.58;
/** A main road then goes on to the next that it crosses, unless it comes within so many metres. */
const CLOSEST_MAIN_ROADS = 100;
/** Streets are beside each other if they lie within this angle. */
const PARALLEL = cos(34 * DEGREE);
/** The sharpest turn in one step, which only a degenerate point makes; and at the border of an element. */
const SHARPEST_STEP = cos(24 * DEGREE);
const SHARPEST_BORDER = cos(47 * DEGREE);
/** Steps that a line needs, and steps that it would like, to move aside by the length of one. */
const TIGHTEST_SWERVE = 4;
const EASY_SWERVE = 12;
const RUN_UP = 2;
/** Metres by which a line passes the street or the hub that it ends on, so that it surely meets it. */
const OVERSHOOT = 3;

/** Part of a streamline. It may end on a node that stands, or be closed and end where it started. */
interface Half {
  points: number[];
  isClosed: boolean;
}

export class Tracer {
  /** The street that `isCrowded` last found. */
  private beside: Edge | undefined;

  constructor(
    private readonly job: Job,
    private readonly field: Field,
    private readonly spacing: Spacing,
    private readonly isOwnGround: (x: number, y: number) => boolean,
    /** Main roads beside this cell's ground, which another cell lays. */
    private readonly planned: readonly Polyline[],
  ) {}

  /** The streamline through a point, both ways. */
  through(start: Point, dx: number, dy: number): number[] {
    const ahead = this.onwards(start, dx, dy);
    if (ahead.isClosed) return ahead.points;
    return [...reversed(this.onwards(start, -dx, -dy).points), ...ahead.points.slice(2)];
  }

  onwards(start: Point, dx: number, dy: number): Half {
    const { field, job } = this;
    const { territory } = job.site;
    let { x, y } = start;
    const points = [x, y];
    let [turned, kept] = [0, 2];
    /** Its first step since it last crossed a border. What lies before that keeps its own element's course. */
    let entered = 0;
    let { element } = field.basisAt(x, y);
    while (points.length < 2 * MOST_STEPS && points.length - kept < 2 * GRACE) {
      if (!mayPass(element, field.basisAt(x + dx * LOOK, y + dy * LOOK).element)) {
        // It runs straight on to the road along the border, or leaves room for that.
        const probe = [x, y, x + dx * 2 * LOOK, y + dy * 2 * LOOK];
        const hit = firstHit(job.site.around(probe, 0), probe);
        if (hit && hit.metres > 1)
          kept = points.push(x + dx * (hit.metres + OVERSHOOT), y + dy * (hit.metres + OVERSHOOT));
        else kept = Math.max(2, Math.min(kept, points.length - 2));
        break;
      }
      if (!this.slope(x, y, dx, dy)) break;
      const straightness = field.dx * dx + field.dy * dy;
      turned += field.dy * dx - field.dx * dy;
      ({ dx, dy } = field);
      x += dx * STEP;
      y += dy * STEP;
      const spacing = this.spacing.at(x, y, dx, dy);
      const next = field.basisAt(x, y).element;
      if (!territory.reaches(x, y) || straightness < (hasBorder(element, next) ? SHARPEST_BORDER : SHARPEST_STEP))
        break;
      if (!mayPass(element, next)) break;
      if (next.id !== element.id && hasBorder(element, next)) entered = points.length / 2;
      element = next;
      points.push(x, y);
      if (this.isOwnGround(x, y)) kept = points.length;
      if (endsAtHub(points, element) || this.endsAtCrack(points, element)) return { points, isClosed: false };

      const isRound = Math.abs(turned) > 1.6 * Math.PI;
      if (isRound && swerve(points, start, NEAREST * spacing)) return { points, isClosed: true };
      if (Math.abs(turned) > 2.1 * Math.PI) break;
      if (!this.isCrowded(x, y, dx, dy, NEAREST * spacing)) continue;
      const end = this.beside && facingEnd(this.beside, x, y, dx, dy);
      if (!end && job.level === 'arterial' && !this.isCrowded(x, y, dx, dy, CLOSEST_MAIN_ROADS)) {
        if (this.endsAtStreet(points)) return { points, isClosed: false };
        continue;
      }
      if (!end || (element.cracks && job.level === 'local')) break;
      if (swerve(points, end, spacing, entered)) return { points, isClosed: false };
      // It stops well short, which leaves room for the two ends to be joined by a curve.
      kept = Math.min(kept, Math.max(2, points.length - 2 * Math.ceil((RUN_UP * hypot(end.x - x, end.y - y)) / STEP)));
      break;
    }
    return { points: points.slice(0, kept), isClosed: false };
  }

  /** Whether a street runs the same way within so many metres to the side of a point. */
  isCrowded(x: number, y: number, dx: number, dy: number, metres: number): boolean {
    this.beside = undefined;
    const across = (Math.abs(dy) + 0.3) * metres;
    const down = (Math.abs(dx) + 0.3) * metres;
    let gap = metres;
    for (const points of this.planned) gap = gapBeside(points, x, y, dx, dy, gap);
    for (const edge of this.job.site.near(x - across, y - down, x + across, y + down)) {
      if (this.job.level === 'arterial' && !isArterial(edge.street.kind)) continue;
      const own = gapBeside(edge.street.points, x, y, dx, dy, gap);
      if (own < gap) this.beside = edge;
      gap = own;
    }
    return gap < metres;
  }

  /** Fourth-order Runge-Kutta. It leaves the direction of the next step in the field. */
  private slope(x: number, y: number, dx: number, dy: number): boolean {
    const { field } = this;
    let [sumX, sumY] = [0, 0];
    for (let stage = 0; stage < 4; stage++) {
      const ahead = stage === 0 ? 0 : stage === 3 ? STEP : STEP / 2;
      if (!field.follow(x + dx * ahead, y + dy * ahead, dx, dy)) return false;
      ({ dx, dy } = field);
      const weight = stage === 0 || stage === 3 ? 1 / 6 : 1 / 3;
      sumX += weight * dx;
      sumY += weight * dy;
    }
    field.dx = sumX;
    field.dy = sumY;
    return true;
  }

  /** Crack patterns: a line may end at a street that its last step crossed. */
  private endsAtCrack(points: number[], { cracks }: Element): boolean {
    return cracks > 0 && this.job.level === 'local' && this.job.random() < cracks && this.endsAtStreet(points);
  }

  private endsAtStreet(points: number[]): boolean {
    const [ax, ay, bx, by] = points.slice(-4);
    for (const { street } of this.job.site.around([ax, ay, bx, by], 0))
      for (let i = 2; i < street.points.length; i += 2) {
        const other = street.points;
        const t = crossing(ax, ay, bx, by, other[i - 2], other[i - 1], other[i], other[i + 1]);
        if (t < 0) continue;
        shortenLastStep(points, t + OVERSHOOT / STEP);
        return true;
      }
    return false;
  }
}

/** Metres to the side of a point at which a line runs the same way, or `most` if that is less. */
function gapBeside(points: Polyline, x: number, y: number, dx: number, dy: number, most: number): number {
  for (let i = 2; i < points.length; i += 2) {
    const ux = points[i] - points[i - 2];
    const uy = points[i + 1] - points[i - 1];
    const forward = ux * dx + uy * dy;
    const t = ((x - points[i - 2]) * dx + (y - points[i - 1]) * dy) / forward;
    if (!(t >= 0 && t <= 1) || square(forward) < square(PARALLEL) * (ux * ux + uy * uy)) continue;
    most = Math.min(most, Math.abs((points[i - 1] + uy * t - y) * dx - (points[i - 2] + ux * t - x) * dy));
  }
  return most;
}

function shortenLastStep(points: number[], share: number): void {
  for (let i = points.length - 2; i < points.length; i++) points[i] += (share - 1) * (points[i] - points[i - 2]);
}

function endsAtHub(points: number[], { kind, x, y }: Element): boolean {
  if (kind !== 'radial') return false;
  const inside = HUB - OVERSHOOT - hypot(points[points.length - 2] - x, points[points.length - 1] - y);
  if (inside > 0) shortenLastStep(points, Math.max(0.01, 1 - inside / STEP));
  return inside > 0;
}

/** The end of a street beside a line, if the street only starts there and the line could be its other half. */
function facingEnd({ a, b }: Edge, x: number, y: number, dx: number, dy: number): Node | undefined {
  const end = (b.x - a.x) * dx + (b.y - a.y) * dy > 0 ? a : b;
  const isJustPassed = (x - end.x) * dx + (y - end.y) * dy < 2 * STEP;
  return isJustPassed && end.isJoinable && closestArm(end, -dx, -dy) < SHARPEST_JUNCTION ? end : undefined;
}

/** Ends a line at a point that it has just passed, if that is near enough, and eases it over from step `first` at most. */
function swerve(points: number[], target: Point, most: number, first = 0): boolean {
  const last = points.length - 2;
  const [dx, dy] = [(points[last] - points[last - 2]) / STEP, (points[last + 1] - points[last - 1]) / STEP];
  const past = (points[last] - target.x) * dx + (points[last + 1] - target.y) * dy;
  const [x, y] = [points[last] - dx * past, points[last + 1] - dy * past];
  const aside = hypot(target.x - x, target.y - y);
  const steps = last / 2 - past / STEP;
  const room = (steps - first) * STEP;
  if (past < 0 || past > 2 * STEP || aside > most || room < Math.max(1, TIGHTEST_SWERVE * aside)) return false;
  points.length = 2 * Math.max(1, Math.ceil(steps - 0.3));
  const span = Math.min(steps - first, 1 + (EASY_SWERVE * aside) / STEP);
  for (let k = points.length / 2 - 1; k > steps - span; k--) {
    const t = 1 - (steps - k) / span;
    points[2 * k] += (target.x - x) * t * t * (3 - 2 * t);
    points[2 * k + 1] += (target.y - y) * t * t * (3 - 2 * t);
  }
  points.push(target.x, target.y);
  return true;
}
