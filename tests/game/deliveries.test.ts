import { describe, expect, it } from 'vitest';
import { Course } from '../../src/game/demo/deliveries/course.js';
import { Deliveries } from '../../src/game/demo/deliveries/deliveries.js';
import { directions } from '../../src/game/demo/deliveries/directions.js';
import { createWorld } from '../../src/index.js';
import { manage, nextTask, visit, world } from '../world/support.js';

describe('a course', () => {
  /** East for 100 m, back the same way for 50, and then north. */
  const course = () =>
    new Course({
      points: [0, 0, 100, 0, 50, 0, 50, -80],
      layers: [0, 0, 0, 0],
      laneOffsets: [2, 2, 2, 2],
      length: 230,
      streets: [
        { name: 'Quay', firstPoint: 0, length: 150 },
        { name: 'Hill', firstPoint: 2, length: 80 },
      ],
    });

  it('lies in the lane, and says where to turn', () => {
    expect(course().at(20)).toEqual({ x: 20, y: 2, heading: 0, layer: 0 });
    const followed = course();
    expect(followed.nextTurn()).toEqual({ way: 'back', onto: 'Quay', metres: 100 });
    followed.follow({ x: 90, y: 0, heading: Math.PI });
    expect(followed.nextTurn()).toEqual({ way: 'right', onto: 'Hill', metres: 40 });
  });

  it("leaves a motorway from its outer lane, though the ramp's line starts in the median", () => {
    const exit = new Course({
      points: [0, 0, 500, 0, 800, 40],
      layers: [0, 0, 0],
      laneOffsets: [5.8, 0, 0],
      length: 803,
      streets: [
        { name: 'M1', firstPoint: 0, length: 500 },
        { name: 'M27', firstPoint: 1, length: 303 },
      ],
    });
    expect(directions({ course: exit, busy: false })).toBe('↗ 500 m · Take the exit');
    for (let metres = 480; metres < 560; metres += 2) expect(exit.at(metres).y).toBeGreaterThan(5);
  });

  it('tells the way out from the way back by the heading', () => {
    const driven = [0, Math.PI].map((heading) => {
      const followed = course();
      followed.follow({ x: 80, y: 0, heading });
      return followed.driven;
    });
    expect(driven).toEqual([80, 120]);
  });

  it('counts a car that goes back up the road as astray', () => {
    const followed = course();
    expect(followed.follow({ x: 48, y: 1, heading: 0 })).toBe(1);
    expect(followed.follow({ x: 2, y: 0, heading: 0 })).toBe(21);
  });
});

describe('the directions', () => {
  /** East along one street, through these values of x. */
  function said(xs, car) {
    const zeros = xs.map(() => 0);
    const length = xs.slice(1).reduce((sum, x, i) => sum + Math.abs(x - xs[i]), 0);
    const streets = [{ name: 'Quay', firstPoint: 0, length }];
    const course = new Course({
      points: xs.flatMap((x) => [x, 0]),
      layers: zeros,
      laneOffsets: zeros,
      length,
      streets,
    });
    course.follow({ x: 0, y: 0, heading: 0, ...car });
    return directions({ course, busy: false });
  }

  it('say to turn round, further on or at once', () => {
    expect(said([0, 80, -500], {})).toBe('↓ 80 m · Turn round');
    expect(said([0, -500], {})).toBe('↓ Turn round');
  });

  it('say to slow down only near the ring', () => {
    expect(said([0, 1000], {})).toBe('↑ 1.0 km · Keep on to the ring');
    expect(said([0, 150], { x: 60 })).toBe('Slow down in the ring');
  });

  it('give no turn of a route that the car has left', () => {
    expect(said([0, 50], { y: 40 })).toBe('Get back to the route');
  });
});

describe('deliveries', () => {
  let built;
  /** `alter` may change each route that is found. */
  async function start(alter = (route) => route) {
    const { manager } = manage({}, (built ??= await createWorld({ ...world.recipe, fabric: true })));
    const route = manager.route.bind(manager);
    manager.route = (...trip) => route(...trip).then(alter);
    const problems = [];
    const deliveries = new Deliveries(manager, { town: () => undefined, problem: (error) => problems.push(error) });
    /** Stands the car somewhere until nothing more is sought. */
    async function stand(place, speed = 0) {
      for (let calm = 0; calm < 3; calm = deliveries.busy ? 0 : calm + 1) {
        deliveries.update({ heading: 0, ...place, speed, layer: 0 });
        await nextTask();
      }
      expect(problems).toEqual([]);
    }
    const car = await manager.spawnPoint({ x: 0, y: 0 });
    await stand(car);
    return { manager, deliveries, stand, car };
  }
  const gap = (a, [x, y]) => Math.hypot(a.x - x, a.y - y);

  it('lead to a door, find the way again when the car strays, and go on after it has stopped there', async () => {
    const { manager, deliveries, stand, car } = await start();
    const { destination, course } = deliveries;
    expect(gap(destination, course.route.points.slice(-2))).toBeLessThan(0.01);
    await visit(manager, { ...destination.door, radius: 0 });
    expect(manager.addressAt(destination.door.x, destination.door.y)).toEqual(destination.address);

    await stand(course.at(60));
    expect(deliveries.course).toBe(course);
    const astray = await manager.spawnPoint({ x: car.x - destination.x / 3, y: car.y - destination.y / 3 });
    await stand(astray);
    expect(deliveries.destination).toBe(destination);
    expect(gap(astray, deliveries.course.route.points)).toBeLessThan(10);

    await stand(destination, 30);
    expect(deliveries.delivered).toBe(0);
    await stand(destination, 5);
    expect(deliveries.delivered).toBe(1);
    expect(gap(destination, [deliveries.destination.x, deliveries.destination.y])).toBeGreaterThan(100);

    // What was being sought when the player moved on must not come back.
    deliveries.update({ ...astray, speed: 0, layer: 0 });
    expect(deliveries.busy).toBe(true);
    deliveries.skip();
    await manager.route(astray, destination);
    expect([deliveries.destination, deliveries.course]).toEqual([undefined, undefined]);
  });

  it('offer no job whose road is far longer than the straight line', async () => {
    const ends = [];
    const { deliveries } = await start((route) =>
      ends.push(route.points.slice(-2)) === 1 ? { ...route, length: 11_800 } : route,
    );
    expect(gap(deliveries.destination, ends[0])).toBeGreaterThan(50);
    expect(deliveries.course.left).toBeLessThan(3000);
  });

  it('find the way again as soon as the car has turned round', async () => {
    const { deliveries, stand } = await start();
    const { course } = deliveries;
    for (let metres = 0; metres < course.route.length - 100; metres += 50) await stand(course.at(metres));
    expect(deliveries.course).toBe(course);
    const place = course.at(course.driven);
    await stand({ ...place, heading: place.heading + Math.PI });
    expect(deliveries.course).toBeInstanceOf(Course);
    expect(deliveries.course).not.toBe(course);
  });

  it('seek nothing under boost, and give up a destination that is left far behind', async () => {
    const { deliveries, stand, car } = await start();
    const { destination, course } = deliveries;
    await stand({ x: car.x + 300, y: car.y + 300 }, 100);
    expect(deliveries.course).toBe(course);
    expect(deliveries.destination).toBe(destination);
    await stand({ x: car.x + 5000, y: car.y }, 100);
    expect([deliveries.destination, deliveries.course]).toEqual([undefined, undefined]);
  });
});
