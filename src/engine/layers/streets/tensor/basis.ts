import { LatticeCache } from '../../../core/geometry/lattice-cache.js';
import { exp, hypot, square } from '../../../core/geometry/math.js';
import type { TensorDesign } from '../../../core/recipe/tensor.js';
import { elementOf, partNear, Reading, type Element } from './element.js';
import { HANDOVER, type Scatter } from './scatter.js';

/** Metres along the side of a square whose elements are looked up together. */
const BUCKET = 512;
/** Where the designed elements' kernels add up to this, nothing else shows: within 0.6 of a lone element's radius. */
const FULL_COVER = 0.4;

/**
 * The sum of the basis fields at one point. Designed elements add up as tensors, so they have the paper's degenerate
 * points. The result and everything else add up as grains, cos 4θ and sin 4θ, for which a quarter turn is no
 * difference: two grids that were never meant to meet then need to turn by 45° at most.
 */
export class Basis {
  /** The grain. */
  cosine = 0;
  sine = 0;
  /** The element that weighs most, its own tensor, and whether it is the only one. */
  element: Element;
  a = 0;
  b = 0;
  isAlone = false;
  /** The weighted mean of the elements' noise. */
  noise = 0;
  private heaviest = 0;
  private total = 0;
  private x = NaN;
  private y = NaN;
  private readonly reading = new Reading();
  private readonly buckets: LatticeCache<{ designed: Element[]; scattered: Element[] }>;

  /** Without a scatter, a grid that runs east lies under the designed elements. */
  constructor(design: TensorDesign, designed: readonly Element[], scatter: Scatter | undefined) {
    const plain = elementOf({ kind: 'grid', at: [0, 0], heading: 0, radius: 0, decay: 0, border: 'blend' }, 0, design);
    this.element = plain;
    this.buckets = new LatticeCache(32, (i, j) => {
      const around = [(i + 0.5) * BUCKET, (j + 0.5) * BUCKET, BUCKET * Math.SQRT1_2] as const;
      return {
        designed: designed.flatMap((element) => partNear(element, ...around) ?? []).reverse(),
        scattered: scatter?.elementsNear(...around) ?? [plain],
      };
    });
  }

  measure(x: number, y: number): void {
    if (x === this.x && y === this.y) return;
    this.x = x;
    this.y = y;
    this.cosine = this.sine = this.noise = this.heaviest = this.total = 0;
    const { designed, scattered } = this.buckets.at(x / BUCKET, y / BUCKET);
    const cover = designed.length ? this.addDesigned(designed, x, y) : 0;
    if (cover < FULL_COVER) this.addScattered(scattered, x, y, square(1 - cover / FULL_COVER));
    this.isAlone = this.heaviest === this.total;
    this.cosine /= this.total;
    this.sine /= this.total;
    this.noise /= this.total;
  }

  /** Returns the sum of their kernels. The last that has a border of its own hides all others. */
  private addDesigned(elements: readonly Element[], x: number, y: number): number {
    const { reading } = this;
    let a = 0;
    let b = 0;
    let cover = 0;
    for (const element of elements) {
      reading.take(element, x, y);
      const away = reading.gap / square(element.radius);
      if (away >= 1) continue;
      if (element.border !== 'blend') {
        this.noise = this.heaviest = this.total = 0;
        this.count(element, 1);
        this.addGrain(reading.a, reading.b, 1);
        return FULL_COVER;
      }
      const weight = square(1 - away) * (element.decay ? exp(-element.decay * away) : 1);
      cover += square(1 - away);
      a += weight * reading.a;
      b += weight * reading.b;
      this.count(element, weight);
    }
    if (cover > 0) this.addGrain(a, b, 1 / (hypot(a, b) || 1));
    return cover;
  }

  private addScattered(elements: readonly Element[], x: number, y: number, share: number): void {
    let nearest = elements[0];
    let least = Infinity;
    for (const element of elements) {
      const gap = square(x - element.x) + square(y - element.y);
      if (gap >= least) continue;
      least = gap;
      nearest = element;
    }
    const metres = Math.sqrt(least);
    for (const element of elements) {
      if (element !== nearest && (element.border !== 'blend' || nearest.border !== 'blend')) continue;
      const further = (hypot(x - element.x, y - element.y) - metres) / HANDOVER;
      if (further >= 1) continue;
      const weight = share * square(1 - further);
      this.reading.take(element, x, y);
      this.count(element, weight);
      this.addGrain(this.reading.a, this.reading.b, weight);
    }
  }

  /** Counts the element that was last read. */
  private count(element: Element, weight: number): void {
    this.total += weight;
    this.noise += weight * element.noise;
    if (weight <= this.heaviest) return;
    this.heaviest = weight;
    this.element = element;
    this.a = this.reading.a;
    this.b = this.reading.b;
  }

  private addGrain(a: number, b: number, weight: number): void {
    this.cosine += weight * (a * a - b * b);
    this.sine += weight * 2 * a * b;
  }
}
