import { buffer } from 'node:stream/consumers';
import { createWorld, exportArea } from 'everstreet';

/** What a user might type for a name. */
export const NAME = '</text><b a="&\'\\"> é 東京';

/** Two towns, and between them a ridge for the road to go under and a river for it to cross. */
export const valley = await createWorld(
  {
    seed: 'valley',
    preset: 'region',
    styles: ['hillside'],
    settlements: [NAME, 'East'].map((name, i) => ({ name, x: 3000 * i, y: 0, population: 6000 })),
  },
  {
    land: {
      id: 'valley',
      heightAt: (x, y) =>
        isRiver(x) ? 8 : 12 + 9 * Math.sin(y / 150) ** 2 + 90 * Math.exp(-(((x - 1200) / 130) ** 2)),
      isWater: isRiver,
    },
  },
);

function isRiver(x) {
  return Math.abs(x - 1800) < 50;
}

export const bytesOf = (world, options) => buffer(exportArea(world, options));

/** Those of the chunks under an area, each once. */
export function roadsUnder(world, [west, north, east, south]) {
  const roads = new Map();
  for (let y = Math.floor(north / 512); y < south / 512; y++)
    for (let x = Math.floor(west / 512); x < east / 512; x++)
      for (const road of world.roads(x, y)) roads.set(road.id, road);
  return [...roads.values()];
}
