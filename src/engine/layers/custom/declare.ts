// Turns a game's definition into a layer like any built-in one, whose `read` checks what the game asks for.
import { InputError } from '../../core/basics/errors.js';
import { noise, randomAt, randomOf } from '../../core/basics/random.js';
import { CHUNK_SIZE } from '../../core/basics/units.js';
import { rowsOf, type LayerData } from '../../core/chunk/layer-data.js';
import { padded, type Box } from '../../core/geometry/box.js';
import type { Frame } from '../../core/tables/columns.js';
import { Cells, squares } from '../../runtime/cells.js';
import { cellLayer, fieldLayer, seedFor, type Layer } from '../../runtime/layer.js';
import { nameOf, type GameLayer, type LayerDefinition, type LayerTools } from './definition.js';
import { EXACT_MATH } from './exact-math.js';
import { checkRows, packRows, typesOf, type AnyRow } from './rows.js';
import { SourceReader, type LandReader, type Sources } from './sources.js';

/** One cell of a game's layer: typed columns, counted from its corner. */
export interface PackedCell extends Frame, Pick<LayerData, 'columns' | 'types'> {}

/** The rows that lie in a box. */
export const rowsIn = (cells: readonly PackedCell[], box: Box): AnyRow[] =>
  cells.flatMap((cell) => rowsOf(cell, cell, box) as AnyRow[]);

/** A built-in layer, standing under a game's. Its witness is the keys of its chunks. */
export const declareSource = (id: keyof Sources, reader: SourceReader): Layer =>
  fieldLayer({ id, version: 0, open: () => reader, witness: (_, box) => reader.keyIn(box) });

export function declareLayer(
  { id, version, cell: side = CHUNK_SIZE, needs = [], output, ...definition }: LayerDefinition,
  declared: (need: keyof Sources | GameLayer) => Layer,
): Layer<Cells<PackedCell>> {
  const grid = squares(side);
  const types = typesOf(output);
  return cellLayer({
    id,
    version,
    grid,
    params: ({ seed, drivingSide, layers }) => ({
      seed,
      drivingSide,
      side,
      output,
      // Both are in the key, since what `params` makes of its part need not show in JSON, as a Set does not.
      given: layers?.[id],
      own: paramsOf({ id, ...definition }, layers?.[id]),
    }),
    needs: Object.fromEntries(needs.map(({ layer, padding }) => [nameOf(layer), { layer: declared(layer), padding }])),
    open({ seed: worldSeed, drivingSide, own }, sources) {
      const seed = seedFor(`layer ${id}`, worldSeed);
      return (cell, readCells): PackedCell => {
        const box = grid.boxOf(cell);
        function read(layer: keyof Sources | GameLayer, asked?: Box) {
          const name = nameOf(layer);
          const need = needs.find((one) => nameOf(one.layer) === name);
          if (!need)
            throw new InputError(
              `It read "${name}", which it does not declare. Add { layer, padding } for that to its needs.`,
            );
          const check = (wanted: Box) => checkReach(name, wanted, box, need.padding ?? 0);
          const within = asked === undefined ? padded(box, need.padding ?? 0) : check(asked);
          if (typeof layer !== 'string') return rowsIn(readCells(name) as PackedCell[], within);
          const found = (sources[name] as SourceReader).read(layer, within);
          return layer === 'land' ? guarded(found as LandReader, check) : found;
        }
        const tools: LayerTools = {
          read: read as LayerTools['read'],
          random: randomAt(seed, cell.i, cell.j),
          randomFor: (...key) => randomOf(`${seed}${JSON.stringify(key)}`),
          noise: (x, y) => noise(seed, x, y),
          math: EXACT_MATH,
          drivingSide,
          params: own,
        };
        try {
          const rows = checkRows(definition.generate({ ...cell, ...box }, tools), output, box);
          return { ...packRows(rows, types, box), types, minX: box.minX, minY: box.minY };
        } catch (cause) {
          const why = cause instanceof InputError ? cause.message : String(cause);
          throw new InputError(`The layer "${id}" failed in its cell ${cell.i}, ${cell.j}: ${why}`, { cause });
        }
      };
    },
  });
}

function paramsOf({ id, params }: Pick<LayerDefinition, 'id' | 'params'>, given: unknown): unknown {
  if (!params && given !== undefined)
    throw new InputError(`Bad recipe: layers.${id} is given, but that layer declares no params to read it with.`);
  try {
    const own = params?.(given === undefined ? given : JSON.parse(JSON.stringify(given)));
    // What cannot go into a key is refused here, by name.
    JSON.stringify(own);
    return own;
  } catch (cause) {
    throw new InputError(
      `Bad recipe: the layer refuses layers.${id}. ${cause instanceof Error ? cause.message : String(cause)}`,
      { cause },
    );
  }
}

function checkReach(name: string, asked: Box, cell: Box, padding: number): Box {
  const { minX, minY, maxX, maxY } = asked ?? {};
  if (!(minX <= maxX && minY <= maxY))
    throw new InputError(
      `It read "${name}" at no proper place. A point is two numbers, and a box has minX, minY, maxX and maxY.`,
    );
  const beyond = Math.max(cell.minX - minX, cell.minY - minY, maxX - cell.maxX, maxY - cell.maxY);
  if (beyond <= padding) return { minX, minY, maxX, maxY };
  throw new InputError(
    `It read "${name}" ${Math.ceil(beyond)} m beyond its cell, but declares a padding of ${padding}. ` +
      `Raise that padding in its needs to ${Math.ceil(beyond)} or more.`,
  );
}

function guarded(land: LandReader, check: (box: Box) => Box): LandReader {
  const guard =
    <T>(at: (x: number, y: number) => T) =>
    (x: number, y: number) => {
      check({ minX: x, minY: y, maxX: x, maxY: y });
      return at(x, y);
    };
  return { heightAt: guard(land.heightAt), shoreAt: guard(land.shoreAt), coverAt: guard(land.coverAt) };
}
