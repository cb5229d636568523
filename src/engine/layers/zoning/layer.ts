import { CHUNK_MARGIN } from '../../core/basics/units.js';
import { holdsPoint, type Box } from '../../core/geometry/box.js';
import { touchesBox } from '../../core/geometry/polyline.js';
import { CHUNKS } from '../../runtime/cells.js';
import { chunkLayer, fieldLayer, seedFor } from '../../runtime/layer.js';
import { districts, LAND_REACH } from '../districts/layer.js';
import { edits } from '../edits/layer.js';
import { towns } from '../settlements/layer.js';
import { roadTables } from './road-tables.js';
import { byId, Zoning, type ZonedStreet } from './zoning.js';

/** The finished streets, each with its name, its width and what is built along it. */
export const zoning = fieldLayer({
  id: 'zoning',
  version: 1,
  params: ({ seed }) => ({ seed }),
  needs: {
    edits: { layer: edits },
    districts: { layer: districts, padding: LAND_REACH },
    towns: { layer: towns, padding: LAND_REACH },
  },
  open({ seed }, { edits, districts, towns }) {
    const zoner = new Zoning(districts.characters, seedFor('fabric', seed), districts, towns);
    // The layers of one chunk read the same streets, each in a smaller box than the last.
    let last: { box: Box; streets: ZonedStreet[] } | undefined;
    function within(box: Box): ZonedStreet[] {
      if (!last || !holdsPoint(last.box, box.minX, box.minY) || !holdsPoint(last.box, box.maxX, box.maxY))
        return (last = { box, streets: edits.streetsIn(box).map(zoner.zone) }).streets.slice();
      return last.streets.filter(({ points }) => touchesBox(points, box.minX, box.minY, box.maxX, box.maxY));
    }
    return { seed: zoner.seed, within };
  },
});

export const roads = chunkLayer({
  id: 'roads',
  version: 1,
  needs: { streets: { layer: zoning, padding: CHUNK_MARGIN } },
  output: ['junctions', 'roads'],
  open:
    (_, { streets }) =>
    (cell, read) =>
      roadTables(read('streets').sort(byId), CHUNKS.boxOf(cell), streets.seed),
});
