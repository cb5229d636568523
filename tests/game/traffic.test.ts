import { describe, expect, it } from 'vitest';
import { distanceToBox, outlineOf } from '../../src/game/demo/traffic/body.js';
import { isHidden } from '../../src/game/demo/traffic/decks.js';
import { boxAround, roadOf, spoke } from '../roadway/streets.js';
import { NOBODY, overlap, run, simulate, STEP } from './simulate.js';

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
