// Opens a page in any of the three browsers, and waits for what it reports. Playwright drives only its own builds of
// Firefox and WebKit, so the page runs by itself.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram, type Program } from '../programs.js';
import { CHROMIUM, launchChromium } from './browser.js';

export const FIREFOX = findProgram('Firefox', 'FIREFOX', ['firefox-esr', 'firefox']);
const XVFB = findProgram('Xvfb', 'XVFB', ['Xvfb']);
/** WebKitGTK has no headless mode, so it needs a display too. */
export const WEBKIT = XVFB.path ? findProgram('WebKitWebDriver', 'WEBKIT', ['WebKitWebDriver']) : XVFB;

/** Milliseconds: enough for a browser on a busy machine. */
export const PATIENCE = 240_000;

interface Visit {
  url: URL;
  /** The report's server. It is also the browser's proxy, so that the browser's own traffic goes no further. */
  server: URL;
  /** An empty folder for the browser's files. */
  home: string;
  quotaBytes?: number;
  fail(error: Error): void;
  /** Takes a step of cleaning up. The last is run first. */
  defer(step: () => unknown): void;
}

export type Visitor = (visit: Visit) => Promise<void>;

export const chromium: Visitor = async ({ url, quotaBytes, defer }) => {
  const browser = await launchChromium();
  defer(() => browser.close());
  const page = await browser.newPage();
  if (quotaBytes) {
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Storage.overrideQuotaForOrigin', { origin: url.origin, quotaSize: quotaBytes });
  }
  await page.goto(url.href, { waitUntil: 'commit' });
};

const firefoxSettings = ({ server: { hostname, port }, quotaBytes }: Visit) => ({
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
  'dom.quotaManager.temporaryStorage.fixedLimit': quotaBytes ? Math.round(quotaBytes / 1024) : -1,
});

export const firefox: Visitor = async (visit) => {
  const lines = Object.entries(firefoxSettings(visit)).map(
    (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
  );
  writeFileSync(join(visit.home, 'user.js'), lines.join('\n'));
  launch(visit, FIREFOX, ['--headless', '--no-remote', '--profile', visit.home, visit.url.href]).stdout!.resume();
};

export const webKit: Visitor = async (visit) => {
  const screen = launch(visit, XVFB, ['-displayfd', '1', '-screen', '0', '800x600x24', '-nolisten', 'tcp']);
  const [display] = await once(screen.stdout!, 'data');
  const spare = await listen();
  const driver = addressOf(spare);
  await once(spare.close(), 'close');
  const env = { DISPLAY: `:${String(display).trim()}`, LIBGL_ALWAYS_SOFTWARE: '1', NO_AT_BRIDGE: '1' };
  const running = launch(visit, WEBKIT, [`--port=${driver.port}`], env);
  running.stdout!.resume();
  const answers = () => fetch(`${driver}status`).then(Boolean, () => false);
  while (isRunning(running) && !(await answers())) await sleep(100);

  async function command(path: string, body: object) {
    const response = await fetch(driver + path, { method: 'POST', body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit refused ${path}: ${value.message}`);
    return value;
  }
  const { sessionId } = await command('session', { capabilities: { alwaysMatch: { pageLoadStrategy: 'none' } } });
  await command(`session/${sessionId}/url`, { url: visit.url.href });
};

export const BROWSERS: [name: string, program: Program, visitor: Visitor][] = [
  ['Chromium', CHROMIUM, chromium],
  ['Firefox', FIREFOX, firefox],
  ['WebKit', WEBKIT, webKit],
];

const isRunning = (child: ChildProcess) => child.exitCode === null && child.signalCode === null;

/** Starts a program that ends with the visit, as do those that it starts. */
function launch({ home, fail, defer }: Visit, { name, path }: Program, flags: string[], env = {}): ChildProcess {
  const child = spawn(path!, flags, {
    stdio: ['ignore', 'pipe', 'ignore'],
    env: { ...process.env, HOME: home, ...env },
    detached: true,
  });
  const ended = once(child, 'exit').then(([code]) => fail(new Error(`${name} exited with code ${code}.`)), fail);
  defer(() => {
    if (isRunning(child)) process.kill(process.platform === 'win32' ? child.pid! : -child.pid!);
    return ended;
  });
  return child;
}

async function listen(): Promise<Server> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

const addressOf = (server: Server) => new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);

/**
 * Opens `page`, with a `report` parameter, and resolves to the text that the page posts to that address. A relative
 * `page` is one of `files`.
 */
export async function reportOf(
  visitor: Visitor,
  page: string,
  { files = {}, quotaBytes }: { files?: Record<string, string>; quotaBytes?: number } = {},
): Promise<string> {
  const server = await listen();
  const home = mkdtempSync(join(tmpdir(), 'everstreet-browser-'));
  const steps: (() => unknown)[] = [() => rmSync(home, { recursive: true, force: true, maxRetries: 5 })];
  const url = new URL(page, addressOf(server));
  url.searchParams.set('report', `${addressOf(server)}report`);
  try {
    return await new Promise<string>((resolve, fail) => {
      const timer = setTimeout(fail, PATIENCE, new Error('The page did not report.'));
      steps.push(() => clearTimeout(timer));
      server.on('request', (request, response) => {
        const [path] = request.url!.split('?');
        if (path === '/report') text(request).then(resolve, fail);
        else response.writeHead(Object.hasOwn(files, path) ? 200 : 404).end(files[path]);
      });
      visitor({ url, server: addressOf(server), home, quotaBytes, fail, defer: (step) => steps.push(step) }).catch(
        fail,
      );
    });
  } finally {
    for (const step of steps.reverse()) await step();
    server.close().closeAllConnections();
  }
}

/** Runs a scenario of a page that calls `offer`, and resolves to its result. */
export async function runScenario(visitor: Visitor, page: string, name: string, quotaBytes?: number) {
  const url = new URL(page);
  url.searchParams.set('scenario', name);
  const { value, error } = JSON.parse(await reportOf(visitor, url.href, { quotaBytes }));
  if (error) throw new Error(`The scenario "${name}" failed: ${error}`);
  return value;
}
