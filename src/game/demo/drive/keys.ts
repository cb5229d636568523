import type { Driving } from './car.js';
import { connectedPads, Gamepads } from './gamepad.js';

type Action = 'accelerate' | 'brake' | 'left' | 'right' | 'boost' | 'handbrake';

/** By a key's place, not its letter, so that the four keys sit together on any layout. */
const ACTIONS: Record<string, Action | undefined> = {
  ArrowUp: 'accelerate',
  KeyW: 'accelerate',
  ArrowDown: 'brake',
  KeyS: 'brake',
  ArrowLeft: 'left',
  KeyA: 'left',
  ArrowRight: 'right',
  KeyD: 'right',
  ShiftLeft: 'boost',
  ShiftRight: 'boost',
  Space: 'handbrake',
};

/** Whether a key belongs to the page or the browser, and so not to the game. */
function isTaken({ target, code, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey || altKey || document.querySelector('dialog[open]')) return true;
  const users = code === 'Space' ? 'input, select, button, summary' : 'input:not([type=checkbox]), select';
  return target instanceof Element && target.matches(users);
}

/**
 * Listens to the keyboard, gamepads and the on-screen pedals, and returns a function that says what is held down.
 * `shortcuts` are run by the character that a key types.
 */
export function listenToDriver(pedals: HTMLElement, shortcuts: Record<string, () => void>): () => Driving {
  const held = new Map<string | number, Action>();
  addEventListener('keydown', (event) => {
    if (isTaken(event)) return;
    const action = ACTIONS[event.code];
    if (!action) return shortcuts[event.key.toLowerCase()]?.();
    held.set(event.code, action);
    event.preventDefault();
  });
  addEventListener('keyup', ({ code }) => held.delete(code));
  addEventListener('blur', () => held.clear());

  pedals.onpointerdown = ({ target, pointerId }) => {
    const { action } = (target as HTMLElement).dataset;
    if (action) held.set(pointerId, action as Action);
  };
  pedals.oncontextmenu = (event) => event.preventDefault();
  for (const end of ['pointerup', 'pointercancel'] as const)
    addEventListener(end, ({ pointerId }) => held.delete(pointerId));

  const gamepads = new Gamepads(shortcuts);
  return () => {
    const pad = gamepads.read(connectedPads());
    const actions = new Set(held.values());
    // A thumb has only one pedal to press, so the boost's pedal accelerates too.
    if ([...held].some(([by, action]) => typeof by === 'number' && action === 'boost')) actions.add('accelerate');
    const axis = (more: Action, less: Action) => Number(actions.has(more)) - Number(actions.has(less));
    return {
      throttle: axis('accelerate', 'brake') || pad.throttle,
      steer: axis('right', 'left') || pad.steer,
      boost: actions.has('boost') || pad.boost,
      handbrake: actions.has('handbrake') || pad.handbrake,
    };
  };
}
