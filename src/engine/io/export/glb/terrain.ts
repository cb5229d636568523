import { LAND_SPACING } from '../../../core/basics/units.js';
import { clamp } from '../../../core/geometry/math.js';
import { CELLS, cellsUnder, eastOf, POINTS, southOf, TRIANGLES, type Ground } from './ground.js';
import { colourOf, WATER } from './materials.js';
import { SQUARE } from './network.js';
import { between, keep, unit, UP, type Vertex } from './solid.js';
import type { Stage } from './stage.js';

const [ROCK, SAND] = ['#9c9482', '#cfc6a0'].map(colourOf);
/** Metres from the shore over which sand fades away. Any narrower, it would show the steps of the lattice. */
const BEACH = 14;
/** The upward part of the normal at which rock begins to show, and at which the ground is bare: 37° and 53°. */
const BARE = { from: 0.8, to: 0.6 };
/** The place in a vertex of its distance from the shore. */
const SHORE = 9;
/** Metres inland that a point right on the shore is taken to be. */
const JUST_DRY = 1e-3;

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
export function addTerrain({ model, ground, hollows }: Stage): void {
  const vertices = ground.colours.map((cover, at): Vertex => {
    const normal = normalAt(ground, at);
    const soil = between(SAND, cover, clamp(ground.shore[at] / BEACH, 0, 1));
    const colour = between(soil, ROCK, clamp((normal[2] - BARE.from) / (BARE.to - BARE.from), 0, 1));
    return [eastOf(at), southOf(at), ground.height[at], ...normal, ...colour, ground.shore[at] || JUST_DRY];
  });
  const [land, water] = [model.part('terrain', 'ground'), model.part('water', 'water')];
  for (const cell of cellsUnder(SQUARE))
    for (const triangle of TRIANGLES) {
      const face = triangle.map((step) => vertices[cell + step]);
      for (const part of hollows.carve(keep(face, (at) => at[SHORE], atShore))) land.smooth(part);
      water.flat(
        keep(face, (at) => -at[SHORE], atShore),
        UP,
        WATER,
      );
    }
}
