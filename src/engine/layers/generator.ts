import { InputError } from '../core/basics/errors.js';
import { DIVIDED, ONE_WAY, RAMP, ROAD_KINDS } from '../core/basics/road.js';
import { CHUNK_SIZE } from '../core/basics/units.js';
import { chunkRoads, type Chunk, type Road } from '../core/chunk/chunk.js';
import { PARTS, type PartName } from '../core/chunk/parts.js';
import type { Box } from '../core/geometry/box.js';
import type { HostLand } from '../core/recipe/land.js';
import { NEWEST_GENERATOR } from '../core/recipe/newest-generator.js';
import type { ResolvedRecipe } from '../core/recipe/recipe.js';
import { Packer } from '../core/tables/columns.js';
import type { Cells } from '../runtime/cells.js';
import { LayerGraph } from '../runtime/graph.js';
import { Keys } from '../runtime/keys.js';
import type { Layer } from '../runtime/layer.js';
import { buildings } from './buildings/layer.js';
import type { UnappliedEdit } from './edits/edited-streets.js';
import { edits } from './edits/layer.js';
import type { Highways } from './highways/create-highways.js';
import { highways } from './highways/layer.js';
import type { Land } from './land/land.js';
import { land } from './land/layer.js';
import { courseOf } from './network/course.js';
import { streetName } from './network/names.js';
import type { Street } from './network/street.js';
import { props } from './props/layer.js';
import { towns } from './settlements/layer.js';
import type { Settlements } from './settlements/settlement.js';
import { corners, plans, streets } from './streets/layer.js';
import { field } from './streets/tensor/layer.js';
import { roads } from './zoning/layer.js';

/** Metres from the origin that chunks are made for. A little more than a focus may be placed at. */
const WORLD_EDGE = 1.001e9;

/** The layers that fill a chunk's parts, in the order in which their names are numbered. The rest are what these need. */
export const CHUNK_LAYERS = [roads, buildings, props];

/** A road between settlements, as the router reads it. */
export type HighwayRoad = Pick<Road, 'points' | 'layer' | 'kind' | 'lanes' | 'oneWay' | 'divided' | 'ramp' | 'name'>;

/** What the rest of the library reads of a generator. Frozen generators have this shape for good, so it may only grow. */
export interface Generator {
  /** Names the whole world. */
  readonly key: string;
  readonly land: Land;
  readonly settlements: Pick<Settlements, 'within' | 'nearest' | 'densityAt'>;
  readonly highways: Pick<Highways, 'overview'>;
  highwayRoads(box: Box): HighwayRoad[];
  chunk(x: number, y: number): Chunk;
  /** The roads of a chunk, without the cost of its land and fabric. */
  roads(x: number, y: number): Road[];
  chunkKey(x: number, y: number): string;
  /** A digest of the settlements and highways that a chunk rests on. It grows no streets. */
  witness(x: number, y: number): string;
  unappliedEdits(indices?: readonly number[]): UnappliedEdit[];
  fieldAt(x: number, y: number): number | undefined;
}

export interface GeneratorOptions<G extends Generator = Generator> {
  land?: HostLand;
  /** The same generator's work on the recipe before. The layers that the change does not touch are kept. */
  previous?: G;
  cellsRemembered?: number;
}

export interface LayeredGenerator extends Generator {
  readonly graph: LayerGraph;
  readonly highways: Highways;
  /** How many cells each layer of streets has computed so far. */
  cellsComputed(): { plans: number; streets: number; corners: number };
}

export function createGenerator(
  recipe: ResolvedRecipe,
  options: GeneratorOptions<LayeredGenerator> = {},
): LayeredGenerator {
  const { land: host, previous, cellsRemembered } = options;
  return generatorOn(new LayerGraph(CHUNK_LAYERS, { ...recipe, host }, { previous: previous?.graph, cellsRemembered }));
}

// A function of its own, so that no closure keeps the previous generator alive.
function generatorOn(graph: LayerGraph): LayeredGenerator {
  const keys = new Keys(graph, CHUNK_LAYERS);
  return {
    graph,
    key: `${NEWEST_GENERATOR}-${keys.all}`,
    land: graph.get(land),
    settlements: graph.get(towns),
    highways: graph.get(highways),
    highwayRoads: (box) => graph.get(highways).streetsIn(box).map(asHighwayRoad),
    chunk: (x, y) => assemble(graph, CHUNK_LAYERS, x, y),
    roads: (x, y) => chunkRoads(assemble(graph, [roads], x, y)),
    chunkKey: (x, y) => `${NEWEST_GENERATOR}-${keys.of(x, y)}`,
    witness: (x, y) => keys.witness(x, y),
    unappliedEdits: (indices) => graph.get(edits).unapplied(indices),
    fieldAt: (x, y) => graph.get(field).headingAt(x, y),
    cellsComputed: () => ({
      plans: graph.get(plans).computed,
      streets: graph.get(streets).computed,
      corners: graph.get(corners).computed,
    }),
  };
}

/** Packs the parts that some layers give a chunk. */
function assemble(graph: LayerGraph, layers: readonly Layer<Cells<object>>[], x: number, y: number): Chunk {
  checkCoordinates(x, y);
  // Adding 0 turns -0 into 0.
  const cell = { i: x + 0, j: y + 0 };
  const frame = new Packer(cell.i * CHUNK_SIZE, cell.j * CHUNK_SIZE);
  const chunk: Record<string, unknown> = { x: cell.i, y: cell.j, size: CHUNK_SIZE, names: frame.names };
  try {
    // The last reads the farthest, and the others can then take their streets from what it has read.
    graph.get(layers[layers.length - 1]).at(cell);
    for (const layer of layers) {
      const given = graph.get(layer).at(cell) as Record<PartName, never>;
      for (const part of layer.output!) chunk[part] = PARTS[part].pack(given[part], frame);
    }
  } finally {
    // The chunk now owns its arrays, and the working of its cells would only burden the collector.
    for (const layer of layers) graph.get(layer).forget();
  }
  return chunk as unknown as Chunk;
}

const asHighwayRoad = (street: Street): HighwayRoad => ({
  points: street.points,
  layer: street.layer,
  kind: ROAD_KINDS[street.kind],
  lanes: street.lanes,
  oneWay: (street.flags & ONE_WAY) !== 0,
  divided: (street.flags & DIVIDED) !== 0,
  ramp: (street.flags & RAMP) !== 0,
  name: streetName(courseOf(street)),
});

export function checkCoordinates(x: number, y: number): void {
  const limit = Math.floor(WORLD_EDGE / CHUNK_SIZE);
  if ([x, y].every((value) => Number.isInteger(value) && Math.abs(value) <= limit)) return;
  throw new InputError(
    `Chunk coordinates must be whole numbers from -${limit} to ${limit}, not ${String(x)}, ${String(y)}. ` +
      'For a point in metres, use Math.floor(metres / world.chunkSize).',
  );
}
