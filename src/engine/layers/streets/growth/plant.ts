import { DIVIDED, isArterial, RESIDENTIAL } from '../../../core/basics/road.js';
import { clamp, hypot } from '../../../core/geometry/math.js';
import { distance } from '../../../core/geometry/segment.js';
import type { Level } from '../../../core/style/example.js';
import type { Districts } from '../../districts/districts.js';
import type { Copy } from '../../examples/copy.js';
import { LEAST_CLEARANCE } from '../../network/clearances.js';
import type { Traits } from '../../network/street.js';
import type { Node } from '../graph/graph.js';
import { isClear } from '../graph/legality.js';
import { SIGHT, type Site } from '../graph/site.js';
import { layOutwards } from '../graph/tip.js';

/** The share of a style's usual gap between roads that a copy keeps from the roads of others. */
const CLEARANCE_SHARE = { arterial: 0.3, local: 0.5 };

const Patch = {
  Elsewhere: 0,
  Waiting: 1,
  Placed: 2,
  Refused: 3,
};

const kindOfArm = (copy: Copy, arm: number, level: Level): number => {
  const kind = copy.atlas.example.style.roads.kind[arm >> 1];
  return level === 'local' && isArterial(kind) ? RESIDENTIAL : kind;
};

/** The traits of an example's arm in a copy. An arterial that its own layer left out comes back as a local street. */
export function traitsOfArm(copy: Copy, arm: number, level: Level): Traits {
  const { kind, lanes, flags } = copy.atlas.example.style.roads;
  const road = arm >> 1;
  const isLowered = level === 'local' && isArterial(kind[road]);
  return {
    kind: isLowered ? RESIDENTIAL : kind[road],
    lanes: isLowered ? Math.min(2, lanes[road]) : lanes[road],
    flags: isLowered ? flags[road] & ~DIVIDED : flags[road],
    layer: 0,
    style: copy.style,
    copy,
    arm,
    course: undefined,
  };
}

/** Whether one-way traffic on an arm comes towards the vertex that the arm leaves. */
export const isInbound = (copy: Copy, arm: number): boolean => ((arm & 1) === 1) !== copy.reversesTraffic;

export function isLaid(node: Node | undefined, copy: Copy, arm: number): boolean {
  if (node)
    for (const { street } of node.edges) if (street.arm >> 1 === arm >> 1 && street.copy!.id === copy.id) return true;
  return false;
}

/** Plants a copy, less the junctions that are left out where a town thins. */
export function plantInTown(
  site: Site,
  copy: Copy,
  vertices: readonly number[],
  level: Level,
  districts: Districts,
): void {
  const { start } = copy.atlas.example.levels[level].arms;
  if (level === 'arterial') vertices = vertices.filter((vertex) => start[vertex] < start[vertex + 1]);
  const isLeftOut = (vertex: number) =>
    districts[level === 'arterial' ? 'isOutskirts' : 'isThinned'](copy.vertexX(vertex), copy.vertexY(vertex));
  plant(site, copy, districts.isEndless ? vertices : vertices.filter((vertex) => !isLeftOut(vertex)), level);
}

/**
 * Plants the circle that a copy is pinned by, if it is. The first cell that reaches it does so before any other road, so
 * that arterials lead up to it and none runs through.
 */
export function plantPlaza(site: Site, copy: Copy): void {
  const { style, vertexX, vertexY } = copy.atlas.example;
  const circle = style.circles.find((one) => distance(one, copy.source) <= one.radius);
  if (!circle) return;
  const isOnRim = (vertex: number) =>
    hypot(vertexX[vertex] - circle.x, vertexY[vertex] - circle.y) < 1.2 * circle.radius;
  const rim = [...vertexX.keys()].filter(isOnRim);
  for (const level of ['arterial', 'local'] as const) plant(site, copy, rim, level);
}

/** Patches of one vertex each. */
function loneVertices(count: number) {
  const patchOf = new Int32Array(count + 1).map((_, vertex) => vertex);
  return { patchOf, members: { start: patchOf, items: patchOf } };
}

/**
 * Example-based growth for one copy, over the vertices that lie on its ground. Each connector goes on with the patch
 * that followed it in the example. A patch is placed whole or not at all. What the recipe puts down is laid road by
 * road, since a patch may lie across a border, where no cell reaches all of it.
 */
function plant(site: Site, copy: Copy, vertices: readonly number[], level: Level): void {
  const { armVertex, levels } = copy.atlas.example;
  const { arms, statistics } = levels[level];
  const { patchOf, members } = copy.isFixed ? loneVertices(levels[level].patchOf.length) : levels[level];
  const clearance = clamp(CLEARANCE_SHARE[level] * statistics.gap, LEAST_CLEARANCE, SIGHT);
  const state = new Uint8Array(patchOf.length);
  for (const vertex of vertices) if (patchOf[vertex] === vertex) state[vertex] = Patch.Waiting;
  const nodeOf = (vertex: number) => site.nodeAt(copy.vertexX(vertex), copy.vertexY(vertex));
  const lay = (arm: number, points: number[]) =>
    layOutwards(site, points, traitsOfArm(copy, arm, level), isInbound(copy, arm));
  const fits = (arm: number, points: number[]) => isClear(site, points, kindOfArm(copy, arm, level), copy, clearance);
  /** For each road, 1 once it has been tried. */
  const tried = new Uint8Array(armVertex.length / 2);

  const layInside = (patch: number) => {
    const inner: number[] = [];
    for (let m = members.start[patch]; m < members.start[patch + 1]; m++) {
      const vertex = members.items[m];
      for (let i = arms.start[vertex]; i < arms.start[vertex + 1]; i++) {
        const arm = arms.items[i];
        if (!(arm & 1) && patchOf[armVertex[arm ^ 1]] === patch && !isLaid(nodeOf(vertex), copy, arm)) inner.push(arm);
      }
    }
    const lines = inner.map((arm) => copy.armPoints(arm));
    if (!inner.every((arm, i) => fits(arm, lines[i]))) return false;
    inner.forEach((arm, i) => lay(arm, lines[i]));
    return true;
  };
  const queue: number[] = [];
  const place = (patch: number) => {
    if (state[patch] !== Patch.Waiting) return;
    const isPlaced = members.start[patch + 1] - members.start[patch] === 1 || layInside(patch);
    state[patch] = isPlaced ? Patch.Placed : Patch.Refused;
    if (isPlaced) queue.push(patch);
  };
  const growFrom = (vertex: number) => {
    const node = nodeOf(vertex);
    for (let i = arms.start[vertex]; i < arms.start[vertex + 1]; i++) {
      const arm = arms.items[i];
      const far = armVertex[arm ^ 1];
      if (tried[arm >> 1] || patchOf[far] === patchOf[vertex] || isLaid(node, copy, arm)) continue;
      tried[arm >> 1] = 1;
      place(patchOf[far]);
      // A patch that an earlier cell placed from the same copy is met exactly: that glues the cells.
      const end = nodeOf(far);
      if ((state[patchOf[far]] !== Patch.Placed && end?.copy?.id !== copy.id) || isLaid(end, copy, arm)) continue;
      const points = copy.armPoints(arm);
      if (fits(arm, points)) lay(arm, points);
    }
  };
  const grow = () => {
    for (const patch of queue)
      for (let m = members.start[patch]; m < members.start[patch + 1]; m++) growFrom(members.items[m]);
    queue.length = 0;
  };

  // The seeds are the example's junctions along roads that already stand; then whatever those did not lead to.
  for (const vertex of vertices) if (state[patchOf[vertex]] === Patch.Waiting && nodeOf(vertex)) place(patchOf[vertex]);
  grow();
  for (const vertex of vertices) {
    place(patchOf[vertex]);
    if (queue.length) grow();
  }
}
