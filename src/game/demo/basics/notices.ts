import { byId, element } from './dom.js';

/** Their list scrolls, and beyond this many the oldest gives way. */
const MOST_NOTICES = 20;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const shown = (message: string) =>
  [...byId('notices').children].find((notice) => notice.firstChild?.textContent === message);

/** Shows a problem until it is clicked. */
export function notify(message: string): void {
  if (shown(message)) return;
  const notice = element('button', { className: 'card', title: 'Dismiss', onclick: () => notice.remove() }, message);
  byId('notices').append(notice);
  const problems = byId('notices').querySelectorAll(':scope > button');
  if (problems.length > MOST_NOTICES) problems[0].remove();
}

/** Takes back a notice that is no longer true. */
export function withdraw(message: string): void {
  shown(message)?.remove();
}

/** Says what was done, with a button that undoes it. It stays until one of its buttons is pressed. */
export function offerUndo(message: string, undo: () => void): void {
  const button = (name: string, act?: () => void) =>
    element('button', { onclick: () => (notice.remove(), act?.()) }, name);
  const notice = element('div', { className: 'card' }, element('span', {}, message));
  notice.append(button('Undo', undo), button('Dismiss'));
  byId('notices').prepend(notice);
}

export const report = (error: unknown): void => notify(messageOf(error));
