import RBush from 'rbush';
import { compareLines, isClosed } from '../../../core/geometry/clip.js';
import { reversed } from '../../../core/geometry/polyline.js';
import type { Polygon } from '../../../learn/street-map.js';
import { boxAround, unwrap } from './globe.js';

/** Joins lines end to end, as far as they go. */
export function chainLines(lines: readonly number[][]): number[][] {
  const endOf = (line: number[]) => `${line[line.length - 2]},${line[line.length - 1]}`;
  const startOf = (line: number[]) => `${line[0]},${line[1]}`;
  const unused = new Set(lines.toSorted(compareLines));
  const endingAt = new Map<string, number[][]>();
  for (const line of unused)
    for (const end of isClosed(line) ? [] : [startOf(line), endOf(line)])
      if (!endingAt.get(end)?.push(line)) endingAt.set(end, [line]);

  function extend(chain: number[]): number[] {
    while (!isClosed(chain)) {
      const next = endingAt.get(endOf(chain))?.pop();
      if (!next) break;
      if (!unused.delete(next)) continue;
      const onward = startOf(next) === endOf(chain) ? next : reversed(next);
      for (let i = 2; i < onward.length; i++) chain.push(onward[i]);
    }
    return chain;
  }

  const chains: number[][] = [];
  for (const line of unused) {
    unused.delete(line);
    const chain = extend(line.slice());
    chains.push(isClosed(chain) ? chain : extend(reversed(chain)));
  }
  return chains;
}

function encloses(ring: number[], longitude: number, latitude: number): boolean {
  let inside = false;
  for (let i = 2; i < ring.length; i += 2) {
    const [x0, y0] = [unwrap(ring[i - 2] - longitude, 0), ring[i - 1] - latitude];
    const [x1, y1] = [unwrap(ring[i] - longitude, 0), ring[i + 1] - latitude];
    if (y0 > 0 !== y1 > 0 && x0 - (y0 * (x1 - x0)) / (y1 - y0) > 0) inside = !inside;
  }
  return inside;
}

/** Gives each hole to the smallest outline round it. */
export function nestRings(outlines: readonly number[][], holes: readonly number[][]): Polygon[] {
  const indexed = (ring: number[]) => {
    const [west, minY, east, maxY] = boxAround([ring]);
    const minX = unwrap(west, outlines[0][0]);
    return { minX, minY, maxX: minX + east - west, maxY, area: (east - west) * (maxY - minY), polygon: [ring] };
  };
  if (outlines.length === 0) return [];
  const entries = outlines.map(indexed);
  const index = new RBush<(typeof entries)[number]>().load(entries);
  for (const hole of holes) {
    const box = indexed(hole);
    const around = index.search(box).filter((entry) => entry.area > box.area);
    around.sort((a, b) => a.area - b.area);
    const owner =
      around.length === 1 ? around[0] : around.find(({ polygon }) => encloses(polygon[0], hole[0], hole[1]));
    owner?.polygon.push(hole);
  }
  return entries.map((entry) => entry.polygon);
}
