import { TOLL } from '../../core/basics/road.js';
import { lineOf } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { resample, sweep } from '../../core/geometry/smoothing.js';
import { headingAt, nearestIndex, unit } from '../../core/geometry/vector.js';
import { OUTLINE_REACH } from '../settlements/outline.js';
import { buildWay } from './build.js';
import type { Context } from './context.js';
import type { Link } from './graph.js';
import { addInterchanges, diamondLandings, forkLandings } from './interchanges.js';
import { junctionLandings, leadIn, type Landing } from './junctions.js';
import { merge, spansOf, type Hosts, type Span } from './merge.js';
import type { Place } from './places.js';
import { RING_REACH } from './ring.js';
import type { Section } from './sections.js';
import { MOTORWAY_STANDARD, PRIMARY_STANDARD, type Standard } from './standards.js';
import { isEnd, stationAt, stationsOf, type Station, type Surroundings, type Way } from './way.js';

/**
 * Which earlier roads a line gives way to, beside those that it touches: fewer, each time that it fails. A highway that
 * still finds no room is demoted to a primary road, which is better than a motorway that ends in a field.
 */
export type Merging = 'all' | 'ordinary' | 'none' | 'demoted';

/** Metres within which a road touches another, and must meet it or pass it on another level. */
const TOUCH = 34;
/** Metres of difference in height beyond which it passes. */
const APART = 16;
/** Metres within which an earlier road serves a place, and within which of one unserved a line never merges. */
const SERVED = 70;
const OWN_APPROACH = 260;
/** Metres. Anything shorter between two earlier roads, or two motorways, is left to them. */
const SHORTEST_SPAN = 70;
const SHORTEST_MOTORWAY = 1800;
/** An ordinary road gives way to a free motorway that lies within this Fréchet distance for so many metres. */
const SHARED_MOTORWAY = { leash: 600, least: 2500 };
/** Metres of open, dry ground between a city and the start of its motorway. */
const GATE_MARGIN = 220;
/** Pairs of landings that are tried for one span. */
const TRIES = 14;

/** Turns the aligned line of one section into ways, among the ways that were laid before it. */
export class Laying {
  private failures = 0;
  private readonly link: Link;

  constructor(
    private readonly context: Context,
    private readonly surroundings: Surroundings,
    private readonly section: Section,
    private readonly merging: Merging,
  ) {
    this.link = section.route.link;
  }

  /** Returns the number of spans for which no way could be built. A demotion counts as half of one. */
  lay(line: readonly Station[]): number {
    const fixed = this.section.joints.map(Boolean);
    if (this.link.standard === MOTORWAY_STANDARD) this.layHighway(line, fixed);
    else this.layOrdinary(line, this.link.standard, fixed);
    return this.failures + (this.merging === 'demoted' ? 0.5 : 0);
  }

  /** An end that is `fixed` stays as it is, for a motorway or another section to go on from. */
  private layOrdinary(line: readonly Station[], standard: Standard, fixed: readonly boolean[]): void {
    const { surroundings, merging } = this;
    const { spacing, leash } = standard;
    const hosts: Hosts = new Array(line.length).fill(undefined);
    if (merging !== 'none')
      merge(
        hosts,
        line,
        spacing,
        surroundings.ways.filter((way) => way.isOrdinary),
        leash,
      );
    if (merging === 'all' && standard === this.link.standard) {
      const free = surroundings.ways.filter((way) => way.isMainline && !(way.flags & TOLL));
      merge(hosts, line, spacing, free, SHARED_MOTORWAY.leash, SHARED_MOTORWAY.least);
    }
    const own = Math.ceil(OWN_APPROACH / spacing);
    for (const stop of this.link.stops) {
      const at = nearestIndex(line, stop);
      if (distance(line[at], stop) > SERVED) continue;
      const host = surroundings
        .spotsNear(stop, SERVED)
        .find(({ way, index }) => way.isOrdinary && way.isOnGround(index));
      if (!host) hosts.fill(undefined, Math.max(0, at - own), at + own + 1);
      else if (at === 0 || at === line.length - 1) hosts.fill(host.way, Math.max(0, at - 2), at + 3);
    }
    for (const { way, index, mine } of surroundings.contacts(line, TOUCH))
      if (way.isOrdinary && way.layers[index] === 0 && Math.abs(way.heights[index] - line[mine].ground) < APART)
        hosts.fill(way, mine, mine + 2);
    keepEnds(hosts, fixed, own);

    for (const span of spansOf(hosts, SHORTEST_SPAN / spacing)) {
      // A ring has no stops, and is built only as far as the last road that it meets.
      if (!this.link.stops.length && ((span.first === 0 && !fixed[0]) || (span.last === line.length - 1 && !fixed[1])))
        continue;
      const way = this.laySpan(line, hosts, span, standard);
      if (way) addInterchanges(this.context, surroundings, way);
    }
  }

  /** A motorway from the edge of one city to the edge of the other, and a primary road on into each centre. */
  private layHighway(line: readonly Station[], fixed: readonly boolean[]): void {
    const { surroundings, link } = this;
    const { spacing, leash } = MOTORWAY_STANDARD;
    const backwards = line.toReversed();
    const gates = [fixed[0] ? 0 : this.gateOf(line, link.from), fixed[1] ? 0 : this.gateOf(backwards, link.to)];
    const asPrimary = (part: readonly Station[]) =>
      stationsOf(resample(lineOf(part), PRIMARY_STANDARD.spacing), this.context.land);
    const open = line.slice(gates[0], line.length - gates[1]);
    const isShort =
      open.length * spacing < SHORTEST_MOTORWAY / (fixed[0] || fixed[1] ? 3 : 1) && !(fixed[0] && fixed[1]);
    if (isShort || this.merging === 'demoted') return this.layOrdinary(asPrimary(line), PRIMARY_STANDARD, fixed);

    const hosts: Hosts = new Array(open.length).fill(undefined);
    if (this.merging === 'all')
      merge(
        hosts,
        open,
        spacing,
        surroundings.ways.filter((way) => way.isMainline),
        leash,
      );
    for (const stop of link.stops.slice(1, -1)) {
      const [at, own] = [nearestIndex(open, stop), Math.ceil(SHORTEST_MOTORWAY / spacing)];
      if (distance(open[at], stop) <= SERVED) hosts.fill(undefined, Math.max(0, at - own), at + own);
    }
    keepEnds(hosts, fixed, Math.ceil(SHORTEST_MOTORWAY / spacing) + 1);
    for (const span of spansOf(hosts, SHORTEST_MOTORWAY / spacing)) {
      const failures = this.failures;
      surroundings.attempt(() => {
        if (span.first === 0 && gates[0])
          this.layOrdinary(asPrimary(line.slice(0, gates[0] + 1)), PRIMARY_STANDARD, [false, true]);
        if (span.last === open.length - 1 && gates[1])
          this.layOrdinary(asPrimary(backwards.slice(0, gates[1] + 1)), PRIMARY_STANDARD, [false, true]);
        if (this.failures === failures) this.laySpan(open, hosts, span, MOTORWAY_STANDARD);
        return this.failures === failures;
      });
    }
  }

  /** The station at which a line that starts in a place has left it and its ring behind. */
  private gateOf(line: readonly Station[], place: Place): number {
    if (place.radius === 0) return 0;
    const margin = Math.ceil(GATE_MARGIN / MOTORWAY_STANDARD.spacing);
    let gate = margin;
    for (
      let i = 0;
      i < line.length && (i <= gate + margin || distance(line[i], place) < place.radius * OUTLINE_REACH);
      i++
    ) {
      if (
        this.context.settlements.densityAt(line[i].x, line[i].y) > 0 ||
        distance(line[i], place) < RING_REACH * place.radius
      )
        gate = i + margin;
      else if (i === gate && this.context.land.shoreAt(line[i].x, line[i].y) < GATE_MARGIN / 2) gate++;
    }
    return Math.min(gate, line.length - 1);
  }

  /** Tries landings at the two ends of a span, the best first, until a way can be built between them. */
  private laySpan(line: readonly Station[], hosts: Hosts, { first, last }: Span, standard: Standard): Way | undefined {
    const { context, surroundings } = this;
    const end = line.length - 1;
    const middle = (first + last) >> 1;
    const [startsFree, endsFree] = [first === 0, last === end];
    const starts = this.landings(
      line.toReversed(),
      hosts.toReversed(),
      [endsFree ? 1 : end - middle, end - first],
      standard,
    );
    const finishes = this.landings(line, hosts, [startsFree ? 1 : middle, last], standard);
    const pairs = starts
      .slice(0, TRIES)
      .flatMap((start, i) =>
        finishes.slice(0, TRIES).map((finish, j) => ({ start, finish, rank: i + j + Math.abs(i - j) / 2 })),
      )
      .filter(({ start, finish }) => end - start.keep <= finish.keep)
      .sort((a, b) => a.rank - b.rank);
    const tailOf = ({ tail }: Landing) => stationsOf(tail.slice(2), context.land);

    for (const { start, finish } of pairs.slice(0, TRIES)) {
      const stations = [
        ...tailOf(start).reverse(),
        ...line.slice(end - start.keep, finish.keep + 1),
        ...tailOf(finish),
      ];
      const flags = this.link.toll && standard === MOTORWAY_STANDARD ? TOLL : 0;
      const way = buildWay(context, surroundings, {
        standard,
        flags,
        stations,
        ends: [start.height, finish.height],
        isAtJunction: [start, finish].map(({ tail }) => tail.length > 0 && standard !== MOTORWAY_STANDARD),
      });
      if (!way) continue;
      const isLaid = surroundings.attempt(() => {
        surroundings.add(way);
        return (start.finish?.(way, false) ?? true) && (finish.finish?.(way, true) ?? true);
      });
      if (isLaid) return way;
    }
    this.failures++;
    return undefined;
  }

  /** The ways in which a line can end at the far end of a range of its stations. */
  private landings(
    line: readonly Station[],
    hosts: Hosts,
    range: readonly [number, number],
    standard: Standard,
  ): Landing[] {
    const { context, surroundings } = this;
    const last = range[1];
    const host = hosts[last + 1];
    if (!host) return [this.freeEnd(line, range, standard)];
    if (standard === MOTORWAY_STANDARD) return forkLandings(context, surroundings, line, range, host);
    if (host.isMainline) return diamondLandings(context, surroundings, standard, line, range, host);
    let aim = last + 1;
    while (hosts[aim + 1] && (aim - last) * standard.spacing < standard.leash) aim++;
    return junctionLandings(
      surroundings,
      standard,
      line,
      range,
      line[hosts[aim + 1] || aim === line.length - 1 ? aim : (last + aim + 1) >> 1],
    );
  }

  /** On the ground at the line's own end, or end to end with a motorway that stops there. */
  private freeEnd(line: readonly Station[], [first, last]: readonly [number, number], standard: Standard): Landing {
    const end: Point = line[last];
    const met = this.surroundings.spotsNear(end, 1).find((spot) => isEnd(spot) && spot.way.isMainline);
    if (!met || standard !== MOTORWAY_STANDARD)
      return { keep: last, tail: [], height: this.context.land.heightAt(end.x, end.y) };
    const keep = leadIn(line, first, last, end, 3 * standard.tightest);
    const onward = unit(stationAt(met), met.way.stations[met.index ? met.index - 1 : 1]);
    return {
      keep,
      tail: sweep(line[keep], headingAt(line, keep), stationAt(met), onward, standard.spacing),
      height: met.way.heights[met.index],
    };
  }
}

function keepEnds(hosts: Hosts, fixed: readonly boolean[], stations: number): void {
  if (fixed[0]) hosts.fill(undefined, 0, stations);
  if (fixed[1]) hosts.fill(undefined, Math.max(0, hosts.length - stations));
}
