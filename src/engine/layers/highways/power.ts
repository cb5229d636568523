import { exp } from '../../core/geometry/math.js';

/** The natural logarithm of a positive number, from + - * / alone, so that every JavaScript engine agrees on it. */
function log(value: number): number {
  let doublings = 0;
  for (; value > 1.5; doublings++) value /= 2;
  for (; value < 0.75; doublings--) value *= 2;
  const x = (value - 1) / (value + 1);
  let series = 0;
  for (let n = 19; n > 0; n -= 2) series = 1 / n + series * x * x;
  return 2 * x * series + doublings * Math.LN2;
}

/** For a finite base of 0 or more and a positive exponent. */
export const power = (base: number, exponent: number): number => (base === 0 ? 0 : exp(exponent * log(base)));
