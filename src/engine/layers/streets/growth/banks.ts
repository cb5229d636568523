// Streets stop at a bank or a park, and a new street along the edge joins their ends.
import { PROCEDURAL, RESIDENTIAL } from '../../../core/basics/road.js';
import { clamp } from '../../../core/geometry/math.js';
import { lengthOf } from '../../../core/geometry/polyline.js';
import { distance } from '../../../core/geometry/segment.js';
import { Cover } from '../../land/land.js';
import { BANK } from '../../network/clearances.js';
import { leadingPart } from '../graph/curves.js';
import type { Node } from '../graph/graph.js';
import { layInPieces, roomFor } from '../graph/join.js';
import { closestArm, hasRoom, SHARPEST_JUNCTION } from '../graph/legality.js';
import type { Site } from '../graph/site.js';
import { isOpen, layOutwards, type Tip } from '../graph/tip.js';

/** Metres between the points at which a connector is tested, and that it stops short of the edge. */
const STEP = 8;
const SETBACK = 14;
/** Metres. A connector with less room than this is not laid; its junction is on the edge already. */
const SHORTEST_STUB = 24;

/** Ends the connectors that run into water or a park, and links the ends that are next to each other. */
export function lineBanks(site: Site, tips: readonly Tip[]): void {
  const ends: { node: Node; tip: Tip; links: number }[] = [];
  for (const tip of tips) {
    const metres = tip.path && isOpen(tip) ? metresToEdge(site, tip.path) : undefined;
    if (metres === undefined) continue;
    const stub = metres - SETBACK >= SHORTEST_STUB && leadingPart(tip.path!, metres - SETBACK);
    const isLaid = stub && hasRoom(site, stub, tip.traits.kind, roomFor(tip), 'open');
    const node = isLaid ? layOutwards(site, stub, tip.traits, tip.inbound).across(tip.node) : tip.node;
    if (!ends.some((end) => end.node === node)) ends.push({ node, tip, links: 0 });
  }

  const pairs = ends.flatMap((s, i) => ends.slice(0, i).map((t) => ({ s, t, metres: distance(s.node, t.node) })));
  for (const { s, t, metres } of pairs.sort((p, q) => p.metres - q.metres)) {
    if (metres > clamp(2 * s.tip.statistics.gap, 140, 260) || s.links > 1 || t.links > 1) continue;
    const [a, b] = [s.node, t.node];
    if (a.edges.some((edge) => edge.across(a) === b)) {
      s.links++;
      t.links++;
    }
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    if (Math.max(closestArm(a, dx, dy), closestArm(b, -dx, -dy)) > SHARPEST_JUNCTION) continue;
    const points = [a.x, a.y, b.x, b.y];
    if (!hasRoom(site, points, RESIDENTIAL, roomFor(s.tip))) continue;
    const { style } = s.tip.traits;
    layInPieces(
      site,
      points,
      { kind: RESIDENTIAL, lanes: 2, flags: PROCEDURAL, layer: 0, style, copy: undefined, arm: -1 },
      false,
    );
    s.links++;
    t.links++;
  }
}

/** How far a path runs before it meets water or a park; undefined if it does not. */
function metresToEdge({ land }: Site, path: readonly number[]): number | undefined {
  const length = lengthOf(path);
  for (let metres = STEP; metres < length + STEP; metres += STEP) {
    const [x, y] = leadingPart(path, metres).slice(-2);
    if (land.shoreAt(x, y) < BANK || land.coverAt(x, y) === Cover.Park) return metres - STEP;
  }
  return undefined;
}
