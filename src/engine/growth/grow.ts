import type { Districts } from '../districts/districts.js';
import { bridge } from '../streets/bridges.js';
import { clamp } from '../geometry/math.js';
import type { Point } from '../geometry/segment.js';
import { FLAT_LAND } from '../land/land.js';
import type { Random } from '../random.js';
import { joinAhead, joinFacing } from '../streets/join.js';
import type { Site } from '../streets/site.js';
import { isOpen, type Tip } from '../streets/tip.js';
import type { Level } from '../style/example.js';
import { lineBanks } from './banks.js';
import { endBlind, findTips, restore, straightOn } from './connectors.js';
import type { Planner } from './plan-cell.js';
import type { Plan } from './plan.js';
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

/** Metres between a town's bridges, at least. */
const BRIDGE_SPACING = 380;

/** The `growth` method, for one level of one cell: patches first, then the joins between copies. */
export function grow(site: Site, plan: Plan, level: Level, planner: Planner, random: Random): void {
  const { districts } = planner;
  plan.copies.forEach((copy, index) => {
    const isLeftOut = (vertex: number) =>
      districts[level === 'arterial' ? 'isOutskirts' : 'isThinned'](copy.vertexX(vertex), copy.vertexY(vertex));
    const vertices = plan.vertices[index];
    plant(site, copy, planner.recipe.preset === 'metropolis' ? vertices : vertices.filter((v) => !isLeftOut(v)), level);
  });

  const procedural = new ProceduralGrowth(site, plan, level, planner, random);
  const seeds = () => (level === 'local' ? procedural.seedAlongArterials() : []);
  if (plan.hasProceduralGround) procedural.grow([...findTips(site, plan, level, districts), ...seeds()]);

  const tips = findTips(site, plan, level, districts);
  const own = tips.filter((tip) => site.finishes(tip.node));
  for (const tip of own) restore(site, tip);
  joinFacing(site, tips.filter(isOpen), FACING_REACH[level]);
  // Loose ends go first: they are pruned if they find nothing.
  own.sort((s, t) => Number(s.node.edges.length > 1) - Number(t.node.edges.length > 1));
  for (const tip of own) if (!tip.blind && isOpen(tip)) joinAhead(site, tip, LONE_REACH[level](tip));

  if (level === 'arterial') {
    for (const tip of own) if (isOpen(tip)) crossWater(site, plan, tip, districts);
    return;
  }
  if (site.land !== FLAT_LAND) lineBanks(site, own);
  for (const tip of own) if (tip.blind && tip.path && isOpen(tip)) endBlind(site, tip);
  if (!plan.hasProceduralGround)
    for (const tip of seeds()) if (isOpen(tip)) joinAhead(site, tip, LONE_REACH.local(tip) / 2);
}

function crossWater(site: Site, plan: Plan, { node, dx, dy, traits }: Tip, districts: Districts): void {
  const mayLand = ({ x, y }: Point) => districts.isBuilt(x, y);
  const landing = bridge(site, { from: node, dx, dy, traits, spacing: BRIDGE_SPACING, mayLand });
  if (!landing) return;
  const onward = straightOn(landing, plan, 'arterial', districts);
  joinAhead(site, onward, LONE_REACH.arterial(onward));
}
