import { chunkRoads, CHUNK_SIZE, LAND_SPACING, type Road } from '../chunk/chunk.js';
import type { World } from '../create-world.js';
import { InputError } from '../errors.js';
import { clamp } from '../geometry/math.js';
import { clipLine, lineLength } from '../maps/lines.js';
import { WORLD_LIMIT } from '../recipe/places.js';
import type { Settlement } from '../settlements/settlement.js';
import { FABRIC_LAYERS, fabricShapes } from './fabric-shapes.js';
import { geoJsonWriter } from './geojson.js';
import { svgWriter } from './svg.js';
import type { Area, ClippedRoad } from './writer.js';

const WRITERS = { geojson: geoJsonWriter, svg: svgWriter };
const LAYERS = ['roads', 'buildings', 'land', 'settlements', 'blocks', 'lots', 'props'] as const;
const USUAL_LAYERS = LAYERS.slice(0, 4);
/** Land is traced at no more than so many points across an area, in blocks of so many points across. */
const LAND_POINTS = 2048;
const BLOCK_POINTS = 512;
/** Metres across a block in which settlements are looked up together. */
const SETTLEMENT_BLOCK = 200_000;
/** A square of this side is already terabytes of city. Anything larger is a slip in the units. */
const LONGEST_SIDE_METRES = 1_000_000;

export interface ExportOptions {
  /** x0, y0, x1, y1, in world metres. Roads are cut at its edges. */
  area: readonly [number, number, number, number];
  format: 'geojson' | 'svg';
  /** Writes GeoJSON in world metres, y south, instead of degrees with north up. */
  metres?: boolean;
  /** What to write. By default: roads, buildings, land and settlements. */
  layers?: readonly (typeof LAYERS)[number][];
  /** Tells the share of the area that has been written, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** Called at the end. `exampleShare` is the share of road length that comes from patches, from 0 to 1. */
  onSummary?: (summary: { roadKm: number; exampleShare: number }) => void;
}

function checkOptions({ area, format, layers = USUAL_LAYERS }: ExportOptions): void {
  if (!Array.isArray(area) || area.length !== 4 || !area.every(Number.isFinite))
    throw new InputError(`The area ${String(area)} is not four numbers. Give x0,y0,x1,y1 in metres.`);
  const sides = [area[2] - area[0], area[3] - area[1]];
  if (Math.min(...sides) <= 0)
    throw new InputError(`The area ${area} is empty. In x0,y0,x1,y1, x0 must be less than x1 and y0 less than y1.`);
  if (Math.max(...sides) > LONGEST_SIDE_METRES)
    throw new InputError(`The area ${area} is over ${LONGEST_SIDE_METRES / 1000} km across. Export it in parts.`);
  if (area.some((side) => Math.abs(side) > WORLD_LIMIT))
    throw new InputError(`The area ${area} is over ${WORLD_LIMIT / 1000} km from the origin. Choose a nearer one.`);
  if (!Object.hasOwn(WRITERS, format))
    throw new InputError(`There is no format "${format}". Choose from: ${Object.keys(WRITERS).join(', ')}.`);
  if (!Array.isArray(layers) || layers.length === 0)
    throw new InputError(`The layers must be a list of one or more of: ${LAYERS.join(', ')}.`);
  for (const layer of layers)
    if (!LAYERS.includes(layer))
      throw new InputError(`There is no layer "${layer}". Choose from: ${LAYERS.join(', ')}.`);
}

/** The lowest and highest x and y of the chunks that an area overlaps. */
const chunkRange = (area: Area, size: number): number[] =>
  area.map((metres, side) => (side < 2 ? Math.floor(metres / size) : Math.ceil(metres / size) - 1));

/** A road stands in every chunk that it comes near. It is written with the one in which it first enters the area. */
function ownRoads(roads: Road[], x: number, y: number, area: Area): ClippedRoad[] {
  const [left, top, right, bottom] = chunkRange(area, CHUNK_SIZE);
  return roads
    .map((road) => ({ road, stretches: clipLine(road.points, area) }))
    .filter(
      ({ stretches: [first] }) =>
        first !== undefined &&
        clamp(Math.floor(first[0] / CHUNK_SIZE), left, right) === x &&
        clamp(Math.floor(first[1] / CHUNK_SIZE), top, bottom) === y,
    );
}

function blocksOf([west, north, east, south]: Area, side: number): Area[] {
  const blocks: Area[] = [];
  for (let y = north; y < south; y += side)
    for (let x = west; x < east; x += side) blocks.push([x, y, Math.min(x + side, east), Math.min(y + side, south)]);
  return blocks;
}

/** Those whose centre lies in the area. */
const settlementsIn = (world: World, area: Area): Settlement[] =>
  blocksOf(area, SETTLEMENT_BLOCK).flatMap(([minX, minY, maxX, maxY]) =>
    world
      .overview({ minX, minY, maxX, maxY }, SETTLEMENT_BLOCK, { parts: ['settlements'] })
      .settlements.filter(({ x, y }) => x >= minX && x < maxX && y >= minY && y < maxY),
  );

/**
 * Writes an area of a world as a file, and yields its bytes a chunk at a time, so that memory does not grow with the
 * area. Throws an InputError for bad options.
 */
export async function* exportArea(world: World, options: ExportOptions): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  checkOptions(options);
  const { area, format, metres = false, layers = USUAL_LAYERS, onProgress, onSummary } = options;
  const { styles, flat } = world.recipe;
  const credit = [...new Set(styles.map((style) => style.credit).filter(Boolean))].join('; ');
  const writer = WRITERS[format]({ area, metres, heights: !flat, styles: styles.map((style) => style.name), credit });
  const encoder = new TextEncoder();
  const [left, top, right, bottom] = chunkRange(area, world.chunkSize);
  const [columns, rows] = [right - left + 1, bottom - top + 1];
  const hasFabric = world.recipe.fabric && FABRIC_LAYERS.some((layer) => layers.includes(layer));
  const chunks = layers.includes('roads') || hasFabric ? columns * rows : 0;
  const spacing = Math.max(LAND_SPACING, Math.ceil(Math.max(area[2] - area[0], area[3] - area[1]) / LAND_POINTS));
  const blocks = layers.includes('land') ? blocksOf(area, spacing * BLOCK_POINTS) : [];
  let done = 0;
  const advance = () => onProgress?.(++done / (blocks.length + chunks));
  const lengths = { patch: 0, procedural: 0 };

  yield encoder.encode(writer.start());
  for (const block of blocks) {
    const { landShapes } = await import('./land-shapes.js');
    yield encoder.encode(writer.land(landShapes(world, block, spacing)));
    advance();
  }
  for (let index = 0; index < chunks; index++) {
    const [x, y] = [left + (index % columns), top + Math.floor(index / columns)];
    const chunk = hasFabric ? world.chunk(x, y) : undefined;
    const roads = layers.includes('roads') ? ownRoads(chunk ? chunkRoads(chunk) : world.roads(x, y), x, y, area) : [];
    for (const { road, stretches } of roads)
      for (const stretch of stretches) lengths[road.origin] += lineLength(stretch);
    yield encoder.encode((chunk ? writer.fabric(fabricShapes(chunk, layers, area)) : '') + writer.roads(roads));
    advance();
  }
  yield encoder.encode(writer.end(layers.includes('settlements') ? settlementsIn(world, area) : []));
  const total = lengths.patch + lengths.procedural;
  onSummary?.({ roadKm: total / 1000, exampleShare: total > 0 ? lengths.patch / total : 0 });
}
