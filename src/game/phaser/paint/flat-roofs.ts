import { within, type Polygon } from '../../../engine/core/geometry/convex.js';
import { COARSE, FINE, MEDIUM, paintBox, type Brush } from './brush.js';
import { luckOf } from './fabric.js';
import { Frame, hatch, moved } from './frame.js';
import { disc, patch, rule } from './pen.js';
import { lit } from './sun.js';

// In metres.
const PARAPET = 0.5;
/** The dark line that sets a pale roof off from pale paving. */
const EDGE = 0.12;
const PARAPET_FALL = 0.35;
/** Between the seams of the roofing. */
const SHEET = 1.8;
/** The side of the squares, each of which holds one piece of plant or none, and what is kept clear round them. */
const BAY = 4.6;
const WALKWAY = 0.5;
/** The share of bays that hold something. */
const CLUTTER = 0.5;

/** A deck inside a parapet, with stair heads, fans, tanks, skylights and solar panels. */
export function paintFlatRoof(brush: Brush, id: number, outline: Polygon, colour: string, wall: string): void {
  const deck = paintDeck(brush, outline, colour, wall);
  if (deck.length) paintPlant(brush, id, new Frame(outline), new Frame(deck), colour);
}

/** Returns the deck, or nothing if it is too small to show what stands on it. */
export function paintDeck({ pen, detail }: Brush, outline: Polygon, colour: string, wall: string): Polygon {
  if (detail < COARSE) {
    patch(pen, outline, lit(colour, 0.1));
    return [];
  }
  const deck = within(outline, outline, PARAPET);
  if (detail >= MEDIUM) patch(pen, outline, lit(wall, -0.5));
  patch(pen, detail >= MEDIUM ? within(outline, outline, EDGE) : outline, wall);
  patch(pen, deck, lit(colour, -0.24));
  if (!deck.length) return deck;
  const sunny = within(moved(deck, PARAPET_FALL, PARAPET_FALL), deck, 0);
  patch(pen, sunny, colour);
  const frame = new Frame(outline);
  if (detail >= FINE) rule(pen, hatch(sunny, frame.at(0, 0), -frame.uy, frame.ux, SHEET), 0.1, lit(colour, -0.05));
  return deck;
}

function paintPlant(brush: Brush, id: number, frame: Frame, deck: Frame, colour: string): void {
  const { pen, theme, detail } = brush;
  const [columns, rows] = [frame.width, frame.depth].map((metres) => Math.floor((metres - 1.27) / BAY));
  const [west, north] = [frame.left + (frame.width - columns * BAY) / 2, (frame.depth - rows * BAY) / 2];
  const stairs = Math.floor(luckOf(id, 20) * columns * rows);
  // A roof has one speciality, so that it reads as a design and not as litter.
  const speciality = luckOf(id, 21);
  const specialRow = Math.floor(luckOf(id, 22) * rows);
  for (let bay = 0; bay < columns * rows; bay++) {
    const [row, luck] = [Math.floor(bay / columns), luckOf(id, 100 + bay)];
    const [u, v] = [west + ((bay % columns) + 0.5) * BAY, north + (row + 0.5) * BAY];
    const box = (width: number, depth: number, du = 0, dv = 0) =>
      frame.box(u + du - width / 2, v + dv - depth / 2, u + du + width / 2, v + dv + depth / 2);
    if (!deck.holds(box(BAY - 2 * WALKWAY, BAY - 2 * WALKWAY), 0.4)) continue;

    if (bay === stairs && columns * rows > 1) {
      const head = box(2.6, 3.2);
      paintBox(pen, head, 0.7, lit(theme.wall, 0.2), colour);
      if (detail >= MEDIUM) patch(pen, within(head, head, 0.25), lit(colour, 0.2));
    } else if (row === specialRow && speciality < 0.22) {
      for (const dv of [-0.95, 0.95]) {
        const panels = box(4, 1.4, 0, dv);
        paintBox(pen, panels, 0.2, lit(theme.glass, -0.45), colour);
        if (detail >= FINE) rule(pen, hatch(panels, frame.at(u, v), -frame.uy, frame.ux, 1), 0.07, theme.glass);
      }
    } else if (row === specialRow && speciality < 0.45) {
      paintBox(pen, box(2.6, 1.7), 0.2, lit(theme.wall, 0.4), colour);
      for (const du of [-0.6, 0.6]) patch(pen, box(1.05, 1.35, du), lit(theme.glass, du > 0 ? 0.12 : 0.34));
    } else if (row === specialRow && speciality < 0.58) {
      paintBox(pen, box(3.8, 2.8), 0.2, theme.wall, colour);
      patch(pen, box(3.4, 2.4), theme.lawn);
      const { x, y } = frame.at(u + 2 * luck - 1, v);
      disc(pen, x, y, 0.8, theme.tree);
      disc(pen, x - 0.15, y - 0.15, 0.5, lit(theme.tree, 0.2));
    } else if (luck < 0.45 * CLUTTER) {
      const shift = luckOf(id, 300 + bay) - 0.5;
      paintBox(pen, box(2.3, 1.2, shift, shift), 0.4, lit(theme.roofMetal, 0.45), colour);
      for (const du of detail >= MEDIUM ? [-0.55, 0.55] : []) {
        const { x, y } = frame.at(u + shift + du, v + shift);
        disc(pen, x, y, 0.4, lit(theme.roofMetal, -0.4));
        if (detail >= FINE) disc(pen, x, y, 0.12, theme.roofMetal);
      }
    } else if (luck < CLUTTER && detail >= MEDIUM) {
      const shift = 2 * luckOf(id, 300 + bay) - 1;
      paintBox(pen, box(0.7, 0.7, shift, -shift), 0.3, lit(theme.roofMetal, 0.3), colour);
    }
  }
}
