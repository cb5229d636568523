import { evenly } from '../../../core/geometry/line.js';
import { Clearances } from '../../../query/roadway/clearances.js';
import { controlsOf, CROSSING_DEPTH, type Control } from '../../../query/roadway/controls.js';
import { crossSection, type DrivingSide } from '../../../query/roadway/cross-section.js';
import { isDriven } from '../../../query/roadway/roadway.js';
import { meshOf } from './floor.js';
import { wayOf } from './junction-kerbs.js';
import { colourOf, PAVEMENT, type Colour } from './materials.js';
import type { Model } from './model.js';
import { KERB_HEIGHT } from './roads.js';
import type { Stage } from './stage.js';
import { capEnds, rectangle, sweep, type Profile } from './sweep.js';
import type { Way } from './way.js';

const [WHITE, YELLOW] = ['#ecebe4', '#e8c05a'].map(colourOf);
// All in metres.
/** Of paint over the asphalt. */
const THICKNESS = 0.05;
const LINE_WIDTH = 0.2;
const DASH = { length: 3, period: 9 };
const STRIPE = 0.55;
/** Of a median, that is left as asphalt on each side. */
const MEDIAN_INSET = 0.4;
/** Of a motorway's median, which a car should not be able to mount. */
const BARRIER_HEIGHT = 0.6;
/** Shorter stretches between two junctions are left bare. */
const SHORTEST_MARKED = 4;

/** Lane lines, medians and pedestrian crossings. */
export function addMarkings({ model, network: { ways, junctions } }: Stage, side: DrivingSide): void {
  const clearances = new Clearances();
  for (const junction of junctions) {
    const controls = controlsOf(junction);
    clearances.add(junction, controls);
    for (const control of controls) addCrossing(model, control);
  }
  for (const way of ways.filter(isDriven)) {
    const [start, end] = clearances.of(way);
    if (way.line.length - start - end > (start > 0 && end > 0 ? SHORTEST_MARKED : 0))
      markLanes(model, way, start, way.line.length - end, side);
  }
}

function paint(model: Model, way: Way, from: number, to: number, offset: number, width: number, colour: Colour): void {
  const line: Profile = [[offset - width / 2, THICKNESS], [offset + width / 2, THICKNESS]]; // prettier-ignore
  sweep(model.part(meshOf(way.road), 'marking'), way.sections(from, to), line, colour);
}

function addCrossing(model: Model, { arm, crossingAt }: Control): void {
  if (crossingAt === undefined) return;
  const way = wayOf(arm);
  const from = arm.end === 0 ? crossingAt : way.line.length - crossingAt - CROSSING_DEPTH;
  for (const aside of evenly(2 * way.half, 2 * STRIPE))
    paint(model, way, from, from + CROSSING_DEPTH, aside - way.half, STRIPE, WHITE);
}

function markLanes(model: Model, way: Way, from: number, to: number, side: DrivingSide): void {
  const { road, line, arterial, fast } = way;
  const dashes = evenly(line.length, DASH.period)
    .map((at) => at - DASH.length / 2)
    .filter((at) => at >= from && at + DASH.length <= to);
  crossSection(road, side).forEach(({ kind, offset, width, direction }, i, lanes) => {
    const [edge, next] = [offset + width / 2, lanes[i + 1]];
    if (kind === 'median') {
      const island = rectangle(
        edge - width + MEDIAN_INSET,
        edge - MEDIAN_INSET,
        0,
        fast ? BARRIER_HEIGHT : KERB_HEIGHT,
      );
      for (const add of [sweep, capEnds])
        add(model.part(meshOf(road), 'pavement'), way.sections(from, to), island, PAVEMENT);
    }
    if (kind !== 'car' || next.kind !== 'car') return;
    const isCentre = next.direction !== direction;
    if (isCentre && arterial) paint(model, way, from, to, edge, LINE_WIDTH, YELLOW);
    else if (!isCentre || road.kind !== 'living_street')
      for (const at of dashes) paint(model, way, at, at + DASH.length, edge, LINE_WIDTH, WHITE);
  });
}
