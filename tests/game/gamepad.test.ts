import { describe, expect, it } from 'vitest';
import { Gamepads } from '../../src/game/demo/drive/gamepad.js';

const pad = (stick, values = {}) => ({
  axes: [stick, 0, 0, 0],
  buttons: Array.from({ length: 17 }, (_, n) => ({ value: values[n] ?? 0 })),
});

describe('a gamepad', () => {
  const read = (...pads) => new Gamepads({}).read(pads);

  it('does nothing when it only drifts, or is not there', () => {
    const nothing = { throttle: 0, steer: 0, boost: false, handbrake: false };
    expect([read(pad(-0.1, { 7: 0.1 })), read(), read({ axes: [], buttons: [] })]).toEqual([nothing, nothing, nothing]);
  });

  it('steers and accelerates by degrees', () => {
    const half = read(pad(-0.575, { 7: 0.575, 0: 1 }));
    expect(half).toEqual({ throttle: expect.closeTo(0.5), steer: expect.closeTo(-0.5), boost: true, handbrake: false });
    expect(read(pad(1), pad(0, { 15: 1, 6: 1, 1: 1 }))).toEqual({
      throttle: -1,
      steer: 1,
      boost: false,
      handbrake: true,
    });
  });

  it('runs a shortcut once for each press', () => {
    let resets = 0;
    const gamepads = new Gamepads({ r: () => resets++ });
    for (const y of [1, 1, 1, 0, 1]) gamepads.read([pad(0, { 3: y })]);
    expect(resets).toBe(2);
  });
});
