import { touchesBox } from '../geometry/polyline.js';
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
      boxes[4 * i] = street.west;
      boxes[4 * i + 1] = street.north;
      boxes[4 * i + 2] = street.east;
      boxes[4 * i + 3] = street.south;
    }
  }

  /** The streets that stand after some cells' works, if they touch a box. */
  static standing(works: readonly Works[], [west, north, east, south]: readonly number[]): Street[] {
    const gone = new Set<number>();
    for (const cell of works)
      for (let i = 0; i < cell.removed.length; i++)
        if (cell.meets(cell.added.length + i, west, north, east, south)) gone.add(cell.removed[i].key);
    const streets: Street[] = [];
    for (const cell of works)
      for (let i = 0; i < cell.added.length; i++) {
        if (!cell.meets(i, west, north, east, south)) continue;
        const street = cell.added[i];
        const isInside = street.west >= west && street.east <= east && street.north >= north && street.south <= south;
        if (!gone.has(street.key) && (isInside || touchesBox(street.points, west, north, east, south)))
          streets.push(street);
      }
    return streets;
  }

  private meets(i: number, west: number, north: number, east: number, south: number): boolean {
    const { boxes } = this;
    return boxes[4 * i] <= east && boxes[4 * i + 2] >= west && boxes[4 * i + 1] <= south && boxes[4 * i + 3] >= north;
  }
}

export const NO_WORKS = new Works([]);
