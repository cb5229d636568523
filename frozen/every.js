// Written by "npm run freeze".
import * as generator2 from './2/generator.js';
export const EVERY_FROZEN = [generator2];
