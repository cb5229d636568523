import { element } from '../../demo/basics/dom.js';
import { valueAt } from '../model/design.js';
import type { Option } from '../model/options.js';

const DEGREE = Math.PI / 180;
/** Starts the value of a choice that adds a style to the design. */
const ADD = 'add ';

export interface StyleChoices {
  /** The design's styles, in order, and those that could be added to it. */
  readonly held: readonly string[];
  readonly others: readonly string[];
  /** Resolves to its index, unless it could not be added. */
  add(name: string): Promise<number | undefined>;
}

/** The one thing that a form is about, for as long as the form lasts. */
export interface Subject {
  data(): object;
  set(key: string, value: unknown): unknown;
  styles(): StyleChoices;
  refuse(message: string): void;
}

/** A row for each option. The rows are made once, and a field that holds the user's typing is never written to. */
export class OptionForm {
  readonly rows: HTMLElement[];
  private readonly fields: Field[];

  constructor(options: readonly Option[], subject: Subject) {
    this.fields = options.map((option) => new Field(option, subject));
    this.rows = this.fields.map(({ option, control }) =>
      element('label', { className: 'field' }, element('span', {}, option.label), control),
    );
    this.refresh();
  }

  /** The values that are on their way to the subject. */
  get pending(): Promise<unknown>[] {
    return this.fields.flatMap(({ pending }) => pending ?? []);
  }

  refresh(): void {
    for (const field of this.fields) field.refresh();
  }

  /** Hands over what has been typed, as leaving the field would. */
  commit(): void {
    for (const field of this.fields) field.commit();
  }

  /** Takes back what has been typed. Returns whether there was any. */
  revert(): boolean {
    return this.fields.filter((field) => field.revert()).length > 0;
  }
}

class Field {
  readonly control: HTMLInputElement | HTMLSelectElement;
  pending?: Promise<unknown>;
  /** The text that was last put in the control or taken from it. Anything else in there is the user's. */
  private settled: string;

  constructor(
    readonly option: Option,
    private readonly subject: Subject,
  ) {
    this.control = Object.assign(controlFor(option), { name: option.key, onchange: () => this.commit() });
    this.settled = this.text;
  }

  private get text(): string {
    const { control, option } = this;
    return option.type === 'flag' ? String((control as HTMLInputElement).checked) : control.value;
  }

  private set text(text: string) {
    // Writing even the same text would lose the caret and the selection.
    if (text !== this.text)
      Object.assign(this.control, this.option.type === 'flag' ? { checked: text === 'true' } : { value: text });
    this.settled = this.text;
  }

  private get isEdited(): boolean {
    return this.text !== this.settled;
  }

  refresh(): void {
    if (this.pending || this.isEdited) return;
    const { option, control, subject } = this;
    const value = valueAt(subject.data(), option.key);
    control.disabled = option.dependsOn !== undefined && valueAt(subject.data(), option.dependsOn) === undefined;
    if (control instanceof HTMLSelectElement) offer(control, this.choices(value));
    if (option.type === 'flag') this.text = String(value === true);
    else if (typeof value === 'number' && option.type !== 'style')
      this.text = String(+(value / unitOf(option)).toFixed(2));
    else this.text = String(value ?? '');
  }

  commit(): void {
    if (!this.isEdited) return;
    const complaint = this.complaint();
    if (complaint) {
      const label = this.option.label.replace(/, .*/, '');
      this.subject.refuse(`"${label}" ${complaint}, so it stays ${this.settled || 'as it is'}.`);
      return void this.revert();
    }
    this.settled = this.text;
    const pending = (this.pending = this.send(this.text).finally(() => {
      if (this.pending === pending) this.pending = undefined;
      this.refresh();
    }));
  }

  revert(): boolean {
    if (!this.isEdited) return false;
    this.text = this.settled;
    this.refresh();
    return true;
  }

  private complaint(): string | undefined {
    const { option, control } = this;
    const { valueMissing, badInput, rangeOverflow, rangeUnderflow } = control.validity;
    if (!(control instanceof HTMLInputElement)) return undefined;
    if (option.type === 'text') return valueMissing ? 'cannot be empty' : undefined;
    // The step is only for the arrows.
    const isWrong = valueMissing || badInput || rangeOverflow || rangeUnderflow;
    return isWrong ? `must be a number from ${control.min} to ${control.max}` : undefined;
  }

  private async send(text: string): Promise<unknown> {
    const { option, subject } = this;
    const set = (value: unknown) => subject.set(option.key, value);
    if (option.type === 'flag') return set(text === 'true');
    if (text === '') return set(undefined);
    if (option.type === 'text' || option.type === 'choice') return set(text);
    if (!text.startsWith(ADD)) return set(Number(text) * unitOf(option));
    const index = await subject.styles().add(text.slice(ADD.length));
    return index === undefined || set(index);
  }

  private choices(value: unknown): Choice[] {
    const { option } = this;
    const none: Choice[] = option.isOptional ? [['', 'as it is']] : [];
    if (option.type === 'choice') {
      // A value that the form cannot offer, such as a list of methods, is shown as it is.
      const words = new Set([...option.choices, ...(value === undefined ? [] : [String(value)])]);
      return [...none, ...[...words].map((word): Choice => [word, word])];
    }
    const { held, others } = this.subject.styles();
    return [
      ...none,
      ...held.map((name, index): Choice => [String(index), name]),
      ...others.map((name): Choice => [ADD + name, ADD + name]),
    ];
  }
}

type Choice = [value: string, label: string];

const unitOf = ({ type }: Option) => (type === 'angle' ? DEGREE : 1);

function offer(select: HTMLSelectElement, choices: Choice[]): void {
  const offered = [...select.options].map(({ value, textContent }) => [value, textContent]);
  if (JSON.stringify(offered) !== JSON.stringify(choices))
    select.replaceChildren(...choices.map(([value, label]) => element('option', { value }, label)));
}

function controlFor(option: Option): HTMLInputElement | HTMLSelectElement {
  if (option.type === 'flag') return element('input', { type: 'checkbox' });
  if (option.type === 'text') return element('input', { required: true, spellcheck: false, autocomplete: 'off' });
  if (option.type === 'choice' || option.type === 'style') return element('select', {});
  const { min, max, step } = option.type === 'number' ? option : { min: -360, max: 360, step: 1 };
  return element('input', {
    type: 'number',
    min: String(min),
    max: String(max),
    step: String(step),
    required: !option.isOptional,
    placeholder: option.isOptional ? 'as it is' : '',
  });
}
