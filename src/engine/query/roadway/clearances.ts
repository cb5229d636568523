import { CROSSING_GAP, type Control } from './controls.js';
import type { Arm, Layout } from './kerbs.js';
import { isDriven, type Roadway } from './roadway.js';

/** Metres at the start and at the end of streets that lie in a junction, and so carry no lane markings. */
export class Clearances {
  private readonly metres = new Map<number, [number, number]>();

  of({ road }: Roadway): readonly [start: number, end: number] {
    return this.metres.get(road.id) ?? [0, 0];
  }

  add({ arms, tapers }: Layout, controls: Control[]): void {
    if (arms.length === 1) this.keep(arms[0], arms[0].street.half);
    if (arms.length === 2) {
      // A median that ends needs room for its nose. One that goes on must not be pinched.
      for (const { wide, narrow } of tapers) if (!narrow.street.road.divided) this.keep(wide, CROSSING_GAP);
      for (const arm of arms) if (arm.mouth > arm.street.half) this.keep(arm, arm.mouth);
    }
    const driven = controls.filter(({ arm }) => isDriven(arm.street));
    if (driven.length < 3) return;
    const isMerge = driven.filter(({ arm }) => !arm.street.road.ramp).length === 2;
    for (const { arm, waitAt } of driven) {
      const { road, fast } = arm.street;
      // A ring's lanes run on past its entries, and a motorway's lanes and median past its ramps.
      if (!road.roundabout && !(fast && !road.ramp && isMerge)) this.keep(arm, Math.max(arm.mouth, waitAt));
    }
  }

  private keep(arm: Arm, metres: number): void {
    for (const { street, end, at } of arm.parts) {
      const clear: [number, number] = [...this.of(street)];
      clear[end] = Math.max(clear[end], metres - at);
      this.metres.set(street.road.id, clear);
    }
  }
}
