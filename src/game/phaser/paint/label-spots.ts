// Finds the places in a tile where a name could stand. Which of them get one is decided for the whole view.

import type { RoadKind } from '../../../engine/core/basics/road.js';
import type { Road } from '../../../engine/core/chunk/chunk.js';
import type { Box } from '../../../engine/core/geometry/box.js';
import { evenly } from '../../../engine/core/geometry/line.js';
import { distance, type Point } from '../../../engine/core/geometry/segment.js';
import { pointsOf } from './frame.js';
import type { LabelKind } from './lettering.js';

/** A place for the middle of a name, in world metres. */
export interface Spot extends Point {
  name: string;
  kind: LabelKind;
  /** The lower goes first. */
  rank: number;
  /** Radians from east, turning towards south. A district has none, and is written level. */
  angle?: number;
  /** Metres of straight street, as much on each side of the spot; or of a district's streets in the tile. */
  room: number;
  /** CSS pixels. */
  width: number;
  /** The zooms between which it shows, in CSS pixels to a metre. */
  from: number;
  to: number;
}

/** The zooms between which there are any labels: from the widest street map until roofs show their detail. */
export const [WIDEST_LABELLED, CLOSEST_LABELLED] = [0.1, 1.25];
const CLOSEST_DISTRICT = 0.6;
/** From the greatest road to the least, with the zoom from which each is named. */
const NAMED_FROM: Record<RoadKind, number> = {
  motorway: WIDEST_LABELLED,
  trunk: WIDEST_LABELLED,
  primary: WIDEST_LABELLED,
  secondary: WIDEST_LABELLED,
  tertiary: 0.2,
  residential: 0.3,
  living_street: 0.5,
  pedestrian: 0.5,
};
const RANKS = Object.keys(NAMED_FROM);
/** CSS pixels by which a street may stray from the line of its name, and between the spots along it. */
const STRAY = 2.5;
const SPOT_SPACING = 60;
/** A tile is never enlarged by more than this. */
const MOST_ENLARGED = 1.25;
/** The metres of street, and the share of a tile's, that a district needs to be named there. */
const DISTRICT = { metres: 500, share: 0.25 };

type Measure = (name: string, kind: LabelKind) => number;

const holds = ({ minX, minY, maxX, maxY }: Box, { x, y }: Point) => x >= minX && x < maxX && y >= minY && y < maxY;

/** `cssPixel` is in metres. The roads should reach beyond the box, so that a name can lie across its edge. */
export function findSpots(roads: Road[], box: Box, cssPixel: number, measure: Measure): Spot[] {
  const closest = MOST_ENLARGED / cssPixel;
  const named = roads.filter(({ name, kind, layer, ramp, roundabout }) => {
    return name && layer >= 0 && !ramp && !roundabout && NAMED_FROM[kind] <= closest;
  });
  const spots = districtSpots(roads, box, measure);
  for (const street of groupBy(named, ({ name, kind }) => `${kind} ${name}`)) {
    const { name, kind: roadKind } = street[0];
    const [rank, from] = [1 + RANKS.indexOf(roadKind), NAMED_FROM[roadKind]];
    const kind = from === WIDEST_LABELLED ? 'main' : 'street';
    let width: number | undefined;
    for (const [a, b] of chainsOf(street).flatMap((chain) => straightsOf(chain, STRAY * cssPixel))) {
      const length = distance(a, b);
      const angle = Math.atan2(b.y - a.y, b.x - a.x);
      for (const at of new Set([length / 2, ...evenly(length, SPOT_SPACING * cssPixel)])) {
        const middle = { x: a.x + ((b.x - a.x) * at) / length, y: a.y + ((b.y - a.y) * at) / length };
        const room = 2 * Math.min(at, length - at);
        if (holds(box, middle) && room * closest >= (width ??= measure(name, kind)))
          spots.push({ ...middle, name, kind, rank, angle, room, width, from, to: CLOSEST_LABELLED });
      }
    }
  }
  return spots;
}

function districtSpots(roads: Road[], box: Box, measure: Measure): Spot[] {
  const pieces = roads.flatMap(({ district, points }) => {
    const [a, b] = pointsOf([...points.slice(0, 2), ...points.slice(-2)]);
    const piece = { district, x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, metres: distance(a, b) };
    return district && holds(box, piece) ? [piece] : [];
  });
  const total = (some: typeof pieces, of: (piece: Point) => number = () => 1) =>
    some.reduce((sum, piece) => sum + piece.metres * of(piece), 0);
  return groupBy(pieces, ({ district }) => district).flatMap((own): Spot[] => {
    const [name, room] = [own[0].district, total(own)];
    if (room < Math.max(DISTRICT.metres, DISTRICT.share * total(pieces))) return [];
    const [x, y] = [total(own, ({ x }) => x) / room, total(own, ({ y }) => y) / room];
    const width = measure(name, 'district');
    return [{ x, y, name, kind: 'district', rank: 0, room, width, from: WIDEST_LABELLED, to: CLOSEST_DISTRICT }];
  });
}

function groupBy<T>(items: T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** Joins the roads of a street end to end. */
function chainsOf(roads: Road[]): Point[][] {
  const left = new Set(roads);
  const chains: Point[][] = [];
  for (const first of left) {
    left.delete(first);
    const chain = pointsOf(first.points);
    for (let end of [first.to, first.from]) {
      for (let next; (next = roads.find((road) => left.has(road) && (road.from === end || road.to === end)));) {
        left.delete(next);
        const points = pointsOf(next.points);
        chain.push(...(next.from === end ? points : points.reverse()).slice(1));
        end = next.from === end ? next.to : next.from;
      }
      chain.reverse();
    }
    chains.push(chain);
  }
  return chains;
}

/** Cuts a line into stretches that stay within `stray` of straight, by Douglas and Peucker's method. */
function straightsOf(points: Point[], stray: number): [Point, Point][] {
  const [a, b] = [points[0], points[points.length - 1]];
  const length = distance(a, b);
  let [worst, most] = [0, stray];
  for (let i = 1; i < points.length - 1; i++) {
    const { x, y } = points[i];
    const gap = length ? Math.abs((x - a.x) * (b.y - a.y) - (y - a.y) * (b.x - a.x)) / length : distance(a, points[i]);
    if (gap > most) [worst, most] = [i, gap];
  }
  if (!worst) return length ? [[a, b]] : [];
  return [...straightsOf(points.slice(0, worst + 1), stray), ...straightsOf(points.slice(worst), stray)];
}
