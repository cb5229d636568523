// Workers need this number, and must not import recipe.ts for it: that would pack every bundled style into them.

/** The generator that a recipe takes if it names none. Older ones are frozen. */
export const NEWEST_GENERATOR: number = 3;
