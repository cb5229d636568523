import { evenly, Line } from '../../../engine/core/geometry/line.js';
import type { Layout as Junction } from '../../../engine/query/roadway/kerbs.js';
import { shade } from './colour.js';
import type { Ground } from './ground.js';
import { stroke, type Pen } from './pen.js';
import type { Roadway } from './streets.js';
import type { Theme } from './theme.js';

// In metres.
/** To the south-east, that a deck's shadow falls on the ground and on another deck. */
const GROUND_FALL = 3.4;
const DECK_FALL = 1.6;
/** From an abutment, over which the shadow comes out from under the deck, and between its points. */
const SHADOW_RUN = 10;
const SHADOW_STEP = 5;
/** Beyond the kerb, that a deck's shadow and a tunnel's portal reach. */
const OVERHANG = 1.6;
const MOUTH_GLOOM = 9;
const PORTAL_DEPTH = 1.6;
const WING_LENGTH = 6;
const TUNNEL_DASH_PERIOD = 7;
const TUNNEL_LINE = 0.4;
/** The share of its fall that a shadow has at an abutment, without which a short bridge would cast none. */
const LEAST_FALL = 0.45;

/** The ids of the junctions at which some road is below a layer. */
const leadingBelow = (junctions: Junction[], layer: number) =>
  new Set(junctions.filter(({ arms }) => arms.some(({ street }) => street.road.layer < layer)).map(({ id }) => id));

/** The streets, each stopped so many metres before any end at which a road goes on below a layer. */
export function stopShort(
  streets: Roadway[],
  junctions: Junction[],
  layer: number,
  metres: (street: Roadway) => number,
): Roadway[] {
  const stops = leadingBelow(junctions, layer);
  return streets.flatMap((street) => {
    const { road, line } = street;
    const [start, end] = [road.from, road.to].map((id) => (stops.has(id) ? metres(street) : 0));
    if (start + end === 0) return [street];
    return start + end < line.length ? [{ ...street, line: new Line(line.slice(start, line.length - end)) }] : [];
  });
}

export function paintShadowsOnGround(pen: Pen, all: Roadway[], junctions: Junction[]): void {
  const decks = all.filter(({ road }) => road.layer > 0);
  castShadows(pen, decks, junctions, 1, GROUND_FALL, '#000000');
}

/** Darkens only what the canvas holds, which is the lower decks. */
export function paintShadowsOnDecks(
  pen: Pen,
  all: Roadway[],
  junctions: Junction[],
  layer: number,
  theme: Theme,
): void {
  const decks = all.filter(({ road }) => road.layer === layer);
  pen.globalCompositeOperation = 'source-atop';
  castShadows(pen, decks, junctions, layer, DECK_FALL, `${shade(theme.shadow, 0.9)}48`);
  pen.globalCompositeOperation = 'source-over';
}

function castShadows(pen: Pen, decks: Roadway[], junctions: Junction[], layer: number, fall: number, colour: string) {
  const abutments = leadingBelow(junctions, layer);
  const byWidth = new Map<number, Line['points'][]>();
  // The stroke has round ends, which must stay under the deck though they fall aside.
  for (const { road, line, half } of stopShort(decks, junctions, layer, (street) => street.half + OVERHANG + fall)) {
    const points = [0, ...evenly(line.length, SHADOW_STEP), line.length].map((at) => {
      const run = Math.min(
        abutments.has(road.from) ? at : Infinity,
        abutments.has(road.to) ? line.length - at : Infinity,
      );
      const offset = fall * Math.min(LEAST_FALL + run / SHADOW_RUN, 1);
      const { x, y } = line.point(at);
      return { x: x + offset, y: y + offset };
    });
    byWidth.set(half, [...(byWidth.get(half) ?? []), points]);
  }
  for (const [half, lines] of [...byWidth].sort(([a], [b]) => a - b))
    stroke(pen, lines, 2 * (half + OVERHANG), colour, 'round');
}

/** Where a road goes underground: gloom on the asphalt, and a wall with two wings. */
export function paintTunnelMouths(pen: Pen, junctions: Junction[], theme: Theme): void {
  for (const { arms } of junctions) {
    if (arms.every(({ street }) => street.road.layer < 0)) continue;
    for (const { street, line } of arms.filter(({ street }) => street.road.layer < 0)) {
      const [outside, mouth] = [line.point(-MOUTH_GLOOM), line.point(0)];
      const gloom = pen.createLinearGradient(outside.x, outside.y, mouth.x, mouth.y);
      gloom.addColorStop(0, `${shade(theme.asphalt, 1)}00`);
      gloom.addColorStop(1, `${shade(theme.asphalt, 1)}f0`);
      const reach = street.half + OVERHANG;
      stroke(pen, [[outside, mouth]], 2 * reach, gloom);
      const wall = [-1, 1].flatMap((side) => {
        const half = [line.point(-WING_LENGTH, side * (reach + WING_LENGTH / 3)), line.point(0, side * reach)];
        return side < 0 ? half : half.reverse();
      });
      stroke(pen, [wall], PORTAL_DEPTH + 2 * TUNNEL_LINE, shade(theme.pavement, 0.4), 'round');
      stroke(pen, [wall], PORTAL_DEPTH, theme.pavement, 'round');
    }
  }
}

/** The walls of each tunnel, as faint dashes on the ground above it. */
export function paintTunnelLines(pen: Pen, streets: Roadway[], { pixelsPerMetre }: Ground, theme: Theme): void {
  const reach = TUNNEL_DASH_PERIOD / 4;
  for (const { road, line, half } of streets) {
    if (road.layer >= 0) continue;
    const dashes = evenly(line.length, TUNNEL_DASH_PERIOD).flatMap((at) =>
      [-half, half].map((offset) => line.slice(at - reach, at + reach, offset)),
    );
    stroke(pen, dashes, Math.max(TUNNEL_LINE, 1.2 / pixelsPerMetre), `${theme.marking}90`);
  }
}
