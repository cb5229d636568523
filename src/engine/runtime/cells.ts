import { latticeKey } from '../core/basics/memo.js';
import { CHUNK_SIZE } from '../core/basics/units.js';
import { squareAt, type Box } from '../core/geometry/box.js';

export interface Cell {
  readonly i: number;
  readonly j: number;
}

/** A way to cut the plane into cells. */
export interface Grid<C extends Cell = Cell> {
  readonly shape: 'square' | 'face' | 'corner';
  /** Metres between the middles of neighbours. */
  readonly spacing: number;
  /** The box that all of a cell's output lies in, and that paddings are measured from. */
  boxOf(cell: C): Box;
  cellsIn(box: Box): C[];
  /** For a grid that lies otherwise in each world: that of one seed. */
  of?(recipe: { readonly seed: string }): Grid<C>;
}

/** A square holds its west and north edges, and so does a box. */
export const squares = (side: number): Grid => ({
  shape: 'square',
  spacing: side,
  boxOf: ({ i, j }) => squareAt(i, j, side),
  cellsIn({ minX, minY, maxX, maxY }) {
    const cells: Cell[] = [];
    // Adding 0 turns -0 into 0.
    const [left, top] = [Math.floor(minX / side) + 0, Math.floor(minY / side) + 0];
    for (let j = top; j === top || j * side < maxY; j++)
      for (let i = left; i === left || i * side < maxX; i++) cells.push({ i, j });
    return cells;
  },
});

export const CHUNKS = squares(CHUNK_SIZE);

/** A pure function of a cell, remembered for the cells that were used last. */
export class Cells<T, C extends Cell = Cell> {
  /** How many cells have been computed, counting again those that were forgotten. */
  computed = 0;
  private readonly remembered = new Map<number, T>();

  constructor(
    private readonly grid: Grid<C>,
    private readonly capacity: number,
    private readonly compute: (cell: C) => T,
  ) {}

  readonly at = (cell: C): T => {
    let value = this.remembered.get(latticeKey(cell.i, cell.j));
    if (value === undefined) {
      value = this.compute(cell);
      this.computed++;
    }
    this.remember(cell, value);
    return value;
  };

  /** `isWanted` may spare the cells that can be told, without them, to hold nothing in the box. */
  within(box: Box, isWanted: (cell: C) => boolean = () => true): T[] {
    return this.grid.cellsIn(box).filter(isWanted).map(this.at);
  }

  remember({ i, j }: Cell, value: T): void {
    const key = latticeKey(i, j);
    this.remembered.delete(key);
    this.remembered.set(key, value);
    if (this.remembered.size > this.capacity) this.remembered.delete(this.remembered.keys().next().value!);
  }

  forget(): void {
    // After `clear`, V8's old table would go on holding the cells until a full collection.
    for (const key of this.remembered.keys()) this.remembered.delete(key);
  }
}
