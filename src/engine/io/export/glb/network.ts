// The roads round a chunk as floors, which are driven on, and kerbs, along which all else is built.

import { CHUNK_SIZE } from '../../../core/basics/units.js';
import type { Road } from '../../../core/chunk/chunk.js';
import { BoxGrid } from '../../../core/geometry/box-grid.js';
import { boxOf, meet, padded, type Box } from '../../../core/geometry/box.js';
import { depthIn } from '../../../core/geometry/convex.js';
import { lineOf } from '../../../core/geometry/polyline.js';
import type { Point } from '../../../core/geometry/segment.js';
import { planJunctions, type Layout } from '../../../query/roadway/kerbs.js';
import { isDriven } from '../../../query/roadway/roadway.js';
import { floorsOf, heightOn, type Floor } from './floor.js';
import { heightOut, kerbBetween, outerArms, setMouths, wayOf } from './junction-kerbs.js';
import { beside, moved, toWays, type Section, type Way } from './way.js';

/** Metres from a chunk within which a junction or a way may shape it or the ground along its edge. */
const REACH = 64;
/** The same for the roads that decide the mouths of those junctions. */
export const NETWORK_REACH = 160;

export const SQUARE: Box = { minX: 0, minY: 0, maxX: CHUNK_SIZE, maxY: CHUNK_SIZE };

/** Its sections step away from the road. */
export interface Kerb {
  readonly road: Road;
  readonly sections: Section[];
}

export class Network {
  readonly ways: Way[];
  readonly junctions: Layout[];
  readonly floors: Floor[] = [];
  readonly kerbs: Kerb[] = [];
  private readonly grid: BoxGrid<Floor>;

  /** `roads` must hold all within NETWORK_REACH of the chunk whose corner is `origin`. */
  constructor(roads: Road[], origin: Point) {
    const isWithin = (metres: number, points: number[]) => meet(boxOf(points, metres), SQUARE);
    const isRead = ({ points }: Road) =>
      isWithin(
        NETWORK_REACH,
        points.map((at, i) => at - (i % 2 ? origin.y : origin.x)),
      );
    const ways = toWays(roads.filter(isRead), origin);
    const junctions = planJunctions(ways, ({ x, y }) => isWithin(NETWORK_REACH, [x, y]));
    setMouths(junctions, ways);
    this.ways = ways.filter(({ line }) => isWithin(REACH, lineOf(line.points)));
    this.junctions = junctions.filter(({ at }) => isWithin(REACH, [at.x, at.y]));
    for (const way of this.ways) this.addWay(way);
    for (const junction of this.junctions) this.addJunction(junction);
    this.grid = new BoxGrid(padded(SQUARE, REACH), this.floors);
  }

  /** Whether a point is within `margin` metres of a floor, up to a pavement's width, that passes a test. */
  hasFloor(x: number, y: number, margin: number, test: (height: number, floor: Floor) => boolean): boolean {
    return this.grid.some(x, y, (floor) => test(heightOn(floor, x, y), floor) && depthIn(floor.plan, x, y) >= -margin);
  }

  /** The height of the nearest floor on the ground, or -Infinity if there is none within `margin` metres. */
  groundFloorBy(x: number, y: number, margin: number): number {
    let [nearest, height] = [-margin, -Infinity];
    for (const floor of this.grid.near(boxOf([x, y]))) {
      const depth = depthIn(floor.plan, x, y);
      if (floor.road.layer === 0 && depth > nearest) [nearest, height] = [depth, heightOn(floor, x, y)];
    }
    return height;
  }

  private addWay(way: Way): void {
    const { road, half } = way;
    const sections = way.sections();
    const [left, right] = [-1, 1].map((side) => sections.map((section) => moved(section, half, side)));
    for (let i = 1; i < sections.length; i++)
      this.floors.push(
        ...floorsOf(
          road,
          [left[i - 1], left[i], right[i], right[i - 1]].map((at) => beside(at, 0)),
        ),
      );
    this.kerbs.push({ road, sections: left }, { road, sections: right });
  }

  /** A fan from its middle. It is roofed only if all its arms are tunnels, and has a deck if any is a bridge. */
  private addJunction(junction: Layout): void {
    const [arms, { at }] = [outerArms(junction), junction];
    const rank = (way: Way) => 2 * Math.sign(way.road.layer) + Number(isDriven(way));
    const { road } = arms.map(wayOf).reduce((best, way) => (rank(way) > rank(best) ? way : best));
    const rim = arms.flatMap((arm, i) => {
      const next = arms[(i + 1) % arms.length];
      const sections = kerbBetween(arm, next, junction);
      const [first, last] = [arm, next].map(({ street }) =>
        street.road.layer < 0 && road.layer >= 0 ? road : street.road,
      );
      const middle = sections.length >> 1;
      if (first.pavements === last.pavements && first.layer === last.layer) this.kerbs.push({ road: first, sections });
      else
        this.kerbs.push(
          { road: first, sections: sections.slice(0, middle + 1) },
          { road: last, sections: sections.slice(middle) },
        );
      return sections.map((section) => beside(section, 0));
    });
    const hub = [at.x, at.y, heightOut(arms[0], 0)];
    rim.forEach((corner, i) => this.floors.push(...floorsOf(road, [hub, rim.at(i - 1)!, corner])));
  }
}
