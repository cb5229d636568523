/**
 * A pure function of a lattice point, remembered for a square of points that wraps round. A point evicts only those
 * a whole side away, and finding one costs an index and two comparisons.
 */
export class LatticeCache<T> {
  private readonly columns: Float64Array;
  private readonly rows: Float64Array;
  private readonly values: T[];

  /** `side` is a power of two. */
  constructor(
    private readonly side: number,
    private readonly compute: (i: number, j: number) => T,
  ) {
    this.columns = new Float64Array(side * side).fill(NaN);
    this.rows = new Float64Array(side * side);
    this.values = new Array<T>(side * side);
  }

  /** For the lattice point at or before a place. Engines keep whole numbers cheap only if they are told of them. */
  at(x: number, y: number): T {
    return this.get(Math.floor(x) | 0, Math.floor(y) | 0);
  }

  get(i: number, j: number): T {
    const slot = (j & (this.side - 1)) * this.side + (i & (this.side - 1));
    if (this.columns[slot] !== i || this.rows[slot] !== j) {
      this.values[slot] = this.compute(i, j);
      this.columns[slot] = i;
      this.rows[slot] = j;
    }
    return this.values[slot];
  }
}
