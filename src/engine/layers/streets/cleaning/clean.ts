import type { Districts } from '../../districts/districts.js';
import type { Site } from '../graph/site.js';
import type { Plan } from '../plans/plan.js';
import { connect } from './connect.js';
import { shortenDetours } from './detours.js';
import { lowerArterialScraps, mendMainRoads } from './main-roads.js';
import { mendOneWayTraps } from './one-way.js';
import { bluntKinks, endFixedRoads, prune } from './prune.js';

/**
 * Finishes the ground that no later cell will touch. No step takes away a route that an earlier cell relied on, so
 * what each cell proves within its own reach holds for the whole world.
 */
export function clean(site: Site, plan: Plan, districts: Districts): void {
  connect(site, districts);
  prune(site, districts);
  endFixedRoads(site, districts);
  shortenDetours(site);
  bluntKinks(site);
  mendMainRoads(site, plan, districts);
  lowerArterialScraps(site);
  mendOneWayTraps(site);
}
