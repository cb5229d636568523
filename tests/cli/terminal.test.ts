import { afterEach, describe, expect, it, vi } from 'vitest';
import { Arguments } from '../../src/cli/arguments.js';
import { generate } from '../../src/cli/generate.js';
import { withProgress } from '../../src/cli/progress.js';

describe('arguments', () => {
  const parse = (line) => new Arguments('generate', generate.flags, line.split(' '));

  it('take values that start with a minus sign, with or without an equals sign', () => {
    for (const line of ['--area -100,-1e2,100.5,100', '--area=-100,-1e2,100.5,100'])
      expect(parse(line).box('area')).toEqual([-100, -100, 100.5, 100]);
  });

  it('gather a flag that repeats', () => expect(parse('--style a --flat --style b').all('style')).toEqual(['a', 'b']));

  it.each([
    ['--sead 1', /no flag --sead/],
    ['--seed', /--seed needs a value/],
    ['--seed --flat', /--seed needs a value/],
    ['--seed -o a.svg', /--seed needs a value/],
    ['--flat=no', /takes no value/],
    ['--seed 1 --seed 2', /given twice/],
    ['--flat', /needs --area X0,Y0,X1,Y1/],
    ['--area 0,0,,5', /not four numbers/],
    ['--area 0,0,5km,5km', /not four numbers/],
    ['--area 0,0,5', /not four numbers/],
  ])('are refused as %s', (line, cause) => expect(() => parse(line).box('area')).toThrow(cause));
});

describe('the progress bar', () => {
  afterEach(() => vi.unstubAllEnvs());

  async function drawn(isTTY) {
    vi.stubEnv('TERM', 'xterm');
    const lines = [];
    const task = async (report) => {
      [0.5, 0.501].forEach(report);
      throw new Error('stop');
    };
    await expect(withProgress('Reading', task, { isTTY, write: (line) => lines.push(line) })).rejects.toThrow('stop');
    return lines.map((line) => line.replace('\r\x1b[K', ''));
  }

  it('moves by whole percents, and is wiped even after a failure', async () => {
    expect(await drawn(true)).toEqual([
      `Reading   0% [${'-'.repeat(30)}]`,
      `Reading  50% [${'#'.repeat(15)}${'-'.repeat(15)}]`,
      '',
    ]);
  });

  it('stays out of a pipe', async () => expect(await drawn(false)).toEqual([]));
});
