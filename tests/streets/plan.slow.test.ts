// A city has a plan: its main roads lead through it, and streets line its rivers and parks.
import { describe, expect, test } from 'vitest';
import { roadsOf } from '../../scripts/network.js';
import { linesOfRoads, linesOfStyle, tellsOf } from '../../scripts/tells.js';
import { loadBundledStyle } from '../../src/engine/core/style/bundled.js';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { Cover } from '../../src/engine/layers/land/land.js';
import { createWorld } from '../../src/index.js';
import { gapTo, isIn, isMain, kmOf, partsOf, square } from './support.js';

describe.each(['1', '2', 'plan'])('the metropolis of seed %s', async (seed) => {
  const world = await createWorld({ seed });
  const centre = world.nearestSettlement(0, 0);
  const [area, inner] = [square(5000, centre), square(3500, centre)];
  const [roads, land] = [roadsOf(world, area), createLand(world.recipe)];
  const mains = roads.filter((road) => isMain(road) && !road.ramp);
  const [network] = partsOf(mains);
  const within = (list) => list.filter(({ points }) => isIn(inner, points));

  test('has one network of main roads, which leads to its centre and to its motorway exits', () => {
    expect(kmOf(within(network)) / kmOf(within(mains))).toBeGreaterThan(0.97);
    expect(gapTo(network, centre.x, centre.y)).toBeLessThan(250);
    const junctionsOf = (list) => new Set(list.flatMap(({ from, to }) => [from, to]));
    const [onMains, onNetwork] = [junctionsOf(mains), junctionsOf(network)];
    const exits = [...junctionsOf(within(roads.filter(({ ramp }) => ramp)))].filter((id) => onMains.has(id));
    expect(exits.length).toBeGreaterThan(0);
    expect(exits.filter((id) => !onNetwork.has(id))).toEqual([]);
  });

  test('has no main road that ends in grass', () => {
    const arms = new Map();
    for (const { from, to } of roads) for (const id of [from, to]) arms.set(id, (arms.get(id) ?? 0) + 1);
    const ends = within(mains).flatMap(({ from, to, points }) => [
      ...(arms.get(from) === 1 ? [points.slice(0, 2)] : []),
      ...(arms.get(to) === 1 ? [points.slice(-2)] : []),
    ]);
    expect(ends.filter(([x, y]) => land.shoreAt(x, y) > 60)).toEqual([]);
  });

  test('has streets along its rivers and round its parks', () => {
    const edges = { bank: [], park: [] };
    for (let y = inner[1]; y < inner[3]; y += 50)
      for (let x = inner[0]; x < inner[2]; x += 50) {
        const shore = land.shoreAt(x, y);
        const isPark = (x) => land.coverAt(x, y) === Cover.Park;
        if (shore > 35 && shore < 50 && !isPark(x)) edges.bank.push([x, y]);
        if (shore > 80 && isPark(x) !== isPark(x + 20)) edges.park.push([x + 10, y]);
      }
    expect(edges.park.length).toBeGreaterThan(20);
    for (const points of Object.values(edges))
      expect(points.filter(([x, y]) => gapTo(roads, x, y) > 30).length).toBeLessThanOrEqual(0.15 * points.length);
  });
});

test.each(['downtown', 'hillside', 'superblocks'])(
  '%s keeps its long lines and its dead ends, and gains no knots',
  async (name) => {
    const style = await loadBundledStyle(name);
    const world = await createWorld({ seed: 'tells', flat: true, styles: [name] });
    const grown = tellsOf(linesOfRoads(roadsOf(world, square(3000))), square(3000));
    const example = tellsOf(linesOfStyle(style), [0, 0, style.width, style.height]);
    expect(grown.lines).toBeGreaterThan(0.85 * example.lines);
    expect(grown.trees).toBeGreaterThan(0.8 * example.trees);
    expect(grown.knots).toBeLessThan(1.2 * example.knots + 5);
  },
);
