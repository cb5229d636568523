// The sizes and steps that every layer shares.

/** The side of a chunk, in metres. */
export const CHUNK_SIZE = 512;

/** A chunk also holds roads that pass this close, in metres, so that it can be drawn without its neighbours. */
export const CHUNK_MARGIN = 24;

/** Every coordinate is a whole number of these steps to the metre, so it is exact in any chunk that holds it. */
export const STEPS_PER_METRE = 16;

/** The same for the ground's height, finer so that hill shading shows no terraces, and for distances to a shore. */
export const GROUND_STEPS = 64;

export const SHORE_STEPS = 4;

/** Metres between the points of a chunk's land. */
export const LAND_SPACING = 8;

/** Rounds to the lattice that every coordinate lies on. */
export const snap = (metres: number): number => Math.round(metres * STEPS_PER_METRE) / STEPS_PER_METRE;
