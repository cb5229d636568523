// The boundary fields of shores and parks, and the height field.
import { LatticeCache } from '../../../core/geometry/lattice-cache.js';
import { hypot, square } from '../../../core/geometry/math.js';
import { grainOf } from '../../../core/geometry/segment.js';
import type { TensorDesign } from '../../../core/recipe/tensor.js';
import { Cover, SHORE_RANGE, type Land } from '../../land/land.js';
import { betweenPoints, type Grain, type GrainField } from './grain.js';

/** Metres between the points at which the land is read, and over which a shore's direction is taken. */
const STEP = 110;
const SHORE_BASE = 25;
/** How many times an element's weight a shore has at the water's edge, and a park at its own. */
const SHORE_WEIGHT = 5;
const PARK_WEIGHT = 1.5;
/** Slopes below the first do not pull. At the second, a slope weighs as much as an element. */
const LEVEL = 0.025;
const HILLSIDE = 0.07;

/** The grain that the land asks for. It is 0 on open, level ground. */
export function landPull(land: Land, { shores, parks, contours }: TensorDesign): GrainField {
  const ground = new LatticeCache(64, (i, j) => ({
    height: contours && land.heightAt(i * STEP, j * STEP),
    park: parks && Number(land.coverAt(i * STEP, j * STEP) === Cover.Park),
  }));

  /** Sobel's gradient, for each step of the lattice. */
  function gradient(key: 'height' | 'park', i: number, j: number): [number, number] {
    let [dx, dy] = [0, 0];
    for (let v = -1; v <= 1; v++)
      for (let u = -1; u <= 1; u++) {
        const value = ground.get(i + u, j + v)[key] / 8;
        dx += value * u * (2 - v * v);
        dy += value * v * (2 - u * u);
      }
    return [dx, dy];
  }

  function pullAt(i: number, j: number): Grain {
    const pull = { cosine: 0, sine: 0 };
    const add = ([dx, dy]: number[], weigh: (size: number) => number) => {
      const size = hypot(dx, dy);
      if (size === 0) return;
      const [cosine, sine] = grainOf(dx / size, dy / size);
      pull.cosine += weigh(size) * cosine;
      pull.sine += weigh(size) * sine;
    };
    add(gradient('height', i, j), (rise) => contours * square(Math.max(0, rise / STEP - LEVEL) / (HILLSIDE - LEVEL)));
    add(gradient('park', i, j), (size) => parks * PARK_WEIGHT * 2 * size);
    const [x, y] = [i * STEP, j * STEP];
    const shore = shores ? land.shoreAt(x, y) : SHORE_RANGE;
    if (Math.abs(shore) < SHORE_RANGE)
      add(
        [land.shoreAt(x + SHORE_BASE, y) - shore, land.shoreAt(x, y + SHORE_BASE) - shore],
        (size) => shores * SHORE_WEIGHT * square(1 - Math.abs(shore) / SHORE_RANGE) * square(size / SHORE_BASE),
      );
    return pull;
  }

  return betweenPoints(new LatticeCache(64, pullAt), STEP);
}
