import { chunkRoads, type Chunk } from '../chunk/chunk.js';
import type { World } from '../create-world.js';
import { InputError } from '../errors.js';
import { clamp } from '../geometry/math.js';
import { clipLine, lineLength } from '../maps/lines.js';
import { WORLD_LIMIT } from '../recipe/recipe.js';
import { geoJsonWriter } from './geojson.js';
import { svgWriter } from './svg.js';
import type { Area, ClippedRoad } from './writer.js';

const WRITERS = { geojson: geoJsonWriter, svg: svgWriter };
const LAYERS = ['roads'];
/** A square of this side is already terabytes of city. Anything larger is a slip in the units. */
const LONGEST_SIDE_METRES = 1_000_000;

export interface ExportOptions {
  /** x0, y0, x1, y1, in world metres. Roads are cut at its edges. */
  area: readonly [number, number, number, number];
  format: 'geojson' | 'svg';
  /** Writes GeoJSON in world metres, y south, instead of degrees with north up. */
  metres?: boolean;
  /** What to write. By default, all there is. */
  layers?: readonly 'roads'[];
  /** Tells the share of the area's chunks that has been written, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** Called at the end. `exampleShare` is the share of road length that comes from patches, from 0 to 1. */
  onSummary?: (summary: { roadKm: number; exampleShare: number }) => void;
}

function checkOptions({ area, format, layers = ['roads'] }: ExportOptions): void {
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
function ownRoads(chunk: Chunk, area: Area): ClippedRoad[] {
  const [left, top, right, bottom] = chunkRange(area, chunk.size);
  return chunkRoads(chunk)
    .map((road) => ({ road, stretches: clipLine(road.points, area) }))
    .filter(
      ({ stretches: [first] }) =>
        first !== undefined &&
        clamp(Math.floor(first[0] / chunk.size), left, right) === chunk.x &&
        clamp(Math.floor(first[1] / chunk.size), top, bottom) === chunk.y,
    );
}

/**
 * Writes an area of a world as a file, and yields its bytes a chunk at a time, so that memory does not grow with the
 * area. Throws an InputError for bad options.
 */
export async function* exportArea(world: World, options: ExportOptions): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  checkOptions(options);
  const { area, format, metres = false, onProgress, onSummary } = options;
  const { styles } = world.recipe;
  const credit = [...new Set(styles.map((style) => style.credit).filter(Boolean))].join('; ');
  const writer = WRITERS[format]({ area, metres, styles: styles.map((style) => style.name), credit });
  const encoder = new TextEncoder();
  const [left, top, right, bottom] = chunkRange(area, world.chunkSize);
  const [columns, rows] = [right - left + 1, bottom - top + 1];
  const lengths = { patch: 0, procedural: 0 };

  yield encoder.encode(writer.start());
  for (let index = 0; index < columns * rows; index++) {
    const roads = ownRoads(world.chunk(left + (index % columns), top + Math.floor(index / columns)), area);
    for (const { road, stretches } of roads)
      for (const stretch of stretches) lengths[road.origin] += lineLength(stretch);
    yield encoder.encode(writer.roads(roads));
    onProgress?.((index + 1) / (columns * rows));
  }
  yield encoder.encode(writer.end());
  const total = lengths.patch + lengths.procedural;
  onSummary?.({ roadKm: total / 1000, exampleShare: total > 0 ? lengths.patch / total : 0 });
}
