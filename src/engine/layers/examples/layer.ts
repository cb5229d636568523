import { Example } from '../../core/style/example.js';
import type { Style } from '../../core/style/style.js';
import { fieldLayer } from '../../runtime/layer.js';
import { Atlas } from './atlas.js';
import { orderOf } from './main-lines.js';

export interface Examples {
  readonly styles: readonly Style[];
  /** The indices of the styles that districts draw from. */
  readonly drawn: readonly number[];
  /** Indexing an example takes tens of milliseconds, so it waits for the first cell that copies it. */
  atlas(style: number): Atlas;
  /** From 0 to 1: how much of a style's road keeps to one grid. */
  orderOf(style: number): number;
  /** By the digest of their style. */
  readonly atlases: ReadonlyMap<string, Atlas>;
}

/** The styles, indexed for copying. */
export const examples = fieldLayer({
  id: 'examples',
  version: 1,
  params({ styles, districtStyles }, { implied, digestOf }) {
    const drawn = districtStyles ?? [...styles.keys()];
    const digests = styles.map(digestOf);
    // A style that no district draws counts only with the marks that name it. Highways take the first.
    return { styles: implied(styles), digests: implied(digests), drawn, inUse: [0, ...drawn].map((i) => digests[i]) };
  },
  open({ styles, digests, drawn }, _, previous): Examples {
    const kept = [...((previous as Examples | undefined)?.atlases ?? [])];
    const atlases = new Map(kept.filter(([one]) => digests.includes(one)));
    function atlas(style: number): Atlas {
      const digest = digests[style];
      return atlases.get(digest) ?? atlases.set(digest, new Atlas(new Example(styles[style]))).get(digest)!;
    }
    const orders: number[] = [];
    return { styles, drawn, atlas, atlases, orderOf: (style) => (orders[style] ??= orderOf(styles[style])) };
  },
});
