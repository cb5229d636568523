import { boxOf, holdsPoint } from '../../core/geometry/box.js';
import type { Reach } from '../avenues/territory.js';
import { Works } from '../network/works.js';
import { UNBUILT, type Plan } from './plans/plan.js';

/** Metres round a town's ground within which its streets may be linked to a road. */
const VERGE = 260;

/** The part of a cell's reach that is near any town. A village then needs only the highways beside it. */
export function townIn({ territory, copyOf }: Plan, earlier: readonly Works[]): Reach | undefined {
  const points: number[] = [];
  for (const plot of territory.plots) if (copyOf[plot] !== UNBUILT) points.push(territory.x(plot), territory.y(plot));
  for (const { minX, minY, maxX, maxY } of Works.standing(earlier, territory.box)) points.push(minX, minY, maxX, maxY);
  if (!points.length) return undefined;
  const [town, whole] = [boxOf(points, VERGE), territory.box];
  const box = {
    minX: Math.max(town.minX, whole.minX),
    minY: Math.max(town.minY, whole.minY),
    maxX: Math.min(town.maxX, whole.maxX),
    maxY: Math.min(town.maxY, whole.maxY),
  };
  return {
    box,
    splitsAvenues: territory.splitsAvenues,
    isRagged: territory.isRagged,
    reaches: (x, y) => holdsPoint(box, x, y) && territory.reaches(x, y),
    dutyAt: (x, y) => territory.dutyAt(x, y),
  };
}
