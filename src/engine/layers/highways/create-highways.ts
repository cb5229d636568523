import { padded, type Box } from '../../core/geometry/box.js';
import { checkPreset, LEVEL_NAMES, type LevelName, type NetworkSettings } from '../../core/recipe/network.js';
import type { Land } from '../land/land.js';
import type { Street } from '../network/street.js';
import type { Settlements } from '../settlements/settlement.js';
import { createContext } from './context.js';
import { createCountryNetwork } from './country.js';
import { overviewOf, type OverviewLine } from './overview.js';
import { LONGEST_PIECE, piecesIn } from './pieces.js';
import { MINOR } from './standards.js';
import { createUrbanNetwork } from './urban.js';

export type { OverviewLine };

/** The size of the caches: the routes of about 130 by 130 km. Finished roads are far heavier, so fewer are kept. */
const REMEMBERED = 1200;

export interface Highways {
  /** Every finished piece of road whose box touches a box, in the order of their keys. */
  streetsIn(box: Box): Street[];
  /** The coarse lines of the roads in a box, the largest class first, leaving out any level smaller than `least`. */
  overview(box: Box, least?: LevelName): OverviewLine[];
}

export function createHighways(
  recipe: NetworkSettings,
  land: Land,
  settlements: Settlements,
  remembered = REMEMBERED,
): Highways {
  checkPreset(recipe);
  if (recipe.preset === 'metropolis' && recipe.flat) return { streetsIn: () => [], overview: () => [] };
  const context = createContext(recipe, land, settlements, remembered);
  const network = recipe.preset === 'metropolis' ? createUrbanNetwork(context) : createCountryNetwork(context);
  return {
    streetsIn: (box) => piecesIn(network(padded(box, LONGEST_PIECE), MINOR), box),
    overview: (box, least = 'minor') => overviewOf(network, box, LEVEL_NAMES.indexOf(least)),
  };
}
