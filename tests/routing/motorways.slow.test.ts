import { expect, it } from 'vitest';
import { randomAt } from '../../src/engine/core/basics/random.js';
import { open, routeOn } from './support.js';

/** A route has no kinds of road, so this network puts them in the names. */
function labelled(network) {
  const label = (link) => ({ ...link, name: link.kind === 'motorway' && !link.ramp ? `main ${link.name}` : 'other' });
  const [roads, highways] = [network.roads, network.highways].map(
    (read) =>
      (...place) =>
        read(...place).map(label),
  );
  return { ...network, roads, highways };
}

/** The places at which a route leaves a motorway, to rejoin it in the same direction within 1.5 km. */
function needlessExits({ streets, points }) {
  const step = (i) => [points[2 * i + 2] - points[2 * i], points[2 * i + 3] - points[2 * i + 1]];
  return streets.slice(1, -1).flatMap(({ name, firstPoint, length }, i) => {
    const [left, joined] = [streets[i], streets[i + 2]];
    if (name !== 'other' || left.name !== joined.name || length > 1500) return [];
    const [[ux, uy], [vx, vy]] = [step(firstPoint - 1), step(joined.firstPoint)];
    return ux * vx + uy * vy > 0 ? [points.slice(2 * firstPoint, 2 * firstPoint + 2).map(Math.round)] : [];
  });
}

it.each([
  ['routes', 'region', 15_000],
  ['ramps', 'region', 15_000],
  ['routes', 'metropolis', 7000],
  ['ramps', 'metropolis', 7000],
])('stays on the motorways of %s, a %s, between places along them', async (seed, preset, reach) => {
  const network = labelled((await open({ seed, preset, styles: ['superblocks'] })).network);
  const pieces = network.highways(-reach, -reach, reach, reach).filter(({ name }) => name !== 'other');
  const random = randomAt(1, 2, 3);
  const places = Array.from({ length: 6 }, () => {
    const { points, layer } = pieces[Math.floor(random() * pieces.length)];
    return { x: points[0], y: points[1], layer };
  });
  const routes = places.flatMap((from) => places.filter((to) => to !== from).map((to) => routeOn(network, from, to)));
  const found = routes.filter(({ found }) => found);
  expect(found.length).toBeGreaterThan(20);
  expect(found.flatMap(needlessExits)).toEqual([]);
});

it('is all on one motorway between two places on it, past three interchanges', async () => {
  const { network } = await open({ seed: 'harbour', preset: 'region' });
  const pieces = network.highways(-25_000, -25_000, 25_000, 25_000);
  const noses = new Set(pieces.filter(({ ramp }) => ramp).map(({ points }) => `${points[0]},${points[1]}`));
  // Each interchange has two exits, one on each side of its cross road.
  const exits = pieces.filter(
    ({ kind, ramp, points }) => kind === 'motorway' && !ramp && noses.has(`${points[0]},${points[1]}`),
  );
  const gapOf = (a, b) => Math.hypot(a.points[0] - b.points[0], a.points[1] - b.points[1]);
  const trips = exits.flatMap((a) =>
    exits
      .filter((b) => b.name === a.name && gapOf(a, b) < 12_000)
      .map((b) => ({
        a,
        b,
        passed: exits.filter((c) => c.name === a.name && Math.max(gapOf(a, c), gapOf(b, c)) < gapOf(a, b)).length,
      })),
  );
  const { a, b, passed } = trips.reduce((best, trip) => (trip.passed > best.passed ? trip : best));
  expect(passed).toBeGreaterThanOrEqual(6);
  const ends = [a, b].map(({ points, layer }) => ({ x: points[2], y: points[3], layer }));
  for (const trip of [ends, ends.toReversed()])
    expect(routeOn(network, ...trip).streets.map(({ name }) => name)).toEqual([a.name]);
});
