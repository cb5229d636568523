import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { expect, it, onTestFinished } from 'vitest';
import { useCommand } from './support.js';

const { at, put, get, list, start } = useCommand();

const drafts = () => list().filter((name) => name.endsWith('.part'));
const until = (isReached) => expect.poll(isReached).toBe(true);
const ROADS = 'generate --flat --layers roads --area 0,0,900000,900000';

/** Signals the command once `reach` has resolved, and expects the folder to be as it was. */
async function interrupt(line, reach, signal = 'SIGINT') {
  const before = list();
  const { child, result } = start(line);
  onTestFinished(() => void child.kill('SIGKILL'));
  await reach();
  child.kill(signal);
  expect(await result).toEqual({ status: signal, out: '', err: '' });
  expect(list()).toEqual(before);
}

it.each([
  ['SIGINT', 2],
  ['SIGTERM', 0],
  ['SIGHUP', 0],
])('%s stops an export with %d workers, and keeps the old file', async (signal, workers) => {
  put('a.geojson', 'precious');
  const isWriting = () => drafts().map(get).join().includes('"Feature"');
  await interrupt(`${ROADS} --workers ${workers} -o a.geojson`, () => until(isWriting), signal);
  expect(get('a.geojson')).toBe('precious');
});

it('stops a picture, whose rows are each drawn without a pause', async () => {
  const isWriting = () => drafts().some((name) => statSync(at(name)).size > 0);
  await interrupt('generate --area 0,0,900000,900000 --workers 0 -o a.png', () => until(isWriting));
});

it('leaves neither a tilemap nor its tileset', async () => {
  await interrupt('generate --area 0,0,8000,8000 --workers 0 -o a.tmj', () => until(() => drafts().length === 2));
});

it.skipIf(process.platform === 'win32').each(['learn map.osm', `${ROADS} --style map.osm -o a.svg`])(
  'stops %s while it waits for a pipe',
  async (line) => {
    execFileSync('mkfifo', [at('map.osm')]);
    await interrupt(line, async () => {
      const pipe = await open(at('map.osm'), 'w');
      onTestFinished(() => pipe.close());
      expect(drafts()).toHaveLength(1);
    });
  },
);
