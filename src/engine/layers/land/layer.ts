import { boxOf } from '../../core/geometry/box.js';
import type { Paint } from '../../core/recipe/design.js';
import { fieldLayer, seedFor, type Place } from '../../runtime/layer.js';
import { createLand } from './create-land.js';
import { identityOf } from './host-land.js';
import { FLAT_LAND, type Land } from './land.js';
import { PAINT_REACH, shapesGround, withGround, withParks } from './paint.js';
import { STREET_LAND_REACH, StreetLand } from './street-land.js';

function placeOf({ points, radius }: Paint): Place {
  return { box: boxOf(points.flat(), radius + PAINT_REACH) };
}

/** The natural ground: seeded, flat, a height map or the game's own. */
const terrain = fieldLayer({
  id: 'terrain',
  version: 1,
  params: ({ seed, preset, flat, heightMap, host }) => ({
    seed,
    preset,
    flat,
    heightMap,
    host: host === undefined ? host : { land: host, toJSON: () => identityOf(host) },
  }),
  open: (params) => createLand(params, params.host?.land),
});

/** With its painted water and heights. */
export const ground = fieldLayer({
  id: 'ground',
  version: 1,
  params: ({ seed, paint }, { marks }) => ({ seed, paint: marks(paint.filter(shapesGround), placeOf) }),
  needs: { terrain: { layer: terrain } },
  open: ({ seed, paint }, needs) => withGround(needs.terrain, paint, seedFor('paint', seed)),
});

/** With its painted parks too. Highways do not read these, so a park changes nothing far away. */
export const land = fieldLayer({
  id: 'land',
  version: 1,
  params: ({ seed, paint }, { marks }) => ({
    seed,
    paint: marks(
      paint.filter(({ kind }) => kind === 'park' || kind === 'flat'),
      placeOf,
    ),
  }),
  needs: { ground: { layer: ground } },
  open: ({ seed, paint }, needs) => withParks(needs.ground, paint, seedFor('paint', seed)),
});

/** The same, made quick for the many points that streets ask about. */
export const streetLand = fieldLayer({
  id: 'streetLand',
  version: 1,
  needs: { land: { layer: land, padding: STREET_LAND_REACH } },
  open: (_, { land }): Land => (land === FLAT_LAND ? land : new StreetLand(land)),
});
