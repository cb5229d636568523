import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stretchInSight } from '../../src/game/demo/drive/car-sprite.js';
import { Car } from '../../src/game/demo/drive/car.js';
import { Footing } from '../../src/game/demo/drive/footing.js';
import { chunkOf, roadOf } from './scenery.js';

// A road runs east along y = 100. It climbs over a street at x = 150, and over a river from x = 200 to 260.
const [start, foot, head, end] = [
  [0, 100, 0],
  [120, 100, 6],
  [280, 100, 6],
  [500, 100, 0],
];
const roads = [roadOf(start, foot), roadOf(foot, head, 1), roadOf(head, end), roadOf([150, 0, 0], [150, 500, 0])];
const chunk = chunkOf(0, 0, { shore: (x) => Math.abs(x - 230) - 30 });

const rectangle = (west, north, east, south) => ({ outline: [west, north, east, north, east, south, west, south] });

function touches({ outline, x, y, radius }, { minX, minY, maxX, maxY }) {
  const corners = outline ?? [x - radius, y - radius, x + radius, y + radius];
  const [xs, ys] = [0, 1].map((axis) => corners.filter((_, i) => i % 2 === axis));
  return Math.max(...xs) >= minX && Math.min(...xs) <= maxX && Math.max(...ys) >= minY && Math.min(...ys) <= maxY;
}

function put(x, y, heading, laid = roads, obstacles = [], cars = []) {
  const car = new Car();
  car.park({ x, y, heading });
  const obstaclesIn = (box) => obstacles.filter((obstacle) => touches(obstacle, box));
  const chunks = { world: { chunkSize: 512 }, get: () => chunk, roadsIn: () => laid, obstaclesIn };
  const footing = new Footing(chunks, car, () => cars);
  /** Returns the layers that the car went through. */
  function drive(held, isThere, rate = 60) {
    const layers = [];
    for (let frame = 0; frame < 20 * rate && !isThere(); frame++) {
      footing.drive({ throttle: 1, steer: 0, boost: false, handbrake: false, ...held }, 1 / rate);
      if (footing.layer !== layers.at(-1)) layers.push(footing.layer);
    }
    return layers;
  }
  return { car, footing, drive };
}
const never = () => false;

describe("the car's footing", () => {
  it.each([60, 4])('stops it at the bank at %i frames a second, and lets it back away', (rate) => {
    const { car, drive } = put(0, 300, 0);
    drive({ boost: true }, never, rate);
    expect(car.x).toBeGreaterThan(195);
    expect(car.x).toBeLessThan(200);
    drive({ throttle: -1 }, () => car.x < 180);
    expect(car.x).toBeLessThan(180);
  });

  it('carries it over the river by the bridge', () => {
    const { car, drive } = put(20, 102, 0);
    expect(drive({ boost: true }, () => car.x > 400)).toEqual([0, 1, 0]);
    expect(car.x).toBeGreaterThan(400);
  });

  it('holds it between the parapets, even above a street', () => {
    const { car, drive } = put(125, 100, 0);
    let widest = 0;
    drive({ steer: 1 }, () => {
      widest = Math.max(widest, Math.abs(car.y - 100));
      return car.x > 270;
    });
    expect(car.x).toBeGreaterThan(270);
    expect(widest).toBeGreaterThan(3);
    expect(widest).toBeLessThan(4);
  });

  it('keeps it on the street under the bridge, and out of sight only there', () => {
    const { car, footing, drive } = put(150, 20, Math.PI / 2);
    const hidden = [];
    const layers = drive({}, () => {
      if (footing.isHidden(car)) hidden.push(car.y);
      return car.y > 200;
    });
    expect(layers).toEqual([0]);
    expect([hidden[0], hidden.at(-1)].map((y) => Math.round(Math.abs(y - 100) / 2))).toEqual([3, 3]);
  });

  it('does not let the bridge carry a car that is under it', () => {
    const { car, drive } = put(150, 100, Math.PI / 2);
    drive({}, () => car.y > 100);
    car.park({ x: 150, y: 100, heading: 0 });
    expect(drive({}, never)).toEqual([0]);
    expect(car.x).toBeLessThan(200);
  });

  it('takes it through a tunnel, out of sight', () => {
    const { car, footing, drive } = put(20, 100, 0, [roads[0], roadOf(foot, head, -1), roads[2]]);
    expect(drive({}, () => car.x > 230)).toEqual([0, -1]);
    expect(footing.isHidden(car)).toBe(true);
    drive({}, () => car.x > 300);
    expect([footing.layer, footing.isHidden(car)]).toEqual([0, false]);
  });

  it('names the street that it drives along, not one that it crosses', () => {
    const [along, across] = [roadOf([0, 300, 0], [120, 300, 0]), roadOf([60, 200, 0], [60, 400, 0])];
    const { car, footing, drive } = put(20, 302, 0, [along, across]);
    const named = new Set();
    drive({}, () => (named.add(footing.road), car.x > 100));
    expect([...named]).toEqual([along]);
  });

  it('cuts its picture where the edge of a deck crosses it', () => {
    expect(stretchInSight((ahead) => ahead > 1)).toEqual([-3.5, expect.closeTo(1, 0.5)]);
    expect(stretchInSight((ahead) => ahead < -2)).toEqual([expect.closeTo(-2, 0.5), 3.5]);
    expect(stretchInSight(() => true)).toEqual([0, 0]);
  });
});

describe("the car's bumpers", () => {
  /** A square of paving, far from the river. */
  const square = [{ ...roadOf([-2000, 300, 0], [100, 300, 0]), width: 4000 }];

  it('stop it at a thin wall from any angle, at full boost and any frame rate', () => {
    const angles = fc.double({ min: -1.4, max: 1.4, noNaN: true });
    fc.assert(
      fc.property(angles, fc.integer({ min: -40, max: -4 }), fc.constantFrom(4, 60), (heading, x, rate) => {
        const { car, drive } = put(x, 300, heading, square, [rectangle(0, -9000, 0.2, 9000)]);
        car.speed = 100;
        let [farthest, frames] = [x, 0];
        drive({ boost: true }, () => ((farthest = Math.max(farthest, car.x)), frames++ > 3 * rate), rate);
        expect(farthest).toBeGreaterThan(-3.5);
        expect(farthest).toBeLessThan(-0.95);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('stop it at a lamp post at full boost', () => {
    const { car, drive } = put(-50, 300, 0, square, [{ x: 0, y: 300, radius: 0.15 }]);
    car.speed = 100;
    drive({ boost: true }, never);
    expect(car.x).toBeCloseTo(-2.45, 0);
  });

  it('slide it along a terrace without catching on the joints', () => {
    const terrace = Array.from({ length: 60 }, (_, n) => rectangle(-400 + 6 * n, 305, -394 + 6 * n, 315));
    const { car, drive } = put(-390, 300, 0.5, square, terrace);
    car.speed = 30;
    let slowest = Infinity;
    drive({}, () => ((slowest = Math.min(slowest, car.speed)), car.x > -100));
    expect(slowest).toBeGreaterThan(24);
    expect(car.x).toBeGreaterThan(-100);
    expect(car.y).toBeLessThan(304.05);
  });

  it('keep it out of a narrowing gap, and let it back out', () => {
    const jaws = [1, -1].map((side) => ({ outline: [-30, 300 + 4 * side, 0, 300 + 0.4 * side, 0, 300 + 9 * side] }));
    fc.assert(
      fc.property(fc.integer({ min: -20, max: 20 }), fc.constantFrom(-1, 0, 1), (aside, steer) => {
        const { car, drive } = put(-31, 300 + aside / 10, 0, square, jaws);
        car.speed = 100;
        let frames = 0;
        drive({ boost: true, steer }, () => frames++ > 120);
        expect(car.x).toBeLessThan(-5);
        drive({ throttle: -1 }, () => car.x < -35);
        expect(car.x).toBeLessThan(-35);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it('let it out of a building that it was put down in', () => {
    const { car, drive } = put(-100, 300, 0, square, [rectangle(-110, 290, -90, 310)]);
    drive({}, () => car.x > -50);
    expect(car.x).toBeGreaterThan(-50);
  });

  it('meet the cars on its own layer, and nothing that stands under its bridge', () => {
    const [below, ahead] = [rectangle(148, 96, 152, 104), rectangle(240, 96, 244, 104)];
    const cars = [
      { ...below, layer: 0 },
      { ...ahead, layer: 1 },
    ];
    const { car, drive } = put(20, 100, 0, roads, [below], cars);
    drive({}, never);
    expect(car.x).toBeCloseTo(240 - 2.3, 0);
  });
});
