import { PROCEDURAL } from '../../../core/basics/road.js';
import { snap } from '../../../core/basics/units.js';
import { atan2, cos, DEGREE, sin } from '../../../core/geometry/math.js';
import { gapToLineSquared } from '../../../core/geometry/polyline.js';
import { distance, segmentGapSquared, type Point } from '../../../core/geometry/segment.js';
import type { Land } from '../../land/land.js';
import { BANK, LEAST_CLEARANCE } from '../../network/clearances.js';
import type { Traits } from '../../network/street.js';
import { curve } from './curves.js';
import { isGentle } from './footing.js';
import type { Node } from './graph.js';
import { layInPieces } from './join.js';
import { hasRoom } from './legality.js';
import type { Site } from './site.js';

/** Metres: the paper's longest span. */
const LONGEST_BRIDGE = 300;
/** Metres from a road's end within which water is bridged, and metres of road past the far bank. */
const LONGEST_APPROACH = 220;
const LANDING = 30;
/** Headings that are tried on each side of a road's own, this far apart. */
const FAN = 4;
const FAN_STEP = 14 * DEGREE;

/** The ends of a deck, and where the road has left it behind. */
interface Span {
  near: Point;
  far: Point;
  landing: Point;
  cost: number;
}

export interface Crossing {
  from: Node;
  /** The unit direction in which the road would go on. */
  dx: number;
  dy: number;
  traits: Traits;
  /** Metres that it must keep from other bridges. */
  spacing: number;
  mayLand: (point: Point) => boolean;
}

/** Carries a road over the water ahead of it, by a short way. Returns the loose end on the far bank. */
export function bridge(site: Site, { from, dx, dy, traits, spacing, mayLand }: Crossing): Node | undefined {
  const { land } = site;
  if (land.shoreAt(from.x, from.y) > LONGEST_APPROACH) return undefined;
  const heading = atan2(dy, dx);
  const spans: Span[] = [];
  for (let turn = -FAN; turn <= FAN; turn++) {
    const span = findSpan(land, from, heading + turn * FAN_STEP);
    if (span && mayLand(span.landing)) spans.push({ ...span, cost: span.cost * (1 + 0.03 * turn * turn) });
  }
  const plain = { ...traits, lanes: Math.max(2, traits.lanes), flags: PROCEDURAL, layer: 0, copy: undefined, arm: -1 };
  for (const { near, far, landing } of spans.sort((a, b) => a.cost - b.cost).slice(0, 3)) {
    const length = distance(near, far);
    const approach =
      near === from ? undefined : curve(from, [dx, dy], near, [(far.x - near.x) / length, (far.y - near.y) / length]);
    const deck = [near.x, near.y, far.x, far.y];
    const exit = [far.x, far.y, landing.x, landing.y];
    const isSound =
      isGentle(length, site.heightAt(near.x, near.y), site.heightAt(far.x, far.y), traits.kind) &&
      site.reaches(deck) &&
      isAlone(site, deck, spacing) &&
      (!approach || hasRoom(site, approach, traits.kind, LEAST_CLEARANCE, 'open')) &&
      hasRoom(site, exit, traits.kind, LEAST_CLEARANCE, 'open');
    if (!isSound) continue;
    if (approach) layInPieces(site, approach, plain, false);
    layInPieces(site, deck, { ...plain, layer: 1 }, false);
    return site.lay(exit, plain).b;
  }
  return undefined;
}

function findSpan(land: Land, from: Point, heading: number): Span | undefined {
  const dx = cos(heading);
  const dy = sin(heading);
  const at = (metres: number): Point => ({ x: from.x + snap(dx * metres), y: from.y + snap(dy * metres) });
  const shore = (metres: number) => land.shoreAt(from.x + dx * metres, from.y + dy * metres);
  const abutment = 1.6 * BANK;
  let start = 0;
  for (let gap; (gap = shore(start) - abutment) > 2; start += gap / 1.5) if (start > LONGEST_APPROACH) return undefined;
  let end = start;
  let isWet = false;
  for (let gap; (gap = shore(end)) < abutment || !isWet; end += Math.max(5, Math.abs(gap) / 2)) {
    isWet ||= gap < 0;
    if (end - start > LONGEST_BRIDGE || gap > 2 * abutment) return undefined;
  }
  const near = start < LEAST_CLEARANCE ? from : at(start);
  return { near, far: at(end), landing: at(end + LANDING), cost: end - start + start / 4 };
}

/** Whether a deck is clear of every road, those overhead too, and far from other bridges. */
function isAlone(site: Site, [ax, ay, bx, by]: readonly number[], spacing: number): boolean {
  const middle = [(ax + bx) / 2, (ay + by) / 2] as const;
  return [...site.around([ax, ay, bx, by], spacing), ...site.overhead].every(({ street, a, b }) => {
    const { points, layer } = street;
    if (layer > 0 && !street.passesOver && gapToLineSquared(...middle, points) < spacing * spacing) return false;
    // Roads that end where the deck starts need only keep clear of the rest of it.
    const t = [a, b].some(({ x, y }) => x === ax && y === ay) ? 0.5 : 0;
    const sx = ax + (bx - ax) * t;
    const sy = ay + (by - ay) * t;
    for (let i = 2; i < points.length; i += 2)
      if (
        segmentGapSquared(sx, sy, bx, by, points[i - 2], points[i - 1], points[i], points[i + 1]) <
        LEAST_CLEARANCE * LEAST_CLEARANCE
      )
        return false;
    return true;
  });
}
