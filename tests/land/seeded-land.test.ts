import { describe, expect, it } from 'vitest';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { Cover, SHORE_RANGE } from '../../src/engine/layers/land/land.js';
import { Probe } from '../../src/engine/layers/land/probe.js';
import { createUplift, LANDSCAPES } from '../../src/engine/layers/land/uplift.js';
import { Valleys } from '../../src/engine/layers/land/valleys.js';
import { randomAt } from '../../src/engine/core/basics/random.js';

const landOf = (seed, preset = 'region') => createLand({ seed: `${seed}`, preset, flat: false });
const range = (count) => Array.from({ length: count }, (_, i) => i);
const share = (items, test) => items.filter(test).length / items.length;
const read = (land, [x, y]) => [land.heightAt(x, y), land.shoreAt(x, y), land.coverAt(x, y)];
const slopeAt = (land, x, y) =>
  Math.hypot(land.heightAt(x + 20, y) - land.heightAt(x, y), land.heightAt(x, y + 20) - land.heightAt(x, y)) / 20;

function scatter(count, side, [x, y] = [0, 0]) {
  const random = randomAt(count, side, 0);
  return range(count).map(() => [x + side * (random() - 0.5), y + side * (random() - 0.5)]);
}

describe('seeded land', () => {
  it.each([0, -1e7, 9.9e8])('is the same in any order, alone and after its caches are overrun, %d m out', (out) => {
    const points = scatter(400, 40_000, [out, -out]);
    const land = landOf('order');
    const first = points.map((point) => read(land, point));
    expect(first.flat().every(Number.isFinite)).toBe(true);
    // The caches wrap round after 320 km.
    for (const [x, y] of points) read(land, [x + 320_000, y]);
    expect(points.toReversed().map((point) => read(land, point))).toEqual(first.toReversed());
    expect(points.slice(0, 5).map((point) => read(landOf('order'), point))).toEqual(first.slice(0, 5));
  });

  it('gives the same answers at a point whichever is asked first', () => {
    const [one, other] = [landOf('order'), landOf('order')];
    const backwards = ([x, y]) => [other.shoreAt(x, y), other.coverAt(x, y), other.heightAt(x, y)];
    const points = scatter(10_000, 60_000);
    expect(points.map(backwards).map(([shore, cover, height]) => [height, shore, cover])).toEqual(
      points.map((point) => read(one, point)),
    );
  });

  it('differs between the seeds "1" and "11"', () => {
    expect(landOf(1).heightAt(0, 0)).not.toBe(landOf(11).heightAt(0, 0));
  });

  it.each(['region', 'metropolis'])('is dry and gentle round the origin of a %s', (preset) => {
    for (const land of range(25).map((seed) => landOf(seed, preset)))
      for (const [x, y] of scatter(20, 500)) {
        expect(land.shoreAt(x, y)).toBeGreaterThan(0);
        expect(slopeAt(land, x, y)).toBeLessThan(0.08);
      }
  });

  it.each([
    ['region', { water: [0.1, 0.15], gentle: [0.42, 0.6] }],
    ['metropolis', { water: [0.005, 0.05], gentle: [0.92, 1] }],
  ])('gives a %s its shares of water, gentle ground and park', (preset, wanted) => {
    const samples = range(12).flatMap((seed) => {
      const land = landOf(seed, preset);
      return scatter(2500, 280_000).map(([x, y]) => ({
        isWater: land.shoreAt(x, y) < 0,
        cover: land.coverAt(x, y),
        slope: slopeAt(land, x, y),
      }));
    });
    const dry = samples.filter(({ isWater }) => !isWater);
    const between = ([low, high]) => expect.toSatisfy((value) => value > low && value < high);
    expect({
      water: 1 - dry.length / samples.length,
      gentle: dry.filter(({ slope }) => slope < 0.08).length / samples.length,
      park: share(dry, ({ cover }) => cover === Cover.Park),
      covers: new Set(dry.map(({ cover }) => cover)).size,
    }).toEqual({
      water: between(wanted.water),
      gentle: between(wanted.gentle),
      park: between([0.04, 0.06]),
      covers: 4,
    });
  });

  it('has no cliff, and no jump in the distance to the shore, along 200 km', () => {
    const land = landOf('walk');
    let [steepest, shoreJump, crossings] = [0, 0, 0];
    let [height, shore] = read(land, [0, 0]);
    for (let metres = 1; metres < 200_000; metres++) {
      const [nextHeight, nextShore] = read(land, [0.8 * metres, 0.6 * metres]);
      steepest = Math.max(steepest, Math.abs(nextHeight - height));
      if (Math.abs(shore) < SHORE_RANGE / 4) shoreJump = Math.max(shoreJump, Math.abs(nextShore - shore));
      if (shore * nextShore < 0) crossings++;
      [height, shore] = [nextHeight, nextShore];
    }
    expect(crossings).toBeGreaterThan(5);
    expect(steepest).toBeLessThan(2);
    expect(shoreJump).toBeLessThan(3);
  });
});

describe.each([1, 2])('the rivers of seed %d', (seed) => {
  const valleys = new Valleys(seed, createUplift(seed, LANDSCAPES.region), LANDSCAPES.region.riverFlow);
  const probe = new Probe(seed, valleys);
  const at = (x, y) => (probe.measure(x, y), { ...probe });
  const reachesWithin = (nodes) =>
    range(4 * nodes * nodes).map((n) =>
      valleys.reaches.get((n % (2 * nodes)) - nodes, Math.floor(n / (2 * nodes)) - nodes),
    );
  const rivers = reachesWithin(20).filter((reach) => reach.hasRiver);

  it('are wet all along, and never climb by a metre', () => {
    expect(rivers.length).toBeGreaterThan(100);
    for (const { points } of rivers.map((reach) => reach.channel)) {
      let [lowest, climb, driest] = [Infinity, 0, -Infinity];
      for (let p = 0; p < points.length; p += 2) {
        const { height, shore } = at(points[p], points[p + 1]);
        lowest = Math.min(lowest, height);
        climb = Math.max(climb, height - lowest);
        driest = Math.max(driest, shore);
      }
      expect(climb).toBeLessThan(1);
      expect(driest).toBeLessThan(-5);
    }
  });

  it('end where another begins, in a lake or in the sea', () => {
    const sources = reachesWithin(21).flatMap((reach) => (reach.hasRiver ? [reach.channel.points] : []));
    for (const [x, y] of rivers.map((reach) => reach.channel.points.slice(-2))) {
      const { shore, ground } = at(x, y);
      const goesOn = sources.some((points) => Math.hypot(points[0] - x, points[1] - y) < 1);
      expect(goesOn || shore < -110 || ground < 0).toBe(true);
    }
  });
});
