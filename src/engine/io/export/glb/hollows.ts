import { BoxGrid } from '../../../core/geometry/box-grid.js';
import { boxOf, type Box } from '../../../core/geometry/box.js';
import { hypot } from '../../../core/geometry/math.js';
import { marginOf, type Floor } from './floor.js';
import { SQUARE, type Network } from './network.js';
import { contains, outside, planOf, sidesOf, type Face, type HalfSpace, type Vertex } from './solid.js';
import { HEADROOM, SHELL } from './tunnels.js';

/** The space inside the tunnels, out to the middle of their shells, as convex solids. */
export class Hollows {
  private readonly grid: BoxGrid<{ bounds: Box; solid: HalfSpace[] }>;
  private readonly isEmpty: boolean;

  constructor({ floors }: Network) {
    const hollows = floors.filter(({ road }) => road.layer < 0).map(hollowOver);
    this.grid = new BoxGrid(SQUARE, hollows);
    this.isEmpty = hollows.length === 0;
  }

  /** The parts of a face that are in no tunnel. */
  carve(face: Face): Face[] {
    if (this.isEmpty || face.length === 0) return [face];
    const near = this.grid.near(boxOf(planOf(face)));
    return near.reduce((parts, { solid }) => parts.flatMap((part) => outside(part, solid)), [face]);
  }

  holds(at: Vertex): boolean {
    return this.grid.some(at[0], at[1], ({ solid }) => contains(solid, at));
  }
}

function hollowOver({ road, plan, slope: [a, b, c] }: Floor) {
  const reach = marginOf(road) + SHELL / 2;
  const bounds = boxOf(plan, reach);
  const solid: HalfSpace[] = [
    [a, b, -1, c + HEADROOM + SHELL / 2],
    [-a, -b, 1, -c + SHELL / 8],
    ...sidesOf(bounds.minX, bounds.minY, bounds.maxX, bounds.maxY),
  ];
  for (let i = 0, k = plan.length - 2; i < plan.length; k = i, i += 2) {
    const [nx, ny] = [plan[k + 1] - plan[i + 1], plan[i] - plan[k]];
    solid.push([nx, ny, 0, reach * hypot(nx, ny) - nx * plan[k] - ny * plan[k + 1]]);
  }
  return { bounds, solid };
}
