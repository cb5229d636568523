import type { Prop } from '../../../engine/core/chunk/fabric.js';
import type { Polygon } from '../../../engine/core/geometry/convex.js';
import { channels } from './colour.js';
import { shows, type Structure } from './fabric.js';
import { edgesOf, Frame, hullOf, moved, type Edge } from './frame.js';
import type { Ground } from './ground.js';
import { ridgeOf, riseOf } from './pitched-roofs.js';
import { fallOf } from './sun.js';
import { BITMAP_PIXELS } from './tile-grid.js';

// In metres.
/** The width of a shadow's soft edge at the foot of a wall, what each metre of its length adds, and the most. */
const SOFT_EDGE = 0.45;
const SOFTENING = 0.05;
export const SOFTEST = 2.5;
/** By which a shadow must clear a roof to darken it fully, so that a terrace does not shade itself. */
const CLEARANCE = 0.35;
const LAMP_HEIGHT = 5;
const LAMP_POST = 0.09;
/** How far the shadow of a crown's middle falls, and that of a conifer's tip, as shares of the radius. */
const CROWN_FALL = 0.62;
const SPIRE_FALL = 1.5;
/** The share of the light that leaves stop. */
const LEAVES = 0.85;
/** Pixels. A narrower edge would show steps. */
const SHARPEST = 1.3;
/** Pixels to a metre below which the shadow of a lamp is only a scratch. */
const LAMP_DETAIL = 8;

const ease = (share: number) => (share >= 1 ? 1 : share * share * (3 - 2 * share));

/**
 * How much of the sun each pixel of a tile loses: on the ground, and on whatever stands there. A pixel keeps the
 * deepest of the shadows that reach it, so that they never double up. Heights are kept as the fall of their shadows.
 */
export class Shadows {
  readonly onGround = new Float32Array(BITMAP_PIXELS ** 2);
  readonly onTop = new Float32Array(BITMAP_PIXELS ** 2);
  private readonly top = new Float32Array(BITMAP_PIXELS ** 2);
  /** One more than the index of the building at each pixel. */
  private readonly owner = new Uint16Array(BITMAP_PIXELS ** 2);
  private readonly pixel: number;

  constructor(
    private readonly ground: Pick<Ground, 'corner' | 'side' | 'bleed' | 'pixelsPerMetre'>,
    buildings: Structure[],
    props: Prop[],
  ) {
    this.pixel = 1 / ground.pixelsPerMetre;
    for (const prop of props) this.addProp(prop);
    // A pixel that two roofs share goes to the higher, whose wall hides the other.
    const rising = [...buildings].sort((a, b) => a.height - b.height || a.id - b.id);
    rising.forEach((building, i) => this.raise(building, i + 1));
    rising.forEach((building, i) => this.cast(building, i + 1));
  }

  /** Adds a shadow on the ground that was painted, in any colour, on a clear canvas. */
  addPainted(pixels: Uint8ClampedArray): void {
    const { onGround } = this;
    for (let at = 0; at < onGround.length; at++) onGround[at] = Math.max(onGround[at], pixels[4 * at + 3] / 255);
  }

  /** Shades the opaque `ground`, and lays over it what stands `above`. Full shadow multiplies by `colour`. */
  compose(ground: Uint8ClampedArray, above: Uint8ClampedArray, colour: string): void {
    const [red, green, blue] = channels(colour).map((channel) => 1 - channel / 255);
    const { onGround, onTop } = this;
    for (let i = 0, at = 0; i < onGround.length; i++, at += 4) {
      const cover = above[at + 3] / 255;
      const low = onGround[i];
      if (cover === 0 && low === 0) continue;
      const high = onTop[i];
      const bare = 1 - cover;
      ground[at] = ground[at] * bare * (1 - low * red) + above[at] * cover * (1 - high * red);
      ground[at + 1] = ground[at + 1] * bare * (1 - low * green) + above[at + 1] * cover * (1 - high * green);
      ground[at + 2] = ground[at + 2] * bare * (1 - low * blue) + above[at + 2] * cover * (1 - high * blue);
    }
  }

  private raise(building: Structure, owner: number): void {
    if (!shows(building.footprint, this.ground, this.pixel)) return;
    const frame = new Frame(building.footprint);
    const eaves = fallOf(building.height);
    const ridge = fallOf(building.height + riseOf(building, frame));
    const half = frame.depth / 2;
    this.scan(frame.outline, edgesOf(frame.outline), 0.7 * this.pixel, (y, from, to, start) => {
      for (let column = from; column <= to; column++) {
        const aside = Math.abs(frame.v(this.metres(column), y) - half);
        this.top[start + column] = ridge - ((ridge - eaves) * aside) / half;
        this.owner[start + column] = owner;
      }
    });
  }

  private cast(building: Structure, caster: number): void {
    const { footprint, height } = building;
    const frame = new Frame(footprint);
    const eaves = fallOf(height);
    const fall = fallOf(height + riseOf(building, frame));
    const corners = [...footprint, ...moved(footprint, eaves, eaves), ...moved(ridgeOf(building, frame), fall, fall)];
    if (!shows(corners, this.ground, SOFTEST)) return;
    const hull = hullOf(corners);
    const edges = edgesOf(hull);
    const planes = Float64Array.from(edges.flatMap(({ x, y, nx, ny }) => [nx, ny, -x * nx - y * ny]));
    const middle = frame.at((frame.left + frame.right) / 2, frame.depth / 2);
    const foot = middle.x + middle.y;
    const sharpest = Math.max(SOFT_EDGE, SHARPEST * this.pixel);
    const softest = Math.min(sharpest + SOFTENING * fall, SOFTEST);
    const { onGround, onTop, top, owner } = this;

    // Most of a shadow is plain ground inside the hull, which needs no measuring.
    this.scan(hull, edges, 0, (_y, from, to, start) => {
      for (let at = start + from; at <= start + to; at++) {
        onGround[at] = 1;
        if (top[at] === 0) onTop[at] = 1;
      }
    });
    this.scan(hull, edges, softest, (y, from, to, start) => {
      for (let column = from, at = start + from; column <= to; column++, at++) {
        const height = top[at];
        const isAbove = owner[at] === caster || height >= fall;
        if (isAbove ? onGround[at] === 1 : onTop[at] === 1) continue;
        const x = this.metres(column);
        // The sun's ray through the top of this pixel meets the ground `height` further on.
        let depth = Infinity;
        let raised = Infinity;
        for (let p = 0; p < planes.length; p += 3) {
          const here = planes[p] * x + planes[p + 1] * y + planes[p + 2];
          const there = here + (planes[p] + planes[p + 1]) * height;
          if (here < depth) depth = here;
          if (there < raised) raised = there;
        }
        const soft = Math.min(sharpest + (SOFTENING * Math.max(x + y - foot, 0)) / 2, softest);
        if (depth <= -soft) continue;
        // The soft edge lies outside the hull, so that the shadows of a row of houses join without a streak.
        const low = ease(1 + depth / soft);
        if (low > onGround[at]) onGround[at] = low;
        if (isAbove || raised <= -soft) continue;
        const high = Math.min(low, ease(1 + raised / soft), (fall - height) / CLEARANCE);
        if (high > onTop[at]) onTop[at] = high;
      }
    });
  }

  private addProp({ kind, x, y, radius, heading }: Prop): void {
    if (kind === 'lamp' && this.ground.pixelsPerMetre >= LAMP_DETAIL) {
      const fall = fallOf(LAMP_HEIGHT);
      const [tipX, tipY] = [x + fall + radius * Math.cos(heading), y + fall + radius * Math.sin(heading)];
      this.streak(x, y, x + fall, y + fall, LAMP_POST, LAMP_POST, 0);
      this.streak(x + fall, y + fall, tipX, tipY, LAMP_POST / 2, 2 * LAMP_POST, 0);
    }
    if (kind !== 'tree' && kind !== 'conifer') return;
    const fall = radius * (kind === 'tree' ? CROWN_FALL : SPIRE_FALL);
    const [foot, tip] = kind === 'tree' ? [0.7 * radius, 0.85 * radius] : [0.8 * radius, 0.1 * radius];
    this.streak(x, y, x + fall, y + fall, foot, tip, 0.25 * radius);
    const size = radius + this.pixel;
    const height = radius * (kind === 'tree' ? 2 * CROWN_FALL : 1);
    this.scanBox(x - size, y - size, x + size, y + size, (at, px, py) => {
      const share = ((px - x) ** 2 + (py - y) ** 2) / (size * size);
      if (share < 1) this.top[at] = Math.max(this.top[at], height * (1 - share / 2));
    });
  }

  /** Shades the ground under a line with round ends, whose radius changes along it. */
  private streak(x0: number, y0: number, x1: number, y1: number, from: number, to: number, blur: number): void {
    const soft = Math.max(blur, SHARPEST * this.pixel);
    const reach = Math.max(from, to) + soft / 2;
    const [dx, dy] = [x1 - x0, y1 - y0];
    const [west, north] = [Math.min(x0, x1) - reach, Math.min(y0, y1) - reach];
    const { onGround } = this;
    this.scanBox(west, north, Math.max(x0, x1) + reach, Math.max(y0, y1) + reach, (at, x, y) => {
      if (onGround[at] >= LEAVES) return;
      const along = Math.min(Math.max(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy), 0), 1);
      const depth = from + (to - from) * along - Math.sqrt((x - x0 - along * dx) ** 2 + (y - y0 - along * dy) ** 2);
      if (depth > -soft / 2) onGround[at] = Math.max(onGround[at], LEAVES * ease(0.5 + depth / soft));
    });
  }

  /** Metres from the tile's corner to the middle of a row or a column. */
  private metres(index: number): number {
    return (index + 0.5) * this.pixel - this.ground.bleed;
  }

  private first(metres: number): number {
    return Math.max(Math.ceil((metres + this.ground.bleed) / this.pixel - 0.5), 0);
  }

  private last(metres: number): number {
    return Math.min(Math.floor((metres + this.ground.bleed) / this.pixel - 0.5), BITMAP_PIXELS - 1);
  }

  private scanBox(x0: number, y0: number, x1: number, y1: number, visit: (at: number, x: number, y: number) => void) {
    const [from, to] = [this.first(x0), this.last(x1)];
    for (let row = this.first(y0), end = this.last(y1); row <= end; row++)
      for (let column = from; column <= to; column++)
        visit(row * BITMAP_PIXELS + column, this.metres(column), this.metres(row));
  }

  /** Visits each row of the pixels in a convex outline grown by `margin`. `start` is the index of its column 0. */
  private scan(
    outline: Polygon,
    edges: Edge[],
    margin: number,
    visit: (y: number, from: number, to: number, start: number) => void,
  ): void {
    let [north, south] = [Infinity, -Infinity];
    for (let i = 1; i < outline.length; i += 2) {
      north = Math.min(north, outline[i]);
      south = Math.max(south, outline[i]);
    }
    // A square corner reaches √2 margins out.
    for (let row = this.first(north - 1.5 * margin), end = this.last(south + 1.5 * margin); row <= end; row++) {
      const y = this.metres(row);
      let west = -Infinity;
      let east = Infinity;
      for (const edge of edges) {
        const room = (y - edge.y) * edge.ny + margin;
        if (edge.nx > 0) west = Math.max(west, edge.x - room / edge.nx);
        else if (edge.nx < 0) east = Math.min(east, edge.x - room / edge.nx);
        else if (room < 0) east = -Infinity;
      }
      if (west < east) visit(y, this.first(west), this.last(east), row * BITMAP_PIXELS);
    }
  }
}
