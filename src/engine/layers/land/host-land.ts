import * as v from 'valibot';
import { check, number } from '../../core/basics/checks.js';
import { InputError } from '../../core/basics/errors.js';
import { chanceAt, fold } from '../../core/basics/random.js';
import type { HostLand } from '../../core/recipe/land.js';
import type { Terrain } from './given-land.js';

export const DEFAULT_WATER_STEP = 32;
/** Metres above or below sea level. Well within what a chunk can hold. */
const HIGHEST = 100_000;
/** Points that are sampled to tell two lands of one id apart, and the metres across the square that they lie in. */
const SAMPLES = 64;
const SAMPLED_SIDE = 20_000;

const schema = v.object(
  {
    id: v.pipe(v.string('must be text'), v.minLength(1, 'must be at least 1 character long')),
    heightAt: v.function('must be a function'),
    isWater: v.optional(v.function('must be a function')),
    waterStep: v.optional(number(4, 400)),
  },
  'must be an object with id and heightAt',
);

export const checkLand = (host: HostLand): void => void check(schema, host, "Bad land for the game's own ground");

/** Checks a host's land, and guards the generator against what its functions return. */
export function hostTerrain(host: HostLand): Terrain {
  checkLand(host);
  const answer = (name: string, value: unknown, x: number, y: number, wanted: string) =>
    new InputError(`The land "${host.id}" gave ${String(value)} for ${name}(${x}, ${y}). It must give ${wanted}.`);
  function heightAt(x: number, y: number): number {
    const height = host.heightAt(x, y);
    if (typeof height === 'number' && Math.abs(height) <= HIGHEST) return height;
    throw answer('heightAt', height, x, y, `a number from -${HIGHEST} to ${HIGHEST} at every point`);
  }
  function isWater(x: number, y: number): boolean {
    const isWet: unknown = host.isWater!(x, y);
    if (typeof isWet === 'boolean') return isWet;
    throw answer('isWater', isWet, x, y, 'true or false at every point');
  }
  if (host.isWater) return { heightAt, isWater };
  return { heightAt: (x, y) => Math.max(0, heightAt(x, y)), isWater: (x, y) => heightAt(x, y) < 0 };
}

/** The host's id with a hash of some samples, which catches most changes that were made without a new id. */
export function identityOf(host: HostLand): string {
  const terrain = hostTerrain(host);
  let hash = 0;
  for (let n = 0; n < SAMPLES; n++) {
    const [x, y] = [0, 1].map((axis) => Math.round(SAMPLED_SIDE * (chanceAt(0, n, axis) - 0.5)));
    hash = fold(fold(hash, Math.round(100 * terrain.heightAt(x, y))), Number(terrain.isWater(x, y)));
  }
  return `${host.id}#${host.waterStep ?? DEFAULT_WATER_STEP}-${hash.toString(16)}`;
}
