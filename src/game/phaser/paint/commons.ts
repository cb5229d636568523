// Parks, squares and the paved insides of blocks. A block's outline runs along the middle of its streets, which are painted over it.

import type { Block } from '../../../engine/core/chunk/fabric.js';
import { areaOf, middleOf } from '../../../engine/core/geometry/convex.js';
import { evenly, Line } from '../../../engine/core/geometry/line.js';
import { COARSE, MEDIUM, type Brush } from './brush.js';
import { blend } from './colour.js';
import { luckOf } from './fabric.js';
import { edgesOf, Frame, hatch, pointsOf } from './frame.js';
import { disc, outlinePath, patch, rule } from './pen.js';
import { lit } from './sun.js';

/** Square metres from which a park has paths, and a square has a pattern round its middle. */
const LAID_OUT = { park: 2500, square: 1200 };
// In metres.
/** Round a park, between one gate and the next. */
const GATE_SPACING = 85;
/** From the middle of a park to its nearest street, without which paths would crowd into a corner. */
const PARK_ROOM = 20;
const PARK_PATH = 2.4;
const SLAB = 1.5;
const BAND = 9;

const rimOf = (outline: Block['outline']) => new Line(pointsOf([...outline, outline[0], outline[1]]));

export function paintCommons(brush: Brush, blocks: Block[]): void {
  const { pen, theme } = brush;
  for (const block of blocks) {
    patch(pen, block.outline, block.kind === 'park' ? `${theme.park}c0` : theme.paving);
    if (block.kind === 'built' || areaOf(block.outline) < LAID_OUT[block.kind]) continue;
    if (block.kind === 'park' && rimOf(block.outline).nearest(middleOf(block.outline)).distance < PARK_ROOM) continue;
    pen.save();
    outlinePath(pen, block.outline);
    pen.clip();
    if (block.kind === 'park') paintPaths(brush, block);
    else paintPattern(brush, block);
    pen.restore();
  }
}

/** Paths that curve in from the gates to a round place, where the fountain stands if there is one. */
function paintPaths({ pen, theme, detail }: Brush, { id, outline }: Block): void {
  const middle = middleOf(outline);
  const rim = rimOf(outline);
  const paths = evenly(rim.length, GATE_SPACING).map((at, i) => {
    const gate = rim.point(at);
    const [dx, dy] = [middle.x - gate.x, middle.y - gate.y];
    const bow = 0.3 * (luckOf(id, i) - 0.5);
    return Array.from({ length: 17 }, (_, step) => {
      const [along, aside] = [step / 16, bow * Math.sin((step * Math.PI) / 16)];
      return { x: gate.x + dx * along - dy * aside, y: gate.y + dy * along + dx * aside };
    });
  });
  const radius = Math.min(Math.sqrt(areaOf(outline)) / 9, 10);
  const gravel = blend(theme.paving, theme.sand, 0.6);
  for (const edge of detail >= MEDIUM ? [0.2, 0] : [0]) {
    const colour = edge ? lit(theme.park, -0.14) : gravel;
    rule(pen, paths, PARK_PATH + 2 * edge, colour);
    disc(pen, middle.x, middle.y, radius + edge, colour);
  }
  disc(pen, middle.x, middle.y, radius - PARK_PATH, lit(theme.park, -0.08));
}

/** Slabs and bands that follow the longest side, and rings round the middle. */
function paintPattern({ pen, theme, detail }: Brush, { outline }: Block): void {
  const middle = middleOf(outline);
  const { nx, ny } = edgesOf(outline).reduce((a, b) => (b.length > a.length ? b : a));
  const frame = new Frame([middle.x, middle.y, middle.x + nx, middle.y + ny]);
  const { left, front, right, back } = frame.boundsOf(outline);
  const box = frame.box(left, front, right, back);
  const grid = (spacing: number) => [...hatch(box, middle, nx, ny, spacing), ...hatch(box, middle, -ny, nx, spacing)];
  const brick = blend(theme.paving, theme.roofTile, 0.28);
  if (detail >= MEDIUM) rule(pen, grid(SLAB), 0.08, lit(theme.paving, -0.08));
  if (detail >= COARSE) rule(pen, grid(BAND), 0.7, brick);
  const radius = Math.min(Math.sqrt(areaOf(outline)) / 4.6, 16);
  const rings = [brick, lit(theme.paving, 0.4), brick, lit(theme.paving, 0.4)];
  [1, 0.92, 0.68, 0.52].forEach((share, i) => disc(pen, middle.x, middle.y, radius * share, rings[i]));
}
