// The `tiles` method: PatchCity, made independent of order.
import type { Districts } from '../../districts/districts.js';
import { plantInTown } from '../growth/plant.js';
import type { StreetMethod } from '../plans/method.js';
import { TILED_GROUND } from '../plans/plan.js';
import { linkHangingRoads } from './repair.js';
import { stitch } from './stitch.js';
import { SIDES } from './tile.js';
import { beside, keyOf, type Slot, type Tiling } from './tiling.js';

export const createTiles = (tiling: Tiling, districts: Districts): StreetMethod => ({
  lay(job) {
    const { site, plan, level } = job;
    const slots = new Map<string, Slot>();
    for (const plot of plan.tiledPlots) tiling.addSlotsOn(plan.territory.x(plot), plan.territory.y(plot), slots);
    const planted = new Map<number, { slot: Slot; vertices: number[] }>();
    for (const slot of slots.values()) {
      const { copy, vertices } = tiling.tileIn(slot);
      if (!planted.has(copy.id)) planted.set(copy.id, { slot, vertices: [] });
      for (const vertex of vertices) {
        const [x, y] = [copy.vertexX(vertex), copy.vertexY(vertex)];
        if (
          plan.indexAt(x, y) === TILED_GROUND &&
          plan.territory.holds(x, y) &&
          tiling.latticeAt(x, y).hash === slot.lattice.hash
        )
          planted.get(copy.id)!.vertices.push(vertex);
      }
    }
    for (const { slot, vertices } of planted.values())
      plantInTown(site, tiling.tileIn(slot).copy, vertices, level, districts);

    for (const slot of slots.values())
      SIDES.forEach((_, side) => {
        const next = beside(slot, side);
        if (side > 1 && slots.has(keyOf(next))) return;
        const [tile, other] = [tiling.tileIn(slot), tiling.tileIn(next)];
        if (tile.copy.id !== other.copy.id) stitch(job, tile, side, other);
      });
  },

  repair({ site }) {
    if (districts.mayHaveTiles) linkHangingRoads(site, districts);
  },
});
