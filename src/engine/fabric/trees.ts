// Trees scattered over gardens, parks and the country: sown all over a chunk, thinned by their setting, and then felled
// where a road, a wall or a fountain stands.

import { COVERS, type LandLattice } from '../chunk/chunk.js';
import { FORMS, type Prop } from '../chunk/fabric.js';
import { boundsOf, type Bounds } from '../geometry/box-grid.js';
import { encloses, holds, type Polygon } from '../geometry/convex.js';
import { clamp, mix, square } from '../geometry/math.js';
import { gapSquared } from '../geometry/segment.js';
import { chanceAt, fold } from '../random.js';
import { snap } from '../streets/street.js';
import { MOST_ROOM, type Corridor } from './corridors.js';
import type { Surroundings } from './props.js';
import { Saplings, SQUARES_A_SIDE, TREE_SPACING } from './saplings.js';

// All lengths are in metres.
const CROWNS = { least: 2, forest: 3.2, most: 4.7 };
const GROVE_SIZE = 70;
/** From water, and from a wall as a share of the crown, within which no tree stands. */
const BANK = 5;
const WALL_SHARE = 0.7;
/** Above sea level: where conifers begin to take over, and where they have. */
const CONIFERS = { from: 80, to: 700, least: 0.12 };

/** The covers come first, so that a cover's number is its setting's. */
const SETTINGS = [...COVERS, 'square', ...FORMS] as const;
const FOREST = SETTINGS.indexOf('forest');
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

export const treeAt = (kind: Prop['kind'], x: number, y: number, radius: number, hash: number): Prop => ({
  kind,
  x,
  y,
  radius: snap(radius),
  heading: 2 * Math.PI * chanceAt(hash, 1, 0),
});

/** The point of a chunk's land that is nearest to a place in the chunk. */
export function pointAt({ columns, spacing }: LandLattice, chunk: Bounds, x: number, y: number): number {
  return (((y - chunk.north) / spacing + 0.5) | 0) * columns + (((x - chunk.west) / spacing + 0.5) | 0);
}

export const isDryAt = ({ shore }: LandLattice, point: number): boolean => shore[point] > BANK + TREE_SPACING / 2;

export function scatterTrees(around: Surroundings, fountains: readonly Prop[], seed: number, props: Prop[]): void {
  const { square: chunk, land } = around;
  sow(chunk, land, seed);
  for (const { kind, outline } of around.blocks)
    if (kind !== 'built') setInCommon(outline, SETTINGS.indexOf(kind), chunk);
  for (const { outline, bounds, claim } of around.plots)
    setInLot(outline, saplings.findIn(bounds, chunk), SETTINGS.indexOf(claim.side.street.form.name));
  thin();
  for (const corridor of around.corridors.items) fellOnRoad(corridor, chunk);
  for (const { structures } of around.lots) for (const { footprint } of structures) fellAtWalls(footprint, chunk);
  for (const fountain of fountains) fellAtFountain(fountain, chunk);

  const { x, y, radius, hash } = saplings;
  for (let i = 0; i < saplings.count; i++) {
    if (radius[i] === 0) continue;
    const height = land.height[pointAt(land, chunk, x[i], y[i])];
    const cold = clamp((height - CONIFERS.from) / (CONIFERS.to - CONIFERS.from), CONIFERS.least, 1);
    props.push(treeAt(chanceAt(hash[i], 0, 0) < cold ? 'conifer' : 'tree', x[i], y[i], radius[i], hash[i]));
  }
}

// A square's hash gives its tree's luck, its place and its size.
const chanceOf = (hash: number) => (hash & 1023) / 1024;
const strayOf = (bits: number) => ((bits & 63) + 32) / 128;
const sizeOf = (hash: number) => square((hash >>> 22) / 1024);

/** A sapling in each dry square that could have a tree in some setting. Its setting starts as the land's cover. */
function sow(chunk: Bounds, land: LandLattice, seed: number): void {
  const groves = new Groves(chunk, seed);
  const columnHashes = new Int32Array(SQUARES_A_SIDE).map((_, column) =>
    fold(seed, chunk.west / TREE_SPACING + column),
  );
  const firstRow = (chunk.north / TREE_SPACING) | 0;
  let count = 0;
  for (let row = 0; row < SQUARES_A_SIDE; row++)
    for (let column = 0; column < SQUARES_A_SIDE; column++) {
      saplings.before[row * SQUARES_A_SIDE + column] = count;
      const hash = fold(columnHashes[column], firstRow + row) | 0;
      const x = chunk.west + (column + strayOf(hash >>> 10)) * TREE_SPACING;
      const y = chunk.north + (row + strayOf(hash >>> 16)) * TREE_SPACING;
      const point = pointAt(land, chunk, x, y);
      const grove = groves.at(x, y);
      if (land.cover[point] !== FOREST && !survives(hash, grove, MOST_LONE, LEAST_GROVES)) continue;
      if (!isDryAt(land, point)) continue;
      saplings.x[count] = x;
      saplings.y[count] = y;
      saplings.hash[count] = hash;
      saplings.grove[count] = grove;
      saplings.setting[count++] = land.cover[point];
    }
  saplings.before[SQUARES_A_SIDE * SQUARES_A_SIDE] = saplings.count = count;
}

const survives = (hash: number, grove: number, lone: number, groves: number): boolean =>
  chanceOf(hash) <= lone || chanceOf(hash) <= GROVE_RISE * (grove - groves);

function setInCommon(outline: Polygon, setting: number, chunk: Bounds): void {
  const { found, x, y } = saplings;
  for (let k = saplings.findIn(boundsOf(outline), chunk) - 1; k >= 0; k--)
    if (encloses(outline, x[found[k]], y[found[k]])) saplings.setting[found[k]] = setting;
}

function setInLot(outline: Polygon, count: number, setting: number): void {
  const { found, x, y } = saplings;
  for (let k = 0; k < count; k++) if (holds(outline, x[found[k]], y[found[k]])) saplings.setting[found[k]] = setting;
}

function thin(): void {
  const { hash, grove, setting, radius } = saplings;
  for (let i = 0; i < saplings.count; i++)
    radius[i] = survives(hash[i], grove[i], LONE[setting[i]], GROVES[setting[i]])
      ? mix(setting[i] === FOREST ? CROWNS.forest : CROWNS.least, CROWNS.most, sizeOf(hash[i]))
      : 0;
}

function fellOnRoad({ segment: s, radius: width, bounds }: Corridor, chunk: Bounds): void {
  const { found, x, y, radius } = saplings;
  for (let k = saplings.findIn(bounds, chunk) - 1; k >= 0; k--) {
    const i = found[k];
    if (radius[i] && gapSquared(x[i], y[i], s[0], s[1], s[2], s[3]) < square(width + radius[i] * WALL_SHARE))
      radius[i] = 0;
  }
}

function fellAtWalls(footprint: Polygon, chunk: Bounds): void {
  const { found, x, y, radius } = saplings;
  for (let k = saplings.findIn(boundsOf(footprint, MOST_ROOM), chunk) - 1; k >= 0; k--) {
    const i = found[k];
    if (radius[i] && holds(footprint, x[i], y[i], -radius[i] * WALL_SHARE)) radius[i] = 0;
  }
}

function fellAtFountain(fountain: Prop, chunk: Bounds): void {
  const { found, x, y, radius } = saplings;
  const room = 2 * fountain.radius;
  for (let k = saplings.findIn(boundsOf([fountain.x, fountain.y], room + CROWNS.most), chunk) - 1; k >= 0; k--) {
    const i = found[k];
    if (square(fountain.x - x[i]) + square(fountain.y - y[i]) < square(room + radius[i])) radius[i] = 0;
  }
}

/** Points along each side of the lattice of groves that covers a chunk. */
const GROVE_POINTS = Math.ceil((SQUARES_A_SIDE * TREE_SPACING) / GROVE_SIZE) + 2;

const ease = (t: number): number => t * t * (3 - 2 * t);

/** Smooth noise from 0 to 1 over one chunk, whose lattice is hashed once rather than for each tree. */
class Groves {
  private readonly levels = new Float64Array(GROVE_POINTS * GROVE_POINTS);
  private readonly firstColumn: number;
  private readonly firstRow: number;

  constructor(chunk: Bounds, seed: number) {
    this.firstColumn = Math.floor(chunk.west / GROVE_SIZE) | 0;
    this.firstRow = Math.floor(chunk.north / GROVE_SIZE) | 0;
    for (let j = 0; j < GROVE_POINTS; j++)
      for (let i = 0; i < GROVE_POINTS; i++)
        this.levels[j * GROVE_POINTS + i] = chanceAt(seed, this.firstColumn + i, this.firstRow + j);
  }

  at(x: number, y: number): number {
    const { levels } = this;
    const across = x * (1 / GROVE_SIZE) - this.firstColumn;
    const down = y * (1 / GROVE_SIZE) - this.firstRow;
    const at = (down | 0) * GROVE_POINTS + (across | 0);
    const u = ease(across - (across | 0));
    const north = mix(levels[at], levels[at + 1], u);
    return mix(north, mix(levels[at + GROVE_POINTS], levels[at + GROVE_POINTS + 1], u), ease(down - (down | 0)));
  }
}
