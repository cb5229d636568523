import { memoise } from '../../core/basics/memo.js';
import { hashText } from '../../core/basics/random.js';
import { boxAround, squareAt } from '../../core/geometry/box.js';
import { LatticeCache } from '../../core/geometry/lattice-cache.js';
import { clamp, hypot, square } from '../../core/geometry/math.js';
import { Noise } from '../../core/geometry/noise.js';
import { distance } from '../../core/geometry/segment.js';
import type { Recipe } from '../../core/recipe/recipe.js';
import type { Land } from '../land/land.js';
import { settleList, sitesOf, withMore } from './listed.js';
import { OUTLINE_REACH, shareOfOutline, traceOutline } from './outline.js';
import type { Settlement, Settlements } from './settlement.js';
import { generateSites, METROPOLIS, REGION } from './sites.js';

/** Entries in each cache: the villages of about 280 by 280 km. */
const REMEMBERED = 4096;
/** Metres along the side of a square whose settlements are looked up together. */
const BUCKET = 2048;
/** Those squares that are remembered along each side. */
const BUCKETS_REMEMBERED = 64;
/** Metres within which the nearest generated settlement is first, and last, sought. */
const FIRST_SEARCH = 4000;
const LAST_SEARCH = 128_000;
const PEAK_DENSITY = { city: 1, town: 0.65, village: 0.35 };
/** Between its centres a metropolis wanders from the least density up by the swing, over so many metres. */
const SUBURBS = { least: 0.25, swing: 0.3, length: 3100 };

export function createSettlements(
  recipe: Pick<Recipe, 'seed' | 'preset' | 'settlements' | 'moreSettlements'>,
  land: Land,
  remembered = REMEMBERED,
): Settlements {
  const seed = hashText(`outlines ${recipe.seed}`);
  const isEndless = recipe.preset === 'metropolis';
  // A generated settlement's id ends in its rank, 0 to 2, in base 4.
  const more = settleList(recipe.moreSettlements, land, 'moreSettlements').map((one) => ({
    ...one,
    id: 4 * (one.id + (recipe.settlements?.length ?? 0)) + 3,
  }));
  const listed = recipe.settlements && [...settleList(recipe.settlements, land, 'settlements'), ...more];
  const within = listed
    ? sitesOf(listed)
    : withMore(generateSites(isEndless ? METROPOLIS : REGION, recipe.seed, land, remembered), more);
  const outlineOf = memoise(
    remembered,
    (settlement: Settlement) => settlement.id,
    (settlement) => traceOutline(settlement, land, seed),
  );
  const sprawl = new Noise(seed, SUBURBS.length);
  const buckets = new LatticeCache(BUCKETS_REMEMBERED, (i, j) => within(squareAt(i, j, BUCKET)));

  function densityOfSettlements(x: number, y: number): number {
    let density = 0;
    for (const settlement of buckets.at(x / BUCKET, y / BUCKET)) {
      const dx = x - settlement.x;
      const dy = y - settlement.y;
      if (hypot(dx, dy) >= settlement.radius * OUTLINE_REACH) continue;
      density = Math.max(
        density,
        PEAK_DENSITY[settlement.size] * fallOff(shareOfOutline(outlineOf(settlement), dx, dy)),
      );
    }
    return density;
  }

  function densityOfMetropolis(x: number, y: number): number {
    const suburbs = SUBURBS.least + (SUBURBS.swing * (1 + sprawl.at(x, y))) / 2;
    return suburbs + (1 - suburbs) * densityOfSettlements(x, y);
  }

  function nearest(x: number, y: number): Settlement | undefined {
    if (listed) return closestOf(listed, x, y);
    for (let reach = FIRST_SEARCH; reach <= LAST_SEARCH; reach *= 2) {
      const found = closestOf(within(boxAround({ x, y }, reach)), x, y);
      if (found && distance(found, { x, y }) <= reach) return found;
    }
    return undefined;
  }

  return {
    within,
    centresNear: (box, reach, least) => within(box, least, reach),
    nearest,
    outlineOf,
    densityAt: isEndless ? densityOfMetropolis : densityOfSettlements,
  };
}

/** From 1 at the centre, where it is level, to 0 at the outline, which it nears at half its steepest slope. */
function fallOff(share: number): number {
  const inner = 1 - square(clamp(share, 0, 1));
  return inner * (0.35 + 0.65 * inner);
}

function closestOf(settlements: readonly Settlement[], x: number, y: number): Settlement | undefined {
  let best: Settlement | undefined;
  for (const one of settlements) if (!best || distance(one, { x, y }) < distance(best, { x, y })) best = one;
  return best;
}
