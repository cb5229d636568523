import type { Point } from '../../engine/core/geometry/segment.js';
import type { ResolvedRecipe } from '../../engine/core/recipe/recipe.js';
import type { GameLayer } from '../../engine/layers/custom/definition.js';
import type { UnappliedEdit } from '../../engine/layers/edits/edited-streets.js';
import type { Overview, OverviewRequest } from '../../engine/query/overview.js';
import type { SpawnPoint } from '../../engine/query/spawn.js';
import type { ChunkRequest } from './make-chunk.js';
import type { Slice, SliceRequest } from './searches.js';

/** What decides a chunk besides the recipe: the generator, and the identities of the game's own land and layers. */
export interface Credentials {
  version: number;
  land: string | null;
  layers?: string[];
}

export const identitiesOf = (layers: readonly GameLayer[] = []): string[] =>
  layers.map(({ id, definition }) => `${id} version ${definition.version}`);

/** Ties each request that a worker takes to its reply. */
export interface Calls {
  /** Comes first, and again whenever the world changes. */
  open: {
    /** `source` is the code of a frozen generator, and `layers` are ids. */
    request: { recipe: ResolvedRecipe; source?: string; hasHostLand: boolean; layers?: string[] };
    reply: Credentials;
  };
  /** The reply has no bytes if the cached chunk holds as it is. */
  generate: {
    request: ChunkRequest;
    reply: { bytes?: Uint8Array; witness: string; ms: number };
  };
  spawn: { request: { near?: Point }; reply: SpawnPoint | undefined };
  overview: { request: OverviewRequest; reply: Overview };
  edits: { request: { indices: number[] }; reply: UnappliedEdit[] };
  route: { request: SliceRequest; reply: Slice };
}

export type Call = keyof Calls;

export type Message = { [C in Call]: { call: C } & Calls[C]['request'] }[Call];

/**
 * A worker has one request at a time, so a reply needs no number. The rest wait where they can still be cancelled.
 * Each reply follows a `Begun`.
 */
export type Reply<C extends Call = Call> = { call: C; value: Calls[C]['reply'] } | { call: C; error: string };
