import { element } from '../demo/page/dom.js';
import { valueAt } from './design.js';
import type { Option } from './options.js';

const DEGREE = Math.PI / 180;

export interface StyleChoices {
  /** The design's styles, in order, and those that could be added to it. */
  readonly held: readonly string[];
  readonly others: readonly string[];
  /** Resolves to its index, unless it could not be added. */
  add(name: string): Promise<number | undefined>;
}

type Setter = (value: unknown) => void;

/** A row for each option, showing its value in `data`. */
export const optionRows = (
  options: readonly Option[],
  data: object,
  styles: StyleChoices,
  set: (key: string, value: unknown) => void,
): HTMLElement[] =>
  options.map((option) => {
    const control = controlFor(option, valueAt(data, option.key), styles, (value) => set(option.key, value));
    control.name = option.key;
    return element('label', { className: 'field' }, element('span', {}, option.label), control);
  });

function controlFor(option: Option, value: unknown, styles: StyleChoices, set: Setter) {
  switch (option.type) {
    case 'flag': {
      const box = element('input', { type: 'checkbox', checked: value === true });
      box.onchange = () => set(box.checked);
      return box;
    }
    case 'text': {
      const input = element('input', { value: String(value), required: true, spellcheck: false });
      input.onchange = () => input.reportValidity() && set(input.value);
      return input;
    }
    case 'choice': {
      // A value that the form cannot offer, such as a list of methods, is shown as it is.
      const choices = [...new Set([...option.choices, ...(value === undefined ? [] : [String(value)])])];
      const select = selectOf(option, choices, choices.indexOf(String(value)));
      select.onchange = () => set(choices[Number(select.value || NaN)]);
      return select;
    }
    case 'style': {
      const { held, others } = styles;
      const select = selectOf(option, [...held, ...others.map((name) => `add ${name}`)], (value as number) ?? -1);
      select.onchange = async () => {
        const index = select.value ? Number(select.value) : undefined;
        const chosen =
          index !== undefined && index >= held.length ? await styles.add(others[index - held.length]) : index;
        if (chosen !== undefined || option.isOptional) set(chosen);
      };
      return select;
    }
    default:
      return numberInput(option, value as number | undefined, set);
  }
}

function selectOf({ isOptional }: Option, labels: readonly string[], chosen: number): HTMLSelectElement {
  const select = element('select', {}, ...labels.map((label, i) => element('option', { value: String(i) }, label)));
  if (isOptional) select.prepend(element('option', { value: '' }, 'as it is'));
  select.value = chosen < 0 ? '' : String(chosen);
  return select;
}

function numberInput(option: Option, value: number | undefined, set: Setter): HTMLInputElement {
  const { min, max, step, unit } =
    option.type === 'number' ? { ...option, unit: 1 } : { min: -360, max: 360, step: 1, unit: DEGREE };
  const input = element('input', {
    type: 'number',
    min: String(min),
    max: String(max),
    step: String(step),
    required: !option.isOptional,
    placeholder: option.isOptional ? 'as it is' : '',
    value: value === undefined ? '' : String(+(value / unit).toFixed(2)),
  });
  input.onchange = () => {
    const { valid, stepMismatch, rangeOverflow, rangeUnderflow } = input.validity;
    // The step is only for the arrows.
    if (valid || (stepMismatch && !rangeOverflow && !rangeUnderflow))
      set(input.value ? input.valueAsNumber * unit : undefined);
    else input.reportValidity();
  };
  return input;
}
