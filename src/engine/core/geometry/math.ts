// JavaScript engines disagree in the last bits of Math.sin and its kin. These use only + - * / and sqrt, which
// IEEE 754 fixes exactly. They are accurate to about 1e-14.

export const DEGREE = Math.PI / 180;

export const square = (x: number): number => x * x;
export const hypot = (x: number, y: number): number => Math.sqrt(x * x + y * y);
export const clamp = (x: number, low: number, high: number): number => (x < low ? low : x > high ? high : x);
export const modulo = (value: number, period: number): number => ((value % period) + period) % period;
export const mix = (a: number, b: number, t: number): number => a + (b - a) * t;

export function sin(angle: number): number {
  const halfTurns = Math.round(angle / Math.PI);
  const x = angle - halfTurns * Math.PI;
  let series = 1;
  for (let n = 21; n > 1; n -= 2) series = 1 - (series * x * x) / (n * (n - 1));
  return halfTurns % 2 === 0 ? x * series : -x * series;
}

export const cos = (angle: number): number => sin(angle + Math.PI / 2);

export function atan(slope: number): number {
  if (slope > 1) return Math.PI / 2 - atan(1 / slope);
  if (slope < -1) return -Math.PI / 2 - atan(1 / slope);
  // Halving the angle twice makes the series converge in ten terms.
  const half = slope / (1 + Math.sqrt(1 + slope * slope));
  const x = half / (1 + Math.sqrt(1 + half * half));
  let series = 0;
  for (let n = 19; n > 0; n -= 2) series = 1 / n - series * x * x;
  return 4 * x * series;
}

export function atan2(y: number, x: number): number {
  if (x === 0) return (Math.sign(y) * Math.PI) / 2;
  if (x > 0) return atan(y / x);
  return atan(y / x) + (y < 0 ? -Math.PI : Math.PI);
}

export function exp(power: number): number {
  if (power < -745) return 0;
  if (power > 710) return Infinity;
  let doublings = Math.round(power / Math.LN2);
  const x = power - doublings * Math.LN2;
  let series = 1;
  for (let n = 13; n > 0; n--) series = 1 + (series * x) / n;
  for (; doublings > 0; doublings--) series *= 2;
  for (; doublings < 0; doublings++) series /= 2;
  return series;
}

/** From 1 at 0 to 0 at 1 and beyond, level at both. */
export const bell = (share: number): number => (share >= 1 ? 0 : square(1 - share * share));

/** The natural logarithm. */
export function log(value: number): number {
  if (!(value > 0 && value < Infinity)) return value === 0 ? -Infinity : value > 0 ? value : NaN;
  let doublings = 0;
  for (; value > 1.5; doublings++) value /= 2;
  for (; value < 0.75; doublings--) value *= 2;
  const x = (value - 1) / (value + 1);
  let series = 0;
  for (let n = 19; n > 0; n -= 2) series = 1 / n + series * x * x;
  return 2 * x * series + doublings * Math.LN2;
}

/** For a base of 0 or more. A base of 0 gives 0. */
export const power = (base: number, exponent: number): number => (base === 0 ? 0 : exp(exponent * log(base)));
