import { cellsReaching, earlierNeighbours, laterNeighbours, neighbours, type Cell } from './cells/cell.js';
import { Layer } from './cells/layer.js';
import { Territory } from './cells/territory.js';
import { assembleChunk, assembleRoads, type Extent, type Sources } from './chunk/assemble.js';
import { CHUNK_SIZE, type Chunk, type Road } from './chunk/chunk.js';
import { FixedCopies } from './design/fixed-copies.js';
import { withDensity } from './design/painted-density.js';
import { withGround, withParks } from './design/painted-land.js';
import { cellReach } from './design/reach.js';
import { Witness } from './design/witness.js';
import { Districts } from './districts/districts.js';
import { EditedStreets, type UnappliedEdit, type Unedited } from './editing/edited-streets.js';
import type { Edit } from './editing/recipe-fields.js';
import { InputError } from './errors.js';
import { BorderLots } from './fabric/built-lots.js';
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
import { asHighway } from './streets/street.js';
import { NO_WORKS, Works } from './streets/works.js';
import { Example, type Level } from './style/example.js';
import { Field } from './tensor/field.js';
import { createTensor } from './tensor/tensor.js';
import { TileFootprints } from './tiles/footprints.js';
import { createTiles } from './tiles/tiles.js';
import { Tiling } from './tiles/tiling.js';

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
  const highwaysIn = (box: Extent) => new Works(highways.streetsIn(...box).map(asHighway));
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
      const cells = cellsReaching(...box);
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
