import { clip, within, type Polygon } from '../../../engine/core/geometry/convex.js';
import { evenly } from '../../../engine/core/geometry/line.js';
import { COARSE, FINE, MEDIUM, paintBox, type Brush } from './brush.js';
import { luckOf, type Structure } from './fabric.js';
import { chord, edgesOf, Frame, hatch, pointsOf, type Edge } from './frame.js';
import { patch, rule } from './pen.js';
import { facing, lit } from './sun.js';

/** Rise over run, for a house and for a shed. */
const [PITCH, SHED_PITCH] = [0.7, 0.25];
/** How far full sun and full shade move a slope's colour. */
const [SUN, SHADE] = [0.26, 0.3];
// In metres.
const GUTTER = 0.14;
const RIDGE = 0.26;
const COURSE = 0.55;
const SEAM = 1.1;
const MANSARD = 2.5;
const CHIMNEY = { width: 0.65, depth: 1, fall: 0.45 };
const DORMER = { width: 1.5, depth: 1.7, spacing: 3.6, eaves: 0.9 };
const PANEL = { width: 1.05, depth: 1.7 };
const SKYLIGHT = { width: 0.8, depth: 1.1 };
const ROOFLIGHT = { width: 1.1, spacing: 6.6 };

const isShed = ({ use }: Structure) => use === 'industrial' || use === 'barn';

/** Metres from the eaves up to the ridge. */
export const riseOf = (building: Structure, frame: Frame): number =>
  building.roof === 'flat' ? 0 : ((isShed(building) ? SHED_PITCH : PITCH) * frame.depth) / 2;

/** The two ends of the ridge, if there is one. */
export function ridgeOf({ roof }: Structure, frame: Frame): Polygon {
  const ends = roof === 'flat' ? undefined : chord(frame.outline, frame.at(0, frame.depth / 2), frame.ux, frame.uy);
  if (!ends) return [];
  const [a, b] = ends;
  const hip = roof === 'hipped' ? Math.min(frame.depth, Math.hypot(b.x - a.x, b.y - a.y)) / 2 : 0;
  return [a.x + frame.ux * hip, a.y + frame.uy * hip, b.x - frame.ux * hip, b.y - frame.uy * hip];
}

interface Slope {
  outline: Polygon;
  eaves: Edge;
}

/** Each slope is the part of the roof that is nearer to its own eaves than to any other. */
export function slopesOf(roof: Structure['roof'], frame: Frame): Slope[] {
  const edges = edgesOf(frame.outline);
  const back = { ...frame.at(frame.front, frame.depth), nx: -edges[0].nx, ny: -edges[0].ny, length: frame.front };
  const all = roof === 'hipped' ? edges : [edges[0], back];
  return all.map((eaves) => {
    let { outline } = frame;
    for (const other of all) {
      const [nx, ny] = [other.nx - eaves.nx, other.ny - eaves.ny];
      const size = Math.hypot(nx, ny);
      if (size === 0) continue;
      const ahead = ((other.x - eaves.x) * other.nx + (other.y - eaves.y) * other.ny) / size ** 2;
      outline = clip(outline, eaves.x + nx * ahead, eaves.y + ny * ahead, nx / size, ny / size);
    }
    return { outline, eaves };
  });
}

function toneOf(nx: number, ny: number, contrast = 1): number {
  const sun = facing(nx, ny) * contrast;
  return sun * (sun > 0 ? SUN : SHADE);
}

export function paintPitchedRoof(brush: Brush, building: Structure, footprint: Polygon, colour: string): void {
  const { pen, detail } = brush;
  const frame = new Frame(footprint);
  const shed = isShed(building);
  const roof = detail >= MEDIUM ? within(footprint, footprint, GUTTER) : footprint;
  patch(pen, footprint, lit(colour, detail >= MEDIUM ? -0.42 : -0.1));
  const slopes = slopesOf(building.roof, frame).map(({ outline, eaves }) => ({
    eaves,
    outline: roof === footprint ? outline : within(outline, roof, 0),
    tone: toneOf(eaves.nx, eaves.ny, shed ? 0.6 : 1),
  }));
  for (const { outline, eaves, tone } of slopes) {
    patch(pen, outline, lit(colour, tone));
    if (shed && detail >= MEDIUM)
      rule(pen, hatch(outline, eaves, eaves.nx, eaves.ny, SEAM), 0.12, lit(colour, tone - 0.1));
    if (!shed && detail >= FINE)
      rule(pen, hatch(outline, eaves, eaves.ny, -eaves.nx, COURSE), 0.13, lit(colour, tone - 0.1));
  }
  if (detail < COARSE) return;
  if (detail >= MEDIUM) paintRidges(brush, building, frame, lit(colour, 0.3));
  if (shed) paintRooflights(brush, frame);
  else if (building.storeys > 1 || building.use === 'house') furnish(brush, building, frame, slopes, colour);
}

/** The sloping rim of a flat roof, with a row of windows. Returns the flat part, or nothing if none would be left. */
export function paintMansard({ pen, theme, detail }: Brush, footprint: Polygon, colour: string): Polygon {
  const top = within(footprint, footprint, MANSARD);
  if (!top.length) return top;
  patch(pen, footprint, lit(colour, -0.2));
  for (const { outline, eaves } of slopesOf('hipped', new Frame(footprint))) {
    const { x, y, nx, ny, length } = eaves;
    const [slope, tone] = [clip(outline, x + nx * (MANSARD + 1), y + ny * (MANSARD + 1), -nx, -ny), toneOf(nx, ny)];
    patch(pen, slope, lit(colour, tone));
    if (detail >= FINE) rule(pen, hatch(slope, eaves, ny, -nx, COURSE), 0.13, lit(colour, tone - 0.1));
    if (detail < MEDIUM || length < 2 * MANSARD + DORMER.spacing) continue;
    for (const at of evenly(length - 2 * MANSARD, DORMER.spacing)) {
      const box = (half: number, from: number, to: number) =>
        frameOf(eaves).box(MANSARD + at - half, from, MANSARD + at + half, to);
      patch(pen, box(0.55, 0.65, 1.75), lit(theme.wall, tone));
      patch(pen, box(0.38, 0.8, 1.5), lit(theme.glass, tone - 0.25));
    }
  }
  return top;
}

const frameOf = ({ x, y, nx, ny, length }: Edge) => new Frame([x, y, x + ny * length, y - nx * length]);

function paintRidges({ pen }: Brush, building: Structure, frame: Frame, colour: string): void {
  const ends = pointsOf(ridgeOf(building, frame));
  if (ends.length === 0) return;
  const isHipped = building.roof === 'hipped';
  if (isHipped && (frame.outline.length !== 8 || frame.width < frame.depth)) return;
  rule(pen, [ends], RIDGE, colour);
  if (!isHipped) return;
  const hips = pointsOf(frame.outline).map((corner, i) => [corner, ends[i === 1 || i === 2 ? 1 : 0]]);
  rule(pen, hips, 0.6 * RIDGE, colour);
}

function paintRooflights({ pen, theme }: Brush, frame: Frame): void {
  const count = Math.floor(frame.width / ROOFLIGHT.spacing);
  for (let i = 0; i < count; i++)
    for (const from of [0.16, 0.58]) {
      const u = frame.left + ((i + 0.5) * frame.width) / count - ROOFLIGHT.width / 2;
      const light = frame.box(u, from * frame.depth, u + ROOFLIGHT.width, (from + 0.26) * frame.depth);
      if (frame.holds(light, 1)) patch(pen, light, lit(theme.glass, 0.6));
    }
}

/** Dormers, solar panels or a skylight on each long slope, and chimneys on the ridge. */
function furnish(
  brush: Brush,
  building: Structure,
  frame: Frame,
  slopes: (Slope & { tone: number })[],
  colour: string,
) {
  const { pen, theme, detail } = brush;
  const luck = (purpose: number) => luckOf(building.id, purpose);
  slopes.forEach(({ outline, eaves, tone }, i) => {
    if (!outline.length || Math.abs(eaves.nx * frame.ux + eaves.ny * frame.uy) > 0.1) return;
    const slope = new Frame(outline);
    const along = frameOf(eaves);
    const row = (spacing: number, count: number, width: number, from: number, depth: number) =>
      Array.from({ length: count }, (_, k) => eaves.length / 2 + (k - (count - 1) / 2) * spacing - width / 2).filter(
        (u) => slope.holds(along.box(u, from, u + width, from + depth), 0.45),
      );
    const kind = luck(10 + i);
    if (kind < (building.use === 'house' ? 0.22 : 0.5)) {
      const { spacing, width, depth, eaves: from } = DORMER;
      for (const u of row(spacing, Math.floor(eaves.length / spacing), width, from, depth))
        paintDormer(brush, along, u, colour, tone);
    } else if (kind > 0.88) {
      const { width, depth } = PANEL;
      for (const u of row(width, 3 + Math.floor(3 * luck(9)), width, 1, depth)) {
        patch(pen, along.box(u, 1, u + width, 1 + depth), lit(theme.roofMetal, 0.1));
        patch(pen, along.box(u + 0.06, 1.06, u + width - 0.06, 0.94 + depth), lit(theme.glass, tone - 0.55));
      }
    } else if (kind > 0.6 && detail >= MEDIUM) {
      const { width, depth } = SKYLIGHT;
      for (const u of row(2.4, 1 + Math.floor(2 * luck(9)), width, 1.6, depth)) {
        patch(pen, along.box(u - 0.1, 1.5, u + width + 0.1, 1.7 + depth), lit(colour, -0.45));
        patch(pen, along.box(u, 1.6, u + width, 1.6 + depth), lit(theme.glass, tone + 0.3));
      }
    }
  });
  if (detail < MEDIUM || luck(3) > 0.85) return;
  const u =
    frame.left + frame.width * (building.roof === 'hipped' ? 0.35 + 0.2 * luck(4) : luck(4) < 0.5 ? 0.14 : 0.76);
  const v = (frame.depth - CHIMNEY.depth) / 2;
  const stack = frame.box(u, v, u + CHIMNEY.width, v + CHIMNEY.depth);
  if (!frame.holds(stack, 1.5 * CHIMNEY.fall)) return;
  paintBox(pen, stack, CHIMNEY.fall, theme.wall, lit(colour, -0.2));
  patch(pen, within(stack, stack, 0.18), lit(theme.roofSlate, -0.5));
}

/** A little gabled roof, whose ridge runs up the slope. */
function paintDormer({ pen, theme }: Brush, along: Frame, u: number, colour: string, tone: number): void {
  const { width, depth, eaves } = DORMER;
  const middle = u + width / 2;
  const shape = (corners: number[][]) => corners.map(([u, v]) => along.at(u, v)).flatMap(({ x, y }) => [x, y]);
  const [cheek, peak] = [eaves + 0.6 * depth, eaves + depth];
  const whole = shape([[u, eaves], [u + width, eaves], [u + width, cheek], [middle, peak], [u, cheek]]); // prettier-ignore
  paintBox(pen, whole, 0.25, lit(colour, 0.1 + toneOf(along.ux, along.uy)), lit(colour, tone));
  const right = shape([[middle, eaves], [u + width, eaves], [u + width, cheek], [middle, peak]]); // prettier-ignore
  patch(pen, right, lit(colour, 0.1 + toneOf(-along.ux, -along.uy)));
  patch(pen, along.box(u, eaves - 0.2, u + width, eaves), theme.wall);
}
