import * as v from 'valibot';
import { number } from '../basics/checks.js';

/** Metres from the origin. Within this, every coordinate is exact. */
export const WORLD_LIMIT = 1e9;
const MOST_ITEMS = 1000;

/** A mark as it may be written, with the fields that have defaults left out. */
export type Optional<T, K extends PropertyKey> = T extends unknown ? Omit<T, K> & Partial<Pick<T, K & keyof T>> : never;

export const coordinate = number(-WORLD_LIMIT, WORLD_LIMIT);

export const pair = v.strictTuple([coordinate, coordinate], 'must be a pair [x, y]');

export const points = (least: number) =>
  v.pipe(
    v.array(pair, 'must be a list of pairs [x, y]'),
    v.minLength(least, `must hold at least ${least} ${least === 1 ? 'point' : 'points'}`),
    v.maxLength(MOST_ITEMS, `must hold at most ${MOST_ITEMS} points`),
  );
export const line = points(2);

/** Radians clockwise from east. */
export const heading = v.optional(number(-7, 7), 0);

/** A list that is empty unless it is given. */
export const listOf = <S extends v.GenericSchema>(item: S, things: string) =>
  v.optional(
    v.pipe(v.array(item, 'must be a list'), v.maxLength(MOST_ITEMS, `must hold at most ${MOST_ITEMS} ${things}`)),
    () => [],
  );

/** An object with just these fields. */
export const fieldsOf = <E extends v.ObjectEntries>(thing: string, entries: E) =>
  v.strictObject(entries, (issue) =>
    issue.expected === 'Object'
      ? `must be an object with ${Object.keys(entries).join(', ')}`
      : `is not a field of ${thing}, which has ${Object.keys(entries).join(', ')}`,
  );
