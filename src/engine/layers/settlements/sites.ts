import { latticeKey, memoise } from '../../core/basics/memo.js';
import { hashText, randomAt } from '../../core/basics/random.js';
import { boxAround, gapToBox, padded, type Box } from '../../core/geometry/box.js';
import { hypot, mix, square } from '../../core/geometry/math.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import type { Land } from '../land/land.js';
import { createNamer } from './names.js';
import { OUTLINE_REACH } from './outline.js';
import type { Settlement, Size } from './settlement.js';

/** The settlements no smaller than `least` whose ground may touch a box, or whose centre is within `reach` metres of it. */
export type Sites = (box: Box, least?: Size, reach?: number) => Settlement[];

/** A lattice with at most one settlement in each cell. */
export interface Tier {
  readonly size: Size;
  /** Metres along a cell's side. */
  readonly spacing: number;
  /** The share of the spacing by which a centre may lie off the middle of its cell, each way. */
  readonly jitter: number;
  /** Least and greatest radius in metres. */
  readonly radii: readonly [number, number];
  /** The share of cells that try to have one. */
  readonly share: number;
  /** Rise over run, on average round the centre, beyond which a site is refused. */
  readonly steepest: number;
}

/** About one city, six towns and thirty villages in 30 by 30 km of kind land. */
export const REGION: readonly Tier[] = [
  { size: 'city', spacing: 30_000, jitter: 0.28, radii: [2500, 4000], share: 1, steepest: 0.07 },
  { size: 'town', spacing: 11_000, jitter: 0.3, radii: [800, 1500], share: 0.95, steepest: 0.09 },
  { size: 'village', spacing: 4400, jitter: 0.33, radii: [250, 500], share: 0.85, steepest: 0.13 },
];
/** The named centres of a city without end. */
export const METROPOLIS: readonly Tier[] = [
  { size: 'city', spacing: 8000, jitter: 0.2, radii: [2200, 3400], share: 1, steepest: Infinity },
];

/** Sites compared in each cell, at most. One with this share of the steepest slope ends the search. */
const TRIES = 8;
const GOOD_ENOUGH = 0.4;
/** Metres from water that a centre keeps, so that roads have room to meet there. */
export const DRY_CENTRE = 120;
/** Metres of open country between the outlines of two settlements, at least. */
const GREEN_BELT = 250;
/** What a shore nearby, and each kilometre from the origin in its own cell, count for against a slope of 1. */
const WATERSIDE_BONUS = 0.015;
const ORIGIN_PULL = 0.02;

export const touches = ({ x, y, radius }: Settlement, box: Box, reach = radius * OUTLINE_REACH): boolean =>
  gapToBox(x, y, box) <= reach;

/** Seeded settlements. A cell reads the land, and the cells of larger tiers that could crowd it. */
export function generateSites(tiers: readonly Tier[], seedText: string, land: Land, remembered: number): Sites {
  const seed = hashText(`settlements ${seedText}`);
  const nameOf = createNamer(seed);
  const cells = tiers.map((_, rank) => memoise(remembered, latticeKey, (i, j) => settle(rank, i, j)));

  function gather(ranks: number, box: Box, near?: number): Settlement[] {
    const { minX, minY, maxX, maxY } = box;
    const found: Settlement[] = [];
    for (let rank = 0; rank < ranks; rank++) {
      const { spacing, jitter, radii } = tiers[rank];
      const furthest = near ?? radii[1] * OUTLINE_REACH;
      const reach = jitter * spacing + furthest + 1;
      const anywhere = padded(box, jitter * spacing + 1);
      for (let j = Math.ceil((minY - reach) / spacing); j * spacing <= maxY + reach; j++)
        for (let i = Math.ceil((minX - reach) / spacing); i * spacing <= maxX + reach; i++) {
          if (gapToBox(i * spacing, j * spacing, anywhere) > furthest) continue;
          const settlement = cells[rank](i + 0, j + 0);
          if (settlement && touches(settlement, box, near)) found.push(settlement);
        }
    }
    return found;
  }

  function settle(rank: number, i: number, j: number): Settlement | undefined {
    const { size, spacing, jitter, radii, share, steepest } = tiers[rank];
    const random = randomAt(seed + rank, i, j);
    const isHome = i === 0 && j === 0;
    if (random() > share && !isHome) return undefined;
    const radius = Math.round(mix(radii[0], radii[1], random()));
    const room = radius * OUTLINE_REACH + GREEN_BELT;
    const reach = jitter * spacing + room;
    const larger = gather(rank, boxAround({ x: i * spacing, y: j * spacing }, reach));

    let best: Point | undefined;
    let least = Infinity;
    const tries = isHome ? 8 * TRIES : TRIES;
    for (let k = 0; k < tries && (isHome || least > GOOD_ENOUGH * Math.min(steepest, 1)); k++) {
      const stray = jitter * (isHome ? k / tries : 1);
      const x = Math.round((i + stray * (2 * random() - 1)) * spacing) + 0;
      const y = Math.round((j + stray * (2 * random() - 1)) * spacing) + 0;
      if (larger.some((other) => distance(other, { x, y }) < other.radius * OUTLINE_REACH + room)) continue;
      const hardship =
        hardshipAt(land, x, y, radius, Math.min(steepest, least + 2 * WATERSIDE_BONUS)) +
        (isHome ? (ORIGIN_PULL * hypot(x, y)) / 1000 : 0);
      if (hardship < least) [best, least] = [{ x, y }, hardship];
    }
    return best && { id: latticeKey(i, j) * 4 + rank, name: nameOf(rank, i, j), size, ...best, radius };
  }

  return (box, least = 'village', reach) =>
    gather(tiers.findIndex(({ size }) => size === least) + 1 || tiers.length, box, reach);
}

/** East and south of a centre, in radii: where its ground is sampled. */
const PROBES = [0.25, 0, -0.12, 0.22, -0.12, -0.22, -0.65, 0, 0.33, 0.56, 0.33, -0.56];

/** The mean slope round a site, more for water under it and less for a shore beside it. Infinity if it will not do. */
function hardshipAt(land: Land, x: number, y: number, radius: number, steepest: number): number {
  if (land.isCommon?.(x, y) || land.shoreAt(x, y) < DRY_CENTRE) return Infinity;
  const height = land.heightAt(x, y);
  let [slopes, slope, wet, waterside] = [0, 0, 0, 0];
  for (let k = 0; k < PROBES.length; k += 2) {
    const [dx, dy] = [PROBES[k] * radius, PROBES[k + 1] * radius];
    const shore = land.shoreAt(x + dx, y + dy);
    slopes += square((land.heightAt(x + dx, y + dy) - height) / hypot(dx, dy));
    // A slope along a probe is, on average, that of the hillside over √2.
    slope = Math.sqrt((4 * slopes) / PROBES.length);
    if (slope > steepest || (shore < -DRY_CENTRE && ++wet > 2)) return Infinity;
    if (shore < 2 * DRY_CENTRE) waterside = 1;
  }
  return slope + WATERSIDE_BONUS * (wet - waterside);
}
