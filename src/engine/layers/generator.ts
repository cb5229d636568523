import { InputError } from '../core/basics/errors.js';
import { hashAt, hashText, randomAt } from '../core/basics/random.js';
import { CHUNK_SIZE } from '../core/basics/units.js';
import type { Chunk, Road } from '../core/chunk/chunk.js';
import type { Box } from '../core/geometry/box.js';
import type { Edit } from '../core/recipe/edits.js';
import type { ResolvedRecipe } from '../core/recipe/recipe.js';
import { Example, type Level } from '../core/style/example.js';
import { Layer } from '../runtime/cell-cache.js';
import { cellsReaching, earlierNeighbours, laterNeighbours, neighbours, type Cell } from '../runtime/hexagons.js';
import { assembleChunk, assembleRoads, type Sources } from './assemble.js';
import { BorderLots } from './buildings/built-lots.js';
import { TileFootprints } from './buildings/tile-footprints.js';
import { Districts } from './districts/districts.js';
import { FixedCopies } from './districts/fixed-copies.js';
import { Territory } from './districts/territory.js';
import { EditedStreets, type UnappliedEdit, type Unedited } from './edits/edited-streets.js';
import { Atlas } from './examples/atlas.js';
import { createHighways, type Highways } from './highways/create-highways.js';
import { createLand } from './land/create-land.js';
import type { Land } from './land/land.js';
import { withGround, withParks } from './land/paint.js';
import { asHighway } from './network/street.js';
import { NO_WORKS, Works } from './network/works.js';
import { cellReach } from './reach.js';
import { createSettlements } from './settlements/create-settlements.js';
import { withDensity } from './settlements/painted-density.js';
import type { Settlements } from './settlements/settlement.js';
import { sightOf, Site } from './streets/graph/site.js';
import { createGrowth } from './streets/growth/growth.js';
import { layStreets } from './streets/lay-streets.js';
import { planCell, type Planner } from './streets/plans/plan-cell.js';
import type { Plan } from './streets/plans/plan.js';
import { Field } from './streets/tensor/field.js';
import { createTensor } from './streets/tensor/tensor.js';
import { createTiles } from './streets/tiles/tiles.js';
import { Tiling } from './streets/tiles/tiling.js';
import { Witness } from './witness.js';
import { Zoning } from './zoning/zoning.js';

/** Raised whenever a recipe comes to generate anything else. */
export const GENERATOR_VERSION = 2;
/** Metres from the origin that chunks are made for. A little more than a focus may be placed at. */
const WORLD_EDGE = 1.001e9;
/** Cells remembered in each layer: rows 30 km long, at about 100 kB a cell. */
const CELLS_REMEMBERED = 240;

/** What a generator has made that another can use, if its recipe agrees on what that was made from. */
export interface Kept {
  /** The layers that no street bears on. */
  country?: { ground: Land; sites: Settlements; highways: Highways };
  /** By style. */
  readonly atlases: (Atlas | undefined)[];
}

export interface Generator {
  readonly kept: Kept;
  readonly land: Land;
  readonly settlements: Settlements;
  readonly highways: Highways;
  readonly tiling: Tiling;
  chunk(x: number, y: number): Chunk;
  /** The roads of a chunk, without the cost of its land and fabric. */
  roads(x: number, y: number): Road[];
  /** A digest of the settlements and highways that a chunk rests on. It grows no streets. */
  witness(x: number, y: number): string;
  unappliedEdits(indices?: readonly number[]): UnappliedEdit[];
  fieldAt(x: number, y: number): number | undefined;
  /** Replaces the recipe's edits. Every layer under them keeps what it remembers. */
  setEdits(edits: readonly Edit[]): void;
  /** How many cells each layer has computed so far. */
  cellsComputed(): { plans: number; arterials: number; locals: number };
}

/** Stacks the layers. Each reads the layers before it, and its own earlier neighbours. */
export function createGenerator(
  recipe: ResolvedRecipe,
  cellsRemembered = CELLS_REMEMBERED,
  natural: Land = createLand(recipe),
  kept: Kept = { atlases: [] },
): Generator {
  const seedFor = (purpose: string) => hashText(`${purpose} ${recipe.seed}`);
  const { ground, sites, highways } = (kept.country ??= createCountry(
    recipe,
    withGround(natural, recipe.paint, seedFor('paint')),
  ));
  const land = withParks(ground, recipe.paint, seedFor('paint'));
  const settlements = withDensity(sites, recipe, seedFor('paint'));
  const highwaysIn = (box: Box) => new Works(highways.streetsIn(box).map(asHighway));
  const atlas = (style: number) => (kept.atlases[style] ??= new Atlas(new Example(recipe.styles[style])));
  const districts = new Districts(recipe, seedFor('districts'), land, settlements, new FixedCopies(recipe, atlas));
  const planner: Planner = { recipe, seed: seedFor('plans'), districts, atlas };

  const plans: Layer<Plan> = new Layer(cellsRemembered, (cell) =>
    planCell(planner, new Territory(cell, seedFor('territories')), earlierNeighbours(cell).map(plans.get)),
  );
  const tiling = new Tiling(planner, seedFor('tiles'));
  const field = new Field(recipe.tensor, seedFor('tensor'), land, settlements);
  // Tensor lines run on from whatever leads onto their ground, so they come last.
  const methods = [
    createGrowth(planner),
    createTiles(tiling, districts),
    createTensor(recipe.tensor, seedFor('tensor'), field, settlements, districts),
  ];
  const growOn = (cell: Cell, level: Level, readEarlier: () => Works[]) => {
    if (!districts.mayBuildNear(cell)) return NO_WORKS;
    const [plan, earlier] = [plans.get(cell), readEarlier()];
    if (plan.isEmpty && earlier.every((works) => works.added.length === 0)) return NO_WORKS;
    const territory = level === 'local' ? plan.territory.backwards() : plan.territory;
    const site = new Site(territory, land, hashAt(seedFor(level), cell.i, cell.j), [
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
      ...laterNeighbours(cell).map(locals.get),
    ]),
  );

  const unedited: Unedited = {
    land,
    worksIn(box) {
      // A street that touches the box was laid, and can be removed, only by a cell whose reach holds all of it.
      const cells = cellsReaching(box);
      return [highwaysIn(box), ...cells.map(arterials.get), ...cells.map(locals.get)];
    },
    tensorHeadings: (x, y) => (districts.methodAt(x, y) === 'tensor' ? field.headingAt(x, y) : undefined),
    styleAt: (x, y) => districts.quartersAt([{ x, y }])[0].style,
  };
  let edited = new EditedStreets(recipe.edits, unedited);
  const witness = new Witness(sites, highways, districts, cellReach(recipe));

  const zoning = new Zoning(districts.characters, seedFor('fabric'), districts, settlements);
  const hasFootprints =
    (districts.uses('tiles') || recipe.maps.length > 0) && recipe.styles.some((style) => style.buildings);
  const sources: Sources = {
    land,
    settlements,
    isEndless: districts.isEndless,
    zoning,
    borderLots: new BorderLots(),
    footprints: hasFootprints ? new TileFootprints(recipe.styles, tiling, districts).within : undefined,
    streetsIn: (box) => edited.streetsIn(box).map(zoning.zone),
  };

  return {
    kept,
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
    witness: (x, y) => witness.of(x + 0, y + 0, edited.steps),
    unappliedEdits: (indices) => edited.unapplied(indices),
    fieldAt: (x, y) => field.headingAt(x, y),
    setEdits(edits) {
      edited = new EditedStreets(edits, unedited);
      sources.borderLots.forget();
    },
    cellsComputed: () => ({ plans: plans.computed, arterials: arterials.computed, locals: locals.computed }),
  };
}

function createCountry(recipe: ResolvedRecipe, ground: Land) {
  const sites = createSettlements(recipe, ground);
  return { ground, sites, highways: createHighways(recipe, ground, sites) };
}

export function checkCoordinates(x: number, y: number): void {
  const limit = Math.floor(WORLD_EDGE / CHUNK_SIZE);
  if ([x, y].every((value) => Number.isInteger(value) && Math.abs(value) <= limit)) return;
  throw new InputError(
    `Chunk coordinates must be whole numbers from -${limit} to ${limit}, not ${String(x)}, ${String(y)}. ` +
      'For a point in metres, use Math.floor(metres / world.chunkSize).',
  );
}
