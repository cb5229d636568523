// Trees, lamps and fountains. Each is decided from world coordinates, and kept by the chunk that it stands in.

import { chanceAt, fold } from '../../core/basics/random.js';
import { isArterial, KERB_RADIUS, PAVED, PAVEMENT_METRES, ROUNDABOUT } from '../../core/basics/road.js';
import { snap } from '../../core/basics/units.js';
import type { LandLattice } from '../../core/chunk/chunk.js';
import type { Block } from '../../core/chunk/fabric.js';
import type { BoxGrid } from '../../core/geometry/box-grid.js';
import { boxOf, ownsPoint, type IntBox } from '../../core/geometry/box.js';
import { areaOf, encloses, middleOf } from '../../core/geometry/convex.js';
import { atan2, mix, square } from '../../core/geometry/math.js';
import { Station } from '../../core/geometry/polyline.js';
import { gapSquared } from '../../core/geometry/segment.js';
import type { BuiltLot } from '../buildings/built-lots.js';
import type { Corridor } from '../lots/corridors.js';
import type { Side } from '../lots/sides.js';
import { FOUNTAIN, LAMP, PropList, TREE, TURN } from './prop-list.js';
import { isDryAt, pointAt, scatterTrees, turnOf, type Fountain } from './trees.js';

// All lengths are in metres.
const LAMP_SPACING = 34;
const LAMP_ARM = 2;
/** From the kerb to a lamp or a street tree. */
const KERB_GAP = 0.8;
/** From a lamp to the centre of a kerb's curve that holds it, with room for rounded bends. */
const TO_CENTRE = KERB_RADIUS - KERB_GAP / 2;
/** Of the pavement at each end of a street, left free for crossings and sight lines. */
const CORNER_ROOM = 9;
/** The share of side streets, and of main roads, that are lined with trees. */
const AVENUE_SHARE = { local: 0.35, arterial: 0.7 };
const AVENUE_CROWN = 2.3;
/** Square metres that a square or a park needs to have a fountain, and the radius of the largest. */
const FOUNTAINS = { square: 500, park: 5000, radius: 4.5 };

/** What a chunk's props must make way for. */
export interface Surroundings {
  readonly square: IntBox;
  readonly land: LandLattice;
  readonly corridors: BoxGrid<Corridor>;
  readonly sides: readonly Side[];
  readonly blocks: readonly Block[];
  readonly lots: readonly BuiltLot[];
}

// Scratch.
const STATION = new Station();

export function placeProps(around: Surroundings, seed: number): PropList {
  const props = new PropList();
  const fountains = around.blocks.map((block) => fountainOf(block, around)).filter((fountain) => !!fountain);
  for (const { x, y, radius } of fountains) if (ownsPoint(around.square, x, y)) props.add(FOUNTAIN, x, y, radius, 0);
  for (const side of around.sides) furnish(side, around, seed, props);
  scatterTrees(around, fountains, seed, props);
  return props;
}

function fountainOf({ kind, outline, id }: Block, around: Surroundings): Fountain | undefined {
  if (kind === 'built' || areaOf(outline) < FOUNTAINS[kind] || (kind === 'park' && id % 3)) return undefined;
  const middle = middleOf(outline);
  const [x, y] = [snap(middle.x), snap(middle.y)];
  const radius = snap(Math.min(FOUNTAINS.radius, Math.sqrt(areaOf(outline)) / 12));
  const room = radius + 1;
  const hasRoom =
    encloses(outline, x, y) && !around.corridors.near(boxOf([x, y], room)).some((road) => isNear(road, x, y, room));
  return hasRoom && (!ownsPoint(around.square, x, y) || isDry(around, x, y)) ? { x, y, radius } : undefined;
}

/** Lamps at even intervals along a pavement, and in an avenue two trees between each pair. */
function furnish(side: Side, around: Surroundings, seed: number, props: PropList): void {
  const { street, offset, hash } = side;
  const { minX, minY, maxX, maxY } = around.square;
  if (!(street.flags & PAVED) || street.maxX + offset < minX || street.minX - offset > maxX) return;
  if (street.maxY + offset < minY || street.minY - offset > maxY) return;
  const share = isArterial(street.kind) ? AVENUE_SHARE.arterial : AVENUE_SHARE.local;
  const isAvenue = !(street.flags & ROUNDABOUT) && chanceAt(seed, street.course.seed, 0) < share;
  const from = roomAt(side, side.previous);
  const span = street.length - from - roomAt(side, side.next);
  const count = Math.round((3 * span) / LAMP_SPACING);
  const aside = offset - PAVEMENT_METRES + KERB_GAP;
  for (let k = 0; k < count; k++) {
    const isLamp = k % 3 === (side.isReversed || count < 2 ? 0 : 1);
    if (!isLamp && !isAvenue) continue;
    const spot = STATION.moveTo(side.points, from + (span * (k + 0.5)) / count);
    const x = snap(spot.x - spot.dy * aside);
    const y = snap(spot.y + spot.dx * aside);
    if (!ownsPoint(around.square, x, y) || !isDry(around, x, y)) continue;
    if (!isClear(around.corridors, x - spot.dy * TO_CENTRE, y + spot.dx * TO_CENTRE)) continue;
    if (isLamp) props.add(LAMP, x, y, LAMP_ARM, Math.round((atan2(-spot.dx, spot.dy) * TURN) / (2 * Math.PI)));
    else props.add(TREE, x, y, snap(AVENUE_CROWN * mix(0.85, 1.15, chanceAt(hash, k, 3))), turnOf(fold(hash, k)));
  }
}

/** Metres of a side left free where it meets another: none if the same street goes on. */
const roomAt = (side: Side, other: Side): number =>
  other.street.course.seed === side.street.course.seed ? 0 : other.offset + CORNER_ROOM - PAVEMENT_METRES;

const isDry = ({ land, square }: Surroundings, x: number, y: number) => isDryAt(land, pointAt(land, square, x, y));

/** Whether a point is within `room` metres of a road's pavement. */
const isNear = ({ segment: s, radius }: Corridor, x: number, y: number, room: number): boolean =>
  gapSquared(x, y, s[0], s[1], s[2], s[3]) < square(radius + room);

/** Whether a kerb's curve fits round a point, clear of every carriageway. No junction paves what such a curve holds. */
const isClear = (corridors: BoxGrid<Corridor>, x: number, y: number): boolean =>
  !corridors.some(x, y, isInCurve, KERB_RADIUS - PAVEMENT_METRES);

const isInCurve = (road: Corridor, x: number, y: number) => isNear(road, x, y, KERB_RADIUS - PAVEMENT_METRES);
