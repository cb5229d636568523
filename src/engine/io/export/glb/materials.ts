// Colour lies in the vertices, so that a chunk needs few materials. They are named for a game to replace.

import type { Bytes } from '../area/format.js';
import { asPng, bitmapOf, channelsOf, fillRectangle } from '../picture/bitmap.js';

/** Red, green and blue in linear light, from 0 to 255. */
export type Colour = readonly number[];

/** From `#rrggbb`, by a cubic that is within 0.002 of the sRGB curve. */
export const colourOf = (hex: string): Colour =>
  channelsOf(hex).map((byte) => {
    const c = byte / 255;
    return byte * (c * (c * 0.305306011 + 0.682171111) + 0.012522878);
  });

export const shaded = (colour: Colour, factor: number): Colour => colour.map((value) => Math.min(255, value * factor));

export const [WATER, CONCRETE, PAVEMENT] = ['#4f97bd', '#bdb9b0', '#c9c5ba'].map(colourOf);

const BAY_PIXELS = 32;
const [WALL, FRAME, PANE, GLINT] = ['#ffffff', '#d0d0d0', '#56687c', '#73899f'];

/** One storey of one bay: a white wall, and a pane with its corner at x, y. */
function bay(x: number, y: number, width: number, height: number): Bytes {
  const bitmap = bitmapOf(BAY_PIXELS, BAY_PIXELS, WALL);
  fillRectangle(bitmap, FRAME, x - 1, y - 1, width + 2, height + 2);
  fillRectangle(bitmap, PANE, x, y, width, height);
  fillRectangle(bitmap, GLINT, x, y, width, Math.floor(height / 3));
  return asPng(bitmap);
}

export const MATERIALS = {
  ground: { roughness: 1 },
  water: { roughness: 0.35 },
  asphalt: { roughness: 0.95 },
  pavement: { roughness: 0.9 },
  marking: { roughness: 0.8 },
  concrete: { roughness: 0.9 },
  wall: { roughness: 0.9 },
  windows: { roughness: 0.8, picture: () => bay(10, 8, 12, 14) },
  glazing: { roughness: 0.5, picture: () => bay(1, 4, 30, 20) },
  roof: { roughness: 0.85 },
  foliage: { roughness: 1 },
  metal: { roughness: 0.5 },
} satisfies Record<string, { roughness: number; picture?: () => Bytes }>;

export type Material = keyof typeof MATERIALS;

/** The meshes of a chunk, and the materials that each may use. */
export const MESHES = {
  terrain: ['ground'],
  water: ['water'],
  roads: ['asphalt', 'pavement', 'marking', 'ground'],
  bridges: ['asphalt', 'pavement', 'marking', 'concrete'],
  tunnels: ['asphalt', 'pavement', 'marking', 'concrete'],
  buildings: ['wall', 'windows', 'glazing', 'roof'],
  trees: ['foliage'],
  lamps: ['metal'],
  fountains: ['concrete', 'water'],
} as const satisfies Record<string, readonly Material[]>;

export type MeshName = keyof typeof MESHES;
