// Bends a white face's copy a little, so that its streets meet those of the black faces across each avenue.

import { snap } from '../../../core/basics/units.js';
import { clamp, DEGREE, mix, square } from '../../../core/geometry/math.js';
import type { Gate } from '../../avenues/avenue.js';
import type { Border } from '../../avenues/border.js';
import { INWARDS } from '../../avenues/territory.js';
import { Copy } from '../../examples/copy.js';

/** Metres by which a street may be moved along an avenue, and by which that may change in a metre. */
export const FARTHEST_SHIFT = 200;
const MOST_STRAIN = 0.27;
/** What it is worth that two main roads meet, and that two other streets do. */
const MAIN_GAIN = 45;
const LOCAL_GAIN = 1;
/** Two streets that meet at this angle gain nothing. */
const WIDEST_BEND = 36 * DEGREE;
/** The cost of a strain of 1 over a metre, and of a shift of FARTHEST_SHIFT over a metre. */
const STRAIN_COST = 0.7;
const SHIFT_COST = 0.012;
/** Metres between the places at which a side's shift is kept. */
const STEP = 10;

interface Match {
  along: number;
  shift: number;
  gain: number;
  before?: Match;
}

/** The shifts along a border that best bring some streets to some gates, both in order: an alignment of two sequences. */
export function alignGates(length: number, own: readonly Gate[], gates: readonly Gate[]): Float32Array {
  const matches: Match[] = [{ along: 0, shift: 0, gain: 0 }];
  function offer(along: number, shift: number, worth: number): Match {
    const match: Match = { along, shift, gain: -Infinity };
    for (const before of matches) {
      const run = along - before.along;
      const change = Math.abs(shift - before.shift);
      if (run <= 0 || change > MOST_STRAIN * run) continue;
      const mean = (square(shift) + shift * before.shift + square(before.shift)) / (3 * square(FARTHEST_SHIFT));
      const gain = before.gain + worth - (STRAIN_COST * square(change)) / run - SHIFT_COST * mean * run;
      if (gain <= match.gain) continue;
      match.gain = gain;
      match.before = before;
    }
    return match;
  }
  for (const { along, lean, isMain } of own)
    for (const gate of gates) {
      const worth = (isMain && gate.isMain ? MAIN_GAIN : LOCAL_GAIN) * (1 - square((gate.lean - lean) / WIDEST_BEND));
      const match =
        worth > 0 && Math.abs(gate.along - along) <= FARTHEST_SHIFT && offer(along, gate.along - along, worth);
      if (match && match.before) matches.push(match);
    }
  const shifts = new Float32Array(Math.ceil(length / STEP) + 2);
  for (let match = offer(length, 0, 0); match.before; match = match.before) {
    const { before } = match;
    for (let k = Math.ceil(before.along / STEP); k * STEP < match.along; k++)
      shifts[k] = mix(before.shift, match.shift, (k * STEP - before.along) / (match.along - before.along));
  }
  return shifts;
}

/** Each side's shifts fade evenly across the face, so a street that runs straight across it stays straight. */
export class WarpedCopy extends Copy {
  private readonly depths: number[];
  /** The last point that was moved, and by how much. */
  private lastX = NaN;
  private lastY = NaN;
  private east = 0.5;
  private south = 0.5;

  constructor(
    copy: Copy,
    id: number,
    private readonly borders: readonly Border[],
    private readonly shifts: readonly Float32Array[],
  ) {
    super(copy, id, copy.atlas, copy.style, copy.reversesTraffic);
    this.depths = borders.map((border, side) => {
      const opposite = borders[(side + 2) % 4];
      const { x, y } = opposite.pointAt(opposite.length / 2);
      return INWARDS[side] * border.offChord(x, y);
    });
  }

  override worldX(x: number, y: number): number {
    this.move(x, y);
    return this.east;
  }

  override worldY(x: number, y: number): number {
    this.move(x, y);
    return this.south;
  }

  private move(u: number, v: number): void {
    if (u === this.lastX && v === this.lastY) return;
    this.lastX = u;
    this.lastY = v;
    const x = super.worldX(u, v);
    const y = super.worldY(u, v);
    let east = 0;
    let south = 0;
    for (let side = 0; side < 4; side++) {
      const border = this.borders[side];
      const shifts = this.shifts[side];
      const place = clamp(border.along(x, y), 0, border.length) / STEP;
      const k = place | 0;
      const weight = clamp(1 - (INWARDS[side] * border.offChord(x, y)) / this.depths[side], 0, 1.2);
      const shift = weight * mix(shifts[k], shifts[k + 1], place - k);
      east += shift * border.dx;
      south += shift * border.dy;
    }
    this.east = x + snap(east);
    this.south = y + snap(south);
  }
}
