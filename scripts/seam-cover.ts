import type { Tiling } from '../src/engine/layers/streets/tiles/tiling.js';
import { createGenerator } from '../src/engine/layers/generator.js';
import { BoxGrid } from '../src/engine/core/geometry/box-grid.js';
import { boxOf } from '../src/engine/core/geometry/box.js';
import { depthIn } from '../src/engine/core/geometry/convex.js';
import { beside } from '../src/engine/layers/streets/tiles/tiling.js';
import type { Building, World } from '../src/index.js';
import type { Area } from './network.js';

/** Metres between the places that are looked at, and from a seam to the ground that it is compared with. */
const STEP = 7;
const INSIDE = 45;

/** The roofed share of the seams between tiles of different copies, over that of the ground a little way inside them. */
export function seamCover({ recipe }: World, buildings: readonly Building[], [minX, minY, maxX, maxY]: Area): number {
  const tiling = [...createGenerator(recipe).graph.nodes.values()].find(({ layer }) => layer.id === 'tiling')!
    .output as Tiling;
  const roofs = new BoxGrid(
    { minX, minY, maxX, maxY },
    buildings.map(({ footprint }) => ({ footprint, bounds: boxOf(footprint) })),
  );
  const isRoofed = (x: number, y: number) => Number(roofs.some(x, y, ({ footprint }) => depthIn(footprint, x, y) > 0));
  let [onSeam, inside] = [0, 0];
  for (let y = minY + INSIDE; y < maxY - INSIDE; y += STEP)
    for (let x = minX + INSIDE; x < maxX - INSIDE; x += STEP) {
      const slot = tiling.slotAt(x, y);
      const { copy, dx, dy, half, ...middle } = tiling.tileIn(slot);
      [
        [dx, dy],
        [-dy, dx],
      ].forEach(([ux, uy], side) => {
        const gap = half - (x - middle.x) * ux - (y - middle.y) * uy;
        if (gap > STEP || tiling.tileIn(beside(slot, side)).copy.id === copy.id) return;
        const at = (metres: number) => isRoofed(x + ux * (gap + metres), y + uy * (gap + metres));
        onSeam += at(0);
        inside += (at(INSIDE) + at(-INSIDE)) / 2;
      });
    }
  return onSeam / inside;
}
