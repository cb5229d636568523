// Type-checked with the package's declarations and without Phaser's, as Node resolves modules. It is not run.
import { createWorld, type Chunk } from 'everstreet';
import { useLand } from 'everstreet/worker';

const world = await createWorld({ seed: 'harbour' });
const chunk: Chunk = world.chunk(0, 0);
// @ts-expect-error Were the types lost, everything would be `any` and this would pass.
console.log(chunk.noSuchField);
// @ts-expect-error The same.
useLand({ id: 'no heights' });
