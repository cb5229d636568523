import type { Chunk } from '../../../engine/core/chunk/chunk.js';
import { blend } from './colour.js';
import { blocksNear, sitesNear } from './fabric.js';
import type { Ground } from './ground.js';
import type { Look } from './paint-tile.js';
import { patch, type Pen } from './pen.js';
import { lit } from './sun.js';
import { TOWER_STOREYS } from './towers.js';

/** Metres to a CSS pixel up to which the map shows footprints. Beyond, a house is about a pixel. */
const LAST_WITH_FOOTPRINTS = 2;
/** Two hex digits. Blocks let the light on the hills show through. */
const OPACITY = 'dc';

/** Parks, squares and what is built: footprints on a close map, and whole blocks on a wider one. */
export function paintMapFabric(pen: Pen, chunks: Chunk[], ground: Ground, { theme, density }: Look): void {
  const hasFootprints = density / ground.pixelsPerMetre <= LAST_WITH_FOOTPRINTS;
  const built = blend(theme.mapTown, theme.mapBuilding, hasFootprints ? 0 : 0.45);
  const colours = { built, park: blend(theme.park, theme.mapGround, 0.1), square: lit(theme.paving, 0.5) };
  for (const { kind, outline } of blocksNear(chunks, ground)) patch(pen, outline, colours[kind] + OPACITY);

  const sites = sitesNear(chunks, ground, 0, 0);
  const tall = blend(theme.mapBuilding, theme.roofSlate, 0.28);
  for (const { block, outline, buildings } of sites) {
    if (hasFootprints)
      for (const { footprint, storeys } of buildings)
        patch(pen, footprint, storeys >= TOWER_STOREYS ? tall : theme.mapBuilding);
    // Ground too large to be a block is built up only along its streets.
    else if (block === 0) patch(pen, outline, built + OPACITY);
  }
}
