// Settles the claims. Each gives way to the roads, and then shares out with each rival the ground that both want.
// Both parties work out the same dividing line from their claims alone, so lots never overlap and no lot waits on another.

import { BoxGrid } from '../../core/geometry/box-grid.js';
import { gapToBox, type Box } from '../../core/geometry/box.js';
import { clipBy, holdsBy, nears, overlap, type Polygon } from '../../core/geometry/convex.js';
import { square } from '../../core/geometry/math.js';
import { gapToLineSquared } from '../../core/geometry/polyline.js';
import { gapSquared } from '../../core/geometry/segment.js';
import type { Claim } from './claims.js';
import type { Corridor } from './corridors.js';
import { clearOf, divide } from './dividing.js';
import { outranks, type Row } from './rows.js';

/** Metres by which a claim may reach into a corridor or a rival unheeded: less than any building keeps from its lot. */
const CORRIDOR_SLACK = 0.2;
const RIVAL_SLACK = 0.02;

export class Lots {
  private readonly grid: BoxGrid<Row>;

  /** The rows and corridors must come in an order that does not depend on the area. */
  constructor(
    area: Box,
    rows: readonly Row[],
    private readonly corridors: BoxGrid<Corridor>,
  ) {
    this.grid = new BoxGrid(area, rows);
  }

  /** What a claim of a row is left with. It may be empty. */
  settle(claim: Claim, row: Row): Polygon {
    const own = this.clearOfRoads(claim, row);
    let lot = own;
    for (const other of (row.rivals ??= this.rivalsOf(row))) {
      if (!other.bounds.overlaps(claim.bounds)) continue;
      for (const rival of other.claims) {
        if (rival === claim || !rival.bounds.overlaps(claim.bounds)) continue;
        const theirs = this.clearOfRoads(rival, other);
        if (!lot.length || !theirs.length || !overlap(lot, theirs, RIVAL_SLACK)) continue;
        const isFirst =
          rival.side === claim.side ? claim.hash >>> 0 > rival.hash >>> 0 : outranks(claim.side, rival.side);
        lot = clipBy(lot, isFirst ? divide(claim, own, rival, theirs) : divide(rival, theirs, claim, own).turn());
      }
    }
    return lot;
  }

  /** Whether only a claim's own buildings can come within `room` metres of a point beside it. */
  isUnclaimed(claim: Claim, x: number, y: number, room: number): boolean {
    const { street, offset } = claim.side;
    if (gapToLineSquared(x, y, street.points) < square(offset - room)) return true;
    const isOnRoad = ({ segment: s, radius }: Corridor) =>
      gapSquared(x, y, s[0], s[1], s[2], s[3]) < square(radius - room);
    if (this.corridors.some(x, y, isOnRoad)) return true;
    const isClaimed = (row: Row) =>
      row.claims.some(
        (other) => other !== claim && gapToBox(x, y, other.bounds) <= room && holdsBy(other.polygon, x, y, -room),
      );
    return !this.grid.some(x, y, isClaimed, room);
  }

  private rivalsOf(row: Row): Row[] {
    return this.grid
      .near(row.bounds)
      .filter((other) => (other === row ? !row.isStraight : overlap(row.hull, other.hull, RIVAL_SLACK / 2)));
  }

  private clearOfRoads(claim: Claim, row: Row): Polygon {
    if (claim.cleared) return claim.cleared;
    let { polygon } = claim;
    for (const corridor of (row.corridors ??= this.corridorsAcross(row)))
      if (polygon.length && corridor.bounds.overlaps(claim.bounds) && reaches(corridor, polygon))
        polygon = clipBy(polygon, clearOf(corridor, claim, polygon));
    return (claim.cleared = polygon);
  }

  private corridorsAcross({ bounds, hull, side: { street } }: Row): Corridor[] {
    // The rows of a straight street are laid out clear of it.
    const own = street.points.length === 4 && street;
    return this.corridors.near(bounds).filter((corridor) => corridor.street !== own && reaches(corridor, hull));
  }
}

const reaches = ({ segment, radius }: Corridor, polygon: Polygon) => nears(polygon, segment, radius - CORRIDOR_SLACK);
