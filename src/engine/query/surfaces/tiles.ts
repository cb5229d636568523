// A chunk as square tiles. One ring of tiles beyond its edge is worked out too, from what the chunk shares with its
// neighbours, so that the masks of two chunks agree along their border.

import { InputError } from '../../core/basics/errors.js';
import { PAVEMENT_METRES } from '../../core/basics/road.js';
import { CHUNK_SIZE } from '../../core/basics/units.js';
import { checkChunk, chunkRoads, type Chunk, type Road } from '../../core/chunk/chunk.js';
import { chunkBlocks, chunkLots, outlineOf } from '../../core/chunk/fabric.js';
import { boxOf, type Box } from '../../core/geometry/box.js';
import { encloses, type Polygon } from '../../core/geometry/convex.js';
import { clamp } from '../../core/geometry/math.js';
import { touchesBox } from '../../core/geometry/polyline.js';
import { Roadbed } from './roadbed.js';
import { surfaceOfBlock, surfaceOfLand, surfaceOfLot, SURFACES, type Surface } from './surface.js';

/** Metres. A larger tile of the ring would reach beyond the roads that a chunk holds. */
const LARGEST_TILE = 16;
const SMALLEST_TILE = 0.5;
/** Metres. Up to this, a pavement is widened to a whole tile so that it has no gaps. */
const WIDEST_PAVEMENT = 4;
/** From north, clockwise: the steps to the neighbour that each bit of a mask stands for. */
const AROUND = [[0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1]]; // prettier-ignore
/** This and the surfaces after it can be driven on, and count as one in a mask. */
const ROAD = SURFACES.indexOf('road');

/** Row by row from the chunk's north-west corner. */
export interface Tiles {
  /** Tiles along each side, and the metres across one. */
  readonly columns: number;
  readonly tileSize: number;
  /** Indices into SURFACES. */
  readonly surface: Uint8Array;
  /**
   * A bit for each neighbour with the same surface: 1 north, 2 north-east, 4 east, and so on to 128 north-west. A
   * corner counts only with both sides beside it, which leaves the usual 47 masks.
   */
  readonly mask: Uint8Array;
}

export function checkTileSize(tileSize: number): void {
  if (
    typeof tileSize !== 'number' ||
    !(tileSize >= SMALLEST_TILE && tileSize <= LARGEST_TILE && Number.isInteger(CHUNK_SIZE / tileSize))
  )
    throw new InputError(
      `The tile size is ${String(tileSize)}. It must be from ${SMALLEST_TILE} to ${LARGEST_TILE} metres, and divide ` +
        `${CHUNK_SIZE}: for example 1, 2, 4 or 8.`,
    );
}

/** `tileSize` is in metres, from 0.5 to 16, and must divide the chunk's side. */
export function chunkTiles(chunk: Chunk, tileSize: number): Tiles {
  checkChunk(chunk, 'lots');
  checkTileSize(tileSize);
  const sheet = new Sheet(chunk, CHUNK_SIZE / tileSize);
  for (const block of chunkBlocks(chunk)) sheet.fill(block.outline, surfaceOfBlock(block));
  for (const { form, outline } of chunkLots(chunk).sort((a, b) => a.id - b.id)) sheet.fill(outline, surfaceOfLot(form));

  const roads = chunkRoads(chunk);
  const bed = new Roadbed(roads, clamp(tileSize, PAVEMENT_METRES, WIDEST_PAVEMENT));
  for (const road of roads) if (road.layer >= 0) sheet.lay(road, bed, 'pavement', 'pavement');
  chunk.buildings.id.forEach((_, i) => sheet.fill(outlineOf(chunk, chunk.buildings, i), 'building'));
  for (const [surface, sign] of [
    ['tunnel', -1],
    ['bridge', 1],
    ['road', 0],
  ] as const)
    // prettier-ignore
    for (const road of roads) if (Math.sign(road.layer) === sign) sheet.lay(road, bed, 'road', surface);
  return { columns: sheet.columns, tileSize, ...sheet.finish() };
}

class Sheet {
  private readonly tiles: Uint8Array;
  private readonly size: number;

  /** It starts as the land. */
  constructor(
    private readonly chunk: Chunk,
    readonly columns: number,
  ) {
    this.size = CHUNK_SIZE / columns;
    this.tiles = new Uint8Array((columns + 2) * (columns + 2));
    // The tiles on both sides of a border read the land on the border itself, which is all that both chunks know.
    const metres = (index: number) => (index <= 0 ? 0 : index >= columns - 1 ? CHUNK_SIZE : (index + 0.5) * this.size);
    for (let row = -1; row <= columns; row++)
      for (let column = -1; column <= columns; column++)
        this.tiles[this.index(column, row)] = SURFACES.indexOf(surfaceOfLand(chunk.land, metres(column), metres(row)));
  }

  fill(outline: Polygon, surface: Surface | undefined): void {
    if (surface) this.paint(boxOf(outline), surface, (x, y) => encloses(outline, x, y));
  }

  /** A road also takes each tile that its centre line touches, so that a narrow one is joined up side by side. */
  lay(road: Road, bed: Roadbed, part: 'road' | 'pavement', surface: Surface): void {
    const half = this.size / 2;
    const keepsLine = (part === 'pavement') === (road.kind === 'pedestrian');
    for (let index = 2; index < road.points.length; index += 2) {
      const segment = road.points.slice(index - 2, index + 2);
      this.paint(
        boxOf(segment, Math.max(road.width / 2 + bed.pavement, half)),
        surface,
        (x, y) =>
          bed.at(road, index, x, y) === part ||
          (keepsLine && touchesBox(segment, x - half, y - half, x + half, y + half)),
      );
    }
  }

  finish(): Pick<Tiles, 'surface' | 'mask'> {
    const { columns, tiles } = this;
    const [surface, mask] = [new Uint8Array(columns * columns), new Uint8Array(columns * columns)];
    const steps = AROUND.map(([dx, dy]) => dy * (columns + 2) + dx);
    for (let row = 0; row < columns; row++)
      for (let column = 0; column < columns; column++) {
        const at = this.index(column, row);
        const own = Math.min(tiles[at], ROAD);
        let bits = 0;
        for (let bit = 0; bit < steps.length; bit++)
          if (Math.min(tiles[at + steps[bit]], ROAD) === own) bits |= 1 << bit;
        const sides = bits & 0b01010101;
        surface[row * columns + column] = tiles[at];
        mask[row * columns + column] = sides | (bits & (sides << 1) & ((sides >> 1) | (sides << 7)));
      }
    return { surface, mask };
  }

  private index(column: number, row: number): number {
    return (row + 1) * (this.columns + 2) + column + 1;
  }

  /** Sets the tiles whose middles lie in a box and pass a test, in world metres. */
  private paint({ minX, minY, maxX, maxY }: Box, surface: Surface, holds: (x: number, y: number) => boolean): void {
    const { size, columns, chunk } = this;
    const [left, top] = [chunk.x * columns + 0.5, chunk.y * columns + 0.5];
    const value = SURFACES.indexOf(surface);
    const lastColumn = Math.min(columns, Math.ceil(maxX / size - left));
    const lastRow = Math.min(columns, Math.ceil(maxY / size - top));
    for (let row = Math.max(-1, Math.floor(minY / size - top)); row <= lastRow; row++)
      for (let column = Math.max(-1, Math.floor(minX / size - left)); column <= lastColumn; column++)
        if (holds((left + column) * size, (top + row) * size)) this.tiles[this.index(column, row)] = value;
  }
}
