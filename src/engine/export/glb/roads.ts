import type { Road } from '../../chunk/chunk.js';
import { boundsOf, meet } from '../../geometry/box-grid.js';
import { addDeck, addParapet } from './bridges.js';
import { marginOf, meshOf } from './floor.js';
import type { Ground } from './ground.js';
import { colourOf } from './materials.js';
import type { Model } from './model.js';
import { SQUARE, type Network } from './network.js';
import { openRuns } from './open-kerbs.js';
import { planOf, UP } from './solid.js';
import { capEnds, rectangle, sweep } from './sweep.js';
import { GRASS } from './terrain.js';
import { addTunnelRoof, addTunnelWall } from './tunnels.js';
import { beside, type Section } from './way.js';

const [ASPHALT, PAVING, GRAVEL] = ['#585c63', '#cdbfa3', '#9d9a8c'].map(colourOf);
export const PAVEMENT = colourOf('#c9c5ba');
// In metres.
export const KERB_HEIGHT = 0.12;
/** That a wall goes on under the ground. */
const FOOTING = 0.3;
/** The bank beside a road with no pavements. Where the ground is level, nearly all of it is buried. */
const BANK = { run: 2.4, fall: 1.8 };
/** Beyond a chunk, that what is built along a kerb may reach into it. */
const KERB_REACH = 6;

/** The carriageways, and all that runs along their kerbs. */
export function addRoads(model: Model, network: Network, ground: Ground): void {
  for (const floor of network.floors) {
    const { road, face, bounds } = floor;
    if (!meet(bounds, SQUARE)) continue;
    const isPaved = road.kind === 'pedestrian';
    model.part(meshOf(road), isPaved ? 'pavement' : 'asphalt').flat(face, UP, isPaved ? PAVING : ASPHALT);
    if (road.layer > 0) addDeck(model, floor);
    if (road.layer < 0) addTunnelRoof(model, floor);
  }
  for (const kerb of network.kerbs) {
    if (
      !meet(
        boundsOf(
          kerb.sections.flatMap(({ x, y }) => [x, y]),
          KERB_REACH,
        ),
        SQUARE,
      )
    )
      continue;
    for (const run of openRuns(kerb, network)) addKerbside(model, kerb.road, run, ground);
  }
}

function addKerbside(model: Model, road: Road, run: Section[], ground: Ground): void {
  const margin = marginOf(road);
  const part = model.part(meshOf(road), 'pavement');
  if (road.layer === 0 && !road.pavements) {
    const [bank, foot] = [model.part('roads', 'ground'), margin + BANK.run];
    sweep(
      part,
      run,
      [
        [0, 0],
        [margin, 0],
      ],
      GRAVEL,
    );
    sweep(
      bank,
      run,
      [
        [margin, 0],
        [foot, -BANK.fall],
      ],
      GRASS,
    );
    return addRetainingWall(model, run, foot, -BANK.fall, ground);
  }
  const pavement = rectangle(0, margin, 0, KERB_HEIGHT);
  sweep(part, run, pavement.slice(0, 3), PAVEMENT);
  if (road.layer === 0) return addRetainingWall(model, run, margin, KERB_HEIGHT, ground);
  capEnds(part, run, pavement, PAVEMENT);
  (road.layer > 0 ? addParapet : addTunnelWall)(model, run, margin);
}

/** Down to the ground, from the line that is `aside` and `up` from a kerb. */
function addRetainingWall(model: Model, run: Section[], aside: number, up: number, ground: Ground): void {
  const part = model.part('roads', 'pavement');
  for (let i = 1; i < run.length; i++) {
    const [a, b] = [run[i - 1], run[i]].map((section) => beside(section, aside, up));
    const [top, lowest] = [Math.min(a[2], b[2]), ground.lowestIn(boundsOf(planOf([a, b])))];
    if (lowest > Math.max(a[2], b[2])) continue;
    const bottom = Math.min(top, lowest) - FOOTING;
    part.flat([a, b, b.with(2, bottom), a.with(2, bottom)], [run[i].dx, run[i].dy, 0], PAVEMENT);
  }
}
