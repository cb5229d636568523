// The worlds whose bytes are pinned, each with a few chunks.
import everyMark from '../fixtures/saved/1/every-mark.recipe.json';
import { osmBuilder, square } from '../maps/town.js';
import { toXml } from '../maps/writers.js';

export interface Case {
  recipe: Record<string, unknown>;
  chunks: [number, number][];
  /** OpenStreetMap XML to learn its style from. */
  map?: string;
  /** What its chunks must hold between them, or their hash would prove little. */
  holds: ('streets' | 'buildings' | 'highways' | 'water')[];
}

const SEED = 'golden';
const BUILT: Case['holds'] = ['streets', 'buildings'];
const EVERYTHING: Case['holds'] = [...BUILT, 'highways', 'water'];
/** In town, with water and a motorway. The region's are 10,000 km out. */
const PLACES = { metropolis: [[-6, -9], [-6, -10]], region: [[19467, 14], [19473, 11], [19473, 13]] }; // prettier-ignore
/** Growth has all the bundled styles, so that a change to any is likely to show. */
const STYLES = { growth: undefined, tiles: ['superblocks'], tensor: undefined };

/** A bent grid with gaps, a dual carriageway, a one-way street, a park and houses. */
function crookedTown(): string {
  const osm = osmBuilder();
  const steps = Array.from({ length: 15 }, (_, i) => i);
  const corner = (i, j) => [100 * i + 2 * j * j + ((7 * i + 3 * j) % 11), 90 * j + i * (14 - i) + ((5 * i * j) % 13)];
  for (const i of steps) {
    const tags = { highway: i % 5 === 0 ? 'secondary' : 'residential' };
    osm.way(i === 3 ? { ...tags, oneway: 'yes' } : tags, ...steps.map((j) => corner(i, j)));
    osm.way(tags, ...steps.slice(i % 3).map((j) => corner(j, i)));
    for (const j of steps) osm.way({ building: 'house' }, ...square(...corner(i, j).map((at) => at + 25), 12));
  }
  const [start, end] = [corner(0, 0), corner(14, 0)];
  osm.way({ highway: 'primary', oneway: 'yes' }, start, [20, -216], [1380, -216], end);
  osm.way({ highway: 'primary', oneway: 'yes' }, end, [1366, -200], [34, -200], start);
  osm.way({ leisure: 'park' }, ...square(...corner(6, 6).map((at) => at + 40), 40));
  return toXml(osm.build());
}

export const CASES: Record<string, Case> = {
  ...Object.fromEntries(
    Object.entries(PLACES).flatMap(([preset, chunks]) =>
      Object.entries(STYLES).map(([method, styles]) => [
        `${preset} by ${method}`,
        { recipe: { seed: SEED, preset, method, styles }, chunks, holds: EVERYTHING },
      ]),
    ),
  ),
  'every mark of a metropolis': {
    // Without its version, it takes the newest generator.
    recipe: { ...everyMark, version: undefined },
    chunks: [[0, 0], [-1, 0], [-1, 1], [1, -2], [2, 1], [-2, -3], [0, -3], [3, -3], [-4, 0], [5, 1]], // prettier-ignore
    holds: [...BUILT, 'water'],
  },
  'every mark of a region': {
    recipe: {
      seed: SEED,
      preset: 'region',
      flat: true,
      styles: ['seaside'],
      drivingSide: 'left',
      settlements: [
        { name: 'Ham', x: 0, y: 0, population: 3000 },
        { name: 'Ørby', x: 6000, y: 900, population: 3000 },
      ],
      moreSettlements: [{ name: 'Wick', x: 2500, y: -4000, population: 400 }],
      controls: [{ shape: 'point', points: [[2000, 300]], cost: 20 }],
      waypoints: [{ x: 3000, y: -1500, level: 'minor' }],
      roads: [{ from: 'Ham', to: 'Ørby', via: [[3300, 1300]], keep: true }],
    },
    chunks: [[0, 0], [3, 1], [6, 2], [5, -3]], // prettier-ignore
    holds: BUILT,
  },
  'a learned style': { recipe: { seed: SEED, flat: true }, map: crookedTown(), chunks: [[0, 0]], holds: BUILT },
};
