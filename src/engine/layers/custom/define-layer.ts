// A game's own layer, as the game declares it.
import * as v from 'valibot';
import { check, number, whole } from '../../core/basics/checks.js';
import { InputError } from '../../core/basics/errors.js';
import { CHUNK_SIZE } from '../../core/basics/units.js';
import { checkChunk, frameOf, type Chunk } from '../../core/chunk/chunk.js';
import { COLUMN_TYPES, isName, rowsOf, type ColumnType, type ValueOf } from '../../core/chunk/layer-data.js';
import type { Box } from '../../core/geometry/box.js';
import { fieldsOf } from '../../core/recipe/fields.js';
import { EXACT_MATH } from './exact-math.js';
import { NEEDS_STREETS, SOURCE_NAMES, type Sources } from './sources.js';

/** Metres along a cell's side. Smaller cells could not be numbered out to the world's edge. */
const CELL = { least: 128, most: 65_536 };
/** Metres across what a cell may read of the layers that need streets: 256 chunks, which take seconds. */
const WIDEST_TOWN_READ = 8192;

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

type Needed = keyof Sources | GameLayer;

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
  typeof (value as GameLayer | undefined)?.definition?.generate === 'function';

const NAME_RULE = 'must be a letter and then up to 63 letters, digits, - or _';
const place = v.literal('metres', 'must be "metres", since a row belongs to the cell that it lies in');
const need = fieldsOf('a need', {
  layer: v.custom(
    (layer) => isGameLayer(layer) || SOURCE_NAMES.includes(layer as keyof Sources),
    `must be what defineLayer gives, or one of ${SOURCE_NAMES.join(', ')}`,
  ),
  padding: v.optional(number(0, CELL.most)),
});
const columnType = v.custom(
  (type) =>
    Array.isArray(type)
      ? type.length > 0 && type.every((name) => typeof name === 'string')
      : COLUMN_TYPES.includes(type as ColumnType),
  `must be a list of names, or one of ${COLUMN_TYPES.join(', ')}`,
);
const schema = fieldsOf('a layer', {
  id: v.custom(
    (id) => isName(id) && !SOURCE_NAMES.includes(id as keyof Sources),
    `${NAME_RULE}, and no name of a built-in layer`,
  ),
  version: whole(0, 1e9),
  cell: v.optional(whole(CELL.least, CELL.most)),
  params: v.optional(v.function('must be a function that checks its part of the recipe')),
  needs: v.optional(v.array(need, 'must be a list of { layer, padding }')),
  output: v.objectWithRest({ x: place, y: place }, columnType, 'must be an object with a type for each column'),
  generate: v.function('must be a function'),
});

/**
 * Declares a layer of the game's own data, which is generated with the world and arrives on its chunks.
 *
 * ```ts
 * const wells = defineLayer({
 *   id: 'wells',
 *   version: 1,
 *   output: { x: 'metres', y: 'metres' },
 *   generate: (cell, { random }) => [{ x: cell.minX + 512 * random(), y: cell.minY + 512 * random() }],
 * });
 * const world = await createWorld({ seed: 'harbour' }, { layers: [wells] });
 * wells.rows(world.chunk(0, 0));
 * ```
 */
export function defineLayer<const O extends Output, Params = undefined, const Needs extends Needed = never>(
  definition: LayerDefinition<O, Params, Needs>,
): GameLayer<RowOf<O>> {
  const heading = isName(definition?.id) ? `Bad layer "${definition.id}"` : 'Bad layer';
  check(schema, definition, heading);
  const { id, cell = CHUNK_SIZE, needs = [], output } = definition;
  const badName = Object.keys(output).find((name) => !isName(name));
  if (badName !== undefined) throw new InputError(`${heading}: the name of the column "${badName}" ${NAME_RULE}.`);
  needs.forEach(({ layer, padding = 0 }, i) => {
    if (needs.findIndex((other) => other.layer === layer) < i)
      throw new InputError(`${heading}: needs lists "${nameOf(layer)}" twice.`);
    if (typeof layer === 'string' && NEEDS_STREETS.has(layer) && cell + 2 * padding > WIDEST_TOWN_READ)
      throw new InputError(
        `${heading}: each cell would read ${layer} over ${cell + 2 * padding} m, and the limit is ${WIDEST_TOWN_READ}. ` +
          'Lower its cell or its padding. A layer with large cells can read land and settlements, and a finer layer can read that one.',
      );
  });
  return {
    id,
    definition: definition as unknown as LayerDefinition,
    rows(chunk) {
      checkChunk(chunk, 'roads');
      const data = chunk.layers?.[id];
      if (!data) throw new InputError(`This chunk has no layer "${id}". Pass the layer to createWorld, in { layers }.`);
      return rowsOf(data, { ...frameOf(chunk), names: data.names }) as RowOf<O>[];
    },
  };
}

export const nameOf = (layer: Needed): string => (typeof layer === 'string' ? layer : layer?.id);
