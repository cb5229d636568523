import { digest } from '../core/basics/random.js';
import { padded } from '../core/geometry/box.js';
import { Cells, type Cell, type Grid } from './cells.js';
import type { AnyCellDeclaration, Inputs, Layer, Need, ParamTools, Place, Read, Readable } from './layer.js';

/** Cells remembered in each layer: three rows of streets 60 km long, at about 250 kB a cell. */
const CELLS_REMEMBERED = 120;

export interface Edge {
  readonly name: string;
  readonly node: Node;
  readonly padding: number;
  readonly cells?: (cell: Cell) => Cell[];
}

export interface Mark extends Place {
  readonly digest: string;
}

/** A layer, opened for one recipe. */
export interface Node {
  readonly layer: Layer;
  /** Its layer's grid, as that lies in this world. */
  readonly grid: Grid | undefined;
  readonly needs: readonly Edge[];
  /** The outputs of its needs by name, less those that its cells may have only through `read`. */
  readonly given: Record<string, unknown>;
  /** Names the layer, its version and its params apart from the marks. */
  readonly everywhere: string;
  readonly marks: readonly Mark[];
  /** Names all that its output rests on, anywhere. */
  readonly key: string;
  readonly output: unknown;
}

export interface GraphOptions {
  /** The graph of the recipe before. Each layer whose key is the same is kept, with all that it remembers. */
  previous?: LayerGraph;
  cellsRemembered?: number;
}

/** Some layers and all that they need, each after its needs. */
export function inOrderOfWork(roots: readonly Layer[], order = new Set<Layer>()): Set<Layer> {
  for (const layer of roots) {
    if (order.has(layer)) continue;
    inOrderOfWork(
      Object.values(layer.needs ?? {}).map((need) => need.layer),
      order,
    ).add(layer);
  }
  return order;
}

/** Some layers, opened for one recipe. */
export class LayerGraph {
  /** In the order of work. */
  readonly nodes = new Map<Layer, Node>();

  constructor(
    roots: readonly Layer[],
    recipe: Inputs,
    { previous, cellsRemembered = CELLS_REMEMBERED }: GraphOptions = {},
  ) {
    const digestOf = createDigester();
    for (const layer of inOrderOfWork(roots)) {
      const needs = this.edgesOf(layer, recipe);
      const { params, everywhere, marks, whole } = partOf(layer, recipe, digestOf);
      const key = digest([whole, ...needs.map(({ node, padding }) => `${node.key} ${padding}`)].join());
      const handed = needs.filter(({ node }) => !(layer.grid && node.layer.grid));
      const given = Object.fromEntries(handed.map(({ name, node }) => [name, node.output]));
      const before = previous?.nodes.get(layer);
      const grid = layer.grid?.of?.(recipe) ?? layer.grid;
      const output =
        before?.key === key
          ? before.output
          : layer.grid
            ? openCells(layer, params, { grid: grid!, needs, given }, cellsRemembered)
            : layer.open(params, given, before?.output);
      this.nodes.set(layer, { layer, grid, needs, given, everywhere, marks, key, output });
    }
  }

  get<Output>(layer: Layer<Output>): Output {
    return this.nodes.get(layer)!.output as Output;
  }

  private edgesOf(layer: Layer, recipe: Inputs): Edge[] {
    return Object.entries<Need>(layer.needs ?? {}).map(([name, { layer, padding = 0, cells }]) => ({
      name,
      node: this.nodes.get(layer)!,
      padding: typeof padding === 'number' ? padding : padding(recipe),
      cells,
    }));
  }
}

/** A style runs to hundreds of kilobytes, and many marks may name it. */
function createDigester(): ParamTools['digestOf'] {
  const known = new Map<unknown, string>();
  return (value) => known.get(value) ?? known.set(value, digest(JSON.stringify(value))).get(value)!;
}

/** A layer's part of a recipe, and its digests: of what holds everywhere, of each mark, and of the whole. */
function partOf({ id, version, params: pick }: Layer, recipe: Inputs, digestOf: ParamTools['digestOf']) {
  const lists = new Set<unknown>();
  const marks: Mark[] = [];
  const items: string[] = [];
  const params = pick?.(recipe, {
    digestOf,
    implied(value) {
      items.push((Array.isArray(value) ? value.map(digestOf) : [digestOf(value)]).join('+'));
      lists.add(value);
      return value;
    },
    marks(list, placeOf) {
      for (const item of list) {
        const place = placeOf(item);
        const styles = place.styles?.map((style) => (style === undefined ? '' : digestOf(recipe.styles[style])));
        items.push(digest([id, lists.size, digestOf(item), styles].join()));
        marks.push({ ...place, digest: items[items.length - 1] });
      }
      const copy = [...list];
      lists.add(copy);
      return copy;
    },
  });
  const everywhere = digest(JSON.stringify([id, version, params], (_, value) => (lists.has(value) ? [] : value)));
  return { params, everywhere, marks, whole: [everywhere, items].join() };
}

function openCells(
  layer: AnyCellDeclaration,
  params: unknown,
  { grid, needs, given }: Pick<Node, 'needs' | 'given'> & { grid: Grid },
  capacity: number,
): Cells<unknown> {
  const { neighbours = () => [] } = layer;
  const generate = layer.open(params, given);
  const cells: Cells<unknown> = new Cells(grid, capacity, (cell) => {
    function read(name: string): unknown {
      const { node, padding, cells: declared } = needs.find((need) => need.name === name)!;
      if (declared) return declared(cell).map((node.output as Cells<unknown>).at);
      return (node.output as Readable).within(padded(grid.boxOf(cell), padding));
    }
    return (
      layer.shortcut?.(cell, given) ?? generate(cell, read as Read<never>, (index) => cells.at(neighbours(cell)[index]))
    );
  });
  return cells;
}
