// A map in Tiled's JSON. Phaser reads neither compressed layers nor tilesets in files of their own, so it has neither.

import { InputError } from '../../core/basics/errors.js';
import { CHUNK_SIZE } from '../../core/basics/units.js';
import type { Chunk } from '../../core/chunk/chunk.js';
import { chunkProps, type Prop } from '../../core/chunk/fabric.js';
import { SURFACES } from '../../query/surfaces/surface.js';
import { checkTileSize, chunkTiles } from '../../query/surfaces/tiles.js';
import { drawTileset, SOLID, tileIndex, TILESET_COLUMNS } from '../../query/surfaces/tileset.js';
import { creditLine, rounded, type Bytes, type Format } from './area/format.js';
import { checkSize, chunkJobs, squareRange } from './area/jobs.js';
import type { Area, ExportLayer } from './area/options.js';
import type { Reader } from './area/reader.js';
import { holds } from './area/shapes.js';
import { asPng, bitmapOf, fillRectangle } from './picture/bitmap.js';

const USUAL_TILE_METRES = 4;
const TILE_PIXELS = 16;
/** Along a side. Phaser makes an object for each tile, and at this size they already take about a gigabyte. */
const MOST_TILES = 2048;
/** Kilometres. Props wait in memory for the tiles to end, and a forest of this side has 800,000. */
const PROPS_SIDE_KM = 8;
/** Tiled counts tiles from 1, and 0 is none. */
const FIRST_TILE = 1;
/** The surfaces before this one are the land's own. */
const FIRST_BUILT = SURFACES.indexOf('garden');

const LAYER_IDS = { ground: 1, props: 2, settlements: 3 };
/** To the pixel, for the places of objects. */
const PIXEL_STEPS = 100;

interface Piece {
  /** Each row of tiles, between commas. */
  rows: string[];
  props: Prop[];
}

function tilesetPicture(): Bytes {
  const bitmap = bitmapOf(TILESET_COLUMNS * TILE_PIXELS, SURFACES.length * TILE_PIXELS, '#000000');
  drawTileset(TILE_PIXELS, (...rectangle) => fillRectangle(bitmap, ...rectangle));
  return asPng(bitmap);
}

const dataUrl = (png: Bytes) => `data:image/png;base64,${btoa(String.fromCharCode(...png))}`;

/** Tiled's JSON has no way to hold a picture, and Tiled loads none from a URL. */
const DATA_URL_NOTE =
  'Tiled shows red crosses because the tileset is a data URL, which only a game can load. ' +
  'Give exportArea the option saveTileset, or use "everstreet generate", to have it saved as a file.';

const TYPES: Record<string, string> = { string: 'string', number: 'float', boolean: 'bool' };
const propertiesOf = (values: Record<string, string | number | boolean>) =>
  Object.entries(values).map(([name, value]) => ({ name, type: TYPES[typeof value], value }));

const tilesetOf = (image: string) => ({
  firstgid: FIRST_TILE,
  name: 'everstreet',
  image,
  imagewidth: TILESET_COLUMNS * TILE_PIXELS,
  imageheight: SURFACES.length * TILE_PIXELS,
  tilewidth: TILE_PIXELS,
  tileheight: TILE_PIXELS,
  margin: 0,
  spacing: 0,
  columns: TILESET_COLUMNS,
  tilecount: TILESET_COLUMNS * SURFACES.length,
  tiles: SURFACES.flatMap((surface, row) =>
    Array.from({ length: TILESET_COLUMNS }, (_, column) => ({
      id: row * TILESET_COLUMNS + column,
      properties: propertiesOf({ collides: SOLID.includes(surface), surface }),
    })),
  ),
});

const layerOf = (name: keyof typeof LAYER_IDS, type: string) => ({
  id: LAYER_IDS[name],
  name,
  type,
  x: 0,
  y: 0,
  opacity: 1,
  visible: true,
});

/** An object's JSON, left open for one more member. */
const opened = (members: object, last: string) => `${JSON.stringify(members).slice(0, -1)},"${last}":`;

/** A table with no ids has no rows. */
function onlyLayers(chunk: Chunk, layers: readonly ExportLayer[]): Chunk {
  const unwanted = (['roads', 'buildings', 'blocks', 'lots'] as const).filter((layer) => !layers.includes(layer));
  return {
    ...chunk,
    ...Object.fromEntries(unwanted.map((layer) => [layer, { ...chunk[layer], id: new Float64Array() }])),
  };
}

export function tmjFormat(reader: Reader): Format<Piece> {
  const { area, layers, tileSize = USUAL_TILE_METRES } = reader.sheet;
  checkTileSize(tileSize);
  const [left, top, right, bottom] = squareRange(area, tileSize);
  const [width, height] = [right - left + 1, bottom - top + 1];
  if (Math.max(width, height) > MOST_TILES)
    throw new InputError(
      `The area ${area} is ${width} by ${height} tiles of ${tileSize} m, and tmj holds ${MOST_TILES} by ${MOST_TILES}. ` +
        'Export it in parts, or raise the tile size.',
    );
  if (layers.includes('props')) checkSize(reader.sheet, PROPS_SIDE_KM, 'tmj with props');
  const jobs = chunkJobs(area, Infinity);

  function rowsIn(chunk: Chunk, box: Area): string[] {
    const { columns, surface, mask } = chunkTiles(onlyLayers(chunk, layers), tileSize);
    const [west, north, east, south] = squareRange(box, tileSize);
    const first = (north - chunk.y * columns) * columns + west - chunk.x * columns;
    const least = layers.includes('land') ? 0 : FIRST_BUILT;
    const tile = (at: number) => (surface[at] < least ? 0 : FIRST_TILE + tileIndex(SURFACES[surface[at]], mask[at]));
    return Array.from({ length: south - north + 1 }, (_, row) =>
      Array.from({ length: east - west + 1 }, (_, column) => tile(first + row * columns + column)).join(),
    );
  }

  let objects = 0;
  const inPixels = (metres: number) => rounded((metres / tileSize) * TILE_PIXELS, PIXEL_STEPS);
  const point = (name: string, type: string, { x, y, radius }: Pick<Prop, 'x' | 'y' | 'radius'>) =>
    JSON.stringify({
      id: ++objects,
      name,
      type,
      point: true,
      x: inPixels(x - left * tileSize),
      y: inPixels(y - top * tileSize),
      width: 0,
      height: 0,
      rotation: 0,
      visible: true,
      properties: propertiesOf({ radius: inPixels(radius) }),
    });
  const objectLayer = (name: keyof typeof LAYER_IDS, points: string[]) =>
    `,\n${opened({ ...layerOf(name, 'objectgroup'), draworder: 'topdown' }, 'objects')}[${points.join(',\n')}]}`;

  return {
    jobs,
    make({ box }) {
      const chunk = reader.chunk(Math.floor(box[0] / CHUNK_SIZE), Math.floor(box[1] / CHUNK_SIZE));
      const props = layers.includes('props') ? chunkProps(chunk).filter(({ x, y }) => holds(box, [x, y])) : [];
      return { rows: rowsIn(chunk, box), props };
    },
    async *write(pieces, { saveTileset = dataUrl }) {
      const image = await saveTileset(tilesetPicture());
      if (typeof image !== 'string') throw new InputError("saveTileset must return the path of the tileset's picture.");
      const place = {
        copyright: creditLine(reader.sheet),
        generator: reader.sheet.generator,
        north: top * tileSize,
        tileSize,
        west: left * tileSize,
      };
      const map = {
        type: 'map',
        version: '1.10',
        orientation: 'orthogonal',
        renderorder: 'right-down',
        infinite: false,
        width,
        height,
        tilewidth: TILE_PIXELS,
        tileheight: TILE_PIXELS,
        properties: propertiesOf(image.startsWith('data:') ? { ...place, note: DATA_URL_NOTE } : place),
        tilesets: [tilesetOf(image)],
      };
      yield `${opened(map, 'layers')}[\n${opened({ ...layerOf('ground', 'tilelayer'), width, height }, 'data')}[`;
      const [band, props]: [string[][], Prop[]] = [[], []];
      let bands = 0;
      for await (const piece of pieces) {
        props.push(...piece.props);
        if (band.push(piece.rows) < jobs.columns) continue;
        yield (bands++ > 0 ? ',\n' : '\n') + band[0].map((_, y) => band.map((rows) => rows[y]).join()).join(',\n');
        band.length = 0;
      }
      yield ']}';
      if (layers.includes('props'))
        yield objectLayer(
          'props',
          props.map((prop) => point('', prop.kind, prop)),
        );
      if (layers.includes('settlements'))
        yield objectLayer(
          'settlements',
          reader.settlements().map((one) => point(one.name, one.size, one)),
        );
      yield `],\n"nextlayerid":${Object.keys(LAYER_IDS).length + 1},"nextobjectid":${objects + 1}}\n`;
    },
  };
}
