import { RAMP } from '../../core/basics/road.js';
import { cos, DEGREE } from '../../core/geometry/math.js';
import { lineOf } from '../../core/geometry/polyline.js';
import { distance } from '../../core/geometry/segment.js';
import { resample, sweep } from '../../core/geometry/smoothing.js';
import { headingAt, nearestIndex, offset, rightOf } from '../../core/geometry/vector.js';
import type { Context } from './context.js';
import { leadIn, type Landing } from './junctions.js';
import { addRamp, handOf, isFreeNose, lineBeside } from './ramps.js';
import type { Standard } from './standards.js';
import { coincide, isEnd, stationAt, type Spot, type Station, type Surroundings, type Way } from './way.js';

/** Metres from a motorway at which its ramps land on a cross road: the best, the least and the most. */
const TERMINAL = { best: 70, least: 48, most: 135 };
/** Metres that a ramp's landing keeps from other junctions. */
const TERMINAL_ROOM = 40;
/** Metres along the motorway from a cross road to the noses of its ramps. The longer are tried on a slope. */
const RAMP_LENGTHS = [290, 380, 500];
/** The cosine of the least angle between a motorway and a road that has an interchange with it. */
const MOST_SKEW = cos(48 * DEGREE);
/** Metres from a motorway at which a branch ends, and above it, so that one of its ramps can fly over. */
const BRANCH = { offset: 64, rise: 4 };
/** Metres along the motorway from the end of a branch to the nose of its near ramp, and of its far one. */
const NEAR_NOSE = 580;
const FAR_NOSE = 860;
/** Stations of a motorway, from the nearest, beside which a road may be brought to it. */
const SHIFTS = [0, 6, -6, 12, -12, 20, -20, 30, -30];

const ease = (t: number) => t * t * (3 - 2 * t);
/** Leaves the motorway at about five degrees. */
const taper = (t: number) => 0.35 * t + 0.65 * ease(t);
/** Leaves on the far side, swings out to half the distance, and crosses over. */
const flyover = (t: number) =>
  t < 0.5 ? -0.5 * taper(2 * t) : -0.5 + 1.5 * (0.65 * ease(2 * t - 1) + 0.35 * (2 * t - 1) * (2 * t - 1));

/**
 * Adds a diamond interchange where a road passes over or under a motorway, or adds nothing. Its ramps leave `both` ways
 * along the motorway, or only towards its start (-1) or its end (1).
 */
export function addDiamond(
  context: Context,
  surroundings: Surroundings,
  road: Spot,
  motorway: Way,
  ways = [-1, 1],
): boolean {
  const at = nearestIndex(motorway.stations, stationAt(road));
  const terminals = [-1, 1].map((side) => terminalOn(surroundings, road, motorway, at, side));
  if (!terminals[0] || !terminals[1]) return false;

  const addPair = (way: number, length: number) => {
    const nose = at + way * Math.round(length / motorway.standard.spacing);
    if (!isFreeNose(surroundings, motorway, nose)) return false;
    return [-1, 1].every((side, k) => {
      const line = lineBeside(motorway, nose, stationAt(terminals[k]!), taper);
      // On this side traffic runs towards the motorway's end if side and hand agree. A nose ahead of it is an entry.
      const isEntry = way === side * handOf(context);
      return addRamp(
        context,
        surroundings,
        line,
        [
          { way: motorway, index: nose, isNose: true },
          { ...terminals[k]!, isNose: false },
        ],
        isEntry,
      );
    });
  };
  return surroundings.attempt(() =>
    ways.every((way) => RAMP_LENGTHS.some((length) => surroundings.attempt(() => addPair(way, length)))),
  );
}

/** The station of a cross road, on one side of a motorway, where ramps are best landed. */
function terminalOn(
  surroundings: Surroundings,
  { way, index }: Spot,
  motorway: Way,
  at: number,
  side: number,
): Spot | undefined {
  const heading = headingAt(motorway.stations, at);
  const span = Math.ceil((1.5 * TERMINAL.most) / way.standard.spacing);
  let best: Spot | undefined;
  let least = Infinity;
  for (let i = Math.max(0, index - span); i <= Math.min(way.last, index + span); i++) {
    const station = way.stations[i];
    const out = side * rightOf(motorway.stations[at], heading, station);
    const along = headingAt(way.stations, i);
    if (out < TERMINAL.least || out > TERMINAL.most || Math.abs(out - TERMINAL.best) >= least || !way.isOnGround(i))
      continue;
    if (Math.abs(along.x * heading.x + along.y * heading.y) > MOST_SKEW) continue;
    const crowds = (spot: Spot) => spot.way !== way || (isEnd(spot) && !coincide(stationAt(spot), station));
    if (surroundings.spotsNear(station, TERMINAL_ROOM).some(crowds)) continue;
    [best, least] = [{ way, index: i }, Math.abs(out - TERMINAL.best)];
  }
  return best;
}

/** Metres that an interchange at a mere crossing keeps from the ramps of others. */
const INTERCHANGE_SPACING = 900;

const hasRampsNear = (surroundings: Surroundings, station: Station, reach: number) =>
  surroundings.spotsNear(station, reach).some(({ way }) => way.flags & RAMP);

/** Gives a road an interchange with each motorway that it crosses, where there is room and none is near. */
export function addInterchanges(context: Context, surroundings: Surroundings, road: Way): void {
  for (const { way, mine, gap } of surroundings.contacts(road.stations, 1, (way) => way.isMainline)) {
    if (gap > 0) continue;
    if (!hasRampsNear(surroundings, road.stations[mine], INTERCHANGE_SPACING))
      addDiamond(context, surroundings, { way: road, index: mine }, way);
  }
}

/** For each of some stations of a motorway near a line's end: the station, its heading, and the side the line is on. */
function berths(motorway: Way, line: readonly Station[], [first, last]: readonly [number, number], lead: number) {
  const nearest = nearestIndex(motorway.stations, line[last]);
  return SHIFTS.map((shift) => nearest + shift)
    .filter((at) => at > 0 && at < motorway.last)
    .map((at) => {
      const [station, heading] = [motorway.stations[at], headingAt(motorway.stations, at)];
      const keep = leadIn(line, first, last, station, lead);
      const beside = nearestIndex(motorway.stations, line[keep]);
      const side = rightOf(motorway.stations[beside], headingAt(motorway.stations, beside), line[keep]) < 0 ? -1 : 1;
      return { at, station, heading, keep, side, onward: at < beside ? -1 : 1 };
    });
}

/** Ways to end an ordinary road on a motorway: it turns to cross it, and ends at the far ramps of a diamond. */
export function diamondLandings(
  context: Context,
  surroundings: Surroundings,
  { spacing }: Standard,
  line: readonly Station[],
  range: readonly [number, number],
  motorway: Way,
): Landing[] {
  const open = berths(motorway, line, range, 7 * TERMINAL.best).filter(
    ({ station }) => !hasRampsNear(surroundings, station, RAMP_LENGTHS[1]),
  );
  return open.map(({ station, heading, keep, side }) => {
    const [near, far] = [side, -side].map((out) => offset(station, heading, 0, out * TERMINAL.best));
    const across = { x: side * heading.y, y: -side * heading.x };
    const curve = sweep(line[keep], headingAt(line, keep), near, across, spacing / 4);
    const finish = (way: Way) =>
      addDiamond(context, surroundings, { way, index: nearestIndex(way.stations, station) }, motorway);
    return { keep, tail: resample([...curve, ...lineOf([far])], spacing), height: undefined, finish };
  });
}

/** Ways to end a motorway on another: it draws alongside, and parts into a ramp for each carriageway. */
export function forkLandings(
  context: Context,
  surroundings: Surroundings,
  line: readonly Station[],
  range: readonly [number, number],
  trunk: Way,
): Landing[] {
  const { spacing, tightest } = trunk.standard;
  return berths(trunk, line, range, 3.4 * tightest).flatMap(({ at, station, heading, keep, side, onward }) => {
    const [near, far] = [NEAR_NOSE, FAR_NOSE].map((metres) => at + onward * Math.round(metres / spacing));
    const end = offset(station, heading, 0, side * BRANCH.offset);
    if (![near, far].every((nose) => isFreeNose(surroundings, trunk, nose)) || distance(line[keep], end) < tightest)
      return [];
    const finish = (branch: Way, isLast: boolean) => {
      const tip = { way: branch, index: isLast ? branch.last : 0, isNose: false };
      const nearIsEntry = onward === side * handOf(context);
      const add = (index: number, shape: (t: number) => number, anchor: typeof tip, isEntry: boolean) =>
        addRamp(
          context,
          surroundings,
          lineBeside(trunk, index, stationAt(tip), shape),
          [{ way: trunk, index, isNose: true }, anchor],
          isEntry,
        );
      const first = add(near, taper, tip, nearIsEntry);
      return (
        !!first && !!add(far, flyover, { way: first, index: nearIsEntry ? 0 : first.last, isNose: true }, !nearIsEntry)
      );
    };
    const tail = sweep(
      line[keep],
      headingAt(line, keep),
      end,
      { x: onward * heading.x, y: onward * heading.y },
      spacing,
    );
    return [{ keep, tail, height: trunk.heights[at] + BRANCH.rise, finish }];
  });
}
