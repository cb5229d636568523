/** A pure function, remembered for between `capacity` and twice as many of the keys that were used last. */
export function memoise<A extends unknown[], T>(
  capacity: number,
  keyOf: (...args: A) => number | string,
  compute: (...args: A) => T,
): (...args: A) => T {
  let recent = new Map<number | string, T>();
  let older = new Map<number | string, T>();
  return (...args) => {
    const key = keyOf(...args);
    const known = recent.get(key);
    if (known !== undefined || recent.has(key)) return known as T;
    const value = older.has(key) ? (older.get(key) as T) : compute(...args);
    if (recent.size >= capacity) [older, recent] = [recent, new Map()];
    recent.set(key, value);
    return value;
  };
}

/** A whole number from 0 to 2^48 that names a lattice point within 2^23 steps of the origin. */
export const latticeKey = (i: number, j: number): number => (i + 0x80_0000) * 0x100_0000 + (j + 0x80_0000);
