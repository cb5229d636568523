// The script of a Node worker when the library runs from its TypeScript source, as in tests and scripts. Its
// `workerData` is the path of the entry, which it bundles: loaded file by file, the engine is several times slower.
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { workerData as entry } from 'node:worker_threads';
import { build, stop } from 'esbuild';

const { outputFiles } = await build({ entryPoints: [entry], bundle: true, platform: 'node', write: false });
await stop();
compileFunction(outputFiles[0].text, ['require', 'module'], { filename: `${entry} (bundled)` })(
  createRequire(entry),
  {},
);
