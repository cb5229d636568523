import { InputError } from '../../core/basics/errors.js';
import { quote } from '../maps/formats/text.js';

/** A settlement as a file gives it. */
export interface Place {
  /** Where it stands in the file, for messages: "line 4". */
  at: string;
  name: string;
  x: number;
  y: number;
  population?: number;
}

/**
 * What a file's coordinates are: longitude and latitude; world metres; or metres east and north in the projection of
 * the height map.
 */
export type Frame = 'degrees' | 'metres' | 'projected';

export interface PlaceList {
  /** Undefined for columns named x and y. */
  frame?: Frame;
  places: Place[];
}

/** A heading without case, accents, punctuation or a remark in brackets. */
export const plain = (heading: string): string =>
  heading
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[([][^([\])]*[)\]]|[^a-z0-9]/g, '');

/** Units in a heading that `plain` would drop, and that would make every value under it wrong. */
const OTHER_UNITS =
  /[([]\s*(in )?(km|kilomet(re|er)s|mi|miles|ft|feet|k|thousands?|millions?|(x ?|×)?1?[',.]?000s?)\s*[)\]]|thousands|millions/i;

export function checkUnits(heading = ''): void {
  if (OTHER_UNITS.test(heading))
    throw new InputError(`its heading ${quote(heading)} names other units. Give single people, and metres or degrees.`);
}

/** What the columns or properties may be called, the likeliest first. */
export const NAME_HEADINGS = ['name', 'settlement', 'city', 'town', 'commune', 'place', 'placename', 'nom', 'nombre'];
export const POPULATION_HEADINGS = [
  'population',
  'pop',
  'popmax',
  'inhabitants',
  'habitants',
  'einwohner',
  'poblacion',
];

/** The index of the heading that is the earliest of `wanted`, or -1. */
export const findHeading = (headings: readonly string[], wanted: readonly string[]): number =>
  wanted.map((word) => headings.indexOf(word)).find((index) => index >= 0) ?? -1;

/** The same for the population, which often has a year after it. */
export function findPopulation(headings: readonly string[]): number {
  const exact = findHeading(headings, POPULATION_HEADINGS);
  return exact >= 0 ? exact : headings.findIndex((heading) => /^(population|pop\d)/.test(heading));
}
