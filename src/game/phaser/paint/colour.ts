import { InputError } from '../../../engine/core/basics/errors.js';
import type { Road } from '../../../engine/core/chunk/chunk.js';
import { hash } from './noise.js';

const COLOUR_BY = ['copy', 'origin', 'style'] as const;

/** The property of a road that picks its colour, for seeing how a world was grown. */
export type ColourBy = (typeof COLOUR_BY)[number];

const PATCH = '#2f6fd0';
const PROCEDURAL = '#e5392f';
const NO_COPY = '#30343b';
/** Degrees. Steps of the golden angle keep the first hues far apart, however many there are. */
const HUE_STEP = 137.5;

export function checkColourBy(colourBy: ColourBy | undefined): ColourBy | undefined {
  if (colourBy === undefined || COLOUR_BY.includes(colourBy)) return colourBy;
  throw new InputError(`Roads cannot be coloured by ${JSON.stringify(colourBy)}. Use ${COLOUR_BY.join(', ')}.`);
}

export function debugColour(road: Road, colourBy: ColourBy): string {
  if (colourBy === 'origin') return road.origin === 'patch' ? PATCH : PROCEDURAL;
  if (colourBy === 'copy' && road.copy === 0) return NO_COPY;
  const hue = colourBy === 'copy' ? hash(road.copy, 0, 0) * 360 : 215 + road.style * HUE_STEP;
  return `hsl(${Math.round(hue) % 360}, 70%, 45%)`;
}

/** Red, green and blue, from 0 to 255. */
export type Channels = [number, number, number];

export const channels = (colour: string) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)) as Channels;

/** The `#rrggbb` colour a share of the way from `a` to `b`. */
export function blend(a: string, b: string, share: number): string {
  const to = channels(b);
  const mixed = channels(a).map((from, i) => Math.round(from + (to[i] - from) * share));
  return `#${mixed.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

// Shade is cool and light is warm, as under a clear sky.
export const shade = (colour: string, share: number): string => blend(colour, '#0c2230', share);
export const light = (colour: string, share: number): string => blend(colour, '#fffbd0', share);
