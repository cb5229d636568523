import RBush from 'rbush';
import type { Polyline } from '../geometry/polyline.js';
import { distance, segmentGapSquared, type Point } from '../geometry/segment.js';
import type { Land } from '../land/land.js';
import { MOTORWAY, RAMP } from '../road.js';
import { snap } from '../streets/street.js';
import { boxOf, grown, lineOf, overlap, type Box } from './lines.js';
import type { Standard } from './standards.js';

/** A point of a road, on the lattice, with the land there. */
export interface Station extends Point {
  readonly ground: number;
  /** Metres to the nearest shore, or less if that is over FAR_FROM_WATER. */
  readonly shore: number;
}

/** Metres. No rule of laying tells one distance from water beyond this from another. */
const FAR_FROM_WATER = 130;

export function stationsOf(line: Polyline, land: Land): Station[] {
  const stations: Station[] = [];
  for (let i = 0; i < line.length; i += 2) {
    const x = snap(line[i]) + 0;
    const y = snap(line[i + 1]) + 0;
    const before = stations.at(-1);
    const least = before ? before.shore - 1.5 * distance(before, { x, y }) : 0;
    stations.push({ x, y, ground: land.heightAt(x, y), shore: least > FAR_FROM_WATER ? least : land.shoreAt(x, y) });
  }
  return stations;
}

export const coincide = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;

/** Segments that share one bounding box. */
const RUN = 8;

/** Segments `first` up to `end` of a line. */
interface Run {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
  readonly first: number;
  readonly end: number;
}

function runsOf(points: readonly Point[]): Run[] {
  const runs: Run[] = [];
  for (let first = 0; first < points.length - 1; first += RUN) {
    const end = Math.min(points.length - 1, first + RUN);
    const [minX, minY, maxX, maxY] = boxOf(lineOf(points.slice(first, end + 1)));
    runs.push({ minX, minY, maxX, maxY, first, end });
  }
  return runs;
}

/** A finished length of road. It never changes: a later way that joins it ends on one of its stations. */
export class Way {
  readonly box: Box;
  readonly runs: (Run & { readonly way: Way })[];

  constructor(
    readonly standard: Standard,
    readonly flags: number,
    readonly stations: readonly Station[],
    readonly heights: readonly number[],
    /** For each segment. */
    readonly layers: readonly number[],
  ) {
    this.box = boxOf(lineOf(stations));
    this.runs = runsOf(stations).map(({ minX, minY, maxX, maxY, first, end }) => ({
      minX,
      minY,
      maxX,
      maxY,
      first,
      end,
      way: this,
    }));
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

const gapBetween = (a: Point, b: Point, c: Point, d: Point) =>
  Math.sqrt(segmentGapSquared(a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y));

/** The ways that stand round a road while it is laid. */
export class Surroundings {
  private readonly tree = new RBush<Way['runs'][number]>();
  /** In the order that they were laid. */
  readonly ways: Way[];

  constructor(
    ways: readonly Way[],
    box: Box,
    /** Whether a new way may have a station at a point. */
    readonly mayBuildAt: (point: Point) => boolean = () => true,
  ) {
    this.ways = ways.filter((way) => overlap(way.box, box));
    this.tree.load(
      this.ways.flatMap(({ runs }) => runs.filter((run) => overlap([run.minX, run.minY, run.maxX, run.maxY], box))),
    );
  }

  add(way: Way): void {
    this.ways.push(way);
    this.tree.load(way.runs);
  }

  /** Keeps the ways that `work` adds only if it succeeds. */
  attempt(work: () => boolean): boolean {
    const count = this.ways.length;
    if (work()) return true;
    this.cutBack(count);
    return false;
  }

  /** Keeps none of the ways that `work` adds. */
  rehearse<T>(work: () => T): T {
    const count = this.ways.length;
    const result = work();
    this.cutBack(count);
    return result;
  }

  spotsNear(point: Point, reach: number): Spot[] {
    const spots: Spot[] = [];
    for (const { way, first, end } of this.search([point.x, point.y, point.x, point.y], reach))
      for (let index = first; index < end || (index === end && end === way.last); index++)
        if (distance(way.stations[index], point) <= reach) spots.push({ way, index });
    return spots;
  }

  contacts(line: readonly Point[], reach: number): Contact[] {
    const contacts: Contact[] = [];
    for (const run of runsOf(line))
      for (const { way, first, end } of this.search([run.minX, run.minY, run.maxX, run.maxY], reach))
        for (let mine = run.first; mine < run.end; mine++) {
          const within = reach + distance(line[mine], line[mine + 1]) + way.standard.spacing + 1;
          for (let index = first; index < end; index++) {
            if (distance(line[mine], way.stations[index]) > within) continue;
            const gap = gapBetween(line[mine], line[mine + 1], way.stations[index], way.stations[index + 1]);
            if (gap < reach) contacts.push({ way, index, mine, gap });
          }
        }
    return contacts;
  }

  private cutBack(count: number): void {
    for (const way of this.ways.splice(count)) for (const run of way.runs) this.tree.remove(run);
  }

  private search(box: Box, reach: number) {
    const [minX, minY, maxX, maxY] = grown(box, reach);
    return this.tree.search({ minX, minY, maxX, maxY });
  }
}

/** Whether two segments of a line, four or more apart, come within `room` metres of each other. */
export function touchesItself(line: readonly Point[], room: number): boolean {
  const runs = runsOf(line);
  for (let a = 0; a < runs.length; a++)
    for (let b = a; b < runs.length; b++) {
      const p = runs[a];
      const q = runs[b];
      if (p.minX > q.maxX + room || q.minX > p.maxX + room || p.minY > q.maxY + room || q.minY > p.maxY + room)
        continue;
      for (let i = p.first; i < p.end; i++)
        for (let j = Math.max(i + 4, q.first); j < q.end; j++) {
          const within = room + distance(line[i], line[i + 1]) + distance(line[j], line[j + 1]);
          if (distance(line[i], line[j]) < within && gapBetween(line[i], line[i + 1], line[j], line[j + 1]) < room)
            return true;
        }
    }
  return false;
}
