import { InputError } from '../../../core/basics/errors.js';
import { cos, DEGREE, sin } from '../../../core/geometry/math.js';

/**
 * Positions on the globe are whole numbers of these units to the degree. It is OpenStreetMap's own precision, about
 * a centimetre, so a map has the same numbers in every form.
 */
export const UNITS_PER_DEGREE = 1e7;
export const FULL_TURN = 360 * UNITS_PER_DEGREE;

/** West, south, east, north, in units. Across the date line, east is beyond 180 degrees. */
export type GeoBounds = [number, number, number, number];

export const toUnits = (degrees: number): number => Math.round(degrees * UNITS_PER_DEGREE) + 0;

/** The same meridian, written within half a turn of `near`. */
export const unwrap = (longitude: number, near: number): number =>
  longitude - Math.round((longitude - near) / FULL_TURN) * FULL_TURN;

/** Some tools count longitude on past the date line. */
export const isOnGlobe = (longitude: number, latitude: number): boolean =>
  Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90;

/** Appends a position in degrees to a line in units. */
export function pushPosition(line: { push(value: number): unknown }, longitude: number, latitude: number): void {
  if (!isOnGlobe(longitude, latitude))
    throw new InputError(`it has a point at longitude ${longitude}, latitude ${latitude}, which is not on the globe.`);
  line.push(unwrap(toUnits(longitude), 0));
  line.push(toUnits(latitude));
}

/** A box from west, south, east and north in degrees, if they make one. West beyond east crosses the date line. */
export function boxFromDegrees([west, south, east, north]: readonly number[]): GeoBounds | undefined {
  if (!isOnGlobe(west, south) || !isOnGlobe(east, north) || south >= north || west === east) return undefined;
  return [toUnits(west), toUnits(south), toUnits(east) + (east < west ? FULL_TURN : 0), toUnits(north)];
}

export function boxToText([west, south, east, north]: GeoBounds): string {
  return [unwrap(west, 0), south, unwrap(east, 0), north].map((units) => (units / UNITS_PER_DEGREE).toFixed(4)).join();
}

/** The box round some lines that lie within half a turn of their first point. */
export function boxAround(lines: readonly (readonly number[])[]): GeoBounds {
  const box: GeoBounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines)
    for (let i = 0; i < line.length; i += 2) {
      const longitude = unwrap(line[i], lines[0][0]);
      box[0] = Math.min(box[0], longitude);
      box[1] = Math.min(box[1], line[i + 1]);
      box[2] = Math.max(box[2], longitude);
      box[3] = Math.max(box[3], line[i + 1]);
    }
  return box;
}

/** `box`, moved by whole turns to lie nearest to `other`. */
function beside(other: GeoBounds, box: GeoBounds): GeoBounds {
  const middle = (box[0] + box[2]) / 2;
  const shift = unwrap(middle, (other[0] + other[2]) / 2) - middle;
  return [box[0] + shift, box[1], box[2] + shift, box[3]];
}

export function union(a: GeoBounds, other: GeoBounds): GeoBounds {
  const b = beside(a, other);
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

export function intersection(a: GeoBounds, other: GeoBounds): GeoBounds | undefined {
  const b = beside(a, other);
  const box: GeoBounds = [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
  return box[0] <= box[2] && box[1] <= box[3] ? box : undefined;
}

/** The WGS 84 ellipsoid. */
export const EQUATOR_RADIUS_METRES = 6378137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const RADIANS_PER_UNIT = DEGREE / UNITS_PER_DEGREE;

/** Distance from the earth's axis and height above the equator's plane, in metres. */
function meridianPoint(latitude: number): [number, number] {
  const sine = sin(latitude * RADIANS_PER_UNIT);
  const radius = EQUATOR_RADIUS_METRES / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  return [radius * cos(latitude * RADIANS_PER_UNIT), radius * (1 - ECCENTRICITY_SQUARED) * sine];
}

/** Turns a line in units into metres, x east and y south. */
export type Projection = (line: readonly number[]) => number[];

/** Projects onto the plane that touches the globe in the middle of a box, which keeps shapes at any latitude. */
export function projectionAt([west, south, east, north]: GeoBounds): Projection {
  const [longitude, latitude] = [Math.round((west + east) / 2), Math.round((south + north) / 2)];
  const [sine, cosine] = [sin(latitude * RADIANS_PER_UNIT), cos(latitude * RADIANS_PER_UNIT)];
  const [middleRadius, middleHeight] = meridianPoint(latitude);
  return (line) => {
    const metres = line.slice();
    for (let i = 0; i < line.length; i += 2) {
      const turn = unwrap(line[i] - longitude, 0) * RADIANS_PER_UNIT;
      const [radius, height] = meridianPoint(line[i + 1]);
      metres[i] = radius * sin(turn);
      metres[i + 1] = sine * (radius * cos(turn) - middleRadius) - cosine * (height - middleHeight);
    }
    return metres;
  };
}
