import { describe, expect, test } from 'vitest';
import { MOTORWAY, RAMP } from '../../src/engine/core/basics/road.js';
import { Street } from '../../src/engine/layers/network/street.js';
import { drivableFrom, faultsOf, gapOf, groupsOf, metresOf, nameOf, nodesOf, pointsOf, segmentsOf } from './audit.js';
import { createLayers, squareAround } from './support.js';

const isMainline = ({ kind, flags }) => kind === MOTORWAY && !(flags & RAMP);

/** Whether a point can be walked to from another, wading rivers, without leaving a square round the origin. */
function walkableFrom(land, start, side: number) {
  const step = 250;
  const cellOf = ({ x, y }) => `${Math.round(x / step)},${Math.round(y / step)}`;
  const reached = new Set([cellOf(start)]);
  for (const cell of reached) {
    const [x, y] = cell.split(',').map((value) => Number(value) * step);
    for (const next of [
      { x: x + step, y },
      { x: x - step, y },
      { x, y: y + step },
      { x, y: y - step },
    ])
      if (
        Math.max(Math.abs(next.x), Math.abs(next.y)) < side / 2 &&
        !reached.has(cellOf(next)) &&
        land.shoreAt(next.x, next.y) > -150
      )
        reached.add(cellOf(next));
  }
  return (point) => reached.has(cellOf(point));
}

/** For each ramp's nose: 1 if the ramp lies to the right of the traffic that uses it, -1 if to the left. */
function sidesOfNoses(streets: Street[]): number[] {
  const mainline = streets.filter(isMainline).flatMap(segmentsOf);
  return [...nodesOf(streets).values()]
    .filter(({ arms }) => arms.filter(({ street }) => isMainline(street)).length === 2)
    .flatMap((node) =>
      node.arms
        .filter(({ street }) => street.flags & RAMP)
        .map(({ street, isStart }) => {
          const out = (isStart ? pointsOf(street) : pointsOf(street).reverse()).slice(0, 3).at(-1)!;
          // Another motorway may pass overhead.
          const { a, b } = mainline
            .filter(({ a }) => Math.abs(a.z - out.z) < 4)
            .reduce((best, one) =>
              gapOf(one.a, out) + gapOf(one.b, out) < gapOf(best.a, out) + gapOf(best.b, out) ? one : best,
            );
          const along = Math.sign((b.x - a.x) * (out.x - node.x) + (b.y - a.y) * (out.y - node.y)) * (isStart ? 1 : -1);
          return along * Math.sign((b.x - a.x) * (out.y - a.y) - (b.y - a.y) * (out.x - a.x));
        }),
    );
}

describe('30 by 30 km of region', () => {
  test.each(['1', '2', '3', '4', '5'])('is sound and joined up with seed %s', (seed) => {
    const layers = createLayers({ seed, drivingSide: Number(seed) % 2 ? 'right' : 'left' });
    // The way between two settlements may leave the square.
    const streets = layers.highways.streetsIn(squareAround(0, 0, 36_000));
    expect(faultsOf(streets, layers)).toEqual([]);

    const home = layers.settlements.nearest(0, 0)!;
    const inner = ({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) <= 15_000;
    const mainland = layers.settlements
      .within(squareAround(0, 0, 30_000))
      .filter(inner)
      .filter(walkableFrom(layers.land, home, 30_000));
    expect(mainland.length).toBeGreaterThan(12);
    expect(groupsOf(streets, mainland)).toHaveLength(1);

    const nodes = [...nodesOf(streets).values()];
    const centre = nodes.reduce((best, node) => (gapOf(node, home) < gapOf(best, home) ? node : best));
    const drivable = drivableFrom(streets, nameOf(centre));
    const onRamps = nodes.filter((node) => inner(node) && node.arms.some(({ street }) => street.flags & RAMP));
    expect(onRamps.filter((node) => !drivable.has(nameOf(node)))).toEqual([]);
    expect(sidesOfNoses(streets).filter((side) => side !== (Number(seed) % 2 ? 1 : -1))).toEqual([]);
  });

  test('has every class of road, bridges and interchanges, and favours no point of the compass', () => {
    const streets = createLayers({ flat: true }).highways.streetsIn(squareAround(0, 0, 30_000));
    expect(new Set(streets.map(({ kind }) => kind))).toEqual(new Set([0, 2, 3, 4]));
    expect(streets.some(({ flags }) => flags & RAMP)).toBe(true);
    expect(streets.some(({ layer }) => layer > 0)).toBe(true);
    const segments = streets.flatMap(segmentsOf);
    const onAxes = segments.filter(
      ({ a, b }) => Math.abs(Math.sin(4 * Math.atan2(b.y - a.y, b.x - a.x))) < Math.sin(Math.PI / 45),
    );
    // Within a degree of an axis or a diagonal lie 2 in 45 of all directions.
    expect(onAxes.length / segments.length).toBeLessThan(1.5 * (2 / 45));
  });

  test('has motorways that bend gently enough for speed', () => {
    const streets = createLayers({ seed: '5' })
      .highways.streetsIn(squareAround(0, 0, 16_000))
      .filter(isMainline);
    const radii = [...nodesOf(streets).values()]
      .filter(({ arms }) => arms.length === 2)
      .map(({ arms: [a, b] }) => 32 / (Math.PI - Math.acos(Math.cos(a.angle - b.angle))));
    expect(radii.length).toBeGreaterThan(100);
    expect(Math.min(...radii)).toBeGreaterThan(300);
  });
});

describe('a metropolis', () => {
  test.each(['right', 'left'])('has sound viaducts for traffic on the %s, joined to cross roads', (drivingSide) => {
    const layers = createLayers({ seed: drivingSide, preset: 'metropolis', drivingSide });
    const streets = layers.highways.streetsIn(squareAround(0, 0, 20_000));
    expect(faultsOf(streets, layers)).toEqual([]);
    expect(streets.filter(isMainline).every(({ layer }) => layer !== 0)).toBe(true);
    expect(new Set(sidesOfNoses(streets))).toEqual(new Set([drivingSide === 'right' ? 1 : -1]));

    const crossRoads = streets.filter(({ kind }) => kind !== MOTORWAY);
    const kmAnInterchange = metresOf(streets.filter(isMainline)) / 1000 / (metresOf(crossRoads) / 400);
    expect(kmAnInterchange).toBeGreaterThan(2);
    expect(kmAnInterchange).toBeLessThan(3.5);
    expect(crossRoads.every(({ layer }) => layer === 0)).toBe(true);
    const inner = crossRoads
      .map((street) => pointsOf(street)[0])
      .filter(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) < 7000);
    const drivable = drivableFrom(streets, nameOf(inner[0]));
    expect(inner.filter((point) => !drivable.has(nameOf(point)))).toEqual([]);
  });

  test('ends its viaducts at interchanges where the sea stops them', () => {
    const land = { heightAt: () => 0, shoreAt: (x) => Math.max(-400, Math.min(400, 7000 - x)), coverAt: () => 0 };
    const layers = createLayers({ preset: 'metropolis', land });
    const streets = layers.highways.streetsIn({ minX: -8000, minY: -8000, maxX: 20_000, maxY: 8000 });
    const inner = [...nodesOf(streets).values()].filter(({ x, y }) => x > -7000 && Math.abs(y) < 7000);
    expect(inner.some(({ x }) => x > 3000)).toBe(true);
    expect(inner.filter(({ arms }) => arms.length === 1 && arms[0].street.kind === MOTORWAY)).toEqual([]);
    expect(faultsOf(streets, layers)).toEqual([]);
  });

  test('has no highways when it is flat', () => {
    const { highways } = createLayers({ preset: 'metropolis', flat: true });
    expect([highways.streetsIn(squareAround(0, 0, 20_000)), highways.overview(squareAround(0, 0, 20_000))]).toEqual([
      [],
      [],
    ]);
  });
});
