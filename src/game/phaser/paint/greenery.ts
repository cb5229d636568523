import { light, shade } from './colour.js';
import { distance, evenly, type Point } from './line.js';
import { hash, noise } from './noise.js';
import { disc, stroke, type Pen } from './pen.js';
import { PAVEMENT, type Street } from './streets.js';

/** A square of ground to decorate: where its corner is in the world, its side, and its overhang, all in metres. */
export interface Ground {
  corner: Point;
  side: number;
  bleed: number;
  pixelsPerMetre: number;
}

interface Tree extends Point {
  radius: number;
  /** From 0 to 1: picks its tint and the turn of its crown. */
  variety: number;
}

// All in metres.
const MOTTLE_SPACING = 30;
const TUFT_SPACING = 2.6;
const TREE_SPACING = 8.5;
const GROVE_SIZE = 70;
const AVENUE_SPACING = 12;
const AVENUE_RADIUS = 2.5;
/** The widest crown with its shadow. */
const TREE_REACH = 7;
/** The share of local streets that are lined with trees. Every arterial is. */
const AVENUE_SHARE = 0.45;
/** Pixels a metre below which tufts of grass, and then the lobes of a crown, are too small to see. */
const TUFT_DETAIL = 6;
const LOBE_DETAIL = 2;

/** Visits the points of a jittered lattice that is fixed to the world, so neighbouring tiles agree on them. */
function scatter(
  { corner, side, bleed }: Ground,
  spacing: number,
  reach: number,
  salt: number,
  visit: (point: Point, chance: number) => void,
): void {
  const first = (start: number) => Math.floor((start - bleed - reach) / spacing);
  const last = (start: number) => Math.floor((start + side + bleed + reach) / spacing);
  for (let row = first(corner.y); row <= last(corner.y); row++)
    for (let column = first(corner.x); column <= last(corner.x); column++) {
      const x = (column + 0.8 * hash(column, row, salt)) * spacing - corner.x;
      const y = (row + 0.8 * hash(column, row, salt + 1)) * spacing - corner.y;
      visit({ x, y }, hash(column, row, salt + 2));
    }
}

/** Breaks up flat ground with soft patches and tufts, which also let the eye judge speed off the road. */
export function paintGrass(pen: Pen, ground: Ground, colour: string, strength: number): void {
  const tones = [shade(colour, 0.13 * strength), light(colour, 0.3 * strength)];
  scatter(ground, MOTTLE_SPACING, MOTTLE_SPACING, 0, ({ x, y }, chance) => {
    const tone = tones[chance < 0.5 ? 0 : 1];
    const glow = pen.createRadialGradient(x, y, 0, x, y, MOTTLE_SPACING);
    glow.addColorStop(0, `${tone}60`);
    glow.addColorStop(1, `${tone}00`);
    pen.fillStyle = glow;
    pen.fillRect(x - MOTTLE_SPACING, y - MOTTLE_SPACING, 2 * MOTTLE_SPACING, 2 * MOTTLE_SPACING);
  });
  if (ground.pixelsPerMetre < TUFT_DETAIL) return;
  const tufts: Point[][][] = [[], []];
  scatter(ground, TUFT_SPACING, 1, 3, ({ x, y }, chance) => {
    if (chance > 0.5) return;
    for (const lean of [-0.2, 0, 0.2])
      tufts[chance < 0.3 ? 0 : 1].push([
        { x: x + lean * 0.6, y },
        { x: x + lean * 1.5, y: y - 0.4 + Math.abs(lean) / 2 },
      ]);
  });
  tufts.forEach((blades, tone) => stroke(pen, blades, 0.1, `${tones[tone]}b0`, 'round'));
}

/** Lines streets with trees and scatters groves between them. They are only paint: the world knows nothing of them. */
export function paintTrees(pen: Pen, ground: Ground, streets: Street[], colour: string): void {
  const trees = plantTrees(ground, streets);
  pen.beginPath();
  for (const { x, y, radius } of trees) {
    pen.moveTo(x + radius * 1.4, y + radius * 0.45);
    pen.arc(x + radius * 0.4, y + radius * 0.45, radius, 0, 2 * Math.PI);
  }
  pen.fillStyle = `${shade(colour, 0.8)}38`;
  pen.fill();

  const tints = [shade(colour, 0.14), colour, colour, light(colour, 0.13)];
  const palettes = tints.map((tint) => [shade(tint, 0.14), tint, light(tint, 0.17)]);
  for (const tree of trees)
    paintCrown(pen, tree, palettes[Math.floor(tree.variety * palettes.length)], ground.pixelsPerMetre >= LOBE_DETAIL);
}

function plantTrees(ground: Ground, streets: Street[]): Tree[] {
  const { corner, side, bleed } = ground;
  const trees: Tree[] = [];
  const shows = (v: number) => v > -bleed - TREE_REACH && v < side + bleed + TREE_REACH;
  const isClear = (point: Point, room: number) =>
    streets.every(({ line, half }) => {
      const needed = half + PAVEMENT + room;
      return distance(point, line.points[0]) > line.length + needed || line.nearest(point).distance > needed;
    });

  for (const { road, line, half, arterial } of streets) {
    if (road.roundabout || line.length < AVENUE_SPACING / 2) continue;
    if (!arterial && hash(road.id % 2 ** 31, 0, 6) > AVENUE_SHARE) continue;
    evenly(line.length, AVENUE_SPACING).forEach((at, i) => {
      for (const hand of [-1, 1]) {
        const point = line.point(at, hand * (half + PAVEMENT + AVENUE_RADIUS * 0.7));
        const variety = hash(road.id % 2 ** 31, i, 8 + hand);
        if (shows(point.x) && shows(point.y) && isClear(point, AVENUE_RADIUS * 0.6))
          trees.push({ ...point, radius: AVENUE_RADIUS * (0.85 + 0.3 * ((variety * 16) % 1)), variety });
      }
    });
  }
  scatter(ground, TREE_SPACING, TREE_REACH, 10, (point, chance) => {
    const grove = noise((corner.x + point.x) / GROVE_SIZE, (corner.y + point.y) / GROVE_SIZE, 13);
    if (chance > Math.max(0.03, (grove - 0.5) * 3)) return;
    const radius = 2 + 2.4 * ((chance * 256) % 1);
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
