import { MOTORWAY, RAMP } from '../../core/basics/road.js';
import { snap } from '../../core/basics/units.js';
import { meet, type Box } from '../../core/geometry/box.js';
import { hypot, mix } from '../../core/geometry/math.js';
import type { Polyline } from '../../core/geometry/polyline.js';
import { segmentGapSquared, type Point } from '../../core/geometry/segment.js';
import type { Land } from '../land/land.js';
import type { Standard } from './standards.js';

/** A point of a road, on the lattice, with the land there. */
export interface Station extends Point {
  /** Exact near water and at the road's ends, and elsewhere within about GROUND_PLAY. */
  readonly ground: number;
  /** Metres to the nearest shore, or less if that is over FAR_FROM_WATER. */
  readonly shore: number;
}

/** Metres. No rule of laying tells one distance from water beyond this from another. */
const FAR_FROM_WATER = 40;
/** The ground is sampled at every so many stations, and between those while it is so many metres off a straight line. */
const GROUND_STRIDE = 8;
const GROUND_PLAY = 0.6;

/** `distance` for stations alone. That one meets points of every shape, which makes it several times as slow. */
export const metresBetween = (a: Station, b: Station): number => hypot(a.x - b.x, a.y - b.y);

export function stationsOf(line: Polyline, land: Land): Station[] {
  const stations: { -readonly [Key in keyof Station]: number }[] = [];
  let [shore, known] = [0, 0];
  function fill(first: number, last: number, isSmooth: boolean): void {
    if (last - first < 2) return;
    const middle = (first + last) >> 1;
    const station = stations[middle];
    const even = mix(stations[first].ground, stations[last].ground, (middle - first) / (last - first));
    station.ground = isSmooth ? even : land.heightAt(station.x, station.y);
    isSmooth = Math.abs(station.ground - even) < GROUND_PLAY;
    fill(first, middle, isSmooth);
    fill(middle, last, isSmooth);
  }
  for (let i = 0; 2 * i < line.length; i++) {
    const x = snap(line[2 * i]) + 0;
    const y = snap(line[2 * i + 1]) + 0;
    if (i) shore -= 1.5 * hypot(stations[i - 1].x - x, stations[i - 1].y - y);
    const isDue = !i || i - known === GROUND_STRIDE || 2 * i + 2 === line.length;
    if (isDue || shore <= FAR_FROM_WATER) shore = land.shoreAt(x, y);
    stations.push({ x, y, ground: NaN, shore });
    if (!isDue && shore > FAR_FROM_WATER) continue;
    stations[i].ground = land.heightAt(x, y);
    fill(known, i, false);
    known = i;
  }
  return stations;
}

export const coincide = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;

/** Segments that share one bounding box. */
const RUN = 8;

/** Segments `first` up to `end` of a way. */
interface Run {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
  readonly first: number;
  readonly end: number;
  readonly way: Way;
}

/** The box of stations `first` to `last`, with a margin. */
function boundsOf(stations: readonly Station[], first: number, last: number, margin = 0) {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (let i = first; i <= last; i++) {
    const { x, y } = stations[i];
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  return { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin };
}

/** A finished length of road. It never changes: a later way that joins it ends on one of its stations. */
export class Way {
  readonly box: Box;
  private cut: Run[] | undefined;

  constructor(
    readonly standard: Standard,
    readonly flags: number,
    readonly stations: readonly Station[],
    readonly heights: readonly number[],
    /** For each segment. */
    readonly layers: readonly number[],
  ) {
    const { minX, minY, maxX, maxY } = boundsOf(stations, 0, this.last);
    this.box = { minX, minY, maxX, maxY };
  }

  get runs(): readonly Run[] {
    if (this.cut) return this.cut;
    this.cut = [];
    for (let first = 0; first < this.last; first += RUN) {
      const end = Math.min(this.last, first + RUN);
      const { minX, minY, maxX, maxY } = boundsOf(this.stations, first, end);
      this.cut.push({ minX, minY, maxX, maxY, first, end, way: this });
    }
    return this.cut;
  }

  get last(): number {
    return this.stations.length - 1;
  }

  /** Neither a motorway nor a ramp, so that other roads may meet it on the level. */
  get isOrdinary(): boolean {
    return this.standard.kind !== MOTORWAY;
  }

  get isMainline(): boolean {
    return !this.isOrdinary && !(this.flags & RAMP);
  }

  isOnGround(station: number): boolean {
    return !this.layers[station - 1] && !this.layers[station];
  }

  reversed(): Way {
    return new Way(
      this.standard,
      this.flags,
      this.stations.toReversed(),
      this.heights.toReversed(),
      this.layers.toReversed(),
    );
  }
}

/** Joins up the ways of one link that go on from each other at its joints, so that later roads see one road. */
export function stitched(ways: readonly Way[]): Way[] {
  const whole: Way[] = [];
  for (const way of ways) {
    const at =
      way.flags & RAMP
        ? -1
        : whole.findIndex(
            (other) => other.standard === way.standard && coincide(other.stations[other.last], way.stations[0]),
          );
    if (at < 0) {
      whole.push(way);
      continue;
    }
    const { stations, heights, layers } = whole[at];
    whole[at] = new Way(
      way.standard,
      way.flags,
      stations.concat(way.stations.slice(1)),
      heights.concat(way.heights.slice(1)),
      layers.concat(way.layers),
    );
  }
  return whole;
}

/** One station of a way. */
export interface Spot {
  readonly way: Way;
  readonly index: number;
}

export const stationAt = ({ way, index }: Spot): Station => way.stations[index];
export const isEnd = ({ way, index }: Spot): boolean => index === 0 || index === way.last;

/** Segment `mine` of some line passes `gap` metres from the segment that starts at a spot. */
export interface Contact extends Spot {
  readonly mine: number;
  readonly gap: number;
}

const gapBetween = (a: Station, b: Station, c: Station, d: Station) =>
  Math.sqrt(segmentGapSquared(a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y));

/** The ways that stand round a road while it is laid. They are few, so their boxes are index enough. */
export class Surroundings {
  /** In the order that they were laid. */
  readonly ways: Way[];

  constructor(
    ways: readonly Way[],
    box: Box,
    /** Whether a new way may have a station at a point. */
    readonly mayBuildAt: (point: Point) => boolean = () => true,
  ) {
    this.ways = ways.filter((way) => meet(way.box, box));
  }

  add(way: Way): void {
    this.ways.push(way);
  }

  /** Keeps the ways that `work` adds only if it succeeds. */
  attempt(work: () => boolean): boolean {
    const count = this.ways.length;
    if (work()) return true;
    this.ways.length = count;
    return false;
  }

  /** Keeps none of the ways that `work` adds. */
  rehearse<T>(work: () => T): T {
    const count = this.ways.length;
    const result = work();
    this.ways.length = count;
    return result;
  }

  spotsNear({ x, y }: Point, reach: number): Spot[] {
    const spots: Spot[] = [];
    for (const { way, first, end } of this.runsIn(x - reach, y - reach, x + reach, y + reach))
      for (let index = first; index < end || (index === end && end === way.last); index++)
        if (hypot(way.stations[index].x - x, way.stations[index].y - y) <= reach) spots.push({ way, index });
    return spots;
  }

  /** With the ways that pass a test, if one is given. */
  contacts(line: readonly Station[], reach: number, wanted?: (way: Way) => boolean): Contact[] {
    const contacts: Contact[] = [];
    for (let first = 0; first < line.length - 1; first += RUN) {
      const end = Math.min(line.length - 1, first + RUN);
      const { minX, minY, maxX, maxY } = boundsOf(line, first, end, reach);
      for (const run of this.runsIn(minX, minY, maxX, maxY))
        if (!wanted || wanted(run.way))
          for (let mine = first; mine < end; mine++) addContacts(contacts, line, mine, run, reach);
    }
    return contacts;
  }

  private runsIn(west: number, north: number, east: number, south: number): Run[] {
    const found: Run[] = [];
    for (const way of this.ways) {
      const { box } = way;
      if (box.minX > east || box.maxX < west || box.minY > south || box.maxY < north) continue;
      for (const run of way.runs)
        if (run.minX <= east && run.maxX >= west && run.minY <= south && run.maxY >= north) found.push(run);
    }
    return found;
  }
}

function addContacts(contacts: Contact[], line: readonly Station[], mine: number, run: Run, reach: number): void {
  const a = line[mine];
  const b = line[mine + 1];
  const west = Math.min(a.x, b.x) - reach;
  const east = Math.max(a.x, b.x) + reach;
  const north = Math.min(a.y, b.y) - reach;
  const south = Math.max(a.y, b.y) + reach;
  if (run.minX > east || run.maxX < west || run.minY > south || run.maxY < north) return;
  const { way } = run;
  for (let index = run.first; index < run.end; index++) {
    const c = way.stations[index];
    const d = way.stations[index + 1];
    if ((c.x < west && d.x < west) || (c.x > east && d.x > east)) continue;
    if ((c.y < north && d.y < north) || (c.y > south && d.y > south)) continue;
    const gap = gapBetween(a, b, c, d);
    if (gap < reach) contacts.push({ way, index, mine, gap });
  }
}

/** Whether two segments of a line, four or more apart, come within `room` metres of each other. */
export function touchesItself(line: readonly Station[], lengths: readonly number[], room: number): boolean {
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
  for (let i = 0; i < lengths.length; i++)
    for (let j = i + 4; j < lengths.length; j++) {
      // Each segment further on can come nearer by no more than its length.
      const spare = metresBetween(line[i + 1], line[j]) - room - 2 * longest;
      if (spare >= 0) j += (spare / longest) | 0;
      else if (gapBetween(line[i], line[i + 1], line[j], line[j + 1]) < room) return true;
    }
  return false;
}
