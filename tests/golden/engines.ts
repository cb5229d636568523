// Generates the cases in each JavaScript engine, from one script.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { launchChromium } from '../browser/browser.js';
import { findProgram } from '../programs.js';
import { CASES } from './cases.js';

/** The encoded chunks of each case. */
export type Made = Record<string, Uint8Array[]>;

export const FIREFOX = findProgram('Firefox', 'FIREFOX', ['firefox-esr', 'firefox']);
export const JSC = findProgram('JavaScriptCore shell', 'JSC', ['jsc']);

/** Milliseconds: enough for an engine on a busy machine. */
export const PATIENCE = 240_000;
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

/** Serves a page that posts its result back. `visit` opens it, and returns what closes the browser. */
async function inPage(visit: (url: URL, fail: (error: Error) => void) => Promise<() => Promise<unknown>>) {
  const script = await scriptFor(`(body) => fetch('/report', { method: 'POST', body })`);
  const pages = {
    '/': '<!doctype html><meta charset="utf-8"><script src="/golden.js"></script>',
    '/golden.js': script,
  };
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  let [close, timer] = [];
  try {
    const report = await new Promise<string>((resolve, reject) => {
      timer = setTimeout(reject, PATIENCE, new Error('The page did not report.'));
      server.on('request', (request, response) => {
        if (request.url === '/report') text(request).then(resolve, reject);
        else response.writeHead(Object.hasOwn(pages, request.url) ? 200 : 404).end(pages[request.url]);
      });
      close = visit(new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`), reject);
      close.catch(reject);
    });
    return parse(report);
  } finally {
    clearTimeout(timer);
    server.close().closeAllConnections();
    await (
      await close
    )();
  }
}

export const inChromium = () =>
  inPage(async (url, fail) => {
    const browser = await launchChromium();
    browser
      .newPage()
      .then((page) => page.goto(url.href, { waitUntil: 'commit' }))
      .catch(fail);
    return () => browser.close();
  });

/** The page's server is also the proxy, so that Firefox's own traffic goes no further. */
const firefoxSettings = ({ hostname, port }: URL) => ({
  'network.proxy.type': 1,
  'network.proxy.http': hostname,
  'network.proxy.http_port': Number(port),
  'network.proxy.ssl': hostname,
  'network.proxy.ssl_port': Number(port),
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'dom.ipc.processPrelaunch.enabled': false,
  'dom.max_script_run_time': 0,
});

/** Playwright drives only its own build of Firefox. */
export const inFirefox = () =>
  inScratch((profile) =>
    inPage(async (url, fail) => {
      const lines = Object.entries(firefoxSettings(url)).map(
        (entry) => `user_pref(${JSON.stringify(entry).slice(1, -1)});`,
      );
      writeFileSync(join(profile, 'user.js'), lines.join('\n'));
      const flags = ['--headless', '--no-remote', '--profile', profile, url.href];
      const firefox = spawn(FIREFOX.path!, flags, { stdio: 'ignore', env: { ...process.env, HOME: profile } });
      const ended = once(firefox, 'exit').then(([code]) => fail(new Error(`Firefox exited with code ${code}.`)), fail);
      return () => (firefox.kill(), ended);
    }),
  );
