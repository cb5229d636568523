export interface Shortcuts {
  undo(): unknown;
  redo(): unknown;
  save(): unknown;
  /** Escape, in a field. */
  leaveField(): unknown;
  /** Enter. Returns whether there was a line to finish. */
  finish(): boolean;
  escape(): unknown;
  remove(): unknown;
  drive(): unknown;
}

/** Keys with Ctrl or ⌘ work wherever the focus is. The others belong to a field while one has it. */
export function listenToShortcuts(isListening: () => boolean, shortcuts: Shortcuts): void {
  addEventListener('keydown', (event) => {
    if (!isListening() || event.altKey || event.isComposing || document.querySelector('dialog[open]')) return;
    const isTyping = event.target instanceof Element && event.target.matches('input:not([type=checkbox]), select');
    // On a keyboard of another alphabet, a letter goes by its place.
    const key = (/^[^ -~]$/.test(event.key) ? event.code.replace('Key', '') : event.key).toLowerCase();
    const { undo, redo, save, leaveField, finish, escape, remove, drive } = shortcuts;
    const actions: Record<string, (() => unknown) | undefined> =
      event.ctrlKey || event.metaKey
        ? { z: event.shiftKey ? redo : undo, y: redo, s: () => event.repeat || save() }
        : isTyping
          ? { escape: leaveField }
          : { enter: finish, escape, delete: remove, backspace: remove, t: drive };
    const action = actions[key];
    if (action && (action() || action !== finish)) event.preventDefault();
  });
}
