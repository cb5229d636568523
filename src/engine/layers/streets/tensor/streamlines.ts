import { isArterial, TERTIARY } from '../../../core/basics/road.js';
import { cos, DEGREE, hypot } from '../../../core/geometry/math.js';
import { gapToLineSquared, type Polyline } from '../../../core/geometry/polyline.js';
import { distance, type Point } from '../../../core/geometry/segment.js';
import type { Territory } from '../../avenues/territory.js';
import { PLOT } from '../../districts/plots.js';
import { AVENUES } from '../../network/street.js';
import { isInTheOpen } from '../graph/across.js';
import type { Edge, Node } from '../graph/graph.js';
import { closestArm, SHARPEST_JUNCTION } from '../graph/legality.js';
import type { Job } from '../plans/method.js';
import { isInHub, type Element } from './element.js';
import type { Field } from './field.js';
import { ownSeed, type Seed } from './seeds.js';
import type { Spacing } from './spacing.js';
import { STEP, Tracer } from './trace.js';

/** A seed lies at least this share of the spacing from a street beside it. */
const SEED_ROOM = 0.8;
/** An arterial that fills a gap is at least this share of the spacing long. */
const SHORTEST_FILLER = 0.7;
/** The most by which cracks widen the spacing, as a share of it. */
const CRACK_SPREAD = 0.6;
/** Steps of a line between the seeds that it offers on each side. */
const SEED_EVERY = 4;
/** The field agrees with an element, and with a street that it may carry on, within these angles. */
const AGREES = cos(2 * 1.5 * DEGREE);
const CARRIES_ON = cos(33 * DEGREE);

/** Lays a line. A seed's rank, or the street that it carries on, decides its class. */
export type LayLine = (points: readonly number[], like: Edge | number) => void;

/** Fills one cell's ground with evenly spaced streamlines of both families. */
export class Streamlines {
  private readonly tracer: Tracer;
  private readonly territory: Territory;
  private readonly queue: Seed[] = [];
  /** For each plot, a bit for each family that was traced through it. Water refuses a line, but not a second try. */
  private readonly traced: Uint8Array;

  constructor(
    private readonly job: Job,
    private readonly field: Field,
    private readonly spacing: Spacing,
    private readonly isOwnGround: (x: number, y: number) => boolean,
    private readonly planned: readonly Polyline[],
    private readonly layLine: LayLine,
  ) {
    this.tracer = new Tracer(job, field, spacing, isOwnGround, planned);
    this.territory = job.plan.territory;
    this.traced = new Uint8Array(this.territory.raster.size);
  }

  /** The elements' own lines come first, then those that carry on what stands, and then those that fill the gaps. */
  fill(): void {
    const { territory, field } = this;
    const points = this.job.plan.tensorPlots.map((plot) => ({ x: territory.x(plot), y: territory.y(plot) }));
    for (const seed of this.ownSeeds(points)) this.sow(seed);
    for (const node of this.job.site.nodes.slice()) for (const edge of node.edges.slice()) this.carryOn(node, edge);
    this.drain();
    for (const { x, y } of points) {
      if (!field.follow(x, y, 1, 0)) continue;
      const { dx, dy } = field;
      this.queue.push({ x, y, dx, dy, rank: 0 }, { x, y, dx: -dy, dy: dx, rank: 0 });
      this.drain();
    }
  }

  /** The element that holds alone at a point, if nothing bends its lines there. */
  private rulerAt({ x, y }: Point): Element | undefined {
    const { field } = this;
    if (!field.follow(x, y, 1, 0)) return undefined;
    const { dx, dy } = field;
    const { element, isAlone, a, b } = field.basisAt(x, y);
    const isRegular = element.noise === 0 && (element.cracks === 0 || this.job.level === 'arterial');
    return isAlone && isRegular && Math.abs((dx * dx - dy * dy) * a + 2 * dx * dy * b) > AGREES ? element : undefined;
  }

  /** Those of an element whose lines run on past its border go first. */
  private ownSeeds(points: readonly Point[]): Seed[] {
    const [first, second]: Seed[][] = [[], []];
    for (const point of points) {
      const element = this.rulerAt(point);
      if (!element) continue;
      for (const family of [0, 1]) {
        const seed = ownSeed(element, point, family, this.spacing.of(element, family));
        if (seed && distance(seed, point) < PLOT * 0.75) (element.border === 'asymmetric' ? first : second).push(seed);
      }
    }
    return [first, second].flatMap((seeds) => seeds.sort((a, b) => b.rank - a.rank));
  }

  /** Carries on a street that ends at a node, if it points onto this cell's ground, or across a gap at a seam. */
  private carryOn(node: Node, edge: Edge): void {
    const { field, job } = this;
    if (job.level === 'arterial' && !isArterial(edge.street.kind)) return;
    if (edge.street.network === AVENUES && node.edges.length > 1) return;
    if (!edge.alive || node.edges.length > 3 || !this.territory.reaches(node.x, node.y)) return;
    // A road along a border goes on along that, and not along the field.
    if (job.level === 'arterial' && this.planned.some((line) => gapToLineSquared(node.x, node.y, line) < STEP * STEP))
      return;
    const [backX, backY] = edge.heading(node);
    const leadsIn = this.isOwnGround(node.x - backX * PLOT, node.y - backY * PLOT);
    if (!(leadsIn || this.territory.finishes(node.x, node.y)) || !node.isJoinable) return;
    if (closestArm(node, -backX, -backY) > SHARPEST_JUNCTION || !field.follow(node.x, node.y, -backX, -backY)) return;
    const { dx, dy } = field;
    if (-(dx * backX + dy * backY) < CARRIES_ON || closestArm(node, dx, dy) > SHARPEST_JUNCTION) return;
    if (job.level === 'local' && node.edges.length > 2 && job.random() < field.basisAt(node.x, node.y).element.cracks)
      return;
    const { points } = this.tracer.onwards(node, dx, dy);
    if (points.length > 4) this.lay(points, job.level === 'arterial' && edge.street.kind <= TERTIARY ? edge : 0);
  }

  private drain(): void {
    for (const seed of this.queue) {
      if (!this.isOwnGround(seed.x, seed.y)) continue;
      // An element's own lines may lie just beyond this cell's ground, so a gap between them is no gap.
      const kind = this.rulerAt(seed)?.kind;
      if (kind === undefined || kind === 'line') this.sow(seed, true);
    }
    this.queue.length = 0;
  }

  private sow(seed: Seed, fillsGap = false): void {
    const { field, tracer } = this;
    const { site, level } = this.job;
    const { x, y } = seed;
    if (!this.isOwnGround(x, y) || !field.follow(x, y, seed.dx, seed.dy)) return;
    const { dx, dy } = field;
    const family = field.familyAt(x, y, dx, dy);
    if (this.traced[this.territory.plotAt(x, y)] & (1 << family)) return;
    const isMain = fillsGap && level === 'arterial';
    const { element } = field.basisAt(x, y);
    const metres = isMain ? this.spacing.of(element, family) : this.spacing.at(x, y, dx, dy);
    const isCrowded = (ahead: number) => tracer.isCrowded(x + dx * ahead, y + dy * ahead, dx, dy, SEED_ROOM * metres);
    if (isCrowded(0) || (fillsGap && [-0.4, 0.4].some((share) => isCrowded(share * metres)))) return;
    if (isInHub(element, x, y) || !isInTheOpen(site, seed) || site.land.shoreAt(x, y) < 0) return;
    const points = tracer.through(seed, dx, dy);
    if (points.length > (isMain ? (2 * SHORTEST_FILLER * metres) / STEP : 4)) this.lay(points, seed.rank);
  }

  private lay(points: readonly number[], like: Edge | number): void {
    this.layLine(points, like);
    for (let i = 2; i < points.length; i += 2) {
      const [x, y] = [points[i], points[i + 1]];
      const length = hypot(x - points[i - 2], y - points[i - 1]);
      if (length < STEP / 2) continue;
      const [dx, dy] = [(x - points[i - 2]) / length, (y - points[i - 1]) / length];
      this.traced[this.territory.plotAt(x, y)] |= 1 << this.field.familyAt(x, y, dx, dy);
      if (i % (2 * SEED_EVERY) !== 4) continue;
      const metres = this.spacing.at(x, y, dx, dy);
      const cracks = this.job.level === 'local' ? this.field.basisAt(x, y).element.cracks : 0;
      for (const hand of [1, -1]) {
        // Cracks lie unevenly, and branch off square from each other.
        const side = hand * metres * (1 + (cracks && cracks * CRACK_SPREAD * this.job.random()));
        this.queue.push({ x: x - dy * side, y: y + dx * side, dx, dy, rank: 0 });
        if (cracks) this.queue.push({ x: x - (dy * side) / 2, y: y + (dx * side) / 2, dx: -dy, dy: dx, rank: 0 });
      }
    }
  }
}
