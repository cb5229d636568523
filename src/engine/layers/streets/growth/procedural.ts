// The procedural rule: roads whose lengths and bends are drawn from a style's statistics.
import { pick, type Random } from '../../../core/basics/random.js';
import { isArterial, PROCEDURAL, RESIDENTIAL, TERTIARY } from '../../../core/basics/road.js';
import { snap } from '../../../core/basics/units.js';
import { atan2, clamp, cos, DEGREE, sin } from '../../../core/geometry/math.js';
import { lengthOf } from '../../../core/geometry/polyline.js';
import type { Point } from '../../../core/geometry/segment.js';
import type { Level } from '../../../core/style/example.js';
import type { Statistics } from '../../../core/style/style.js';
import type { Districts } from '../../districts/districts.js';
import type { Guide } from '../../districts/guidelines.js';
import { PLOT } from '../../districts/plots.js';
import { AVENUES, type Traits } from '../../network/street.js';
import { curve } from '../graph/curves.js';
import type { Node } from '../graph/graph.js';
import { joinAhead, layInPieces, mannerOf, roomFor } from '../graph/join.js';
import { hasRoom } from '../graph/legality.js';
import { SIGHT, type Site } from '../graph/site.js';
import { canSplit, spotOn } from '../graph/spot.js';
import { isOpen, type Tip } from '../graph/tip.js';
import type { Planner } from '../plans/plan-cell.js';
import { PROCEDURAL_GROUND, type Plan } from '../plans/plan.js';

/** Metres. A longer step could leave the cell's reach. */
const LONGEST_STEP = { arterial: 260, local: 200 };
const SHARPEST_STEP = 50 * DEGREE;
/** A step first tries to join what lies within this many of its lengths. */
const SNAP_REACH = 1.5;

const EASY_GRADE = 0.06;
const CONTOUR_BENDS = [0, 25, -25, 50, -50].map((degrees) => degrees * DEGREE);

export class ProceduralGrowth {
  private readonly queue: Tip[] = [];
  private readonly districts: Districts;
  private readonly guide: Guide;

  constructor(
    private readonly site: Site,
    private readonly plan: Plan,
    private readonly level: Level,
    planner: Planner,
    private readonly random: Random,
  ) {
    this.districts = planner.districts;
    this.guide = planner.districts.guide;
  }

  /** Whether a tip leads onto ground that this cell grows procedurally. */
  takes({ node, dx, dy }: Tip): boolean {
    return [0, PLOT].some((ahead) => this.plan.indexAt(node.x + dx * ahead, node.y + dy * ahead) === PROCEDURAL_GROUND);
  }

  /** Grows from the tips that lead onto procedural ground, then from new seeds wherever that is still bare. */
  grow(tips: readonly Tip[]): void {
    const { territory, copyOf, styleOf } = this.plan;
    this.queue.push(...tips);
    this.drain();
    for (const plot of territory.plots) {
      if (copyOf[plot] !== PROCEDURAL_GROUND) continue;
      const [x, y] = [territory.x(plot), territory.y(plot)];
      const { gap } = this.districts.statistics(styleOf[plot], this.level, { x, y });
      if (!this.site.around([x, y], Math.min(0.8 * gap, 400)).length) this.seed(x, y, styleOf[plot]);
    }
  }

  /** Seeds for local streets along procedural arterials, at intervals drawn from the style's lengths. */
  seedAlongArterials(): Tip[] {
    const { site, random } = this;
    const tips: Tip[] = [];
    for (let edge of site.edges.slice()) {
      const { kind, flags } = edge.street;
      if (!edge.alive || !(flags & PROCEDURAL) || !isArterial(kind) || !site.finishes(edge.a)) continue;
      if (edge.street.network === AVENUES) continue;
      if (!this.districts.isBuilt(edge.a.x, edge.a.y) || this.districts.methodAt(edge.a.x, edge.a.y) === 'tensor')
        continue;
      const style = this.plan.styleAt(edge.a.x, edge.a.y);
      const statistics = this.districts.statistics(style, 'local', edge.a);
      for (
        let ahead = this.drawLength(statistics) * (edge.a.edges.length > 2 ? 1 : random());
        ;
        ahead = this.drawLength(statistics)
      ) {
        const { points } = edge.street;
        let index = 2;
        for (; index < points.length && ahead > lengthOf(points.slice(index - 2, index + 2)); index += 2)
          ahead -= lengthOf(points.slice(index - 2, index + 2));
        if (index === points.length) break;
        const spot = spotOn(edge, index, ahead / lengthOf(points.slice(index - 2, index + 2)), edge.a);
        if (
          !canSplit(spot) ||
          (edge.b.edges.length > 2 && lengthOf([spot.x, spot.y, edge.b.x, edge.b.y]) < statistics.gap / 2)
        )
          break;
        const node = site.split(spot);
        edge = node.edges[1];
        const [dx, dy] = edge.heading(node);
        tips.push(...this.branches(node, dx, dy, style));
      }
    }
    return tips;
  }

  private drain(): void {
    for (const tip of this.queue) if (isOpen(tip) && this.takes(tip)) this.step(tip);
    this.queue.length = 0;
  }

  private seed(x: number, y: number, style: number): void {
    const heading = this.guide(x, y) ?? this.districts.orientation([{ x, y }]);
    // Of the grid's two directions, the one that climbs less.
    const rise = ([dx, dy]: number[]) =>
      Math.abs(this.site.land.heightAt(x + dx * PLOT, y + dy * PLOT) - this.site.land.heightAt(x, y));
    const [[dx, dy]] = [
      [cos(heading), sin(heading)],
      [-sin(heading), cos(heading)],
    ].sort((a, b) => rise(a) - rise(b));
    const half = Math.min(this.districts.statistics(style, this.level, { x, y }).gap, 120) / 2;
    const points = [x - snap(dx * half), y - snap(dy * half), x + snap(dx * half), y + snap(dy * half)];
    if (!hasRoom(this.site, points, this.traits(style).kind, half, 'open')) return;
    const { a, b } = this.site.lay(points, this.traits(style));
    this.queue.push(
      this.tip(a, -dx, -dy, style),
      this.tip(b, dx, dy, style),
      this.tip(b, -dy, dx, style),
      this.tip(b, dy, -dx, style),
    );
    this.drain();
  }

  private step(from: Tip): void {
    const { site, random, level } = this;
    const { node } = from;
    const style =
      this.plan.indexAt(node.x, node.y) === PROCEDURAL_GROUND ? this.plan.styleAt(node.x, node.y) : from.traits.style;
    const tip = this.tip(
      node,
      from.dx,
      from.dy,
      style,
      isArterial(from.traits.kind) && level === 'arterial' ? from.traits : undefined,
    );
    const { statistics } = tip;
    const length = this.drawLength(statistics);
    const endsBlind = level === 'local' && random() < statistics.deadEnds;
    if (!endsBlind && joinAhead(site, tip, length * SNAP_REACH)) return;

    const heading = atan2(tip.dy, tip.dx);
    const endOf = (bend: number) => ({
      x: node.x + snap(length * cos(heading + bend / 2)),
      y: node.y + snap(length * sin(heading + bend / 2)),
    });
    const drawn = this.bend(tip, heading, (random() - random()) * 2 * statistics.curvature * length);
    const bend = this.easeClimb(node, drawn, length, endOf);
    const end = endOf(bend);
    const [dx, dy] = [cos(heading + bend), sin(heading + bend)];
    const points = curve(node, [tip.dx, tip.dy], end, [dx, dy]);
    if (!hasRoom(site, points, tip.traits.kind, Math.min(SIGHT, roomFor(tip) * 1.7), 'open')) return;
    layInPieces(site, points, tip.traits, false);
    const next = site.nodeAt(end.x, end.y)!;
    if (endsBlind && node.edges.length > 2) return;
    this.queue.push(this.tip(next, dx, dy, style, tip.traits));
    if (random() < (1.3 * length) / statistics.gap) this.queue.push(...this.branches(next, dx, dy, style));
  }

  /** A guideline's pull takes the place of the random bend; so does the district's grid, in a style of straight streets. */
  private bend(tip: Tip, heading: number, drawn: number): number {
    const { node } = tip;
    const wanted =
      this.guide(node.x, node.y) ?? (mannerOf(tip) === 'straight' ? this.districts.orientation([node]) : undefined);
    if (wanted === undefined) return clamp(drawn, -SHARPEST_STEP, SHARPEST_STEP);
    return atan2(sin(4 * (wanted - heading)), cos(4 * (wanted - heading))) / 4;
  }

  /** On a slope, a road bends towards the contour by as little as makes its climb easy. */
  private easeClimb(node: Node, bend: number, length: number, endOf: (bend: number) => Point): number {
    let [best, least] = [bend, Infinity];
    for (const extra of CONTOUR_BENDS) {
      const { x, y } = endOf(bend + extra);
      const grade = Math.abs(this.site.land.heightAt(x, y) - node.height) / length;
      if (grade < least) [best, least] = [bend + extra, grade];
      if (least <= EASY_GRADE) break;
    }
    return best;
  }

  /** Side streets at right angles: two at a crossroads, else one. */
  private branches(node: Node, dx: number, dy: number, style: number): Tip[] {
    const both = this.random() < this.districts.statistics(style, this.level, node).crossroads;
    return (both ? [1, -1] : [pick([1, -1], this.random)]).map((side) => this.tip(node, -dy * side, dx * side, style));
  }

  /** Lengths keep their spread, about the style's gap: the shortest links of a real map are inside its junctions. */
  private drawLength(statistics: Statistics): number {
    const { lengths, gap } = statistics;
    const usual = mannerOf({ statistics }) === 'straight' && this.level === 'local' ? lengths.slice(3, 6) : lengths;
    return clamp(
      (pick(usual, this.random) / lengths[4] + 1) * (gap / 2),
      0.6 * Math.min(gap, LONGEST_STEP[this.level]),
      LONGEST_STEP[this.level],
    );
  }

  private traits(style: number, like?: Traits): Traits {
    const kind = like?.kind ?? (this.level === 'arterial' ? TERTIARY : RESIDENTIAL);
    return { kind, lanes: Math.max(2, like?.lanes ?? 2), flags: PROCEDURAL, layer: 0, style, copy: undefined, arm: -1 };
  }

  private tip(node: Node, dx: number, dy: number, style: number, like?: Traits): Tip {
    const statistics = this.districts.statistics(style, this.level, node);
    return {
      node,
      dx,
      dy,
      traits: this.traits(style, like),
      inbound: false,
      path: undefined,
      blind: false,
      statistics,
    };
  }
}
