// The cone of a box is all that it rests on: it widens by each declared padding and neighbour, from layer to layer.

import { latticeKey } from '../core/basics/memo.js';
import { meet, padded, type Box } from '../core/geometry/box.js';
import type { Cell, Grid } from './cells.js';
import type { LayerGraph, Mark, Node } from './graph.js';
import type { AnyCellDeclaration, Layer } from './layer.js';

/** Where one layer is read. */
export class Reading {
  readonly cells = new Map<number, Cell>();
  /** The marks of the layer that lie there, the last first. */
  readonly marks: Mark[] = [];
  /** Many paths lead from one cell to a layer. Each cell's box is kept once, with the widest padding of any. */
  readonly paddings = new Map<Box, number>();

  get boxes(): Box[] {
    return Array.from(this.paddings, ([box, padding]) => padded(box, padding));
  }

  add(box: Box, padding: number): void {
    if (!(this.paddings.get(box)! >= padding)) this.paddings.set(box, padding);
  }

  addCells(cells: readonly Cell[]): void {
    for (const cell of cells) this.cells.set(latticeKey(cell.i, cell.j), cell);
  }
}

/**
 * Where each layer is read to make some layers in a box. It stops at a layer with a witness, and does not go on from
 * the cells that `isCutShort` picks.
 */
export function coneOf(
  graph: LayerGraph,
  roots: readonly Layer[],
  box: Box,
  isCutShort?: (node: Node, cell: Cell) => boolean,
): Map<Node, Reading> {
  const cone = new Map<Node, Reading>();
  const readingOf = (node: Node) => cone.get(node) ?? cone.set(node, new Reading()).get(node)!;
  const boxes = new Map<Grid, Map<number, Box>>();
  for (const root of roots) readingOf(graph.nodes.get(root)!).add(box, 0);

  /** Turns the boxes in which a layer is read into those of the cells that it must generate. */
  function spreadOverCells(node: Node, { neighbours }: AnyCellDeclaration, reading: Reading): void {
    const grid = node.grid!;
    for (const box of reading.boxes) reading.addCells(grid.cellsIn(box));
    reading.paddings.clear();
    const known = boxes.get(node.layer.grid!) ?? boxes.set(node.layer.grid!, new Map()).get(node.layer.grid!)!;
    for (const [key, cell] of reading.cells) {
      if (isCutShort?.(node, cell)) continue;
      reading.add(known.get(key) ?? known.set(key, grid.boxOf(cell)).get(key)!, 0);
      if (neighbours) reading.addCells(neighbours(cell));
      for (const need of node.needs) if (need.cells) readingOf(need.node).addCells(need.cells(cell));
    }
  }

  for (const node of [...graph.nodes.values()].reverse()) {
    const reading = cone.get(node);
    if (!reading || node.layer.witness) continue;
    if (node.layer.grid) spreadOverCells(node, node.layer, reading);
    findMarks(node, reading);
    for (const need of node.needs) {
      if (need.cells) continue;
      const next = readingOf(need.node);
      for (const [box, padding] of reading.paddings) next.add(box, padding + need.padding);
    }
  }
  return cone;
}

function findMarks({ marks }: Node, reading: Reading): void {
  if (!marks.length) return;
  const { boxes } = reading;
  for (const mark of marks.toReversed()) {
    if (!boxes.some((box) => meet(box, mark.box))) continue;
    reading.marks.push(mark);
    if (!mark.reads) continue;
    reading.add(mark.reads, 0);
    boxes.push(mark.reads);
  }
}
