// What each form puts on a lot. Every footprint is convex and lies inside the lot, so none can touch another lot's.

import type { Building } from '../chunk/fabric.js';
import { areaOf, clip, depthIn, extent, startingAt, strictlyConvex, within, type Polygon } from '../geometry/convex.js';
import { clamp, hypot, mix, square } from '../geometry/math.js';
import { chanceAt } from '../random.js';
import { isArterial } from '../road.js';
import { snap } from '../streets/street.js';
import type { FormName } from './forms.js';
import { rectangle } from './frontage.js';
import { FLAT_CORNER, type Plot } from './plots.js';

/** Metres that a wall keeps from the lot's edge and from a wing's: more than rounding can take away. */
const PARTY_WALL = 0.12;
const SMALLEST_FOOTPRINT = 14;
/** Metres. A footprint is at least this thick, and loses this much of a sharp point or of a street corner. */
const THINNEST = 2.6;
const CHAMFER = 2.2;
/** The cosine of the angle below which a corner is a sharp point. */
const SHARP = 0.55;
/** Below this density ever more lots are left empty, up to this share at the very edge of town. */
const VACANCY = { density: 0.1, share: 0.45 };

export type Structure = Pick<Building, 'use' | 'roof' | 'footprint' | 'storeys' | 'height' | 'entrance'>;

/** A lot as a builder sees it, in the frame of its claim. */
class Ground {
  readonly structures: Structure[] = [];
  readonly depth: number;

  constructor(readonly plot: Plot) {
    const { x, y, ux, uy } = plot.claim;
    this.depth = extent(plot.outline, x, y, -uy, ux);
  }

  /** From 0 to 1, for this lot; or for its whole side of the street. */
  luck(purpose: number): number {
    return chanceAt(this.plot.claim.hash, purpose, 0);
  }

  streetLuck(purpose: number): number {
    return chanceAt(this.plot.claim.side.hash, purpose, 2);
  }

  /** All of the lot from `front` to `back` metres behind the street. */
  band(front: number, back: number, margin = PARTY_WALL): Polygon {
    const { claim, outline } = this.plot;
    return within(rectangle(claim, -claim.width - 40, front, 2 * claim.width + 40, back), outline, margin);
  }

  /** The least and the greatest `u` that keep `margin` metres inside the lot all the way from `front` to `back`. */
  span(front: number, back: number, margin: number): [number, number] {
    const { x, y, ux, uy } = this.plot.claim;
    const { outline } = this.plot;
    let [low, high] = [-Infinity, Infinity];
    for (let i = 0, k = outline.length - 2; i < outline.length; k = i, i += 2) {
      const length = hypot(outline[i] - outline[k], outline[i + 1] - outline[k + 1]);
      const nx = (outline[k + 1] - outline[i + 1]) / length;
      const ny = (outline[i] - outline[k]) / length;
      const [perU, perV] = [nx * ux + ny * uy, ny * ux - nx * uy];
      const room = (x - outline[k]) * nx + (y - outline[k + 1]) * ny + Math.min(perV * front, perV * back) - margin;
      if (perU > 1e-9) low = Math.max(low, -room / perU);
      else if (perU < -1e-9) high = Math.min(high, -room / perU);
      else if (room < 0) return [0, -1];
    }
    return [low, high];
  }

  /** The place for a rectangle that comes nearest to the size wanted: further back in a fan, smaller on a scrap. */
  place(setback: number, depth: number, width: number, margin: number) {
    let best = { front: 0, back: 0, low: 0, high: 0, area: 0 };
    for (const [further, shorter] of PLACINGS) {
      const front = Math.max(margin + PARTY_WALL, further > 0 ? setback + further : setback * (1 + further));
      const back = front + depth * shorter;
      const [low, high] = this.span(front, back, margin);
      const area = Math.min(high - low, width) * (back - front);
      if (area > best.area * 1.15 && high - low > 2 * THINNEST) best = { front, back, low, high, area };
      if (area > 0.8 * width * depth) break;
    }
    return best.area > 0 ? best : undefined;
  }

  box(u0: number, v0: number, u1: number, v1: number): Polygon {
    return rectangle(this.plot.claim, u0, v0, u1, v1);
  }

  /** Adds a building, unless it is too small. Its ridge runs along the street, or else `across` it. */
  add(shape: Polygon, use: Structure['use'], roof: Structure['roof'], storeys: number, storey = 3, across = false) {
    const polygon = strictlyConvex(blunted(shape).map(snap), FLAT_CORNER);
    const area = areaOf(polygon);
    if (area < SMALLEST_FOOTPRINT || area < (THINNEST * perimeterOf(polygon)) / 3.6) return false;
    const { ux, uy } = this.plot.claim;
    const front = edgeTowards(polygon, ux, uy);
    const footprint = startingAt(polygon, across ? edgeTowards(polygon, -uy, ux) : front);
    const next = (front + 2) % polygon.length;
    const [x, y] = [0, 1].map((axis) => snap((polygon[front + axis] + polygon[next + axis]) / 2));
    storeys = Math.max(1, Math.round(storeys));
    this.structures.push({ use, roof, footprint, storeys, height: snap(storeys * storey), entrance: { x, y } });
    return true;
  }
}

/** Metres further back, or a negative share of the setback; and a share of the depth. */
const PLACINGS = [[0, 1], [4, 1], [-0.5, 1], [9, 1], [-0.7, 0.75], [-1, 0.55], [-1, 0.35]]; // prettier-ignore

const BUILDERS: Record<FormName, (ground: Ground) => void> = {
  towers(ground) {
    const { form, density } = ground.plot.claim.side.street;
    const luck = ground.luck(1);
    const storeys = 8 + 44 * square(luck) * clamp(6 * (density - 0.78), 0.2, 1);
    const side = Math.sqrt(form.coverage * areaOf(ground.plot.outline));
    const at = ground.place(form.setback, Math.min(side, ground.depth - 2 * form.setback), side, form.setback);
    if (!at || luck < 0.22 || at.area < 0.3 * areaOf(ground.plot.outline)) return BUILDERS.perimeter(ground);
    const slack = Math.max(0, at.high - at.low - 1.15 * side) / 2;
    let shape = ground.box(at.low + slack, at.front, at.high - slack, at.back);
    if (ground.luck(2) < 0.35) shape = chamfered(shape, Math.min(at.high - at.low, at.back - at.front) / 5, () => true);
    ground.add(shape, ground.luck(3) < 0.7 ? 'office' : 'apartments', 'flat', at.area < 350 ? 7 : storeys, 3.6);
  },

  perimeter(ground) {
    const { claim, outline } = ground.plot;
    const { form, intensity, kind } = claim.side.street;
    const setback = form.name === 'perimeter' ? form.setback : 0;
    const storeys = 2 + 4 * Math.min(intensity, 1.1) + 1.6 * (ground.luck(4) - 0.5);
    const isCommercial = ground.luck(5) < (isArterial(kind) ? 0.6 : 0.12);
    const use = isCommercial ? (ground.luck(6) < 0.7 ? 'retail' : 'office') : 'apartments';
    const back = setback + mix(11.5, 15, ground.luck(7));
    // A corner house runs the whole way along the cross street, so that the block is closed.
    if (claim.corners[0] || claim.corners[1] || ground.depth < back + 4) {
      const shape = ground.band(setback, ground.depth);
      const cut = (x: number, y: number) => isStreetCorner(ground.plot, x, y, setback);
      return void ground.add(chamfered(shape, CHAMFER, cut), use, 'flat', storeys + 0.4, 3.2);
    }
    const roof = ground.luck(8) < 1.25 - intensity ? 'gabled' : 'flat';
    const main = ground.band(setback, back);
    if (!ground.add(main, use, roof, storeys, 3.2)) return;

    const spare = (form.coverage * areaOf(outline) - areaOf(main)) * 2 * ground.luck(9);
    const width = Math.min(claim.width, Math.max(4.5, claim.width * mix(0.35, 1.1, square(ground.luck(10)))));
    const u = ground.luck(11) < 0.5 ? 0 : claim.width - width;
    if (spare < 4 * width) return;
    const wing = within(ground.box(u, back + 2 * PARTY_WALL, u + width, back + spare / width), outline, PARTY_WALL);
    ground.add(wing, use, 'flat', storeys * mix(0.2, 0.75, ground.luck(12)), 3.2);
  },

  flats(ground) {
    const { form, intensity } = ground.plot.claim.side.street;
    const across = ground.streetLuck(1) < 0.3;
    const length = (form.coverage * areaOf(ground.plot.outline)) / 12.5;
    const at = across ? ground.place(form.setback, length, 13, 3) : ground.place(form.setback, 12.5, length, 2.5);
    if (!at || at.area < 170) return BUILDERS.detached(ground);
    const slack = Math.max(0, at.high - at.low - (across ? 13 : length)) / 2;
    const storeys = 3 + 12 * intensity * square(ground.streetLuck(2));
    const shape = ground.box(at.low + slack, at.front, at.high - slack, at.back);
    ground.add(shape, 'apartments', storeys < 4.5 ? 'hipped' : 'flat', storeys, 3, across);
  },

  rows(ground) {
    const { claim, outline } = ground.plot;
    const { form, kind } = claim.side.street;
    const depth = clamp(form.coverage * form.depth * mix(0.75, 0.95, ground.streetLuck(1)), 8, 13);
    const setback = clamp(ground.depth - depth - 1, 0, form.setback * mix(0.6, 1.3, ground.streetLuck(2)));
    const use = isArterial(kind) && ground.streetLuck(3) < 0.4 ? 'retail' : 'terrace';
    const storeys = ground.streetLuck(4) < 0.6 ? 2 : 3;
    const [left, right] = claim.corners.map((isCorner) => (isCorner ? 1.5 : -4));
    const main = within(ground.box(left, setback, claim.width - right, setback + depth), outline, PARTY_WALL);
    if (!ground.add(main, use, 'gabled', storeys, 2.9) || ground.luck(1) > 0.6) return;
    const [u, back] = [ground.luck(2) < 0.5 ? 0 : 0.45 * claim.width, setback + depth + 2 * PARTY_WALL];
    const wing = ground.box(u, back, u + 0.55 * claim.width, back + mix(3.6, 6.5, ground.luck(3)));
    ground.add(within(wing, outline, PARTY_WALL), use, 'flat', 1);
  },

  detached(ground) {
    const { form, density } = ground.plot.claim.side.street;
    if (ground.luck(20) < VACANCY.share * (1 - density / VACANCY.density)) return;
    const area = clamp(form.coverage * form.lotWidth * form.depth * mix(0.62, 1, ground.luck(1)), 70, 220);
    const across = ground.luck(2) < (form.lotWidth < 16 ? 0.6 : 0.22);
    const short = Math.sqrt(area / mix(1.2, 1.6, ground.luck(3)));
    const [width, depth] = across ? [short, area / short] : [area / short, short];
    const at = ground.place(form.setback * mix(0.8, 1.25, ground.luck(4)), depth, width, 1.3);
    if (!at) return;

    const built = Math.min(width, at.high - at.low);
    const spare = at.high - at.low - built;
    const garage = spare > 2.4 && ground.luck(5) < 0.65 ? 3.4 : 0;
    const isLeft = ground.luck(6) < 0.5;
    const u =
      at.low + (isLeft ? Math.min(garage, spare) : 0) + Math.max(0, spare - garage) * mix(0.3, 0.7, ground.luck(7));
    const roof = ground.luck(8) < mix(0.2, 0.8, ground.streetLuck(1)) ? 'hipped' : 'gabled';
    const storeys = ground.luck(9) < 0.3 ? 1 : 2;
    if (
      !ground.add(ground.box(u, at.front, u + built, at.back), 'house', roof, storeys, 2.9, at.back - at.front > built)
    )
      return;

    const addWhole = (shape: Polygon, use: Structure['use'], top: Structure['roof']) =>
      shape.every((x, i) => i % 2 || depthIn(ground.plot.outline, x, shape[i + 1]) > PARTY_WALL) &&
      ground.add(shape, use, top, 1, 2.7, true);
    const beside = isLeft ? u - garage - PARTY_WALL * 2 : u + built + PARTY_WALL * 2;
    const door = at.front + 3 * ground.luck(10);
    if (garage) addWhole(ground.box(beside, door, beside + garage, door + 6), 'garage', 'flat');
    const wing = isLeft ? u + 0.5 * built : u;
    if (ground.luck(11) < 0.4)
      addWhole(ground.box(wing, at.back + 2 * PARTY_WALL, wing + 0.5 * built, at.back + 4.6), 'house', roof);
  },

  industry(ground) {
    const { form, kind } = ground.plot.claim.side.street;
    const setback = form.setback * mix(0.6, 1.5, ground.luck(1));
    const depth = Math.max(8, (ground.depth - setback - 3) * mix(0.7, 1, ground.luck(2)));
    const at = ground.place(setback, depth, form.lotWidth - 6, 2);
    if (!at) return;
    const yard = at.high - at.low > 24 ? mix(0, 10, ground.luck(3)) : 0;
    const shape = ground.box(at.low, at.front, at.high - yard, at.back);
    const use = isArterial(kind) && ground.luck(4) < 0.4 ? 'retail' : 'industrial';
    const across = at.back - at.front > at.high - yard - at.low;
    ground.add(shape, use, ground.luck(5) < 0.45 ? 'gabled' : 'flat', 1, mix(6, 11, ground.luck(6)), across);
  },

  farm(ground) {
    const { claim, outline } = ground.plot;
    const flip = (u: number) => (ground.luck(1) < 0.5 ? u : claim.width - u);
    const part = (u0: number, v0: number, u1: number, v1: number) =>
      within(ground.box(Math.min(flip(u0), flip(u1)), v0, Math.max(flip(u0), flip(u1)), v1), outline, 1);
    const { setback } = claim.side.street.form;
    if (!ground.add(part(4, setback, 18, setback + 9), 'farm', 'hipped', 2)) return;
    ground.add(part(29, setback + 4, 40, setback + mix(22, 32, ground.luck(2))), 'barn', 'gabled', 1, 6, true);
    if (ground.luck(3) < 0.7) ground.add(part(5, setback + 25, 25, setback + 34), 'barn', 'gabled', 1, 4.5);
  },
};

/** The main building comes first. */
export function buildOn(plot: Plot): Structure[] {
  const ground = new Ground(plot);
  BUILDERS[plot.claim.side.street.form.name](ground);
  return ground.structures;
}

/** Whether a point is the corner of a lot at which two pavements meet, in a curve that a wall must keep out of. */
function isStreetCorner({ claim }: Plot, x: number, y: number, setback: number): boolean {
  const [u, v] = [
    (x - claim.x) * claim.ux + (y - claim.y) * claim.uy,
    (y - claim.y) * claim.ux - (x - claim.x) * claim.uy,
  ];
  return v < setback + 1 && claim.corners[u < claim.width / 2 ? 0 : 1];
}

const blunted = (shape: Polygon): Polygon => chamfered(shape, 2 * CHAMFER, (_x, _y, cosine) => cosine > SHARP);

/** Cuts `metres` off both walls at each corner that is `wanted`, which is told the cosine of the corner's angle. */
function chamfered(shape: Polygon, metres: number, wanted: (x: number, y: number, cosine: number) => boolean): Polygon {
  let cut = shape;
  for (let i = 0; i < shape.length; i += 2) {
    const [x, y] = [shape[i], shape[i + 1]];
    const [before, after] = [(i || shape.length) - 2, (i + 2) % shape.length];
    const [a, b] = [hypot(shape[before] - x, shape[before + 1] - y), hypot(shape[after] - x, shape[after + 1] - y)];
    const nx = (shape[before] - x) / a + (shape[after] - x) / b;
    const ny = (shape[before + 1] - y) / a + (shape[after + 1] - y) / b;
    const length = hypot(nx, ny);
    if (length > 0.5 && wanted(x, y, square(length) / 2 - 1))
      cut = clip(cut, x + (nx * metres) / 2, y + (ny * metres) / 2, nx / length, ny / length);
  }
  return cut;
}

function perimeterOf(polygon: Polygon): number {
  let length = 0;
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2)
    length += hypot(polygon[i] - polygon[k], polygon[i + 1] - polygon[k + 1]);
  return length;
}

/** The index of the coordinate that starts the edge which goes furthest in a direction. */
function edgeTowards(polygon: Polygon, dx: number, dy: number): number {
  let [best, most] = [0, -Infinity];
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const along = (polygon[i] - polygon[k]) * dx + (polygon[i + 1] - polygon[k + 1]) * dy;
    if (along > most) [best, most] = [k, along];
  }
  return best;
}
