import { expect } from 'vitest';
import { holdsPoint, squareAt } from '../../src/engine/core/geometry/box.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { coneOf } from '../../src/engine/runtime/cone.js';

/** Makes a chunk, and checks each point that was read of the land and the towns against the chunk's cone. */
export async function expectDeclaredReach(fields, [x, y] = [0, 0]) {
  // With a park somewhere, the land that streets read is not the very object that highways do.
  const paint = [...(fields.paint ?? []), { kind: 'park', points: [[5e6, 0]], radius: 50 }];
  const generator = createGenerator(await resolveRecipe({ ...fields, paint }));
  const roots = [...generator.graph.nodes.keys()].filter(({ output }) => output);
  const watched = { land: ['heightAt', 'shoreAt', 'coverAt'], towns: ['densityAt'] };
  const strays = [];
  let reads = 0;
  for (const [{ layer, output }, { boxes }] of coneOf(generator.graph, roots, squareAt(x, y, 512)))
    for (const name of watched[layer.id] ?? []) {
      const read = output[name];
      let last = boxes[0];
      output[name] = (x, y, ...rest) => {
        reads++;
        const box = holdsPoint(last, x, y) ? last : boxes.find((box) => holdsPoint(box, x, y));
        if (box) last = box;
        else strays.push([layer.id, x, y]);
        return read(x, y, ...rest);
      };
    }
  generator.chunk(x, y);
  expect(reads).toBeGreaterThan(10_000);
  expect(strays.slice(0, 5)).toEqual([]);
}
