import { expect, test } from 'vitest';
import { crossings, trappedJunctions } from '../../scripts/faults.js';
import { metresOf, roadsOf, shareOf } from '../../scripts/network.js';
import { gapToLineSquared } from '../../src/engine/core/geometry/polyline.js';
import { chunkBuildings, describeStyle } from '../../src/index.js';
import { askew, inside, lengthShare, segmentsOf, square } from '../methods/support.js';
import { boxAround, designed } from './support.js';

const within = (roads, area) => segmentsOf(roads).filter(inside(area));

/** The share of an example's roads that stand in a world, once `place` has taken them there; of those that it takes. */
function shareStanding(example, roads, place) {
  const placed = segmentsOf(example.roads).flatMap((piece) => {
    const at = place(piece.x, piece.y);
    return at ? { ...piece, at } : [];
  });
  const isNear = ([x, y], { points }) => Math.abs(points[0] - x) < 160 && gapToLineSquared(x, y, points) < 1;
  return lengthShare(placed, ({ at }) => roads.some((road) => isNear(at, road)));
}

test.each(['growth', 'tiles'])('an area of %s has its style and heading', async (method) => {
  const world = await designed({
    styles: ['patchwork', 'superblocks'],
    areas: [{ points: boxAround(0, 0, 700), style: 1, heading: 0.5, method }],
  });
  const roads = roadsOf(world, square(1500));
  expect(lengthShare(within(roads, square(550)), ({ road }) => road.style === 1)).toBeGreaterThan(0.95);
  const shares = [0, 1, 2, 3, 4, 5].map((turn) =>
    lengthShare(within(roads, square(550)), ({ heading }) => askew(heading, 0.5 + (turn * Math.PI) / 12) < 7.5),
  );
  expect(shares[0]).toBeGreaterThan(2 * Math.max(...shares.slice(1)));
  expect(segmentsOf(roads).filter((piece) => piece.road.style === 1 && !inside(square(1150))(piece))).toEqual([]);
  expect([crossings(roads), trappedJunctions(roads, square(700))]).toEqual([[], []]);
});

test("an area's blend mingles the styles at its edge, and its interpolation grows by weighted statistics", async () => {
  const roadsWith = async (area) =>
    roadsOf(await designed({ areas: [{ points: boxAround(0, 0, 900), style: 1, ...area }] }), square(1900));
  const beyond = (roads) =>
    lengthShare(
      segmentsOf(roads).filter((piece) => !inside(square(1100))(piece)),
      ({ road }) => road.style === 1,
    );
  expect(beyond(await roadsWith({ blendWidth: 3000 }))).toBeGreaterThan(beyond(await roadsWith({})) + 0.03);
  const bent = async (weight) => {
    const pieces = within(await roadsWith({ interpolation: { style: 2, weight } }), square(700));
    expect(lengthShare(pieces, ({ road }) => road.origin === 'procedural')).toBeGreaterThan(0.95);
    return lengthShare(pieces, ({ road }) => road.points.length > 4);
  };
  expect(await bent(1)).toBeGreaterThan((await bent(0)) + 0.2);
});

test('a real map stands as it is with its buildings, town grows from its rim, and an area replaces a part', async () => {
  const fields = {
    preset: 'region',
    settlements: [],
    styles: ['patchwork', 'superblocks'],
    maps: [{ style: 1, at: [0, 0], heading: Math.PI / 2, rim: 900 }],
  };
  const world = await designed(fields);
  const example = describeStyle(world.recipe.styles[1]);
  const place = (x, y) => [example.height / 2 - y, x - example.width / 2];
  const half = Math.max(example.width, example.height) / 2 + 900;
  const roads = roadsOf(world, square(half));
  expect(shareStanding(example, roads, place)).toBeGreaterThan(0.93);
  const isBeyond = ({ x, y }) => Math.abs(x) > example.height / 2 + 100 || Math.abs(y) > example.width / 2 + 100;
  expect(lengthShare(segmentsOf(roads), isBeyond)).toBeGreaterThan(0.1);
  expect(crossings(roads)).toEqual([]);

  const corners = world.recipe.styles[1].buildings
    .map(([[x, y]]) => place(x / 10, y / 10))
    .filter(([x, y]) => inside([0, 0, 512, 512])({ x, y }));
  const walls = chunkBuildings(world.chunk(0, 0)).map(({ footprint }) => [...footprint, ...footprint]);
  const standing = corners.filter(([x, y]) => walls.some((wall) => gapToLineSquared(x, y, wall) < 0.25));
  expect(standing.length / corners.length).toBeGreaterThan(0.6);

  const replaced = roadsOf(
    await designed({ ...fields, areas: [{ points: boxAround(0, 0, 450), style: 0 }] }),
    square(half),
  );
  const part = (isIn) => (x, y) => isIn(Math.max(...place(x, y).map(Math.abs))) && place(x, y);
  expect(
    shareStanding(
      example,
      replaced,
      part((metres) => metres < 350),
    ),
  ).toBeLessThan(0.15);
  expect(
    shareStanding(
      example,
      replaced,
      part((metres) => metres > 600),
    ),
  ).toBeGreaterThan(0.9);
});

test.each([1, 2, 3])('a map stands whole over the borders and corners of faces, with seed %d', async (seed) => {
  const world = await designed({ seed, maps: [{ style: 1, at: [0, 0] }] });
  const example = describeStyle(world.recipe.styles[1]);
  const place = (x, y) => {
    const at = { x: x - example.width / 2, y: y - example.height / 2 };
    return inside(square(1200))(at) && [at.x, at.y];
  };
  expect(shareStanding(example, roadsOf(world, square(1200)), place)).toBeGreaterThan(0.997);
});

test('a growth seed puts its source at its place, and a warp lays its line of the example along the guideline', async () => {
  const source = {
    style: 1,
    points: [
      [600, 1500],
      [2400, 1500],
    ],
  };
  const world = await designed({
    copies: [{ style: 3, at: [0, -1200], source: [1500, 1500], radius: 500 }],
    guidelines: [
      {
        points: [
          [-900, 600],
          [0, 600],
          [0, 1500],
        ],
        reach: 300,
        source,
      },
    ],
  });
  const roads = roadsOf(world, square(1800));
  const standing = (style, place) => shareStanding(describeStyle(world.recipe.styles[style]), roads, place);
  expect(standing(3, (x, y) => Math.hypot(x - 1500, y - 1500) < 400 && [x - 1500, y - 2700])).toBeGreaterThan(0.85);
  const beside = (x, y, from, to) => Math.abs(y - 1500) < 180 && x > from && x < to;
  expect(standing(1, (x, y) => beside(x, y, 700, 1150) && [x - 1500, y - 900])).toBeGreaterThan(0.8);
  expect(standing(1, (x, y) => beside(x, y, 1850, 2300) && [1500 - y, x - 900])).toBeGreaterThan(0.8);
});

test('pinned plazas stand wherever they are put, and leave the streets beyond them as they were', async () => {
  const plain = await designed();
  const [{ x, y, radius }] = plain.recipe.styles[3].circles;
  const places = [
    [-900, -800],
    [700, -600],
    [-300, 300],
    [640, 370],
    [-1100, 1100],
  ];
  const world = await designed({ copies: places.map((at) => ({ style: 3, at, source: [x, y], radius: 180 })) });
  const roads = roadsOf(world, square(2000));
  const gapTo = ([u, v], { points }) => Math.hypot(points[0] - u, points[1] - v);
  for (const place of places) {
    const ring = roads.filter((road) =>
      [road, { points: road.points.slice(-2) }].every((end) => gapTo(place, end) < 1.2 * radius),
    );
    expect(ring.reduce((sum, road) => sum + metresOf(road), 0)).toBeGreaterThan(0.9 * 2 * Math.PI * radius);
  }
  const old = new Set(roadsOf(plain, square(2000)).map(({ id }) => id));
  const beyond = roads.filter((road) => places.every((place) => gapTo(place, road) > 400));
  expect(shareOf(beyond, ({ id }) => old.has(id))).toBeGreaterThan(0.95);
  expect([crossings(roads), trappedJunctions(roads, square(1200))]).toEqual([[], []]);
});
