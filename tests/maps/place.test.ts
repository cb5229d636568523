import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { projectionAt } from '../../src/engine/io/maps/data/globe.js';
import { lengthOf } from '../../src/engine/core/geometry/polyline.js';
import { clipLine } from '../../src/engine/core/geometry/clip.js';
import { readMap } from '../../src/engine/io/maps/read-map.js';
import { osmBuilder, town, townKm } from './town.js';
import { bytes, toGeoJson, toOverpassJson, toPbf, toXml } from './writers.js';

/** Within the 1% by which the sphere of the fixtures differs from the ellipsoid. */
const about = (value) => expect.toSatisfy((found) => Math.abs(found - value) <= Math.abs(value) / 100 + 0.1);

it('puts x east and y south, and runs a one-way street the way of its traffic', async () => {
  const osm = osmBuilder();
  osm.way({ highway: 'primary', oneway: '-1' }, [0, 0], [200, 400]);
  expect((await readMap(toPbf(osm.build()))).ways[0].points).toEqual([100, -200, -100, 200].map(about));
});

it.each([
  ['on the equator', { lon: 0, lat: 0 }],
  ['in the far north', { lon: 15, lat: 82 }],
  ['in the far south', { lon: -60, lat: -78 }],
  ['across the date line', { lon: 179.997, lat: -16.8 }],
])('keeps the shape of a town %s', async (_, place) => {
  const { ways, sourceKm } = await readMap(toPbf(town(place)));
  expect(sourceKm).toEqual(about(townKm()));
  for (const { points } of ways) {
    const sides = [0, 1].map((axis) => Math.abs(points.at(axis - 2) - points[axis]));
    expect(Math.max(...sides)).toEqual(about(600));
    expect(Math.min(...sides)).toBeLessThan(1);
  }
});

it('keeps the distances of a street that passes the pole', () => {
  const project = projectionAt([0, 899_900_000, 1_800_000_000, 899_900_000]);
  expect(lengthOf(project([0, 899_900_000, 1_800_000_000, 899_900_000]))).toEqual(about(2234));
});

describe('bounds', () => {
  const map = town();
  const declared = { ...map, bounds: map.box(50, 150, 450, 350) };

  it('are those that the file declares, and cut nothing', async () => {
    for (const data of [toPbf(declared), ...[toXml, toOverpassJson, toGeoJson].map((write) => bytes(write(declared)))])
      expect(await readMap(data)).toMatchObject({
        bounds: [-200, -100, 200, 100].map(about),
        sourceKm: about(townKm()),
      });
  });

  it('reach no further than the streets', async () => {
    const { bounds } = await readMap(toPbf({ ...map, bounds: [-180, -90, 180, 90] }));
    expect(bounds).toEqual([-300, -300, 300, 300].map(about));
  });

  it('are ignored when they miss the streets, or when another file has none', async () => {
    expect((await readMap(toPbf({ ...map, bounds: [1, 1, 2, 2] }))).bounds).toBeUndefined();
    expect((await readMap([toPbf(declared), toPbf(town({ lon: 10.01 }))])).bounds).toBeUndefined();
  });

  it.each([10, 179.997])('follow a box asked for at longitude %d, and count only the road inside it', async (lon) => {
    const there = town({ lon });
    const { bounds, sourceKm, ways, parks } = await readMap(toPbf(there), { bbox: there.box(250, 250, 550, 450) });
    expect(bounds).toEqual([-150, -100, 150, 100].map(about));
    expect(sourceKm).toEqual(about(2 * 0.3 + 3 * 0.2));
    expect([ways.length, parks.length]).toEqual([5, 0]);
  });
});

it('clips a line to the length that sampling finds inside the rectangle', () => {
  const SAMPLES = 2000;
  const lines = fc.array(fc.tuple(fc.integer({ min: -5, max: 15 }), fc.integer({ min: -5, max: 15 })), {
    maxLength: 6,
  });
  const property = fc.property(lines, (points) => {
    let sampled = 0;
    points.slice(1).forEach((to, i) => {
      for (let t = 0.5 / SAMPLES; t < 1; t += 1 / SAMPLES)
        if (to.every((end, axis) => Math.abs(points[i][axis] + (end - points[i][axis]) * t - 5) <= 5))
          sampled += lengthOf([...points[i], ...to]) / SAMPLES;
    });
    const clipped = clipLine(points.flat(), [0, 0, 10, 10]);
    expect(clipped.reduce((total, line) => total + lengthOf(line), 0)).toBeCloseTo(sampled, 1);
  });
  fc.assert(property, { seed: 1 });
});
