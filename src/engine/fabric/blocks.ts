import { idOf } from '../chunk/ids.js';
import type { Block } from '../chunk/fabric.js';
import { boundsOf, meet, type Bounds } from '../geometry/box-grid.js';
import { areaOf } from '../geometry/convex.js';
import { chanceAt } from '../random.js';
import { PAVED, ROUNDABOUT } from '../road.js';
import type { Side } from './sides.js';

/** Metres, east to west and north to south. Larger ground is not closed: it only has lots along its frontage. */
export const WIDEST_BLOCK = 300;
/** Square metres inside its pavements below which a block is only an island. */
const ISLAND = 220;
/** Of the blocks under so many square metres, this share is a park; and in a centre, this share is a square. */
const PARKS = { area: 22_000, share: 0.045 };
const SQUARES = { area: 9000, share: 0.09, intensity: 0.5 };

/** The blocks whose boxes touch an area, by the sides that border them. All streets within WIDEST_BLOCK must be there. */
export function findBlocks(sides: readonly Side[], area: Bounds, seed: number): Map<Side, Block> {
  const blocks = new Map<Side, Block>();
  const seen = new Set<Side>();
  for (const first of sides) {
    const ring: Side[] = [];
    for (let side = first; !seen.has(side); side = side.next) {
      seen.add(side);
      ring.push(side);
    }
    const block = ring.length ? close(ring, area, seed) : undefined;
    if (block) for (const side of ring) blocks.set(side, block);
  }
  return blocks;
}

function close(ring: readonly Side[], area: Bounds, seed: number): Block | undefined {
  const bounds = boundsOf(ring.flatMap(({ street }) => [street.west, street.north, street.east, street.south]));
  if (Math.max(bounds.east - bounds.west, bounds.south - bounds.north) > WIDEST_BLOCK || !meet(bounds, area))
    return undefined;
  if (!ring.every(({ street }) => street.flags & PAVED)) return undefined;

  const rim = outerRim(ring);
  if (!rim) return undefined;
  const start = rim.indexOf(rim.reduce((a, b) => (b.street.id < a.street.id ? b : a)));
  const inOrder = [...rim.slice(start), ...rim.slice(0, start)];
  const outline = inOrder.flatMap(({ points }) => points.slice(0, -2));
  const id = idOf(seed, outline);
  return { id, outline, kind: kindOf(inOrder, areaOf(outline), id, rim.length < ring.length) };
}

/** Without the dead ends and the loops on stalks that reach into it. There is none round the outside of a network. */
function outerRim(ring: readonly Side[]): Side[] | undefined {
  const open: Side[] = [];
  for (const side of ring) {
    open.push(side);
    const [x, y] = side.points.slice(-2);
    const start = open.findIndex(({ points }) => points[0] === x && points[1] === y);
    if (start < 0) continue;
    const loop = open.splice(start);
    if (areaOf(loop.flatMap(({ points }) => points.slice(0, -2))) > 1) return loop;
  }
  return undefined;
}

function kindOf(rim: readonly Side[], area: number, id: number, hasStreets: boolean): Block['kind'] {
  const inner = rim.reduce((left, { street, offset }) => left - street.length * offset + offset * offset, area);
  const isCentral = rim.every(({ street }) => street.intensity > SQUARES.intensity && street.form.name !== 'industry');
  if (inner < ISLAND || rim.every(({ street }) => street.flags & ROUNDABOUT)) return isCentral ? 'square' : 'park';
  if (hasStreets) return 'built';
  const luck = chanceAt(0, id % 0x1_0000_0000, 0);
  if (isCentral && area < SQUARES.area && luck < SQUARES.share) return 'square';
  return area < PARKS.area && luck > 1 - PARKS.share ? 'park' : 'built';
}
