import * as v from 'valibot';
import { check, number, whole } from '../../core/basics/checks.js';
import { InputError } from '../../core/basics/errors.js';
import { CHUNK_SIZE } from '../../core/basics/units.js';
import { checkChunk, frameOf } from '../../core/chunk/chunk.js';
import { COLUMN_TYPES, isName, rowsOf, type ColumnType } from '../../core/chunk/layer-data.js';
import { fieldsOf } from '../../core/recipe/fields.js';
import {
  isGameLayer,
  nameOf,
  OPEN,
  type GameLayer,
  type LayerDefinition,
  type Needed,
  type Opener,
  type Output,
  type RowOf,
} from './definition.js';
import { GameLayers } from './game-layers.js';
import { NEEDS_STREETS, SOURCE_NAMES, type Sources } from './sources.js';

/** Metres along a cell's side. Smaller cells could not be numbered out to the world's edge. */
const CELL = { least: 128, most: 65_536 };
/** Metres across what a cell may read of the layers that need streets: 256 chunks, which take seconds. */
const WIDEST_TOWN_READ = 8192;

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
  const opener: Opener = { [OPEN]: (...world) => new GameLayers(...world) };
  return {
    ...opener,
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
