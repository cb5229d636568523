// Stands buildings on the ground. A floor lies at the height of the ground at its door, which only the roads decide,
// so every chunk finds the same. The ground under the building is then levelled to that floor.

import { LAND_SPACING, snap } from '../../core/basics/units.js';
import type { Box } from '../../core/geometry/box.js';
import { hypot } from '../../core/geometry/math.js';
import { firstPoint, lastPoint, MOST_POINTS, type Earthworks } from '../earthworks/earthworks.js';
import type { BuiltLot } from './built-lots.js';
import type { Structure } from './ground.js';

/** Metres before a door at which the ground is measured too, and by which it may differ from the floor. */
const LANDING = 1;
const STEP_UP = 0.24;
/** Metres round a building within which the points of the lattice are levelled. */
const APRON = 5;

/** Scratch: how deep each point lies in the building that has levelled it. */
const DEPTH = new Float64Array(MOST_POINTS);
/** Scratch: a corner and the inward unit normal of each wall. */
const WALLS = [0.5];

/** A box widened to the doors that have no height yet. */
export function withDoors(box: Box, lots: readonly BuiltLot[]): Box {
  let { minX, minY, maxX, maxY } = box;
  for (const { structures, isSeated } of lots)
    if (!isSeated)
      for (const { doorX, doorY } of structures) {
        if (doorX - LANDING < minX) minX = doorX - LANDING;
        if (doorY - LANDING < minY) minY = doorY - LANDING;
        if (doorX + LANDING > maxX) maxX = doorX + LANDING;
        if (doorY + LANDING > maxY) maxY = doorY + LANDING;
      }
  return { minX, minY, maxX, maxY };
}

export function terrace(ground: Earthworks, lots: readonly BuiltLot[]): void {
  let isLevel = ground.isLevel;
  for (const lot of lots) {
    if (!lot.isSeated) seat(ground, lot);
    for (const { base } of lot.structures) isLevel &&= base === ground.height[0];
  }
  if (isLevel) return;
  for (const { structures } of lots) for (const structure of structures) fixDoor(ground, structure);
  DEPTH.fill(-APRON, 0, ground.columns * ground.rows);
  for (const { structures } of lots) for (const structure of structures) level(ground, structure);
}

/** A building whose door would open on a steep slope is not built. */
function seat(ground: Earthworks, lot: BuiltLot): void {
  const { structures } = lot;
  let kept = 0;
  let main = NaN;
  for (const structure of structures) {
    structure.base = structure.role === 'wing' ? main : floorAt(ground, structure);
    if (structure.role === 'main') main = structure.base;
    if (!Number.isNaN(structure.base + main)) structures[kept++] = structure;
  }
  if (kept < structures.length) structures.length = kept;
  lot.isSeated = true;
}

function floorAt(ground: Earthworks, { doorX, doorY, outX, outY }: Structure): number {
  const at = cellAt(ground, doorX, doorY);
  const across = shareOf(doorX);
  const down = shareOf(doorY);
  const inner = ground.heightIn(at, across, down);
  const outer = heightAt(ground, doorX + LANDING * outX, doorY + LANDING * outY);
  // Drawn as two triangles, a cell differs by up to a quarter of its twist.
  const { height, columns } = ground;
  const twist = height[at] - height[at + 1] - height[at + columns] + height[at + columns + 1];
  const doubt = (Math.abs(twist) * Math.min(across, 1 - across, down, 1 - down)) / 2;
  return Math.abs(outer - inner) / 2 + doubt <= STEP_UP ? snap((inner + outer) / 2) : NaN;
}

const shareOf = (metres: number): number => metres / LAND_SPACING - Math.floor(metres / LAND_SPACING);
const cellAt = ({ west, north, columns }: Earthworks, x: number, y: number): number =>
  ((Math.floor(y / LAND_SPACING) - north) * columns + Math.floor(x / LAND_SPACING) - west) | 0;
const heightAt = (ground: Earthworks, x: number, y: number): number =>
  ground.heightIn(cellAt(ground, x, y), shareOf(x), shareOf(y));

/** Keeps the ground at a door as it is, as far as that lies in the lattice. */
function fixDoor(ground: Earthworks, { role, doorX, doorY, outX, outY }: Structure): void {
  const { west, north, columns, rows } = ground;
  for (let out = 0; role !== 'wing' && out <= LANDING; out += LANDING) {
    const column = (Math.floor((doorX + out * outX) / LAND_SPACING) | 0) - west;
    const row = (Math.floor((doorY + out * outY) / LAND_SPACING) | 0) - north;
    if (column >= 0 && row >= 0 && column < columns - 1 && row < rows - 1) ground.fixCell(row * columns + column);
  }
}

/** A point goes to the building that it lies deepest in, or else to the lower. */
function level(
  { west, north, columns, rows, height, shore, isFixed }: Earthworks,
  { footprint, base }: Structure,
): void {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  const { length } = footprint;
  for (let i = 0, k = length - 2; i < length; k = i, i += 2) {
    const x = (WALLS[2 * i] = footprint[i] - west * LAND_SPACING);
    const y = (WALLS[2 * i + 1] = footprint[i + 1] - north * LAND_SPACING);
    const dx = footprint[i] - footprint[k];
    const dy = footprint[i + 1] - footprint[k + 1];
    const scale = 1 / hypot(dx, dy);
    WALLS[2 * i + 2] = -dy * scale;
    WALLS[2 * i + 3] = dx * scale;
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  const first = firstPoint(minX - APRON);
  const last = lastPoint(maxX + APRON, columns);
  for (let row = firstPoint(minY - APRON), lastRow = lastPoint(maxY + APRON, rows); row <= lastRow; row++)
    for (let column = first, at = row * columns + first; column <= last; column++, at++) {
      if (isFixed[at] || shore[at] < 0) continue;
      let depth = Infinity;
      for (let w = 0; w < 2 * length; w += 4) {
        const inside =
          (column * LAND_SPACING - WALLS[w]) * WALLS[w + 2] + (row * LAND_SPACING - WALLS[w + 1]) * WALLS[w + 3];
        if (inside < depth) depth = inside;
      }
      if (depth < DEPTH[at] || (depth === DEPTH[at] && base > height[at])) continue;
      DEPTH[at] = depth;
      height[at] = base;
    }
}
