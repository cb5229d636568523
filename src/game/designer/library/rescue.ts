// A page that closes takes its unfinished transactions with it. localStorage is written at once, so what was still
// unsaved waits there for the next page.
import type { Unsaved } from './autosave.js';
import { newId } from './design-store.js';

const PREFIX = 'everstreet-unsaved-design:';
const VERSION = 1;

/** Returns a function that takes the record back, for when the design has been stored after all. */
export function rescue(design: Unsaved): () => void {
  const key = PREFIX + newId();
  try {
    localStorage.setItem(key, JSON.stringify({ version: VERSION, ...design }));
  } catch {
    return () => {}; // It is blocked or too small. The browser has already asked the user whether to leave.
  }
  return () => localStorage.removeItem(key);
}

export function rescued(): { design: Unsaved; forget(): void }[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap((key) => {
        const { version, ...design } = JSON.parse(localStorage.getItem(key)!);
        return version === VERSION ? { design, forget: () => localStorage.removeItem(key) } : [];
      });
  } catch {
    return []; // Where it is blocked, nothing was put there.
  }
}
