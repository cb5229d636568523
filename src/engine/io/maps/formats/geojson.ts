import { InputError } from '../../../core/basics/errors.js';
import type { Features } from '../data/features.js';
import { boxFromDegrees, isOnGlobe, pushPosition, type GeoBounds } from '../data/globe.js';
import { roleOf, tagsFrom, type Role, type Tags } from '../data/tags.js';
import { asArray, asObject, asWord } from './json-values.js';
import { toNumber, type Fields } from './osm-records.js';
import { quote } from './text.js';

const TO_DEGREES = 'Convert it to longitude and latitude, for example with "ogr2ogr -t_srs EPSG:4326".';

/** EPSG numbers its systems in degrees from 4100 to 4999, apart from a few newer datums (ETRS89, NAD83, GDA, JGD). */
const IN_DEGREES = /crs:*(84|83|27)|wgs ?84$|epsg\D.*?\b(4[1-9]\d\d|6318|6668|7844)$|^(epsg:)?4326$/i;

/** Refuses a collection whose `crs` member, from before RFC 7946, names a projection. */
export function checkCoordinateSystem(crs: unknown): void {
  const { name, code } = asObject(asObject(crs).properties);
  const label = typeof name === 'string' ? name.slice(0, 100) : typeof code === 'number' ? `EPSG:${code}` : undefined;
  if (label !== undefined && !IN_DEGREES.test(label.trim()))
    throw new InputError(`its coordinates are in the projected system ${quote(label)}. ${TO_DEGREES}`);
}

export function boxFromBbox(bbox: unknown): GeoBounds | undefined {
  const sides = asArray(bbox).map(toNumber);
  return boxFromDegrees(sides.length === 6 ? [sides[0], sides[1], sides[3], sides[4]] : sides);
}

function lineFrom(positions: unknown): number[] {
  const line: number[] = [];
  for (const position of asArray(positions)) {
    const [x, y] = [toNumber(asArray(position)[0]), toNumber(asArray(position)[1])];
    if (Number.isNaN(x + y))
      throw new InputError(
        `it has ${quote(JSON.stringify(position))} where a position, [longitude, latitude], belongs.`,
      );
    if (!isOnGlobe(x, y))
      throw new InputError(
        Math.abs(x) <= 90 && Math.abs(y) <= 180
          ? `its position [${x}, ${y}] is not on the globe. GeoJSON puts longitude first, and is not in metres.`
          : `its position [${x}, ${y}] is in projected metres, not degrees. ${TO_DEGREES}`,
      );
    pushPosition(line, x, y);
  }
  return line;
}

/** Tags stand among the properties, or in a `tags` object there, or in GDAL's `other_tags` text. */
function tagsOf(properties: Fields): Tags {
  const { tags, other_tags: others } = properties;
  const packed = typeof others === 'string' ? [...others.matchAll(/"([\w:]{1,40})"=>"([^"]{0,255})"/g)] : [];
  return tagsFrom([
    ...packed.map(([, key, value]) => [key, value] as const),
    ...Object.entries(properties),
    ...Object.entries(asObject(tags)),
  ]);
}

function addGeometry({ type, coordinates, geometries }: Fields, role: Role, features: Features): void {
  const shape = asWord(type);
  for (const part of shape.startsWith('multi') ? asArray(coordinates) : [coordinates]) {
    if (shape.endsWith('linestring')) features.addLine(role, lineFrom(part));
    if (shape.endsWith('polygon')) features.addPolygon(role, asArray(part).map(lineFrom));
  }
  for (const part of asArray(geometries)) addGeometry(asObject(part), role, features);
}

export function addFeature(feature: Fields, features: Features): void {
  const tags = tagsOf(asObject(feature.properties));
  const geometry = asObject(feature.geometry);
  features.inventory.add(asWord(geometry.type) || 'feature without geometry', tags);
  const role = roleOf(tags);
  if (role) addGeometry(geometry, role, features);
}
