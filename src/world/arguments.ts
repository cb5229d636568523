// Checks what a game hands to the chunk manager, and fills in the defaults.

import { InputError } from '../engine/core/basics/errors.js';
import type { Box } from '../engine/core/geometry/box.js';
import type { World } from '../engine/create-world.js';
import { check } from './basics/checks.js';
import type { ChunkManagerOptions, Focus } from './basics/types.js';
import { DEFAULT_CACHE_NAME } from './cache/ownership.js';
import type { RouteOptions } from './router.js';
import { defaultWorkerCount, startWorker } from './workers/start-worker.js';

const MIB = 1024 * 1024;
const DEFAULT_MEMORY_BYTES = 64 * MIB;
const DEFAULT_CACHE = { name: DEFAULT_CACHE_NAME, maxBytes: 128 * MIB };
const DEFAULT_RADIUS_METRES = 1000;
/** About 5,000 chunks, which is already more than the default memory budget holds. */
const MAX_RADIUS_METRES = 20_000;
/** How far from the origin a focus or a query may be. */
const MAX_METRES = 1e9;
/** Each worker holds its own copy of the styles and cells, so a larger number is surely a mistake. */
const MAX_WORKERS = 64;

export interface Settings extends Required<Omit<ChunkManagerOptions, 'cache'>> {
  cache: false | { name: string; maxBytes: number };
}

export function checkNumber(name: string, value: number, min: number, max: number): number {
  const holds = typeof value === 'number' && value >= min && value <= max;
  if (!holds)
    check(false, name, max === Infinity ? `a number, ${min} or more` : `a number from ${min} to ${max}`, value);
  return value;
}

export const checkMetres = (name: string, value: number): number => checkNumber(name, value, -MAX_METRES, MAX_METRES);

export function checkFunction(name: string, value: unknown): void {
  check(typeof value === 'function', name, 'a function', value);
}

function checkObject(name: string, value: unknown, shape: string): void {
  check(typeof value === 'object' && value !== null, name, `an object with ${shape}`, value);
}

function checkOptions(name: string, options: object, known: string[]): void {
  checkObject(name, options, `any of ${known.join(', ')}`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new InputError(`${name} has no "${unknown}". It takes ${known.join(', ')}.`);
}

export function resolveSettings(options: ChunkManagerOptions, world: World): Settings {
  checkOptions('options', options, ['workers', 'createWorker', 'memoryBytes', 'cache']);
  const { workers = defaultWorkerCount(), createWorker = startWorker, memoryBytes = DEFAULT_MEMORY_BYTES } = options;
  check(Number.isInteger(workers), 'options.workers', 'a whole number', workers);
  checkNumber('options.workers', workers, 0, MAX_WORKERS);
  checkFunction('options.createWorker', createWorker);
  if (workers > 0 && !options.createWorker) checkBuiltInWorker(world);
  checkNumber('options.memoryBytes', memoryBytes, 1, Infinity);
  return { workers, createWorker, memoryBytes, cache: resolveCache(options.cache) };
}

/** Refuses a world with code of the game's own, which only the game can put in a worker. */
export function checkBuiltInWorker({ land, layers }: World): void {
  const [lacking, call] = land
    ? [`the land "${land.id}"`, 'useLand']
    : [layers && `the layer "${layers[0].id}"`, 'useLayers'];
  if (lacking)
    throw new InputError(
      `The built-in worker does not have ${lacking}. Pass createWorker with a worker that calls ` +
        `${call} from "everstreet/worker", or pass workers: 0.`,
    );
}

function resolveCache(cache: ChunkManagerOptions['cache'] = {}): Settings['cache'] {
  if (cache === false) return false;
  checkOptions('options.cache', cache, ['name', 'maxBytes']);
  const { name = DEFAULT_CACHE.name, maxBytes = DEFAULT_CACHE.maxBytes } = cache;
  check(typeof name === 'string' && name !== '', 'options.cache.name', 'a name', name);
  return { name, maxBytes: checkNumber('options.cache.maxBytes', maxBytes, 1, Infinity) };
}

export function checkFocusId(id: string): string {
  check(typeof id === 'string', "The focus's id", 'a string, such as "player"', id);
  return id;
}

/** Returns a copy, so that the game may go on changing its own object. Other fields pass, so a sprite can be a focus. */
export function resolveFocus(focus: Focus): Required<Focus> {
  checkObject('The focus', focus, 'x and y');
  const { x, y, radius = DEFAULT_RADIUS_METRES, velocity = { x: 0, y: 0 } } = focus;
  checkObject('focus.velocity', velocity, 'x and y');
  return {
    x: checkMetres('focus.x', x),
    y: checkMetres('focus.y', y),
    radius: checkNumber('focus.radius', radius, 0, MAX_RADIUS_METRES),
    velocity: { x: checkMetres('focus.velocity.x', velocity.x), y: checkMetres('focus.velocity.y', velocity.y) },
  };
}

/** A box may be endless. */
export function checkBox(box: Box): Box {
  checkObject('The box', box, 'minX, minY, maxX and maxY');
  const { minX, minY, maxX, maxY } = box;
  for (const [name, value] of Object.entries({ minX, minY, maxX, maxY }))
    check(typeof value === 'number' && !Number.isNaN(value), `box.${name}`, 'a number', value);
  checkNumber('box.maxX', maxX, minX, Infinity);
  checkNumber('box.maxY', maxY, minY, Infinity);
  return { minX, minY, maxX, maxY };
}

export function checkRouteOptions(options: RouteOptions): RouteOptions {
  checkOptions('options', options, ['signal']);
  const { signal } = options;
  check(
    signal === undefined || typeof signal?.throwIfAborted === 'function',
    'options.signal',
    'an AbortSignal',
    signal,
  );
  return { signal };
}
