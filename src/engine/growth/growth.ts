import type { Job, StreetMethod } from '../methods/method.js';
import { findTips } from './connectors.js';
import type { Planner } from './plan-cell.js';
import { plantInTown } from './plant.js';
import { ProceduralGrowth } from './procedural.js';

/** The `growth` method: patches first, then the procedural rule on the ground that is left to it. */
export const createGrowth = (planner: Planner): StreetMethod => ({
  lay({ site, plan, level, random }: Job) {
    const { districts } = planner;
    plan.copies.forEach((copy, index) => plantInTown(site, copy, plan.vertices[index], level, districts));
    if (!plan.hasProceduralGround) return;
    const procedural = new ProceduralGrowth(site, plan, level, planner, random);
    const tips = findTips(site, plan, level, districts);
    procedural.grow(level === 'local' ? [...tips, ...procedural.seedAlongArterials()] : tips);
  },
});
