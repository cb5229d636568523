import { beforeAll, describe, expect, it } from 'vitest';
import { touchesBox } from '../../src/engine/core/geometry/polyline.js';
import { PAVING_REACH, pavingIn } from '../../src/engine/query/roadway/junctions.js';
import { createWorld, crossSection, InputError, junctionsIn, laneLine, lightAt } from '../../src/index.js';
import { boxAround, isInside, isOnRoad, roadOf, roadsIn, spoke } from './streets.js';

const MIDDLE = boxAround(0, 0, 1);
const AVENUE = { kind: 'primary', lanes: 4 };
const junctionOf = (roads, side = 'right') => junctionsIn(roads, MIDDLE, side)[0];
const rulesOf = (...roads) => {
  const { arms } = junctionOf(roads);
  return roads.map((road) => arms.find((arm) => arm.road === road).rule);
};

describe('right of way', () => {
  it('goes to the larger road, or else to the straighter', () => {
    expect(rulesOf(spoke(0), spoke(90), spoke(180))).toEqual(['priority', 'give-way', 'priority']);
    expect(rulesOf(spoke(0, AVENUE), spoke(90, AVENUE), spoke(180))).toEqual(['priority', 'priority', 'stop']);
  });

  it('goes to the ring of a roundabout', () => {
    const ring = { roundabout: true, oneWay: true, lanes: 1 };
    const roads = [roadOf(1, 0, [-10, 20, 0, 0], ring), roadOf(0, 2, [0, 0, -10, -20], ring), spoke(0, AVENUE)];
    expect(rulesOf(...roads)).toEqual(['priority', 'priority', 'give-way']);
    expect(junctionOf(roads).roundabout).toBe(true);
  });

  it.each([
    ['right', -1],
    ['left', 1],
  ])('is marked on the side that arrives, behind the crossing, driving on the %s', (side, sign) => {
    const roads = [spoke(0), spoke(90, AVENUE), spoke(270, AVENUE)];
    const { line, crossing } = junctionOf(roads, side).arms.find(({ road }) => road === roads[0]);
    expect((line[1] + line[3]) / 2).toBeCloseTo(1.6 * sign);
    expect(line[0]).toBeGreaterThan(Math.max(crossing[0], crossing[2]));
  });
});

describe('traffic lights', () => {
  const lights = junctionOf([0, 90, 180, 270].map((degrees) => spoke(degrees, AVENUE))).arms.map(({ light }) => light);

  it('let opposite arms go together, never crossing ones, and pause in between', () => {
    const seen = new Set();
    for (let time = -40; time < 40; time += 0.25) seen.add(lights.map((light) => lightAt(light, time)[0]).join(''));
    expect([...seen].sort()).toEqual(['arar', 'grgr', 'rara', 'rgrg', 'rrrr']);
  });

  it('stand only in town, and refuse a time that is none', () => {
    const country = [0, 90, 180, 270].map((degrees) => spoke(degrees, { ...AVENUE, pavements: false }));
    expect(rulesOf(...country)).not.toContain('light');
    expect(() => lightAt(lights[0], undefined)).toThrow(InputError);
    expect(() => lightAt(undefined, 0)).toThrow(InputError);
  });
});

describe('paths', () => {
  it.each([
    ['right', 'left'],
    ['left', 'right'],
  ])('turn %s from the lane by the kerb, and %s from the inner one', (near, far) => {
    const roads = [0, 90, 180, 270].map((degrees) => spoke(degrees, AVENUE));
    const turns = junctionOf(roads, near)
      .paths.filter(({ from }) => from.arm === 0)
      .map(({ turn, from }) => `${turn} ${Math.abs(from.offset)}`);
    expect(turns.sort()).toEqual([`${near} 4.8`, `${far} 1.6`, 'straight 1.6', 'straight 4.8'].sort());
  });

  it('join and leave a motorway by its outer lanes, and never cross its median', () => {
    const motorway = { kind: 'motorway', lanes: 4, divided: true, pavements: false };
    const ramp = { kind: 'motorway', lanes: 1, oneWay: true, ramp: true, pavements: false };
    for (const aside of [14, 45]) {
      const ramps = [roadOf(1, 0, [-100, aside, 0, 0], ramp), roadOf(0, 2, [0, 0, -100, -aside], ramp)];
      const { arms, paths } = junctionOf([spoke(0, motorway), spoke(180, motorway), ...ramps]);
      const slips = paths.filter(({ from, to }) => arms[from.arm].road.ramp || arms[to.arm].road.ramp);
      expect(slips).toHaveLength(2);
      for (const { points } of slips)
        expect(Math.min(...points.filter((_, i) => i % 2).map(Math.abs))).toBeGreaterThan(4.2);
    }
  });

  it('turn back at a dead end, and where the only way on is for walkers', () => {
    for (const roads of [[spoke(0, { lanes: 1 })], [spoke(0), spoke(180, { kind: 'pedestrian' })]])
      expect(junctionOf(roads).paths.map(({ turn }) => turn)).toEqual(['back']);
  });
});

it('refuses roads and boxes that are none', () => {
  expect(() => junctionsIn({}, MIDDLE, 'right')).toThrow(/must be an array/);
  expect(() => junctionsIn([{}], MIDDLE, 'right')).toThrow(/not a road/);
  expect(() => junctionsIn([], undefined, 'right')).toThrow(/minX/);
});

describe('the junctions of a generated town', () => {
  const AREA = boxAround(0, 0, 512);
  let world, roads, junctions;
  beforeAll(async () => {
    world = await createWorld({ seed: 'a', preset: 'metropolis', flat: true, styles: ['old-town'] });
    roads = roadsIn(world, boxAround(0, 0, 600));
    junctions = junctionsIn(roads, AREA, 'right');
    expect(junctions.length).toBeGreaterThan(100);
  });

  it('are the same from each chunk alone as from all together, in any order', () => {
    const apart = [-1, 0].flatMap((x) =>
      [-1, 0].flatMap((y) =>
        junctionsIn(world.roads(x, y).reverse(), boxAround(x * 512 + 256, y * 512 + 256, 256), 'right'),
      ),
    );
    expect(JSON.stringify(apart.sort((a, b) => a.id - b.id))).toBe(JSON.stringify(junctions));
  });

  it('are the same from only the roads within 24 m', () => {
    for (const junction of junctions) {
      const { x, y } = junction;
      const near = roads.filter(({ points }) => touchesBox(points, x - 24, y - 24, x + 24, y + 24));
      expect(JSON.stringify(junctionsIn(near, boxAround(x, y, 0.01), 'right'))).toBe(JSON.stringify([junction]));
    }
  });

  it('lead every lane on, the right way, from one lane line to the next', () => {
    for (const { arms, paths } of junctions) {
      const inwards = (arm) => (arms[arm].end === 'to' ? 1 : -1);
      arms.forEach(({ road }, arm) =>
        crossSection(road, 'right').forEach(({ kind, direction }, lane) => {
          const arrives = kind === 'car' && direction !== -inwards(arm);
          expect(paths.some(({ from }) => from.arm === arm && from.lane === lane)).toBe(arrives);
        }),
      );
      for (const { from, to, points } of paths) {
        expect(crossSection(arms[to.arm].road, 'right')[to.lane].direction).not.toBe(inwards(to.arm));
        [from, to].forEach(({ arm, offset, setback }, i) => {
          const line = laneLine(arms[arm].road, offset, setback, setback);
          const [x, y] = inwards(arm) > 0 ? line.slice(-2) : line;
          const [px, py] = i ? points.slice(-2) : points;
          expect(Math.hypot(x - px, y - py)).toBeLessThan(0.01);
        });
      }
    }
  });

  it('keep their paths on the asphalt, and their paving within its reach', () => {
    const asphalt = pavingIn(roads, boxAround(0, 0, 560)).filter(({ surface }) => surface === 'asphalt');
    const strays = junctions.filter(({ x, y, paths, paving }) => {
      const near = roads.filter(({ points }) => touchesBox(points, x - 40, y - 40, x + 40, y + 40));
      const some = (points, test) => points.some((value, i) => i % 2 === 0 && test(value, points[i + 1]));
      const isOff = (x, y) =>
        !near.some((road) => isOnRoad(x, y, road)) && !asphalt.some(({ outline }) => isInside(x, y, outline));
      const isFar = (px, py) => !(Math.hypot(px - x, py - y) <= PAVING_REACH);
      return paths.some(({ points }) => some(points, isOff)) || paving.some(({ outline }) => some(outline, isFar));
    });
    expect(strays.map(({ x, y }) => [x, y])).toEqual([]);
  });
});
