import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  areNamesakes,
  fingerprintOf,
  nameOfSaved,
  readOwnName,
  writeOwnName,
} from '../../src/game/demo/own-styles/style-name.js';

const TOWN = JSON.parse(readFileSync(new URL('../fixtures/saved/1/town.style.json', import.meta.url), 'utf8'));

describe("an own style's name in a link", () => {
  it('keeps the fingerprint that links already hold, whatever the name or the order of the fields', () => {
    const reordered = Object.fromEntries(Object.entries({ ...TOWN, name: 'other' }).reverse());
    expect([TOWN, reordered].map(fingerprintOf)).toEqual(['2ead268ee313', '2ead268ee313']);
  });

  it('has another fingerprint if any one vertex moves', () => {
    const moved = (at) => ({ ...TOWN, vertices: { ...TOWN.vertices, x: TOWN.vertices.x.with(at, -1) } });
    expect(new Set(Array.from({ length: 50 }, (_, at) => fingerprintOf(moved(at)))).size).toBe(50);
  });

  it('reads back what it wrote', () => {
    const names = fc.record({ name: fc.string({ unit: 'binary' }), fingerprint: fc.stringMatching(/^[\da-f]{12}$/) });
    fc.assert(
      fc.property(names, (own) => void expect(readOwnName(writeOwnName(own))).toEqual(own)),
      { seed: 1 },
    );
    expect(['own:St. Gallen', 'hillside'].map(readOwnName)).toEqual([{ name: 'St. Gallen' }, undefined]);
  });

  it('knows the names that one file has been given', () => {
    expect([areNamesakes('St', 'St. Gallen'), areNamesakes('map 2', 'map'), areNamesakes('map', 'maple')]).toEqual([
      true,
      true,
      false,
    ]);
  });

  it.each([
    ['map 2.style.json', 'map 2'],
    ['map 2.style (1).json', 'map 2'],
    ['map (1).style.json', 'map'],
    ['gift.json', 'map'],
  ])('takes a style "map" from %s as "%s"', (file, name) => {
    expect(nameOfSaved({ ...TOWN, name: 'map' }, file)).toBe(name);
  });
});
