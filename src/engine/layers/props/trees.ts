// Trees scattered over gardens, parks and the country: sown all over a chunk, thinned by their setting, and then felled
// where a road, a wall or a fountain stands.

import { chanceAt, fold } from '../../core/basics/random.js';
import { snap } from '../../core/basics/units.js';
import { COVERS, type LandLattice } from '../../core/chunk/chunk.js';
import { FORMS } from '../../core/chunk/tables.js';
import { IntBox } from '../../core/geometry/box.js';
import { encloses, holds, holdsBy, type Polygon } from '../../core/geometry/convex.js';
import { clamp, mix, square } from '../../core/geometry/math.js';
import { gapSquared } from '../../core/geometry/segment.js';
import type { BuiltLot } from '../buildings/built-lots.js';
import type { Corridor } from '../lots/corridors.js';
import { Groves } from './groves.js';
import { CONIFER, TREE, TURN, type PropList } from './prop-list.js';
import type { Surroundings } from './props.js';
import { Saplings, SQUARES_A_SIDE, TREE_SPACING } from './saplings.js';

// All lengths are in metres.
const CROWNS = { least: 2, forest: 3.2, most: 4.7 };
/** From water, and from a wall as a share of the crown, within which no tree stands. */
const BANK = 5;
const WALL_SHARE = 0.7;
const WALL_ROOM = Math.ceil(CROWNS.most * WALL_SHARE);
/** Above sea level: where conifers begin to take over, and where they have. */
const CONIFERS = { from: 80, to: 700, least: 0.12 };

/** The covers come first, so that a cover's number is its setting's. */
const SETTINGS = [...COVERS, 'square', ...FORMS] as const;
const FOREST = SETTINGS.indexOf('forest');
const FIRST_FORM = SETTINGS.indexOf(FORMS[0]);
/** The chance of a lone tree in a square, and the level of noise above which groves stand. */
const WOODEDNESS: Record<(typeof SETTINGS)[number], readonly [lone: number, groves: number]> = {
  open: [0.01, 0.72],
  field: [0.001, 1],
  forest: [0.75, 0],
  park: [0.08, 0.3],
  built: [0.1, 0.33],
  square: [0.05, 0.75],
  towers: [0.06, 1],
  perimeter: [0.12, 0.6],
  flats: [0.14, 0.5],
  rows: [0.2, 0.55],
  detached: [0.2, 0.4],
  industry: [0.01, 1],
  farm: [0.05, 1],
};
const LONE = Float64Array.from(SETTINGS, (setting) => WOODEDNESS[setting][0]);
const GROVES = Float64Array.from(SETTINGS, (setting) => WOODEDNESS[setting][1]);
/** Outside a forest, no setting is kinder to a tree than these. */
const MOST_LONE = Math.max(...LONE.filter((_, setting) => setting !== FOREST));
const LEAST_GROVES = Math.min(...GROVES.filter((_, setting) => setting !== FOREST));
/** How fast the chance of a tree rises with the noise, in a grove. */
const GROVE_RISE = 1.5;

/** Scratch: each chunk fills it anew. */
const saplings = new Saplings();
const COLUMN_HASHES = new Int32Array(SQUARES_A_SIDE);

export interface Fountain {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** A tree's heading. */
export const turnOf = (hash: number): number => Math.round(TURN * chanceAt(hash, 1, 0));

/** The point of a chunk's land that is nearest to a place in the chunk. */
export function pointAt({ columns, spacing }: LandLattice, chunk: IntBox, x: number, y: number): number {
  return (((y - chunk.minY) / spacing + 0.5) | 0) * columns + (((x - chunk.minX) / spacing + 0.5) | 0);
}

export const isDryAt = ({ shore }: LandLattice, point: number): boolean => shore[point] > BANK + TREE_SPACING / 2;

export function scatterTrees(
  around: Surroundings,
  fountains: readonly Fountain[],
  seed: number,
  props: PropList,
): void {
  const { square: chunk, land } = around;
  sow(chunk, land, seed);
  for (const { kind, paved, outline } of around.blocks)
    if (paved || kind === 'park') setInCommon(outline, SETTINGS.indexOf(paved ? 'square' : kind), chunk);
  for (const lot of around.lots) setInLot(lot, chunk);
  thin();
  for (const corridor of around.corridors.items) fellOnRoad(corridor, chunk);
  for (const { structures } of around.lots) for (const { footprint } of structures) fellAtWalls(footprint, chunk);
  for (const fountain of fountains) fellAtFountain(fountain, chunk);

  const { x, y, radius, hash } = saplings;
  for (let i = 0; i < saplings.count; i++) {
    if (radius[i] === 0) continue;
    const height = land.height[pointAt(land, chunk, x[i], y[i])];
    const cold = clamp((height - CONIFERS.from) / (CONIFERS.to - CONIFERS.from), CONIFERS.least, 1);
    props.add(chanceAt(hash[i], 0, 0) < cold ? CONIFER : TREE, x[i], y[i], snap(radius[i]), turnOf(hash[i]));
  }
}

// A square's hash gives its tree's luck, its place and its size.
const chanceOf = (hash: number) => (hash & 1023) / 1024;
const strayOf = (bits: number) => ((bits & 63) + 32) / 128;
const isFarHalf = (bits: number) => (bits >>> 5) & 1;
const sizeOf = (hash: number) => square((hash >>> 22) / 1024);

/** A sapling in each dry square that could have a tree in some setting. Its setting starts as the land's cover. */
function sow(chunk: IntBox, land: LandLattice, seed: number): void {
  const groves = new Groves(chunk, seed);
  const { cover, columns } = land;
  const hasForest = cover.includes(FOREST);
  // A lattice has a point at each corner of a square, or else is the same all over.
  const stride = land.spacing === TREE_SPACING ? 1 : 0;
  for (let column = 0; column < SQUARES_A_SIDE; column++)
    COLUMN_HASHES[column] = fold(seed, chunk.minX / TREE_SPACING + column);
  const firstRow = (chunk.minY / TREE_SPACING) | 0;
  let count = 0;
  for (let row = 0; row < SQUARES_A_SIDE; row++) {
    const levels = groves.along(row);
    for (let column = 0; column < SQUARES_A_SIDE; column++) {
      const hash = fold(COLUMN_HASHES[column], firstRow + row) | 0;
      const isHardy = survives(hash, levels[column], MOST_LONE, LEAST_GROVES);
      if (!isHardy && !hasForest) continue;
      const point = stride * ((row + isFarHalf(hash >>> 16)) * columns + column + isFarHalf(hash >>> 10));
      if (!isDryAt(land, point) || (!isHardy && cover[point] !== FOREST)) continue;
      saplings.square[count] = row * SQUARES_A_SIDE + column;
      saplings.x[count] = chunk.minX + (column + strayOf(hash >>> 10)) * TREE_SPACING;
      saplings.y[count] = chunk.minY + (row + strayOf(hash >>> 16)) * TREE_SPACING;
      saplings.hash[count] = hash;
      saplings.grove[count] = levels[column];
      saplings.setting[count++] = cover[point];
    }
  }
  saplings.index(count);
}

const survives = (hash: number, grove: number, lone: number, groves: number): boolean =>
  chanceOf(hash) <= lone || chanceOf(hash) <= GROVE_RISE * (grove - groves);

function setInCommon(outline: Polygon, setting: number, chunk: IntBox): void {
  const { found, x, y } = saplings;
  for (let k = saplings.findIn(new IntBox(outline), chunk) - 1; k >= 0; k--)
    if (encloses(outline, x[found[k]], y[found[k]])) saplings.setting[found[k]] = setting;
}

function setInLot({ outline, bounds, street }: BuiltLot, chunk: IntBox): void {
  const { found, x, y } = saplings;
  const setting = FIRST_FORM + street.form.index;
  for (let k = saplings.findIn(bounds, chunk) - 1; k >= 0; k--)
    if (holds(outline, x[found[k]], y[found[k]])) saplings.setting[found[k]] = setting;
}

/** Keeps those that their settings let grow, and gives them their crowns. */
function thin(): void {
  const { square, x, y, hash, grove, setting, radius } = saplings;
  let count = 0;
  for (let i = 0; i < saplings.count; i++) {
    if (!survives(hash[i], grove[i], LONE[setting[i]], GROVES[setting[i]])) continue;
    square[count] = square[i];
    x[count] = x[i];
    y[count] = y[i];
    hash[count] = hash[i];
    radius[count++] = mix(setting[i] === FOREST ? CROWNS.forest : CROWNS.least, CROWNS.most, sizeOf(hash[i]));
  }
  saplings.index(count);
}

function fellOnRoad({ segment: s, radius: width, bounds }: Corridor, chunk: IntBox): void {
  const { found, x, y, radius } = saplings;
  for (let k = saplings.findIn(bounds, chunk, WALL_ROOM) - 1; k >= 0; k--) {
    const i = found[k];
    if (radius[i] && gapSquared(x[i], y[i], s[0], s[1], s[2], s[3]) < square(width + radius[i] * WALL_SHARE))
      radius[i] = 0;
  }
}

function fellAtWalls(footprint: Polygon, chunk: IntBox): void {
  const { found, x, y, radius } = saplings;
  for (let k = saplings.findIn(new IntBox(footprint, WALL_ROOM), chunk) - 1; k >= 0; k--) {
    const i = found[k];
    if (radius[i] && holdsBy(footprint, x[i], y[i], -radius[i] * WALL_SHARE)) radius[i] = 0;
  }
}

function fellAtFountain(fountain: Fountain, chunk: IntBox): void {
  const { found, x, y, radius } = saplings;
  const room = 2 * fountain.radius;
  for (
    let k = saplings.findIn(new IntBox([fountain.x, fountain.y], Math.ceil(room + CROWNS.most)), chunk) - 1;
    k >= 0;
    k--
  ) {
    const i = found[k];
    if (square(fountain.x - x[i]) + square(fountain.y - y[i]) < square(room + radius[i])) radius[i] = 0;
  }
}
