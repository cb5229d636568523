import FlatQueue from 'flatqueue';
import { distance } from '../../core/geometry/segment.js';
import type { Anchor } from './anchors.js';
import type { Arc, Detail, RoadMap, Steps } from './road-map.js';
import { turnCost } from './turns.js';

export interface Terms {
  /** What is read on the way. Roads that the map already has are used either way. */
  readonly detail: Detail;
  /** The factor on the straight line to the goal. With 1 the path is the shortest; with more, at most so much longer. */
  readonly haste: number;
  /** The search gives up once the map has read more than this of that detail. */
  readonly mostRead: number;
  /** Metres. It goes nowhere that would make the path longer. */
  readonly longest: number;
}

/** The arcs driven, with the metres along the first at which the path starts, and along the last at which it ends. */
export interface Path {
  readonly arcs: readonly Arc[];
  readonly start: number;
  readonly end: number;
}

export const lengthOfPath = ({ arcs, start, end }: Path): number =>
  arcs.slice(0, -1).reduce((metres, { length }) => metres + length, end - start);

/** An arc that has been entered. Its `cost` is at the arc's beginning, which for the first lies behind the start. */
interface Visit {
  readonly arc: Arc;
  readonly cost: number;
  readonly before?: Visit;
  /** Set if the path ends on this arc. */
  readonly goal?: Anchor;
}

/** A* over arcs, so that turns can have a price. `exhausted` means that it tried every road that it could reach. */
export function* search(
  map: RoadMap,
  starts: readonly Anchor[],
  goals: readonly Anchor[],
  { detail, haste, mostRead, longest }: Terms,
): Steps<Path | 'exhausted' | 'gave up'> {
  const queue = new FlatQueue<Visit>();
  const done = new Set<Arc>();
  let isCutShort = false;

  function enter(visit: Visit, from: number): void {
    const { arc, cost } = visit;
    for (const goal of goals)
      if (goal.arc === arc && goal.along >= from) queue.push({ ...visit, goal }, cost + goal.along);
    if (done.has(arc)) return;
    const left = distance(arc.to, goals[0]);
    if (cost + arc.length + left > longest) isCutShort = true;
    else queue.push(visit, cost + arc.length + haste * left);
  }

  for (const { arc, along } of starts) enter({ arc, cost: -along }, along);
  for (let visit; (visit = queue.pop());) {
    const { arc, cost, goal } = visit;
    if (goal) return pathTo(visit, goal);
    if (done.has(arc)) continue;
    done.add(arc);
    yield* map.readRound(arc.to, detail);
    if (map.count(detail) > mostRead) return 'gave up';
    for (const next of arc.to.arcs) {
      const turn = turnCost(arc, next);
      if (turn < Infinity) enter({ arc: next, cost: cost + arc.length + turn, before: visit }, 0);
    }
  }
  return isCutShort ? 'gave up' : 'exhausted';
}

function pathTo(last: Visit, goal: Anchor): Path {
  const arcs = [last.arc];
  let first = last;
  while (first.before) arcs.push((first = first.before).arc);
  return { arcs: arcs.reverse(), start: -first.cost, end: goal.along };
}
