import type { Box } from '../../../engine/core/geometry/box.js';
import {
  grow,
  overlaps,
  OVERVIEW_LEVEL,
  TILE_PIXELS,
  tileBox,
  tileMetres,
  tilesIn,
  TOP_LEVEL,
  type TileAddress,
} from '../paint/tile-grid.js';

/** A tile is enlarged by at most this much before the next finer level takes over. */
const MOST_ENLARGED = 1.2;
/** A view that needs more tiles than this, as on a 4K screen, gets a coarser level. */
const MOST_VISIBLE = 170;
/** Metres. A wider view is drawn only in its middle, which bounds the highways that it needs. */
const WIDEST_VIEW = 262_144;
/** Tiles this many levels up are baked first: a sixteenth of the work covers the whole view. */
const COVER_LEVELS = 2;
/** Tiles are baked for where the view will be this many seconds from now, but at most a tile ahead. */
const LOOK_AHEAD = 0.6;

/** What a camera sees, in world metres. */
export interface View {
  box: Box;
  pixelsPerMetre: number;
  /** Metres a second. */
  velocity: { x: number; y: number };
}

export interface TilePlan {
  level: number;
  visible: TileAddress[];
  /** Whether the view is so wide that the tiles cover only its middle. */
  clipped: boolean;
  /** In the order to bake them: a coarse cover, the visible tiles, and then those just out of sight. */
  wanted: TileAddress[];
}

export function planTiles({ box: whole, pixelsPerMetre, velocity }: View): TilePlan {
  const spareX = Math.max(0, (whole.maxX - whole.minX - WIDEST_VIEW) / 2);
  const spareY = Math.max(0, (whole.maxY - whole.minY - WIDEST_VIEW) / 2);
  const box = {
    minX: whole.minX + spareX,
    minY: whole.minY + spareY,
    maxX: whole.maxX - spareX,
    maxY: whole.maxY - spareY,
  };
  const level = chooseLevel(box, pixelsPerMetre);
  const side = tileMetres(level);
  const [aheadX, aheadY] = [velocity.x, velocity.y].map((v) => Math.min(Math.max(v * LOOK_AHEAD, -side), side));
  const soon = grow(
    { minX: box.minX + aheadX, minY: box.minY + aheadY, maxX: box.maxX + aheadX, maxY: box.maxY + aheadY },
    side / 2,
  );
  const visible = tilesIn(box, level);
  const above = coverLevel(level);
  const cover = above > level ? tilesIn(grow(box, 2 * side), above) : [];
  // What is in view comes first, though in a wide window it is not always the nearest to the middle.
  cover.sort((a, b) => Number(overlaps(tileBox(b), box)) - Number(overlaps(tileBox(a), box)));
  // An overview is slow to make, and a camera so far out hardly moves.
  const ahead = level < OVERVIEW_LEVEL ? tilesIn(soon, level) : [];
  return { level, visible, clipped: spareX + spareY > 0, wanted: [...cover, ...visible, ...ahead] };
}

/** The level just below the overviews rests on so many chunks that it would arrive after the tiles that it covers. */
function coverLevel(level: number): number {
  const above = level + COVER_LEVELS;
  return above === OVERVIEW_LEVEL - 1 ? OVERVIEW_LEVEL : Math.min(above, TOP_LEVEL);
}

function chooseLevel(box: Box, pixelsPerMetre: number): number {
  const fits = (side: number) =>
    ((box.maxX - box.minX) / side + 2) * ((box.maxY - box.minY) / side + 2) <= MOST_VISIBLE;
  let level = 0;
  while (level < TOP_LEVEL) {
    const nextIsSharp = (tileMetres(level + 1) * pixelsPerMetre) / TILE_PIXELS <= MOST_ENLARGED;
    if (!nextIsSharp && fits(tileMetres(level))) break;
    level++;
  }
  return level;
}
