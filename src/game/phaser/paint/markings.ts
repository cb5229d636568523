import { evenly } from '../../../engine/core/geometry/line.js';
import { distance, type Point } from '../../../engine/core/geometry/segment.js';
import { between } from '../../../engine/core/geometry/vector.js';
import { Clearances } from '../../../engine/query/roadway/clearances.js';
import { controlsOf, crossingOutline, waitLine, type Control } from '../../../engine/query/roadway/controls.js';
import { crossSection, type DrivingSide, type Lane } from '../../../engine/query/roadway/cross-section.js';
import type { Layout as Junction } from '../../../engine/query/roadway/kerbs.js';
import { alongside, isDriven } from '../../../engine/query/roadway/roadway.js';
import { blend, shade } from './colour.js';
import { fill, stroke, type Pen } from './pen.js';
import type { Roadway } from './streets.js';
import type { Theme } from './theme.js';

// All in metres. Lines are a little bolder than on a real street, so that they read from above.
const LINE_WIDTH = 0.24;
const DASH = 2.6;
const DASH_PERIOD = 6.5;
const CROSSING_STRIPE = 0.55;
const STOP_LINE_WIDTH = 0.45;
/** The base of each triangle of a give-way line, its height, and the distance from one to the next. */
const TOOTH = { base: 0.6, height: 0.8, period: 0.85 };
/** Shorter stretches between two junctions are left bare. */
const SHORTEST_MARKED = 4;
const BAY_LINE = 0.12;
const BAY_LENGTH = 6;
/** Of a parking lane, that lies in the kerb's shadow. */
const BAY_INSET = 0.25;
const ARROW_PERIOD = 55;
const SHORTEST_WITH_ARROW = 14;
/** Half of an arrow, as metres ahead and metres to the side. */
const ARROW = [
  [-1.9, 0.13],
  [0.5, 0.13],
  [0.5, 0.55],
  [2.1, 0],
];

/** The part of a street that lies between its junctions, in metres along it. */
interface Stretch extends Roadway {
  from: number;
  to: number;
}

/**
 * Paints crossings, stop and give-way lines, lane lines, parking bays, medians and arrows. `side` is 1 to drive on the
 * right, -1 on the left.
 */
export function paintMarkings(
  pen: Pen,
  streets: Roadway[],
  junctions: Junction[],

  theme: Theme,
  side: number,
): void {
  const drivingSide = side > 0 ? 'right' : 'left';
  const clearances = new Clearances();
  const layers = new Set(streets.map(({ road }) => road.layer));
  for (const junction of junctions) {
    const controls = controlsOf(junction);
    clearances.add(junction, controls);
    for (const control of controls)
      if (layers.has(control.arm.street.road.layer)) markArm(pen, control, drivingSide, theme);
  }
  for (const street of streets.filter(isDriven)) {
    const [start, end] = clearances.of(street);
    const stretch = { ...street, from: start, to: street.line.length - end };
    if (stretch.to - stretch.from > (start > 0 && end > 0 ? SHORTEST_MARKED : 0))
      markLanes(pen, stretch, crossSection(street.road, drivingSide), theme);
  }
}

function markArm(pen: Pen, control: Control, drivingSide: DrivingSide, theme: Theme): void {
  const crossing = crossingOutline(control);
  if (crossing) paintCrossing(pen, crossing, theme);
  const line = waitLine(control, drivingSide);
  if (!line) return;
  if (control.rule === 'give-way') paintTeeth(pen, line, control.arm.line.direction(control.waitAt), theme);
  else stroke(pen, [line], STOP_LINE_WIDTH, theme.marking);
}

function paintCrossing(pen: Pen, [a, b, c, d]: Point[], theme: Theme): void {
  const width = distance(a, d);
  const count = Math.floor((width - CROSSING_STRIPE) / (2 * CROSSING_STRIPE));
  const stripes = Array.from({ length: count }, (_, i) => {
    const share = 0.5 + ((2 * i - count + 1) * CROSSING_STRIPE) / width;
    return [between(a, d, share), between(b, c, share)];
  });
  stroke(pen, stripes, CROSSING_STRIPE, theme.marking);
}

/** Triangles that point `out` at the traffic that must give way. */
function paintTeeth(pen: Pen, [a, b]: Point[], out: Point, theme: Theme): void {
  const width = distance(a, b);
  for (const at of evenly(width, TOOTH.period)) {
    const [left, middle, right] = [-0.5, 0, 0.5].map((aside) => between(a, b, (at + aside * TOOTH.base) / width));
    fill(pen, [left, { x: middle.x + out.x * TOOTH.height, y: middle.y + out.y * TOOTH.height }, right], theme.marking);
  }
}

function markLanes(pen: Pen, stretch: Stretch, lanes: Lane[], theme: Theme): void {
  lanes.forEach((lane, i) => {
    if (lane.kind === 'median') paintMedian(pen, stretch, lane, theme);
    if (lane.kind === 'parking') paintBays(pen, stretch, lane, theme);
    if (lane.kind !== 'car') return;
    if (stretch.road.oneWay) paintArrows(pen, stretch, lane, theme);
    const next = lanes[i + 1];
    if (next.kind !== 'car') return;
    const edge = lane.offset + lane.width / 2;
    const isCentre = next.direction !== lane.direction;
    if (isCentre && stretch.arterial) paintCentreLine(pen, stretch, theme);
    else if (!isCentre || stretch.road.kind !== 'living_street')
      stroke(pen, dashes(stretch, edge), LINE_WIDTH, theme.marking);
  });
}

function paintCentreLine(pen: Pen, { road, line, from, to }: Stretch, theme: Theme): void {
  const offsets = road.lanes >= 4 ? [-LINE_WIDTH, LINE_WIDTH] : [0];
  const lines = offsets.map((offset) => line.slice(from, to, offset));
  stroke(pen, lines, LINE_WIDTH, theme.centreLine, 'round');
}

function paintMedian(pen: Pen, { road, line, from, to }: Stretch, { offset, width }: Lane, theme: Theme): void {
  // The round nose must fit behind the stop line. Where the median goes on, the next road covers it.
  const [startNose, endNose] = [from > 0, to < line.length].map((hasNose) => (hasNose ? width / 2 : 0));
  const [start, end] = [from + startNose, to - endNose];
  if (start >= end) return;
  stroke(pen, [line.slice(start, end, offset)], width, theme.kerb, 'round');
  const grass = line.slice(start + startNose - width / 2, end - endNose + width / 2, offset);
  const colour = road.layer > 0 ? shade(theme.pavement, 0.2) : shade(theme.ground, 0.08);
  stroke(pen, [grass], width - 3 * LINE_WIDTH, colour, 'round');
}

/** Bays are spaced along the whole road, as dashes are, and only whole ones are painted. */
function paintBays(pen: Pen, { line, from, to }: Stretch, { offset, width }: Lane, theme: Theme): void {
  const middles = evenly(line.length, BAY_LENGTH);
  const half = line.length / middles.length / 2;
  const bays = middles.filter((at) => (from === 0 || at - half >= from) && (to === line.length || at + half <= to));
  if (bays.length === 0) return;
  const ends = [bays[0] - half, ...bays.map((at) => at + half)];
  const [inner, outer] = [-width / 2, width / 2 - BAY_INSET].map((aside) => offset + Math.sign(offset) * aside);
  const along = (aside: number) => alongside(line, ends[0], ends[ends.length - 1], aside);
  stroke(pen, [along((inner + outer) / 2)], width - BAY_INSET, blend(theme.asphalt, theme.pavement, 0.09));
  const ticks = ends.map((at) => [line.point(at, inner), line.point(at, outer)]);
  stroke(pen, [along(inner), ...ticks], BAY_LINE, blend(theme.asphalt, theme.marking, 0.5));
}

function paintArrows(pen: Pen, { line, road, from, to }: Stretch, { offset }: Lane, theme: Theme): void {
  if (road.roundabout || road.ramp || line.length < SHORTEST_WITH_ARROW) return;
  const half = (side: number) => ARROW.map(([ahead, aside]) => ({ ahead, aside: side * aside }));
  for (const at of evenly(line.length, ARROW_PERIOD)) {
    if (at - DASH < from || at + DASH > to) continue;
    const { x: dx, y: dy } = line.direction(at);
    const { x, y } = line.point(at, offset);
    const outline = [...half(1), ...half(-1).reverse()].map(({ ahead, aside }) => ({
      x: x + dx * ahead - dy * aside,
      y: y + dy * ahead + dx * aside,
    }));
    fill(pen, outline, theme.marking);
  }
}

/** Dashes are spaced along the whole road, so a tile that cannot see its far junction puts them in the same places. */
function dashes({ line, from, to }: Stretch, offset: number): Point[][] {
  return evenly(line.length, DASH_PERIOD)
    .filter((at) => at - DASH / 2 >= from && at + DASH / 2 <= to)
    .map((at) => line.slice(at - DASH / 2, at + DASH / 2, offset));
}
