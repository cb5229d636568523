import type { Chunk } from '../../../engine/chunk/chunk.js';
import { BLEED, TILE_PIXELS, tileMetres, type TileAddress } from '../tiles/grid.js';
import { blend, debugColour, shade, type ColourBy } from './colour.js';
import { paintGrass, paintTrees, type Ground } from './greenery.js';
import { JUNCTION_REACH, planJunctions } from './junctions.js';
import { paintMap } from './map.js';
import { paintMarkings } from './markings.js';
import type { Pen } from './pen.js';
import { PAVEMENT, roadsNear, toStreets, type Street } from './streets.js';
import { paintSurface } from './surfaces.js';
import type { Theme } from './theme.js';

/** Everything but the roads that decides how a tile looks. */
export interface Look {
  theme: Theme;
  colourBy?: ColourBy;
  drivingSide: 'right' | 'left';
  /** Canvas pixels to a CSS pixel. */
  density: number;
}

export interface TileJob {
  tile: TileAddress;
  /** Every chunk within `paintReach` of the tile. */
  chunks: Chunk[];
  look: Look;
}

/** Metres to a CSS pixel at which the streets start to fade, and at which they have become the map. */
const FADE_START = 0.35;
const FADE_END = 2;
/** How far into the fade the markings last. */
const MARKINGS_END = 0.5;
// In metres.
const KERB = 0.3;
const KERB_SHADOW = 0.25;
const VERGE_SHADOW = 0.2;

/** 0 at street level, 1 on the map. */
function mapShare(level: number, { density }: Look): number {
  const metresPerCssPixel = (tileMetres(level) / TILE_PIXELS) * density;
  return Math.min(Math.max(Math.log(metresPerCssPixel / FADE_START) / Math.log(FADE_END / FADE_START), 0), 1);
}

/** How far beyond a tile, in metres, its chunks must cover. On the map, a chunk's own margin is enough. */
export const paintReach = (level: number, look: Look): number => (mapShare(level, look) < 1 ? JUNCTION_REACH : 0);

export const groundColour = (level: number, look: Look): string =>
  blend(look.theme.ground, look.theme.mapGround, mapShare(level, look));

/** Paints a tile and its bleed, opaque, over whatever the canvas held. */
export function paintTile(pen: Pen, { tile, chunks, look }: TileJob): void {
  const side = tileMetres(tile.level);
  const corner = { x: tile.x * side, y: tile.y * side };
  const pixelsPerMetre = TILE_PIXELS / side;
  const bleed = BLEED / pixelsPerMetre;
  pen.resetTransform();
  pen.fillStyle = groundColour(tile.level, look);
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  pen.setTransform(pixelsPerMetre, 0, 0, pixelsPerMetre, BLEED, BLEED);

  const roads = roadsNear(chunks, corner, side, JUNCTION_REACH);
  if (mapShare(tile.level, look) < 1)
    paintStreets(pen, toStreets(roads, corner), { corner, side, bleed, pixelsPerMetre }, tile.level, look);
  else {
    const scale = { metresPerPixel: 1 / pixelsPerMetre, metresPerCssPixel: look.density / pixelsPerMetre };
    paintMap(pen, roads, corner, scale, look.theme, look.colourBy);
  }
}

function paintStreets(pen: Pen, streets: Street[], ground: Ground, level: number, look: Look): void {
  const { theme, colourBy } = look;
  const fade = mapShare(level, look);
  const grass = groundColour(level, look);
  const junctions = planJunctions(streets);
  const layer = (outset: number, colourOf: (street: Street) => string | undefined) =>
    paintSurface(pen, streets, junctions, outset, colourOf);
  const driven = (colour: string) => (street: Street) => (street.road.kind === 'pedestrian' ? undefined : colour);

  paintGrass(pen, ground, grass, 1 - fade);
  const verge = shade(grass, 0.16);
  const pavement = blend(theme.pavement, theme.mapStreet, fade);
  const asphalt = blend(theme.asphalt, theme.mapStreet, 0.5 * fade);
  layer(PAVEMENT + VERGE_SHADOW, () => verge);
  layer(PAVEMENT, () => pavement);
  layer(KERB, driven(theme.kerb));
  if (colourBy) layer(0, ({ road }) => debugColour(road, colourBy));
  else {
    layer(0, driven(shade(asphalt, 0.3)));
    layer(-KERB_SHADOW, driven(asphalt));
    // Once markings are too fine to see, arterials stand out by keeping their dark asphalt.
    if (fade > MARKINGS_END) layer(0, ({ arterial }) => (arterial ? theme.asphalt : undefined));
  }
  if (fade <= MARKINGS_END) paintMarkings(pen, streets, junctions, theme, look.drivingSide === 'right' ? 1 : -1);
  paintTrees(pen, ground, streets, blend(theme.tree, grass, fade * 0.8));
}
