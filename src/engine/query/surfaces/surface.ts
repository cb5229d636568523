import { COVERS, type LandLattice } from '../../core/chunk/chunk.js';
import type { Block, Lot } from '../../core/chunk/fabric.js';
import { mix } from '../../core/geometry/math.js';

/** The kinds of surface. A tile holds an index into this list, which only ever grows at its end. */
export const SURFACES = Object.freeze([
  'grass',
  'field',
  'forest',
  'park',
  'sand',
  'water',
  'garden',
  'paving',
  'building',
  'pavement',
  'road',
  'bridge',
  'tunnel',
] as const);

export type Surface = (typeof SURFACES)[number];

/** Metres of beach along a shore. */
const BEACH = 3;
const OF_COVER: Record<(typeof COVERS)[number], Surface> = {
  open: 'grass',
  field: 'field',
  forest: 'forest',
  park: 'park',
  built: 'grass',
};

export const surfaceOfLot = (form: Lot['form']): Surface =>
  form === 'towers' || form === 'perimeter' || form === 'industry' ? 'paving' : 'garden';

export const surfaceOfBlock = ({ kind, paved }: Pick<Block, 'kind' | 'paved'>): Surface | undefined =>
  paved ? 'paving' : kind === 'park' ? kind : undefined;

/** At a point in metres from the lattice's first. */
export function surfaceOfLand({ columns, rows, spacing, shore, cover }: LandLattice, x: number, y: number): Surface {
  const [column, row] = [Math.min(Math.floor(x / spacing), columns - 2), Math.min(Math.floor(y / spacing), rows - 2)];
  const [across, down] = [x / spacing - column, y / spacing - row];
  const at = row * columns + column;
  const below = mix(shore[at + columns], shore[at + columns + 1], across);
  const metres = mix(mix(shore[at], shore[at + 1], across), below, down);
  if (metres < BEACH) return metres < 0 ? 'water' : 'sand';
  return OF_COVER[COVERS[cover[at + Math.round(down) * columns + Math.round(across)]]];
}
