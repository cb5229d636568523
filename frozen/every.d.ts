import type { GeneratorModule } from '../src/engine/generators.js';

export const EVERY_FROZEN: readonly GeneratorModule[];
