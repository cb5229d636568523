// V8 watches each object or array literal, and if its first objects outlive a collection, it makes all later ones in
// the old generation. A chunk's working records look like that, yet die with the chunk. Once old, they would keep all
// that they point to alive long after, which was a third of the fabric's time. It does not watch constructors or
// `slice`, so those make any record or list that lasts for a chunk and points to others.

const EMPTY: unknown[] = [{}].slice(1);

export const youngList = <T>(): T[] => EMPTY.slice() as T[];

/** A plain array: for a few hundred numbers, a typed one takes longer to make than to use. */
export const filled = (count: number, value: number): number[] => new Array<number>(count).fill(value);
