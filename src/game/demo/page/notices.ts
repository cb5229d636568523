import { byId, element } from './dom.js';

/** More would hide the road. The oldest gives way. */
const MOST_NOTICES = 5;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Shows a problem until it is clicked. */
export function notify(message: string): void {
  const notices = byId('notices');
  if ([...notices.children].some((notice) => notice.textContent === message)) return;
  const notice = element('button', { className: 'card', title: 'Dismiss', onclick: () => notice.remove() }, message);
  notices.append(notice);
  if (notices.children.length > MOST_NOTICES) notices.firstElementChild!.remove();
}

export const report = (error: unknown): void => notify(messageOf(error));
