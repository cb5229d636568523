import alea from 'seedrandom/lib/alea.js';

/** Numbers from 0 up to 1, the same for the same seed. */
export const randomFrom = (seed: string): (() => number) => alea(seed);
