// Streets are made in the faces of a turned checkerboard. A black face reads no other, a white one reads the four black
// ones beside it, and a corner reads the four faces round it. So no chain of cells is longer than three.

import { chanceAt } from '../core/basics/random.js';
import { boxAround, type Box } from '../core/geometry/box.js';
import { cos, sin } from '../core/geometry/math.js';
import type { Point } from '../core/geometry/segment.js';
import type { Cell, Grid } from './cells.js';
import { seedFor } from './layer.js';

/** Metres along the side of a face, before its borders are bent. */
export const FACE = 1600;
/** Metres by which a border may lie off its line of the board. */
export const SWAY = 430;
/** Metres by which a white face may work beyond a border, and a corner from where the borders meet. */
export const STRIP = 290;
export const CORNER_REACH = 400;

/** A face, or the corner at its start. x, y is its middle on the unbent board. */
export interface Square extends Cell, Point {
  readonly board: Checkerboard;
}

export const isBlack = ({ i, j }: Cell): boolean => ((i + j) & 1) === 0;

export class Checkerboard {
  /** Radians: the direction in which `i` counts. */
  readonly heading: number;
  readonly dx: number;
  readonly dy: number;

  constructor(seed: string) {
    this.heading = (chanceAt(seedFor('board', seed), 0, 0) * Math.PI) / 2;
    this.dx = cos(this.heading);
    this.dy = sin(this.heading);
  }

  /** The point so many faces along and across, in whole metres. The origin lies in the middle of a black face. */
  pointAt(along: number, across: number): Point {
    const { dx, dy } = this;
    return {
      x: Math.round(FACE * (along * dx - across * dy)) + 0,
      y: Math.round(FACE * (along * dy + across * dx)) + 0,
    };
  }

  faceAt(i: number, j: number): Square {
    const { x, y } = this.pointAt(i, j);
    return { i, j, x, y, board: this };
  }

  cornerAt(i: number, j: number): Square {
    const { x, y } = this.pointAt(i - 0.5, j - 0.5);
    return { i, j, x, y, board: this };
  }

  /** The face of the unbent board that holds a point. */
  faceHolding(x: number, y: number): Square {
    const { dx, dy } = this;
    return this.faceAt(Math.round((x * dx + y * dy) / FACE) + 0, Math.round((y * dx - x * dy) / FACE) + 0);
  }
}

/** Steps to the faces beyond a face's sides, clockwise. */
export const BESIDE = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
] as const;

export const blackNeighbours = (face: Square): Square[] =>
  isBlack(face) ? [] : BESIDE.map(([di, dj]) => face.board.faceAt(face.i + di, face.j + dj));

export const facesRound = ({ i, j, board }: Square): Square[] =>
  [0, 1, 2, 3].map((n) => board.faceAt(i - (n & 1), j - (n >> 1)));

/** `halfOf` gives the metres, along the board and across it, within which a cell's output lies. */
function gridOf(kind: 'faceAt' | 'cornerAt', halfOf: (cell: Cell) => number, seed = ''): Grid<Square> {
  const board = new Checkerboard(seed);
  const { dx, dy } = board;
  const widest = Math.max(halfOf({ i: 0, j: 0 }), halfOf({ i: 1, j: 0 })) / FACE;
  const shift = kind === 'faceAt' ? 0 : 0.5;
  return {
    shape: kind === 'faceAt' ? 'face' : 'corner',
    spacing: FACE,
    of: (recipe) => gridOf(kind, halfOf, recipe.seed),
    boxOf: (cell) => boxAround(cell, Math.ceil(halfOf(cell) * (cell.board.dx + cell.board.dy))),
    cellsIn({ minX, minY, maxX, maxY }: Box) {
      const x = (minX + maxX) / 2;
      const y = (minY + maxY) / 2;
      const across = maxX - x;
      const down = maxY - y;
      // The box's middle and half sides, in faces along the board and across it.
      const u = (x * dx + y * dy) / FACE + shift;
      const v = (y * dx - x * dy) / FACE + shift;
      const halfU = (across * dx + down * dy) / FACE;
      const halfV = (across * dy + down * dx) / FACE;
      const cells: Square[] = [];
      for (let j = Math.ceil(v - halfV - widest) + 0; j <= v + halfV + widest; j++)
        for (let i = Math.ceil(u - halfU - widest) + 0; i <= u + halfU + widest; i++) {
          const cell = board[kind](i, j);
          const half = halfOf(cell);
          if (Math.abs(i - u) > halfU + half / FACE || Math.abs(j - v) > halfV + half / FACE) continue;
          if (Math.max(Math.abs(cell.x - x) - across, Math.abs(cell.y - y) - down) <= half * (dx + dy))
            cells.push(cell);
        }
      return cells;
    },
  };
}

export const FACES = gridOf('faceAt', (face) => FACE / 2 + SWAY + (isBlack(face) ? 10 : STRIP));
export const CORNERS = gridOf('cornerAt', () => SWAY + CORNER_REACH);
