// How a link names one of the user's own styles: `own:NAME.FINGERPRINT`, or `own:NAME` in older links.

import type { Style } from 'everstreet';

/** Marks a name in a link as one of the user's own styles. */
export const OWN = 'own:';

export interface OwnName {
  name: string;
  fingerprint?: string;
}

/** Odd, with well-spread bits. Each drives one half of a fingerprint. */
const MULTIPLIERS = [0x9e3779b1, 0x85ebca77];
const HALF_DIGITS = 6;

const inKeyOrder = (_: string, value: unknown) =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/**
 * Twelve hex digits that stand for all of a style but its name. Links hold them, so this must never change. It is not
 * `crypto.subtle`, which a page that is served to a phone over plain HTTP does not have.
 */
export function fingerprintOf(style: Style | undefined): string {
  const text = JSON.stringify({ ...style, name: undefined }, inKeyOrder);
  return MULTIPLIERS.map((multiplier) => {
    let hash = text.length;
    for (let i = 0; i < text.length; i++) {
      hash = Math.imul(hash ^ text.charCodeAt(i), multiplier);
      hash ^= hash >>> 15;
    }
    return (hash >>> (32 - 4 * HALF_DIGITS)).toString(16).padStart(HALF_DIGITS, '0');
  }).join('');
}

export const writeOwnName = ({ name, fingerprint }: Required<OwnName>): string => `${OWN}${name}.${fingerprint}`;

/** Undefined for the name of a bundled style. */
export function readOwnName(text: string): OwnName | undefined {
  if (!text.startsWith(OWN)) return undefined;
  const [, name, fingerprint] = /^(.*?)(?:\.([\da-f]{12}))?$/s.exec(text.slice(OWN.length))!;
  return { name, fingerprint };
}

/** Whether two names may have come from one file: the shelf numbers them, and older links end them at the first dot. */
export function areNamesakes(a: string, b: string): boolean {
  const root = (name: string) => name.split('.')[0].replace(/( \d+)+$/, '');
  return root(a) === root(b);
}

/** Older files hold the name from before the shelf numbered it, and have the number only in the file's name. */
export function nameOfSaved(style: Style, fileName: string): string {
  const rest = fileName.startsWith(style.name) ? fileName.slice(style.name.length) : '';
  return style.name + (/^ \d+(?=( ?\(\d+\))?\.style\b)/.exec(rest)?.[0] ?? '');
}
