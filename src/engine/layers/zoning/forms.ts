import { FORMS } from '../../core/chunk/tables.js';
import { clamp } from '../../core/geometry/math.js';
import type { Plots } from '../../core/style/style.js';

export type FormName = (typeof FORMS)[number];

/** How lots are cut and built on. Lengths are in metres. */
export interface Form extends Plots {
  readonly name: FormName;
  /** Its place in FORMS. */
  readonly index: number;
  /** From the pavement to the back, where no other lot is in the way. */
  readonly depth: number;
  /** Whether it belongs in a centre. */
  readonly isUrban: boolean;
}

/** The least, the usual and the most. */
type Range = readonly [number, number, number];

const RANGES: Record<FormName, { depth: number } & Record<keyof Plots, Range>> = {
  towers: { depth: 44, lotWidth: [32, 40, 44], setback: [1, 2.5, 5], coverage: [0.55, 0.65, 0.7] },
  perimeter: { depth: 34, lotWidth: [9, 16, 26], setback: [0, 0, 1.5], coverage: [0.42, 0.58, 0.85] },
  flats: { depth: 44, lotWidth: [34, 42, 46], setback: [4, 7, 14], coverage: [0.2, 0.26, 0.34] },
  rows: { depth: 29, lotWidth: [6, 7.5, 11], setback: [0.5, 3, 6], coverage: [0.3, 0.42, 0.55] },
  detached: { depth: 40, lotWidth: [13, 18, 32], setback: [3, 6, 14], coverage: [0.1, 0.21, 0.32] },
  industry: { depth: 46, lotWidth: [42, 42, 42], setback: [6, 9, 12], coverage: [0.5, 0.5, 0.5] },
  farm: { depth: 46, lotWidth: [44, 44, 44], setback: [8, 8, 8], coverage: [0.2, 0.2, 0.2] },
};

/** The forms of one style. Each takes the example's figures, as far as it can and still be that form. */
export function formsOf(plots: Plots | undefined): Record<FormName, Form> {
  const formOf = (name: FormName): Form => {
    const figure = (key: keyof Plots) => {
      const [least, usual, most] = RANGES[name][key];
      return clamp(plots?.[key] ?? usual, least, most);
    };
    const { depth } = RANGES[name];
    return {
      name,
      index: FORMS.indexOf(name),
      depth,
      isUrban: name === 'towers' || name === 'perimeter',
      lotWidth: figure('lotWidth'),
      setback: figure('setback'),
      coverage: figure('coverage'),
    };
  };
  return Object.fromEntries(FORMS.map((name) => [name, formOf(name)])) as Record<FormName, Form>;
}
