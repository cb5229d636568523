import alea from 'seedrandom/lib/alea.js';

/** A stream of numbers from 0 up to 1. */
export type Random = () => number;

/** Folds a whole number, taken modulo 2^32, into a 32-bit hash. */
export function fold(hash: number, value: number): number {
  let h = Math.imul(hash ^ value, 0x9e3779b1) + 0x6a09e667;
  h = Math.imul(h ^ (h >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return (h ^ (h >>> 16)) >>> 0;
}

export function hashText(text: string, salt = 0): number {
  let hash = fold(salt, text.length);
  for (let i = 0; i < text.length; i++) hash = fold(hash, text.charCodeAt(i));
  return hash;
}

export const hashAt = (seed: number, i: number, j: number): number => fold(fold(seed, i), j);

/** One number from 0 up to 1 for a lattice point. */
export const chanceAt = (seed: number, i: number, j: number): number => hashAt(seed, i, j) / 0x1_0000_0000;

export const randomOf = (text: string): Random => alea(text);

/** The stream that belongs to a lattice point. */
export const randomAt = (seed: number, i: number, j: number): Random => randomOf(`${seed},${i},${j}`);

/** Smooth noise from -1 to 1 that changes over a distance of 1. */
export function noise(seed: number, x: number, y: number): number {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const u = ease(x - i);
  const v = ease(y - j);
  const north = chanceAt(seed, i, j) * (1 - u) + chanceAt(seed, i + 1, j) * u;
  const south = chanceAt(seed, i, j + 1) * (1 - u) + chanceAt(seed, i + 1, j + 1) * u;
  return 2 * (north * (1 - v) + south * v) - 1;
}

const ease = (t: number): number => t * t * (3 - 2 * t);

export const pick = <T>(items: ArrayLike<T>, random: Random): T => items[Math.floor(random() * items.length)];

/** An index, each as likely as its weight. */
export function drawIndex(weights: readonly number[], chance: number): number {
  let left = chance * weights.reduce((sum, weight) => sum + weight, 0);
  for (let i = 0; i < weights.length - 1; i++) if ((left -= weights[i]) < 0) return i;
  return weights.length - 1;
}

/** Sixty-four bits for a text, in one quick pass: a recipe with its styles or a height map runs to megabytes. */
export function digest(text: string): string {
  let first = 1;
  let second = 2;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    first = Math.imul(first ^ (first >>> 15) ^ code, 0x85ebca6b);
    second = Math.imul(second ^ (second >>> 13) ^ code, 0xc2b2ae35);
  }
  return [first, second].map((lane) => fold(lane, text.length).toString(16).padStart(8, '0')).join('');
}
