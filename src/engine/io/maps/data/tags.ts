import { ROAD_KINDS } from '../../../core/basics/road.js';
import type { Way } from '../../../learn/street-map.js';

/** OpenStreetMap tags, with keys and values made `plain`. */
export type Tags = Map<string, string>;

export interface StreetRole extends Omit<Way, 'points'> {
  /** Traffic runs against the order of the points. */
  backwards: boolean;
}

export type AreaRole = 'water' | 'park' | 'building';

/** What a line or an outline is to a style. */
export type Role = StreetRole | AreaRole | 'waterway';

export const isArea = (role: Role | undefined): role is AreaRole =>
  role === 'water' || role === 'park' || role === 'building';

/** OpenStreetMap's own limit, in characters. Packed forms can use one long text any number of times. */
const LONGEST_TEXT = 255;

export const plain = (text: string): string => text.slice(0, LONGEST_TEXT).trim().toLowerCase();

/** Tags from typed values, as GeoJSON and vector tiles have them. A list becomes `a;b`, and a null is no tag. */
export function tagsFrom(entries: Iterable<readonly [string, unknown]>): Tags {
  const tags: Tags = new Map();
  for (const [key, value] of entries) {
    const parts = [value].flat().filter((part) => typeof part !== 'object' && part !== undefined);
    const text = plain(parts.join(';'));
    if (text !== '') tags.set(plain(key), text);
  }
  return tags;
}

const NO = /^(|no|false|0|none|null|nan)$/;
const isSet = (value: string | undefined): boolean => value !== undefined && !NO.test(value);

/** Tools that merge ways leave lists as values: `a;b`, or `['a', 'b']` from osmnx. */
const members = (value = ''): string[] => value.split(/[^\w-]+/, 16).filter(Boolean);

/** More lanes than this is a toll plaza or a slip of the keyboard. */
const MOST_LANES = 12;

const HIGHWAYS = new Map<string, Pick<Way, 'kind' | 'link'>>();
for (const kind of ROAD_KINDS) {
  HIGHWAYS.set(kind, { kind, link: false });
  if (kind === 'residential') HIGHWAYS.set('unclassified', { kind, link: false });
  if (ROAD_KINDS.indexOf(kind) < ROAD_KINDS.indexOf('residential')) HIGHWAYS.set(`${kind}_link`, { kind, link: true });
}

function highwayClass(value: string): Pick<Way, 'kind' | 'link'> | undefined {
  const listed = members(value);
  for (const [name, found] of HIGHWAYS) if (listed.includes(name)) return found;
}

function streetRole(highway: string, tags: Tags): StreetRole | undefined {
  const found = highwayClass(highway);
  if (!found || isSet(tags.get('area'))) return undefined;
  const roundabout = /roundabout|circular/.test(tags.get('junction') ?? '');
  const [direction] = members(tags.get('oneway'));
  const backwards = direction === '-1' || direction === 'reverse';
  const impliedOneWay = roundabout || highway === 'motorway';
  const lanes = Number(members(tags.get('lanes'))[0]);
  const tunnel = tags.get('tunnel');
  return {
    ...found,
    oneWay: direction === undefined ? impliedOneWay : backwards || /^(yes|true|1)$/.test(direction),
    roundabout,
    lanes: Number.isInteger(lanes) && lanes > 0 && lanes <= MOST_LANES ? lanes : 0,
    bridge: isSet(tags.get('bridge')),
    // A passage through a building stays on the ground.
    tunnel: isSet(tunnel) && tunnel !== 'building_passage',
    backwards,
  };
}

const LAND_ROLES: [key: string, values: RegExp, role: Role][] = [
  ['natural', /^(water|bay)$/, 'water'],
  ['waterway', /^(riverbank|dock)$/, 'water'],
  ['landuse', /^(reservoir|basin)$/, 'water'],
  ['natural', /^coastline$/, 'waterway'],
  ['waterway', /^(river|canal)$/, 'waterway'],
  ['leisure', /^(park|garden|golf_course)$/, 'park'],
  ['landuse', /^(forest|cemetery|recreation_ground|village_green)$/, 'park'],
  ['natural', /^wood$/, 'park'],
];

export function roleOf(tags: Tags): Role | undefined {
  const highway = tags.get('highway');
  const street = highway ? streetRole(highway, tags) : undefined;
  if (street) return street;
  // A river in a culvert is no obstacle to streets.
  if (isSet(tags.get('tunnel'))) return undefined;
  for (const [key, values, role] of LAND_ROLES) {
    const value = tags.get(key);
    if (value !== undefined && values.test(value)) return role;
  }
  if (isSet(tags.get('building'))) return 'building';
}
