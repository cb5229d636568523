import type { Driving } from './car.js';

/** Buttons of the standard layout, named as on an Xbox pad. */
const BUTTONS = {
  a: 0,
  b: 1,
  x: 2,
  y: 3,
  lb: 4,
  rb: 5,
  lt: 6,
  rt: 7,
  back: 8,
  start: 9,
  up: 12,
  down: 13,
  left: 14,
  right: 15,
};
/** The key whose shortcut each button runs. */
const SHORTCUTS = { x: 'n', y: 'r', lb: '-', rb: '+', back: 'm', start: 'o' } as const;
/** The share of its travel that a stick or a trigger may drift by at rest. */
const DEAD_ZONE = 0.15;

type Pad = Pick<Gamepad, 'axes' | 'buttons'>;
type Button = keyof typeof BUTTONS;

const live = (value: number) => (Math.sign(value) * Math.max(Math.abs(value) - DEAD_ZONE, 0)) / (1 - DEAD_ZONE);

/** Reads the gamepads as one. */
export class Gamepads {
  private held: string[] = [];

  constructor(private readonly shortcuts: Record<string, () => void>) {}

  /** Runs the shortcut of each button that has gone down since the last reading. */
  read(pads: readonly Pad[]): Driving {
    const push = (button: Button) =>
      Math.max(0, ...pads.map(({ buttons }) => live(buttons[BUTTONS[button]]?.value ?? 0)));
    const before = this.held;
    this.held = Object.entries(SHORTCUTS).flatMap(([button, key]) => (push(button as Button) > 0 ? key : []));
    for (const key of this.held) if (!before.includes(key)) this.shortcuts[key]?.();
    const stick = pads.reduce((sum, { axes }) => sum + live(axes[0] ?? 0), 0);
    return {
      throttle: Math.max(push('rt'), push('up')) - Math.max(push('lt'), push('down')),
      steer: Math.min(Math.max(stick + push('right') - push('left'), -1), 1),
      boost: push('a') > 0,
      handbrake: push('b') > 0,
    };
  }
}

/** A page that is not secure has no gamepads, and a frame that is not allowed them throws. */
export function connectedPads(): Pad[] {
  try {
    return navigator.getGamepads().flatMap((pad) => (pad?.mapping === 'standard' ? pad : []));
  } catch {
    return [];
  }
}
