import { parseArgs } from 'node:util';
import { InputError } from 'everstreet';

export interface Flag {
  /** What its value stands for, as the help shows it. A flag without one is a switch. */
  value?: string;
  short?: string;
  repeats?: boolean;
  help: string;
}

/** The words after a command, checked against its flags. */
export class Arguments<Name extends string = string> {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(
    readonly command: string,
    readonly flags: Record<Name, Flag>,
    words: string[],
  ) {
    const options = Object.fromEntries(
      Object.entries<Flag>(flags).map(([name, { value, short }]) => [
        name,
        { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
      ]),
    );
    // Strict parsing would refuse a value that starts with a minus sign, so the checks are made here.
    for (const token of parseArgs({ args: words, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.operands.push(token.value);
      if (token.kind === 'option') this.#add(token.name as Name, token.rawName, token.value, token.inlineValue);
    }
  }

  has(name: Name): boolean {
    return this.#values.has(name);
  }

  get(name: Name): string | undefined {
    return this.all(name)[0];
  }

  all(name: Name): string[] {
    return this.#values.get(name) ?? [];
  }

  required(name: Name): string {
    const { value, short } = this.flags[name];
    if (this.has(name)) return this.all(name)[0];
    throw new InputError(`${this.command} needs ${short ? `-${short}` : `--${name}`} ${value}. ${this.seeHelp}`);
  }

  /** Four numbers between commas. */
  box(name: Name): [number, number, number, number] {
    return this.#numbers(name, 4, 'four numbers') as [number, number, number, number];
  }

  pair(name: Name): [number, number] | undefined {
    return this.has(name) ? (this.#numbers(name, 2, 'two numbers') as [number, number]) : undefined;
  }

  number(name: Name): number | undefined {
    return this.has(name) ? this.#numbers(name, 1, 'a number')[0] : undefined;
  }

  choice<Choice extends string>(name: Name, choices: readonly Choice[]): Choice | undefined {
    const text = this.get(name) as Choice | undefined;
    if (text === undefined || choices.includes(text)) return text;
    throw new InputError(`--${name} must be ${choices.join(' or ')}, not "${text}".`);
  }

  get seeHelp(): string {
    return `See "everstreet ${this.command} --help".`;
  }

  #numbers(name: Name, count: number, wanted: string): number[] {
    const text = this.required(name);
    const numbers = text.split(',').map((part) => (/^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(part) ? Number(part) : NaN));
    if (numbers.length === count && numbers.every(Number.isFinite)) return numbers;
    throw new InputError(`--${name} ${text} is not ${wanted}. Write ${this.flags[name].value} with no spaces.`);
  }

  #add(name: Name, typed: string, value = '', isInline = false): void {
    if (!Object.hasOwn(this.flags, name)) throw new InputError(`${this.command} has no flag ${typed}. ${this.seeHelp}`);
    const flag = this.flags[name];
    const isNextFlag = !isInline && /^(--|-[a-z]$)/.test(value);
    if (flag.value && (value === '' || isNextFlag)) throw new InputError(`${typed} needs a value: ${flag.value}.`);
    if (!flag.value && isInline) throw new InputError(`${typed} takes no value. Leave out "=${value}".`);
    if (flag.value && !flag.repeats && this.has(name)) throw new InputError(`${typed} is given twice. Give it once.`);
    this.#values.set(name, [...this.all(name), value]);
  }
}
