import { latticeKey, memoise } from '../../core/basics/memo.js';
import { chanceAt, hashText } from '../../core/basics/random.js';
import { boxAround, EVERYWHERE, padded, squareAt, type Box } from '../../core/geometry/box.js';
import { power } from '../../core/geometry/math.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { between } from '../../core/geometry/vector.js';
import type { Context } from './context.js';
import { heuristicOf, LEAST_RATE } from './controls.js';
import { gauge, USUAL_RATE, type Gauge } from './gauge.js';
import { linkKey, SHORTEST_LINK, type Order, type Place, type Places } from './places.js';
import {
  HIGHWAY,
  MAJOR,
  MINOR,
  MOTORWAY_STANDARD,
  PRIMARY_STANDARD,
  SECONDARY_STANDARD,
  TERTIARY_STANDARD,
  type Standard,
} from './standards.js';
import { corridorOf, mayReach, OVERSHOOT, stepFor } from './survey.js';

/** A road that could be built between two places. `from` has the lower id. */
export interface Link {
  readonly key: string;
  readonly hash: number;
  readonly level: number;
  readonly standard: Standard;
  readonly from: Place;
  readonly to: Place;
  /** Its ends, with its own waypoints between them. */
  readonly stops: readonly Point[];
  readonly toll: boolean;
  readonly order: Order | undefined;
}

/** Two places are worth a search if the circle on the line between them holds no more than this many others. */
const MOST_BETWEEN = 1;
/** Lengths of a link from its middle within which a place can stand in for it: on level ground, all that could. */
const WITNESS_REACH = 0.87;
/** Metres, by level, between the nodes of the coarsest lattice on which a cost is sought. */
export const GAUGE_STEPS = [3072, 1536, 768];
/** The slack of a link over easy ground, as a share of its length. It halves the width of its ellipse. */
const EASY_SLACK = -0.23;
/** By level, that of a link over hills between generated places. A long road has less need to swerve for its length. */
const HILL_SLACK = [-0.17, -0.1, 0];
/** The slack of a link between listed places with open water between them: lengths of it, and metres more. */
const WAY_ROUND = { lengths: 2, metres: 16_000 };
/** Metres between the samples of a link between listed places, which may be of any length. */
const LISTED_STEP = 1200;
/** By level, the squares whose links are listed together, to the longest link. */
const SQUARES_A_LINK = [8, 5, 4];
/** The nearest neighbours of a place, which rule out most of its links. */
const NEIGHBOURS = 8;

/** The γ proximity graph of each level, in the metric of a coarse cost, decided link by link among neighbours. */
export class Graph {
  readonly gaugeOf: (link: Link) => Gauge;
  /** The links that could be built and whose paths could enter a square. */
  private readonly candidatesIn: (i: number, j: number, level: number) => Link[];
  /** The cost of a link's path: Infinity if open water leaves it none. */
  private readonly costOf: (link: Link) => number;
  private readonly isKept: (link: Link) => boolean;
  private readonly orders: Map<string, Order>;
  private readonly ordered: Link[];
  /** By level, every link that could be built between listed places. */
  private readonly listed: Link[][] = [];

  constructor(
    private readonly context: Context,
    readonly places: Places,
  ) {
    const remembered = 4 * context.remembered;
    const step = context.recipe.settlements ? LISTED_STEP : Infinity;
    const byKey = (link: Link) => link.key;
    this.gaugeOf = memoise(remembered, byKey, (link) =>
      gauge(context.land, link.from, link.to, link.standard.grade, step),
    );
    this.candidatesIn = memoise(remembered, (i, j, level) => latticeKey(i, j) * 4 + level, this.list.bind(this));
    this.costOf = memoise(remembered, byKey, this.price.bind(this));
    this.isKept = memoise(remembered, byKey, this.judge.bind(this));
    this.orders = new Map(places.orders.map((order) => [`${order.from.id} ${order.to.id}`, order]));
    this.ordered = [...this.orders.values()].map(({ from, to }) => this.link(Math.max(from.level, to.level), from, to));
  }

  /** The kept links of a level whose paths could come within `margin` of a box. `wanted` spares needless work. */
  linksNear(level: number, box: Box, margin: number, wanted?: (link: Link) => boolean): Link[] {
    const side = this.sideOf(level);
    const { minX, minY, maxX, maxY } = padded(box, margin);
    const links = new Map<string, Link>();
    const consider = (link: Link) =>
      !links.has(link.key) &&
      (!wanted || wanted(link)) &&
      this.mayReach(link, box, margin) &&
      links.set(link.key, link);
    for (let j = Math.floor(minY / side); j * side <= maxY; j++)
      for (let i = Math.floor(minX / side); i * side <= maxX; i++) this.candidatesIn(i, j, level).forEach(consider);
    for (const link of this.ordered) if (link.level === level) consider(link);
    return [...links.values()].filter((link) => this.isKept(link));
  }

  /** Samples the land only for a link that is near enough for it to matter. */
  private mayReach(link: Link, box: Box, margin: number): boolean {
    return (
      mayReach(link.stops, box, margin + this.mostSlack(link) / 2) &&
      mayReach(link.stops, box, margin + this.slackOf(link) / 2)
    );
  }

  /** Metres by which a link's path may be longer than `longestDetour` allows, or must be shorter. */
  slackOf(link: Link): number {
    const { openWater, isEasy } = this.gaugeOf(link);
    if (openWater) return this.mostSlack(link);
    return this.isSteered(link)
      ? 0
      : (isEasy ? EASY_SLACK : this.context.recipe.settlements ? 0 : HILL_SLACK[link.level]) *
          distance(link.from, link.to);
  }

  /** Generated settlements have neighbours that lead round water. Listed ones may have no other link. */
  private mostSlack({ key, from, to }: Link): number {
    return this.places.spanning.has(key) ? WAY_ROUND.lengths * distance(from, to) + WAY_ROUND.metres : 0;
  }

  private isSteered({ level, stops }: Link): boolean {
    const { recipe, controls } = this.context;
    return stops.length > 2 || (recipe.controls.length > 0 && controls(level, corridorOf(stops)).length > 0);
  }

  private sideOf(level: number): number {
    return this.places.longestLink[level] / SQUARES_A_LINK[level];
  }

  private link(level: number, a: Place, b: Place): Link {
    const [from, to] = a.id < b.id ? [a, b] : [b, a];
    const key = linkKey(level, a, b);
    const hash = hashText(key, this.context.seed);
    const order = level === Math.max(a.level, b.level) ? this.orders.get(`${from.id} ${to.id}`) : undefined;
    const minor = Math.min(a.level, b.level) < MINOR ? SECONDARY_STANDARD : TERTIARY_STANDARD;
    const standard = level === HIGHWAY ? MOTORWAY_STANDARD : level === MAJOR ? PRIMARY_STANDARD : minor;
    const toll = level === HIGHWAY && (order?.toll ?? chanceAt(hash, 0, 0) < this.context.recipe.tolls);
    return { key, hash, level, standard, from, to, stops: [from, ...(order?.via ?? []), to], toll, order };
  }

  /** Of generated places it reads only those within one link of the square, since each is dear to find. */
  private list(i: number, j: number, level: number): Link[] {
    const square = squareAt(i, j, this.sideOf(level));
    if (!this.context.recipe.settlements)
      return this.pair(level, this.places.within(level, square, this.places.longestLink[level] + OVERSHOOT), square);
    this.listed[level] ??= this.pair(level, this.places.within(level, EVERYWHERE), EVERYWHERE);
    return this.listed[level].filter((link) => this.mayReach(link, square, 0));
  }

  /** The links among some places that no others of them rule out, and that could enter a box. */
  private pair(level: number, pool: readonly Place[], box: Box): Link[] {
    const longest = this.places.longestLink[level];
    const links: Link[] = [];
    for (const a of pool) {
      let nearest: Place[] | undefined;
      for (const b of pool) {
        if (a.id >= b.id) continue;
        const length = distance(a, b);
        if (length < SHORTEST_LINK || length > longest) continue;
        if (pool.length > NEIGHBOURS * NEIGHBOURS && isBlocked((nearest ??= nearestTo(a, pool)), a, b)) continue;
        if (mayReach([a, b], box, 0) && !isBlocked(pool, a, b)) links.push(this.link(level, a, b));
      }
    }
    return links;
  }

  /** Whether a link could be built. It reads only the ground between the link's ends. */
  private isCandidate({ level, from, to }: Link): boolean {
    const length = distance(from, to);
    if (length > this.places.longestLink[level]) return false;
    return !isBlocked(this.places.within(level, boxAround(between(from, to, 0.5), 0), length / 2), from, to);
  }

  /** Along the straight line; but round open water and under a designer's steering, by a search on a coarse lattice. */
  private price(link: Link): number {
    const { level, standard, stops } = link;
    if (!this.gaugeOf(link).openWater && !this.isSteered(link)) return this.gaugeOf(link).cost;
    const { survey, controls } = this.context;
    const primitives = controls(level, corridorOf(stops));
    const terms = { grade: standard.grade, overSteep: 4, turn: 0, heuristicRate: heuristicOf(primitives) };
    let cost = 0;
    for (let i = 1; i < stops.length; i++) {
      const step = 2 * stepFor(distance(stops[i - 1], stops[i]), GAUGE_STEPS[level] / 2);
      cost += survey.path(stops[i - 1], stops[i], step, terms, primitives)?.cost ?? Infinity;
    }
    return cost;
  }

  private judge(link: Link): boolean {
    const { level, from, to } = link;
    if (link.order?.keep) return true;
    if (Math.max(from.level, to.level) < level && !this.needsFreeRoad(link)) return false;
    if (!this.isCandidate(link)) return false;
    return this.servesWaypoint(link, from) || this.servesWaypoint(link, to) || !this.hasBetterWay(link);
  }

  /** A link between larger places belongs to a larger level, but a major road doubles a highway that is not free. */
  private needsFreeRoad({ level, from, to }: Link): boolean {
    if (level !== MAJOR) return false;
    const highway = this.link(HIGHWAY, from, to);
    return highway.toll || !this.isKept(highway) || this.costOf(highway) === Infinity;
  }

  /** A waypoint keeps its shortest link and the shortest that leaves the other way, so that a road runs through it. */
  private servesWaypoint(link: Link, place: Place): boolean {
    if (place.radius > 0 || place.level !== link.level) return false;
    const others = this.places
      .within(link.level, boxAround(place, 0), this.places.longestLink[link.level])
      .filter((other) => distance(place, other) >= SHORTEST_LINK)
      .sort((a, b) => distance(place, a) - distance(place, b) || a.id - b.id);
    const ends = others.filter((other) => !isBlocked(others, place, other));
    const opposite = ends.find((other) => liesBetween(place, ends[0], other));
    return [ends[0], opposite ?? ends[1]].some((end) => end?.id === otherEnd(link, place).id);
  }

  /**
   * Whether some place p has d(a,p)^γ + d(b,p)^γ < d(a,b)^γ. Both of its links must be candidates, and both are
   * cheaper, so by induction on cost the graph joins all that the candidates join.
   */
  private hasBetterWay(link: Link): boolean {
    const { level, from, to } = link;
    const weigh = (other: number) =>
      other < this.costOf(link) ? power(other / this.costOf(link), this.context.recipe.gamma) : 1;
    const rate = this.isSteered(link) ? LEAST_RATE : USUAL_RATE;
    const middle = boxAround(between(from, to, 0.5), 0);
    return this.places.within(level, middle, WITNESS_REACH * distance(from, to)).some((place) => {
      const gaps = [distance(from, place), distance(place, to)];
      if (Math.min(...gaps) < SHORTEST_LINK) return false;
      // Hardly a path is cheaper than a level straight line, which settles most places without a sample.
      const least = weigh(rate * gaps[1]);
      if (weigh(rate * gaps[0]) + least >= 1) return false;
      const [first, second] = [this.link(level, from, place), this.link(level, place, to)];
      if (!this.isCandidate(first) || !this.isCandidate(second)) return false;
      const spent = weigh(this.costOf(first));
      return spent + least < 1 && spent + weigh(this.costOf(second)) < 1;
    });
  }
}

const liesBetween = (place: Point, a: Point, b: Point): boolean =>
  (a.x - place.x) * (b.x - place.x) + (a.y - place.y) * (b.y - place.y) < 0 &&
  Math.min(distance(a, place), distance(b, place)) >= SHORTEST_LINK;

/** Whether too many of some places lie between two others. */
function isBlocked(places: readonly Place[], a: Place, b: Place): boolean {
  let count = 0;
  for (const place of places) if (liesBetween(place, a, b) && ++count > MOST_BETWEEN) return true;
  return false;
}

function nearestTo(place: Place, pool: readonly Place[]): Place[] {
  const nearest: Place[] = [];
  let furthest = Infinity;
  for (const other of pool) {
    if (distance(place, other) >= furthest) continue;
    nearest.push(other);
    if (nearest.length <= NEIGHBOURS) continue;
    furthest = distance(place, nearest.sort((a, b) => distance(place, a) - distance(place, b)).pop()!);
  }
  return nearest;
}

const otherEnd = ({ from, to }: Link, place: Place): Place => (from.id === place.id ? to : from);
