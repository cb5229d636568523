import { blend, light, shade } from './colour.js';
import { scatter, type Ground } from './ground.js';
import { distance, evenly, type Point } from './line.js';
import { hash, noise } from './noise.js';
import { disc, stroke, type Pen } from './pen.js';
import { PAVEMENT, type Street } from './streets.js';
import { BUILT, FIELD, FOREST, OPEN, PARK } from './terrain.js';

interface Tree extends Point {
  radius: number;
  /** From 0 to 1: picks its tint and the turn of its crown. */
  variety: number;
}

// All in metres.
const RIPPLE_SPACING = 11;
const RIPPLE_LENGTH = 3.4;
/** From the water, within which nothing grows. */
const BANK = 5;
const TUFT_SPACING = 2.6;
const TREE_SPACING = 8.5;
const GROVE_SIZE = 70;
const AVENUE_SPACING = 12;
const AVENUE_RADIUS = 2.5;
const WIDEST_CROWN = 4.7;
/** The widest crown with its shadow. */
const TREE_REACH = 7;
/** The share of local streets that are lined with trees. Every arterial in a town is, and some outside. */
const AVENUE_SHARE = 0.45;
const COUNTRY_AVENUE_SHARE = 0.3;
/** Pixels a metre below which tufts of grass, the lobes of a crown and ripples are too small to see. */
const TUFT_DETAIL = 6;
const LOBE_DETAIL = 3;
const RIPPLE_DETAIL = 2;
/** By cover: the chance of a lone tree at a point of the lattice, and the level of noise above which groves stand. */
const WOODEDNESS = {
  [OPEN]: { lone: 0.012, groves: 0.72 },
  [FIELD]: { lone: 0.001, groves: 1 },
  [FOREST]: { lone: 0.8, groves: 0 },
  [PARK]: { lone: 0.06, groves: 0.42 },
  [BUILT]: { lone: 0.03, groves: 0.56 },
};

/** Tufts on grass and ripples on water, which let the eye judge speed off the road. */
export function paintTufts(pen: Pen, ground: Ground, grass: string, water: string): void {
  if (ground.pixelsPerMetre < RIPPLE_DETAIL) return;
  const { terrain } = ground;
  const glint = `${blend(water, '#ffffff', 0.6)}70`;
  scatter(ground, RIPPLE_SPACING, RIPPLE_LENGTH, 30, (point, chance) => {
    if (chance > 0.45 || terrain.shoreAt(point) > -2 * RIPPLE_LENGTH) return;
    const step = (RIPPLE_LENGTH * (0.5 + chance)) / 4;
    const wave = [0, 1, 2, 3, 4].map((i) => ({ x: point.x + i * step, y: point.y + (i % 2) * step * 0.3 }));
    stroke(pen, [wave], 0.25, glint, 'round');
  });

  if (ground.pixelsPerMetre < TUFT_DETAIL) return;
  const tufts: Point[][][] = [[], []];
  scatter(ground, TUFT_SPACING, 1, 3, (point, chance) => {
    if (chance > 0.5 || terrain.shoreAt(point) < BANK || terrain.coverAt(point) === FIELD) return;
    const { x, y } = point;
    for (const lean of [-0.2, 0, 0.2])
      tufts[chance < 0.3 ? 0 : 1].push([
        { x: x + lean * 0.6, y },
        { x: x + lean * 1.5, y: y - 0.4 + Math.abs(lean) / 2 },
      ]);
  });
  const tones = [`${shade(grass, 0.6)}28`, `${light(grass, 0.8)}40`];
  tufts.forEach((blades, tone) => stroke(pen, blades, 0.1, tones[tone], 'round'));
}

/** Lines a town's streets with trees, and scatters groves and forests. They are only paint: the world has none. */
export function paintTrees(pen: Pen, ground: Ground, streets: Street[], colour: string): void {
  const trees = plantTrees(ground, streets);
  const shadow = `${shade(colour, 0.8)}38`;
  for (const { x, y, radius } of trees) disc(pen, x + radius * 0.4, y + radius * 0.45, radius, shadow);

  const tints = [shade(colour, 0.14), colour, colour, light(colour, 0.13)];
  const palettes = tints.map((tint) => [shade(tint, 0.14), tint, light(tint, 0.17)]);
  for (const tree of trees)
    paintCrown(pen, tree, palettes[Math.floor(tree.variety * palettes.length)], ground.pixelsPerMetre >= LOBE_DETAIL);
}

export function plantTrees(ground: Ground, streets: Street[]): Tree[] {
  const { corner, side, bleed, terrain } = ground;
  const trees: Tree[] = [];
  const shows = (v: number) => v > -bleed - TREE_REACH && v < side + bleed + TREE_REACH;
  const isClear = (point: Point, room: number) =>
    terrain.shoreAt(point) > BANK &&
    streets.every(({ line, half }) => {
      const needed = half + PAVEMENT + room;
      return distance(point, line.points[0]) > line.length + needed || line.nearest(point).distance > needed;
    });

  for (const { road, line, half, arterial, fast } of streets) {
    if (fast || road.layer > 0 || road.roundabout || line.length < AVENUE_SPACING / 2) continue;
    const luck = hash(road.id % 2 ** 31, 0, 6);
    if (!arterial && luck > AVENUE_SHARE) continue;
    const isLined = (point: Point) => luck < COUNTRY_AVENUE_SHARE || terrain.isTown(point);
    evenly(line.length, AVENUE_SPACING).forEach((at, i) => {
      for (const hand of [-1, 1]) {
        const point = line.point(at, hand * (half + PAVEMENT + AVENUE_RADIUS * 0.7));
        const variety = hash(road.id % 2 ** 31, i, 8 + hand);
        if (shows(point.x) && shows(point.y) && isLined(point) && isClear(point, AVENUE_RADIUS * 0.6))
          trees.push({ ...point, radius: AVENUE_RADIUS * (0.85 + 0.3 * ((variety * 16) % 1)), variety });
      }
    });
  }
  scatter(ground, TREE_SPACING, TREE_REACH, 10, (point, chance) => {
    const grove = noise((corner.x + point.x) / GROVE_SIZE, (corner.y + point.y) / GROVE_SIZE, 13);
    const cover = terrain.coverAt(point);
    const { lone, groves } = WOODEDNESS[cover];
    if (chance > Math.max(lone, (grove - groves) * 3)) return;
    const least = cover === FOREST ? 3.2 : 2;
    const radius = least + (WIDEST_CROWN - least) * ((chance * 256) % 1);
    if (isClear(point, radius + AVENUE_RADIUS)) trees.push({ ...point, radius, variety: (chance * 4096) % 1 });
  });
  return trees.sort((a, b) => a.radius - b.radius);
}

/** Three shrinking rings of lobes, each shifted towards a sun in the north-west. */
function paintCrown(pen: Pen, { x, y, radius, variety }: Tree, palette: string[], lobed: boolean): void {
  palette.forEach((colour, ring) => {
    const size = radius * (1 - 0.26 * ring);
    const shift = radius * 0.11 * ring;
    if (!lobed) return disc(pen, x - shift, y - shift, size * 0.95, colour);
    const lobes = 8 - ring;
    pen.beginPath();
    for (let lobe = 0; lobe < lobes; lobe++) {
      const angle = 2 * Math.PI * (lobe / lobes + variety * (ring + 5));
      const [lobeX, lobeY] = [x - shift + Math.cos(angle) * size * 0.62, y - shift + Math.sin(angle) * size * 0.62];
      pen.arc(lobeX, lobeY, size * (0.36 + 0.1 * hash(lobe, ring, variety * 1000)), angle - 1.5, angle + 1.5);
    }
    pen.fillStyle = colour;
    pen.fill();
  });
}
