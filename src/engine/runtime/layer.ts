// A layer is one declaration. The order of work, cache keys, the reach of a change and what a revised world keeps are
// all derived from the declarations, in graph.ts, cone.ts and keys.ts.
import { hashText } from '../core/basics/random.js';
import type { Given, PartName } from '../core/chunk/parts.js';
import type { Box } from '../core/geometry/box.js';
import type { HostLand } from '../core/recipe/land.js';
import type { ResolvedRecipe } from '../core/recipe/recipe.js';
import { CHUNKS, type Cell, type Cells, type Grid } from './cells.js';

/** All that a world is made from. A layer sees only what its `params` picks out. */
export type Inputs = ResolvedRecipe & { readonly host?: HostLand };

/** Where an item of a recipe's list matters. */
export interface Place {
  /** The item changes its layer only in this box. */
  readonly box: Box;
  /** Where it reads the earlier items and the layer's needs, if it carries what it finds there across its box. */
  readonly reads?: Box;
  /** The indices of the styles that it names. */
  readonly styles?: readonly (number | undefined)[];
}

export interface ParamTools {
  /**
   * Declares a list as marks: each is then in the keys of only those chunks that read its place. A fact
   * about the whole list that changes the layer elsewhere, such as whether it is empty, must be a param of its own.
   */
  marks<T>(items: readonly T[], placeOf: (item: T) => Place): T[];
  /** Leaves a param out of chunks' keys, because other marks stand for it wherever it matters. */
  implied<T extends object>(value: T): T;
  digestOf(value: unknown): string;
}

export interface Need<L extends Layer = Layer, C extends Cell = Cell> {
  readonly layer: L;
  /** Metres beyond its own cell, or the point that it is asked about, within which a layer reads this one. */
  readonly padding?: number | ((recipe: Inputs) => number);
  /** In place of a padding, between layers on one grid: the cells that a cell reads. */
  cells?(cell: C): C[];
}

type Needs<C extends Cell = Cell> = Readonly<Record<string, Need<Layer, C>>>;

export type OutputOf<L> = L extends Layer<infer Output> ? Output : never;
type Outputs<N extends Needs> = { readonly [Name in keyof N]: OutputOf<N[Name]['layer']> };

/** A layer that is read by the box. */
export interface Readable<T = unknown> {
  within(box: Box): T;
}

/** Gives what a need holds within the declared padding, or the declared cells, and so can give nothing farther. */
export type Read<N extends Needs> = <Name extends keyof N>(
  name: Name,
) => Outputs<N>[Name] extends Readable<infer T> ? T : never;

interface Declaration<Params, N> {
  readonly id: string;
  /** Raised whenever the layer comes to make anything else of the same inputs. */
  readonly version: number;
  /** Its part of the recipe, which must be JSON. */
  readonly params?: (recipe: Inputs, tools: ParamTools) => Params;
  readonly needs?: N;
}

/** A layer that answers for any point or box, and keeps whatever caches it likes. */
interface FieldDeclaration<Params, N extends Needs, Output> extends Declaration<Params, N> {
  /** `previous` is its output for the recipe before, from which it may take what is still good. */
  open(params: Params, needs: Outputs<N>, previous: unknown): Output;
  /**
   * For a layer that a mark can change at any distance: all that it holds in a box, as JSON. No key can rule such a
   * change out, so a cached chunk is checked against this instead.
   */
  witness?(output: Output, box: Box): unknown;
}

/** A layer that is generated, and remembered, cell by cell. */
interface CellDeclaration<Params, N extends Needs<C>, C extends Cell, T> extends Declaration<Params, N> {
  readonly grid: Grid<C>;
  /** The cells of its own that a cell may read. They must come earlier in some fixed order. */
  readonly neighbours?: (cell: C) => C[];
  /** What a cell holds if that is plain at a glance, as in open country. Such a cell rests on nothing more. */
  shortcut?(cell: C, needs: Outputs<N>): NoInfer<T> | undefined;
  /** The parts of a chunk that its cells fill. */
  readonly output?: readonly PartName[];
  open(params: Params, needs: Outputs<N>): (cell: C, read: Read<N>, neighbour: (index: number) => T) => T;
}

export type AnyCellDeclaration = CellDeclaration<unknown, Needs<Cell>, Cell, unknown>;

export type Layer<Output = unknown> = (
  | (FieldDeclaration<unknown, Needs, unknown> & { readonly grid?: undefined; readonly output?: undefined })
  | (AnyCellDeclaration & { readonly witness?: undefined })
) & {
  /** Never set: it carries the type of the output. */
  readonly gives?: Output;
};

export const fieldLayer = <Params, N extends Needs, Output>(declaration: FieldDeclaration<Params, N, Output>) =>
  declaration as Layer<Output>;

export const cellLayer = <Params, N extends Needs<C>, C extends Cell, T>(
  declaration: CellDeclaration<Params, N, C, T>,
) => declaration as unknown as Layer<Cells<T, C>>;

/** A layer whose cells are the chunks. Each gives the values of the parts in its `output`, and may hold more for later layers. */
export const chunkLayer = <Params, N extends Needs<Cell>, Parts extends PartName, T extends Given<Parts>>(
  declaration: Omit<CellDeclaration<Params, N, Cell, T>, 'grid'> & { readonly output: readonly Parts[] },
) => cellLayer({ ...declaration, grid: CHUNKS });

export const sameCell = <C extends Cell>(cell: C): C[] => [cell];

/** One world's seed for one purpose, so that no two layers draw the same numbers. */
export const seedFor = (purpose: string, seed: string): number => hashText(`${purpose} ${seed}`);
