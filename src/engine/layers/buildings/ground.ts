import { chanceAt } from '../../core/basics/random.js';
import { snap } from '../../core/basics/units.js';
import { youngList } from '../../core/basics/young.js';
import type { Building } from '../../core/chunk/fabric.js';
import { areaOf, clip, extent, holdsBy, startingAt, within, type Polygon } from '../../core/geometry/convex.js';
import { hypot, square } from '../../core/geometry/math.js';
import { rectangle } from '../lots/claims.js';
import { onLattice, type Plot } from '../lots/plots.js';

/** Metres that a wall keeps from the lot's edge and from a wing's: more than rounding can take away. */
export const PARTY_WALL = 0.12;
/** Square metres of footprint, in all and for each metre of wall. Anything less is a sliver. */
const SMALLEST = { main: { area: 30, girth: 1.3 }, outbuilding: { area: 14, girth: 0.72 } };
/** Metres. A building that stands free is at least this wide, and any loses this much of a street corner. */
const NARROWEST = 5.2;
export const CHAMFER = 2.2;
/** The cosine of the angle below which a corner is a sharp point. */
const SHARP = 0.55;

export class Structure {
  /** A wing shares the door and the floor of the main building before it. Neither it nor an outbuilding stands without that. */
  role: 'main' | 'wing' | 'outbuilding' = 'main';
  /** Its door, and the unit direction in which one walks out. */
  doorX = NaN;
  doorY = NaN;
  outX = NaN;
  outY = NaN;
  /** Metres above sea level of its ground floor. */
  base = NaN;

  constructor(
    readonly use: Building['use'],
    readonly roof: Building['roof'],
    readonly footprint: Polygon,
    readonly storeys: number,
    readonly height: number,
  ) {}
}

/** A rectangle from `low` to `high` along a claim and from `front` to `back` behind it, and the square metres of it that are wanted. */
interface Placing {
  readonly front: number;
  readonly back: number;
  readonly low: number;
  readonly high: number;
  readonly area: number;
}

/** A lot as a builder sees it, in the frame of its claim. */
export class Ground {
  readonly structures = youngList<Structure>();
  readonly depth: number;

  constructor(
    readonly plot: Plot,
    /** Whether it is given pieces of real buildings. */
    private readonly hasPieces = false,
  ) {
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
  band(front: number, back: number): Polygon {
    const { claim, outline } = this.plot;
    return within(this.box(-claim.width - 40, front, 2 * claim.width + 40, back), outline, PARTY_WALL);
  }

  /** The least and the greatest `u` that keep `margin` metres inside the lot all the way from `front` to `back`. */
  private span(front: number, back: number, margin: number): { low: number; high: number } {
    const { x, y, ux, uy } = this.plot.claim;
    const { outline } = this.plot;
    let low = -Infinity;
    let high = Infinity;
    for (let i = 0, k = outline.length - 2; i < outline.length; k = i, i += 2) {
      const length = hypot(outline[i] - outline[k], outline[i + 1] - outline[k + 1]);
      const nx = (outline[k + 1] - outline[i + 1]) / length;
      const ny = (outline[i] - outline[k]) / length;
      const perU = nx * ux + ny * uy;
      const perV = ny * ux - nx * uy;
      const room = (x - outline[k]) * nx + (y - outline[k + 1]) * ny + Math.min(perV * front, perV * back) - margin;
      if (perU > 1e-9) low = Math.max(low, -room / perU);
      else if (perU < -1e-9) high = Math.min(high, -room / perU);
      else if (room < 0) return { low: 0, high: -1 };
    }
    return { low, high };
  }

  /** The place for a rectangle that comes nearest to the size wanted: further back in a fan, smaller on a scrap. */
  place(setback: number, depth: number, width: number, margin: number): Placing | undefined {
    let best: Placing | undefined;
    for (const { further, shorter } of PLACINGS) {
      const front = Math.max(margin + PARTY_WALL, further > 0 ? setback + further : setback * (1 + further));
      const back = front + depth * shorter;
      const { low, high } = this.span(front, back, margin);
      const area = Math.min(high - low, width) * (back - front);
      if (area > (best ? best.area * 1.15 : 0) && high - low > NARROWEST) best = { front, back, low, high, area };
      if (area > 0.8 * width * depth) break;
    }
    return best;
  }

  box(u0: number, v0: number, u1: number, v1: number): Polygon {
    return rectangle(this.plot.claim, u0, v0, u1, v1);
  }

  /** Adds a building, unless it is too small. Its ridge runs along the street, or else `across` it. */
  add(shape: Polygon, use: Structure['use'], roof: Structure['roof'], storeys: number, storey = 3, across = false) {
    const polygon = onLattice(hasSharpPoint(shape) ? blunted(shape) : shape);
    const area = areaOf(polygon);
    const least = this.structures.length || this.hasPieces ? SMALLEST.outbuilding : SMALLEST.main;
    if (area < least.area || area < least.girth * perimeterOf(polygon)) return false;
    const { ux, uy } = this.plot.claim;
    const ridge = across ? edgeTowards(polygon, -uy, ux) : edgeTowards(polygon, ux, uy);
    storeys = Math.max(1, Math.round(storeys)) | 0;
    const structure = new Structure(use, roof, startingAt(polygon, ridge), storeys, snap(storeys * storey));
    if (this.structures.push(structure) > 1) structure.role = 'outbuilding';
    return true;
  }

  /** Adds an outbuilding of one storey, if all of it lies in the lot. */
  addWhole(shape: Polygon, use: Structure['use'], roof: Structure['roof']): boolean {
    for (let i = 0; i < shape.length; i += 2)
      if (!holdsBy(this.plot.outline, shape[i], shape[i + 1], PARTY_WALL)) return false;
    return this.add(shape, use, roof, 1, 2.7, true);
  }

  /** Makes the last building a wing of the one before, if it was added. */
  join(wasAdded: boolean): void {
    if (wasAdded) this.structures[this.structures.length - 1].role = 'wing';
  }
}

/** Metres further back, or a negative share of the setback; and a share of the depth. */
const PLACINGS = [[0, 1], [4, 1], [-0.5, 1], [9, 1], [-0.7, 0.75], [-1, 0.55], [-1, 0.35]] // prettier-ignore
  .map(([further, shorter]) => ({ further, shorter }));

function hasSharpPoint(shape: Polygon): boolean {
  for (let i = 0, before = shape.length - 2; i < shape.length; before = i, i += 2) {
    const after = i + 2 < shape.length ? i + 2 : 0;
    const ax = shape[before] - shape[i];
    const ay = shape[before + 1] - shape[i + 1];
    const bx = shape[after] - shape[i];
    const by = shape[after + 1] - shape[i + 1];
    const dot = ax * bx + ay * by;
    if (dot * Math.abs(dot) > SHARP * SHARP * (ax * ax + ay * ay) * (bx * bx + by * by)) return true;
  }
  return false;
}

const blunted = (shape: Polygon): Polygon => chamfered(shape, 2 * CHAMFER, (_x, _y, cosine) => cosine > SHARP);

/** Cuts `metres` off both walls at each corner that is `wanted`, which is told the cosine of the corner's angle. */
export function chamfered(
  shape: Polygon,
  metres: number,
  wanted: (x: number, y: number, cosine: number) => boolean,
): Polygon {
  let cut = shape;
  for (let i = 0; i < shape.length; i += 2) {
    const x = shape[i];
    const y = shape[i + 1];
    const before = (i || shape.length) - 2;
    const after = (i + 2) % shape.length;
    const a = hypot(shape[before] - x, shape[before + 1] - y);
    const b = hypot(shape[after] - x, shape[after + 1] - y);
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
  let best = 0;
  let most = -Infinity;
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const along = (polygon[i] - polygon[k]) * dx + (polygon[i + 1] - polygon[k + 1]) * dy;
    if (along <= most) continue;
    best = k;
    most = along;
  }
  return best;
}
