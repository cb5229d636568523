import { describe, expect, it } from 'vitest';
import { gapToLineSquared } from '../../src/engine/core/geometry/polyline.js';
import { crossing } from '../../src/engine/core/geometry/segment.js';
import { distance } from '../../src/game/demo/basics/plane.js';
import { createWorld, junctionsIn, lightAt } from '../../src/index.js';
import { boxAround, isInside, isOnRoad, roadsIn } from '../roadway/streets.js';
import { NOBODY, overlap, run, simulate } from './simulate.js';

/** Whether a car faces along a one-way road, or is on its own side of any other. */
function keepsToItsSide({ x, y, dx, dy }, { points, oneWay }, side) {
  const pieces = Array.from({ length: points.length / 2 - 1 }, (_, i) => points.slice(2 * i, 2 * i + 4));
  const [ax, ay, bx, by] = pieces.sort((a, b) => gapToLineSquared(x, y, a) - gapToLineSquared(x, y, b))[0];
  const along = (bx - ax) * dx + (by - ay) * dy;
  return oneWay ? along > 0 : along * ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) * (side === 'right' ? 1 : -1) > 0;
}

/** The place of a town with the most kinds of junction round it, so that the test outlives changes to the generator. */
function busiest(junctions) {
  const kinds = [(j) => j.roundabout, (j) => j.arms.length === 1, (j) => j.arms.some(({ light }) => light)];
  const score = (middle) =>
    kinds.reduce((sum, is) => sum + Math.sqrt(junctions.filter((j) => is(j) && distance(j, middle) < 200).length), 0);
  return junctions.map((junction) => ({ junction, score: score(junction) })).sort((a, b) => b.score - a.score)[0]
    .junction;
}

describe('traffic in a generated town', () => {
  it.each([
    ['old-town', 'left'],
    ['downtown', 'right'],
  ])('drives well for three minutes: %s, on the %s', async (style, drivingSide) => {
    const world = await createWorld({ seed: 'a', preset: 'metropolis', flat: true, styles: [style], drivingSide });
    const roads = roadsIn(world, boxAround(0, 0, 1024));
    const all = junctionsIn(roads, boxAround(0, 0, 950), drivingSide);
    const middle = busiest(all.filter((junction) => distance(junction, { x: 0, y: 0 }) < 550));
    const junctions = all.filter((junction) => distance(junction, middle) < 380);
    const near = [...new Set(junctions.flatMap(({ arms }) => arms.map(({ road }) => road)))];
    const asphalt = junctions.flatMap(({ paving }) => paving).filter(({ surface }) => surface === 'asphalt');
    const lit = junctions.flatMap(({ arms }) => arms).filter(({ light }) => light);
    const simulation = simulate(roads, drivingSide);
    const faults = new Set();
    const places = new Map();
    let [greens, samples, speeds] = [0, 0, 0];

    run(simulation, 180, NOBODY, boxAround(middle.x, middle.y, 130), (step) => {
      const { vehicles, parked, time } = simulation;
      for (const car of vehicles) {
        const fault = (name) => faults.add(`${name} at ${Math.round(car.x)}, ${Math.round(car.y)}`);
        const nose = [car.x + 2 * car.dx, car.y + 2 * car.dy];
        const before = places.get(car) ?? nose;
        places.set(car, nose);
        for (const { light, line } of lit) {
          const isArriving = car.dx * Math.cos(light.heading) + car.dy * Math.sin(light.heading) < 0;
          if (distance(car, light) > 20 || !isArriving || crossing(...before, ...nose, ...line) < 0) continue;
          if (lightAt(light, time) === 'red') fault('through a red light');
          else greens++;
        }
        if (car.stood > 85) fault('stuck');
        if (step % 3 === 0 && vehicles.some((other) => other !== car && overlap(car, other))) fault('overlap');
        if (step % 30) continue;
        [samples, speeds] = [samples + 1, speeds + car.speed];
        if ([...parked.values()].flat().some((other) => overlap(car, other))) fault('into a parked car');
        const under = near.filter((road) => isOnRoad(car.x, car.y, road));
        if (!under.length && !asphalt.some(({ outline }) => isInside(car.x, car.y, outline))) fault('off the road');
        const isBetween = junctions.every((junction) => distance(junction, car) > 20);
        if (isBetween && !under.some((road) => keepsToItsSide(car, road, drivingSide))) fault('wrong way');
      }
    });
    expect([...faults]).toEqual([]);
    expect(samples / 60).toBeGreaterThan(30);
    expect(speeds / samples).toBeGreaterThan(4);
    expect(greens).toBeGreaterThan(20);
    expect([...simulation.parked.values()].flat().length).toBeGreaterThan(20);
  });
});
