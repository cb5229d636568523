// A game's own layer, as the game declares it.
import { InputError } from '../../core/basics/errors.js';
import type { Chunk } from '../../core/chunk/chunk.js';
import type { ColumnType, ValueOf } from '../../core/chunk/layer-data.js';
import type { Box } from '../../core/geometry/box.js';
import type { ResolvedRecipe } from '../../core/recipe/recipe.js';
import type { EXACT_MATH } from './exact-math.js';
import type { GameLayers } from './game-layers.js';
import type { Base, Sources } from './sources.js';

/** A column's type, or the list of names that it may hold. */
export type Output = Readonly<Record<string, ColumnType | readonly string[]>> & {
  readonly x: 'metres';
  readonly y: 'metres';
};

export type RowOf<O extends Output> = {
  -readonly [Name in keyof O]: O[Name] extends ColumnType ? ValueOf<O[Name]> : O[Name][number];
};

/** A square of the layer's own grid: its column and row, and its edges in world metres. */
export interface LayerCell extends Box {
  readonly i: number;
  readonly j: number;
}

export type Needed = keyof Sources | GameLayer;

/** What a layer's `generate` is given, besides its cell. */
export interface LayerTools<Params = unknown, Needs extends Needed = Needed> {
  /**
   * What a layer in `needs` holds within its padding of the cell, or in a smaller box, always in the same order. It throws
   * if the box reaches farther.
   */
  read<L extends Needs>(
    layer: L,
    box?: Box,
  ): L extends keyof Sources ? Sources[L] : L extends GameLayer<infer Row> ? Row[] : never;
  /** The cell's own stream of numbers from 0 up to 1, from the world's seed. */
  random(): number;
  /** The stream that belongs to some ids, names or coordinates. It is the same in every cell, so cells agree on what they share. */
  randomFor(...key: (number | string)[]): () => number;
  /** Smooth noise from -1 to 1 that changes over a distance of 1, from the world's seed. */
  noise(x: number, y: number): number;
  /** Arithmetic that gives the same bits in every JavaScript engine, as `Math.sin` and `**` do not. */
  readonly math: typeof EXACT_MATH;
  /** The recipe's: the side of the road that traffic keeps to. */
  readonly drivingSide: 'left' | 'right';
  /** What the layer's own `params` returned. */
  readonly params: Params;
}

export interface LayerDefinition<O extends Output = Output, Params = unknown, Needs extends Needed = Needed> {
  /** A letter, and then letters, digits, `-` or `_`. It names the layer in recipes, chunks and errors. */
  readonly id: string;
  /** A whole number. Raise it whenever the layer comes to give anything else, and its cached data is made again. */
  readonly version: number;
  /** Metres along a cell's side: a whole number from 128 to 65,536. Default 512, a chunk. */
  readonly cell?: number;
  /** Checks `recipe.layers[id]`, which may be undefined, and fills in its defaults. It throws to refuse them. */
  params?(given: unknown): Params;
  /** What it reads, and how many metres beyond its cell. */
  readonly needs?: readonly { readonly layer: Needs; readonly padding?: number }[];
  /** The columns of its rows. `x` and `y` are in world metres, and say which cell and chunk a row belongs to. */
  readonly output: O;
  /** A pure function of its arguments. Rows outside the cell are left out, since they are a neighbour's to make. */
  generate(cell: LayerCell, tools: LayerTools<Params, Needs>): Iterable<Readonly<RowOf<O>>>;
}

/** What `defineLayer` gives, for the `layers` of `createWorld` and for `useLayers`. */
export interface GameLayer<Row = unknown> {
  readonly id: string;
  readonly definition: LayerDefinition;
  /** Its rows in a chunk, in world metres. There are none if it threw there: `chunk.layers[id].error` then says why. */
  rows(chunk: Chunk): Row[];
}

export const isGameLayer = (value: unknown): value is GameLayer =>
  typeof (value as Opener | undefined)?.[OPEN] === 'function';

export const nameOf = (layer: Needed): string => (typeof layer === 'string' ? layer : layer?.id);

/** Checks a list of layers, and gives it with the layers that they need, each after its needs. */
export function checkLayers(given: readonly GameLayer[], heading: string): GameLayer[] {
  if (!Array.isArray(given) || !given.every(isGameLayer))
    throw new InputError(`${heading}: layers must be a list of what defineLayer gives.`);
  const byId = new Map<string, GameLayer>();
  function add(layer: GameLayer): void {
    if (byId.get(layer.id) === layer) return;
    for (const need of layer.definition.needs ?? []) if (typeof need.layer !== 'string') add(need.layer);
    if (byId.has(layer.id)) throw new InputError(`${heading}: two layers have the id "${layer.id}". Rename one.`);
    byId.set(layer.id, layer);
  }
  given.forEach(add);
  return [...byId.values()];
}

/** Each layer carries the code that runs layers, so a game that defines none does not ship it. */
export const OPEN = Symbol.for('everstreet.openLayers');

export interface Opener {
  [OPEN](layers: readonly GameLayer[], base: Base, recipe: ResolvedRecipe): GameLayers;
}
