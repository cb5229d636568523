import type { Bbox } from '../core/geometry/box.js';
import { clamp, hypot, square } from '../core/geometry/math.js';
import type { Polyline } from '../core/geometry/polyline.js';
import { Raster } from '../core/geometry/raster.js';
import type { Style } from '../core/style/style.js';
import type { LearnedRoad } from './roads.js';
import type { StreetMap } from './street-map.js';

/** Metres. */
const STEP = 20;
/** Metres beside a road that stay town even on a bank. */
const VERGE = 25;
/** On dry land, ground within this many gaps of a road is town: gardens, yards and fields. */
const HINTERLAND = 1.2;
/** Square metres. A larger hole in the streets is country, unless it is a park; then it may be twice this. */
const LARGEST_HOLE = 300_000;
/** A chain of holes is a river or a railway when it is this many metres long and this many times longer than wide. */
const SHORTEST_RIBBON = 1200;
const RIBBON_SLENDERNESS = 6;

/**
 * Decides which ground is town. Country, water and empty ribbons count as the example's rim, so growth fills them
 * from elsewhere. Parks and other small holes are part of the style, and stay open.
 */
export function findGround(roads: readonly LearnedRoad[], map: StreetMap, window: Bbox, gap: number): Style['ground'] {
  const [west, north, east, south] = window;
  const raster = new Raster(Math.ceil(east - west), Math.ceil(south - north), STEP);
  const local = (line: Polyline) => line.map((value, i) => value - (i % 2 ? north : west));
  const [road, water, park, outside] = [0, 1, 2, 3].map(() => new Uint8Array(raster.size));
  for (const { points } of roads) raster.trace(points, (at) => (road[at] = 1));
  for (const polygon of map.water) raster.fill(polygon.map(local), water);
  for (const polygon of map.parks) raster.fill(polygon.map(local), park);

  // A hole is what a disc can sweep without touching a road.
  const disc = clamp(0.75 * gap, 60, 130);
  const toRoad = raster.distanceTo((at) => road[at] === 1);
  const toCentre = raster.distanceTo((at) => toRoad[at] > disc);
  const isHole = (at: number) => toCentre[at] <= disc && toRoad[at] > VERGE;
  const shareOf = (hole: number[], mask: Uint8Array) => hole.filter((at) => mask[at]).length / hole.length;

  for (const hole of raster.regions(road.keys(), isHole)) {
    const largest = LARGEST_HOLE * (shareOf(hole, park) > 0.5 ? 2 : 1);
    const isWater = shareOf(hole, water) > 0.3;
    if (isWater || hole.length * square(STEP) > largest || hole.some((at) => raster.isOnEdge(at)))
      for (const at of hole) outside[at] = Number(isWater || toRoad[at] > HINTERLAND * gap);
  }
  // Holes that only a bridge parts are one chain.
  for (const chain of raster.regions(road.keys(), (at) => toCentre[at] <= disc + STEP))
    if (isRibbon(raster, chain)) for (const at of chain) if (toCentre[at] <= disc - STEP || isHole(at)) outside[at] = 1;

  const runs = [0];
  for (let at = 0; at < raster.size; at++)
    if (outside[at] === runs.length % 2) runs[runs.length - 1]++;
    else runs.push(1);
  return { step: STEP, runs };
}

function isRibbon(raster: Raster, chain: readonly number[]): boolean {
  const span = (of: (at: number) => number) =>
    chain.reduce((most, at) => Math.max(most, of(at)), 0) -
    chain.reduce((least, at) => Math.min(least, of(at)), Infinity);
  const length = hypot(
    span((at) => raster.x(at)),
    span((at) => raster.y(at)),
  );
  return length > SHORTEST_RIBBON && square(length) > RIBBON_SLENDERNESS * chain.length * square(STEP);
}
