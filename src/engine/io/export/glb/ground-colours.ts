import { chanceAt, noise } from '../../../core/basics/random.js';
import { LAND_SPACING } from '../../../core/basics/units.js';
import type { Chunk } from '../../../core/chunk/chunk.js';
import { chunkBlocks, chunkLots } from '../../../core/chunk/fabric.js';
import { boxOf } from '../../../core/geometry/box.js';
import { encloses } from '../../../core/geometry/convex.js';
import { surfaceOfBlock, surfaceOfLand, surfaceOfLot, type Surface } from '../../../query/surfaces/surface.js';
import type { ExportLayer } from '../area/options.js';
import { cellsUnder, eastOf, POINTS, southOf } from './ground.js';
import { colourOf, shaded, type Colour } from './materials.js';

const GRASS = colourOf('#8fae6b');
const CROPS = ['#c2bd78', '#a9b86e', '#cdbf84', '#9db26a', '#b8ad78'].map(colourOf);
const COLOURS: Partial<Record<Surface, Colour>> = {
  forest: colourOf('#5f8a55'),
  park: colourOf('#7db266'),
  garden: colourOf('#8db566'),
  paving: colourOf('#b9b3a5'),
};
/** Metres. Fields lie in rows, like bricks, and their edges follow the lattice so as to be clean. */
const FIELD = { length: 24 * LAND_SPACING, width: 14 * LAND_SPACING };
/** The ground is lighter and darker by this share, in patches of so many metres. */
const MOTTLE = { share: 0.07, metres: 45 };

function cropAt(x: number, y: number): Colour {
  const row = Math.floor(y / FIELD.width);
  return CROPS[Math.floor(CROPS.length * chanceAt(1, Math.floor(x / FIELD.length + chanceAt(2, 0, row)), row))];
}

/** One for each point of a chunk's ground. */
export function groundColours(chunk: Chunk, layers: readonly ExportLayer[]): Colour[] {
  const [west, north] = [chunk.x * chunk.size, chunk.y * chunk.size];
  const surfaces = Array.from({ length: POINTS * POINTS }, (_, at) =>
    surfaceOfLand(chunk.land, eastOf(at), southOf(at)),
  );
  const fill = (outline: readonly number[], surface?: Surface) => {
    const plan = outline.map((metres, i) => metres - (i % 2 ? north : west));
    for (const cell of surface ? cellsUnder(boxOf(plan)) : [])
      for (const at of [cell, cell + 1, cell + POINTS, cell + POINTS + 1])
        if (surfaces[at] !== surface && encloses(plan, eastOf(at), southOf(at))) surfaces[at] = surface!;
  };
  if (layers.includes('blocks')) for (const block of chunkBlocks(chunk)) fill(block.outline, surfaceOfBlock(block));
  if (layers.includes('lots'))
    for (const { form, outline } of chunkLots(chunk).sort((a, b) => a.id - b.id)) fill(outline, surfaceOfLot(form));
  return surfaces.map((surface, at) => {
    const [x, y] = [west + eastOf(at), north + southOf(at)];
    const colour = surface === 'field' ? cropAt(x, y) : (COLOURS[surface] ?? GRASS);
    return shaded(colour, 1 + MOTTLE.share * noise(3, x / MOTTLE.metres, y / MOTTLE.metres));
  });
}
