import * as v from 'valibot';
import { InputError } from './errors.js';

/** Characters of the user's own text that a message repeats. */
export const LONGEST_QUOTE = 60;
const TYPE_NAMES: Record<string, string> = { Array: 'a list', Object: 'an object', string: 'text' };

/** False for NaN, and for anything but a number. */
export const isBetween = (value: unknown, least: number, most: number): boolean =>
  typeof value === 'number' && value >= least && value <= most;

export function number(low: number, high: number) {
  const message = `must be a number from ${low} to ${high}`;
  return v.pipe(v.number(message), v.minValue(low, message), v.maxValue(high, message));
}

export function whole(low: number, high: number) {
  return v.custom<number>(
    (value) => Number.isInteger(value) && (value as number) >= low && (value as number) <= high,
    `must be a whole number from ${low} to ${high}`,
  );
}

/** Parses user's data, or refuses it with the path of the first field that is wrong. */
export function check<S extends v.GenericSchema>(schema: S, input: unknown, heading: string): v.InferOutput<S> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = (issue.path ?? [])
    .map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key).slice(0, LONGEST_QUOTE)}`))
    .join('');
  throw new InputError(`${heading}: ${path.slice(1) || 'it'} ${complaint(issue)}.`);
}

/** Refuses options that are not an object, or in which one of the `callbacks` is given and is not a function. */
export function checkCallbacks<T extends object>(options: T, callbacks: (keyof T & string)[], heading: string): void {
  const entries = callbacks.map((name) => [name, v.optional(v.function('must be a function'))] as const);
  check(v.object(Object.fromEntries(entries), 'must be an object'), options, heading);
}

function complaint(issue: v.BaseIssue<unknown>): string {
  if (issue.input === undefined) return 'is missing';
  if (issue.expected === 'never') return issue.message;
  const rule = issue.message.startsWith('must')
    ? issue.message
    : `must be ${TYPE_NAMES[issue.expected ?? ''] ?? issue.expected}`;
  return `${rule}, not ${issue.received.slice(0, LONGEST_QUOTE)}`;
}
