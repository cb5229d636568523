// What the fuzz tests share. FUZZ=100 makes each a hundred times as long.
import fc from 'fast-check';
import { InputError } from '../src/engine/core/basics/errors.js';

const TIMES = Number(process.env.FUZZ ?? 1);

export const fuzzing = (runs: number, seed = 1) => ({ seed, numRuns: Math.ceil(runs * TIMES) });

/** Resolves to what `attempt` gives, or to undefined if it refuses in one readable line. Any other error stands. */
export async function unlessRefused<T>(attempt: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof InputError && /^\P{Cc}{15,1200}$/u.test(error.message)) return undefined;
    throw error;
  }
}

/** The path of everything in some JSON, with only the first `most` items of each list. */
export function pathsIn(value: unknown, most = Infinity): string[][] {
  if (typeof value !== 'object' || value === null) return [];
  const entries = Array.isArray(value) ? Object.entries(value.slice(0, most)) : Object.entries(value);
  return entries.flatMap(([key, inner]) => [[key], ...pathsIn(inner, most).map((path) => [key, ...path])]);
}

export const valueAt = (data, path: string[]) => path.reduce((part, key) => part?.[key], data);

/** A copy with another value at a path, if that path is still there. */
export function withValue(data, [key, ...rest]: string[], value) {
  if (key === undefined) return value;
  if (typeof data !== 'object' || data === null) return data;
  return Object.assign(Array.isArray(data) ? [...data] : { ...data }, { [key]: withValue(data[key], rest, value) });
}

const EDGES = [0, -0, 1, -1, 0.5, 1e-9, 10, 50, 63, 400, 3000, 10_000, 20_000, 100_000, 1e7, 1e9, -1e9, 1e308];
const ODD = [undefined, null, true, '', 'a\nb', 'x'.repeat(5000), [], [[]], {}, { toString: 1 }, { ['a\nb']: 1 }];

/** Copies of some JSON in which up to three values are replaced. */
export function damagedJson<T>(data: T): fc.Arbitrary<() => T> {
  const paths = pathsIn(data, 6);
  const anyValue = fc.oneof(fc.constantFrom(...ODD), fc.jsonValue({ maxDepth: 2 }));
  const edit = fc.noBias(fc.constantFrom(...paths)).chain((path) => {
    const old = valueAt(data, path);
    const alike = Array.isArray(old)
      ? fc.constantFrom(
          old.slice(1),
          old.slice(0, 1),
          old.toReversed(),
          [...old, ...old],
          old.map(() => old[0]),
        )
      : fc.noBias(fc.constantFrom(...EDGES));
    return fc.tuple(fc.constant(path), fc.oneof({ arbitrary: alike, weight: 3 }, { arbitrary: anyValue, weight: 1 }));
  });
  // A failure shows the edits, and not all the data.
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    Object.assign(() => edits.reduce((copy, [path, value]) => withValue(copy, path, value), data), {
      [fc.toStringMethod]: () =>
        edits.map(([path, value]) => `${path.join('.')} = ${fc.stringify(value).slice(0, 200)}`).join('; '),
    }),
  );
}
