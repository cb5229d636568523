import { fold, noise } from '../../../core/basics/random.js';
import { atan2, cos, DEGREE, hypot, sin } from '../../../core/geometry/math.js';
import type { TensorDesign } from '../../../core/recipe/tensor.js';
import { FLAT_LAND, type Land } from '../../land/land.js';
import type { Settlements } from '../../settlements/settlement.js';
import { Basis } from './basis.js';
import { edited } from './edits.js';
import { elementOf, type Element } from './element.js';
import { smoothed, type GrainField } from './grain.js';
import { landPull } from './land-pull.js';
import { Scatter, type Diagonal } from './scatter.js';

/** The most that noise turns the streets, and the metres over which it changes. */
const MOST_NOISE = 42 * DEGREE;
const NOISE_LENGTH = 430;

/** The endless field: the basis fields and the land's pull, turned by noise, smoothed, and then edited. */
export class Field {
  readonly grain: GrainField;
  /** The unit direction that `follow` last found. */
  dx = 0;
  dy = 0;
  readonly designed: readonly Element[];
  private readonly basis: Basis;
  private readonly scatter: Scatter | undefined;
  private readonly sample = { cosine: 0, sine: 0 };

  constructor(
    readonly design: TensorDesign,
    seed: number,
    land: Land,
    settlements: Settlements,
  ) {
    const designed = (this.designed = design.elements.map((element, i) => elementOf(element, i + 1, design)));
    this.scatter = design.scatter ? new Scatter(design, designed, seed, settlements) : undefined;
    const basis = (this.basis = new Basis(design, designed, this.scatter));
    const pull = land === FLAT_LAND ? undefined : landPull(land, design);
    const noiseSeed = fold(seed, 1);
    const summed: GrainField = (x, y, out) => {
      basis.measure(x, y);
      let { cosine, sine } = basis;
      if (basis.noise > 0) {
        const turn = 4 * MOST_NOISE * basis.noise * noise(noiseSeed, x / NOISE_LENGTH, y / NOISE_LENGTH);
        const c = cos(turn);
        const s = sin(turn);
        cosine = basis.cosine * c - basis.sine * s;
        sine = basis.sine * c + basis.cosine * s;
      }
      out.cosine = out.sine = 0;
      pull?.(x, y, out);
      out.cosine += cosine;
      out.sine += sine;
    };
    this.grain = edited(smoothed(summed, design.smoothing), design.edits);
  }

  /** Finds the eigenvector at a point, major or minor, that is nearest to a direction. False at a degenerate point. */
  follow(x: number, y: number, towardsX: number, towardsY: number): boolean {
    const { sample } = this;
    this.grain(x, y, sample);
    let dx = sample.cosine;
    let dy = sample.sine;
    if (dx === 0 && dy === 0) return false;
    // Halving an angle twice. A half turn, where the sum would vanish, is halved by hand.
    for (let twice = 0; twice < 2; twice++) {
      const size = hypot(dx, dy);
      dx += size;
      if (dx < 1e-12 * size) dy = size;
    }
    const size = hypot(dx, dy);
    const along = dx * towardsX + dy * towardsY;
    const across = dx * towardsY - dy * towardsX;
    const isAlong = Math.abs(along) >= Math.abs(across);
    const scale = ((isAlong ? along : across) < 0 ? -1 : 1) / size;
    this.dx = (isAlong ? dx : -dy) * scale;
    this.dy = (isAlong ? dy : dx) * scale;
    return true;
  }

  /** In radians, up to quarter turns; undefined at a degenerate point. */
  headingAt(x: number, y: number): number | undefined {
    return this.follow(x, y, 1, 0) ? atan2(this.dy, this.dx) : undefined;
  }

  /** The basis fields at a point. Any other reading of the field may overwrite it. */
  basisAt(x: number, y: number): Basis {
    this.basis.measure(x, y);
    return this.basis;
  }

  /** 0 if a direction at a point is that of the major eigenvector, and 1 if that of the minor. */
  familyAt(x: number, y: number, dx: number, dy: number): 0 | 1 {
    const basis = this.basisAt(x, y);
    return (dx * dx - dy * dy) * basis.a + 2 * dx * dy * basis.b >= 0 ? 0 : 1;
  }

  /** At least the borders between scattered elements that come within so many metres of a point. */
  bordersNear(x: number, y: number, metres: number): Diagonal[] {
    return this.scatter?.bordersNear(x, y, metres) ?? [];
  }

  /** At least those that come within so many metres of a point. */
  diagonalsNear(x: number, y: number, metres: number): Diagonal[] {
    return [...this.design.diagonals, ...(this.scatter?.diagonalsNear(x, y, metres) ?? [])];
  }
}
