import { readLink, writeLink, type Link } from './basics/link.js';
import { notify } from './basics/notices.js';

/** Milliseconds. Changes to one control that come closer together, as from a held key, are one step for Back. */
const ONE_STEP_MS = 1000;

/** The page's address, with an entry in the browser's history for each world. */
export class Address {
  private last = { control: '', time: -Infinity };

  /** `onReturn` hears of Back and Forward. */
  constructor(onReturn: (link: Link) => void) {
    addEventListener('popstate', () => {
      this.last.time = -Infinity;
      const { link, problems } = readLink(location.search);
      problems.forEach(notify);
      onReturn(link);
    });
  }

  replace(link: Link): void {
    this.write('replaceState', link);
  }

  /** `control` names a control that makes many small changes in a row. */
  push(link: Link, control = ''): void {
    const time = performance.now();
    const isSameStep = control !== '' && control === this.last.control && time - this.last.time < ONE_STEP_MS;
    this.last = { control, time };
    this.write(isSameStep ? 'replaceState' : 'pushState', link);
  }

  private write(how: 'pushState' | 'replaceState', link: Link): void {
    const query = writeLink(link);
    try {
      if (query !== location.search) history[how](null, '', query);
    } catch (error) {
      // Safari and Firefox refuse a page that writes too often. The next update catches up.
      if ((error as Error).name !== 'SecurityError') throw error;
    }
  }
}
