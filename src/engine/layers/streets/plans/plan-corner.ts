import type { Territory } from '../../avenues/territory.js';
import type { Districts } from '../../districts/districts.js';
import type { Copy } from '../../examples/copy.js';
import { Plan, TENSOR_GROUND, TILED_GROUND } from './plan.js';

/** The ground of a corner whose streets follow from the place alone: a tensor field's, tiles' and a design's copies. */
export function planCorner(districts: Districts, territory: Territory): Plan {
  const plan = new Plan(territory);
  const { minX, minY, maxX, maxY } = territory.box;
  plan.usualStyle = districts.quartersAt([{ x: (minX + maxX) / 2, y: (minY + maxY) / 2 }])[0].style;
  plan.styleOf.fill(plan.usualStyle);
  const fixed = new Map<Copy, number[]>();
  for (const plot of territory.plots) {
    const [x, y] = [territory.x(plot), territory.y(plot)];
    const method = districts.methodAt(x, y);
    const copy = method === 'growth' && districts.fixedCopyAt(x, y);
    if ((method === 'growth' && !copy) || !districts.isBuilt(x, y)) continue;
    if (copy) (fixed.get(copy) ?? fixed.set(copy, []).get(copy)!).push(plot);
    else plan.give(plot, method === 'tensor' ? TENSOR_GROUND : TILED_GROUND);
  }
  for (const [copy, plots] of fixed) plan.add(copy, plots);
  return plan;
}
