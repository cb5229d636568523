import { InputError } from 'everstreet';
import { version } from '../../package.json';
import { Arguments } from './arguments.js';
import { helpFor, type Command } from './command.js';
import { generate } from './generate.js';
import { learn } from './learn.js';

const COMMANDS = new Map<string, Command>([
  ['learn', learn],
  ['generate', generate],
]);

const isHelp = (word: string): boolean => word === '--help' || word === '-h';

async function dispatch([name, ...words]: string[]): Promise<void> {
  if (name === '--version' || name === '-v') return console.log(version);
  if (name === 'help' || isHelp(name)) {
    const pages = [...COMMANDS].map((entry) => helpFor(...entry));
    return console.log([...pages, 'everstreet --version'].join('\n\n'));
  }
  const command = COMMANDS.get(name);
  if (!command) {
    const fault = name === undefined ? 'No command was given.' : `There is no command "${name}".`;
    throw new InputError(`${fault} Use ${[...COMMANDS.keys()].join(' or ')}, or see "everstreet --help".`);
  }
  if (words.some(isHelp)) return console.log(helpFor(name, command));
  await command.run(new Arguments(name, command.flags, words));
}

export async function run(words: string[]): Promise<void> {
  try {
    await dispatch(words);
  } catch (error) {
    // Anything but a refusal is a bug, whose stack belongs in the report.
    console.error(error instanceof InputError ? `everstreet: ${error.message}` : error);
    process.exitCode = 1;
  }
}
