// A worker gets a frozen generator as text. An import in its own source would make every bundler pack every generator
// into it, and some refuse to split a worker at all.
import { InputError } from '../../engine/core/basics/errors.js';
import { addGenerator, hasGenerator } from '../../engine/generators.js';

/** Does nothing if this thread has the generator already. */
export async function importGenerator(version: number, source: string | undefined): Promise<void> {
  if (hasGenerator(version)) return;
  if (source === undefined) throw new InputError(`It has no generator ${version}.`);
  const named = `${source}\n//# sourceURL=everstreet-generator-${version}.js`;
  const url =
    'WorkerGlobalScope' in globalThis
      ? URL.createObjectURL(new Blob([named], { type: 'text/javascript' }))
      : `data:text/javascript,${encodeURIComponent(named)}`;
  try {
    addGenerator(await import(/* @vite-ignore */ /* webpackIgnore: true */ url));
  } catch (cause) {
    throw new InputError(
      `It could not load generator ${version}. If the page's policy forbids blob: scripts, pass createWorker with a ` +
        'worker that imports "everstreet/worker/frozen".',
      { cause },
    );
  } finally {
    if (url.startsWith('blob:')) URL.revokeObjectURL(url);
  }
}
