// House numbers. Each street has a run of them, from its place along its course, and each row spreads its lots over that.

import { padded, type Box } from '../../core/geometry/box.js';
import { touchesBox } from '../../core/geometry/polyline.js';
import type { ZonedStreet } from '../zoning/zoning.js';
import type { Claim } from './claims.js';

/** Metres round a lot within which a street of the same name may not have its number, and within which a third is heeded. */
const EARSHOT = { near: 150, far: 250 };
/** Added to a number that another street has first. Where three have it, it is added up to so many times more. */
const DETOUR = 1000;
const MOST_DETOURS = 16;

const touches = ({ points }: ZonedStreet, { minX, minY, maxX, maxY }: Box) =>
  touchesBox(points, minX, minY, maxX, maxY);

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
    let near = 0;
    let far = 0;
    for (const other of this.byName.get(street.name)!) {
      if (other.id >= street.id || pair < other.firstPair || pair >= other.firstPair + other.pairs) continue;
      near += Number(touches(other, padded(bounds, EARSHOT.near)));
      far += Number(touches(other, padded(bounds, EARSHOT.far)));
    }
    const detours = near && (far > 1 ? 2 + (street.id % MOST_DETOURS) : 1);
    return (2 * pair + (rises ? 2 : 1) + DETOUR * detours) | 0;
  }
}
