import { cellsReaching, earlierNeighbours, neighbours, type Cell } from './cells/cell.js';
import { Layer } from './cells/layer.js';
import { Territory } from './cells/territory.js';
import { assembleChunk, assembleRoads, type Extent, type Sources } from './chunk/assemble.js';
import { CHUNK_SIZE, type Chunk, type Road } from './chunk/chunk.js';
import { Districts } from './districts/districts.js';
import { InputError } from './errors.js';
import { Zoning } from './fabric/zoning.js';
import { Atlas } from './growth/atlas.js';
import { createGrowth } from './growth/growth.js';
import { planCell, type Planner } from './growth/plan-cell.js';
import type { Plan } from './growth/plan.js';
import { createHighways, type Highways } from './highways/create-highways.js';
import { createLand } from './land/create-land.js';
import type { Land } from './land/land.js';
import { layStreets } from './methods/lay-streets.js';
import { hashAt, hashText, randomAt } from './random.js';
import type { ResolvedRecipe } from './recipe/recipe.js';
import { createSettlements } from './settlements/create-settlements.js';
import type { Settlements } from './settlements/settlement.js';
import { sightOf, Site } from './streets/site.js';
import { asHighway, forStanding, type Street, type Works } from './streets/street.js';
import { Example, type Level } from './style/example.js';
import { createTensor } from './tensor/tensor.js';
import { TileFootprints } from './tiles/footprints.js';
import { createTiles } from './tiles/tiles.js';
import { Tiling } from './tiles/tiling.js';

/** Raised whenever a recipe comes to generate anything else. */
export const GENERATOR_VERSION = 1;
/** Metres from the origin that chunks are made for. A little more than a focus may be placed at. */
const WORLD_EDGE = 1.001e9;
/** Cells remembered in each layer: rows 30 km long, at about 100 kB a cell. */
const CELLS_REMEMBERED = 200;

const NO_WORKS: Works = { added: [], removed: [] };

export interface Generator {
  readonly land: Land;
  readonly settlements: Settlements;
  readonly highways: Highways;
  readonly tiling: Tiling;
  chunk(x: number, y: number): Chunk;
  /** The roads of a chunk, without the cost of its land and fabric. */
  roads(x: number, y: number): Road[];
  /** How many cells each layer has computed so far. */
  cellsComputed(): { plans: number; arterials: number; locals: number };
}

/** Stacks the layers. Each reads the layers before it, and its own earlier neighbours. */
export function createGenerator(
  recipe: ResolvedRecipe,
  cellsRemembered = CELLS_REMEMBERED,
  land: Land = createLand(recipe),
): Generator {
  const settlements = createSettlements(recipe, land);
  const highways = createHighways(recipe, land, settlements);
  const highwaysIn = (box: Extent): Works => ({
    added: highways.streetsIn(...box).map(asHighway),
    removed: [],
  });
  const seedFor = (purpose: string) => hashText(`${purpose} ${recipe.seed}`);
  const districts = new Districts(recipe, seedFor('districts'), land, settlements);
  const atlases: Atlas[] = [];
  const atlas = (style: number) => (atlases[style] ??= new Atlas(new Example(recipe.styles[style])));
  const planner: Planner = { recipe, seed: seedFor('plans'), districts, atlas };

  const plans: Layer<Plan> = new Layer(cellsRemembered, (cell) =>
    planCell(planner, new Territory(cell, seedFor('territories')), earlierNeighbours(cell).map(plans.get)),
  );
  const tiling = new Tiling(planner, seedFor('tiles'));
  // Tensor lines run on from whatever leads onto their ground, so they come last.
  const methods = [
    createGrowth(planner),
    createTiles(tiling, districts),
    createTensor(recipe.tensor, seedFor('tensor'), land, settlements, districts),
  ];
  const growOn = (cell: Cell, level: Level, readEarlier: () => Works[]) => {
    if (!districts.mayBuildNear(cell)) return NO_WORKS;
    const [plan, earlier] = [plans.get(cell), readEarlier()];
    if (plan.isEmpty && earlier.every((works) => works.added.length === 0)) return NO_WORKS;
    const site = new Site(plan.territory, land, hashAt(seedFor(level), cell.i, cell.j), [
      highwaysIn(sightOf(cell)),
      ...earlier,
    ]);
    layStreets({ site, plan, level, random: randomAt(seedFor(level), cell.i, cell.j) }, methods, planner);
    return site.finish();
  };
  const arterials: Layer<Works> = new Layer(cellsRemembered, (cell) =>
    growOn(cell, 'arterial', () => earlierNeighbours(cell).map(arterials.get)),
  );
  const locals: Layer<Works> = new Layer(cellsRemembered, (cell) =>
    growOn(cell, 'local', () => [
      ...[cell, ...neighbours(cell)].map(arterials.get),
      ...earlierNeighbours(cell).map(locals.get),
    ]),
  );

  const zoning = new Zoning(districts.characters, seedFor('fabric'), districts, settlements);
  const hasFootprints = districts.uses('tiles') && recipe.styles.some((style) => style.buildings);
  const sources: Sources = {
    land,
    settlements,
    zoning,
    footprints: hasFootprints ? new TileFootprints(recipe.styles, tiling, districts).within : undefined,
    streetsIn(box) {
      // A street that touches the box was laid, and can be removed, only by a cell whose reach holds all of it.
      const cells = cellsReaching(...box);
      const streets: Street[] = [];
      const works = [highwaysIn(box), ...cells.map(arterials.get), ...cells.map(locals.get)];
      forStanding(works, box, (street) => streets.push(street));
      return streets.map(zoning.zone);
    },
  };

  return {
    land,
    settlements,
    highways,
    tiling,
    chunk(x, y) {
      checkCoordinates(x, y);
      return assembleChunk(x + 0, y + 0, sources, recipe.fabric);
    },
    roads(x, y) {
      checkCoordinates(x, y);
      return assembleRoads(x + 0, y + 0, sources);
    },
    cellsComputed: () => ({ plans: plans.computed, arterials: arterials.computed, locals: locals.computed }),
  };
}

function checkCoordinates(x: number, y: number): void {
  const limit = Math.floor(WORLD_EDGE / CHUNK_SIZE);
  if ([x, y].every((value) => Number.isInteger(value) && Math.abs(value) <= limit)) return;
  throw new InputError(
    `Chunk coordinates must be whole numbers from -${limit} to ${limit}, not ${String(x)}, ${String(y)}. ` +
      'For a point in metres, use Math.floor(metres / world.chunkSize).',
  );
}
