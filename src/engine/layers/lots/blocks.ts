import { chanceAt } from '../../core/basics/random.js';
import { PAVED, ROUNDABOUT } from '../../core/basics/road.js';
import type { Block } from '../../core/chunk/fabric.js';
import { idOf } from '../../core/chunk/ids.js';
import { boxOf, type Box } from '../../core/geometry/box.js';
import { areaOf, encloses, NOTHING, type Polygon } from '../../core/geometry/convex.js';
import type { Relief } from '../earthworks/relief.js';
import { Cover } from '../land/land.js';
import type { Side } from './sides.js';

/** Metres, east to west and north to south. Larger ground is not closed: it only has lots along its frontage. */
export const WIDEST_BLOCK = 300;
/** A block is only an island with fewer square metres inside its pavements: in all, or for each metre round it. */
const ISLAND = { area: 300, girth: 3.2 };
/** Of the blocks under so many square metres, this share is a park; and in a centre, this share is a square. */
const PARKS = { area: 22_000, share: 0.045 };
const SQUARES = { area: 9000, share: 0.09, intensity: 0.5 };
/** Metres between the places at which the land in a block is looked at. */
const LOOK = 32;

/**
 * The blocks whose boxes touch an area, in the order of their ids. Each is noted on the sides that border it. All
 * streets within WIDEST_BLOCK must be there.
 */
export function findBlocks(sides: readonly Side[], area: Box, land: Relief, seed: number): Block[] {
  const blocks: Block[] = [];
  for (const first of sides) {
    if (first.isWalked || !walkRound(first, area)) continue;
    const ring = [first];
    for (let side = first.next; side !== first; side = side.next) ring.push(side);
    const block = close(ring, land, seed);
    if (!block) continue;
    blocks.push(block);
    for (const side of ring) side.block = block;
  }
  return blocks.sort((a, b) => a.id - b.id);
}

/** Whether the ground beside a side is paved all round, small enough for a block, and touches an area. */
function walkRound(first: Side, area: Box): boolean {
  let { minX, minY, maxX, maxY, flags } = first.street;
  for (let side = first; !side.isWalked; side = side.next) {
    side.isWalked = true;
    const { street } = side;
    if (street.minX < minX) minX = street.minX;
    if (street.minY < minY) minY = street.minY;
    if (street.maxX > maxX) maxX = street.maxX;
    if (street.maxY > maxY) maxY = street.maxY;
    flags &= street.flags;
  }
  if (!(flags & PAVED) || maxX - minX > WIDEST_BLOCK || maxY - minY > WIDEST_BLOCK) return false;
  return maxX >= area.minX && minX <= area.maxX && maxY >= area.minY && minY <= area.maxY;
}

function close(ring: readonly Side[], land: Relief, seed: number): Block | undefined {
  const rim = outerRim(ring);
  if (!rim) return undefined;
  const start = rim.indexOf(rim.reduce((a, b) => (b.street.id < a.street.id ? b : a)));
  const inOrder = rim.slice(start).concat(rim.slice(0, start));
  const outline = outlineOf(inOrder);
  const id = idOf(seed, outline);
  const kind = kindOf(inOrder, areaOf(outline), id, rim.length < ring.length);
  return {
    id,
    kind,
    paved: kind === 'square' || (kind === 'built' && isUrban(ring) && !holdsNature(outline, land)),
    outline,
  };
}

function outlineOf(loop: readonly Side[]): number[] {
  const outline = NOTHING.slice();
  for (const { points } of loop) for (let i = 0; i < points.length - 2; i++) outline.push(points[i]);
  return outline;
}

/** Without the dead ends and the loops on stalks that reach into it. There is none round the outside of a network. */
function outerRim(ring: readonly Side[]): Side[] | undefined {
  const open: Side[] = [];
  for (const side of ring) {
    open.push(side);
    const end = side.next.points;
    const start = open.findIndex(({ points }) => points[0] === end[0] && points[1] === end[1]);
    if (start < 0) continue;
    const loop = open.splice(start);
    if (areaOf(outlineOf(loop)) > 1) return loop;
  }
  return undefined;
}

/** Whether most of its frontage is built up as in a centre. */
const isUrban = (ring: readonly Side[]): boolean =>
  ring.reduce((lead, { street: { form, length } }) => lead + (form.isUrban ? length : -length), 0) > 0;

/** Whether a park or water lies in an outline, or water near it. */
function holdsNature(outline: Polygon, land: Relief): boolean {
  const { minX, minY, maxX, maxY } = boxOf(outline);
  for (let y = Math.ceil(minY / LOOK) * LOOK; y <= maxY; y += LOOK)
    for (let x = Math.ceil(minX / LOOK) * LOOK; x <= maxX; x += LOOK) {
      if (!encloses(outline, x, y)) continue;
      const at = land.near(x, y);
      if (land.slots.shore[at] < LOOK || land.slots.cover[at] === Cover.Park) return true;
    }
  return false;
}

function kindOf(rim: readonly Side[], area: number, id: number, hasStreets: boolean): Block['kind'] {
  const length = rim.reduce((sum, { street }) => sum + street.length, 0);
  const offset = rim.reduce((sum, side) => sum + side.street.length * side.offset, 0) / length;
  // As for a rectangle.
  const inner = area - length * offset + 4 * offset * offset;
  const isIsland = length < 8 * offset || inner < Math.max(ISLAND.area, ISLAND.girth * (length - 8 * offset));
  const isCentral = rim.every(({ street }) => street.intensity > SQUARES.intensity && street.form.name !== 'industry');
  if (isIsland || rim.every(({ street }) => street.flags & ROUNDABOUT)) return isCentral ? 'square' : 'park';
  if (hasStreets) return 'built';
  const luck = chanceAt(0, id, 0);
  if (isCentral && area < SQUARES.area && luck < SQUARES.share) return 'square';
  return area < PARKS.area && luck > 1 - PARKS.share ? 'park' : 'built';
}
