import { LAND_SPACING, type Chunk } from '../../chunk/chunk.js';
import { chunkBlocks, chunkLots } from '../../chunk/fabric.js';
import { boundsOf } from '../../geometry/box-grid.js';
import { encloses } from '../../geometry/convex.js';
import { clamp } from '../../geometry/math.js';
import { surfaceOfBlock, surfaceOfLand, surfaceOfLot, type Surface } from '../../surfaces/surface.js';
import type { Layer } from '../options.js';
import { CELLS, cellsUnder, eastOf, POINTS, southOf, TRIANGLES, type Ground } from './ground.js';
import { colourOf, type Colour } from './materials.js';
import type { Model } from './model.js';
import { SQUARE } from './network.js';
import { between, keep, outside, unit, UP, type Face, type Vertex } from './solid.js';
import type { Hollows } from './tunnels.js';

export const GRASS = colourOf('#8fae6b');
export const WATER = colourOf('#4f97bd');
const [SAND, ROCK] = ['#d9cda4', '#9c9482'].map(colourOf);
const COLOURS: Partial<Record<Surface, Colour>> = {
  field: colourOf('#c2bd78'),
  forest: colourOf('#5f8a55'),
  park: colourOf('#7db266'),
  garden: colourOf('#8db566'),
  paving: colourOf('#b9b3a5'),
  sand: SAND,
  water: SAND,
};
/** The upward part of the normal at which rock begins to show, and at which the ground is bare: 37° and 53°. */
const BARE = { from: 0.8, to: 0.6 };
/** The place in a vertex of its distance from the shore. */
const SHORE = 9;

function surfacesOf(chunk: Chunk, layers: readonly Layer[]): Surface[] {
  const surfaces = Array.from({ length: POINTS * POINTS }, (_, at) =>
    surfaceOfLand(chunk.land, eastOf(at), southOf(at)),
  );
  const fill = (outline: readonly number[], surface?: Surface) => {
    const plan = outline.map((metres, i) => metres - (i % 2 ? chunk.y : chunk.x) * chunk.size);
    for (const cell of surface ? cellsUnder(boundsOf(plan)) : [])
      for (const at of [cell, cell + 1, cell + POINTS, cell + POINTS + 1])
        if (surfaces[at] !== surface && encloses(plan, eastOf(at), southOf(at))) surfaces[at] = surface!;
  };
  if (layers.includes('blocks'))
    for (const { kind, outline } of chunkBlocks(chunk)) fill(outline, surfaceOfBlock(kind));
  if (layers.includes('lots'))
    for (const { form, outline } of chunkLots(chunk).sort((a, b) => a.id - b.id)) fill(outline, surfaceOfLot(form));
  return surfaces;
}

function normalAt({ height }: Ground, point: number): number[] {
  const fall = (index: number, step: number) => {
    const [back, ahead] = [Number(index > 0), Number(index < CELLS)];
    return (height[point - back * step] - height[point + ahead * step]) / ((back + ahead) * LAND_SPACING);
  };
  return unit([fall(point % POINTS, 1), fall(Math.floor(point / POINTS), POINTS), 1]);
}

/** The shore has the height of the water, which would otherwise climb the bank. */
function atShore(a: Vertex, b: Vertex, t: number): number[] {
  const [wet, dry] = a[SHORE] < b[SHORE] ? [a, b] : [b, a];
  return between(wet, dry, wet === a ? t : 1 - t).with(2, wet[2]);
}

/** The ground and the water, parted at the shore, with a hole wherever a tunnel goes through. */
export function addTerrain(
  model: Model,
  chunk: Chunk,
  layers: readonly Layer[],
  ground: Ground,
  hollows: Hollows,
): void {
  const vertices = surfacesOf(chunk, layers).map((surface, at): Vertex => {
    const normal = normalAt(ground, at);
    const colour = between(
      COLOURS[surface] ?? GRASS,
      ROCK,
      clamp((normal[2] - BARE.from) / (BARE.to - BARE.from), 0, 1),
    );
    // A point right on the shore counts as dry.
    return [eastOf(at), southOf(at), ground.height[at], ...normal, ...colour, ground.shore[at] || 1e-3];
  });
  const [land, water] = [model.part('terrain', 'ground'), model.part('water', 'water')];
  for (const cell of cellsUnder(SQUARE))
    for (const triangle of TRIANGLES) {
      const face = triangle.map((step) => vertices[cell + step]);
      let dry: Face[] = [keep(face, (at) => at[SHORE], atShore)];
      for (const hollow of hollows.near(face)) dry = dry.flatMap((part) => outside(part, hollow));
      for (const part of dry) land.smooth(part);
      water.flat(
        keep(face, (at) => -at[SHORE], atShore),
        UP,
        WATER,
      );
    }
}
