import { chanceAt, fold } from '../../core/basics/random.js';
import { hypot, mix } from '../../core/geometry/math.js';
import { Swell } from '../../core/geometry/noise.js';

/** Metres along the side of a square that may hold one common, its least and greatest length, and over which its edge wanders. */
const SPACING = 1700;
const SMALLEST = 220;
const LARGEST = 720;
const EDGE_LENGTH = 270;
const CHANCE = 0.8;

/**
 * The rounded ground about each park, on which no settlement has its centre. Its shape is apart from the park's own, so
 * that a seed's settlements stand where they do in generator 2.
 */
export function createCommons(seed: number): (x: number, y: number) => boolean {
  const edges = new Swell(fold(~seed, 0) | 0, EDGE_LENGTH);
  return (x, y) => {
    const [i, j] = [Math.floor(x / SPACING), Math.floor(y / SPACING)];
    const chance = (purpose: number) => chanceAt(fold(seed, purpose), i, j);
    if (chance(0) > CHANCE) return false;
    const length = mix(SMALLEST, LARGEST, chance(1));
    const width = Math.max(SMALLEST, length * mix(0.55, 1, chance(2)));
    const margin = 0.6 * hypot(length, width);
    const [dx, dy] = [2 * chance(3) - 1, chance(4) + 0.01];
    const scale = 2 / hypot(dx, dy);
    const east = x - (i * SPACING + mix(margin, SPACING - margin, chance(5)));
    const south = y - (j * SPACING + mix(margin, SPACING - margin, chance(6)));
    const along = ((east * dx + south * dy) * scale) / length;
    const across = ((south * dx - east * dy) * scale) / width;
    return hypot(along * along, across * across) < 1 + 0.25 * edges.at(x, y);
  };
}
