// Finds the programs that some tests need.
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, it } from 'vitest';

export interface Program {
  name: string;
  /** The environment variable that says where it is. */
  setting: string;
  path?: string;
}

function isExecutable(path: string) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

const onPath = (command: string) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));

/** Looks where the setting says, or else for the first of the commands that is on PATH. */
export function findProgram(name: string, setting: string, commands: string[]): Program {
  const given = process.env[setting];
  const path = (given ? [given, ...onPath(given)] : commands.flatMap(onPath)).find(isExecutable);
  if (given && !path)
    throw new Error(`${setting} is set to "${given}", which is not a program. Correct it or unset it.`);
  return { name, setting, path };
}

export const absenceOf = ({ name, setting }: Program) =>
  `no ${name} was found. Put one on PATH, or set ${setting} to its path.`;

/** `describe` for tests that need a program. Without it they are skipped aloud, or fail if CI is set. */
export function describeWith(program: Program, title: string, body: () => void) {
  if (program.path) return describe(title, body);
  if (process.env.CI)
    return it(title, () => {
      throw new Error(`These tests must run in CI, but ${absenceOf(program)}`);
    });
  process.stderr.write(`\n!!! SKIPPING "${title}": ${absenceOf(program)}\n\n`);
  return describe.skip(title, body);
}
