import type { Job, StreetMethod } from '../plans/method.js';
import type { Planner } from '../plans/plan-cell.js';
import { findTips } from './connectors.js';
import { plantInTown, plantPlaza } from './plant.js';
import { ProceduralGrowth } from './procedural.js';

/** The `growth` method: patches first, then the procedural rule on the ground that is left to it. */
export const createGrowth = (planner: Planner): StreetMethod => ({
  lay({ site, plan, level, random }: Job) {
    const { districts } = planner;
    if (level === 'arterial') for (const copy of districts.fixed.inlaysIn(site.territory.box)) plantPlaza(site, copy);
    // What is planted first has the right of way.
    for (const isFixed of [true, false])
      for (const [index, copy] of plan.copies.entries())
        if (copy.isFixed === isFixed) plantInTown(site, copy, plan.vertices[index], level, districts);
    if (!plan.hasProceduralGround) return;
    const procedural = new ProceduralGrowth(site, plan, level, planner, random);
    const tips = findTips(site, plan, level, districts);
    procedural.grow(level === 'local' ? [...tips, ...procedural.seedAlongArterials()] : tips);
  },
});
