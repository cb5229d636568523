import { checkCallbacks } from '../../../core/basics/checks.js';
import { InputError } from '../../../core/basics/errors.js';
import { WORLD_LIMIT } from '../../../core/recipe/fields.js';
import type { ResolvedRecipe } from '../../../core/recipe/recipe.js';

const LAYERS = ['roads', 'buildings', 'land', 'settlements', 'blocks', 'lots', 'props'] as const;
const FABRIC: readonly ExportLayer[] = ['buildings', 'blocks', 'lots', 'props'];
const MAP_LAYERS = LAYERS.slice(0, 4);
/** The formats, each with the layers that it writes by default. */
const USUAL_LAYERS = {
  geojson: MAP_LAYERS,
  svg: MAP_LAYERS,
  png: MAP_LAYERS,
  osm: MAP_LAYERS,
  tmj: LAYERS.slice(0, -1),
  glb: LAYERS,
};
/** A square of this side is already terabytes of city. Anything larger is a slip in the units. */
const LONGEST_SIDE_METRES = 1_000_000;
const MOST_WORKERS = 256;

export type ExportLayer = (typeof LAYERS)[number];
/** West, north, east, south, in world metres. */
export type Area = readonly [number, number, number, number];

export interface ExportOptions {
  /** x0, y0, x1, y1, in world metres. Roads are cut at its edges. */
  area: readonly [number, number, number, number];
  format: 'geojson' | 'svg' | 'png' | 'osm' | 'tmj' | 'glb';
  /** What to write. By default roads, buildings, land and settlements; `tmj` adds blocks and lots, and `glb` has all. */
  layers?: readonly ExportLayer[];
  /** Writes GeoJSON in world metres, y south, instead of degrees with north up. `osm` refuses it; the rest have no degrees. */
  metres?: boolean;
  /** For `png`: pixels along the longer side. Default 2048. */
  pixels?: number;
  /** For `tmj`: metres across a tile, as for `chunkTiles`. Default 4. */
  tileSize?: number;
  /**
   * For `tmj`: stores the tileset's picture, and returns its path from the map. Tiled needs it. Without it, the map
   * holds the picture as a data URL, which a game can load and Tiled cannot.
   */
  saveTileset?: (png: Uint8Array<ArrayBuffer>) => string | Promise<string>;
  /**
   * For `glb`, whose table of contents comes first: writes bytes over the start of the file, once all the rest is
   * yielded. With it the file streams; without it, the file is held in memory until it is whole.
   */
  rewriteStart?: (bytes: Uint8Array<ArrayBuffer>) => unknown;
  /** The most worker threads to use. With 0, the default, the calling thread does the work. The bytes are the same. */
  workers?: number;
  /** Tells the share of the area that has been written, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /**
   * Called at the end. `exampleShare` is the share of road length that comes from patches, from 0 to 1. `generateMs` is
   * the time that the busiest thread spent making chunks.
   */
  onSummary?: (summary: { roadKm: number; exampleShare: number; generateMs: number }) => void;
}

/** All that decides the bytes of an export besides the world, as plain data that a worker can be sent. */
export interface Sheet extends Pick<ExportOptions, 'area' | 'format' | 'pixels' | 'tileSize'> {
  layers: readonly ExportLayer[];
  metres: boolean;
  /** Whether anything is wanted from between the roads, and the world has it. */
  hasFabric: boolean;
  /** Whom the styles' data is owed to. */
  credit: string;
  /** The version of the generator that made the world. Every format states it. */
  generator: number;
}

function checkArea(area: Area): void {
  if (!Array.isArray(area) || area.length !== 4 || !area.every(Number.isFinite))
    throw new InputError(`The area ${String(area)} is not four numbers. Give x0,y0,x1,y1 in metres.`);
  const sides = [area[2] - area[0], area[3] - area[1]];
  if (Math.min(...sides) <= 0)
    throw new InputError(`The area ${area} is empty. In x0,y0,x1,y1, x0 must be less than x1 and y0 less than y1.`);
  if (Math.max(...sides) > LONGEST_SIDE_METRES)
    throw new InputError(`The area ${area} is over ${LONGEST_SIDE_METRES / 1000} km across. Export it in parts.`);
  if (area.some((side) => Math.abs(side) > WORLD_LIMIT))
    throw new InputError(`The area ${area} is over ${WORLD_LIMIT / 1000} km from the origin. Choose a nearer one.`);
}

function checkLayers(layers: readonly ExportLayer[]): void {
  if (!Array.isArray(layers) || layers.length === 0)
    throw new InputError(`The layers must be a list of one or more of: ${LAYERS.join(', ')}.`);
  for (const layer of layers)
    if (!LAYERS.includes(layer))
      throw new InputError(`There is no layer "${layer}". Choose from: ${LAYERS.join(', ')}.`);
}

/** Checks what all formats have in common. Each checks its own options and limits as it is opened. */
export function sheetOf(options: ExportOptions, { styles, fabric, generator }: ResolvedRecipe): Sheet {
  checkCallbacks(options, ['saveTileset', 'rewriteStart', 'onProgress', 'onSummary'], 'Bad options for exportArea');
  const { area, format, metres = false, pixels, tileSize, workers = 0 } = options;
  checkArea(area);
  if (!Object.hasOwn(USUAL_LAYERS, format))
    throw new InputError(`There is no format "${format}". Choose from: ${Object.keys(USUAL_LAYERS).join(', ')}.`);
  const { layers = USUAL_LAYERS[format] } = options;
  checkLayers(layers);
  if (typeof metres !== 'boolean') throw new InputError('The option metres must be true or false.');
  if (pixels !== undefined && format !== 'png')
    throw new InputError(`A size in pixels is only for png, not ${format}. Leave it out.`);
  if (tileSize !== undefined && format !== 'tmj')
    throw new InputError(`A tile size is only for tmj, not ${format}. Leave it out.`);
  if (!(Number.isInteger(workers) && workers >= 0 && workers <= MOST_WORKERS))
    throw new InputError(`The number of workers is ${workers}. It must be a whole number from 0 to ${MOST_WORKERS}.`);
  return {
    area: [...area],
    format,
    layers: [...layers],
    metres,
    pixels,
    tileSize,
    hasFabric: fabric && FABRIC.some((layer) => layers.includes(layer)),
    generator,
    credit: [...new Set(styles.map((style) => style.credit).filter(Boolean))].join('; '),
  };
}
