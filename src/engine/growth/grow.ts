import { clamp } from '../geometry/math.js';
import type { Random } from '../random.js';
import { joinAhead, joinFacing } from '../streets/join.js';
import type { Site } from '../streets/site.js';
import { isOpen, type Tip } from '../streets/tip.js';
import type { Level } from '../style/example.js';
import { findTips, restore } from './connectors.js';
import { PROCEDURAL_GROUND, type Plan, type Planner } from './plan.js';
import { plant } from './plant.js';
import { ProceduralGrowth } from './procedural.js';

/** Metres over which two open connectors that face each other are joined, and over which one seeks a road alone. */
const FACING_REACH = {
  arterial: () => 460,
  local: ({ statistics }: Tip) => clamp(2.8 * statistics.gap, 150, 320),
};
const LONE_REACH = {
  arterial: ({ statistics }: Tip) => clamp(0.6 * statistics.gap, 160, 380),
  local: ({ statistics }: Tip) => clamp(2 * statistics.gap, 110, 240),
};

/** The `growth` method, for one level of one cell: patches first, then the joins between copies. */
export function grow(site: Site, plan: Plan, level: Level, planner: Planner, random: Random): void {
  plan.copies.forEach((copy, index) => plant(site, copy, plan.vertices[index], level));

  const procedural = new ProceduralGrowth(site, plan, level, planner, random);
  if (plan.copyOf.includes(PROCEDURAL_GROUND))
    procedural.grow([
      ...findTips(site, level, planner.districts),
      ...(level === 'local' ? procedural.seedAlongArterials() : []),
    ]);

  const tips = findTips(site, level, planner.districts);
  const own = tips.filter((tip) => site.finishes(tip.node));
  for (const tip of own) restore(site, tip);
  joinFacing(site, tips.filter(isOpen), FACING_REACH[level]);
  // Loose ends go first: they are pruned if they find nothing.
  own.sort((s, t) => Number(s.node.edges.length > 1) - Number(t.node.edges.length > 1));
  for (const tip of own) if (!tip.blind && isOpen(tip)) joinAhead(site, tip, LONE_REACH[level](tip));
  if (level === 'local' && !plan.copyOf.includes(PROCEDURAL_GROUND))
    for (const tip of procedural.seedAlongArterials()) if (isOpen(tip)) joinAhead(site, tip, LONE_REACH.local(tip) / 2);
}
