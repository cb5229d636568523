import { snap, STEPS_PER_METRE } from '../../core/basics/units.js';
import { idOf } from '../../core/chunk/ids.js';
import type { Given } from '../../core/chunk/parts.js';
import type { Box } from '../../core/geometry/box.js';
import type { ZonedStreet } from './zoning.js';

export function roadTables(
  streets: readonly ZonedStreet[],
  { minX, minY }: Box,
  seed: number,
): Given<'junctions' | 'roads'> {
  const junctions = { id: [] as number[], position: [] as number[] };
  const byPlace = new Map<number, number>();
  function junctionAt(x: number, y: number): number {
    const place = (((x - minX) * STEPS_PER_METRE) << 16) | (((y - minY) * STEPS_PER_METRE) & 0xffff);
    let junction = byPlace.get(place);
    if (junction === undefined) {
      byPlace.set(place, (junction = junctions.id.push(idOf(seed, [x, y])) - 1));
      junctions.position.push(x, y);
    }
    return junction;
  }

  const [from, to, heights]: number[][] = [[], [], []];
  for (const street of streets) {
    const { points } = street;
    from.push(junctionAt(points[0], points[1]));
    to.push(junctionAt(points[points.length - 2], points[points.length - 1]));
    for (const height of street.heights) heights.push(snap(height));
  }
  const roads = {
    id: streets.map(({ id }) => id),
    from,
    to,
    line: streets.map(({ points }) => points),
    heights,
    layer: streets.map(({ layer }) => layer),
    kind: streets.map(({ kind }) => kind),
    lanes: streets.map(({ lanes }) => lanes),
    flags: streets.map(({ flags }) => flags),
    style: streets.map(({ style }) => style),
    copy: streets.map(({ copy }) => copy?.id ?? 0),
    name: streets.map(({ name }) => name),
    district: streets.map(({ district }) => district),
  };
  return { junctions, roads };
}
