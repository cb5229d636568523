import { NEWEST_GENERATOR } from 'everstreet';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_SEED, readLink, writeLink } from '../../src/game/demo/basics/link.js';

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const steps = (min, max, per) => fc.integer({ min, max }).map((count) => count / per);
const text = fc.string({ unit: 'grapheme', minLength: 1 });

const links = fc.record({
  world: fc.record({
    seed: text,
    generator: fc.integer({ min: 1, max: 99 }),
    preset: fc.constantFrom('region', 'metropolis'),
    flat: fc.boolean(),
    styles: fc.uniqueArray(text),
    novelty: maybe(steps(0, 100, 100)),
    procedural: maybe(steps(0, 100, 100)),
    blendWidth: maybe(steps(0, 1000, 1)),
    drivingSide: maybe(fc.constantFrom('left', 'right')),
  }),
  place: fc.record({
    x: steps(-1e8, 1e8, 10),
    y: steps(-1e8, 1e8, 10),
    heading: maybe(steps(0, 359, 1)),
    layer: maybe(steps(-3, 3, 1)),
    zoom: maybe(steps(1, 999, 100)),
    isPanned: maybe(fc.constant(true)),
  }),
  display: fc.record({
    traffic: fc.boolean(),
    deliveries: fc.boolean(),
    debug: fc.boolean(),
    colourBy: maybe(fc.constantFrom('copy', 'origin', 'style')),
    renderer: maybe(fc.constantFrom('canvas', 'webgl')),
  }),
});

describe("the demo's link", () => {
  it('reads back what it wrote', () => {
    fc.assert(
      fc.property(links, (link) => void expect(readLink(writeLink(link))).toEqual({ link, problems: [] })),
      { seed: 1 },
    );
  });

  it.each([
    ['?seed=harbour&preset=region&x=1334&y=58&heading=160&zoom=6', 2],
    ['?x=1334&y=58', 2],
    ['', NEWEST_GENERATOR],
    ['?seed=harbour', NEWEST_GENERATOR],
    ['?x=1&y=2&generator=3', 3],
  ])('opens %s on generator %d, and then names that', (query, generator) =>
    expect(writeLink(readLink(query).link)).toContain(`&generator=${generator}&`),
  );

  it('writes a heading of many turns as a compass bearing', () => {
    const { link } = readLink('');
    expect(writeLink({ ...link, place: { x: 0, y: 0, heading: -810.2 } })).toContain('heading=270');
  });

  it('holds the view still only for a place with a zoom and no heading', () => {
    const queries = ['?x=1&y=2&zoom=3', '?x=1&y=2', '?zoom=3', '?x=1&y=2&zoom=3&heading=0'];
    expect(queries.map((query) => readLink(query).link.place.isPanned)).toEqual([
      true,
      undefined,
      undefined,
      undefined,
    ]);
  });

  it.each([
    ['sede', 'Did you mean seed?'],
    ['Seed', 'Did you mean seed?'],
    ['styles', 'Did you mean style?'],
    ['colorBy', 'Did you mean colourBy?'],
    ['blend_width', 'Did you mean blendWidth?'],
    ['X', 'Did you mean x?'],
    ['weather', 'The parameters are style, x, y, seed'],
  ])('names the unknown parameter %s', (name, advice) => {
    expect(readLink(`?${name}=1`).problems).toEqual([
      expect.stringContaining(`"${name}", which is ignored. ${advice}`),
    ]);
  });

  it('says which of two values counts, and passes over what trackers add', () => {
    const { link, problems } = readLink('?seed=a&seed=b&flat=1&flat=1&utm_source=mail&fbclid=1');
    expect([link.world.seed, problems]).toEqual(['a', [expect.stringContaining('seed more than once')]]);
  });

  it.each([
    'x=',
    'x=1,5',
    'y=Infinity',
    'y=1e300',
    'zoom=0',
    'layer=1.5',
    'novelty=-1',
    'drivingSide=middle',
    'seed=',
    'preset=moon',
    'flat=yes',
    'debug=yes',
    'traffic=off',
  ])('names and ignores %s', (query) => {
    const { link, problems } = readLink(`?${query}`);
    const [name, value] = query.split('=');
    expect(problems).toEqual([expect.stringContaining(`${name} is "${value}", but must be`)]);
    expect(link).toEqual(readLink(`?seed=${DEFAULT_SEED}`).link);
  });
});
