import { RAMP, TOLL } from '../../core/basics/road.js';
import { boxOf, meet, type Box } from '../../core/geometry/box.js';
import { lineOf } from '../../core/geometry/polyline.js';
import type { Network } from './network.js';
import { ROUTE_SPACING } from './routes.js';

/** One road as it shows on a map of a whole region. */
export interface OverviewLine {
  /** x0, y0, x1, y1, ... in world metres, about 200 m apart. */
  readonly points: number[];
  /** Index into ROAD_KINDS. */
  readonly kind: number;
  readonly toll: boolean;
}

/** Metres along the side of the part of a box whose finished roads are held at once. */
const BLOCK = 100_000;

/** The finished roads, without ramps and with most of their points left out. */
export function overviewOf(network: Network, box: Box, least: number): OverviewLine[] {
  const lines: OverviewLine[] = [];
  const seen = new Set<string>();
  const open = new Map<string, OverviewLine>();
  for (let minY = box.minY; minY < box.maxY; minY += BLOCK)
    for (let minX = box.minX; minX < box.maxX; minX += BLOCK) {
      const block = { minX, minY, maxX: Math.min(box.maxX, minX + BLOCK), maxY: Math.min(box.maxY, minY + BLOCK) };
      for (const { hash, route, ways } of network(block, least, true)) {
        if (!ways.length || seen.has(`${route} ${hash}`)) continue;
        seen.add(`${route} ${hash}`);
        for (const { standard, flags, stations, last } of ways) {
          if (flags & RAMP) continue;
          const { kind, spacing } = standard;
          const stride = Math.floor(ROUTE_SPACING / spacing);
          const points = lineOf(stations.filter((_, i) => i % stride === 0 || i === last));
          if (!meet(boxOf(points, ROUTE_SPACING), box)) continue;
          const line = open.get(`${route} ${kind} ${points.slice(0, 2).join()}`) ?? {
            points: [],
            kind,
            toll: !!(flags & TOLL),
          };
          if (!line.points.length) lines.push(line);
          line.points.push(...points.slice(line.points.length && 2));
          open.delete(`${route} ${kind} ${points.slice(0, 2).join()}`);
          open.set(`${route} ${kind} ${points.slice(-2).join()}`, line);
        }
      }
    }
  return lines.sort((a, b) => a.kind - b.kind);
}
