import { isArterial, ROAD_KINDS } from '../../../core/basics/road.js';
import type { Road } from '../../../core/chunk/chunk.js';
import type { ResolvedRecipe } from '../../../core/recipe/recipe.js';
import type { Settlement } from '../../../layers/settlements/settlement.js';
import { rounded } from './format.js';

/** OpenStreetMap's tags, whose values are text, and then our own properties. */
export type Tags = Record<string, string | number | undefined>;

export const LAND_TAGS = { water: { natural: 'water' }, forest: { landuse: 'forest' }, park: { leisure: 'park' } };

export const roadTags = (road: Road, { styles }: ResolvedRecipe): Tags => ({
  highway: road.ramp && isArterial(ROAD_KINDS.indexOf(road.kind)) ? `${road.kind}_link` : road.kind,
  name: road.name,
  lanes: String(road.lanes),
  width: String(rounded(road.width, 10)),
  // OpenStreetMap takes a motorway or a ring to be one-way unless it says otherwise.
  oneway: road.oneWay ? 'yes' : road.kind === 'motorway' || road.roundabout ? 'no' : undefined,
  junction: road.roundabout ? 'roundabout' : undefined,
  layer: road.layer ? String(road.layer) : undefined,
  bridge: road.layer > 0 ? 'yes' : undefined,
  tunnel: road.layer < 0 ? 'yes' : undefined,
  toll: road.toll ? 'yes' : undefined,
  sidewalk: road.pavements ? 'both' : undefined,
  'parking:both': road.parking ? 'lane' : undefined,
  id: road.id,
  divided: road.divided ? 'yes' : undefined,
  origin: road.origin,
  style: styles[road.style]?.name,
});

export const settlementTags = ({ size, name, radius }: Settlement): Tags => ({ place: size, name, radius });
