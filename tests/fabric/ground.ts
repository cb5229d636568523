import { expect } from 'vitest';
import { chunkBuildings, chunkLots, createWorld } from '../../src/index.js';
import { blockedDoors, buriedRoads, doorsOffTheGround, floorGaps, misplacedProps, sharedAddresses } from './faults.js';

/** Hills whose slopes reach about `steepest`, as a height map's would. */
export const hills = (steepest: number, phase = 0) => ({
  id: `hills ${steepest} ${phase}`,
  heightAt: (x, y) =>
    300 + steepest * (140 * Math.sin(x / 230 + phase) * Math.cos(y / 310) + 24 * Math.sin(x / 61 + y / 83)),
});

/** The chunks of a square round the spawn point. */
export async function townOf(recipe, land, side: number) {
  const world = await createWorld(recipe, { land });
  const { x, y } = world.spawnPoint()!;
  const [west, north] = [x, y].map((metres) => Math.round(metres / 512 - side / 2));
  return Array.from({ length: side * side }, (_, n) => world.chunk(west + (n % side), north + Math.floor(n / side)));
}

export function expectSoundGround(chunks) {
  expect(chunks.flatMap(doorsOffTheGround)).toEqual([]);
  expect(blockedDoors(chunks)).toEqual([]);
  expect(chunks.flatMap((chunk) => buriedRoads(chunk, 0.1))).toEqual([]);
  expect(misplacedProps(chunks)).toEqual([]);
  expect(sharedAddresses(chunks, 100)).toEqual([]);

  const gaps = chunks.flatMap(floorGaps).sort((a, b) => a - b);
  expect(gaps.length).toBeGreaterThan(100);
  expect(gaps[Math.floor(0.9 * gaps.length)]).toBeLessThan(0.75);
  // Soundness must not come from leaving the lots empty.
  const built = chunks.flatMap(chunkBuildings);
  expect(new Set(built.map(({ lot }) => lot.id)).size).toBeGreaterThan(
    0.7 * new Set(chunks.flatMap(chunkLots).map(({ id }) => id)).size,
  );
  const floors = new Map(built.map(({ id, base }) => [id, base]));
  expect(built.filter(({ id, base }) => floors.get(id) !== base)).toEqual([]);

  const side = Math.sqrt(chunks.length);
  const edge = ({ land: { height, columns } }, first, step) =>
    Array.from({ length: 65 }, (_, n) => height[columns === 2 ? 0 : first + n * step]);
  chunks.forEach((chunk, n) => {
    if (n % side) expect(edge(chunk, 0, 65)).toEqual(edge(chunks[n - 1], 64, 65));
    if (n >= side) expect(edge(chunk, 0, 1)).toEqual(edge(chunks[n - side], 64 * 65, 1));
  });
}
