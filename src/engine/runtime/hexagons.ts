// Cells are hexagons in three phases. No two neighbours share a phase, and a cell reads only earlier neighbours,
// so nothing depends on the order in which cells are asked for.
import { boxAround, type Box } from '../core/geometry/box.js';
import { square } from '../core/geometry/math.js';
import type { Cell, Grid } from './cells.js';

/** Metres between the middles of neighbouring cells, and between rows of them. */
export const CELL_SPACING = 1280;
const ROW_SPACING = 1108;
/**
 * Metres from its middle within which a cell lays and changes roads. The nearest cells that are not neighbours lie
 * 2,216 m apart, so their roads stay 96 m from each other.
 */
export const REACH = 1060;

export interface Hexagon extends Cell {
  readonly x: number;
  readonly y: number;
  readonly phase: number;
}

export const modulo = (value: number, period: number): number => ((value % period) + period) % period;

export const cellAt = (i: number, j: number): Hexagon => ({
  i,
  j,
  x: (i + j / 2) * CELL_SPACING,
  y: j * ROW_SPACING,
  phase: modulo(i - j, 3),
});

const NEIGHBOURS = [
  [1, 0],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [0, -1],
  [1, -1],
];

export const neighbours = ({ i, j }: Hexagon): Hexagon[] => NEIGHBOURS.map(([di, dj]) => cellAt(i + di, j + dj));

export const earlierNeighbours = (cell: Hexagon): Hexagon[] =>
  neighbours(cell).filter((other) => other.phase < cell.phase);

/**
 * Local streets take the phases backwards, and read these. A chain of cells then turns round where it passes from local
 * streets to arterials, and a chunk rests on a fifth fewer.
 */
export const laterNeighbours = (cell: Hexagon): Hexagon[] =>
  neighbours(cell).filter((other) => other.phase > cell.phase);

/** The phase of the cell whose middle is nearest to a point. */
export function phaseAt(x: number, y: number): number {
  const row = Math.floor(y / ROW_SPACING);
  const above = Math.round(x / CELL_SPACING - row / 2);
  const below = Math.round(x / CELL_SPACING - (row + 1) / 2);
  const toAbove = square(x - (above + row / 2) * CELL_SPACING) + square(y - row * ROW_SPACING);
  const toBelow = square(x - (below + (row + 1) / 2) * CELL_SPACING) + square(y - (row + 1) * ROW_SPACING);
  const phase = ((toAbove <= toBelow ? above - row : below - row - 1) | 0) % 3;
  return phase < 0 ? phase + 3 : phase | 0;
}

/** The cells whose reach touches a box. */
export function cellsReaching({ minX, minY, maxX, maxY }: Box): Hexagon[] {
  const cells: Hexagon[] = [];
  for (let j = Math.ceil((minY - REACH) / ROW_SPACING); j * ROW_SPACING <= maxY + REACH; j++)
    for (let i = Math.ceil((minX - REACH) / CELL_SPACING - j / 2); (i + j / 2) * CELL_SPACING <= maxX + REACH; i++) {
      const cell = cellAt(i + 0, j + 0);
      const dx = Math.max(0, minX - cell.x, cell.x - maxX);
      const dy = Math.max(0, minY - cell.y, cell.y - maxY);
      if (dx * dx + dy * dy <= REACH * REACH) cells.push(cell);
    }
  return cells;
}

export const HEXAGONS: Grid<Hexagon> = {
  shape: 'hexagon',
  spacing: CELL_SPACING,
  boxOf: (cell) => boxAround(cell, REACH),
  cellsIn: cellsReaching,
};

/** Ways to colour the cells so that those of one colour lie as far apart as can be, by the number of colours. */
export const COLOURINGS = new Map<number, (cell: Hexagon) => number>([
  [1, () => 0],
  [3, ({ phase }) => phase],
  [4, ({ i, j }) => modulo(i, 2) + 2 * modulo(j, 2)],
  [7, ({ i, j }) => modulo(i + 3 * j, 7)],
  [13, ({ i, j }) => modulo(i + 4 * j, 13)],
  [19, ({ i, j }) => modulo(i + 8 * j, 19)],
]);
