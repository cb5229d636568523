// A search that counts only metres takes an exit and the next entry wherever the ramps are a little shorter than the
// motorway between them, or a hasty one merely reaches their end first. No driver would.

import type { Anchor } from './anchors.js';
import type { Arc, Detail, RoadMap, Steps } from './road-map.js';
import type { Path } from './search.js';
import { isMotorway, turnCost } from './turns.js';

/** Metres that leaving a motorway and rejoining it must save: more than the ramps on the inside of any bend do. */
const LEAST_SAVING = 200;
/** Metres off a motorway beyond which a path is not checked, which bounds the roads read. It spans two interchanges. */
const LONGEST_DETOUR = 6000;

/** The same path, but on the motorway wherever it left one only to rejoin it in the same direction. */
export function* keepToMotorways(map: RoadMap, path: Path, starts: readonly Anchor[], detail: Detail): Steps<Path> {
  let { arcs, start } = path;
  // Where an exit begins, a car is on both roads.
  const beside = arcs[0].link.ramp && starts.find(({ arc }) => isMotorway(arc.link));
  const onward = beside && (yield* stayOn(map, beside.arc, arcs, beside.arc.length - beside.along + start, detail));
  if (onward) [arcs, start] = [[beside.arc, ...onward], beside.along];
  for (let i = 1; i < arcs.length; i++) {
    if (!isMotorway(arcs[i - 1].link) || isMotorway(arcs[i].link)) continue;
    const rest = yield* stayOn(map, arcs[i - 1], arcs.slice(i), 0, detail);
    if (rest) arcs = [...arcs.slice(0, i), ...rest];
  }
  return { arcs, start, end: path.end };
}

/**
 * What follows `from` if a car stays on its motorway until `detour` rejoins that, or `undefined` if it does not or is
 * much shorter. The motorway is charged `handicap` metres more.
 */
function* stayOn(
  map: RoadMap,
  from: Arc,
  detour: readonly Arc[],
  handicap: number,
  detail: Detail,
): Steps<Arc[] | undefined> {
  const entries: { index: number; metres: number }[] = [];
  for (let index = 1, metres = detour[0].length; index < detour.length && metres < LONGEST_DETOUR; index++) {
    if (isMotorway(detour[index].link) && !isMotorway(detour[index - 1].link)) entries.push({ index, metres });
    metres += detour[index].length;
  }
  const farthest = (entries.at(-1)?.metres ?? -Infinity) + LEAST_SAVING;
  const stayed: Arc[] = [];
  for (let arc: Arc | undefined = from, driven = handicap; arc && driven <= farthest;) {
    const last: Arc = arc;
    const entry = entries.find(({ index }) => detour[index - 1].to === last.to && turnCost(last, detour[index]) === 0);
    if (entry && driven <= entry.metres + LEAST_SAVING) return [...stayed, ...detour.slice(entry.index)];
    yield* map.readRound(last.to, detail);
    arc = last.to.arcs.find((next) => isMotorway(next.link) && turnCost(last, next) === 0);
    if (arc) stayed.push(arc);
    driven += arc?.length ?? 0;
  }
  return undefined;
}
