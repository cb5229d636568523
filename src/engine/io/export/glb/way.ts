import type { Road } from '../../../core/chunk/chunk.js';
import { Line } from '../../../core/geometry/line.js';
import { clamp, mix } from '../../../core/geometry/math.js';
import { distance, type Point } from '../../../core/geometry/segment.js';
import { localPoints, toRoadways, type Roadway } from '../../../query/roadway/roadway.js';
import { between, dot, type Vertex } from './solid.js';

/** Metres by which a road lies over its stated height, so that it does not flicker against the ground from afar. */
export const LIFT = 0.2;
/** Metres by which a road may stray where points are left out. */
const TOLERANCE = 0.04;

/** A point on a road or a kerb, and the step from it for each metre to one side. */
export interface Section {
  x: number;
  y: number;
  h: number;
  dx: number;
  dy: number;
}

export const beside = ({ x, y, h, dx, dy }: Section, aside: number, up = 0): Vertex => [
  x + dx * aside,
  y + dy * aside,
  h + up,
];

/** To the right (1) or left (-1), and stepping on that way. */
export const moved = (section: Section, metres: number, side: number): Section => {
  const [x, y, h] = beside(section, side * metres);
  return { x, y, h, dx: side * section.dx, dy: side * section.dy };
};

/** Values at rising distances, and straight lines between them. */
function interpolate(distances: number[], values: readonly number[], at: number): number {
  let i = 1;
  while (i < distances.length - 1 && distances[i] < at) i++;
  return mix(values[i - 1], values[i], clamp((at - distances[i - 1]) / (distances[i] - distances[i - 1] || 1), 0, 1));
}

export function distancesAlong(points: readonly Point[]): number[] {
  let along = 0;
  return points.map((point, i) => (along += i && distance(points[i - 1], point)));
}

/** By Douglas and Peucker's method: the indices that are needed after `first`, up to and with `last`. */
function needed(points: Vertex[], along: number[], first: number, last: number): number[] {
  let [worst, furthest] = [TOLERANCE * TOLERANCE, 0];
  for (let i = first + 1; i < last; i++) {
    const t = (along[i] - along[first]) / (along[last] - along[first]);
    const gap = between(points[first], points[last], t).map((value, axis) => value - points[i][axis]);
    if (dot(gap, gap) > worst) [worst, furthest] = [dot(gap, gap), i];
  }
  return furthest ? [...needed(points, along, first, furthest), ...needed(points, along, furthest, last)] : [last];
}

/** A street with the height of its surface. */
export class Way implements Roadway {
  readonly road: Road;
  readonly line: Line;
  readonly half: number;
  readonly arterial: boolean;
  readonly fast: boolean;
  /** Metres at its start and its end that are its junctions' to pave. */
  readonly mouths: [number, number] = [0, 0];
  private readonly stations: number[];
  private readonly heights: number[];

  constructor({ road, line, half, arterial, fast }: Roadway, origin: Point) {
    const [given, along] = [distancesAlong(localPoints(road, origin)), distancesAlong(line.points)];
    const heightAt = (at: number) => LIFT + interpolate(given, road.heights, (at * given.at(-1)!) / line.length);
    const points = line.points.map(({ x, y }, i) => [x, y, heightAt(along[i])]);
    const kept = [0, ...needed(points, along, 0, points.length - 1)];
    [this.road, this.arterial, this.fast] = [road, arterial, fast];
    // A pedestrian street is paved right across.
    this.half = road.kind === 'pedestrian' ? road.width / 2 : half;
    this.line = new Line(kept.map((i) => line.points[i]));
    this.stations = distancesAlong(this.line.points);
    this.heights = kept.map((i) => points[i][2]);
  }

  heightAt(at: number): number {
    return interpolate(this.stations, this.heights, at);
  }

  /** Along the centre line between two distances, stepping to the right. */
  sections(from = this.mouths[0], to = this.line.length - this.mouths[1]): Section[] {
    const distances = [from, ...this.stations.slice(1, -1).filter((at) => at > from && at < to), to];
    const right = this.line.slice(from, to, 1);
    return this.line
      .slice(from, to)
      .map(({ x, y }, i) => ({ x, y, h: this.heightAt(distances[i]), dx: right[i].x - x, dy: right[i].y - y }));
  }
}

export const toWays = (roads: Road[], origin: Point): Way[] =>
  toRoadways(roads, origin)
    .map((street) => new Way(street, origin))
    .filter(({ line }) => line.length > 0);
