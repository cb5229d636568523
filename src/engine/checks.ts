import * as v from 'valibot';
import { InputError } from './errors.js';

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
  const path = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new InputError(`${heading}: ${path.slice(1) || 'it'} ${complaint(issue)}.`);
}

function complaint(issue: v.BaseIssue<unknown>): string {
  if (issue.input === undefined) return 'is missing';
  if (issue.expected === 'never') return issue.message;
  const rule = issue.message.startsWith('must') ? issue.message : `must be ${issue.expected}`;
  return `${rule}, not ${issue.received.slice(0, 60)}`;
}
