import { CHUNKS } from '../../runtime/cells.js';
import { chunkLayer, type Inputs } from '../../runtime/layer.js';
import { usesMethod } from '../districts/districts.js';
import { districts, LAND_REACH } from '../districts/layer.js';
import { Earthworks, EARTHWORKS_REACH } from '../earthworks/earthworks.js';
import { relief } from '../earthworks/layer.js';
import { examples } from '../examples/layer.js';
import { tiling } from '../streets/tiles/layer.js';
import { zoning } from '../zoning/layer.js';
import { buildLots, fabricReach } from './build-lots.js';
import { BorderLots } from './built-lots.js';
import { fabricTables } from './fabric-tables.js';
import { terrace, withDoors } from './terraces.js';
import { TileFootprints } from './tile-footprints.js';

/** Whether any ground, anywhere, may have the real buildings of an example. */
const hasFootprints = (recipe: Inputs): boolean =>
  (usesMethod(recipe, 'tiles') || recipe.maps.length > 0) && recipe.styles.some((style) => style.buildings);

const reachOf = (recipe: Inputs): number => (recipe.fabric ? fabricReach(hasFootprints(recipe)) : EARTHWORKS_REACH);

/** The blocks, lots and buildings of a chunk, and its ground, shaped for them and for the roads. Whatever two chunks share, they work out alike. */
export const buildings = chunkLayer({
  id: 'buildings',
  version: 1,
  params: (recipe, { implied }) => ({
    fabric: recipe.fabric,
    // Only a saving: where no tile or map lies, looking for footprints finds none.
    real: implied({ isSought: hasFootprints(recipe) }),
  }),
  needs: {
    streets: { layer: zoning, padding: reachOf },
    land: { layer: relief, padding: reachOf },
    districts: { layer: districts, padding: (recipe) => reachOf(recipe) + LAND_REACH },
    tiling: { layer: tiling, padding: (recipe) => reachOf(recipe) + LAND_REACH },
    examples: { layer: examples },
  },
  output: ['land', 'blocks', 'pavedBlocks', 'lots', 'buildings'],
  open({ fabric, real }, { streets: { seed }, land, districts, tiling, examples }) {
    const footprints = real.isSought ? new TileFootprints(examples.styles, tiling, districts).within : undefined;
    const sources = { land, footprints, borderLots: new BorderLots(), seed };
    return (cell, read) => {
      const [square, streets] = [CHUNKS.boxOf(cell), read('streets')];
      const built = fabric ? buildLots(square, streets, sources) : undefined;
      const lots = built?.lots ?? [];
      const ground = new Earthworks(land, withDoors(square, lots), streets);
      terrace(ground, lots);
      return { land: ground.landOf(square), ...fabricTables(built?.blocks ?? [], lots, seed), built, seed };
    };
  },
});
