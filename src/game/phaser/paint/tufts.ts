import type { Point } from '../../../engine/core/geometry/segment.js';
import { blend, light, shade } from './colour.js';
import { scatter, type Ground } from './ground.js';
import { stroke, type Pen } from './pen.js';
import { FIELD } from './terrain.js';

// All in metres.
const RIPPLE_SPACING = 11;
const RIPPLE_LENGTH = 3.4;
/** From the water, within which nothing grows. */
const BANK = 5;
const TUFT_SPACING = 2.6;
/** Pixels a metre below which tufts of grass and ripples are too small to see. */
const TUFT_DETAIL = 6;
const RIPPLE_DETAIL = 2;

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
