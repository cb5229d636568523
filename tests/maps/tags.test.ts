import { expect, it } from 'vitest';
import { roleOf, tagsFrom } from '../../src/engine/io/maps/data/tags.js';

const role = (tags) => roleOf(tagsFrom(Object.entries(tags)));
const street = { highway: 'residential' };

it.each([
  [{ highway: 'unclassified' }, { kind: 'residential', link: false, oneWay: false, lanes: 0 }],
  [{ highway: 'primary_link' }, { kind: 'primary', link: true }],
  [{ highway: ['service', 'residential', 'tertiary'] }, { kind: 'tertiary' }],
  [{ highway: "['footway', 'living_street']" }, { kind: 'living_street' }],
  [{ ' Highway ': ' PEDESTRIAN' }, { kind: 'pedestrian' }],
  [{ highway: 'motorway' }, { oneWay: true }],
  [{ highway: 'motorway', oneway: 'no' }, { oneWay: false }],
  [
    { ...street, oneway: true },
    { oneWay: true, backwards: false },
  ],
  [
    { ...street, oneway: '-1' },
    { oneWay: true, backwards: true },
  ],
  [{ ...street, oneway: 'reversible' }, { oneWay: false }],
  [
    { ...street, junction: 'roundabout', oneway: null },
    { oneWay: true, roundabout: true },
  ],
  [{ ...street, lanes: '3;2' }, { lanes: 3 }],
  [{ ...street, lanes: 2 }, { lanes: 2 }],
  [{ ...street, lanes: '400' }, { lanes: 0 }],
  [
    { ...street, bridge: 'viaduct', tunnel: 'no' },
    { bridge: true, tunnel: false },
  ],
  [{ ...street, tunnel: 'yes' }, { tunnel: true }],
  [{ ...street, tunnel: 'building_passage' }, { tunnel: false }],
])('takes %j for a street with %j', (tags, expected) => expect(role(tags)).toMatchObject(expected));

it.each([
  [{ natural: 'water' }, 'water'],
  [{ waterway: 'river' }, 'waterway'],
  [{ natural: 'coastline' }, 'waterway'],
  [{ landuse: 'cemetery' }, 'park'],
  [{ waterway: 'river', tunnel: 'culvert' }, undefined],
  [{ highway: 'service' }, undefined],
  [{ highway: 'pedestrian', area: 'yes' }, undefined],
  [{ highway: 'construction', construction: 'primary' }, undefined],
])('takes %j for %s', (tags, expected) => expect(role(tags)).toBe(expected));
