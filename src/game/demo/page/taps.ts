// Makes clicks and taps reach the control that was meant, and no other.

const TAPPABLE = 'button:not([data-action]), summary, label, select, a, input:not([type=range])';
/** CSS pixels that a thumb may wander during a tap. */
const TAP_SLOP = 12;

/** A browser makes no click of a touch while another is down, as a thumb on a pedal is. This makes it. */
function clickOnSecondTouch(): void {
  const touches = new Map<number, { down: PointerEvent; isShared: boolean }>();
  /** So that a browser that does make the click does not press it twice. */
  let clicked: Element | undefined;
  const listen = (type: 'pointerdown' | 'pointerup' | 'pointercancel' | 'click', act: (event: PointerEvent) => void) =>
    addEventListener(type, (event) => act(event as PointerEvent), true);

  listen('pointerdown', (down) => {
    clicked = undefined;
    if (down.pointerType !== 'touch') return;
    if (down.isPrimary) touches.clear();
    touches.set(down.pointerId, { down, isShared: false });
    for (const touch of touches.values()) touch.isShared ||= touches.size > 1;
  });
  listen('pointercancel', ({ pointerId }) => touches.delete(pointerId));
  listen('pointerup', ({ pointerId, clientX, clientY }) => {
    const { down, isShared } = touches.get(pointerId) ?? {};
    touches.delete(pointerId);
    if (!down || !isShared || Math.hypot(clientX - down.clientX, clientY - down.clientY) > TAP_SLOP) return;
    const control = (down.target as Element).closest<HTMLElement>(TAPPABLE);
    if (!control || control.matches(':disabled')) return;
    if (control.matches('select, input:not([type=checkbox])')) control.focus();
    if (control instanceof HTMLSelectElement) control.showPicker?.();
    else control.click();
    clicked = control;
  });
  listen('click', (event) => {
    if (event.isTrusted && event.detail > 0 && clicked?.contains(event.target as Node)) swallow(event);
  });
}

/** When a click closes a dialog or swaps a panel, the second of a double click must not press what lay beneath. */
function ignoreStraySecondClicks(): void {
  let first: MouseEvent | undefined;
  const check = (event: MouseEvent) => {
    if (event.detail === 1) first = event;
    if (event.detail !== 2 || !(first?.target instanceof Element)) return;
    const control = first.target.closest('button');
    if (control && !control.contains(document.elementFromPoint(first.clientX, first.clientY))) swallow(event);
  };
  addEventListener('click', check, true);
}

/** A control that was clicked gives up the focus, so the arrows and the space bar drive again. One tabbed to keeps it. */
function returnKeysAfterClicks(): void {
  let byPointer = false;
  addEventListener('pointerdown', () => (byPointer = true));
  addEventListener('keydown', () => (byPointer = false));
  const release = (controls: string) => (event: Event) => {
    if (byPointer && event.target instanceof Element) event.target.closest<HTMLElement>(controls)?.blur();
  };
  addEventListener('click', release('button, summary, [type=checkbox], [type=range]'));
  addEventListener('change', release('select'));
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

export function listenToTaps(): void {
  clickOnSecondTouch();
  ignoreStraySecondClicks();
  returnKeysAfterClicks();
}
