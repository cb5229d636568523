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
  const ends = [
    { x: -19_596, y: -10_808 },
    { x: -8075, y: -15_334 },
  ];
  for (const trip of [ends, ends.toReversed()])
    expect(routeOn(network, ...trip).streets.map(({ name }) => name)).toEqual(['M61']);
});
