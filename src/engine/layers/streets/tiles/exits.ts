import { isArterial } from '../../../core/basics/road.js';
import { TILED_GROUND, type Exit, type Plan } from '../plans/plan.js';
import type { Slot, Tiling } from './tiling.js';

/** The roads of the tiles along one of a face's borders, from each end, so that its avenue can leave gates for them. */
export function tileExits(tiling: Tiling, plan: Plan, side: number): Exit[] {
  const border = plan.territory.borders[side];
  const slots = new Map<string, Slot>();
  border.offsets.forEach((_, k) => {
    const { x, y } = border.pointAt(k * border.step);
    if (plan.indexAt(x, y) === TILED_GROUND) tiling.addSlotsOn(x, y, slots);
  });
  const exits: Exit[] = [];
  for (const slot of slots.values()) {
    const { copy, vertices } = tiling.tileIn(slot);
    const { style, armVertex, armIsBlind, levels } = copy.atlas.example;
    const { start, items } = levels.local.arms;
    const placeOf = (vertex: number) => ({ x: copy.vertexX(vertex), y: copy.vertexY(vertex) });
    for (const vertex of vertices)
      for (const arm of items.subarray(start[vertex], start[vertex + 1])) {
        const [from, to] = [placeOf(vertex), placeOf(armVertex[arm ^ 1])];
        const arterial = isArterial(style.roads.kind[arm >> 1]);
        exits.push({ copy, arm, arterial, isBlind: armIsBlind[arm] === 1, from, to });
      }
  }
  return exits;
}
