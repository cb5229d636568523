import { hashAt, randomAt } from '../../core/basics/random.js';
import type { Level } from '../../core/style/example.js';
import { earlierNeighbours, HEXAGONS, laterNeighbours, neighbours, type Hexagon } from '../../runtime/hexagons.js';
import { cellLayer, fieldLayer, sameCell, seedFor, type OutputOf } from '../../runtime/layer.js';
import { highways } from '../highways/layer.js';
import { land } from '../land/layer.js';
import { NO_WORKS, type Works } from '../network/works.js';
import { towns } from '../settlements/layer.js';
import { SIGHT, Site } from './graph/site.js';
import { createGrowth } from './growth/growth.js';
import { layStreets } from './lay-streets.js';
import { OUTLOOK, planner, plans } from './plans/layer.js';
import { Plan } from './plans/plan.js';
import { field } from './tensor/layer.js';
import { createTensor } from './tensor/tensor.js';
import { tiling } from './tiles/layer.js';
import { createTiles } from './tiles/tiles.js';

/** Lays one level of one cell's streets, by each of the three methods in turn. */
const methods = fieldLayer({
  id: 'methods',
  version: 1,
  params: ({ seed }) => ({ seed }),
  needs: {
    land: { layer: land },
    towns: { layer: towns },
    planner: { layer: planner },
    tiling: { layer: tiling },
    field: { layer: field },
  },
  open({ seed }, { land, towns, planner, tiling, field }) {
    const { districts } = planner;
    // Tensor lines run on from whatever leads onto their ground, so they come last.
    const inTurn = [
      createGrowth(planner),
      createTiles(tiling, districts),
      createTensor(seedFor('tensor', seed), field, towns, districts),
    ];
    return {
      districts,
      lay(level: Level, plan: Plan, earlier: readonly Works[], readHighways: () => Works): Works {
        if (plan.isEmpty && earlier.every((works) => works.added.length === 0)) return NO_WORKS;
        const territory = level === 'local' ? plan.territory.backwards() : plan.territory;
        const { i, j } = territory.cell;
        const site = new Site(territory, land, hashAt(seedFor(level, seed), i, j), [readHighways(), ...earlier]);
        layStreets({ site, plan, level, random: randomAt(seedFor(level, seed), i, j) }, inTurn, planner);
        return site.finish();
      },
    };
  },
});

const needs = {
  methods: { layer: methods, padding: OUTLOOK },
  plans: { layer: plans, cells: sameCell<Hexagon> },
  highways: { layer: highways, padding: SIGHT },
};

const inOpenCountry = (cell: Hexagon, outputs: { methods: OutputOf<typeof methods> }) =>
  outputs.methods.districts.mayBuildNear(cell) ? undefined : NO_WORKS;

export const arterials = cellLayer({
  id: 'arterials',
  version: 1,
  grid: HEXAGONS,
  needs,
  neighbours: earlierNeighbours,
  shortcut: inOpenCountry,
  open:
    (_, { methods }) =>
    (_, read, earlier: () => Works[]) =>
      methods.lay('arterial', read('plans')[0], earlier(), () => read('highways')),
});

export const locals = cellLayer({
  id: 'locals',
  version: 1,
  grid: HEXAGONS,
  needs: { ...needs, arterials: { layer: arterials, cells: (cell: Hexagon) => [cell, ...neighbours(cell)] } },
  neighbours: laterNeighbours,
  shortcut: inOpenCountry,
  open:
    (_, { methods }) =>
    (_, read, later: () => Works[]) =>
      methods.lay('local', read('plans')[0], [...read('arterials'), ...later()], () => read('highways')),
});
