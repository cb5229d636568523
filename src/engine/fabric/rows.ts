// Claims are gathered in rows, so that one test can rule out a road or a rival for a whole side of a street.

import { boundsOf, meet, type Bounds } from '../geometry/box-grid.js';
import type { Polygon } from '../geometry/convex.js';
import type { Corridor } from './corridors.js';
import { claimsOf, headOfClose, rectangle, type Claim } from './frontage.js';
import type { Side } from './sides.js';

export interface Row {
  readonly claims: readonly Claim[];
  /** A convex shape that holds them all. */
  readonly hull: Polygon;
  readonly bounds: Bounds;
  /** If so, its own claims cannot overlap. */
  readonly isStraight: boolean;
  /** The roads and the rows that reach into its hull, once they have been asked for. */
  corridors: readonly Corridor[] | undefined;
  rivals: readonly Row[] | undefined;
}

/** The rows that touch an area, in the order of their sides. The head of a close is a row of its own. */
export function rowsOf(sides: readonly Side[], area: Bounds): Row[] {
  const rows: Row[] = [];
  const add = (claims: readonly Claim[]) => {
    if (claims.some(({ bounds }) => meet(bounds, area))) rows.push(rowOf(claims));
  };
  for (const side of sides) {
    add(claimsOf(side));
    const head = headOfClose(side);
    if (head) add([head]);
  }
  return rows;
}

function rowOf(claims: readonly Claim[]): Row {
  const isAlone = claims.length === 1;
  const hull = isAlone ? claims[0].polygon : rectangleRound(claims);
  const isStraight = isAlone || claims[0].side.points.length === 4;
  return { claims, hull, bounds: boundsOf(hull), isStraight, corridors: undefined, rivals: undefined };
}

/** It stands square to the middle claim. */
function rectangleRound(claims: readonly Claim[]): Polygon {
  const { x, y, ux, uy } = claims[claims.length >> 1];
  let left = Infinity;
  let right = -Infinity;
  let front = Infinity;
  let back = -Infinity;
  for (const { polygon } of claims)
    for (let i = 0; i < polygon.length; i += 2) {
      const u = (polygon[i] - x) * ux + (polygon[i + 1] - y) * uy;
      const v = (polygon[i + 1] - y) * ux - (polygon[i] - x) * uy;
      if (u < left) left = u;
      if (u > right) right = u;
      if (v < front) front = v;
      if (v > back) back = v;
    }
  return rectangle(x, y, ux, uy, left, front, right, back);
}
