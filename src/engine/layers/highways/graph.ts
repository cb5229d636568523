import { memoise } from '../../core/basics/memo.js';
import { chanceAt, hashText } from '../../core/basics/random.js';
import { boxAround, gapToBox, padded, type Box } from '../../core/geometry/box.js';
import { power } from '../../core/geometry/math.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import type { Context } from './context.js';
import { SHORTEST_LINK, type Order, type Place, type Places } from './places.js';
import { HASTE } from './search.js';
import {
  HIGHWAY,
  LEVELS,
  MAJOR,
  MINOR,
  MOTORWAY_STANDARD,
  PRIMARY_STANDARD,
  SECONDARY_STANDARD,
  TERTIARY_STANDARD,
  type Standard,
} from './standards.js';
import { corridorOf, longestDetour, mayReach, stepFor } from './survey.js';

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
/** Metres, by level, between the nodes of the coarsest lattice on which a cost is gauged. */
export const GAUGE_STEPS = [3072, 1536, 768];

/** The γ proximity graph of each level, in the metric of least-cost paths, decided link by link among neighbours. */
export class Graph {
  /** The links that could be built from a place, the shortest first. */
  private readonly candidates: (place: Place, level: number) => Link[];
  /** The cost of a link's path: Infinity if it has none. */
  private readonly costOf: (link: Link) => number;
  private readonly isKept: (link: Link) => boolean;
  private readonly orders: Map<string, Order>;
  private readonly ordered: Link[];

  constructor(
    private readonly context: Context,
    readonly places: Places,
  ) {
    const { remembered } = context;
    const byKey = (link: Link) => link.key;
    this.candidates = memoise(
      remembered,
      (place: Place, level: number) => place.id * LEVELS.length + level,
      this.pair.bind(this),
    );
    this.costOf = memoise(4 * remembered, byKey, this.gauge.bind(this));
    this.isKept = memoise(4 * remembered, byKey, this.judge.bind(this));
    this.orders = new Map(places.orders.map((order) => [`${order.from.id} ${order.to.id}`, order]));
    this.ordered = [...this.orders.values()].map(({ from, to }) => this.link(Math.max(from.level, to.level), from, to));
  }

  /** The kept links of a level whose paths could come within `margin` of a box. `wanted` spares needless searches. */
  linksNear(level: number, box: Box, margin: number, wanted: (link: Link) => boolean = () => true): Link[] {
    const reach = longestDetour(this.places.longestLink[level]) / 2 + margin;
    const links = new Map<string, Link>();
    const consider = (link: Link) =>
      link.level === level && mayReach(link.stops, box, margin) && links.set(link.key, link);
    for (const place of this.places.within(level, padded(box, reach)))
      if (gapToBox(place.x, place.y, box) <= reach) this.candidates(place, level).forEach(consider);
    this.ordered.forEach(consider);
    return [...links.values()].filter((link) => wanted(link) && this.isKept(link));
  }

  private link(level: number, a: Place, b: Place): Link {
    const [from, to] = a.id < b.id ? [a, b] : [b, a];
    const key = `${level} ${from.id} ${to.id}`;
    const hash = hashText(key, this.context.seed);
    const order = level === Math.max(a.level, b.level) ? this.orders.get(`${from.id} ${to.id}`) : undefined;
    const minor = Math.min(a.level, b.level) < MINOR ? SECONDARY_STANDARD : TERTIARY_STANDARD;
    const standard = level === HIGHWAY ? MOTORWAY_STANDARD : level === MAJOR ? PRIMARY_STANDARD : minor;
    const toll = level === HIGHWAY && (order?.toll ?? chanceAt(hash, 0, 0) < this.context.recipe.tolls);
    return { key, hash, level, standard, from, to, stops: [from, ...(order?.via ?? []), to], toll, order };
  }

  private pair(place: Place, level: number): Link[] {
    const longest = this.places.longestLink[level];
    const others = this.places
      .within(level, boxAround(place, longest))
      .map((other) => ({ other, gap: distance(place, other) }))
      .filter(({ gap }) => gap >= SHORTEST_LINK && gap <= longest)
      .sort((a, b) => a.gap - b.gap || a.other.id - b.other.id)
      .map(({ other }) => other);
    const links: Link[] = [];
    for (let i = 0; i < others.length; i++) {
      const far = others[i];
      let between = 0;
      for (let k = 0; k < i && between <= MOST_BETWEEN; k++) if (liesBetween(others[k], place, far)) between++;
      if (between <= MOST_BETWEEN) links.push(this.link(level, place, far));
    }
    return links;
  }

  /** Whether `pair` would list a link. It reads only the ground between the link's ends. */
  private isCandidate({ level, from, to }: Link): boolean {
    const length = distance(from, to);
    if (length > this.places.longestLink[level]) return false;
    const circle = boxAround({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }, length / 2);
    return this.places.within(level, circle).filter((place) => liesBetween(place, from, to)).length <= MOST_BETWEEN;
  }

  /** Searches a coarser lattice than the route's: only the cost is wanted. */
  private gauge({ level, standard, stops }: Link): number {
    const { survey, controls } = this.context;
    const primitives = controls(level, corridorOf(stops));
    const terms = { grade: standard.grade, overSteep: 4, turn: 0, heuristicRate: HASTE * this.context.heuristicRate };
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
    const links = this.candidates(place, link.level);
    const first = otherEnd(links[0], place);
    const second = links.find((other) => {
      const { x, y } = otherEnd(other, place);
      return (x - place.x) * (first.x - place.x) + (y - place.y) * (first.y - place.y) < 0;
    });
    return link.key === links[0].key || link.key === (second ?? links[1])?.key;
  }

  /**
   * Whether some place p has d(a,p)^γ + d(b,p)^γ < d(a,b)^γ. Both of its links must be candidates, and both are
   * cheaper, so by induction on cost the graph joins all that the candidates join.
   */
  private hasBetterWay(link: Link): boolean {
    const { level, from, to } = link;
    const weigh = (other: number) =>
      other < this.costOf(link) ? power(other / this.costOf(link), this.context.recipe.gamma) : 1;
    const { heuristicRate } = this.context;
    const length = distance(from, to);
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    return this.places.within(level, boxAround(middle, WITNESS_REACH * length)).some((place) => {
      const gaps = [distance(from, place), distance(place, to)];
      if (Math.min(...gaps) < SHORTEST_LINK || distance(place, middle) > WITNESS_REACH * length) return false;
      // No path is cheaper than a straight line at the least rate, which settles most places without a search.
      const least = weigh(heuristicRate * gaps[1]);
      if (weigh(heuristicRate * gaps[0]) + least >= 1) return false;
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

const otherEnd = ({ from, to }: Link, place: Place): Place => (from.id === place.id ? to : from);
