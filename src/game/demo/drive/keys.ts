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

/** The shortcuts that go on while their key is held. The rest switch something, and would flicker. */
const REPEATING = ['+', '=', '-'];

/** Whether a key belongs to the page or the browser, and so not to the game. */
function isTaken({ target, code, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey || altKey || document.querySelector('dialog[open]')) return true;
  const users =
    code === 'Space' ? 'input, select, textarea, button, summary' : 'input:not([type=checkbox]), select, textarea';
  return target instanceof Element && target.matches(users);
}

/** Returns a function that says which pedals are down. A thumb keeps its pedal until it lifts or slides onto another. */
function listenToPedals(pedals: HTMLElement): () => Action[] {
  const thumbs = new Map<number, HTMLElement>();
  const show = () => {
    for (const pedal of pedals.children)
      pedal.classList.toggle('held', [...thumbs.values()].includes(pedal as HTMLElement));
  };
  const press = (pointerId: number, target: unknown) => {
    if (target instanceof HTMLElement && target.parentElement === pedals) thumbs.set(pointerId, target);
    show();
  };
  pedals.onpointerdown = ({ pointerId, target }) => press(pointerId, target);
  pedals.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (thumbs.has(pointerId)) press(pointerId, document.elementFromPoint(clientX, clientY));
  };
  pedals.oncontextmenu = (event) => event.preventDefault();
  for (const end of ['pointerup', 'pointercancel'] as const)
    addEventListener(end, ({ pointerId }) => thumbs.delete(pointerId) && show());
  addEventListener('blur', () => {
    thumbs.clear();
    show();
  });
  return () => [...thumbs.values()].map(({ dataset }) => dataset.action as Action);
}

/**
 * Listens to the keyboard, gamepads and the on-screen pedals, and returns a function that says what is held down.
 * `shortcuts` are run by the character that a key types.
 */
export function listenToDriver(pedals: HTMLElement, shortcuts: Record<string, () => void>): () => Driving {
  const held = new Map<string, Action>();
  addEventListener('keydown', (event) => {
    if (isTaken(event)) return;
    const action = ACTIONS[event.code];
    if (!action) {
      if (!event.repeat || REPEATING.includes(event.key)) shortcuts[event.key.toLowerCase()]?.();
      return;
    }
    held.set(event.code, action);
    event.preventDefault();
  });
  // A Mac reports no release of other keys while Command is down.
  addEventListener('keyup', ({ code, key }) => (key === 'Meta' ? held.clear() : held.delete(code)));
  addEventListener('blur', () => held.clear());
  const pressed = listenToPedals(pedals);

  const gamepads = new Gamepads(shortcuts);
  return () => {
    const pad = gamepads.read(connectedPads());
    const actions = new Set([...held.values(), ...pressed()]);
    // A thumb has only one pedal to press, so the boost's pedal accelerates too.
    if (pressed().includes('boost')) actions.add('accelerate');
    const axis = (more: Action, less: Action) => Number(actions.has(more)) - Number(actions.has(less));
    return {
      throttle: axis('accelerate', 'brake') || pad.throttle,
      steer: axis('right', 'left') || pad.steer,
      boost: actions.has('boost') || pad.boost,
      handbrake: actions.has('handbrake') || pad.handbrake,
    };
  };
}
