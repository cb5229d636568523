// House numbers. Each street has a run of them, from its place along its course, and each row spreads its lots over that.

import { padded } from '../../core/geometry/box.js';
import { touchesBox } from '../../core/geometry/polyline.js';
import type { ZonedStreet } from '../zoning/zoning.js';
import type { Claim } from './claims.js';

/** Metres round a lot within which a street of the same name may not have its number. */
const EARSHOT = 150;
/** Added to a number for each such street that has it first. */
const DETOUR = 1000;

export class Addresses {
  private readonly byName = new Map<string, ZonedStreet[]>();

  constructor(streets: readonly ZonedStreet[]) {
    for (const street of streets)
      if (!this.byName.get(street.name)?.push(street)) this.byName.set(street.name, [street]);
  }

  /** Even on the right, as the numbers rise. It is 0 if the street has too few for its lots. */
  numberOf({ side, place, places, bounds }: Claim): number {
    const { street } = side;
    // The last of a close is kept for its head.
    const pairs = street.pairs - Number(side.next.street === street);
    const step = places ? Math.floor(((place - 0.5) * pairs) / places) : pairs;
    if (places && (!pairs || step === Math.floor(((place - 1.5) * pairs) / places))) return 0;
    const rises = street.rises !== side.isReversed;
    const pair = street.firstPair + (rises ? step : street.pairs - 1 - step);
    let number = 2 * pair + (rises ? 2 : 1);
    for (const other of this.byName.get(street.name)!) {
      if (other.id >= street.id || pair < other.firstPair || pair >= other.firstPair + other.pairs) continue;
      const { minX, minY, maxX, maxY } = padded(bounds, EARSHOT);
      if (touchesBox(other.points, minX, minY, maxX, maxY)) number += DETOUR;
    }
    return number | 0;
  }
}
