// Runs in every JavaScript engine, so it uses nothing of Node or of a page.
import { createWorld, encodeChunk, learnStyle, type Recipe } from 'everstreet';
import type { Case } from './cases.js';

/** The bytes of each case's chunks, as JSON. */
export async function generate(cases: Record<string, Case>): Promise<string> {
  const made: Record<string, number[][]> = {};
  for (const [name, { recipe, map, chunks }] of Object.entries(cases)) {
    const learned = map && { styles: [await learnStyle(Uint8Array.from(map, (letter) => letter.charCodeAt(0)))] };
    const world = await createWorld({ ...recipe, ...learned } as Recipe);
    made[name] = chunks.map(([x, y]) => Array.from(encodeChunk(world.chunk(x, y))));
  }
  return JSON.stringify(made);
}
