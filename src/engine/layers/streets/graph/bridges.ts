import { PROCEDURAL, STEEPEST_GRADE } from '../../../core/basics/road.js';
import { snap } from '../../../core/basics/units.js';
import { atan2, cos, DEGREE, mix, sin } from '../../../core/geometry/math.js';
import { essentialPoints, gapToLineSquared, lineOf } from '../../../core/geometry/polyline.js';
import { distance, segmentGapSquared, type Point } from '../../../core/geometry/segment.js';
import type { Land } from '../../land/land.js';
import {
  ABUTMENT,
  GRADE_MARGIN,
  HEADWAY,
  JUNCTION_SPACING,
  LEAST_CLEARANCE,
  LONGEST_PIECE,
  QUAY,
} from '../../network/clearances.js';
import type { Traits } from '../../network/street.js';
import { curve } from './curves.js';
import { isGentle } from './footing.js';
import { Node } from './graph.js';
import { layInPieces } from './join.js';
import { hasRoom } from './legality.js';
import type { Site } from './site.js';
import { canSplit, firstHit } from './spot.js';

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
    const span = findSpan(
      land,
      from,
      heading + turn * FAN_STEP,
      HEADWAY / (STEEPEST_GRADE[traits.kind] - GRADE_MARGIN),
    );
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
      site.reaches(deck) &&
      isAlone(site, deck, spacing) &&
      (!approach || hasRoom(site, approach, traits.kind, LEAST_CLEARANCE, 'open')) &&
      hasRoom(site, exit, traits.kind, LEAST_CLEARANCE, 'open');
    const arch = isSound && archOver(site, near, far, traits.kind);
    if (!arch) continue;
    if (approach) layInPieces(site, approach, plain, false);
    layArch(site, arch, { ...plain, layer: 1 });
    return site.lay(exit, plain).b;
  }
  return undefined;
}

/** Metres of street between a quay and the deck of a bridge from it. */
const QUAY_APPROACH = 16;

/** Carries a street that ends on a quay straight over the water, to the quay on the other side. */
export function bridgeFromQuay(site: Site, { from, dx, dy, traits, spacing }: Omit<Crossing, 'mayLand'>): void {
  const at = (metres: number) => ({ x: from.x + snap(dx * metres), y: from.y + snap(dy * metres) });
  const ray = lineOf([from, at(LONGEST_BRIDGE)]);
  const hit = firstHit(site.around(ray, 0), ray);
  if (!hit || hit.metres < 2 * QUAY || !hit.edge.street.isJoinable) return;
  const to = [hit.edge.a, hit.edge.b].find((end) => distance(end, hit) < JUNCTION_SPACING && end.isJoinable) ?? hit;
  const length = distance(from, to);
  const [near, far] = [QUAY_APPROACH, length - QUAY_APPROACH].map((metres) => ({
    x: from.x + snap(((to.x - from.x) * metres) / length),
    y: from.y + snap(((to.y - from.y) * metres) / length),
  }));
  const [deck, leaving, arriving] = [lineOf([near, far]), lineOf([from, near]), lineOf([far, to])];
  const spot = to instanceof Node ? undefined : to;
  const isSound =
    site.land.shoreAt((near.x + far.x) / 2, (near.y + far.y) / 2) < 0 &&
    site.reaches(deck) &&
    isAlone(site, deck, spacing) &&
    (!spot || canSplit(spot)) &&
    hasRoom(site, leaving, traits.kind, LEAST_CLEARANCE) &&
    hasRoom(site, arriving, traits.kind, LEAST_CLEARANCE, spot);
  const arch = isSound && archOver(site, near, far, traits.kind);
  if (!arch) return;
  if (spot) site.split(spot);
  site.lay(leaving, traits);
  layArch(site, arch, { ...traits, layer: 1 });
  site.lay(arriving, traits);
}

/** `ramp` is the metres that a deck needs to climb to its height. */
function findSpan(land: Land, from: Point, heading: number, ramp: number): Span | undefined {
  const dx = cos(heading);
  const dy = sin(heading);
  const at = (metres: number): Point => ({ x: from.x + snap(dx * metres), y: from.y + snap(dy * metres) });
  const shore = (metres: number) => land.shoreAt(from.x + dx * metres, from.y + dy * metres);
  const abutment = Math.max(ABUTMENT, ramp);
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

/** Metres between the points of a deck, at most. */
const DECK_STEP = 12;

interface Arch {
  readonly points: number[];
  readonly heights: number[];
}

/** A straight deck that climbs from both banks to clear the water, if its class's grade allows. */
function archOver(site: Site, near: Point, far: Point, kind: number): Arch | undefined {
  const length = distance(near, far);
  const count = 2 * Math.ceil(length / DECK_STEP / 2);
  const climb = ((STEEPEST_GRADE[kind] - GRADE_MARGIN) * length) / count;
  const [first, last] = [near, far].map(({ x, y }) => site.heightAt(x, y));
  if (!isGentle(length, first, last, kind)) return undefined;
  const { land } = site;
  const points: number[] = [];
  const least: number[] = [];
  for (let k = 0; k <= count; k++) {
    const [x, y] = [near.x + snap(((far.x - near.x) * k) / count), near.y + snap(((far.y - near.y) * k) / count)];
    points.push(x, y);
    least.push(land.shoreAt(x, y) < DECK_STEP / 2 ? land.heightAt(x, y) + HEADWAY : -Infinity);
  }
  const heights = least.map((_, k) =>
    Math.max(mix(first, last, k / count), ...least.map((height, n) => height - climb * Math.abs(n - k))),
  );
  const isTooHigh = Math.max(heights[0] - first, heights[count] - last) > 0.01;
  return isTooHigh ? undefined : { points, heights: heights.map(snap) };
}

function layArch(site: Site, { points, heights }: Arch, traits: Traits): void {
  const count = heights.length - 1;
  const pieces = Math.ceil(count / Math.floor(LONGEST_PIECE / DECK_STEP));
  for (let piece = 0; piece < pieces; piece++) {
    const [first, last] = [piece, piece + 1].map((n) => Math.round((n * count) / pieces));
    const profile = heights.slice(first, last + 1).flatMap((height, k) => [k * DECK_STEP, height]);
    const kept = essentialPoints(profile, 0.07).map((k) => first + k);
    site.lay(
      kept.flatMap((k) => [points[2 * k], points[2 * k + 1]]),
      traits,
      kept.map((k) => heights[k]),
    );
  }
}
