import { DIVIDED, roadWidth } from '../../../engine/road.js';
import { shade } from './colour.js';
import { keepClear, type Arm, type Junction } from './junctions.js';
import { evenly, type Point } from './line.js';
import { fill, stroke, type Pen } from './pen.js';
import type { Street } from './streets.js';
import type { Theme } from './theme.js';

const LANE = roadWidth(1, 0) - roadWidth(0, 0);
const MEDIAN = roadWidth(0, DIVIDED) - roadWidth(0, 0);

// All in metres. Lines are a little bolder than on a real street, so that they read from above.
const LINE_WIDTH = 0.24;
const DASH = 2.6;
const DASH_PERIOD = 6.5;
const CROSSING_DEPTH = 3;
const CROSSING_STRIPE = 0.55;
const STOP_LINE_WIDTH = 0.45;
/** Between a crossing, its stop line and the lane markings. */
const SPACE = 1.2;
/** An arm needs this much beyond its mouth to have a crossing, or it would run into the next junction's. */
const CROSSING_ROOM = 16;
/** Shorter stretches between two junctions are left bare. */
const SHORTEST_MARKED = 4;
const ARROW_PERIOD = 55;
const SHORTEST_WITH_ARROW = 14;
/** Half of an arrow, as metres ahead and metres to the side. */
const ARROW = [
  [-1.9, 0.13],
  [0.5, 0.13],
  [0.5, 0.55],
  [2.1, 0],
];

/** Paints crossings, stop lines, lane lines, medians and arrows. `side` is 1 to drive on the right, -1 on the left. */
export function paintMarkings(
  pen: Pen,
  streets: Street[],
  junctions: Junction[],
  isTown: (junction: Junction) => boolean,
  theme: Theme,
  side: number,
): void {
  for (const junction of junctions) markJunction(pen, junction, isTown(junction), theme, side);
  for (const street of streets) {
    const [from, to] = [street.clear[0], street.line.length - street.clear[1]];
    const shortest = street.clear[0] > 0 && street.clear[1] > 0 ? SHORTEST_MARKED : 0;
    if (street.road.kind === 'pedestrian' || to - from <= shortest) continue;
    if (street.road.oneWay) markOneWay(pen, street, from, to, theme);
    else markTwoWay(pen, street, from, to, theme);
  }
}

function markJunction(pen: Pen, { arms, tapers }: Junction, inTown: boolean, theme: Theme, side: number): void {
  const driven = arms.filter(({ street }) => street.road.kind !== 'pedestrian');
  if (arms.length === 1) keepClear(arms[0], arms[0].street.half);
  if (arms.length === 2) {
    // A median that ends needs room for its nose. One that goes on must not be pinched.
    for (const { wide, narrow } of tapers) if (!narrow.street.road.divided) keepClear(wide, SPACE);
    for (const arm of arms) if (arm.mouth > arm.street.half) keepClear(arm, arm.mouth);
  }
  if (driven.length < 3) return;

  const ring = driven.some(({ street }) => street.road.roundabout);
  const isMerge = driven.filter(({ street }) => !street.road.ramp).length === 2;
  const arterials = driven.filter(({ street }) => street.arterial).length;
  for (const arm of driven) {
    const { arterial, road } = arm.street;
    // A motorway's lanes and median run on past its ramps.
    if (road.roundabout || (arm.street.fast && !road.ramp && isMerge)) continue;
    // An arterial that only passes a side street keeps its priority; quiet streets have crossings only at crossroads.
    const stops = ring || (arterial ? arterials > 2 : arterials > 0 || driven.length > 3);
    const fast = road.kind === 'motorway' || road.kind === 'trunk';
    let at = arm.mouth;
    if (stops && inTown && !fast && road.layer === 0 && arm.line.length >= arm.mouth + CROSSING_ROOM) {
      paintCrossing(pen, arm, at, theme);
      at += CROSSING_DEPTH + SPACE;
      if (arterials > 0) paintStopLine(pen, arm, at, theme, side);
    }
    keepClear(arm, at);
  }
}

function paintCrossing(pen: Pen, { line, street }: Arm, at: number, theme: Theme): void {
  const count = Math.floor((street.half - CROSSING_STRIPE / 2) / CROSSING_STRIPE);
  const [near, far] = [line.point(at), line.point(at + CROSSING_DEPTH)];
  const across = line.direction(at + CROSSING_DEPTH / 2);
  const stripes = Array.from({ length: count }, (_, i) => {
    const offset = (2 * i - count + 1) * CROSSING_STRIPE;
    return [near, far].map(({ x, y }) => ({ x: x - across.y * offset, y: y + across.x * offset }));
  });
  stroke(pen, stripes, CROSSING_STRIPE, theme.marking);
}

function paintStopLine(pen: Pen, { line, street, end }: Arm, at: number, theme: Theme, side: number): void {
  const { oneWay, divided, lanes } = street.road;
  if (oneWay && end === 0) return;
  // The arm points away from the junction, so the traffic that arrives is on its other side.
  const kerb = -side * (street.half - CROSSING_STRIPE);
  const inner = oneWay || lanes === 1 ? -kerb : divided ? (-side * MEDIAN) / 2 : 0;
  stroke(pen, [[line.point(at, inner), line.point(at, kerb)]], STOP_LINE_WIDTH, theme.marking);
}

function markTwoWay(pen: Pen, street: Street, from: number, to: number, theme: Theme): void {
  const { line, road, arterial } = street;
  const median = road.divided ? MEDIAN / 2 : 0;
  // With an odd number of lanes, both sides share the spare width.
  const lanes = Math.floor(road.lanes / 2);
  const laneWidth = (road.lanes * LANE) / 2 / lanes;
  for (let lane = 1; lane < lanes; lane++)
    for (const side of [-1, 1])
      stroke(pen, dashes(street, from, to, side * (median + lane * laneWidth)), LINE_WIDTH, theme.marking);

  if (road.divided) paintMedian(pen, street, from, to, theme);
  else if (arterial && lanes > 0) {
    const offsets = lanes > 1 ? [-LINE_WIDTH, LINE_WIDTH] : [0];
    const lines = offsets.map((offset) => line.slice(from, to, offset));
    stroke(pen, lines, LINE_WIDTH, theme.centreLine, 'round');
  } else if (lanes > 0 && road.kind !== 'living_street')
    stroke(pen, dashes(street, from, to, 0), LINE_WIDTH, theme.marking);
}

function paintMedian(pen: Pen, { road, line, clear }: Street, from: number, to: number, theme: Theme): void {
  // The round nose must fit behind the stop line. Where the median goes on, the next road covers it.
  const [start, end] = [from + (clear[0] > 0 ? MEDIAN / 2 : 0), to - (clear[1] > 0 ? MEDIAN / 2 : 0)];
  if (start >= end) return;
  const island = [line.slice(start, end)];
  stroke(pen, island, MEDIAN, theme.kerb, 'round');
  const grass = [line.slice(start - (clear[0] > 0 ? 0 : MEDIAN / 2), end + (clear[1] > 0 ? 0 : MEDIAN / 2))];
  stroke(
    pen,
    grass,
    MEDIAN - 3 * LINE_WIDTH,
    road.layer > 0 ? shade(theme.pavement, 0.2) : shade(theme.ground, 0.08),
    'round',
  );
}

function markOneWay(pen: Pen, street: Street, from: number, to: number, theme: Theme): void {
  const { line, road } = street;
  const edge = (-road.lanes * LANE) / 2;
  for (let lane = 1; lane < road.lanes; lane++)
    stroke(pen, dashes(street, from, to, edge + lane * LANE), LINE_WIDTH, theme.marking);
  if (road.roundabout || road.ramp || line.length < SHORTEST_WITH_ARROW) return;

  for (const at of evenly(line.length, ARROW_PERIOD)) {
    if (at - DASH < from || at + DASH > to) continue;
    const half = (side: number) => ARROW.map(([ahead, aside]) => ({ ahead, aside: side * aside }));
    const { x: dx, y: dy } = line.direction(at);
    for (let lane = 0.5; lane < road.lanes; lane++) {
      const { x, y } = line.point(at, edge + lane * LANE);
      const outline = [...half(1), ...half(-1).reverse()].map(({ ahead, aside }) => ({
        x: x + dx * ahead - dy * aside,
        y: y + dy * ahead + dx * aside,
      }));
      fill(pen, outline, theme.marking);
    }
  }
}

/** Dashes are spaced along the whole road, so a tile that cannot see its far junction puts them in the same places. */
function dashes({ line }: Street, from: number, to: number, offset: number): Point[][] {
  return evenly(line.length, DASH_PERIOD)
    .filter((at) => at - DASH / 2 >= from && at + DASH / 2 <= to)
    .map((at) => line.slice(at - DASH / 2, at + DASH / 2, offset));
}
