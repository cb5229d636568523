// Where the borders of the faces meet: near the corners of the board, on ground that can bear a crossroads.

import { chanceAt, fold } from '../../core/basics/random.js';
import { boxAround } from '../../core/geometry/box.js';
import { clamp, hypot } from '../../core/geometry/math.js';
import { gapToLineSquared } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';
import { BESIDE } from '../../runtime/checkerboard.js';
import { Cover, FLAT_LAND } from '../land/land.js';
import type { Surroundings } from './surroundings.js';

/** Metres, along the board and across it, by which a corner may move: at most, with its whole line, and by itself. */
const FARTHEST = 345;
const LINE_SHIFT = 130;
const JITTER = 160;
/** A style of more order than the first has straight avenues, and one of less than the second has all the jitter. */
const ORDER = [0.7, 0.3];
/** Metres that a crossroads likes between it and water or a highway, and the slope that it likes at most. */
const ROOM = 110;
const EASY_SLOPE = 0.07;
/** Metres by which other places are tried, in turn. */
const MOVES = [130, 260, 400];
/** Metres of moving that count as much as a place that is plainly bad. */
const RELUCTANCE = 900;
/** The density at all its corners that makes a face part of a city. */
const URBAN = 0.1;
/** Metres from a corner within which the avenues must hold, if the faces round it are to finish it alone. */
const CLOSED_WITHIN = 170;

export interface Corner extends Point {
  /** Whether streets may pass from face to face round it. The corner's own cell then finishes that ground. */
  readonly isOpen: boolean;
}

/** The methods of the two faces beside a border. */
const methodsBeside = ({ board, districts }: Surroundings, i: number, j: number, axis: number) =>
  [board.faceAt(i, j), board.faceAt(i - axis, j - 1 + axis)].map((face) => districts.methodOf(face));

/** A border at which the method changes keeps to the board, so that a point's method is known without it. */
export const partsMethods = (around: Surroundings, i: number, j: number, axis: number): boolean =>
  around.districts.isMixed && new Set(methodsBeside(around, i, j, axis)).size > 1;

/** Avenues go round whole faces, so that none stops at the edge of a town, and a small town has none. */
export function hasAvenue(around: Surroundings, i: number, j: number, axis: number): boolean {
  const { board, towns, districts } = around;
  if (districts.isMixed && methodsBeside(around, i, j, axis).every((method) => method === 'tensor')) return false;
  if (towns.isEndless) return true;
  const isUrban = (aside: number) =>
    [0, 1].every((ahead) => {
      const { x, y } = axis ? board.cornerAt(i + aside, j + ahead) : board.cornerAt(i + ahead, j + aside);
      return towns.densityAt(x, y) >= URBAN;
    });
  return isUrban(0) && (isUrban(-1) || isUrban(1));
}

export function placeCorner(around: Surroundings, i: number, j: number): Corner {
  const { board, towns } = around;
  const ofBorders = (test: typeof hasAvenue) => [
    test(around, i, j, 0),
    test(around, i, j, 1),
    test(around, i - 1, j, 0),
    test(around, i, j - 1, 1),
  ];
  const avenues = ofBorders(hasAvenue);
  const mayMove = avenues.includes(true) && !ofBorders(partsMethods).includes(true);
  const { x, y } = mayMove ? findPlace(around, i, j) : board.cornerAt(i, j);
  const near = BESIDE.map(([u, v]) => ({
    x: x + CLOSED_WITHIN * (u * board.dx - v * board.dy),
    y: y + CLOSED_WITHIN * (u * board.dy + v * board.dx),
  })).concat({ x, y });
  const isClosed = !avenues.includes(false) && near.every(({ x, y }) => around.isFree(x, y));
  return { x, y, isOpen: !isClosed && near.some(({ x, y }) => towns.densityAt(x, y) > 0) };
}

function findPlace(around: Surroundings, i: number, j: number): Point {
  const { seed, board, land, towns, districts, examples } = around;
  const own = board.cornerAt(i, j);
  if (!districts.takesAvenues(own.x, own.y)) return own;
  const { dx, dy } = board;
  const placeAt = (along: number, across: number) => {
    const [u, v] = [clamp(along, -FARTHEST, FARTHEST), clamp(across, -FARTHEST, FARTHEST)];
    return { x: own.x + Math.round(u * dx - v * dy), y: own.y + Math.round(u * dy + v * dx) };
  };
  const order = examples.orderOf(districts.quartersAt([own])[0].style);
  const jitter = JITTER * clamp((ORDER[0] - order) / (ORDER[0] - ORDER[1]), 0, 1);
  const swing = (purpose: number, i: number, j: number) => 2 * chanceAt(fold(seed, purpose), i, j) - 1;
  let [along, across] = [
    LINE_SHIFT * swing(0, i, 0) + jitter * swing(1, i, j),
    LINE_SHIFT * swing(2, 0, j) + jitter * swing(3, i, j),
  ];
  // Two avenues cross at a centre that is near enough. In a region, the country roads do that.
  for (const centre of towns.isEndless && jitter ? towns.within(boxAround(own, 0)) : []) {
    const [u, v] = [
      (centre.x - own.x) * dx + (centre.y - own.y) * dy,
      (centre.y - own.y) * dx - (centre.x - own.x) * dy,
    ];
    if (Math.max(Math.abs(u), Math.abs(v)) <= FARTHEST) [along, across] = [u, v];
  }

  function hardshipAt({ x, y }: Point): number {
    const gaps = around.highwaysIn(boxAround({ x, y }, ROOM)).map(({ points }) => gapToLineSquared(x, y, points));
    const crowding = Math.max(0, 1 - Math.sqrt(Math.min(...gaps)) / ROOM);
    if (land === FLAT_LAND) return 2 * crowding;
    const height = land.heightAt(x, y);
    const slope = hypot(land.heightAt(x + 50, y) - height, land.heightAt(x, y + 50) - height) / 50;
    const wetness = Math.max(0, 1 - land.shoreAt(x, y) / ROOM);
    const isPark = land.coverAt(x, y) === Cover.Park;
    return 2 * (crowding + wetness) + Math.max(0, slope / EASY_SLOPE - 1) / 2 + Number(isPark);
  }

  let best = placeAt(along, across);
  let least = hardshipAt(best);
  for (const metres of MOVES)
    for (let n = 0; n < 9 && least > metres / RELUCTANCE; n++) {
      const [u, v] = [(n % 3) - 1, Math.floor(n / 3) - 1];
      if (!u && !v) continue;
      const place = placeAt(along + (metres * u) / hypot(u, v), across + (metres * v) / hypot(u, v));
      const cost = hardshipAt(place) + metres / RELUCTANCE;
      if (cost < least) [best, least] = [place, cost];
    }
  return best;
}
