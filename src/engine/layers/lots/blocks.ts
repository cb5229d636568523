import { chanceAt } from '../../core/basics/random.js';
import { PAVED, ROUNDABOUT } from '../../core/basics/road.js';
import type { Block } from '../../core/chunk/fabric.js';
import { idOf } from '../../core/chunk/ids.js';
import type { Box } from '../../core/geometry/box.js';
import { areaOf, NOTHING } from '../../core/geometry/convex.js';
import type { Side } from './sides.js';

/** Metres, east to west and north to south. Larger ground is not closed: it only has lots along its frontage. */
export const WIDEST_BLOCK = 300;
/** Square metres inside its pavements below which a block is only an island. */
const ISLAND = 220;
/** Of the blocks under so many square metres, this share is a park; and in a centre, this share is a square. */
const PARKS = { area: 22_000, share: 0.045 };
const SQUARES = { area: 9000, share: 0.09, intensity: 0.5 };

/**
 * The blocks whose boxes touch an area, in the order of their ids. Each is noted on the sides that border it. All
 * streets within WIDEST_BLOCK must be there.
 */
export function findBlocks(sides: readonly Side[], area: Box, seed: number): Block[] {
  const blocks: Block[] = [];
  for (const first of sides) {
    if (first.isWalked || !walkRound(first, area)) continue;
    const ring = [first];
    for (let side = first.next; side !== first; side = side.next) ring.push(side);
    const block = close(ring, seed);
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

function close(ring: readonly Side[], seed: number): Block | undefined {
  const rim = outerRim(ring);
  if (!rim) return undefined;
  const start = rim.indexOf(rim.reduce((a, b) => (b.street.id < a.street.id ? b : a)));
  const inOrder = rim.slice(start).concat(rim.slice(0, start));
  const outline = outlineOf(inOrder);
  const id = idOf(seed, outline);
  return { id, outline, kind: kindOf(inOrder, areaOf(outline), id, rim.length < ring.length) };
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

function kindOf(rim: readonly Side[], area: number, id: number, hasStreets: boolean): Block['kind'] {
  const inner = rim.reduce((left, { street, offset }) => left - street.length * offset + offset * offset, area);
  const isCentral = rim.every(({ street }) => street.intensity > SQUARES.intensity && street.form.name !== 'industry');
  if (inner < ISLAND || rim.every(({ street }) => street.flags & ROUNDABOUT)) return isCentral ? 'square' : 'park';
  if (hasStreets) return 'built';
  const luck = chanceAt(0, id, 0);
  if (isCentral && area < SQUARES.area && luck < SQUARES.share) return 'square';
  return area < PARKS.area && luck > 1 - PARKS.share ? 'park' : 'built';
}
