import { LAND_SPACING } from '../../../engine/core/basics/units.js';
import type { Chunk } from '../../../engine/core/chunk/chunk.js';
import type { Overview } from '../../../engine/query/overview.js';
import { JUNCTION_REACH } from '../../../engine/query/roadway/kerbs.js';
import type { ColourBy } from './colour.js';
import type { Ground } from './ground.js';
import { findSpots, type Spot } from './label-spots.js';
import { PLANE_REACH } from './land-planes.js';
import { plainGround } from './land-shader.js';
import { paintLand, restoreWater } from './land.js';
import { widthOf } from './lettering.js';
import { paintMapFabric } from './map-fabric.js';
import { paintHighways, paintMap } from './map.js';
import type { Pen } from './pen.js';
import { paintScene } from './scene.js';
import { roadsNear } from './streets.js';
import { stitchTerrain, Terrain } from './terrain.js';
import type { Theme } from './theme.js';
import { BITMAP_PIXELS, BLEED, TILE_PIXELS, tileBox, tileMetres, type TileAddress } from './tile-grid.js';

/** Everything but the world that decides how a tile looks. */
export interface Look {
  theme: Theme;
  colourBy?: ColourBy;
  drivingSide: 'right' | 'left';
  /** Canvas pixels to a CSS pixel. */
  density: number;
  labels: boolean;
}

export interface TileJob {
  tile: TileAddress;
  /** Every chunk within `paintReach` of the tile, or an overview of just that ground. */
  from: Chunk[] | Overview;
  look: Look;
  /** Whether the overview lacks its highways, as one that only stands in for other tiles may. */
  isDraft?: boolean;
}

/** Metres to a CSS pixel at which the streets start to fade, and at which they have become the map. */
const FADE_START = 0.35;
const FADE_END = 2;
/** Metres to a CSS pixel. Beyond it a street is too thin to see, and a view rests on too many chunks. */
const LAST_WITH_STREETS = 8;
/** Metres to a CSS pixel from which a tile can be seen at a zoom that has labels. */
const FIRST_WITH_LABELS = 0.7;
/** Pixels between the points of an overview's land. */
const OVERVIEW_PIXELS = 2;

const metresPerCssPixel = (level: number, { density }: Look) => (tileMetres(level) / TILE_PIXELS) * density;

/** 0 at street level, 1 on the map. */
function mapShare(level: number, look: Look): number {
  const share = Math.log(metresPerCssPixel(level, look) / FADE_START) / Math.log(FADE_END / FADE_START);
  return Math.min(Math.max(share, 0), 1);
}

/** Whether a level is painted from overviews, and not from chunks. */
export const isOverview = (level: number, look: Look): boolean => metresPerCssPixel(level, look) > LAST_WITH_STREETS;

/** Metres between the points of the land that a level is painted from. */
export const landSpacing = (level: number, look: Look): number =>
  isOverview(level, look) ? (OVERVIEW_PIXELS * tileMetres(level)) / TILE_PIXELS : LAND_SPACING;

/** How far beyond a tile, in metres, the world decides its look. No pixel of a map is larger than a step of its land. */
export const paintReach = (level: number, look: Look): number =>
  mapShare(level, look) < 1 ? JUNCTION_REACH : (BLEED + PLANE_REACH + 1) * landSpacing(level, look);

export const groundColour = (level: number, look: Look): string => plainGround(look.theme, mapShare(level, look));

export function groundOf({ tile, from, look }: TileJob): Ground {
  const side = tileMetres(tile.level);
  const corner = { x: tile.x * side, y: tile.y * side };
  const pixelsPerMetre = TILE_PIXELS / side;
  const reach = paintReach(tile.level, look);
  const terrain = 'land' in from ? new Terrain(from.land, reach) : stitchTerrain(from, corner, side, reach);
  return { corner, side, bleed: BLEED / pixelsPerMetre, pixelsPerMetre, terrain, fade: mapShare(tile.level, look) };
}

/** Paints a tile and its bleed, opaque, over whatever the canvas held. Returns the places in it for names. */
export function paintTile(pen: Pen, job: TileJob): Spot[] {
  const { tile, from, look } = job;
  const ground = groundOf(job);
  const { corner, side, pixelsPerMetre, terrain } = ground;
  const land = pen.createImageData(BITMAP_PIXELS, BITMAP_PIXELS);
  paintLand(land.data, ground, look.theme);
  pen.putImageData(land, 0, 0);
  pen.setTransform(pixelsPerMetre, 0, 0, pixelsPerMetre, BLEED, BLEED);

  if ('land' in from) {
    paintHighways(pen, from.highways, ground, look);
    return [];
  }
  const roads = roadsNear(from, corner, side, terrain.margin);
  if (ground.fade < 1) paintScene(pen, from, roads, land, ground, look);
  else {
    paintMapFabric(pen, from, ground, look);
    restoreWater(pen, land, ground);
    paintMap(pen, roads, ground, look);
  }
  const cssPixel = metresPerCssPixel(tile.level, look);
  if (!look.labels || cssPixel < FIRST_WITH_LABELS) return [];
  return findSpots(roads, tileBox(tile), cssPixel, (name, kind) => widthOf(pen, name, kind));
}
