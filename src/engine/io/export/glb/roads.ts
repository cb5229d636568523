import type { Road } from '../../../core/chunk/chunk.js';
import { boxOf, meet } from '../../../core/geometry/box.js';
import { addDeck, addParapet } from './bridges.js';
import { marginOf, meshOf } from './floor.js';
import { colourOf, PAVEMENT } from './materials.js';
import { SQUARE } from './network.js';
import { openRuns } from './open-kerbs.js';
import { planOf, UP } from './solid.js';
import type { Stage } from './stage.js';
import { capEnds, rectangle, sweep, type Profile } from './sweep.js';
import { addTunnelRoof, addTunnelWall } from './tunnels.js';
import { beside, type Section } from './way.js';

const [ASPHALT, PAVING, GRAVEL] = ['#585c63', '#cdbfa3', '#9d9a8c'].map(colourOf);
// In metres.
export const KERB_HEIGHT = 0.12;
/** That a wall goes on under the ground. */
const FOOTING = 0.3;
/** The bank beside a road with no pavements. Where the ground is level, nearly all of it is buried. */
const BANK = { run: 2.4, fall: 1.8 };
/** Beyond a chunk, that what is built along a kerb may reach into it. */
const KERB_REACH = 6;

/** The carriageways, and all that runs along their kerbs. */
export function addRoads(stage: Stage): void {
  const { model, network } = stage;
  for (const floor of network.floors) {
    const { road, face, bounds } = floor;
    if (!meet(bounds, SQUARE)) continue;
    const isPaved = road.kind === 'pedestrian';
    model.part(meshOf(road), isPaved ? 'pavement' : 'asphalt').flat(face, UP, isPaved ? PAVING : ASPHALT);
    if (road.layer > 0) addDeck(model, floor);
    if (road.layer < 0) addTunnelRoof(model, floor);
  }
  for (const kerb of network.kerbs) {
    const line = kerb.sections.flatMap(({ x, y }) => [x, y]);
    if (!meet(boxOf(line, KERB_REACH), SQUARE)) continue;
    for (const run of openRuns(kerb, network)) addKerbside(stage, kerb.road, run);
  }
}

function addKerbside(stage: Stage, road: Road, run: Section[]): void {
  const margin = marginOf(road);
  const part = stage.model.part(meshOf(road), 'pavement');
  if (road.layer === 0 && !road.pavements) {
    const shoulder: Profile = [[0, 0], [margin, 0]]; // prettier-ignore
    sweep(part, run, shoulder, GRAVEL);
    addBank(stage, run, margin);
    return addRetainingWall(stage, run, margin + BANK.run, -BANK.fall);
  }
  const pavement = rectangle(0, margin, 0, KERB_HEIGHT);
  sweep(part, run, pavement.slice(0, 3), PAVEMENT);
  if (road.layer === 0) return addRetainingWall(stage, run, margin, KERB_HEIGHT);
  capEnds(part, run, pavement, PAVEMENT);
  (road.layer > 0 ? addParapet : addTunnelWall)(stage.model, run, margin);
}

function addBank({ model, ground, hollows }: Stage, run: Section[], margin: number): void {
  const foot = (section: Section) => beside(section, margin + BANK.run, -BANK.fall);
  for (let i = 1; i < run.length; i++) {
    const face = [beside(run[i - 1], margin), beside(run[i], margin), foot(run[i]), foot(run[i - 1])];
    for (const part of hollows.carve(face))
      model.part('roads', 'ground').flat(part, UP, ground.colourAt(face[2][0], face[2][1]));
  }
}

/** Down to the ground, from the line that is `aside` and `up` from a kerb. */
function addRetainingWall({ model, ground, hollows }: Stage, run: Section[], aside: number, up: number): void {
  for (let i = 1; i < run.length; i++) {
    const [a, b] = [run[i - 1], run[i]].map((section) => beside(section, aside, up));
    const lowest = ground.lowestIn(boxOf(planOf([a, b])));
    if (lowest > Math.max(a[2], b[2])) continue;
    const bottom = Math.min(a[2], b[2], lowest) - FOOTING;
    for (const part of hollows.carve([a, b, b.with(2, bottom), a.with(2, bottom)]))
      model.part('roads', 'pavement').flat(part, [run[i].dx, run[i].dy, 0], PAVEMENT);
  }
}
