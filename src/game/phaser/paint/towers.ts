// Seen from straight above, a tower is only a roof. So it is drawn tapering, with its walls inside its footprint.

import { within, type Polygon } from '../../../engine/core/geometry/convex.js';
import { evenly } from '../../../engine/core/geometry/line.js';
import type { Point } from '../../../engine/core/geometry/segment.js';
import { COARSE, MEDIUM, paintBox, type Brush } from './brush.js';
import { blend } from './colour.js';
import { choose, luckOf, type Structure } from './fabric.js';
import { paintDeck, paintFlatRoof } from './flat-roofs.js';
import { edgesOf, Frame, pointsOf } from './frame.js';
import { disc, patch, rule } from './pen.js';
import { facing, lit } from './sun.js';

/** Storeys from which a building shows its walls. A closed block of town houses has fewer. */
export const TOWER_STOREYS = 9;
/** Metres of wall that show for each storey, but at most this share of the shorter side. */
const WALL_A_STOREY = 0.2;
const MOST_WALL = 0.17;
/** The share of that width by which the roof leans north, so that the south wall shows most. */
const LEAN = 0.72;
/** Metres between two bands of windows, and between two piers. */
const BAND = 0.95;
const PIER = 2.6;
/** Storeys from which a tower has a second, smaller tier or a helipad; and the radius of that in metres. */
const CROWNED = 18;
const HELIPAD = 4.6;

const between = (a: Point, b: Point, t: number): Point => ({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t });

/** The outline drawn in by about `wall` metres, corner for corner. There is none if that would leave the footprint. */
export function topOf(footprint: Polygon, wall: number): Polygon | undefined {
  const frame = new Frame(footprint);
  const [middleU, middleV] = [(frame.left + frame.right) / 2, frame.depth / 2];
  const top = pointsOf(footprint).flatMap((corner) => {
    const u = middleU + (frame.u(corner.x, corner.y) - middleU) * (1 - (2 * wall) / frame.width);
    const v = middleV + (frame.v(corner.x, corner.y) - middleV) * (1 - (2 * wall) / frame.depth);
    const { x, y } = frame.at(u, v);
    return [x, y - LEAN * wall];
  });
  return frame.holds(top, 0) ? top : undefined;
}

export function paintTower(brush: Brush, { id, footprint, storeys, use }: Structure, deck: string, trim: string): void {
  const { pen, theme, detail } = brush;
  const frame = new Frame(footprint);
  const wall = Math.min(WALL_A_STOREY * storeys, MOST_WALL * Math.min(frame.width, frame.depth));
  const top = topOf(footprint, wall);
  if (!top) return paintFlatRoof(brush, id, footprint, deck, trim);
  const glazes = [theme.glass, blend(theme.glass, theme.conifer, 0.3), lit(theme.glass, -0.25)];
  const glass = choose(glazes, luckOf(id, 30));
  const isGlazed = use === 'office' && luckOf(id, 31) < 0.75;
  paintWalls(brush, footprint, top, glass, trim, isGlazed);

  const roof = new Frame(top);
  const narrowest = Math.min(roof.width, roof.depth);
  const crown = luckOf(id, 32);
  if (storeys < CROWNED || narrowest < 2.5 * HELIPAD || crown > 0.8) return paintFlatRoof(brush, id, top, deck, trim);
  const terrace = paintDeck(brush, top, deck, trim);
  if (crown < 0.3) return paintHelipad(brush, roof);
  const tier = within(top, top, 0.2 * narrowest);
  const summit = tier.length ? topOf(tier, 0.09 * narrowest) : undefined;
  if (!summit) return;
  if (terrace.length && detail >= COARSE) paintBox(pen, tier, 0.11 * narrowest, trim, deck);
  paintWalls(brush, tier, summit, glass, trim, isGlazed);
  paintFlatRoof(brush, id, summit, lit(deck, 0.16), trim);
}

function paintWalls(brush: Brush, foot: Polygon, top: Polygon, glass: string, trim: string, isGlazed: boolean): void {
  const { pen, detail } = brush;
  const [low, high] = [pointsOf(foot), pointsOf(top)];
  patch(pen, foot, lit(glass, -0.45));
  edgesOf(foot).forEach(({ nx, ny, length }, i) => {
    const next = (i + 1) % low.length;
    const [a, b, c, d] = [low[i], low[next], high[next], high[i]];
    const sun = facing(nx, ny);
    const tone = sun > 0 ? 0.35 * sun : 0.22 * sun;
    const rise = (d.x - a.x) * nx + (d.y - a.y) * ny;
    // Darker towards the street, and bright with sky towards the top.
    const sheen = pen.createLinearGradient(a.x, a.y, a.x + nx * rise, a.y + ny * rise);
    const face = isGlazed ? glass : trim;
    sheen.addColorStop(0, lit(face, tone - 0.36));
    sheen.addColorStop(1, lit(face, tone + 0.1));
    patch(pen, [a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y], sheen);
    if (detail < COARSE || rise * detail < 3) return;

    const bands = evenly(rise, detail < MEDIUM ? 2 * BAND : BAND).map((at) => at / rise);
    const floors = bands.map((share) => [between(a, d, share), between(b, c, share)]);
    const piers = evenly(length, PIER).map((at) => [between(a, b, at / length), between(d, c, at / length)]);
    const hasPiers = detail >= MEDIUM && rise > 2 * BAND;
    if (isGlazed) {
      rule(pen, floors, 0.14, `${lit(glass, tone - 0.5)}80`);
      if (hasPiers) rule(pen, piers, 0.16, `${lit(trim, tone)}90`);
    } else {
      rule(pen, floors, (0.48 * rise) / bands.length, lit(glass, tone - 0.3));
      if (hasPiers) rule(pen, piers, 0.35, lit(trim, tone - 0.12));
    }
  });
}

function paintHelipad({ pen, theme, detail }: Brush, roof: Frame): void {
  const [u, v] = [(roof.left + roof.right) / 2, roof.depth / 2];
  const { x, y } = roof.at(u, v);
  disc(pen, x, y, HELIPAD, lit(theme.roofSlate, -0.15));
  if (detail < COARSE) return;
  disc(pen, x, y, 0.82 * HELIPAD, theme.centreLine);
  disc(pen, x, y, 0.73 * HELIPAD, lit(theme.roofSlate, -0.15));
  const strokes = [[-1, -1.6, -1, 1.6], [1, -1.6, 1, 1.6], [-1, 0, 1, 0]]; // prettier-ignore
  const letter = strokes.map(([u0, v0, u1, v1]) => [roof.at(u + u0, v + v0), roof.at(u + u1, v + v1)]);
  rule(pen, letter, 0.5, theme.marking);
}
