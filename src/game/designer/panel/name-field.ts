import { element } from '../../demo/basics/dom.js';

const LONGEST_NAME = 80;

/** A design's name, which can be typed over. An empty one is not taken. */
export class NameField {
  readonly input = element('input', {
    className: 'name',
    ariaLabel: "The design's name",
    title: 'Type to rename',
    maxLength: LONGEST_NAME,
    spellcheck: false,
    autocomplete: 'off',
    onchange: () => this.commit(),
  });
  private settled = '';

  constructor(private readonly rename: (name: string) => void) {}

  show(name: string): void {
    if (this.input.value === this.settled && name !== this.settled) this.input.value = this.settled = name;
  }

  commit(): void {
    const name = this.input.value.trim();
    if (!name || name === this.settled) return void this.revert();
    this.rename((this.input.value = this.settled = name));
  }

  /** Takes back what has been typed. Returns whether there was any. */
  revert(): boolean {
    const isEdited = this.input.value !== this.settled;
    if (isEdited) this.input.value = this.settled;
    return isEdited;
  }
}
