/** One setting of a tool. Its `key` is the path of the field that it sets in the tool's mark. */
export type Option = {
  key: string;
  label: string;
  isOptional?: boolean;
  /** The path of a field without which it means nothing. */
  dependsOn?: string;
} & (
  | { type: 'number'; initial?: number; min: number; max: number; step: number }
  | { type: 'angle' | 'style'; initial?: number }
  | { type: 'choice'; initial?: string; choices: readonly string[] }
  | { type: 'flag'; initial?: boolean }
  | { type: 'text'; initial?: string }
);

export const number = (key: string, label: string, initial: number, min: number, max: number, step = 1): Option => ({
  type: 'number',
  key,
  label,
  initial,
  min,
  max,
  step,
});

export const choice = (key: string, label: string, ...choices: string[]): Option => ({
  type: 'choice',
  key,
  label,
  initial: choices[0],
  choices,
});

export const flag = (key: string, label: string, initial = false): Option => ({ type: 'flag', key, label, initial });
export const style = (key = 'style', label = 'Style'): Option => ({ type: 'style', key, label, initial: 0 });
export const heading: Option = { type: 'angle', key: 'heading', label: 'Turn, °', initial: 0 };
export const radius = (initial: number, min: number, max: number) => number('radius', 'Radius, m', initial, min, max);

/** Left empty, it leaves the field to the recipe. */
export const optional = (option: Option): Option => ({ ...option, initial: undefined, isOptional: true });
