import { chanceAt } from '../../../core/basics/random.js';
import type { Building } from '../../../core/chunk/fabric.js';
import { boxOf } from '../../../core/geometry/box.js';
import { depthIn, type Polygon } from '../../../core/geometry/convex.js';
import { hypot, mix } from '../../../core/geometry/math.js';
import { colourOf, shaded, type Colour } from './materials.js';
import { levelFace } from './model.js';
import { SQUARE } from './network.js';
import { DOWN, keep, UP, type Face, type Vertex } from './solid.js';
import type { Stage } from './stage.js';

const palette = (...colours: string[]) => colours.map(colourOf);
const PLASTER = palette('#efe6d2', '#e8d5b0', '#f2efe8', '#dcc2a4', '#d9b99b', '#cfd3c8', '#e6c9b4');
const BRICK = palette('#b9785c', '#a8684f', '#c99a74', '#e3d6bd');
const PANELS = palette('#c3ccd3', '#dfe2e2', '#a9bccb', '#d4cdbf');
const TILES = palette('#b85f3e', '#a4523a', '#c4744c', '#66707e', '#7b6a5e');
const FELT = palette('#a8a398', '#8f8e8b', '#b9b2a3');
const WALLS: Record<Building['use'], [material: 'wall' | 'windows' | 'glazing', colours: Colour[]]> = {
  house: ['windows', [...PLASTER, ...BRICK]],
  terrace: ['windows', BRICK],
  apartments: ['windows', PLASTER],
  retail: ['windows', PLASTER],
  office: ['glazing', PANELS],
  industrial: ['wall', PANELS],
  farm: ['windows', PLASTER],
  barn: ['wall', BRICK],
  garage: ['wall', PLASTER],
};
/** The darkest and the lightest that a roof's colour is made. */
const ROOF_SHADES = [0.85, 1.1] as const;
/** Rise over run of a roof, unless that would make it higher than so many metres. */
const PITCH = 0.7;
const HIGHEST_ROOF = 4;
// In metres.
/** Of wall for each window. */
const BAY = 3;
/** That walls go on under the ground; and further where they leave the chunk, beyond which the ground is not known. */
const FOOTING = { known: 0.3, unknown: 6 };
const ON_THE_EDGE = 1e-3;

/** Metres inwards from each edge of a footprint. */
function insetsOf(plan: Polygon): ((at: Vertex) => number)[] {
  return levelFace(plan, 0).map(([x, y], i, corners) => {
    const [toX, toY] = corners[(i + 1) % corners.length];
    const length = hypot(toX - x, toY - y);
    return (at) => ((toX - x) * (at[1] - y) - (toY - y) * (at[0] - x)) / length;
  });
}

/** A pitched roof is the lowest of the planes that rise from its eaves: from two sides if gabled, or from all. */
function roofFaces(plan: Polygon, roof: Building['roof'], eaves: number): Face[] {
  const top = levelFace(plan, eaves);
  if (roof === 'flat') return [top];
  const insets = insetsOf(plan);
  const depth = Math.max(...top.map(insets[0]));
  const slopes = roof === 'hipped' ? insets : [insets[0], (at: Vertex) => depth - insets[0](at)];
  const pitch = Math.min(PITCH, (2 * HIGHEST_ROOF) / depth);
  return slopes.map((own) =>
    slopes
      .reduce((face, other) => keep(face, (at) => other(at) - own(at)), top)
      .map((at) => at.with(2, eaves + pitch * own(at))),
  );
}

const outwards = (from: Vertex, to: Vertex): Vertex => [to[1] - from[1], from[0] - to[0], 0];

/** A closed solid. `plan` is its footprint in metres from the chunk's corner. */
export function addBuilding({ model, ground }: Stage, building: Building, plan: Polygon): void {
  const { id, lot, use, roof, base, height, storeys } = building;
  // The buildings of one lot match.
  const choose = (colours: Colour[], salt: number) => colours[Math.floor(chanceAt(lot.id, salt, 0) * colours.length)];
  const [material, colours] = WALLS[use];
  const colour = choose(colours, 1);
  const roofColour = shaded(
    choose(roof === 'flat' ? FELT : use === 'industrial' ? PANELS : TILES, 2),
    mix(...ROOF_SHADES, chanceAt(id, 3, 0)),
  );

  const bounds = boxOf(plan);
  const leaves = Math.min(bounds.minX, bounds.minY) < 0 || Math.max(bounds.maxX, bounds.maxY) > SQUARE.maxX;
  const bottom = Math.min(base, ground.lowestIn(bounds)) - FOOTING[leaves ? 'unknown' : 'known'];
  const eaves = base + height;
  const plain = model.part('buildings', 'wall');
  const corners = levelFace(plan, bottom);
  corners.forEach((from, i) => {
    const to = corners[(i + 1) % corners.length];
    const bays = Math.round(hypot(to[0] - from[0], to[1] - from[1]) / BAY);
    // Where the ground falls away, the storeys go on down as a basement.
    const corner = ([x, y]: Vertex, h: number, u: number) => [x, y, h, u, ((eaves - h) / height) * storeys];
    const wall = [corner(from, bottom, 0), corner(to, bottom, bays), corner(to, eaves, bays), corner(from, eaves, 0)];
    model.part('buildings', material).flat(wall, outwards(from, to), colour);
  });
  plain.flat(corners, DOWN, colour);

  for (const face of roofFaces(plan, roof, eaves)) {
    model.part('buildings', 'roof').flat(face, UP, roofColour);
    face.forEach((from, i) => {
      const to = face[(i + 1) % face.length];
      const isGable = depthIn(plan, (from[0] + to[0]) / 2, (from[1] + to[1]) / 2) < ON_THE_EDGE;
      if (isGable) plain.flat([from, to, to.with(2, eaves), from.with(2, eaves)], outwards(from, to), colour);
    });
  }
}
