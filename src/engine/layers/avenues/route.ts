// The course of an avenue: that of one of the example's own main roads, bent round whatever is in the way.

import { pick, type Random } from '../../core/basics/random.js';
import { isArterial, PROCEDURAL, ROAD_KINDS } from '../../core/basics/road.js';
import { BoxGrid } from '../../core/geometry/box-grid.js';
import { boxAround, type Box } from '../../core/geometry/box.js';
import { hypot, mix, sin, square } from '../../core/geometry/math.js';
import { gapToLineSquared } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';
import { LINE_STEP, type MainLine } from '../examples/main-lines.js';
import { Cover, type Land } from '../land/land.js';
import type { Street } from '../network/street.js';
import type { BorderLine } from './border-line.js';

export type Section = Omit<MainLine, 'points'>;
const PLAIN_AVENUE: Section = { kind: ROAD_KINDS.indexOf('secondary'), lanes: 2, flags: PROCEDURAL };

/** Parts of main roads that are tried. */
const DRAWS = 8;
/** The most that a part may be stretched, and may lean off its chord. */
const MOST_STRETCH = 1.9;
const STEEPEST_LEAN = 0.7;
const SMOOTHINGS = 2;
/** A line keeps this share of its distance from a corner between it and the side of its lozenge. */
const LOZENGE_MARGIN = 0.05;

/** Whether a line with some offsets would keep to its own ground. `strays` is true of a point too far off the board. */
type Fits = (offsets: Float64Array) => boolean;

export const fitsOf =
  (line: BorderLine, strays: (point: Point) => boolean): Fits =>
  (offsets) => {
    for (let k = 1; k < offsets.length - 1; k++) {
      const point = line.pointAt(k * line.step, offsets[k]);
      const least = LOZENGE_MARGIN * line.step * Math.min(k, offsets.length - 1 - k);
      if (strays(point) || line.depthInLozenge(point.x, point.y) < least) return false;
    }
    return true;
  };

/** Gives a line the shape of part of a main road: of a few, the one that leaves and arrives the straightest. */
export function followExample(line: BorderLine, mainLines: readonly MainLine[], fits: Fits, random: Random): Section {
  let [section, least] = [PLAIN_AVENUE, Infinity];
  for (let draw = 0; draw < DRAWS && mainLines.length; draw++) {
    const main = pick(mainLines, random);
    const count = Math.min(main.points.length / 2, Math.round(line.length / LINE_STEP) + 1);
    const first = Math.floor(random() * (main.points.length / 2 - count + 1));
    const offsets = offsetsOf(main.points.slice(2 * first, 2 * (first + count)), line, random() < 0.5 ? -1 : 1);
    if (!offsets) continue;

    const lean = Math.abs(offsets[2]) + Math.abs(offsets[offsets.length - 3]);
    if (lean >= least || !fits(offsets)) continue;
    [section, least] = [main, lean];
    line.offsets.set(offsets);
  }
  return section;
}

function offsetsOf(part: readonly number[], line: BorderLine, mirror: number): Float64Array | undefined {
  const [x, y] = part;
  const [dx, dy] = [part[part.length - 2] - x, part[part.length - 1] - y];
  const scale = line.length / (dx * dx + dy * dy);
  if (!(scale * hypot(dx, dy) <= MOST_STRETCH)) return undefined;
  const offsets = new Float64Array(line.offsets.length);
  for (let i = 2, k = 1, along = 0, aside = 0; i < part.length; i += 2) {
    const nextAlong = ((part[i] - x) * dx + (part[i + 1] - y) * dy) * scale;
    const nextAside = ((part[i + 1] - y) * dx - (part[i] - x) * dy) * scale * mirror;
    if (Math.abs(nextAside - aside) > STEEPEST_LEAN * (nextAlong - along)) return undefined;
    for (; k < offsets.length - 1 && k * line.step <= nextAlong; k++)
      offsets[k] = mix(aside, nextAside, (k * line.step - along) / (nextAlong - along));
    along = nextAlong;
    aside = nextAside;
  }
  // A road that was merged from two carriageways wavers at each junction.
  for (let round = 0; round < SMOOTHINGS; round++)
    for (let k = 1, before = 0; k < offsets.length - 1; k++) {
      const own = offsets[k];
      offsets[k] = (before + 2 * own + offsets[k + 1]) / 4;
      before = own;
    }
  return offsets;
}

// What a station costs: in or by water, in a park, too steep by a hundredth, and by a highway of each sort.
const WET = 2.5;
const PARK = 0.5;
const STEEP = 0.6;
const BY_COUNTRY_ROAD = 1.5;
const BY_MOTORWAY = 8;
const UNDER_VIADUCT = 1;
/** And for a lean of 45 degrees that it is given, which counts more at a corner. */
const LEAN = 2.5;
const LEAN_AT_CORNER = 7;
const EASY_GRADE = 0.085;
/** Metres that an avenue likes between it and water or a highway. */
const ROOM = 60;
/** A line that costs less than this is left alone. One river or one road costs about as much. */
const TOLERATED = 3.2;
/** Metres of the swells that are tried, each with one, two and three half waves. */
const SWELLS = [50, -50, 120, -120, 220, -220, 330, -330];

/** Bends a line round water, steep ground, parks and highways, by a few smooth swells. Says whether it did. */
export function avoidObstacles(line: BorderLine, land: Land, highways: readonly Street[], box: Box, fits: Fits) {
  const grid = new BoxGrid(
    box,
    highways.map((street) => ({ street, bounds: street })),
  );
  const last = line.offsets.length - 1;
  const original = line.offsets.slice();

  function hardshipAt(point: Point): number {
    const { x, y } = point;
    let worst = 0;
    for (const { street } of highways.length ? grid.near(boxAround(point, ROOM)) : []) {
      if (gapToLineSquared(x, y, street.points) > square(ROOM)) continue;
      const isCrossable = street.isJoinable && isArterial(street.kind);
      worst = Math.max(worst, street.passesOver ? UNDER_VIADUCT : isCrossable ? BY_COUNTRY_ROAD : BY_MOTORWAY);
    }
    const shore = land.shoreAt(x, y);
    if (shore < ROOM) return worst + WET * Math.min(1, 1 - shore / ROOM);
    return worst + (land.coverAt(x, y) === Cover.Park ? PARK : 0);
  }

  /** Every other station is looked at. It gives up at `most`. */
  function costOf(offsets: Float64Array, most: number): number {
    const leanAt = (k: number) => square((offsets[k] - original[k] - offsets[k - 1] + original[k - 1]) / line.step);
    let cost = LEAN_AT_CORNER * (leanAt(1) + leanAt(last));
    for (let k = 2; k <= last; k += 2) cost += LEAN * leanAt(k);
    let height = land.heightAt(line.from.x, line.from.y);
    for (let k = 2; k <= last && cost < most; k += 2) {
      const point = line.pointAt(k * line.step, offsets[k]);
      const next = land.heightAt(point.x, point.y);
      const grade = Math.abs(next - height) / hypot(2 * line.step, offsets[k] - offsets[k - 2]);
      cost += hardshipAt(point) + 100 * STEEP * Math.max(0, grade - EASY_GRADE);
      height = next;
    }
    return cost;
  }

  const first = costOf(original, Infinity);
  let least = first;
  for (let waves = 1; waves <= 3 && least > TOLERATED; waves++) {
    const start = line.offsets.slice();
    const swell = start.map((_, k) => (k < last ? sin((Math.PI * waves * k) / last) / waves : 0));
    for (const metres of SWELLS) {
      const offsets = start.map((offset, k) => offset + metres * swell[k]);
      const cost = fits(offsets) ? costOf(offsets, least) : Infinity;
      if (cost >= least) continue;
      least = cost;
      line.offsets.set(offsets);
    }
  }
  return least < first;
}
