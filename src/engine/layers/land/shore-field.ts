// Distance to the shore, for land that only says where its water is. The shore is traced by marching squares, a tile
// at a time, as segments that have the land on their left.

import { LatticeCache } from '../../core/geometry/lattice-cache.js';
import { nearestFraction } from '../../core/geometry/segment.js';
import { SHORE_RANGE } from './land.js';

/** Tiles remembered along each side: at least 100 km. A tile with no shore holds nothing. */
const TILES_REMEMBERED = 256;
/** Halvings that find where the shore crosses the side of a square: to a 128th of it. */
const BISECTIONS = 6;
/** The corners of a square, clockwise on the map from the north-west. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const NO_SHORE = new Float64Array(0);

/** The shores of a tile and its neighbours; or, if there are none, the distance that holds all over the tile. */
type Surroundings = Float64Array[] | number;

export interface Waters {
  isWater(x: number, y: number): boolean;
  /** A quick test that lets a box of all land or all water be passed over. */
  mayHaveShore?(west: number, north: number, side: number): boolean;
}

export class ShoreField {
  private readonly squares: number;
  private readonly tileSize: number;
  private readonly traced = new LatticeCache(TILES_REMEMBERED, (i, j) => this.trace(i, j));
  private readonly around = new LatticeCache(TILES_REMEMBERED, (i, j) => this.gather(i, j));

  /** Water is looked for at points `step` metres apart, so a pond smaller than that may be missed. */
  constructor(
    private readonly waters: Waters,
    private readonly step: number,
  ) {
    this.squares = Math.ceil(SHORE_RANGE / step);
    this.tileSize = this.squares * step;
  }

  shoreAt(x: number, y: number): number {
    const tiles = this.around.get(Math.floor(x / this.tileSize), Math.floor(y / this.tileSize));
    if (typeof tiles === 'number') return tiles;
    let least = Infinity;
    let side = 0;
    for (const shore of tiles)
      for (let s = 0; s < shore.length; s += 4) {
        const dx = shore[s + 2] - shore[s];
        const dy = shore[s + 3] - shore[s + 1];
        const t = nearestFraction(x, y, shore[s], shore[s + 1], shore[s + 2], shore[s + 3]);
        const offX = t === 1 ? x - shore[s + 2] : x - shore[s] - t * dx;
        const offY = t === 1 ? y - shore[s + 3] : y - shore[s + 1] - t * dy;
        const gap = offX * offX + offY * offY;
        if (gap > least) continue;
        // Where the nearest point is a corner, the two segments that meet there vote.
        side = (gap === least ? side : 0) + (offX * dy - offY * dx) / Math.sqrt(dx * dx + dy * dy);
        least = gap;
      }
    if (least >= SHORE_RANGE * SHORE_RANGE) return this.outOfRange(x, y);
    return side < 0 ? -Math.sqrt(least) : Math.sqrt(least);
  }

  /** For a point with no shore in range: the nearest point that was looked at tells which side it is on. */
  private outOfRange(x: number, y: number): number {
    const { step } = this;
    return this.waters.isWater(Math.round(x / step) * step, Math.round(y / step) * step) ? -SHORE_RANGE : SHORE_RANGE;
  }

  private gather(i: number, j: number): Surroundings {
    const size = this.tileSize;
    const tiles: Float64Array[] = [];
    if (this.waters.mayHaveShore?.((i - 1) * size, (j - 1) * size, 3 * size) !== false)
      for (let n = 0; n < 9; n++) {
        const shore = this.traced.get(i - 1 + (n % 3), j - 1 + Math.floor(n / 3));
        if (shore.length > 0) tiles.push(shore);
      }
    return tiles.length > 0 ? tiles : this.outOfRange(i * size, j * size);
  }

  /** x0, y0, x1, y1 for each segment. */
  private trace(i: number, j: number): Float64Array {
    const { squares, step, waters } = this;
    if (waters.mayHaveShore?.(i * this.tileSize, j * this.tileSize, this.tileSize) === false) return NO_SHORE;
    const [left, top, side] = [i * squares, j * squares, squares + 1];
    const wet = new Uint8Array(side * side);
    for (let row = 0, at = 0; row < side; row++)
      for (let column = 0; column < side; column++)
        wet[at++] = Number(waters.isWater((left + column) * step, (top + row) * step));

    const segments: number[] = [];
    for (let row = 0; row < squares; row++)
      for (let column = 0, at = row * side; column < squares; column++, at++) {
        if ((wet[at] + wet[at + 1] + wet[at + side] + wet[at + side + 1]) % 4 === 0) continue;
        const corners = CORNERS.map(([di, dj]) => ({
          x: (left + column + di) * step,
          y: (top + row + dj) * step,
          isWet: wet[at + dj * side + di] === 1,
        }));
        // Each run of dry corners is cut off on its own, so water that meets at a corner flows through.
        corners.forEach((corner, first) => {
          const before = corners[(first + 3) % 4];
          if (corner.isWet || !before.isWet) return;
          let last = first;
          while (!corners[(last + 1) % 4].isWet) last++;
          segments.push(...this.cross(corner, before), ...this.cross(corners[last % 4], corners[(last + 1) % 4]));
        });
      }
    return segments.length > 0 ? Float64Array.from(segments) : NO_SHORE;
  }

  private cross(dry: { x: number; y: number }, wet: { x: number; y: number }): [number, number] {
    const at = (t: number): [number, number] => [dry.x + (wet.x - dry.x) * t, dry.y + (wet.y - dry.y) * t];
    let t = 0.5;
    for (let n = 0, move = 0.25; n < BISECTIONS; n++, move /= 2) t += this.waters.isWater(...at(t)) ? -move : move;
    return at(t);
  }
}
