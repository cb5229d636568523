import { LatticeCache } from '../../../core/geometry/lattice-cache.js';
import { mix } from '../../../core/geometry/math.js';

/** The cosine and sine of four times the heading of the streets, times a weight. At a degenerate point both are 0. */
export interface Grain {
  cosine: number;
  sine: number;
}

/** Writes the grain at a point into `out`. */
export type GrainField = (x: number, y: number, out: Grain) => void;

export function grainAt(field: GrainField, x: number, y: number): Grain {
  const grain = { cosine: 0, sine: 0 };
  field(x, y, grain);
  return grain;
}

/** The field that runs straight between the points of a lattice. */
export const betweenPoints =
  (lattice: LatticeCache<Grain>, step: number): GrainField =>
  (x, y, out) => {
    const i = Math.floor(x / step) | 0;
    const j = Math.floor(y / step) | 0;
    const u = x / step - i;
    const v = y / step - j;
    const a = lattice.get(i, j);
    const b = lattice.get(i + 1, j);
    const c = lattice.get(i, j + 1);
    const d = lattice.get(i + 1, j + 1);
    out.cosine = mix(mix(a.cosine, b.cosine, u), mix(c.cosine, d.cosine, u), v);
    out.sine = mix(mix(a.sine, b.sine, u), mix(c.sine, d.sine, u), v);
  };

/** Metres between the points at which a field is smoothed. */
const SMOOTHING_STEP = 50;

/** Laplacian smoothing. Each round reads twice as far as the last, so four of them reach 750 m. */
export function smoothed(field: GrainField, rounds: number): GrainField {
  if (rounds === 0) return field;
  let lattice = new LatticeCache(128, (i, j) => grainAt(field, i * SMOOTHING_STEP, j * SMOOTHING_STEP));
  for (let round = 0; round < rounds; round++) {
    const [before, far] = [lattice, 1 << round];
    lattice = new LatticeCache(128, (i, j) => {
      const mean = { cosine: 0, sine: 0 };
      for (let v = -1; v <= 1; v++)
        for (let u = -1; u <= 1; u++) {
          const { cosine, sine } = before.get(i + u * far, j + v * far);
          const weight = ((2 - u * u) * (2 - v * v)) / 16;
          mean.cosine += weight * cosine;
          mean.sine += weight * sine;
        }
      return mean;
    });
  }
  return betweenPoints(lattice, SMOOTHING_STEP);
}
