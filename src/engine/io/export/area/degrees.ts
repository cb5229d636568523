import { rounded } from './format.js';
import type { Area } from './options.js';

/** On a sphere of the earth's mean radius. */
const METRES_PER_DEGREE = 111_195;
/** OpenStreetMap's precision, about a centimetre. */
const STEPS_PER_DEGREE = 1e7;
/**
 * The world is endless and the globe is not, so 0° N, 0° E stands for the point nearest the area on a lattice of this
 * many metres. Neighbouring exports line up, and stay where a degree of longitude is within 1.3% of one of latitude.
 */
const ANCHOR_SPACING_METRES = 1_000_000;

/** The point of a lattice that is nearest to the middle of an area. */
export const anchorOf = ([west, north, east, south]: Area, spacing = ANCHOR_SPACING_METRES): number[] =>
  [(west + east) / 2, (north + south) / 2].map((at) => Math.round(at / spacing) * spacing);

/** Longitude and latitude. */
export const inDegrees = (anchor: number[], x: number, y: number): number[] =>
  [x - anchor[0], anchor[1] - y].map((distance) => rounded(distance / METRES_PER_DEGREE, STEPS_PER_DEGREE));
