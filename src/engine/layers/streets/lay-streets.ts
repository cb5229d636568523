import { clamp } from '../../core/geometry/math.js';
import type { Point } from '../../core/geometry/segment.js';
import type { Districts } from '../districts/districts.js';
import { FLAT_LAND } from '../land/land.js';
import { clean } from './cleaning/clean.js';
import { bridge } from './graph/bridges.js';
import { joinAhead, joinFacing } from './graph/join.js';
import type { Site } from './graph/site.js';
import { isOpen, type Tip } from './graph/tip.js';
import { endBlind, findTips, restore, straightOn } from './growth/connectors.js';
import { meetAvenues } from './growth/meet-avenues.js';
import { ProceduralGrowth } from './growth/procedural.js';
import { BRIDGE_SPACING, bridgeQuays, layRims } from './growth/rims.js';
import type { Job, StreetMethod } from './plans/method.js';
import type { Planner } from './plans/plan-cell.js';
import type { Plan } from './plans/plan.js';

/** Metres over which two open connectors that face each other are joined, and over which one seeks a road alone. */
const FACING_REACH = {
  arterial: () => 460,
  local: ({ statistics }: Tip) => clamp(2.8 * statistics.gap, 150, 320),
};
const LONE_REACH = {
  arterial: ({ statistics }: Tip) => clamp(0.6 * statistics.gap, 160, 380),
  field: () => 140,
  local: ({ statistics }: Tip) => clamp(2 * statistics.gap, 110, 240),
};

/** One level of one cell: each method lays the streets of its own ground, and then all their ends are joined alike. */
export function layStreets(job: Job, methods: readonly StreetMethod[], planner: Planner): void {
  if (job.level === 'local' && job.site.land !== FLAT_LAND) layRims(job, planner.districts);
  const refused = methods.flatMap((method) => method.lay(job) ?? []);
  joinEnds(job, refused, planner);
  if (job.level === 'arterial') return;
  for (const method of methods) method.repair?.(job);
  if (job.site.land !== FLAT_LAND) bridgeQuays(job, planner.districts);
  clean(job.site, job.plan, planner.districts);
  for (const method of methods) method.finish?.(job);
}

function joinEnds({ site, plan, level, random }: Job, refused: readonly Tip[], planner: Planner): void {
  const { districts } = planner;
  const tips = [...refused, ...findTips(site, plan, level, districts)];
  const own = tips.filter((tip) => site.finishes(tip.node));
  for (const tip of own) restore(site, tip);
  meetAvenues(site, plan, own, level, random);
  joinFacing(site, tips.filter(isOpen), FACING_REACH[level]);
  // Loose ends go first: they are pruned if they find nothing.
  own.sort((s, t) => Number(s.node.edges.length > 1) - Number(t.node.edges.length > 1));
  // A straight join of an arterial's length would cut across a field's curves. Cleaning leads it on along the streets.
  const reachOf = (tip: Tip) =>
    LONE_REACH[districts.methodAt(tip.node.x, tip.node.y) === 'tensor' && level === 'arterial' ? 'field' : level](tip);
  for (const tip of own) if (!tip.blind && isOpen(tip)) joinAhead(site, tip, reachOf(tip));

  if (level === 'arterial') {
    for (const tip of own) if (isOpen(tip)) crossWater(site, plan, tip, districts);
    return;
  }
  for (const tip of own) if (tip.blind && tip.path && isOpen(tip)) endBlind(site, tip);
  if (plan.hasProceduralGround) return;
  for (const tip of new ProceduralGrowth(site, plan, level, planner, random).seedAlongArterials())
    if (isOpen(tip)) joinAhead(site, tip, LONE_REACH.local(tip) / 2);
}

function crossWater(site: Site, plan: Plan, { node, dx, dy, traits }: Tip, districts: Districts): void {
  const mayLand = ({ x, y }: Point) => districts.isBuilt(x, y);
  const landing = bridge(site, { from: node, dx, dy, traits, spacing: BRIDGE_SPACING, mayLand });
  if (!landing) return;
  const onward = straightOn(landing, plan, 'arterial', districts);
  joinAhead(site, onward, LONE_REACH.arterial(onward));
}
