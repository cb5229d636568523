import { describe, expect, it } from 'vitest';
import { gapToLineSquared, touchesBox } from '../../src/engine/core/geometry/polyline.js';
import { crossing } from '../../src/engine/core/geometry/segment.js';
import { distance } from '../../src/game/demo/plane.js';
import { distanceToBox, outlineOf } from '../../src/game/demo/traffic/body.js';
import { isHidden } from '../../src/game/demo/traffic/decks.js';
import { Simulation } from '../../src/game/demo/traffic/simulation.js';
import { createWorld, junctionsIn, lightAt } from '../../src/index.js';
import { boxAround, isInside, isOnRoad, roadOf, roadsIn, spoke } from '../roadway/streets.js';

const STEP = 0.1;
const NOBODY = { x: 1e6, y: 0, heading: 0, speed: 0, layer: 0 };

const simulate = (roads, drivingSide = 'right', isLoaded = () => true) =>
  new Simulation({
    world: { chunkSize: 512, recipe: { drivingSide } },
    get: isLoaded,
    roadsIn: (box) => roads.filter(({ points }) => touchesBox(points, box.minX, box.minY, box.maxX, box.maxY)),
  });

function run(simulation, seconds, player, sight, watch = () => {}) {
  for (let step = 0; step < seconds / STEP; step++) {
    simulation.update(STEP, player, sight);
    watch(step);
  }
}

/** Whether two cars' sides cross: the slow and obvious way. */
function overlap(a, b) {
  if (a.layer !== b.layer || distance(a, b) > 6) return false;
  const sides = (car) => {
    const outline = outlineOf(car, car.model ?? { length: 4.6, width: 2 });
    return [0, 2, 4, 6].map((i) => [...outline, ...outline].slice(i, i + 4));
  };
  return sides(a).some((p) => sides(b).some((q) => crossing(...p, ...q) >= 0));
}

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

describe('traffic', () => {
  const SIGHT = boxAround(0, 0, 150);
  const MAIN = { kind: 'secondary' };

  it('turns round at dead ends, and takes turns at a crossroads', () => {
    const simulation = simulate([0, 90, 180, 270].map((degrees) => spoke(degrees, { ...MAIN, pavements: false })));
    const visits = new Map();
    run(simulation, 200, NOBODY, SIGHT, () => {
      for (const car of simulation.vehicles) visits.set(car, (visits.get(car) ?? new Set()).add(car.run));
    });
    expect(visits.size).toBeGreaterThan(5);
    for (const runs of visits.values()) expect(runs.size).toBeGreaterThan(2);
  });

  it('waits behind the player, goes on when the player has left, and ignores one on a bridge', () => {
    const player = { x: 50, y: 1.6, heading: 0, speed: 0, layer: 0 };
    const simulation = simulate([spoke(0, MAIN)]);
    const isBehind = ({ x, y, speed }) => y > 0 && x > 40 && x < 46 && speed < 0.1;
    run(simulation, 60, player, SIGHT, () =>
      expect(simulation.vehicles.some((car) => overlap(car, { ...player, dx: 1, dy: 0 }))).toBe(false),
    );
    const waiting = simulation.vehicles.find(isBehind);
    expect(waiting.isBraking).toBe(true);
    expect(simulation.obstaclesNear(44, 1.6, 0.5)).toEqual([
      { outline: outlineOf(waiting, waiting.model), layer: 0, height: 0 },
    ]);
    waiting.opacity = 0.2;
    expect(simulation.obstaclesNear(44, 1.6, 0.5, 0.5)).toEqual([]);
    expect(simulation.obstaclesNear(44, 30, 10)).toEqual([]);
    run(simulation, 5, { ...player, layer: 1 }, SIGHT);
    expect(waiting.x).toBeGreaterThan(55);
  });

  it('comes with the chunks, and comes and goes out of sight as the view moves', () => {
    const roads = Array.from({ length: 40 }, (_, i) => roadOf(i, i + 1, [100 * i - 500, 0, 100 * i - 400, 0], MAIN));
    let isLoaded = false;
    const simulation = simulate(roads, 'right', () => isLoaded);
    run(simulation, 5, NOBODY, SIGHT);
    expect(simulation.vehicles).toEqual([]);
    isLoaded = true;
    run(simulation, 10, NOBODY, SIGHT);
    let changes = 0;
    for (let x = 0; x < 2500; x += 3) {
      const [before, sight] = [[...simulation.vehicles], boxAround(x, 0, 150)];
      simulation.update(STEP, NOBODY, sight);
      for (const car of [...before, ...simulation.vehicles]) {
        if (before.includes(car) === simulation.vehicles.includes(car)) continue;
        expect(distanceToBox(car, sight)).toBeGreaterThan(3);
        changes++;
      }
    }
    expect(changes).toBeGreaterThan(50);
    expect(simulation.network.runs.size).toBeLessThan(30);
  });

  it('is hidden under a deck and in a tunnel, but not at the foot of a bridge', () => {
    const deck = [roadOf(0, 1, [0, 0, 100, 0], { layer: 1, heights: [0, 10] })];
    const car = { layer: 0, height: 0 };
    expect([isHidden(60, 5, car, deck), isHidden(60, 7, car, deck), isHidden(-1, 0, car, deck)]).toEqual([
      true,
      false,
      false,
    ]);
    expect(isHidden(60, 0, { layer: 1, height: 6 }, deck)).toBe(false);
    expect(isHidden(60, 0, { layer: -1, height: 0 }, [])).toBe(true);
  });
});
