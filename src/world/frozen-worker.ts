// The entry of a chunk worker that carries every frozen generator, for pages whose policy forbids `blob:` scripts.
// It is published as `everstreet/worker/frozen`.
import { EVERY_FROZEN } from '../../frozen/every.js';
import { addGenerator } from '../engine/generators.js';

export { useLand, useLayers } from './worker.js';

EVERY_FROZEN.forEach(addGenerator);
