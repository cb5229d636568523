import { InputError } from '../../core/basics/errors.js';
import { latticeKey, memoise } from '../../core/basics/memo.js';
import { digest } from '../../core/basics/random.js';
import { CHUNK_SIZE } from '../../core/basics/units.js';
import type { Chunk } from '../../core/chunk/chunk.js';
import { decodeChunk } from '../../core/chunk/codec.js';
import type { LayerData } from '../../core/chunk/layer-data.js';
import { squareAt } from '../../core/geometry/box.js';
import type { ResolvedRecipe } from '../../core/recipe/recipe.js';
import { Cells, type Cell } from '../../runtime/cells.js';
import { coneOf, Reading } from '../../runtime/cone.js';
import { LayerGraph } from '../../runtime/graph.js';
import { Keys } from '../../runtime/keys.js';
import type { Layer } from '../../runtime/layer.js';
import { declareLayer, declareSource, rowsIn, type PackedCell } from './declare.js';
import { nameOf, type GameLayer, type LayerDefinition } from './definition.js';
import { packRows, typesOf } from './rows.js';
import { chunksHolding, NEEDS_STREETS, SOURCE_NAMES, SourceReader, type Base } from './sources.js';

/** Chunks whose keys are remembered. */
const KEYS_REMEMBERED = 2000;

/** A game's own layers, opened on one world. */
export class GameLayers {
  /** Names them and their params. */
  readonly key: string;
  private readonly reader: SourceReader;
  private readonly graph: LayerGraph;
  private readonly opened: Map<string, { definition: LayerDefinition; layer: Layer<Cells<PackedCell>>; keys: Keys }>;

  /** `layers` is as `checkLayers` gives it. */
  constructor(layers: readonly GameLayer[], base: Base, recipe: ResolvedRecipe, cellsRemembered?: number) {
    const stray = Object.keys(recipe.layers ?? {}).find((id) => !layers.some((layer) => layer.id === id));
    if (stray !== undefined)
      throw new InputError(
        `Bad recipe: layers.${stray} is for no layer of this world, which has ${layers.map(({ id }) => id).join(', ')}. ` +
          'Pass that layer too, or take the field out.',
      );
    this.reader = new SourceReader(base);
    const declared = new Map<string, Layer>(SOURCE_NAMES.map((name) => [name, declareSource(name, this.reader)]));
    const own = layers.map(({ id, definition }) => {
      const layer = declareLayer(definition, (need) => declared.get(nameOf(need))!);
      declared.set(id, layer);
      return { definition, layer };
    });
    this.graph = new LayerGraph(
      own.map(({ layer }) => layer),
      recipe,
      { cellsRemembered },
    );
    this.opened = new Map(own.map((one) => [one.layer.id, { ...one, keys: new Keys(this.graph, [one.layer]) }]));
    this.key = digest(Array.from(this.opened.values(), ({ keys }) => keys.all).join());
  }

  /** For each layer, `id=key`: a name for all that its data in a chunk rests on. */
  readonly keysAt = memoise(KEYS_REMEMBERED, latticeKey, (x, y) =>
    Array.from(this.opened, ([id, { keys }]) => `${id}=${digest(keys.all + keys.witness(x, y))}`),
  );

  /** The chunks that are read to make some layers' data in a chunk. */
  chunksRead(x: number, y: number, ids: readonly string[]): Cell[] {
    const read = new Reading();
    const roots = ids.map((id) => this.opened.get(id)!.layer);
    for (const [{ layer }, { boxes }] of coneOf(this.graph, roots, squareAt(x, y, CHUNK_SIZE)))
      if (NEEDS_STREETS.has(layer.id)) for (const box of boxes) read.addCells(chunksHolding(layer.id, box));
    return [...read.cells.values()];
  }

  /**
   * Brings the layers of an encoded chunk up to date, and keeps the rest of it. `kept` names the layers that are still
   * good, and `neighbours` are chunks of this world that the others may read instead of generating them.
   */
  revise(bytes: Uint8Array, kept: readonly string[], neighbours: readonly Uint8Array[]): Chunk {
    const { layers = {}, ...chunk } = decodeChunk(bytes);
    for (const known of [...neighbours.flatMap(decodeIfSound), chunk]) this.reader.offer(known);
    return this.chunk(chunk.x, chunk.y, Object.fromEntries(kept.map((id) => [id, layers[id]])));
  }

  /** A chunk with the data of every layer. What is in `kept` is not made again. */
  chunk(x: number, y: number, kept: Chunk['layers'] = {}): Chunk {
    const chunk = copyOf(this.reader.chunks.at({ i: x, j: y }));
    const layers = Array.from(this.opened.keys(), (id) => [id, kept[id] ?? this.dataIn(id, x, y)]);
    return { ...chunk, layers: Object.fromEntries(layers) };
  }

  dataIn(id: string, x: number, y: number): LayerData {
    const { definition, layer } = this.opened.get(id)!;
    const square = squareAt(x, y, CHUNK_SIZE);
    const declared = { version: definition.version, types: typesOf(definition.output) };
    try {
      const rows = rowsIn(this.graph.get(layer).within(square), square);
      return { ...declared, ...packRows(rows, declared.types, square) };
    } catch (error) {
      return { ...declared, ...packRows([], declared.types, square), error: (error as Error).message };
    }
  }
}

/** The caller may change or transfer a chunk's arrays, and its neighbours have yet to read them. */
function copyOf<T>(value: T): T {
  if (ArrayBuffer.isView(value) || Array.isArray(value)) return (value as unknown[]).slice() as T;
  if (typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value!).map(([name, part]) => [name, copyOf(part)])) as T;
}

/** A damaged neighbour is simply generated. */
function decodeIfSound(bytes: Uint8Array): Chunk[] {
  try {
    return [decodeChunk(bytes)];
  } catch {
    return [];
  }
}
