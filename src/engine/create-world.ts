import * as v from 'valibot';
import { ChunkMaker } from './chunk-maker.js';
import { check, whole } from './core/basics/checks.js';
import { CHUNK_SIZE } from './core/basics/units.js';
import type { Chunk, Road } from './core/chunk/chunk.js';
import type { Box } from './core/geometry/box.js';
import type { Point } from './core/geometry/segment.js';
import type { HostLand } from './core/recipe/land.js';
import type { RecipeInput, ResolvedRecipe } from './core/recipe/recipe.js';
import { checkLayers, type GameLayer } from './layers/custom/definition.js';
import type { UnappliedEdit } from './layers/edits/edited-streets.js';
import type { Settlement } from './layers/settlements/settlement.js';
import { loadRecipe } from './load-recipe.js';
import { checkOverview, makeOverview, type Overview, type OverviewOptions } from './query/overview.js';
import { checkPoint, findSpawn, type SpawnPoint } from './query/spawn.js';

export interface WorldOptions {
  /** The game's own height and water, in place of the seeded land. */
  land?: HostLand;
  /** The game's own layers, from `defineLayer`. Their data arrives on each chunk. */
  layers?: readonly GameLayer[];
}

export interface World {
  /** The recipe with every default filled in and every style loaded. */
  readonly recipe: ResolvedRecipe;
  /** The game's own land, if it gave one. */
  readonly land?: HostLand;
  /** The game's own layers, with any that they need, if it gave some. */
  readonly layers?: readonly GameLayer[];
  /** Names the generator, the recipe and the game's own land and layers: worlds with one key have the same chunks. */
  readonly key: string;
  /** Names all that one chunk can rest on. A mark out of its reach changes it only if that could move a highway. */
  chunkKey(x: number, y: number): string;
  /** The side of a chunk, in metres. */
  readonly chunkSize: number;
  /** Generates the chunk whose north-west corner lies at `x * chunkSize`, `y * chunkSize`. */
  chunk(x: number, y: number): Chunk;
  /** What `chunkRoads` gives for that chunk, without the cost of its land, buildings and props. */
  roads(x: number, y: number): Road[];
  /** The settlement whose centre is nearest to a point in world metres. Generated ones are sought for 128 km. */
  nearestSettlement(x: number, y: number): Settlement | undefined;
  /**
   * A place on the nearest road within 1 km of a point, or else in the nearest settlement; by default in the settlement
   * nearest 0, 0. It generates a few chunks: `ChunkManager.spawnPoint` does the same in a worker.
   */
  spawnPoint(near?: Point): SpawnPoint | undefined;
  /**
   * The land, settlements and highways of a box, without generating streets. `resolution` is the metres between the
   * land's points. `ChunkManager.overview` does the same in a worker.
   */
  overview(box: Box, resolution: number, options?: OverviewOptions): Overview;
  /**
   * The recipe's `edits` that do not apply, with the reason: of all, or of those at some indices. It generates the streets
   * round each. `ChunkManager.unappliedEdits` does the same in a worker.
   */
  unappliedEdits(indices?: readonly number[]): UnappliedEdit[];
  /** The heading of the tensor field at a point, in radians and up to quarter turns; undefined at a degenerate point. */
  fieldAt(x: number, y: number): number | undefined;
}

const optionsSchema = v.strictObject({ land: v.optional(v.unknown()), layers: v.optional(v.unknown()) }, (issue) =>
  issue.expected === 'Object' ? 'must be an object' : 'is not an option; there are land and layers',
);

const makers = new WeakMap<World, ChunkMaker>();

/** What makes the chunks of a world that `createWorld` made. */
export const makerOf = (world: World): ChunkMaker | undefined => makers.get(world);

/** Rejects with an InputError that names the field if the recipe is wrong. */
export async function createWorld(input: RecipeInput, options: WorldOptions = {}): Promise<World> {
  check(optionsSchema, options, 'Bad options for createWorld');
  const { land } = options;
  const layers = checkLayers(options.layers ?? [], 'Bad options for createWorld');
  const recipe = await loadRecipe(input);
  const maker = new ChunkMaker(recipe, { land, layers });
  const { generator } = maker;
  const world: World = {
    recipe,
    land,
    ...(layers.length > 0 && { layers }),
    key: maker.key,
    chunkKey: (x, y) => maker.chunkKey(x, y),
    chunkSize: CHUNK_SIZE,
    chunk: (x, y) => maker.chunk(x, y),
    roads: generator.roads,
    nearestSettlement(x, y) {
      checkPoint({ x, y });
      const settlement = generator.settlements.nearest(x, y);
      return settlement && { ...settlement };
    },
    spawnPoint: (near) => findSpawn(generator, recipe.drivingSide, near === undefined ? near : checkPoint(near)),
    overview: (...request) => makeOverview(generator, checkOverview(...request)),
    unappliedEdits: (indices) =>
      generator.unappliedEdits(
        check(
          v.optional(v.array(whole(0, recipe.edits.length - 1), 'must be a list')),
          indices,
          'Bad indices of edits',
        ),
      ),
    fieldAt(x, y) {
      checkPoint({ x, y });
      return generator.fieldAt(x, y);
    },
  };
  makers.set(world, maker);
  return world;
}
