import { hashAt, randomAt } from '../../core/basics/random.js';
import { gapToBox, padded, type Box } from '../../core/geometry/box.js';
import {
  blackNeighbours,
  CORNER_REACH,
  CORNERS,
  FACES,
  facesRound,
  isBlack,
  type Square,
} from '../../runtime/checkerboard.js';
import { cellLayer, fieldLayer, sameCell, seedFor } from '../../runtime/layer.js';
import type { Avenue } from '../avenues/avenue.js';
import { avenues } from '../avenues/layer.js';
import { Crossroads } from '../avenues/territory.js';
import { LAND_REACH } from '../districts/layer.js';
import { highways } from '../highways/layer.js';
import { streetLand } from '../land/layer.js';
import { NO_WORKS, type Works } from '../network/works.js';
import { towns } from '../settlements/layer.js';
import { SIGHT, Site } from './graph/site.js';
import { createGrowth } from './growth/growth.js';
import { layStreets } from './lay-streets.js';
import { OUTLOOK, planner } from './plans/layer.js';
import { planCell } from './plans/plan-cell.js';
import { planCorner } from './plans/plan-corner.js';
import type { Plan } from './plans/plan.js';
import { field } from './tensor/layer.js';
import { createTensor } from './tensor/tensor.js';
import { tileExits } from './tiles/exits.js';
import { tiling } from './tiles/layer.js';
import { createTiles } from './tiles/tiles.js';
import { townIn } from './town-reach.js';

/** Which copy of an example, or which method, makes the streets on each plot of a face. */
export const plans = cellLayer({
  id: 'plans',
  version: 1,
  grid: FACES,
  needs: { planner: { layer: planner, padding: OUTLOOK }, avenues: { layer: avenues }, tiling: { layer: tiling } },
  neighbours: blackNeighbours,
  open: (_, needs) => (cell, _, blackPlan: (side: number) => Plan) =>
    planCell(
      needs.planner,
      (plan, side) => tileExits(needs.tiling, plan, side),
      needs.avenues.faceOf(cell),
      needs.avenues.usual?.faceOf(cell),
      blackPlan,
    ),
});

/** Lays one cell's main roads and then its local streets, by each of the three methods in turn. */
const methods = fieldLayer({
  id: 'methods',
  version: 1,
  params: ({ seed }) => ({ seed }),
  needs: {
    land: { layer: streetLand, padding: LAND_REACH },
    towns: { layer: towns, padding: LAND_REACH },
    highways: { layer: highways },
    planner: { layer: planner, padding: LAND_REACH },
    tiling: { layer: tiling, padding: LAND_REACH },
    field: { layer: field, padding: LAND_REACH },
  },
  open({ seed }, { land, towns, highways, planner, tiling, field }) {
    const { districts } = planner;
    // Tensor lines run on from whatever leads onto their ground, so they come last.
    const inTurn = [
      createGrowth(planner),
      createTiles(tiling, districts),
      createTensor(seedFor('tensor', seed), field, towns, districts),
    ];
    return {
      districts,
      lay(purpose: string, plan: Plan, earlier: readonly Works[]): Works {
        const { territory } = plan;
        const label = hashAt(seedFor(purpose, seed), territory.cell.i, territory.cell.j);
        const reach = districts.isEndless ? territory : townIn(plan, earlier);
        if (!reach) return NO_WORKS;
        const site = new Site(reach, land, label, [highways.within(padded(reach.box, SIGHT)), ...earlier]);
        for (const level of ['arterial', 'local'] as const)
          layStreets({ site, plan, level, random: randomAt(label, level.length, 0) }, inTurn, planner);
        return site.finish();
      },
    };
  },
});

/** What a face holds: its own works, and the avenues round it, which it shares with the faces beside it. */
interface Built {
  readonly works: Works;
  readonly avenues: readonly Avenue[];
}

const NOTHING: Built = { works: NO_WORKS, avenues: [] };

export function worksOf(faces: readonly Built[]): Works[] {
  const avenues = new Map(faces.flatMap(({ avenues }) => avenues.map(({ label, works }) => [label, works] as const)));
  return [...avenues.values(), ...faces.map(({ works }) => works)];
}

/** The streets of a face. It reads the black faces beside it only where no avenue parts them. */
export const streets = cellLayer({
  id: 'streets',
  version: 1,
  grid: FACES,
  needs: { methods: { layer: methods, padding: SIGHT }, plans: { layer: plans, cells: sameCell<Square> } },
  neighbours: blackNeighbours,
  shortcut: (cell, { methods }) => (methods.districts.mayBuildIn(FACES.boxOf(cell)) ? undefined : NOTHING),
  open:
    (_, { methods }) =>
    (cell, read, black: (side: number) => Built): Built => {
      const [plan] = read('plans');
      const { borders } = plan.territory;
      const avenues = borders.flatMap((_, side) => plan.avenueOn(side) ?? []);
      const before = borders.flatMap(({ isOpen }, side) => (isOpen && !isBlack(cell) ? black(side) : []));
      if (plan.isEmpty && !before.length) return { works: NO_WORKS, avenues };
      return { works: methods.lay('streets', plan, worksOf([...before, { works: NO_WORKS, avenues }])), avenues };
    },
});

/** Joins up and cleans what four faces have left round a corner where no avenues cross. */
export const corners = cellLayer({
  id: 'corners',
  version: 1,
  grid: CORNERS,
  needs: {
    methods: { layer: methods, padding: SIGHT },
    avenues: { layer: avenues },
    streets: { layer: streets, cells: facesRound },
  },
  shortcut: (cell, { avenues }) => (avenues.cornerAt(cell.i, cell.j).isOpen ? undefined : NO_WORKS),
  open:
    (_, { methods, avenues }) =>
    (cell, read) => {
      const plan = planCorner(methods.districts, new Crossroads(cell, avenues.cornerAt(cell.i, cell.j)));
      return methods.lay('corners', plan, worksOf(read('streets')));
    },
});

/** All that was laid or removed in a box. */
export const network = fieldLayer({
  id: 'network',
  version: 1,
  needs: {
    highways: { layer: highways },
    avenues: { layer: avenues },
    streets: { layer: streets },
    corners: { layer: corners },
  },
  open: (_, { highways, avenues, streets, corners }) => ({
    worksIn: (box: Box): Works[] => [
      highways.within(box),
      ...worksOf(streets.within(box, (face) => avenues.touches(face, box))),
      ...corners.within(box, (cell) => {
        const { x, y } = avenues.cornerAt(cell.i, cell.j);
        return gapToBox(x, y, box) <= CORNER_REACH;
      }),
    ],
  }),
});
