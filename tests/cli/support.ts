// Runs the command as its users do, in a process of its own and a fresh folder for each test.
import { spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { bundleCommand } from './bundle.js';

export const AREA = '--area -300,-300,300,300';
export const FLAT_AREA = `--flat --layers roads ${AREA}`;

export function useFolder() {
  let folder;
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'everstreet-cli-'))));
  afterEach(() => rmSync(folder, { recursive: true }));
  const at = (name = '') => join(folder, name);
  return {
    at,
    put: (name, data) => writeFileSync(at(name), data),
    get: (name) => readFileSync(at(name), 'utf8'),
    list: () => readdirSync(folder).sort(),
  };
}

export function useCommand() {
  const files = useFolder();
  let command;
  beforeAll(async () => {
    const home = mkdtempSync(join(tmpdir(), 'everstreet-package-'));
    command = await bundleCommand(home);
    return () => rmSync(home, { recursive: true });
  });

  /** `line` is the words, or one string of them. */
  function start(line) {
    const words = Array.isArray(line) ? line : line.split(' ');
    const child = spawn(process.execPath, [command, ...words], { cwd: files.at() });
    const ended = new Promise((resolve) => child.on('close', (status, signal) => resolve(signal ?? status)));
    const result = Promise.all([ended, text(child.stdout), text(child.stderr)]);
    return { child, result: result.then(([status, out, err]) => ({ status, out, err })) };
  }

  async function succeeds(line) {
    const { status, out, err } = await start(line).result;
    expect({ status, err }).toEqual({ status: 0, err: '' });
    return out;
  }

  /** A refusal is one line, and leaves the folder as it was. Returns the standard output. */
  async function refuses(line, cause) {
    const contents = () => files.list().map((name) => [name, files.get(name)]);
    const before = contents();
    const { status, out, err } = await start(line).result;
    expect(err).toMatch(/^everstreet: .+\n$/);
    expect(err).toMatch(cause);
    expect(status).toBe(1);
    expect(contents()).toEqual(before);
    return out;
  }

  return { ...files, start, succeeds, refuses };
}
