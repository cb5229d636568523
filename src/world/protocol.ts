import type { ResolvedRecipe } from '../engine/recipe/recipe.js';

/** Ties each request that a worker takes to its reply. */
export interface Calls {
  /** Comes first, and once. */
  open: { request: { recipe: ResolvedRecipe }; reply: null };
  generate: { request: { x: number; y: number }; reply: { bytes: Uint8Array; ms: number } };
}

export type Call = keyof Calls;

export type Request = { [C in Call]: { call: C } & Calls[C]['request'] }[Call];

/** A worker has one request at a time, so a reply needs no number. The rest wait where they can still be cancelled. */
export type Reply<C extends Call = Call> = { call: C; value: Calls[C]['reply'] } | { call: C; error: string };
