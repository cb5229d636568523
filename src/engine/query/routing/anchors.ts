import { LANE_METRES } from '../../core/basics/road.js';
import { CHUNK_SIZE } from '../../core/basics/units.js';
import { clamp, cos, hypot, mix, sin } from '../../core/geometry/math.js';
import { nearestFraction, type Point } from '../../core/geometry/segment.js';
import { outerLane, type Arc, type RoadMap, type Steps } from './road-map.js';
import type { RouteEnd } from './route.js';
import { isMotorway } from './turns.js';

/** Metres from an end of a trip within which a road is sought. */
export const ROAD_REACH = 500;
/** Metres by which a road square to the car counts as farther: half a junction, so that a car in one keeps to its road. */
const ASKEW_METRES = 8;
/** Metres within which roads are equally near, as they are to a junction. */
const TIE = 1e-6;

/** Where a trip may begin or end: so many metres along an arc. */
export interface Anchor extends Point {
  readonly arc: Arc;
  readonly along: number;
}

interface Candidate extends Anchor {
  /** The distance, and the price of lying askew. */
  readonly score: number;
  readonly isAhead: boolean;
}

/** The nearest place on a road, in each direction that may be driven there. Empty if no road is within reach. */
export function* findAnchors(map: RoadMap, end: RouteEnd): Steps<Anchor[]> {
  const facing = end.heading === undefined ? undefined : { x: cos(end.heading), y: sin(end.heading) };
  let best: Candidate[] = [];
  const carriageways: Candidate[] = [];
  for (const { x, y, gap } of chunksRound(end)) {
    if (best.length > 0 && gap > best[0].score) break;
    for (const arc of yield* map.chunk(x, y)) {
      if (end.layer !== undefined && arc.link.layer !== end.layer) continue;
      for (const candidate of candidatesOn(arc, end, facing)) {
        if (
          facing &&
          candidate.isAhead &&
          isMotorway(arc.link) &&
          candidate.score < outerLane(arc.link) + LANE_METRES / 2
        )
          carriageways.push(candidate);
        const lead = best.length > 0 ? best[0].score - candidate.score : Infinity;
        if (lead > TIE) best = [candidate];
        else if (lead >= -TIE) best.push(candidate);
      }
    }
  }
  // A ramp's line runs on to the middle of its motorway, so it may be the nearest to a car that is still in lane.
  const isBeside = ({ arc }: Anchor) => best.some(({ arc: { link } }) => link.ramp && link.layer === arc.link.layer);
  best.push(
    ...carriageways
      .filter(isBeside)
      .sort((a, b) => a.score - b.score)
      .slice(0, 1),
  );
  // A car that faces up a one-way street has to turn round.
  return best.some(({ isAhead }) => isAhead) ? best.filter(({ isAhead }) => isAhead) : best;
}

/** The nearest first. */
function chunksRound({ x, y }: Point): { x: number; y: number; gap: number }[] {
  const span = (at: number) => [-1, 0, 1].map((step) => Math.floor(at / CHUNK_SIZE) + step);
  const beyond = (at: number, index: number) => at - clamp(at, index * CHUNK_SIZE, (index + 1) * CHUNK_SIZE);
  return span(y)
    .flatMap((j) => span(x).map((i) => ({ x: i, y: j, gap: hypot(beyond(x, i), beyond(y, j)) })))
    .filter(({ gap }) => gap <= ROAD_REACH)
    .sort((a, b) => a.gap - b.gap);
}

function candidatesOn(forward: Arc, end: Point, facing: Point | undefined): Candidate[] {
  const { points } = forward.link;
  let nearest = { x: 0, y: 0, along: 0, gap: Infinity, cosine: 1 };
  for (let i = 2, walked = 0; i < points.length; i += 2) {
    const [ax, ay, bx, by] = points.slice(i - 2, i + 2);
    const [t, length] = [nearestFraction(end.x, end.y, ax, ay, bx, by), hypot(bx - ax, by - ay)];
    const [x, y] = [mix(ax, bx, t), mix(ay, by, t)];
    const gap = hypot(x - end.x, y - end.y);
    const cosine = facing ? (facing.x * (bx - ax) + facing.y * (by - ay)) / length : 1;
    if (gap < nearest.gap) nearest = { x, y, along: walked + t * length, gap, cosine };
    walked += length;
  }
  const { x, y, along, gap, cosine } = nearest;
  if (gap > ROAD_REACH) return [];
  const score = gap + ASKEW_METRES * (1 - Math.abs(cosine));
  return [
    { x, y, score, arc: forward, along, isAhead: cosine >= 0 },
    { x, y, score, arc: forward.back, along: forward.length - along, isAhead: !facing || cosine < 0 },
  ].filter(({ arc }) => arc.isOpen);
}
