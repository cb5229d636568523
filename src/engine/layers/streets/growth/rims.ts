// A street runs along each river bank and round each large park. It is laid first, so the others end on it.

import { lengthOf, simplified } from '../../../core/geometry/polyline.js';
import { resample, smooth } from '../../../core/geometry/smoothing.js';
import type { Territory } from '../../avenues/territory.js';
import type { Districts } from '../../districts/districts.js';
import { PLOT } from '../../districts/plots.js';
import { Cover } from '../../land/land.js';
import { BANK, QUAY } from '../../network/clearances.js';
import { plainStreet } from '../../network/street.js';
import { layAcross } from '../graph/across.js';
import { bridgeFromQuay } from '../graph/bridges.js';
import { closestArm } from '../graph/legality.js';
import type { Job } from '../plans/method.js';

/** Metres by which the street may cut across a bay or a corner, and over which a quay's bends are rounded. */
const TOLERANCE = 11;
const ROUNDING = 45;
/** Metres. A shorter rim gets no street. */
const SHORTEST_RIM = 200;
/** Metres between a town's bridges, at least. */
export const BRIDGE_SPACING = 380;
const HALVINGS = 4;

export function layRims({ site, plan }: Job, districts: Districts): void {
  const { land } = site;
  const { territory } = plan;
  const isBarred = (x: number, y: number) => land.shoreAt(x, y) < QUAY || land.coverAt(x, y) === Cover.Park;
  const isWanted = (x: number, y: number) =>
    !districts.isOutskirts(x, y) && !(districts.isDesigned && districts.fixedCopyAt(x, y));
  for (const rim of traceRims(territory, isBarred, isWanted)) {
    if (lengthOf(rim) < SHORTEST_RIM) continue;
    const [x, y] = rim.slice((rim.length >> 1) & ~1);
    const corners = simplified(rim, TOLERANCE);
    const line = land.shoreAt(x, y) < 2 * QUAY ? smooth(resample(corners, ROUNDING / 3), 3) : corners;
    const traits = plainStreet(plan.styleAt(x, y));
    layAcross(site, line, traits, districts.statistics(traits.style, 'local', { x, y }), true);
  }
}

/** Bridges the river from quay to quay, wherever a street leads up to it and no other bridge is near. */
export function bridgeQuays({ site, plan }: Job, districts: Districts): void {
  for (const node of site.nodes.slice()) {
    const { x, y, edges } = node;
    if (edges.length !== 3 || site.land.shoreAt(x, y) > QUAY + TOLERANCE || !site.finishes(node) || !node.isJoinable)
      continue;
    const onward = edges.map((edge) => edge.heading(node).map((part) => -part));
    const ahead = onward.find(([dx, dy]) => site.land.shoreAt(x + dx * QUAY, y + dy * QUAY) < BANK);
    if (!ahead || districts.isOutskirts(x, y) || closestArm(node, ahead[0], ahead[1]) > 0.5) continue;
    bridgeFromQuay(site, {
      from: node,
      dx: ahead[0],
      dy: ahead[1],
      traits: plainStreet(plan.styleAt(x, y)),
      spacing: BRIDGE_SPACING,
    });
  }
}

type Test = (x: number, y: number) => boolean;

/** Marching squares, between the middles of the plots. */
function traceRims(territory: Territory, isBarred: Test, isWanted: Test): number[][] {
  const { columns, size } = territory.raster;
  /** For each plot, 1 if it is free and 2 if it is barred. */
  const known = new Uint8Array(size);
  const barred = (plot: number) => (known[plot] ||= isBarred(territory.x(plot), territory.y(plot)) ? 2 : 1) === 2;
  // A crossing is named by its free plot and its barred one. Each leads to the next, with the barred ground on its right.
  const next = new Map<number, number>();
  const squares = new Set(
    territory.plots.filter(barred).flatMap((plot) => [0, 1, columns, columns + 1].map((back) => plot - back)),
  );
  for (const first of squares) {
    const ring = [first, first + 1, first + columns + 1, first + columns];
    if (first < 0 || ring[2] >= size || first % columns === columns - 1) continue;
    if (!isWanted(territory.x(first) + PLOT / 2, territory.y(first) + PLOT / 2)) continue;
    for (let k = 0; k < 4; k++) {
      if (!barred(ring[k]) || barred(ring[(k + 1) % 4])) continue;
      let end = k + 1;
      while (!barred(ring[(end + 1) % 4])) end++;
      next.set(ring[(k + 1) % 4] * size + ring[k], ring[end % 4] * size + ring[(end + 1) % 4]);
    }
  }

  function placeOf(crossing: number): number[] {
    const [free, other] = [Math.floor(crossing / size), crossing % size];
    const [x, y] = [territory.x(free), territory.y(free)];
    const [dx, dy] = [territory.x(other) - x, territory.y(other) - y];
    let share = 0;
    for (let n = 0, step = 0.5; n < HALVINGS; n++, step /= 2)
      if (!isBarred(x + dx * (share + step), y + dy * (share + step))) share += step;
    return [x + dx * share, y + dy * share];
  }

  const followers = new Set(next.values());
  const starts = [...next.keys()].sort((a, b) => Number(followers.has(a)) - Number(followers.has(b)));
  return starts.flatMap((start) => {
    if (!next.has(start)) return [];
    const rim = placeOf(start);
    for (let at = start, after; (after = next.get(at)) !== undefined; at = after) {
      next.delete(at);
      rim.push(...placeOf(after));
    }
    return [rim];
  });
}
