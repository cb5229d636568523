import type { Arguments, Flag } from './arguments.js';
import { CLEAR_LINE, showsProgress } from './progress.js';

export interface Command<Name extends string = string> {
  /** What follows the command's name in its usage line. */
  usage: string;
  purpose: string;
  flags: Record<Name, Flag>;
  run(args: Arguments<Name>): Promise<void>;
}

export function helpFor(name: string, { usage, purpose, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { short, value, help }]) => ({
    form: `${short ? `-${short}, ` : ''}--${flag}${value ? ` ${value}` : ''}`,
    help,
  }));
  const width = Math.max(...rows.map(({ form }) => form.length));
  const table = rows.map(({ form, help }) => `  ${form.padEnd(width)}  ${help}`);
  return [`everstreet ${name} ${usage}`, '', `  ${purpose}`, '', ...table].join('\n');
}

/** Rounds a figure for a summary. */
export const toPlaces = (value: number, places: number): number => Number(value.toFixed(places));

/** It takes the place of the progress bar, which is drawn again below it. */
export const note = (text: string): void =>
  console.error(`${showsProgress(process.stderr) ? CLEAR_LINE : ''}Note: ${text}`);
