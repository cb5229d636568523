import type { WorldChoice } from '../basics/link.js';

export const SLIDERS = ['novelty', 'procedural', 'blendWidth'] as const;

/** For each slider that cannot change a world, the reason; and what the styles do, where that is less than usual. */
export type Remarks = Partial<Record<(typeof SLIDERS)[number] | 'styles', string>>;

/** `styles` is how many the world has, with the default ones counted. */
export function remarksOn(method: WorldChoice['method'] = 'growth', styles: number, procedural: number): Remarks {
  const remarks: Remarks = {};
  if (method === 'tensor') {
    remarks.styles = 'Tensor streets follow a field, not an example. A style shapes only their lots and buildings.';
    remarks.novelty = 'Tensor streets copy no example, so there is none to depart from.';
  }
  if (method === 'growth' && procedural === 1)
    remarks.novelty = 'With Procedural at 1, nothing is copied to depart from.';
  if (method === 'tensor' || method === 'tiles') remarks.procedural = 'Only growth has procedural streets.';
  if (styles < 2) remarks.blendWidth = 'Pick two styles or more to blend them.';
  return remarks;
}
