import type { Settlement } from 'everstreet';

/** CSS pixels to a metre from which the view names districts and streets, and settlements make way for them. */
const CLOSEST = 0.1;
/** By size: the zoom from which a name shows, and its type size in CSS pixels. */
export const LABELS = {
  city: { from: 0, type: 17 },
  town: { from: 0.004, type: 13 },
  village: { from: 0.018, type: 11 },
};
/** A generous width for a letter, as a share of the type size. */
const LETTER = 0.66;
/** CSS pixels kept clear round a name. */
const SPACE = 8;

export interface Label {
  settlement: Settlement;
  /** CSS pixels east and south of the middle of the view. */
  x: number;
  y: number;
}

/** Chooses the names to show in a view. Where two would touch, the larger settlement keeps its own. */
export function layLabels(settlements: Settlement[], view: { x: number; y: number; zoom: number }): Label[] {
  const laid: (Label & { width: number; height: number })[] = [];
  const shown = settlements.filter(({ size }) => view.zoom >= LABELS[size].from && view.zoom < CLOSEST);
  for (const settlement of shown.sort((a, b) => b.radius - a.radius || a.id - b.id)) {
    const { type } = LABELS[settlement.size];
    const [x, y] = [(settlement.x - view.x) * view.zoom, (settlement.y - view.y) * view.zoom];
    const [width, height] = [settlement.name.length * type * LETTER + SPACE, type + SPACE];
    const isClear = laid.every(
      (other) => 2 * Math.abs(other.x - x) > other.width + width || 2 * Math.abs(other.y - y) > other.height + height,
    );
    if (isClear) laid.push({ settlement, x, y, width, height });
  }
  return laid;
}
