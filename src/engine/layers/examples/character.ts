import type { Style } from '../../core/style/style.js';

/** What joining, cleaning and zoning need to know of a style, without its example. */
export type Character = Pick<Style, 'setting' | 'density' | 'statistics' | 'plots'>;

const evenly = (gap: number) => ({
  gap,
  lengths: new Array<number>(9).fill(gap),
  curvature: 0,
  crossroads: 0.7,
  deadEnds: 0.03,
});

/** A town of middling density, for a world that has no styles. */
const PLAIN: Character = { setting: 'flat', density: 15, statistics: { arterial: evenly(640), local: evenly(100) } };

export const charactersOf = (styles: readonly Style[]): readonly Character[] => (styles.length ? styles : [PLAIN]);
