import { describe, expect, test } from 'vitest';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { faultsOf } from './audit.js';
import { createLayers, squareAround } from './support.js';

describe.each(['region', 'metropolis'])('the roads of a %s', (preset) => {
  const near = (x: number, y: number) => createLayers({ preset }).settlements.nearest(x, y)!;

  test.each([
    [0, 0],
    [-1e7, 1e7],
  ])('near %d, %d are the same in any order, alone, and after eviction', (farX, farY) => {
    const { x, y } = near(farX, farY);
    const boxes = [-1, 1].flatMap((i) => [-1, 1].map((j) => squareAround(x + 2000 * i, y + 2000 * j, 4000)));
    const layers = createLayers({ preset });
    const whole = layers.highways.streetsIn(squareAround(x, y, 8000));
    const partOf = ({ minX, minY, maxX, maxY }: readonly number[]) =>
      whole.filter((one) => one.maxX >= minX && one.minX <= maxX && one.maxY >= minY && one.minY <= maxY);
    expect(whole.length).toBeGreaterThan(50);
    expect(faultsOf(whole, layers)).toEqual([]);

    expect(createLayers({ preset }).highways.streetsIn(boxes[1])).toEqual(partOf(boxes[1]));
    const forgetful = createLayers({ preset, remembered: 48 }).highways;
    for (const box of boxes.toReversed()) {
      expect(forgetful.streetsIn(box)).toEqual(partOf(box));
      if (box === boxes[2]) forgetful.streetsIn(squareAround(x + 90_000, y, 12_000));
    }
  });

  test('differ between the seeds 1 and 11', () => {
    const [a, b] = ['1', '11'].map((seed) =>
      createLayers({ preset, seed }).highways.overview(squareAround(0, 0, 10_000)),
    );
    expect(a).not.toEqual(b);
  });
});

test('a box rests on a bounded amount of land, wherever it is', () => {
  for (const far of [0, 3e5, -1e7, 9e8]) {
    const seeded = createLand({ seed: '1', preset: 'region', flat: false });
    let [samples, reach] = [0, 0];
    const heightAt = (x: number, y: number) => {
      samples++;
      reach = Math.max(reach, Math.abs(x - far), Math.abs(y - far));
      return seeded.heightAt(x, y);
    };
    const land = { heightAt, shoreAt: seeded.shoreAt.bind(seeded), coverAt: seeded.coverAt.bind(seeded) };
    createLayers({ land }).highways.streetsIn(squareAround(far, far, 7000));
    expect(samples).toBeLessThan(150_000);
    expect(reach).toBeLessThan(250_000);
  }
});

test.each([
  ['region', 180],
  ['metropolis', 360],
])('a %s keeps the roads of a row of 30 km, but not of a trip of %d', (preset, tripKm) => {
  let samples = 0;
  const heightAt = () => (samples++, 10);
  const { highways } = createLayers({ preset, land: { heightAt, shoreAt: () => 1000, coverAt: () => 0 } });
  const travel = (fromKm: number, toKm: number) => {
    samples = 0;
    for (let km = fromKm; km < toKm; km += 5) highways.streetsIn(squareAround(1000 * km, 0, 5000));
    return samples;
  };
  travel(0, 30);
  expect(travel(0, 30)).toBe(0);
  travel(30, tripKm);
  expect(travel(0, 30)).toBeGreaterThan(0);
});
