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

function put(x, y, heading, laid = roads) {
  const car = new Car();
  car.park({ x, y, heading });
  const footing = new Footing({ world: { chunkSize: 512 }, get: () => chunk, roadsIn: () => laid }, car);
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

  it('cuts its picture where the edge of a deck crosses it', () => {
    expect(stretchInSight((ahead) => ahead > 1)).toEqual([-3.5, expect.closeTo(1, 0.5)]);
    expect(stretchInSight((ahead) => ahead < -2)).toEqual([expect.closeTo(-2, 0.5), 3.5]);
    expect(stretchInSight(() => true)).toEqual([0, 0]);
  });
});
