import { MOTORWAY, RAMP, roadWidth } from '../../core/basics/road.js';
import { snap } from '../../core/basics/units.js';
import { cos, DEGREE } from '../../core/geometry/math.js';
import { lineOf, straightnessAt } from '../../core/geometry/polyline.js';
import { between } from '../../core/geometry/vector.js';
import type { Land } from '../land/land.js';
import type { Context } from './context.js';
import { Limits } from './limits.js';
import { fitProfile } from './profile.js';
import type { Standard } from './standards.js';
import { metresBetween, touchesItself, Way, type Contact, type Station, type Surroundings } from './way.js';

/** A road whose line is settled, and whose heights and layers are not. */
export interface Draft {
  readonly standard: Standard;
  readonly flags: number;
  readonly stations: readonly Station[];
  /** The heights of its first and last stations, where they are given. */
  readonly ends: readonly [number | undefined, number | undefined];
  /** Whether each end meets an ordinary road on the level. */
  readonly isAtJunction?: readonly boolean[];
  /** Adds limits of its own. */
  readonly limit?: (limits: Limits) => void;
  /** Whether a contact is meant, as where a ramp leaves its motorway. */
  readonly allows?: (contact: Contact) => boolean;
}

/** Metres between the surfaces of two roads that cross. */
export const HEADROOM = 6;
/** Metres from water to the deck of a bridge. */
const FREEBOARD = 2.75;
/** Steps along a segment near a shore at which water is sought. */
const WATER_STEPS = 4;
/** Metres above the ground, and below it, at which a motorway passes the streets of a town. */
export const TOWN_VIADUCT = 7.5;
const TOWN_TUNNEL = 9;
/** Metres of embankment and of cutting beyond which a road takes to a viaduct or a tunnel. */
const HIGHEST_BANK = 9;
const DEEPEST_CUT = 14;
/** Metres between the kerbs of roads that do not meet. */
const VERGE = 4;
/** Near its ends a road needs this much room for each metre from the end: a wedge of 25 degrees a side. */
const WEDGE = 0.42;
/** Metres by which passing under a road on the ground counts as worse than passing over it. */
const UNDERPASS_DISLIKE = 4;
const SHARPEST_BEND = cos(50 * DEGREE);

const widthOf = ({ lanes, flags }: Standard) => roadWidth(lanes, flags);
/** Metres between the middles of two roads that do not meet. */
export const roomBetween = (a: Standard, b: Standard): number => (widthOf(a) + widthOf(b)) / 2 + VERGE;
/** More than any two roads need. */
const MOST_ROOM = 21;

type Passing = 'as suits' | 'over' | 'under';

/**
 * Gives a draft heights and layers that keep to its grade, bridge all water, and pass over or under every road that it
 * comes near. Every way is made here, so every way is sound. Returns nothing if no heights will do.
 */
export function buildWay(context: Context, surroundings: Surroundings, draft: Draft): Way | undefined {
  const { standard, stations } = draft;
  if (!stations.every(surroundings.mayBuildAt) || !isDrivable(stations)) return undefined;
  const lengths = stations.slice(1).map((station, i) => metresBetween(stations[i], station));
  if (touchesItself(stations, lengths, roomBetween(standard, standard))) return undefined;
  const ground = stations.map((station) => station.ground);
  const crossings = crossingsOf(surroundings, draft, lengths);
  const towns = standard.kind === MOTORWAY && !(standard.flags & RAMP) ? builtUpStretches(context, stations) : [];

  for (const passing of crossings.length + towns.length
    ? (['as suits', 'over', 'under'] as const)
    : (['over'] as const)) {
    const limits = ownLimits(context.land, draft);
    const fit = () => fitProfile(ground, limits.low, limits.high, lengths, standard.grade);
    const natural = crossings.length + towns.length ? fit() : ground;
    if (!natural) return undefined;
    for (const stretch of towns) passTown(limits, stations, natural, stretch, passing);
    for (const crossing of crossings) passRoads(limits, natural, crossing, passing);
    const heights = fit();
    const layers = heights && limits.layers(structuresOf(stations, heights));
    if (layers) return new Way(standard, standard.flags | draft.flags, stations, heights, layers);
  }
  return undefined;
}

function isDrivable(stations: readonly Station[]): boolean {
  const line = lineOf(stations);
  for (let i = 1; i < stations.length - 1; i++) if (!(straightnessAt(line, i) >= SHARPEST_BEND)) return false;
  return stations.length > 1;
}

/** Metres from a shore within which a station counts as over water: then no segment between two others is. */
export const wetWithin = (standard: Standard): number => 0.6 * standard.spacing + widthOf(standard) / 2;

/** The highest water under a segment, or -Infinity. A brook may pass between two stations. */
function waterUnder(land: Land, a: Station, b: Station): number {
  if (a.shore < 0 && b.shore < 0) return Math.max(a.ground, b.ground);
  const length = metresBetween(a, b);
  let level = -Infinity;
  if (Math.min(a.shore, b.shore) < length)
    for (let k = 0; k <= WATER_STEPS; k++) {
      const { x, y } = between(a, b, k / WATER_STEPS);
      if (land.shoreAt(x, y) < length / WATER_STEPS / 2) level = Math.max(level, land.heightAt(x, y));
    }
  return level;
}

function ownLimits(land: Land, { standard, stations, ends, isAtJunction, limit }: Draft): Limits {
  const limits = new Limits(stations.length);
  const wet = wetWithin(standard);
  stations.forEach(({ ground, shore }, i) => {
    if (shore >= wet) return;
    limits.atLeast(i, ground);
    for (const segment of [i - 1, i]) limits.layerAtLeast(segment, 1);
  });
  for (let i = 1; i < stations.length; i++) {
    const water = waterUnder(land, stations[i - 1], stations[i]);
    limits.atLeast(i - 1, water + FREEBOARD);
    limits.atLeast(i, water + FREEBOARD);
  }
  ends.forEach(
    (height, end) => height !== undefined && limits.between(end * (stations.length - 1), snap(height), snap(height)),
  );
  // A parapet or a portal would stand in the junction.
  for (const end of [0, 1]) if (isAtJunction?.[end]) limits.onGround(end * (stations.length - 2));
  limit?.(limits);
  return limits;
}

/** The contacts that are too close for one level, in groups that are passed on the same side. */
function crossingsOf(
  surroundings: Surroundings,
  { standard, stations, allows }: Draft,
  lengths: number[],
): Contact[][] {
  const walked = [0];
  for (const length of lengths) walked.push(walked[walked.length - 1] + length);
  const total = walked[lengths.length];
  const groups: Contact[][] = [];
  for (const contact of surroundings.contacts(stations, MOST_ROOM).sort((a, b) => a.mine - b.mine)) {
    const { way, index, mine, gap } = contact;
    const room = roomBetween(standard, way.standard);
    // Only a road that shares one of the draft's ends may come into the wedge there.
    const meets = (end: Station, metres: number) =>
      metres * WEDGE < room &&
      gap >= metres * WEDGE &&
      way.stations.slice(Math.max(0, index - 8), index + 9).some(({ x, y }) => x === end.x && y === end.y);
    if (gap >= room || meets(stations[0], walked[mine]) || meets(stations[lengths.length], total - walked[mine + 1]))
      continue;
    if (allows?.(contact)) continue;
    if (groups.length && mine <= groups.at(-1)!.at(-1)!.mine + 4) groups.at(-1)!.push(contact);
    else groups.push([contact]);
  }
  return groups;
}

function passRoads(limits: Limits, natural: readonly number[], contacts: readonly Contact[], passing: Passing): void {
  let [climb, dive] = [-Infinity, -Infinity];
  for (const { way, index, mine } of contacts) {
    climb = Math.max(climb, way.heights[index] - natural[mine]);
    dive = Math.max(dive, natural[mine] - way.heights[index] + (way.layers[index] > 0 ? 0 : UNDERPASS_DISLIKE));
    if (limits.leastLayer[mine] >= way.layers[index]) dive = Infinity;
  }
  const isOver = passing === 'as suits' ? climb <= dive : passing === 'over';
  for (const { way, index, mine } of contacts) {
    const theirs = [way.heights[index], way.heights[index + 1]];
    for (const station of [mine, mine + 1])
      if (isOver) limits.atLeast(station, Math.max(...theirs) + HEADROOM);
      else limits.atMost(station, Math.min(...theirs) - HEADROOM);
    if (isOver) limits.layerAtLeast(mine, way.layers[index] + 1);
    else limits.layerAtMost(mine, way.layers[index] - 1);
  }
}

/** First and last station of each stretch where streets grow, with one to spare at each end. */
function builtUpStretches({ recipe, settlements }: Context, stations: readonly Station[]): [number, number][] {
  if (recipe.preset === 'metropolis') return [[0, stations.length - 1]];
  const stretches: [number, number][] = [];
  stations.forEach(({ x, y }, i) => {
    if (settlements.densityAt(x, y) === 0) return;
    const end = Math.min(stations.length - 1, i + 1);
    if (stretches.length && i <= stretches.at(-1)![1] + 8) stretches.at(-1)![1] = end;
    else stretches.push([Math.max(0, i - 1), end]);
  });
  return stretches;
}

/** A motorway is above a town or below it for the whole stretch, since it cannot change without cutting the streets. */
function passTown(
  limits: Limits,
  stations: readonly Station[],
  natural: readonly number[],
  [first, last]: [number, number],
  passing: Passing,
): void {
  let depth = 0;
  for (let i = first; i <= last; i++) depth += limits.leastLayer[i] > 0 ? -Infinity : stations[i].ground - natural[i];
  const isOver = passing === 'as suits' ? depth / (last - first + 1) < TOWN_TUNNEL / 2 : passing === 'over';
  for (let i = first; i <= last; i++) {
    if (isOver) limits.atLeast(i, stations[i].ground + TOWN_VIADUCT);
    else limits.atMost(i, stations[i].ground - TOWN_TUNNEL);
    if (i === last) break;
    if (isOver) limits.layerAtLeast(i, 1);
    else limits.layerAtMost(i, -1);
  }
}

/** For each segment 1 on a viaduct, -1 in a tunnel and otherwise 0. Each runs on to where the bank or cut is well short of its limit. */
function structuresOf(stations: readonly Station[], heights: readonly number[]): number[] {
  const layers = new Array<number>(stations.length - 1).fill(0);
  for (const [layer, most] of [
    [1, HIGHEST_BANK],
    [-1, DEEPEST_CUT],
  ]) {
    const depthOf = (i: number) =>
      (layer * (heights[i] - stations[i].ground + heights[i + 1] - stations[i + 1].ground)) / 2;
    for (let first = 0, end = 0; first < layers.length; first = ++end) {
      let deepest = 0;
      for (; end < layers.length && depthOf(end) > 0.7 * most; end++) deepest = Math.max(deepest, depthOf(end));
      if (deepest > most && end - first > 1) layers.fill(layer, first, end);
    }
  }
  return layers;
}
