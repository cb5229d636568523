// Slow, plain checks of finished pieces, which share no code with the layer that makes them.
import RBush from 'rbush';
import { MOTORWAY, ONE_WAY, RAMP, STEEPEST_GRADE } from '../../src/engine/core/basics/road.js';
import { meet, padded } from '../../src/engine/core/geometry/box.js';
import { gapSquared } from '../../src/engine/core/geometry/segment.js';
import type { Street } from '../../src/engine/layers/network/street.js';
import type { Layers } from './support.js';

const HEADROOM = 5;
const FREEBOARD = 2.5;
/** Metres from a motorway's centre line to the middle of a ramp that just clears its median. */
const OFF_MEDIAN = 3.4;
const LEAST_FORK = 20;
const LEAST_JUNCTION_GAP = 25;

export const pointsOf = ({ points, heights }: Street) =>
  heights.map((z, i) => ({ x: points[2 * i], y: points[2 * i + 1], z }));
export const nameOf = ({ x, y }) => `${x},${y}`;
export const gapOf = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
export const segmentsOf = (street: Street) =>
  pointsOf(street).flatMap((b, i, all) => (i ? [{ a: all[i - 1], b, street }] : []));
export const metresOf = (streets: readonly Street[]) =>
  streets.flatMap(segmentsOf).reduce((sum, { a, b }) => sum + gapOf(a, b), 0);

/** Each end of a piece, with the pieces that end there and the next point of each. */
export function nodesOf(streets: readonly Street[]) {
  const nodes = new Map<
    string,
    { x: number; y: number; arms: { street: Street; z: number; isStart: boolean; angle: number }[] }
  >();
  for (const street of streets)
    for (const [end, [at, next]] of [pointsOf(street), pointsOf(street).reverse()].entries()) {
      if (!nodes.has(nameOf(at))) nodes.set(nameOf(at), { x: at.x, y: at.y, arms: [] });
      nodes
        .get(nameOf(at))!
        .arms.push({ street, z: at.z, isStart: end === 0, angle: Math.atan2(next.y - at.y, next.x - at.x) });
    }
  return nodes;
}

/** Every rule that the pieces break, each with a place. */
export function faultsOf(streets: readonly Street[], layers: Layers): string[] {
  const faults: string[] = [];
  const fault = (what: string, at) => faults.push(`${what} at ${nameOf(at)}`);
  if (new Set(streets.map(({ key }) => key)).size < streets.length) faults.push('keys repeat');
  for (const street of streets) checkPiece(street, layers, fault);
  checkCrossings(streets, fault);
  checkNodes(streets, fault);
  checkMedians(streets, fault);
  return faults;
}

function checkPiece(street: Street, { land, settlements }: Layers, fault) {
  const [start] = pointsOf(street);
  const metres = metresOf([street]);
  if (metres > 145 || metres < 7) fault(`a piece of ${metres} m`, start);
  if (!Number.isSafeInteger(street.key) || street.key < 0) fault('a bad key', start);
  if (![...street.points, ...street.heights].every((value) => Number.isInteger(value * 16)))
    fault('off the lattice', start);
  const isMainline = street.kind === MOTORWAY && !(street.flags & RAMP);
  for (const { a, b } of segmentsOf(street)) {
    if (Math.abs(a.z - b.z) > STEEPEST_GRADE[street.kind] * gapOf(a, b)) fault('too steep', a);
    for (const t of [0, 0.25, 0.5, 0.75]) {
      const [x, y, z] = ['x', 'y', 'z'].map((axis) => a[axis] + (b[axis] - a[axis]) * t);
      if (land.shoreAt(x, y) < 0 && (street.layer <= 0 || z < land.heightAt(x, y))) fault('in water', a);
      else if (land.shoreAt(x, y) < 0 && z < land.heightAt(x, y) + FREEBOARD) fault('a low bridge', a);
      if (
        isMainline &&
        settlements.densityAt(x, y) > 0 &&
        (street.layer === 0 || Math.abs(z - land.heightAt(x, y)) < HEADROOM)
      )
        fault('a motorway in the way of streets', a);
    }
  }
}

function checkCrossings(streets: readonly Street[], fault) {
  const segments = streets.flatMap(segmentsOf).map(({ a, b, street }, id) => {
    return {
      a,
      b,
      street,
      id,
      minX: Math.min(a.x, b.x),
      minY: Math.min(a.y, b.y),
      maxX: Math.max(a.x, b.x),
      maxY: Math.max(a.y, b.y),
    };
  });
  const tree = new RBush<(typeof segments)[number]>().load(segments);
  for (const one of segments)
    for (const other of tree.search(one)) {
      const [{ a, b }, { a: c, b: d }] = [one, other];
      if (other.id <= one.id) continue;
      const cross = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
      const s = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / cross;
      const t = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / cross;
      if (!(s >= 0 && s <= 1 && t >= 0 && t <= 1)) continue;
      const endsAt = (street: Street, point) => [0, -1].some((i) => nameOf(pointsOf(street).at(i)!) === nameOf(point));
      const shared = [a, b].find((point) => [c, d].some((end) => nameOf(end) === nameOf(point)));
      if (shared && (one.street === other.street || (endsAt(one.street, shared) && endsAt(other.street, shared))))
        continue;
      const above = a.z + (b.z - a.z) * s - (c.z + (d.z - c.z) * t);
      if (Math.abs(above) < HEADROOM || Math.sign(above) !== Math.sign(one.street.layer - other.street.layer))
        fault('a crossing with no junction and no headroom', a);
    }
}

/** Only a ramp's nose, where it meets the centre line, may lie on a median. */
function checkMedians(streets: readonly Street[], fault) {
  const mainline = streets.filter(({ kind, flags }) => kind === MOTORWAY && !(flags & RAMP));
  for (const ramp of streets.filter(({ flags }) => flags & RAMP)) {
    const segments = mainline.filter((street) => meet(padded(ramp, OFF_MEDIAN), street)).flatMap(segmentsOf);
    for (const point of pointsOf(ramp)) {
      const gaps = segments
        .filter(({ a }) => Math.abs(a.z - point.z) < HEADROOM - 1)
        .map(({ a, b }) => Math.sqrt(gapSquared(point.x, point.y, a.x, a.y, b.x, b.y)));
      if (!gaps.includes(0) && Math.min(...gaps) < OFF_MEDIAN) fault('a ramp on a median', point);
    }
  }
}

function checkNodes(streets: readonly Street[], fault) {
  const nodes = [...nodesOf(streets).values()];
  for (const node of nodes) {
    if (node.arms.some(({ z }) => z !== node.arms[0].z)) fault('a step', node);
    const isOnTheLevel = node.arms.length > 2 && node.arms.some(({ street }) => street.kind !== MOTORWAY);
    if (isOnTheLevel && node.arms.some(({ street }) => street.layer !== 0)) fault('a parapet in a junction', node);
    for (const [i, one] of node.arms.entries())
      for (const other of node.arms.slice(0, i)) {
        const degrees = (Math.acos(Math.cos(one.angle - other.angle)) * 180) / Math.PI;
        const ramps = [one, other].filter(({ street }) => street.flags & RAMP).length;
        if (degrees < LEAST_FORK && !ramps) fault('a sharp fork', node);
        if (!ramps && node.arms.length > 2 && (one.street.kind === MOTORWAY) !== (other.street.kind === MOTORWAY))
          fault('a motorway met on the level', node);
      }
  }
  const junctions = nodes.filter(({ arms }) => arms.length > 2);
  for (const [i, one] of junctions.entries())
    if (junctions.slice(0, i).some((other) => gapOf(one, other) < LEAST_JUNCTION_GAP))
      fault('junctions too close', one);
}

/** The ends of pieces that a car can both reach from one of them and come back from. */
export function drivableFrom(streets: readonly Street[], start: string): Set<string> {
  const nodes = nodesOf(streets);
  const [ahead, behind] = [true, false].map((forwards) => {
    const reached = new Set([start]);
    for (const name of reached)
      for (const { street, isStart } of nodes.get(name)!.arms)
        if (!(street.flags & ONE_WAY) || isStart === forwards)
          reached.add(nameOf(pointsOf(street).at(isStart ? -1 : 0)!));
    return reached;
  });
  return new Set([...ahead].filter((name) => behind.has(name)));
}

/** Metres from its centre within which a settlement has the end of an ordinary piece on the ground. */
const DOORSTEP = 150;

/** Settlements, in groups whose members can drive to each other, the largest first. */
export function groupsOf<T extends { x: number; y: number }>(streets: readonly Street[], places: readonly T[]): T[][] {
  const doors = [...nodesOf(streets.filter(({ kind, layer }) => kind !== MOTORWAY && layer === 0)).values()];
  const groups: { reached: Set<string>; members: T[] }[] = [];
  for (const place of places) {
    const door = doors
      .filter((node) => gapOf(node, place) <= DOORSTEP)
      .sort((a, b) => gapOf(a, place) - gapOf(b, place))[0];
    const group = door && groups.find(({ reached }) => reached.has(nameOf(door)));
    if (group) group.members.push(place);
    else groups.push({ reached: door ? drivableFrom(streets, nameOf(door)) : new Set(), members: [place] });
  }
  return groups.map(({ members }) => members).sort((a, b) => b.length - a.length);
}
