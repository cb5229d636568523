import type { Tags } from './tags.js';

const TELLING_KEYS = ['highway', 'railway', 'waterway', 'natural', 'landuse', 'leisure', 'amenity', 'boundary'];
/** Different things counted, so that a file of unique tags cannot fill memory. */
const MOST_COUNTED = 500;
const MOST_NAMED = 6;
const LONGEST_NAME = 120;

function nameOf(shape: string, tags?: Tags): string {
  if (!tags?.size) return `untagged ${shape}`;
  if (tags.has('building')) return 'building';
  const key = TELLING_KEYS.find((key) => tags.has(key));
  if (key) return `${shape} tagged ${key}=${tags.get(key)}`;
  return `${shape} with no highway tag (it has ${[...tags.keys()].slice(0, 3).join(', ')})`;
}

/** Counts what a map holds, to tell a user whose map has no streets. */
export class Inventory {
  readonly #counts = new Map<string, number>();

  add(shape: string, tags?: Tags): void {
    this.count(nameOf(shape, tags));
  }

  count(name: string, count = 1): void {
    const before = this.#counts.get(name);
    if (before !== undefined || this.#counts.size < MOST_COUNTED) this.#counts.set(name, (before ?? 0) + count);
  }

  toString(): string {
    const commonest = [...this.#counts].filter(([, count]) => count > 0).sort((a, b) => b[1] - a[1]);
    const named = commonest
      .slice(0, MOST_NAMED)
      .map(([name, count]) => `${count} × ${name.replace(/\p{Cc}/gu, ' ').slice(0, LONGEST_NAME)}`);
    return named.join(', ') + (commonest.length > MOST_NAMED ? ' and more' : '') || 'nothing';
  }
}
