// Local edits of a field. Each changes it inside one circle, and nowhere else.
import { InputError } from '../../../core/basics/errors.js';
import { boxAround } from '../../../core/geometry/box.js';
import { atan2, cos, sin, square } from '../../../core/geometry/math.js';
import { marksNear } from '../../../core/geometry/shape.js';
import { circleOf, type Circle, type TensorEdit } from '../../../core/recipe/tensor.js';
import { grainAt, type Grain, type GrainField } from './grain.js';

/** Points at which the rim of an edit is read, and the terms of the series that is fitted to them. */
const SAMPLES = 96;
const HARMONICS = 24;

/** A field with its edits. Each reads the field as the earlier ones left it. */
export function edited(field: GrainField, edits: readonly TensorEdit[]): GrainField {
  if (!edits.length) return field;
  const circles = edits.map(circleOf);
  const near = marksNear(
    circles.map((circle, index) => ({ ...circle, index, bounds: boxAround(circle, circle.radius) })),
  );
  const insides: GrainField[] = [];
  const before =
    (end: number): GrainField =>
    (x, y, out) => {
      const last = near(x, y).findLast(
        (one) => one.index < end && square(x - one.x) + square(y - one.y) < square(one.radius),
      );
      (last ? insides[last.index] : field)(x, y, out);
    };
  edits.forEach((edit, index) => {
    const [earlier, circle] = [before(index), circles[index]];
    if (edit.kind === 'move')
      insides.push(moved(earlier, circle, edit.to[0] - edit.from[0], edit.to[1] - edit.from[1]));
    else insides.push(edit.kind === 'smooth' ? relaxed(earlier, circle) : cancelled(earlier, circle, index));
  });
  return before(edits.length);
}

/** Drags the field as if it were rubber, so degenerate points are moved, and never made or lost. */
const moved =
  (field: GrainField, circle: Circle, dx: number, dy: number): GrainField =>
  (x, y, out) => {
    const drag = square(1 - (square(x - circle.x) + square(y - circle.y)) / square(circle.radius));
    field(x - drag * dx, y - drag * dy, out);
  };

/** What Laplacian smoothing comes to in the end, with the rim held fixed. */
function relaxed(field: GrainField, circle: Circle): GrainField {
  const rim = rimOf(field, circle);
  const [cosine, sine] = (['cosine', 'sine'] as const).map((part) =>
    harmonic(
      circle,
      rim.map((grain) => grain[part]),
    ),
  );
  return (x, y, out) => {
    out.cosine = cosine(x, y);
    out.sine = sine(x, y);
  };
}

/** Relaxes the heading itself, which leaves no degenerate point. It can be done only if the rim makes no net turn. */
function cancelled(field: GrainField, circle: Circle, index: number): GrainField {
  const angles = rimOf(field, circle).map(({ cosine, sine }) => atan2(sine, cosine));
  const turnsBetween = (from: number, to: number) => Math.round((to - from) / (2 * Math.PI));
  for (let k = 1; k < SAMPLES; k++) angles[k] -= 2 * Math.PI * turnsBetween(angles[k - 1], angles[k]);
  const turns = turnsBetween(angles[0], angles[SAMPLES - 1]);
  if (turns !== 0)
    throw new InputError(
      `Bad recipe: tensor.edits[${index}] cannot cancel its points, since the degenerate points round them have a ` +
        `total index of ${turns / 4}, not 0. Choose two of opposite index, with no third close by.`,
    );
  const angle = harmonic(circle, angles);
  return (x, y, out) => {
    const here = angle(x, y);
    out.cosine = cos(here);
    out.sine = sin(here);
  };
}

const angleOf = (sample: number) => (2 * Math.PI * sample) / SAMPLES;

const rimOf = (field: GrainField, { x, y, radius }: Circle): Grain[] =>
  Array.from({ length: SAMPLES }, (_, k) => grainAt(field, x + radius * cos(angleOf(k)), y + radius * sin(angleOf(k))));

/** The smoothest function on a disc that has these values round its rim: their Fourier series, carried inwards. */
function harmonic(circle: Circle, rim: readonly number[]): (x: number, y: number) => number {
  const term = (n: number, wave: typeof cos) =>
    (rim.reduce((sum, value, k) => sum + value * wave(angleOf((n * k) % SAMPLES)), 0) * (n ? 2 : 1)) / SAMPLES;
  const [even, odd] = [cos, sin].map((wave) => Array.from({ length: HARMONICS }, (_, n) => term(n, wave)));
  return (x, y) => {
    const u = (x - circle.x) / circle.radius;
    const v = (y - circle.y) / circle.radius;
    let sum = 0;
    for (let n = 0, real = 1, imaginary = 0; n < HARMONICS; n++) {
      sum += even[n] * real + odd[n] * imaginary;
      const next = real * u - imaginary * v;
      imaginary = real * v + imaginary * u;
      real = next;
    }
    return sum;
  };
}
