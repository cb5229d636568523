import { PAVEMENT_METRES } from '../../core/basics/road.js';
import type { Road } from '../../core/chunk/chunk.js';
import { square } from '../../core/geometry/math.js';
import { gapSquared, nearestFraction } from '../../core/geometry/segment.js';

/** The ground that some roads cover. Each ends square, and a disc as wide as its second widest road fills a junction. */
export class Roadbed {
  private readonly halves = new Map<number, number[]>();

  /** Wherever it is asked, `roads` must hold all that meet at the junctions within a road's width. */
  constructor(
    roads: readonly Road[],
    readonly pavement = PAVEMENT_METRES,
  ) {
    for (const { from, to, width } of roads)
      for (const junction of [from, to]) this.halves.set(junction, [...(this.halves.get(junction) ?? []), width / 2]);
    for (const halves of this.halves.values()) halves.sort((a, b) => b - a);
  }

  /** What the segment of a road that ends at the coordinate `index` puts at a point. */
  at(road: Road, index: number, x: number, y: number): 'road' | 'pavement' | undefined {
    const { points } = road;
    const [ax, ay, bx, by] = [points[index - 2], points[index - 1], points[index], points[index + 1]];
    const t = nearestFraction(x, y, ax, ay, bx, by);
    const junction = t === 0 && index === 2 ? road.from : t === 1 && index === points.length - 2 ? road.to : undefined;
    const halves = junction === undefined ? undefined : this.halves.get(junction);
    const half = Math.min(road.width / 2, halves?.[1] ?? Infinity);
    const gap = gapSquared(x, y, ax, ay, bx, by);
    if (gap <= square(half)) return road.kind === 'pedestrian' ? 'pavement' : 'road';
    return road.pavements && gap <= square(half + this.pavement) ? 'pavement' : undefined;
  }
}
