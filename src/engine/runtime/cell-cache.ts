import { latticeKey } from '../core/basics/memo.js';
import type { Cell } from './hexagons.js';

/** A pure function of a cell, remembered for the cells that were used last. */
export class Layer<T> {
  /** How many cells have been computed, counting again those that were forgotten. */
  computed = 0;
  private readonly remembered = new Map<number, T>();

  constructor(
    private readonly capacity: number,
    private readonly compute: (cell: Cell) => T,
  ) {}

  readonly get = (cell: Cell): T => {
    const key = latticeKey(cell.i, cell.j);
    let value = this.remembered.get(key);
    if (value === undefined) {
      value = this.compute(cell);
      this.computed++;
    }
    this.remembered.delete(key);
    this.remembered.set(key, value);
    if (this.remembered.size > this.capacity) this.remembered.delete(this.remembered.keys().next().value!);
    return value;
  };
}
