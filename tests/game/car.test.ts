import { describe, expect, it } from 'vitest';
import { Car } from '../../src/game/demo/drive/car.js';
import { Viewpoint } from '../../src/game/demo/drive/viewpoint.js';

function drive(car: Car, held, seconds: number, { road = undefined, rate = 60 } = {}) {
  const driving = { throttle: 0, steer: 0, boost: false, handbrake: false, ...held };
  for (let frame = 0; frame < seconds * rate; frame++) car.drive(driving, 1 / rate, road);
  return car;
}

describe('the car', () => {
  it('handles the same at 10 and at 144 frames a second', () => {
    const [slow, fast] = [10, 144].map((rate) => drive(new Car(), { throttle: 1, steer: 1 }, 5, { rate }));
    expect(Math.hypot(slow.x - fast.x, slow.y - fast.y)).toBeLessThan(0.5);
  });

  it('is faster on a road than off it, and fastest with the boost', () => {
    const top = (held, road) => drive(new Car(), { throttle: 1, ...held }, 30, { road }).speed;
    expect(top({}, undefined)).toBeLessThan(0.6 * top({}, 0));
    expect(top({ boost: true }, undefined)).toBeLessThan(top({}, 0));
    expect(top({ boost: true }, 0)).toBeCloseTo(100, 1);
    expect(top({ throttle: 0.5 }, 0)).toBeCloseTo(top({}, 0) / 2, 1);
  });

  it('coasts to a standstill, and brakes before it reverses', () => {
    expect(drive(drive(new Car(), { throttle: 1 }, 2), {}, 10).speed).toBe(0);
    const car = drive(new Car(), { throttle: 1 }, 5, { road: 0 });
    expect(drive(car, { throttle: -1 }, 0.5).speed).toBeGreaterThan(0);
    expect(drive(car, { throttle: -1 }, 2).speed).toBeLessThan(-5);
  });

  it('turns only while it rolls, and the other way in reverse', () => {
    const turned = (throttle) => Math.sign(drive(new Car(), { throttle, steer: 1 }, 1).heading);
    expect([0, 1, -1].map(turned)).toEqual([0, 1, -1]);
  });

  it('settles along a road that it nearly follows, but not one that it crosses', () => {
    const headingOn = (road) => drive(new Car(), { throttle: 1 }, 3, { road }).heading;
    expect(headingOn(0.1)).toBeCloseTo(0.1, 2);
    expect(headingOn(0.1 + Math.PI)).toBeCloseTo(0.1, 2);
    expect(headingOn(1)).toBe(0);
  });
});

describe('the viewpoint', () => {
  const windowed = () => Object.assign(new Viewpoint(), { size: { width: 800, height: 600 } });

  it('keeps the car in the window at full boost', () => {
    const [car, viewpoint] = [new Car(), windowed()];
    for (let frame = 0; frame < 900; frame++) {
      drive(car, { throttle: 1, boost: true, steer: frame > 400 ? 1 : 0 }, 1 / 60);
      viewpoint.update(car, 1 / 60);
      expect(Math.abs(car.x - viewpoint.x) * viewpoint.zoom).toBeLessThan(400);
      expect(Math.abs(car.y - viewpoint.y) * viewpoint.zoom).toBeLessThan(300);
    }
  });

  it('zooms about the pointer once it has been dragged', () => {
    const viewpoint = windowed();
    viewpoint.drag(40, 0);
    const underPointer = () => viewpoint.x + 300 / viewpoint.zoom;
    const [before, zoom] = [underPointer(), viewpoint.zoom];
    viewpoint.zoomBy(0.1, { x: 300, y: 0 });
    for (let frame = 0; frame < 120; frame++) viewpoint.update(new Car(), 1 / 60);
    expect(viewpoint.zoom).toBeCloseTo(zoom / 10);
    expect(underPointer()).toBeCloseTo(before);
  });
});
