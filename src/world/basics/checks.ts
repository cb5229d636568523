// Checks on single arguments.
import { InputError } from '../../engine/core/basics/errors.js';
import type { World } from '../../engine/create-world.js';

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function check(holds: boolean, name: string, expected: string, value: unknown): void {
  if (!holds) throw new InputError(`${name} must be ${expected}, not ${show(value)}.`);
}

export function checkWorld(world: World): World {
  if (world instanceof Promise) throw new InputError('The world is still a promise: write "await createWorld(...)".');
  const holds = typeof world?.chunk === 'function' && typeof world.chunkKey === 'function' && world.chunkSize > 0;
  check(holds, 'The world', 'what createWorld gives', world);
  return world;
}
