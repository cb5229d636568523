import { gapToLineSquared } from '../../src/engine/core/geometry/polyline.js';
import { DIVIDED, PARKING, roadWidth } from '../../src/engine/core/basics/road.js';
import { laneLine, type Road, type World } from '../../src/index.js';

let ids = 0;

/** A level residential road with pavements, two-way unless told otherwise. */
export function roadOf(from: number, to: number, points: number[], changes: Partial<Road> = {}): Road {
  const { lanes = 2, parking = false, divided = false } = changes;
  const width = roadWidth(lanes, (parking ? PARKING : 0) | (divided ? DIVIDED : 0));
  const heights = Array(points.length / 2).fill(0);
  const plain = { kind: 'residential', layer: 0, oneWay: false, roundabout: false, ramp: false, pavements: true };
  return { id: ++ids, from, to, points, heights, lanes, width, parking, divided, ...plain, ...changes } as Road;
}

/** 100 m out from junction 0, at so many degrees clockwise from east. */
export function spoke(degrees: number, changes: Partial<Road> = {}): Road {
  const angle = (degrees * Math.PI) / 180;
  return roadOf(0, 1000 + degrees, [0, 0, 100 * Math.cos(angle), 100 * Math.sin(angle)], changes);
}

export const boxAround = (x: number, y: number, reach: number) => ({
  minX: x - reach,
  minY: y - reach,
  maxX: x + reach,
  maxY: y + reach,
});

/** Each road of the chunks that a box touches, once. */
export function roadsIn(world: World, { minX, minY, maxX, maxY }: ReturnType<typeof boxAround>): Road[] {
  const roads = new Map<number, Road>();
  for (let x = Math.floor(minX / world.chunkSize); x * world.chunkSize < maxX; x++)
    for (let y = Math.floor(minY / world.chunkSize); y * world.chunkSize < maxY; y++)
      for (const road of world.roads(x, y)) roads.set(road.id, road);
  return [...roads.values()];
}

export function isInside(x: number, y: number, outline: readonly number[]): boolean {
  let inside = false;
  for (let i = 0, j = outline.length - 2; i < outline.length; j = i, i += 2) {
    const [ax, ay, bx, by] = [outline[j], outline[j + 1], outline[i], outline[i + 1]];
    if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
  }
  return inside;
}

/** Whether a point is between a road's kerbs. */
export const isOnRoad = (x: number, y: number, { points, width, kind }: Road): boolean =>
  kind !== 'pedestrian' && gapToLineSquared(x, y, points) <= (width / 2) ** 2;

/**
 * The most metres by which a lane's line lies farther from its road than its offset, and nearer, tried every half
 * metre; and the radians of its sharpest turn.
 */
export function straysOf(road: Road, offset: number, start = 0, end = 0) {
  const line = laneLine(road, offset, start, end);
  const worst = { beyond: 0, within: 0, sharpest: 0 };
  for (let i = 2; i < line.length; i += 2) {
    const [ax, ay, bx, by, cx, cy] = line.slice(i - 2, i + 4);
    const steps = Math.ceil(2 * Math.hypot(bx - ax, by - ay)) || 1;
    for (let step = 0; step <= steps; step++) {
      const t = step / steps;
      const stray = Math.sqrt(gapToLineSquared(ax + (bx - ax) * t, ay + (by - ay) * t, road.points)) - Math.abs(offset);
      [worst.beyond, worst.within] = [Math.max(worst.beyond, stray), Math.max(worst.within, -stray)];
    }
    const turn = Math.atan2(cy - by, cx - bx) - Math.atan2(by - ay, bx - ax);
    if (cx !== undefined) worst.sharpest = Math.max(worst.sharpest, Math.acos(Math.cos(turn)));
  }
  return worst;
}
