// What OpenStreetMap's XML and JSON have in common: the same elements with the same fields.
import { InputError } from '../../../core/basics/errors.js';
import { boxFromDegrees, type GeoBounds } from '../data/globe.js';
import type { Member, OsmElements } from '../data/osm-elements.js';
import { plain, type Tags } from '../data/tags.js';
import { quote } from './text.js';

/** The attributes of an XML element, or the members of a JSON object. */
export type Fields = Record<string, unknown>;

/** An element with its children. A point has a `ref`, or a `lat` and `lon` in place, or both. */
export interface OsmRecord {
  type: string;
  fields: Fields;
  tags: Tags;
  points: Fields[];
  members: { fields: Fields; points: Fields[] }[];
}

export const toNumber = (value: unknown): number =>
  typeof value === 'number' || (typeof value === 'string' && value.trim() !== '') ? Number(value) : NaN;

const toWord = (value: unknown): string => (typeof value === 'object' ? '' : plain(String(value)));

function numberIn(fields: Fields, name: string, owner: string): number {
  const value = toNumber(fields[name]);
  if (Number.isFinite(value)) return value;
  const written =
    fields[name] === undefined
      ? 'missing'
      : `${quote(fields[name] === null ? 'null' : toWord(fields[name]))}, not a number`;
  throw new InputError(`the ${name} of ${owner} is ${written}.`);
}

export function addRecord({ type, fields, tags, points, members }: OsmRecord, elements: OsmElements): void {
  if (type !== 'node' && type !== 'way' && type !== 'relation') return;
  if (toWord(fields.action) === 'delete' || toWord(fields.visible) === 'false') return;
  const id = numberIn(fields, 'id', `a ${type}`);
  const owner = `${type} ${id}`;
  const nodeOf = (point: Fields): number => {
    if (point.lat !== undefined)
      return elements.addUnnamedNode(numberIn(point, 'lon', owner), numberIn(point, 'lat', owner));
    // Overpass leaves a point blank when it lies outside the box of the query.
    return point.ref === undefined ? NaN : numberIn(point, 'ref', owner);
  };

  if (type === 'way') elements.addWay(id, points.map(nodeOf), tags);
  else if (type === 'relation') {
    const ways: Member[] = [];
    for (const member of members) {
      if (toWord(member.fields.type) !== 'way') continue;
      const way = numberIn(member.fields, 'ref', owner);
      if (member.points.length > 0) elements.addShape(way, member.points.map(nodeOf));
      ways.push({ id: way, inner: toWord(member.fields.role) === 'inner' });
    }
    elements.addRelation(ways, tags);
  } else if (fields.lat !== undefined || fields.lon !== undefined)
    elements.addNode(id, numberIn(fields, 'lon', owner), numberIn(fields, 'lat', owner));
}

export const boundsFrom = ({ minlon, minlat, maxlon, maxlat }: Fields): GeoBounds | undefined =>
  boxFromDegrees([minlon, minlat, maxlon, maxlat].map(toNumber));

/** Overpass answers a query that ran out of time or memory with part of the map and a remark. */
export function checkRemark(remark: string): void {
  if (/runtime error/i.test(remark))
    throw new InputError(`it is incomplete, since Overpass gave up (${quote(remark.trim())}). Ask for a smaller area.`);
}
