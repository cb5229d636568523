import { hypot } from './math.js';
import type { Polyline } from './polyline.js';

/** What `stationAt` finds, in an object that is used again: a chunk asks for thousands. */
export class Cursor {
  x = NaN;
  y = NaN;
  /** The line's unit direction. */
  dx = NaN;
  dy = NaN;
  /** The index of the coordinate that ends its segment, and its place along that from 0 to 1. */
  index = 0;
  share = NaN;

  /** Beyond either end, the line goes straight on. */
  moveTo(line: Polyline, metres: number): this {
    for (let index = 2; ; index += 2) {
      const runX = line[index] - line[index - 2];
      const runY = line[index + 1] - line[index - 1];
      const length = hypot(runX, runY);
      if (metres <= length || index === line.length - 2) {
        this.index = index;
        this.share = metres / length;
        this.x = line[index - 2] + runX * this.share;
        this.y = line[index - 1] + runY * this.share;
        this.dx = runX / length;
        this.dy = runY / length;
        return this;
      }
      metres -= length;
    }
  }
}
