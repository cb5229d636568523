// Joins the road ends that the cost function paired across a seam.
import { DIVIDED, isArterial, ONE_WAY } from '../../../core/basics/road.js';
import { snap } from '../../../core/basics/units.js';
import { hypot, mix } from '../../../core/geometry/math.js';
import { lengthOf, reversed, simplified } from '../../../core/geometry/polyline.js';
import { LEAST_CLEARANCE } from '../../network/clearances.js';
import type { Edge, Node } from '../graph/graph.js';
import { layInPieces } from '../graph/join.js';
import { closestArm, hasRoom, SHARPEST_JUNCTION } from '../graph/legality.js';
import type { Site } from '../graph/site.js';
import { isInbound, isLaid, traitsOfArm } from '../growth/plant.js';
import type { Job } from '../plans/method.js';
import { mirrored, seamCost } from './seam.js';
import { SIDES, type Tile } from './tile.js';

/** Metres of road that are wanted for each metre by which its end must move, and that it needs. */
const EASY_SHEAR = 3;
const TIGHTEST_SHEAR = 1.2;
/** Metres by which a stitched road may stray from its line, which straightens the bend at the seam. */
const TOLERANCE = 1;

/** A road from a node to the side of its tile, and the streets that it would replace. */
interface Half {
  node: Node;
  points: number[];
  replaces: Edge[];
}

export function stitch({ site, level }: Job, tile: Tile, side: number, other: Tile): void {
  const facing = (side + 2) % 4;
  const pairs: number[] = [];
  seamCost(mirrored(other.ends[facing]), tile.ends[side], pairs);
  for (let k = 0; k < pairs.length; k += 2) {
    const arms = [tile.arms[side][pairs[k + 1]], other.arms[facing].at(-1 - pairs[k])!];
    const [s, t] = [traitsOfArm(tile.copy, arms[0], level), traitsOfArm(other.copy, arms[1], level)];
    if (level === 'arterial' && !(isArterial(s.kind) && isArterial(t.kind))) continue;
    const [own, theirs] = [halfOf(site, tile, side, arms[0]), halfOf(site, other, facing, arms[1])];
    if (!own || !theirs) continue;
    const inbound = isInbound(tile.copy, arms[0]);
    const isOneWay = (s.flags & t.flags & ONE_WAY) !== 0 && inbound !== isInbound(other.copy, arms[1]);
    const lead = s.kind >= t.kind ? s : t;
    const flags = isOneWay ? ONE_WAY : s.flags & t.flags & DIVIDED;
    const traits = { ...lead, flags, lanes: isOneWay ? lead.lanes : Math.max(2, lead.lanes), arm: -1 };
    const points = meet(site, own, theirs, traits.kind);
    if (points) layInPieces(site, points, traits, inbound);
  }
}

function halfOf(site: Site, { copy, x, y, dx, dy, half }: Tile, side: number, arm: number): Half | undefined {
  const path = copy.armPoints(arm);
  const node = site.nodeAt(path[0], path[1]);
  if (!node || isLaid(node, copy, arm)) return undefined;
  const [u, v] = SIDES[side];
  const beyond = (i: number) => (path[i] - x) * (u * dx - v * dy) + (path[i + 1] - y) * (u * dy + v * dx) - half;
  let i = 2;
  while (i < path.length - 2 && beyond(i) < 0) i += 2;
  const t = Math.max(0, Math.min(1, beyond(i - 2) / (beyond(i - 2) - beyond(i))));
  if (closestArm(node, path[2] - node.x, path[3] - node.y) > SHARPEST_JUNCTION) return undefined;
  return {
    node,
    points: [...path.slice(0, i), mix(path[i - 2], path[i], t), mix(path[i - 1], path[i + 1], t)],
    replaces: [],
  };
}

/**
 * Both ends move to one point on the seam, and each road is sheared to follow. That is half way if they are equally
 * long. Otherwise the longer gives more, so that a junction just by the seam is not wrenched round.
 */
function meet(site: Site, own: Half, theirs: Half, kind: number): number[] | undefined {
  const [shiftX, shiftY] = [-2, -1].map((i) => theirs.points.at(i)! - own.points.at(i)!);
  const shift = hypot(shiftX, shiftY);
  const metres = () => lengthOf(own.points) + lengthOf(theirs.points);
  for (const half of [own, theirs]) if (metres() < EASY_SHEAR * shift + LEAST_CLEARANCE) lengthen(site, half);
  const length = metres();
  if (length < TIGHTEST_SHEAR * shift + 1 || own.node === theirs.node) return undefined;
  const sheared = ({ points }: Half, sense: number) => {
    const line: number[] = [];
    for (let i = 0; i < points.length; i += 2) {
      const share = (sense * lengthOf(points.slice(0, i + 2))) / length;
      line.push(snap(points[i] + shiftX * share), snap(points[i + 1] + shiftY * share));
    }
    return line;
  };
  const whole = [...sheared(own, 1).slice(0, -2), ...reversed(sheared(theirs, -1))];
  const points = simplified(whole, TOLERANCE);

  const replaced = [...own.replaces, ...theirs.replaces];
  for (const edge of replaced) site.remove(edge);
  const isBlunt = (node: Node, next: number) =>
    closestArm(node, points[next] - node.x, points[next + 1] - node.y) < SHARPEST_JUNCTION;
  if (isBlunt(own.node, 2) && isBlunt(theirs.node, points.length - 4) && hasRoom(site, points, kind, LEAST_CLEARANCE))
    return points;
  for (const { street } of replaced) site.lay(street.points, street, street.heights).street.network = street.network;
  return undefined;
}

/** Takes in the street before a loose end, for more room to bend. */
function lengthen(site: Site, half: Half): void {
  const [edge, ...others] = half.node.edges;
  const root = edge.across(half.node);
  if (others.length || !site.mayChange(edge) || edge.street.network || root.edges.length < 2) return;
  const { points } = edge.street;
  half.points = [...(edge.a === root ? points : reversed(points)).slice(0, -2), ...half.points];
  half.node = root;
  half.replaces.push(edge);
}
