import type { Districts } from '../../districts/districts.js';
import { LEAST_CLEARANCE } from '../../network/clearances.js';
import { link } from '../cleaning/connect.js';
import { chainFrom, isBlind } from '../cleaning/prune.js';
import type { Site } from '../graph/site.js';
import { isTrueDeadEnd } from '../graph/tip.js';

/** Metres. A shorter hanging road is simply pruned. A longer one may be led on by up to twice its length, within limits. */
const WORTH_KEEPING = 50;
const LONGEST_LINK = 240;

/** Leads each road that found no partner across a seam to the nearest street. Pruning it would strand its houses. */
export function linkHangingRoads(site: Site, districts: Districts): void {
  for (const node of site.nodes.slice()) {
    if (node.edges.length !== 1 || !site.finishes(node) || isTrueDeadEnd(node) || isBlind(node.edges[0], node))
      continue;
    if (districts.methodAt(node.x, node.y) !== 'tiles' || districts.isOutskirts(node.x, node.y)) continue;
    const { edges, metres } = chainFrom(site, node, node.edges[0]);
    const search = { reach: Math.min(2 * metres, LONGEST_LINK), room: 1.5 * LEAST_CLEARANCE };
    if (metres >= WORTH_KEEPING) link(site, [node], (edge) => !edges.includes(edge), [search]);
  }
}
