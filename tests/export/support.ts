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

/** A lake with an island, whose shore is longer than one way may be. */
export async function lakeAsOsm() {
  const lake = await createWorld(
    {
      seed: 'lake',
      preset: 'region',
      styles: ['hillside'],
      settlements: [{ name: 'Isle', x: 2000, y: 2000, population: 9 }],
    },
    {
      land: {
        id: 'lake',
        heightAt: () => 5,
        isWater: (x, y) =>
          Math.abs(Math.hypot(x - 2000, y - 2000) - 1100 - 250 * Math.sin(20 * Math.atan2(y - 2000, x - 2000))) < 500,
      },
    },
  );
  return bytesOf(
    { ...lake, recipe: { ...lake.recipe, styles: [{ name: NAME, credit: NAME }] } },
    { area: [0, 0, 4000, 4000], layers: ['land', 'settlements'], format: 'osm' },
  );
}
