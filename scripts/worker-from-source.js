// The script of a Node worker when the library runs from its TypeScript source, as in tests and scripts. Its
// `workerData` is the path of the entry, which it bundles: loaded file by file, the engine is several times slower.
import { Module } from 'node:module';
import { workerData as entry } from 'node:worker_threads';
import { build, stop } from 'esbuild';

const { outputFiles } = await build({ entryPoints: [entry], bundle: true, platform: 'node', write: false });
await stop();
// Unlike a script from node:vm, a module may use import(), as the worker does for a frozen generator.
new Module(entry)._compile(outputFiles[0].text, `${entry} (bundled)`);
