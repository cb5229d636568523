import { distance, type Point } from '../geometry/segment.js';
import { SHORE_RANGE, type Land } from '../land/land.js';
import { noise } from '../random.js';
import { latticeKey, memoise } from '../settlements/memo.js';
import { controlCostAt, type Primitive } from './controls.js';
import { boxOf, gapToBox, grown, lineOf, offset, rightOf, unit, type Box } from './lines.js';
import { Field, leastCostPath, type Path, type Terms } from './search.js';

/** What a metre costs extra on open ground, in a field, in a forest and in a park. */
const COVER_RATES = [0, 0.1, 0.45, 3];
/** Unseen reasons, such as soil and owners, add up to twice this and change over so many metres: so no road is ruled. */
const PRICE_SWING = 0.3;
const PRICE_LENGTH = 1700;
/** No control makes a metre cheaper than this. */
export const LEAST_RATE = 0.2;
/** A path keeps within an ellipse, in which the way between its ends by any point is at most so long. */
const DETOUR = 1.3;
const DETOUR_METRES = 1200;
/** Nodes along the side of a tile of remembered samples. */
const TILE = 16;
/** Metres between the nodes of the finest lattice. Each of the others has twice the step of the last. */
const FINEST_STEP = 48;
/** The least number of steps from end to end of a leg, where the lattices allow. */
const STEPS_A_LEG = 10;

/** Steps by which, and over which, a lattice is bent, so that its directions favour no point of the compass. */
const WARP = 1.3;
const WARP_LENGTH = 9;
/** Rounds in which the node nearest to a point is found. */
const UNWARPINGS = 4;

/** The cost of a level metre of road, before any control. */
export const groundRate = (land: Land, seed: number, x: number, y: number): number =>
  1 + COVER_RATES[land.coverAt(x, y)] + PRICE_SWING * (1 + noise(seed, x / PRICE_LENGTH, y / PRICE_LENGTH));

export const longestDetour = (chord: number): number => DETOUR * chord + DETOUR_METRES;

/** Whether a path by some stops could come within `margin` metres of a box. */
export function mayReach(stops: readonly Point[], box: Box, margin: number): boolean {
  for (let i = 1; i < stops.length; i++) {
    const [a, b] = [stops[i - 1], stops[i]];
    if (gapToBox(a.x, a.y, box) + gapToBox(b.x, b.y, box) <= longestDetour(distance(a, b)) + 2 * margin) return true;
  }
  return false;
}

/** A box that holds every path by some stops. */
export function corridorOf(stops: readonly Point[]): Box {
  const corners = stops.slice(1).flatMap((b, i) => {
    const chord = distance(stops[i], b);
    const [long, heading] = [longestDetour(chord) / 2, unit(stops[i], b)];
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

/** Seeks paths on gently bent lattices that are the same for the whole world, so that neighbours share their samples. */
export class Survey {
  /** Height, shore and rate of each node in turn. The rate is 0 until it is sampled. */
  private readonly tile: (step: number, i: number, j: number) => Float32Array;

  constructor(
    private readonly land: Land,
    private readonly seed: number,
    remembered: number,
  ) {
    this.tile = memoise<[number, number, number], Float32Array>(
      remembered,
      (step, i, j) => latticeKey(i, j) * 32 + Math.clz32(step),
      () => new Float32Array(3 * TILE * TILE),
    );
  }

  /** The cheapest path between two points, within `sway` metres of the line through them. There is none across water too wide to bridge. */
  path(
    from: Point,
    to: Point,
    step: number,
    terms: Terms,
    controls: readonly Primitive[],
    sway = Infinity,
  ): Path | undefined {
    const [west, north, east, south] = grown(corridorOf([from, to]), (1 + WARP) * step).map((metres) =>
      Math.round(metres / step),
    );
    const columns = east - west + 1;
    const nodeOf = ({ x, y }: Point) => {
      let [i, j] = [x / step, y / step];
      for (let round = 0; round < UNWARPINGS; round++) {
        const node = this.nodeAt(i, j, step);
        [i, j] = [i + (x - node.x) / step, j + (y - node.y) / step];
      }
      return (Math.round(j) - north) * columns + Math.round(i) - west;
    };
    const [start, goal] = [nodeOf(from), nodeOf(to)];
    const longest = longestDetour(distance(from, to));
    const heading = unit(from, to);
    if (start === goal) return { line: lineOf([from, to]), cost: distance(from, to) };

    const field = new Field(columns, south - north + 1, (field, node, column, row) => {
      const end = node === start ? from : node === goal ? to : undefined;
      const point = end ?? this.nodeAt(west + column, north + row, step);
      field.x[node] = point.x;
      field.y[node] = point.y;
      field.rate[node] = Infinity;
      if (distance(point, from) + distance(point, to) > longest || Math.abs(rightOf(from, heading, point)) > sway)
        return;
      const samples = end
        ? new Float32Array(3)
        : this.tile(step, Math.floor((west + column) / TILE), Math.floor((north + row) / TILE));
      const at = end ? 0 : 3 * (((north + row) & (TILE - 1)) * TILE + ((west + column) & (TILE - 1)));
      if (samples[at + 2] === 0) this.sample(point, step, samples, at);
      field.height[node] = samples[at];
      field.shore[node] = samples[at + 1];
      field.rate[node] = Math.max(LEAST_RATE, samples[at + 2] + controlCostAt(controls, point.x, point.y));
    });
    return leastCostPath(field, start, goal, terms);
  }

  private nodeAt(i: number, j: number, step: number): Point {
    const [u, v] = [(i + 0.4 * j) / WARP_LENGTH, (j - 0.4 * i) / WARP_LENGTH];
    return { x: (i + WARP * noise(this.seed + 1, u, v)) * step, y: (j + WARP * noise(this.seed + 2, u, v)) * step };
  }

  private sample({ x, y }: Point, step: number, samples: Float32Array, at: number): void {
    const shore = this.land.shoreAt(x, y);
    samples[at] = this.land.heightAt(x, y);
    // Out of sight of any shore, the ground is taken to be dry as far as the next node.
    samples[at + 1] = shore >= SHORE_RANGE ? Math.max(shore, step) : shore;
    samples[at + 2] = shore <= -SHORE_RANGE ? Infinity : groundRate(this.land, this.seed, x, y);
  }
}
