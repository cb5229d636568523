import type { Fields } from './osm-records.js';

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The members of an object, under lower-case names; none if the value is anything else. */
export function asObject(value: unknown): Fields {
  if (!isObject(value)) return {};
  if (Object.keys(value).every((name) => name === name.toLowerCase())) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name.toLowerCase(), member]));
}

export const asArray = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const asWord = (value: unknown): string => (typeof value === 'string' ? value.trim().toLowerCase() : '');
