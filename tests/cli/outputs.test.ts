import { chmodSync, chownSync, mkdirSync, readFileSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { encode } from 'fast-png';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Arguments } from '../../src/cli/arguments.js';
import { generate } from '../../src/cli/generate.js';
import { learn } from '../../src/cli/learn.js';
import { useFolder } from './support.js';

const NOBODY = 65_534;
const { at, put, get, list } = useFolder();
const isRoot = process.getuid?.() === 0;
const QUICKLY = '--flat --method tensor --layers land --workers 0 --area 0,0,40,40 -o'.split(' ');
const write = (name) => generate.run(new Arguments('generate', generate.flags, [...QUICKLY, at(name)]));

beforeEach(() => ['log', 'error'].forEach((stream) => vi.spyOn(console, stream).mockImplementation(() => {})));
afterEach(() => vi.restoreAllMocks());

/** Modes mean nothing to root, so root does this as another user. */
async function unprivileged(action) {
  if (!isRoot) return action();
  await write('warm.svg');
  chownSync(at(), NOBODY, NOBODY);
  process.seteuid(NOBODY);
  return action().finally(() => process.seteuid(0));
}

describe('a read-only file', () => {
  it.each([
    ['a.svg', () => write('a.svg')],
    ['a.tmj', () => write('a.tmj')],
    ['a.tileset.png', () => write('a.tmj')],
    [
      'a.style.json',
      () => learn.run(new Arguments('learn', learn.flags, [import.meta.filename, '-o', at('a.style.json')])),
    ],
  ])('is refused, and nothing is written beside it: %s', async (name, run) => {
    put(name, 'precious');
    chmodSync(at(name), 0o444);
    await expect(run()).rejects.toThrow(`Cannot write ${at(name)}: it is read-only.`);
    expect([list(), get(name)]).toEqual([[name], 'precious']);
  });
});

describe.skipIf(process.platform === 'win32')('with modes and links', () => {
  it('refuses a file that the user may not write, though others may', async () => {
    put('a.svg', 'precious');
    chmodSync(at('a.svg'), isRoot ? 0o644 : 0o464);
    await expect(unprivileged(() => write('a.svg'))).rejects.toThrow(/a.svg: permission is denied/);
    expect(get('a.svg')).toBe('precious');
  });

  it('refuses a folder that the user may not write', async () => {
    mkdirSync(at('shut'), 0o555);
    await expect(unprivileged(() => write('shut/a.svg'))).rejects.toThrow(/a.svg: its folder is read-only/);
  });

  it.each([0o600, 0o666, 0o775])('keeps the mode %d and the owner of a file that it replaces', async (mode) => {
    put('a.svg', 'old');
    chmodSync(at('a.svg'), mode);
    if (isRoot) chownSync(at('a.svg'), NOBODY, NOBODY);
    const { mode: bits, uid, gid } = statSync(at('a.svg'));
    await write('a.svg');
    expect([get('a.svg'), statSync(at('a.svg'))]).toMatchObject([
      expect.stringMatching(/^<svg/),
      { mode: bits, uid, gid },
    ]);
  });

  it('writes through links, whether or not their file is there yet, but not to a read-only one', async () => {
    mkdirSync(at('maps'));
    symlinkSync('maps/link', at('a.svg'));
    symlinkSync('../real', at('maps/link'));
    for (let turn = 0; turn < 2; turn++) {
      await write('a.svg');
      expect([readlinkSync(at('a.svg')), get('real')]).toEqual(['maps/link', expect.stringMatching(/^<svg/)]);
      put('real', 'old');
    }
    chmodSync(at('real'), 0o444);
    await expect(write('a.svg')).rejects.toThrow(/read-only/);
    expect([list(), get('real')]).toEqual([['a.svg', 'maps', 'real'], 'old']);
  });

  it.each([
    ['a.tmj', 'a.tmj', /run in a circle/],
    ['a.tmj', 'absent/a.tmj', /its folder does not exist/],
    ['a.tileset.png', 'a.tmj', /are the same file/],
  ])('refuses %s as a link to %s', async (name, target, cause) => {
    symlinkSync(target, at(name));
    await expect(write('a.tmj')).rejects.toThrow(cause);
    expect([list(), readlinkSync(at(name))]).toEqual([[name], target]);
  });
});

describe("the user's own tileset", () => {
  const picture = (width, height) => encode({ width, height, data: new Uint8Array(4 * width * height) });

  it('is kept, with a note, where the plain one is written again without', async () => {
    await write('a.tmj');
    await write('a.tmj');
    expect(console.error).not.toHaveBeenCalled();
    const plain = readFileSync(at('a.tileset.png'));
    const art = picture(plain.readUInt32BE(16), plain.readUInt32BE(20));
    put('a.tileset.png', art);
    put('a.tmj', 'old');
    await write('a.tmj');
    expect(readFileSync(at('a.tileset.png')).equals(art)).toBe(true);
    expect(JSON.parse(get('a.tmj')).tilesets[0].image).toBe('a.tileset.png');
    expect(console.error).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/a.tileset.png .* is kept/));
  });

  it('is refused if it would not fit the map', async () => {
    put('a.tileset.png', picture(8, 8));
    await expect(write('a.tmj')).rejects.toThrow(/a picture of another size/);
    expect(list()).toEqual(['a.tileset.png']);
  });
});
