import type { Box } from '../../engine/core/geometry/box.js';
import type { Spot } from './paint/label-spots.js';
import { heightOf } from './paint/lettering.js';

// In CSS pixels.
/** Kept clear round a name. One that already shows makes do with less, so that it does not flicker in a zoom. */
const SPACE = { fresh: 7, shown: 2 };
/** Between two labels with one name. */
const REPEAT = { district: 1200, main: 420, street: 420 };
/** From the edge of the view's box to a new name, so that the edge of the screen does not cut it. */
const EDGE = 40;
/** From the middle of the view to a district's new name. A player is usually there, and would hide it. */
const PLAYER = 24;
/** It bounds the textures, and a frame's drawing. */
export const MOST_LABELS = 160;

export interface LabelView {
  /** World metres. */
  box: Box;
  /** CSS pixels to a metre. */
  zoom: number;
  /** Radians by which the camera turns the world on the screen. */
  rotation: number;
}

/** The angle in the world at which a name is written, so that on the screen it never reads upside down. */
export function uprightAngle({ angle }: Spot, rotation: number): number {
  if (angle === undefined) return -rotation;
  return Math.cos(angle + rotation) < 0 ? angle + Math.PI : angle;
}

/** A label's box in CSS pixels: its middle, the unit vector along it, and half its length and height. */
interface Plate {
  spot: Spot;
  x: number;
  y: number;
  dx: number;
  dy: number;
  long: number;
  high: number;
}

/** How far a plate reaches from its middle along a unit vector. */
const reach = ({ dx, dy, long, high }: Plate, x: number, y: number) =>
  long * Math.abs(dx * x + dy * y) + high * Math.abs(dx * y - dy * x);

function clash(a: Plate, b: Plate, space: number): boolean {
  const east = b.x - a.x;
  const south = b.y - a.y;
  const squared = east * east + south * south;
  if (a.spot.name === b.spot.name && squared < REPEAT[a.spot.kind] ** 2) return true;
  if (squared > (a.long + a.high + b.long + b.high + 2 * space) ** 2) return false;
  const parts = (x: number, y: number) => Math.abs(east * x + south * y) > reach(a, x, y) + reach(b, x, y) + space;
  return !(parts(a.dx, a.dy) || parts(-a.dy, a.dx) || parts(b.dx, b.dy) || parts(-b.dy, b.dx));
}

/** Chooses names that fit their streets and do not touch: districts, then the greater roads. Those `shown` stay if they can. */
export function chooseLabels(offered: Spot[], shown: ReadonlySet<Spot>, { box, zoom, rotation }: LabelView): Spot[] {
  const fits = ({ from, to, angle, room, width }: Spot) =>
    zoom >= from && zoom <= to && (angle === undefined || room * zoom >= width);
  const spots = [...shown, ...offered.filter((spot) => !shown.has(spot))].filter(fits);
  spots.sort((a, b) => a.rank - b.rank || Number(shown.has(b)) - Number(shown.has(a)) || b.room - a.room);
  const [width, height] = [(box.maxX - box.minX) * zoom, (box.maxY - box.minY) * zoom];

  const laid: Plate[] = [];
  for (const spot of spots) {
    const [x, y, angle] = [(spot.x - box.minX) * zoom, (spot.y - box.minY) * zoom, spot.angle ?? -rotation];
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    const plate = { spot, x, y, dx, dy, long: spot.width / 2, high: heightOf(spot.kind) / 2 };
    const isShown = shown.has(spot);
    const [across, down] = [reach(plate, 1, 0), reach(plate, 0, 1)].map((half) => (isShown ? -half : half + EDGE));
    if (x < across || x > width - across || y < down || y > height - down) continue;
    const isCentral = Math.hypot(x - width / 2, y - height / 2) < plate.long + PLAYER;
    if (isCentral && !isShown && spot.kind === 'district') continue;
    if (laid.some((other) => clash(plate, other, SPACE[isShown ? 'shown' : 'fresh']))) continue;
    if (laid.push(plate) === MOST_LABELS) break;
  }
  return laid.map(({ spot }) => spot);
}
