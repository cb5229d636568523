// How far from a chunk the things lie that it rests on.
import { CHUNK_SIZE } from '../core/basics/units.js';
import { boxOf, meet, padded, type Box } from '../core/geometry/box.js';
import type { ResolvedRecipe } from '../core/recipe/recipe.js';
import { CELL_SPACING, REACH } from '../runtime/hexagons.js';
import { WIDEST_FABRIC_REACH } from './build-chunk.js';
import type { Step } from './edits/steps.js';
import { SIGHT } from './streets/graph/site.js';
import { SCATTER_REACH } from './streets/tensor/scatter.js';

/**
 * Metres from a street to the farthest cell that it rests on: to its own, and then four more, of local streets and
 * then of arterials.
 */
export const CELL_CHAIN = REACH + 4 * CELL_SPACING;
/** Metres beyond its sight at which a cell reads the lie of the land, and tiles over which one waits on another. */
const LAND_REACH = 700;
const TILE_CHAIN = 6;

/** Metres from a cell's middle within which it reads land, settlements and marks. */
export function cellReach({ method, areas, tiles }: ResolvedRecipe): number {
  const methods = [method, areas.map((area) => area.method), tiles.pins.length > 0 && 'tiles'].flat();
  return (
    REACH +
    SIGHT +
    LAND_REACH +
    Math.max(methods.includes('tiles') ? TILE_CHAIN * tiles.size : 0, methods.includes('tensor') ? SCATTER_REACH : 0)
  );
}

/** The steps of edits that bear on a chunk, the last first, and the boxes in which it and they read streets. */
export function readByChunk<S extends Pick<Step, 'bounds' | 'sight'>>(x: number, y: number, all: readonly S[]) {
  const square = boxOf([x, y, x + 1, y + 1].map((edge) => edge * CHUNK_SIZE));
  const boxes: Box[] = [padded(square, WIDEST_FABRIC_REACH)];
  const steps: S[] = [];
  for (const step of all.toReversed())
    if (boxes.some((box) => meet(box, step.bounds))) {
      steps.push(step);
      boxes.push(step.sight);
    }
  return { steps, boxes };
}
