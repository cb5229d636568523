import { describe, expect, it } from 'vitest';
import { lengthOf } from '../../src/engine/core/geometry/polyline.js';
import { LIMITS } from '../../src/engine/query/routing/find-route.js';
import { randomAt } from '../../src/engine/core/basics/random.js';
import { dijkstra, open, roadsIn, routeOn, startOf } from './support.js';

const [EAST, WEST] = [0, Math.PI];

const road = (name, points, traits = {}) => ({ name, points, layer: 0, kind: 'residential', lanes: 2, ...traits });
/** A network that is only these roads. */
const drawn = (...roads) => ({ joinedBy: 'streets', kerbSide: 1, roads: () => roads });
const names = (route) => route.streets.map(({ name }) => name);

/** A block of 100 m, clockwise from the north-west corner. */
const block = (north = {}) => [
  road('North', [0, 0, 100, 0], north),
  road('East', [100, 0, 100, 100]),
  road('South', [100, 100, 0, 100]),
  road('West', [0, 100, 0, 0]),
];

describe('a route on drawn roads', () => {
  it('runs between the nearest points of the roads, as plain data', () => {
    const network = { ...drawn(...block({ lanes: 4 })), kerbSide: -1 };
    expect(routeOn(network, { x: 60, y: -7 }, { x: 104, y: 25 })).toEqual({
      found: true,
      points: [60, 0, 100, 0, 100, 25],
      layers: [0, 0, 0],
      laneOffsets: [expect.closeTo(-4.8), -1.6, -1.6],
      length: 65,
      streets: [
        { name: 'North', firstPoint: 0, length: 40 },
        { name: 'East', firstPoint: 1, length: 25 },
      ],
      exact: true,
    });
  });

  it('is one point if the ends are one', () => {
    const here = { x: 30, y: 0 };
    expect(routeOn(drawn(...block()), here, here)).toMatchObject({ points: [30, 0], length: 0, streets: [] });
  });

  it('goes round the block to get back up a one-way street', () => {
    const network = drawn(...block({ oneWay: true }));
    const [a, b] = [30, 70].map((x) => ({ x, y: 0 }));
    expect(routeOn(network, a, b).length).toBe(40);
    expect(names(routeOn(network, b, a))).toEqual(['North', 'East', 'South', 'West', 'North']);
    expect(routeOn(network, { ...a, heading: WEST }, b).points).toEqual([30, 0, 70, 0]);
  });

  it('sets off the way that the car faces, and turns round only if going on is much longer', () => {
    const [from, to] = [70, 30].map((x) => ({ x, y: 0 }));
    expect(routeOn(drawn(...block()), { ...from, heading: WEST }, to).length).toBe(40);
    expect(routeOn(drawn(...block()), { ...from, heading: EAST }, to).length).toBe(360);
    const lane = drawn(road('Lane', [0, 0, 100, 0]), road('Lane', [100, 0, 400, 0]));
    expect(routeOn(lane, { ...from, heading: EAST }, to).points).toEqual([70, 0, 100, 0, 30, 0]);
  });

  it('keeps a car in a junction to the road that it faces along', () => {
    const route = routeOn(drawn(...block()), { x: 98, y: 3, heading: EAST }, { x: 100, y: 50 });
    expect(names(route)).toEqual(['North', 'East']);
  });

  it('does not step between a bridge and the street under it', () => {
    const network = drawn(
      ...block(),
      road('Bridge', [50, -50, 50, 50], { layer: 1 }),
      road('Approach', [50, -50, 0, 0]),
    );
    const [crossing, to] = [50, 80].map((x) => ({ x, y: 0 }));
    expect(names(routeOn(network, { ...crossing, layer: 0 }, to))).toEqual(['North']);
    const down = routeOn(network, { ...crossing, layer: 1 }, to);
    expect([names(down), down.layers]).toEqual([
      ['Bridge', 'Approach', 'North'],
      [1, 0, 0, 0],
    ]);
    expect(names(routeOn(network, to, { ...crossing, layer: 1 }))).toEqual(['North', 'Approach', 'Bridge']);
  });

  it('neither turns on a motorway nor takes a ramp across its median', () => {
    const motorway = { kind: 'motorway', divided: true, lanes: 4 };
    const ramp = { kind: 'motorway', ramp: true, oneWay: true, lanes: 1 };
    const network = drawn(
      road('M1', [0, 0, 300, 0], motorway),
      road('M1', [300, 0, 3000, 0], motorway),
      road('Far end', [3000, 0, 3100, 0]),
      road('Westbound exit', [300, 0, 200, -20], ramp),
    );
    const route = routeOn(network, { x: 50, y: 0, heading: EAST }, { x: 200, y: -20 });
    expect(names(route)).toEqual(['M1', 'Far end', 'M1', 'Westbound exit']);
  });

  describe('past an interchange', () => {
    const motorway = { kind: 'motorway', divided: true, lanes: 4 };
    const ramp = { kind: 'motorway', ramp: true, oneWay: true, lanes: 1 };
    /** The motorway bends so far north round its two ramps, which meet a road that leads south. */
    const interchange = (bend) =>
      drawn(
        road('M1', [-500, 0, 0, 0], motorway),
        road('M1', [0, 0, 100, 0, 500, -bend], motorway),
        road('M1', [500, -bend, 900, 0, 1000, 0], motorway),
        road('M1', [1000, 0, 1500, 0], motorway),
        road('Exit', [0, 0, 100, 10, 500, 70], ramp),
        road('Entry', [500, 70, 1000, 0], ramp),
        road('Cross Road', [500, 70, 500, 400]),
      );
    const [west, east] = [-400, 1400].map((x) => ({ x, y: 0 }));

    it('stays on the motorway where its ramps are a little shorter, and does not call that the shortest', () => {
      const route = routeOn(interchange(150), west, east);
      expect([names(route), route.exact]).toEqual([['M1'], false]);
      expect(route.length).toBeCloseTo(1000 + 2 * Math.hypot(400, 150));
    });

    it('takes a short cut that is worth it', () => {
      const route = routeOn(interchange(390), west, east);
      expect([names(route), route.exact]).toEqual([['M1', 'Exit', 'Entry', 'M1'], true]);
    });

    it('lets a car in the lane beside an exit go either way', () => {
      const car = { x: 50, y: 5, heading: EAST };
      expect(names(routeOn(interchange(150), car, east))).toEqual(['M1']);
      expect(names(routeOn(interchange(150), car, { x: 500, y: 300 }))).toEqual(['Exit', 'Cross Road']);
    });
  });

  it('says which end has no road', () => {
    const [network, on] = [drawn(...block()), { x: 0, y: 0 }];
    expect([routeOn(network, { x: -501, y: 0 }, on), routeOn(network, on, { ...on, layer: 2 })]).toEqual([
      { found: false, reason: 'no-road', message: 'There is no road within 500 m of the start.' },
      { found: false, reason: 'no-road', message: 'There is no road on layer 2 within 500 m of the destination.' },
    ]);
  });
});

describe('a search in an endless grid', () => {
  function grid(...more) {
    const network = drawn();
    network.read = 0;
    network.roads = (i, j) => {
      network.read++;
      const [x, y] = [512 * i, 512 * j];
      const ends = [x + 512, y, x, y + 512, x - 512, y, x, y - 512];
      return [...[0, 2, 4, 6].map((at) => road('Grid', [x, y, ends[at], ends[at + 1]])), ...more];
    };
    return network;
  }
  const [mainland, island] = [
    { x: -900, y: 0 },
    { x: 250, y: 250 },
  ];

  it('proves from either end that an island has no route', () => {
    for (const ends of [
      [mainland, island],
      [island, mainland],
    ]) {
      const network = grid(road('Island', [200, 250, 300, 250]));
      expect(routeOn(network, ...ends).reason).toBe('unreachable');
      expect(network.read).toBeLessThan(100);
    }
  });

  it('gives up at its limit, and says so', () => {
    const network = grid();
    expect(routeOn(network, mainland, { x: 100_000, y: 0 }, { ...LIMITS, chunks: 50 }).reason).toBe('too-far');
    expect(network.read).toBe(51);
    expect(routeOn(network, mainland, { x: 200_000, y: 0 }).message).toMatch(/over 150 km apart/);
    expect(network.read).toBe(51);
  });
});

describe('a route in a generated world', () => {
  it("is as short as plain Dijkstra's, through one-way streets", async () => {
    const { generator, network } = await open({ seed: 'routes', flat: true, styles: ['downtown'] });
    const roads = roadsIn(generator, [-1500, -1500, 1500, 1500]);
    const middle = roads.map(startOf).filter(({ x, y }) => Math.hypot(x, y) < 700);
    const random = randomAt(1, 2, 3);
    const pick = () => middle[Math.floor(random() * middle.length)];
    const twoWay = roads.map((road) => ({ ...road, oneWay: false }));
    let lengthened = 0;
    for (let trip = 0; trip < 25; trip++) {
      const [from, to] = [pick(), pick()];
      const route = routeOn(network, from, to);
      expect(route.length).toBeCloseTo(dijkstra(roads, from.id).get(to.id), 6);
      expect(lengthOf(route.points)).toBeCloseTo(route.length, 6);
      if (route.length > dijkstra(twoWay, from.id).get(to.id) + 1) lengthened++;
    }
    expect(lengthened).toBeGreaterThan(5);
  });

  it('crosses a town on the way without growing its streets, nearly as shortly as if it had', async () => {
    const settlements = [-14_000, -4500, 4500, 14_000].map((x, n) => ({
      name: `Town ${n}`,
      x,
      y: 0,
      population: Math.abs(x) > 10_000 ? 1500 : 9000,
    }));
    const recipe = { seed: 'routes', preset: 'region', flat: true, styles: ['superblocks'], settlements };
    const { generator, network } = await open(recipe);
    const from = startOf(generator.roads(-28, 0).find(({ kind }) => kind === 'residential'));
    const to = startOf(generator.roads(27, -1).find(({ kind }) => kind === 'residential'));
    const route = routeOn(network, from, to);
    expect(route.exact).toBe(false);
    for (const { x } of settlements.slice(1, -1)) {
      const before = generator.cellsComputed().streets;
      generator.roads(Math.floor(x / 512), 0);
      const cold = (await open(recipe)).generator;
      cold.roads(Math.floor(x / 512), 0);
      expect(generator.cellsComputed().streets - before).toBe(cold.cellsComputed().streets);
    }
    const shortest = dijkstra(roadsIn(generator, [-15_000, -1500, 15_000, 1500]), from.id).get(to.id);
    expect(route.length / shortest).toBeGreaterThan(0.9999);
    expect(route.length / shortest).toBeLessThan(1.1);
  });

  it('crosses a metropolis by its motorways, with streets only near the ends', async () => {
    const { network } = await open({ seed: 'routes', styles: ['superblocks'] });
    const read = [];
    const watched = { ...network, roads: (x, y) => (read.push(x * 512), network.roads(x, y)) };
    const route = routeOn(watched, { x: -8000, y: 2500, layer: 0 }, { x: 8000, y: 2500, layer: 0 });
    const byMotorway = route.streets.filter(({ name }) => /^M\d+$/.test(name));
    expect(byMotorway.reduce((sum, { length }) => sum + length, 0)).toBeGreaterThan(0.6 * route.length);
    expect(read.filter((x) => Math.abs(x) < 3000)).toEqual([]);
  });
});
