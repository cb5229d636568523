// Generates the cases in each JavaScript engine, from one script.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { chromium, firefox, PATIENCE, reportOf, type Visitor } from '../browser/visitors.js';
import { findProgram } from '../programs.js';
import { CASES } from './cases.js';

export { FIREFOX, PATIENCE } from '../browser/visitors.js';

/** The encoded chunks of each case. */
export type Made = Record<string, Uint8Array[]>;

export const JSC = findProgram('JavaScriptCore shell', 'JSC', ['jsc']);

const MOST_OUTPUT_BYTES = 64 * 1024 * 1024;
/** The shell has only the language. The map is ASCII, and nothing is encoded. */
const JSC_PRELUDE = `
  globalThis.TextDecoder = class { decode(bytes = []) { return Array.from(bytes, (code) => String.fromCharCode(code)).join(''); } };
  globalThis.TextEncoder = class {};`;

let bundled: Promise<string> | undefined;

/** A script that hands its result, or else its error, to the function that `report` evaluates to. */
async function scriptFor(report: string): Promise<string> {
  bundled ??= build({
    entryPoints: [fileURLToPath(new URL('generate.ts', import.meta.url))],
    bundle: true,
    write: false,
    globalName: 'golden',
    external: ['*?worker&inline'],
    logOverride: { 'empty-import-meta': 'silent' },
  }).then(({ outputFiles }) => outputFiles[0].text);
  const call = `golden.generate(${JSON.stringify(CASES)})`;
  return `${await bundled}\n${call}.catch((error) => error + '\\n' + error.stack).then(${report});`;
}

function parse(report: string): Made {
  if (!report.startsWith('{')) throw new Error(`The cases could not be generated: ${report}`);
  const entries = Object.entries<number[][]>(JSON.parse(report));
  return Object.fromEntries(entries.map(([name, chunks]) => [name, chunks.map((bytes) => Uint8Array.from(bytes))]));
}

async function inScratch<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'everstreet-golden-'));
  return use(folder).finally(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
}

const inShell = (command: string, script: string) =>
  inScratch(async (folder) => {
    const file = join(folder, 'golden.js');
    writeFileSync(file, script);
    const { stdout } = await promisify(execFile)(command, [file], { maxBuffer: MOST_OUTPUT_BYTES, timeout: PATIENCE });
    return parse(stdout);
  });

export const inNode = async () => inShell(process.execPath, await scriptFor('console.log'));

export const inJavaScriptCore = async () => inShell(JSC.path!, JSC_PRELUDE + (await scriptFor('print')));

async function inPage(visitor: Visitor) {
  const files = {
    '/': '<!doctype html><meta charset="utf-8"><script src="/golden.js"></script>',
    '/golden.js': await scriptFor(`(body) => fetch('/report', { method: 'POST', body })`),
  };
  return parse(await reportOf(visitor, '/', { files }));
}

export const inChromium = () => inPage(chromium);

export const inFirefox = () => inPage(firefox);
