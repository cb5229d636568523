import type { Box } from '../../core/geometry/box.js';
import { touchesBox } from '../../core/geometry/polyline.js';
import type { Street } from './street.js';

/** What one cell of one layer did. */
export class Works {
  /** West, north, east and south of each added street and then each removed one, to be searched without visiting them. */
  private readonly boxes: Int32Array;

  constructor(
    readonly added: readonly Street[],
    /** Earlier cells' streets. Compare them by `key`: a forgotten cell makes its streets again. */
    readonly removed: readonly Street[] = [],
  ) {
    const boxes = (this.boxes = new Int32Array(4 * (added.length + removed.length)));
    for (let i = 0; 4 * i < boxes.length; i++) {
      const street = i < added.length ? added[i] : removed[i - added.length];
      boxes[4 * i] = street.minX;
      boxes[4 * i + 1] = street.minY;
      boxes[4 * i + 2] = street.maxX;
      boxes[4 * i + 3] = street.maxY;
    }
  }

  /** The streets that stand after some cells' works, if they touch a box. */
  static standing(works: readonly Works[], { minX, minY, maxX, maxY }: Box): Street[] {
    const gone = new Set<number>();
    for (const cell of works)
      for (let i = 0; i < cell.removed.length; i++)
        if (cell.meets(cell.added.length + i, minX, minY, maxX, maxY)) gone.add(cell.removed[i].key);
    const streets: Street[] = [];
    for (const cell of works)
      for (let i = 0; i < cell.added.length; i++) {
        if (!cell.meets(i, minX, minY, maxX, maxY)) continue;
        const street = cell.added[i];
        const isInside = street.minX >= minX && street.maxX <= maxX && street.minY >= minY && street.maxY <= maxY;
        if (!gone.has(street.key) && (isInside || touchesBox(street.points, minX, minY, maxX, maxY)))
          streets.push(street);
      }
    return streets;
  }

  private meets(i: number, minX: number, minY: number, maxX: number, maxY: number): boolean {
    const { boxes } = this;
    return boxes[4 * i] <= maxX && boxes[4 * i + 2] >= minX && boxes[4 * i + 1] <= maxY && boxes[4 * i + 3] >= minY;
  }
}

export const NO_WORKS = new Works([]);
