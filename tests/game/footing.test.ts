import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stretchInSight } from '../../src/game/demo/drive/car-sprite.js';
import { Car } from '../../src/game/demo/drive/car.js';
import { Footing } from '../../src/game/demo/drive/footing.js';
import { isDrawn } from '../../src/game/demo/drive/sight.js';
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

function put(x, y, heading, laid = roads, obstacles = [], cars = [], options = {}) {
  const car = new Car();
  car.park({ x, y, heading });
  const obstaclesIn = (box) => obstacles.filter((obstacle) => touches(obstacle, box));
  const chunks = { world: { chunkSize: 512 }, get: () => chunk, roadsIn: () => laid, obstaclesIn };
  const footing = new Footing(chunks, car, () => cars, options);
  /** Returns the layers that the car went through. */
  function drive(held, isThere, rate = 60) {
    const layers = [];
    for (let frame = 0; frame < 20 * rate && !isThere(); frame++) {
      footing.drive({ throttle: 1, steer: 0, boost: false, handbrake: false, ...held }, 1 / rate);
      if (footing.layer !== layers.at(-1)) layers.push(footing.layer);
    }
    return layers;
  }
  return { car, footing, drive, chunks };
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

  it('holds it at the parapet of a wide deck, where a narrow ramp lies within that', () => {
    const laid = [
      { ...roads[1], width: 18 },
      { ...roadOf(foot, [280, 104, 6], 1), width: 4 },
    ];
    const { car, drive } = put(170, 108, 0.5, laid, [], [], { layer: 1 });
    let nearest = Infinity;
    drive({}, () => ((nearest = Math.min(nearest, car.y)), car.x > 190));
    expect(nearest).toBe(108);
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

describe('a car that is put down', () => {
  const [EAST, SOUTH] = [0, Math.PI / 2];
  const tunnel = [roads[0], roadOf(foot, head, -1), roads[2]];
  function settled(x, y, heading, layer, laid = roads) {
    const { footing, drive } = put(x, y, heading, laid, [], [], { layer });
    drive({ throttle: 0 }, () => footing.isKnown);
    return footing.isAfloat ? 'afloat' : footing.layer;
  }

  it('is on the layer that it is given, whichever way it faces', () => {
    for (const heading of [EAST, SOUTH])
      for (const x of [150, 170]) {
        expect([0, 1].map((layer) => settled(x, 100, heading, layer))).toEqual([0, 1]);
        expect([0, -1].map((layer) => settled(x, 100, heading, layer, tunnel))).toEqual([0, -1]);
      }
  });

  it.each([1, undefined])('is on the bridge whose parapet it touched, though rounded past that: layer %s', (layer) => {
    for (const x of [170, 230]) expect(settled(x, 103.8, EAST, layer)).toBe(1);
  });

  it.each([undefined, 2])('is on a deck only if it faces along that, or would drown below: layer %s', (layer) => {
    expect([EAST, SOUTH].map((heading) => settled(170, 100, heading, layer))).toEqual([1, 0]);
    expect([EAST, SOUTH].map((heading) => settled(170, 100, heading, layer, tunnel))).toEqual([-1, 0]);
    expect([layer, 0].map((given) => settled(230, 100, SOUTH, given))).toEqual([1, 1]);
  });

  it('says that it is in the water, and can drive out of it', () => {
    expect(settled(230, 300, EAST, 0)).toBe('afloat');
    const { car, drive } = put(210, 300, EAST);
    drive({}, () => car.x > 270);
    expect(car.x).toBeGreaterThan(270);
  });

  it('waits for its chunk, so that it does not drive off its bridge first', () => {
    const { car, footing, drive, chunks } = put(230, 100, SOUTH, roads, [], [], { layer: 1 });
    Object.assign(chunks, { get: () => undefined, roadsIn: () => [] });
    drive({}, never, 4);
    expect([car.y, footing.knownLayer]).toEqual([100, 1]);
  });

  it('is on the bridge that it drove on to before the ground there arrived', () => {
    const { car, footing, drive, chunks } = put(20, 100, EAST);
    const { get, roadsIn } = chunks;
    drive({}, () => car.x > 30);
    Object.assign(chunks, { get: () => undefined, roadsIn: () => [] });
    drive({}, () => car.x > 210);
    Object.assign(chunks, { get, roadsIn });
    drive({}, () => car.x > 240);
    expect([footing.layer, car.x > 240]).toEqual([1, true]);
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

  it.each([
    ['lamp', 3, 2],
    ['tree', 1, 0.5],
    ['building', 0.5, 0.2],
  ])('meet a %s at a zoom of %f, but not at %f, where it is not drawn', (kind, ...zooms) => {
    const passes = zooms.map((zoom) => {
      const isSolid = (obstacle) => isDrawn(obstacle, zoom);
      const { car, drive } = put(-20, 300, 0, square, [{ kind, x: 0, y: 300, radius: 1 }], [], { isSolid });
      drive({}, () => car.x > 10, 4);
      return car.x > 10;
    });
    expect(passes).toEqual([false, true]);
  });

  it('meet a car that stands just beyond the end of a bridge', () => {
    const { car, drive } = put(240, 100, 0, roads, [], [{ ...rectangle(280, 96, 284, 104), layer: 0, height: 6 }]);
    drive({}, never, 4);
    expect(car.x).toBeCloseTo(280 - 2.3, 0);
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
