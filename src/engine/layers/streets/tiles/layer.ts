import { fieldLayer, seedFor, type Inputs } from '../../../runtime/layer.js';
import { usesMethod } from '../../districts/districts.js';
import { planner } from '../plans/layer.js';
import { Tiling } from './tiling.js';

/** Tiles over which one may wait on another. */
const TILE_CHAIN = 8;

const chainOf = (recipe: Inputs) => (usesMethod(recipe, 'tiles') ? TILE_CHAIN * recipe.tiles.size : 0);

/** Which patch lies on each square of the `tiles` method. */
export const tiling = fieldLayer({
  id: 'tiling',
  version: 1,
  // The districts hold each pin too, and are read as far as the chain goes.
  params: ({ seed, tiles }, { implied }) => ({ seed, tiles: { ...tiles, pins: implied(tiles.pins) } }),
  needs: { planner: { layer: planner, padding: chainOf } },
  open: ({ seed, tiles }, needs) => new Tiling(needs.planner, tiles, seedFor('tiles', seed)),
});
