// Runs the example's layer from the installed package, on the newest generator and on a frozen one, in Node and under Vite
// and webpack. Each must give what Node gives with no worker.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import type { Browser } from 'playwright-core';
import { build, createServer, preview, type PreviewServer, type ViteDevServer } from 'vite';
import { launchChromium } from '../../tests/browser/browser.js';
import { LOCAL, reportOf, SUB_PATH } from './in-browser.js';
import { checkTypes } from './types.js';

const EXAMPLE = new URL('../../examples/layer/', import.meta.url);
/** It forbids `blob:` scripts and workers. A worker takes its policy from its own response, so every file is sent with it. */
const STRICT_POLICY = { 'Content-Security-Policy': "script-src 'self'; worker-src 'self'" };
/** A module of a frozen generator. The list of them, frozen/index.js, is in every page. */
const FROZEN = /\/frozen\/\d+\//;
const BUNDLED_STYLE = /\/bundled\/([\w-]+)\.json/;

type Recipe = 'newest' | 'stored';
type Case = [Recipe, worker: 'none' | 'built-in' | 'own' | 'frozen'];
type Report = { generator: number; sources: string[]; workerFault: string | null; hash: string; stops: unknown[] };
type Truth = Record<Recipe, Report>;
type Server = ViteDevServer | PreviewServer;

const CASES: Case[] = [
  ['newest', 'own'],
  ['stored', 'own'],
  ['stored', 'built-in'],
];

function checkReport(where: string, report: Report, [recipe, worker]: Case, truth: Truth): void {
  const wanted = { ...truth[recipe], sources: ['worker'], ...(worker === 'built-in' && { stops: [] }) };
  // The labels show in the difference.
  assert.deepEqual({ where, recipe, worker, ...report }, { where, recipe, worker, ...wanted });
}

/** Strips the types, which neither Node 20 nor webpack does by itself. */
function compile(source: string, target: string): void {
  mkdirSync(target);
  for (const name of readdirSync(source)) {
    const text = readFileSync(join(source, name), 'utf8').replaceAll(/\.ts(?=['"])/g, '.js');
    const code = name.endsWith('.ts') ? transformSync(text, { loader: 'ts' }).code : text;
    writeFileSync(join(target, name.replace(/\.ts$/, '.js')), code);
  }
}

function checkInNode(compiled: string): Truth {
  const inNode = (...which: Case): Report =>
    JSON.parse(execFileSync(process.execPath, ['in-node.js', ...which], { cwd: compiled, encoding: 'utf8' }));
  const truth = { newest: inNode('newest', 'none'), stored: inNode('stored', 'none') };
  assert.ok(truth.stored.generator === 2 && truth.newest.generator > 2, 'the recipes are not on two generators');
  assert.ok(truth.newest.stops.length > 0 && truth.stored.stops.length > 0, 'there are no stops to compare');
  for (const which of [...CASES, ['stored', 'frozen'] as Case]) checkReport('Node', inNode(...which), which, truth);
  return truth;
}

/** Builds the compiled page for production, with nothing set but its paths and source maps. */
async function buildWithWebpack(tools: string, compiled: string, path: string): Promise<void> {
  const webpack = promisify(createRequire(join(tools, 'package.json'))('webpack'));
  const options = {
    mode: 'production',
    context: compiled,
    entry: './main.js',
    output: { path },
    devtool: 'source-map',
  };
  // Its advice on sizes would be a warning.
  const stats = await webpack({ ...options, performance: false });
  assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString('errors-warnings'));
  cpSync(join(compiled, 'index.html'), join(path, 'index.html'));
}

/** The files that went into some scripts, by their source maps. The dev server sends the game's own files singly. */
async function modulesIn(urls: string[]): Promise<string[]> {
  const paths = urls.filter((url) => url.startsWith('http')).map((url) => url.split('?')[0]);
  const modules = paths.map(async (path) => {
    if (!path.endsWith('.js')) return [path];
    const map = await fetch(`${path}.map`);
    return map.ok ? [path, ...((await map.json()).sources as string[])] : [path];
  });
  return (await Promise.all(modules)).flat();
}

async function play(where: string, browser: Browser, server: Server, truth: Truth, cases = CASES): Promise<void> {
  try {
    for (const which of cases) {
      const { report, requests, errors } = await reportOf(
        browser,
        `${server.resolvedUrls!.local[0]}?${which.join('&')}`,
      );
      checkReport(where, report, which, truth);
      assert.deepEqual(errors, [], `${where}: ${errors.join('\n')}`);
      const modules = await modulesIn(requests);
      const frozen = modules.filter((name) => FROZEN.test(name));
      if (which[0] === 'stored') assert.ok(frozen.length > 0, `${where}: the frozen modules were not seen`);
      else {
        assert.ok(modules.join().includes('everstreet/dist/worker.js'), `${where}: the worker's script was not seen`);
        assert.deepEqual(frozen, [], `${where}: a game on the newest generator fetched ${frozen}`);
        const styles = modules.flatMap((name) => BUNDLED_STYLE.exec(name)?.[1] ?? []);
        assert.deepEqual(new Set(styles), new Set(['seaside']), `${where}: the styles fetched were ${styles}`);
      }
    }
  } finally {
    await server.close();
  }
}

/** A worker that does not carry the frozen generator must give way to the page's thread, and say what to do. */
async function checkFallback(browser: Browser, server: Server, truth: Truth): Promise<void> {
  try {
    const { report } = await reportOf(browser, `${server.resolvedUrls!.local[0]}?stored&own`);
    assert.match(report.workerFault ?? '', /everstreet\/worker\/frozen/);
    assert.deepEqual({ ...report, workerFault: null }, truth.stored);
  } finally {
    await server.close();
  }
}

/** `tools` is a folder in which webpack is installed. */
export async function checkLayerExample(app: string, tools: string): Promise<void> {
  const [root, compiled] = [join(app, 'layer'), join(app, 'compiled')];
  for (const name of ['bus-stops.ts', 'worker.ts']) cpSync(new URL(name, EXAMPLE), join(root, name));
  checkTypes(root, 'nodenext', 'main.ts', 'worker.ts', 'frozen-worker.ts');
  compile(root, compiled);
  const truth = checkInNode(compiled);

  const config = { root, configFile: false, logLevel: 'error', base: SUB_PATH, appType: 'mpa' } as const;
  const serve = (outDir: string, headers = {}) =>
    preview({ ...config, build: { outDir }, preview: { ...LOCAL, headers } });
  await build({ ...config, build: { outDir: 'Vite', sourcemap: true, reportCompressedSize: false } });
  await buildWithWebpack(tools, compiled, join(root, 'webpack'));
  const browser = await launchChromium();
  try {
    const optimizeDeps = { entries: ['index.html', '*worker.ts'] };
    const devServer = await createServer({ ...config, optimizeDeps, server: LOCAL });
    await play("Vite's dev server", browser, await devServer.listen(), truth);
    for (const bundler of ['Vite', 'webpack']) {
      await play(bundler, browser, await serve(bundler), truth);
      await play(`${bundler}, with no blob:`, browser, await serve(bundler, STRICT_POLICY), truth, [
        ['stored', 'frozen'],
      ]);
    }
    await checkFallback(browser, await serve('Vite', STRICT_POLICY), truth);
  } finally {
    await browser.close();
  }
}
