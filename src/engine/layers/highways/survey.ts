import { latticeKey, memoise } from '../../core/basics/memo.js';
import { boxOf, gapToBox, padded, type Box } from '../../core/geometry/box.js';
import { hypot } from '../../core/geometry/math.js';
import { Noise } from '../../core/geometry/noise.js';
import { lineOf } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { offset, unit } from '../../core/geometry/vector.js';
import { SHORE_RANGE, type Land } from '../land/land.js';
import { controlCostAt, LEAST_RATE, type Primitive } from './controls.js';
import { Field, leastCostPath, type Path, type Terms } from './search.js';

/** What a metre costs extra on open ground, in a field, in a forest and in a park. */
const COVER_RATES = [0, 0.1, 0.45, 3];
/** A lattice with steps of this many metres cannot tell where woods and parks are, and takes their usual rate. */
const WIDEST_WOOD = 700;
const USUAL_COVER = 0.2;
/** Unseen reasons, such as soil and owners, add up to twice this and change over so many metres: so no road is ruled. */
const PRICE_SWING = 0.3;
const PRICE_LENGTH = 1700;
/** A path keeps within an ellipse, in which the way between its ends by any point is at most so long. */
const DETOUR = 1.3;
const DETOUR_METRES = 1200;
/** Metres by which a path may lie further from one of its ends than the other end does. */
export const OVERSHOOT = 600;
/** Nodes along the side of a tile of remembered samples. */
const TILE_BITS = 4;
const TILE = 1 << TILE_BITS;
/** What a tile holds for each node in turn. Each figure is 0 until it is needed. */
const [EAST, SOUTH, HEIGHT, SHORE, RATE, FIGURES] = [0, 1, 2, 3, 4, 5];
/** Metres between the nodes of the finest lattice. Each of the others has twice the step of the last. */
const FINEST_STEP = 48;
/** The least number of steps from end to end of a leg, where the lattices allow. */
const STEPS_A_LEG = 7;

/** Steps by which, and over which, a lattice is bent, so that its directions favour no point of the compass. */
const WARP = 1.3;
const WARP_LENGTH = 9;
/** Rounds in which the node nearest to a point is found. */
const UNWARPINGS = 4;

export const longestDetour = (chord: number): number => DETOUR * chord + DETOUR_METRES;

/** Whether a path by some stops could come within `margin` metres of a box. */
export function mayReach(stops: readonly Point[], box: Box, margin: number): boolean {
  for (let i = 1; i < stops.length; i++) {
    const { x: ax, y: ay } = stops[i - 1];
    const { x: bx, y: by } = stops[i];
    if (gapToBox(ax, ay, box) + gapToBox(bx, by, box) <= longestDetour(hypot(bx - ax, by - ay)) + 2 * margin)
      return true;
  }
  return false;
}

/** A box that holds every path by some stops. */
export function corridorOf(stops: readonly Point[], slack = 0): Box {
  const corners = stops.slice(1).flatMap((b, i) => {
    const chord = distance(stops[i], b);
    const [long, heading] = [(longestDetour(chord) + slack) / 2, unit(stops[i], b)];
    const { x, y } = offset(stops[i], heading, chord / 2);
    const halfWidth = Math.sqrt(long * long - (chord * chord * heading.y * heading.y) / 4);
    const halfHeight = Math.sqrt(long * long - (chord * chord * heading.x * heading.x) / 4);
    return [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
  });
  return boxOf([...corners, ...lineOf(stops)]);
}

/** The step of the lattice on which a path of some length is sought. */
export function stepFor(chord: number, coarsest: number): number {
  let step = FINEST_STEP;
  while (2 * step <= coarsest && 2 * step * STEPS_A_LEG <= chord) step *= 2;
  return step;
}

/** Where a path may go, beside keeping to its ellipse. */
export interface Limits {
  /** Metres from the line through its ends. */
  readonly sway?: number;
  /** Metres by which its ellipse is lengthened. */
  readonly slack?: number;
  /** It keeps within the reach of this. */
  readonly tube?: Primitive;
  /** Out of sight of land, it may bridge only water whose surface lies above this height. */
  readonly bridgesAbove?: number;
}

/** Seeks paths on gently bent lattices that are the same for the whole world, so that neighbours share their samples. */
export class Survey {
  private readonly tile: (step: number, i: number, j: number) => Float32Array;
  private readonly prices: Noise;
  /** For EAST and SOUTH. */
  private readonly warps: readonly Noise[];

  constructor(
    private readonly land: Land,
    seed: number,
    remembered: number,
  ) {
    this.prices = new Noise(seed, PRICE_LENGTH);
    this.warps = [new Noise(seed + 1, WARP_LENGTH), new Noise(seed + 2, WARP_LENGTH)];
    this.tile = memoise<[number, number, number], Float32Array>(
      remembered,
      (step, i, j) => latticeKey(i, j) * 32 + Math.clz32(step),
      () => new Float32Array(FIGURES * TILE * TILE),
    );
  }

  /** The cost of a level metre of road, before any control. */
  groundRate(x: number, y: number, seesCover = true): number {
    const price = PRICE_SWING * (1 + this.prices.at(x, y));
    return 1 + (seesCover ? COVER_RATES[this.land.coverAt(x, y)] : USUAL_COVER) + price;
  }

  /** The cheapest path between two points, if there is one within bounds. */
  path(
    from: Point,
    to: Point,
    step: number,
    terms: Terms,
    controls: readonly Primitive[],
    { sway = Infinity, slack = 0, bridgesAbove = Infinity, tube }: Limits = {},
  ): Path | undefined {
    const corridor = padded(corridorOf([from, to], slack), (1 + WARP) * step);
    const [minX, minY, maxX, maxY] = [corridor.minX, corridor.minY, corridor.maxX, corridor.maxY].map(
      (metres) => Math.round(metres / step) | 0,
    );
    const columns = maxX - minX + 1;
    const nodeOf = ({ x, y }: Point) => {
      let [i, j] = [x / step, y / step];
      for (let round = 0; round < UNWARPINGS; round++)
        [i, j] = [x / step - this.warp(i, j, EAST), y / step - this.warp(i, j, SOUTH)];
      return ((Math.round(j) - minY) * columns + Math.round(i) - minX) | 0;
    };
    const [start, goal] = [nodeOf(from), nodeOf(to)];
    const longest = longestDetour(distance(from, to)) + slack;
    const furthest = distance(from, to) + OVERSHOOT + Math.max(0, slack / 2);
    const heading = unit(from, to);
    if (start === goal) return { line: lineOf([from, to]), cost: distance(from, to) };

    const [{ x: fromX, y: fromY }, { x: toX, y: toY }] = [from, to];
    const tileColumns = (maxX >> TILE_BITS) - (minX >> TILE_BITS) + 1;
    const tiles = new Array<Float32Array>(tileColumns * ((maxY >> TILE_BITS) - (minY >> TILE_BITS) + 1));
    const field = new Field(columns, maxY - minY + 1, (field, node, column, row) => {
      const i = minX + column;
      const j = minY + row;
      const slot = ((j >> TILE_BITS) - (minY >> TILE_BITS)) * tileColumns + (i >> TILE_BITS) - (minX >> TILE_BITS);
      const end = node === start ? from : node === goal ? to : undefined;
      const samples = end
        ? new Float32Array(FIGURES)
        : (tiles[slot] ??= this.tile(step, i >> TILE_BITS, j >> TILE_BITS));
      const at = end ? 0 : FIGURES * ((j & (TILE - 1)) * TILE + (i & (TILE - 1)));
      if (!end && samples[at + EAST] === 0) {
        samples[at + EAST] = this.warp(i, j, EAST);
        samples[at + SOUTH] = this.warp(i, j, SOUTH);
      }
      const x = (field.x[node] = end ? end.x : (i + samples[at + EAST]) * step);
      const y = (field.y[node] = end ? end.y : (j + samples[at + SOUTH]) * step);
      field.rate[node] = Infinity;
      const behind = hypot(x - fromX, y - fromY);
      const ahead = hypot(x - toX, y - toY);
      if (behind + ahead > longest || behind > furthest || ahead > furthest) return;
      if (Math.abs(heading.x * (y - fromY) - heading.y * (x - fromX)) > sway || tube?.costAt(x, y) === 0) return;
      if (samples[at + RATE] === 0) this.sample(x, y, step, samples, at);
      field.height[node] = samples[at + HEIGHT];
      field.shore[node] = samples[at + SHORE];
      if (samples[at + SHORE] <= -SHORE_RANGE && samples[at + HEIGHT] <= bridgesAbove) return;
      field.rate[node] = Math.max(LEAST_RATE, samples[at + RATE] + controlCostAt(controls, x, y));
    });
    return leastCostPath(field, start, goal, terms);
  }

  /** Steps by which a node lies EAST or SOUTH of its place on a square lattice. */
  private warp(i: number, j: number, axis: number): number {
    return WARP * this.warps[axis].at(i + 0.4 * j, j - 0.4 * i);
  }

  private sample(x: number, y: number, step: number, samples: Float32Array, at: number): void {
    const shore = this.land.shoreAt(x, y);
    samples[at + HEIGHT] = this.land.heightAt(x, y);
    // Out of sight of any shore, the ground is taken to be dry as far as the next node.
    samples[at + SHORE] = shore >= SHORE_RANGE ? Math.max(shore, step) : shore;
    samples[at + RATE] = this.groundRate(x, y, step < WIDEST_WOOD);
  }
}
