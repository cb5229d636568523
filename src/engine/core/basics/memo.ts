/** A pure function of up to three arguments, remembered for between `capacity` and twice as many of the keys that were used last. */
export function memoise<A extends [unknown?, unknown?, unknown?], T>(
  capacity: number,
  keyOf: (...args: A) => number | string,
  compute: (...args: A) => T,
): (...args: A) => T;
// The arguments are named, since gathering and spreading them would cost more than the look-up.
export function memoise<T>(capacity: number, keyOf: Of<number | string>, compute: Of<T>): Of<T> {
  let recent = new Map<number | string, T>();
  let older = new Map<number | string, T>();
  return (a, b, c) => {
    const key = keyOf(a, b, c);
    const known = recent.get(key);
    if (known !== undefined || recent.has(key)) return known as T;
    const value = older.has(key) ? (older.get(key) as T) : compute(a, b, c);
    if (recent.size >= capacity) [older, recent] = [recent, new Map()];
    recent.set(key, value);
    return value;
  };
}

type Of<T> = (a: unknown, b: unknown, c: unknown) => T;

/** A whole number from 0 to 2^48 that names a lattice point within 2^23 steps of the origin. */
export const latticeKey = (i: number, j: number): number => (i + 0x80_0000) * 0x100_0000 + (j + 0x80_0000);
