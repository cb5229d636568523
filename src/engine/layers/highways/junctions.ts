import { atan2, clamp, cos, DEGREE, modulo, sin, square } from '../../core/geometry/math.js';
import { lengthOf, turning } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { sweep } from '../../core/geometry/smoothing.js';
import { headingAt } from '../../core/geometry/vector.js';
import { wetWithin } from './build.js';
import type { Standard } from './standards.js';
import { coincide, isEnd, stationAt, type Spot, type Station, type Surroundings, type Way } from './way.js';

/** One way of ending a line: it keeps its stations up to `keep`, and goes on by `tail`, which starts at that one. */
export interface Landing {
  readonly keep: number;
  readonly tail: readonly number[];
  readonly height: number | undefined;
  /** Adds the ramps that the finished way needs at this end, which is its last station or else its first. */
  readonly finish?: (way: Way, isLast: boolean) => boolean;
}

/** Metres that two junctions on the level keep apart. */
const JUNCTION_SPACING = 45;
/** A road meets others at this angle or more, if there is room; and goes on from a dead end at the second. */
const GOOD_ANGLE = 65 * DEGREE;
const GOOD_CORNER = 125 * DEGREE;
/** The least angle between two roads at a junction. */
const LEAST_ANGLE = 42 * DEGREE;
const MOST_ARMS = 5;
/** Metres before a junction at which a road may leave its line for it. */
const LEADS = [60, 130, 280, 520];
/** Metres, beyond the nearest, within which a junction is sought. */
const CHOICE = 170;
/** Metres of detour that are worth it to meet at a junction that is already there, and to turn by a radian less. */
const CROSSROADS_BONUS = 70;
const TURN_PENALTY = 45;

/** The directions, as angles, of the roads that leave a station, if one more may meet them there. */
function armsAt(surroundings: Surroundings, station: Station): number[] | undefined {
  const arms: number[] = [];
  const near = surroundings.spotsNear(station, JUNCTION_SPACING);
  const here = near.filter((spot) => coincide(stationAt(spot), station));
  for (const { way, index } of here) {
    if (!way.isOrdinary || !way.isOnGround(index)) return undefined;
    for (const next of [way.stations[index - 1], way.stations[index + 1]])
      if (next) arms.push(atan2(next.y - station.y, next.x - station.x));
  }
  const isCrowded = near.some(
    (spot) => !here.includes(spot) && (isEnd(spot) || !here.some(({ way }) => way === spot.way)),
  );
  return arms.length >= MOST_ARMS || (isCrowded && !here.some(isEnd)) ? undefined : arms;
}

/** The angle nearest to `wanted` that keeps clear of the arms on both sides of it. */
function fitBetween(arms: readonly number[], wanted: number): number | undefined {
  const ahead = Math.min(...arms.map((arm) => modulo(arm - wanted, 2 * Math.PI)));
  const behind = Math.min(...arms.map((arm) => modulo(wanted - arm, 2 * Math.PI)));
  const margin = Math.min(arms.length === 1 ? GOOD_CORNER : GOOD_ANGLE, (ahead + behind) / 2);
  return margin < LEAST_ANGLE ? undefined : wanted + clamp(0, margin - behind, ahead - margin);
}

/** The station of a line, at or before `last` and no earlier than `first`, that is the last `lead` metres from a point. */
export function leadIn(line: readonly Point[], first: number, last: number, point: Point, lead: number): number {
  let keep = last;
  while (keep > first && distance(line[keep], point) < lead) keep--;
  return keep;
}

/**
 * Ways to end a line, whose stations from `first` to `last` may be given up, in a junction on the level, the best
 * first. `aim` is where its traffic is bound from there.
 */
export function junctionLandings(
  surroundings: Surroundings,
  standard: Standard,
  line: readonly Station[],
  [first, last]: readonly [number, number],
  aim: Point,
): Landing[] {
  const end = line[last];
  const isOpen = (spot: Spot) =>
    spot.way.isOrdinary && spot.way.isOnGround(spot.index) && stationAt(spot).shore >= wetWithin(standard);
  const spots = surroundings.spotsNear(end, standard.leash + CHOICE).filter(isOpen);
  const reach = Math.min(...spots.map((spot) => distance(stationAt(spot), end))) + CHOICE;

  // From further off, stations are tried further apart.
  const stride = Math.max(2, Math.round(reach / CHOICE) * 2 - 1);
  const scored: (Landing & { score: number })[] = [];
  const seen: Station[] = [];
  for (const spot of spots.sort((a, b) => Number(isEnd(b)) - Number(isEnd(a)))) {
    const station = stationAt(spot);
    if (
      distance(station, end) > reach ||
      (spot.index % stride && !isEnd(spot)) ||
      seen.some((other) => coincide(other, station))
    )
      continue;
    if (isEnd(spot)) seen.push(station);
    const arms = armsAt(surroundings, station);
    if (!arms) continue;
    const height = spot.way.heights[spot.index];
    for (const keep of new Set(LEADS.map((lead) => leadIn(line, first, last, station, lead)))) {
      const from = line[keep];
      const angle = fitBetween(arms, atan2(from.y - station.y, from.x - station.x));
      if (angle === undefined || distance(from, station) < 2 * standard.spacing) continue;
      const tail = sweep(from, headingAt(line, keep), station, { x: -cos(angle), y: -sin(angle) }, standard.spacing);
      const length = lengthOf(tail);
      const bend = turning([line[Math.max(0, keep - 1)].x, line[Math.max(0, keep - 1)].y, ...tail].slice(keep ? 0 : 2));
      if (bend * standard.tightest > 2 * length) continue;
      const climb = Math.max(0, Math.abs(height - from.ground) / standard.grade - length);
      const detour = length - (last - keep) * standard.spacing + 0.8 * distance(station, aim);
      const score =
        detour + climb + TURN_PENALTY * square(bend) * (LEADS[1] / length) - (isEnd(spot) ? CROSSROADS_BONUS : 0);
      scored.push({ keep, tail, height, score });
    }
  }
  return scored.sort((a, b) => a.score - b.score);
}
