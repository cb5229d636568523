// What each form puts on a lot. Every footprint is convex and lies inside the lot, so none can touch another lot's.

import { isArterial } from '../../core/basics/road.js';
import { areaOf, holdsBy, within } from '../../core/geometry/convex.js';
import { clamp, mix, square } from '../../core/geometry/math.js';
import type { Lots } from '../lots/lots.js';
import type { Plot } from '../lots/plots.js';
import type { FormName } from '../zoning/forms.js';
import { DOORSTEP, isOnDoorstep, placeDoor } from './doors.js';
import { CHAMFER, chamfered, Ground, PARTY_WALL, type Structure } from './ground.js';

/** Below this density ever more lots are left empty, up to this share at the very edge of town. */
const VACANCY = { density: 0.1, share: 0.45 };

// The figures below are the proportions of each kind of building, in metres and storeys. Each `luck` is its own draw.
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
    // A corner lot is built on the whole way along the cross street, so that the block is closed.
    if (claim.isLeftCorner || claim.isRightCorner || ground.depth < back + 4) {
      const parting = ground.depth > 25 ? ground.depth * mix(0.5, 0.6, ground.luck(13)) : ground.depth;
      const cut = (x: number, y: number) => isStreetCorner(ground.plot, x, y, setback);
      ground.add(chamfered(ground.band(setback, parting), CHAMFER, cut), use, 'flat', storeys + 0.4, 3.2);
      const rear = ground.band(parting + 2 * PARTY_WALL, ground.depth + 1);
      return void ground.add(rear, 'apartments', 'flat', storeys - 1.5 * ground.luck(14), 3.2);
    }
    const roof = ground.luck(8) < 1.25 - intensity ? 'gabled' : 'flat';
    const main = ground.band(setback, back);
    if (!ground.add(main, use, roof, storeys, 3.2)) return;

    const spare = (form.coverage * areaOf(outline) - areaOf(main)) * 2 * ground.luck(9);
    if (ground.depth > back + 15 && ground.luck(15) < 0.45) {
      // A back building, across a courtyard.
      const rear = ground.band(Math.max(back + 6.5, ground.depth - mix(8, 12, ground.luck(10))), ground.depth + 1);
      return void ground.add(rear, 'apartments', roof, storeys * mix(0.4, 0.9, ground.luck(12)), 3.2);
    }
    const width = Math.min(claim.width, Math.max(4.5, claim.width * mix(0.35, 1.1, square(ground.luck(10)))));
    const u = ground.luck(11) < 0.5 ? 0 : claim.width - width;
    if (spare < 4 * width) return;
    const wing = within(ground.box(u, back + 2 * PARTY_WALL, u + width, back + spare / width), outline, PARTY_WALL);
    ground.join(ground.add(wing, use, 'flat', storeys * mix(0.2, 0.75, ground.luck(12)), 3.2));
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
    const left = claim.isLeftCorner ? 1.5 : -4;
    const right = claim.isRightCorner ? 1.5 : -4;
    const main = within(ground.box(left, setback, claim.width - right, setback + depth), outline, PARTY_WALL);
    if (!ground.add(main, use, 'gabled', storeys, 2.9) || ground.luck(1) > 0.6) return;
    const u = ground.luck(2) < 0.5 ? 0 : 0.45 * claim.width;
    const back = setback + depth + 2 * PARTY_WALL;
    const wing = ground.box(u, back, u + 0.55 * claim.width, back + mix(3.6, 6.5, ground.luck(3)));
    ground.join(ground.add(within(wing, outline, PARTY_WALL), use, 'flat', 1));
  },

  detached(ground) {
    const { form, density } = ground.plot.claim.side.street;
    if (ground.luck(20) < VACANCY.share * (1 - density / VACANCY.density)) return;
    const area = clamp(form.coverage * form.lotWidth * form.depth * mix(0.62, 1, ground.luck(1)), 70, 220);
    const across = ground.luck(2) < (form.lotWidth < 16 ? 0.6 : 0.22);
    const short = Math.sqrt(area / mix(1.2, 1.6, ground.luck(3)));
    const width = across ? short : area / short;
    const depth = across ? area / short : short;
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

    const wing = isLeft ? u + 0.5 * built : u;
    if (ground.luck(11) < 0.4)
      ground.join(
        ground.addWhole(ground.box(wing, at.back + 2 * PARTY_WALL, wing + 0.5 * built, at.back + 4.6), 'house', roof),
      );
    const beside = isLeft ? u - garage - PARTY_WALL * 2 : u + built + PARTY_WALL * 2;
    const door = at.front + 3 * ground.luck(10);
    if (garage) ground.addWhole(ground.box(beside, door, beside + garage, door + 6), 'garage', 'flat');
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

/** The main building comes first. One that has no free wall for a door is not built. */
export function buildOn(plot: Plot, lots: Lots): Structure[] {
  const { claim, outline } = plot;
  const ground = new Ground(plot);
  BUILDERS[claim.side.street.form.name](ground);
  const { structures } = ground;
  let entered = structures[0];
  const isFree = (x: number, y: number) => {
    for (const other of structures) if (other !== entered && isOnDoorstep(other.footprint, x, y)) return false;
    return holdsBy(outline, x, y, DOORSTEP.radius) || lots.isUnclaimed(claim, x, y, DOORSTEP.radius);
  };
  let kept = 0;
  for (const structure of structures) {
    if (structure.role !== 'wing' && !placeDoor((entered = structure), claim, isFree)) {
      if (kept) continue;
      break;
    }
    structure.doorX = entered.doorX;
    structure.doorY = entered.doorY;
    structure.outX = entered.outX;
    structure.outY = entered.outY;
    structures[kept++] = structure;
  }
  if (kept < structures.length) structures.length = kept;
  return structures;
}

/** Whether a point is the corner of a lot at which two pavements meet, in a curve that a wall must keep out of. */
function isStreetCorner({ claim }: Plot, x: number, y: number, setback: number): boolean {
  const u = (x - claim.x) * claim.ux + (y - claim.y) * claim.uy;
  const v = (y - claim.y) * claim.ux - (x - claim.x) * claim.uy;
  return v < setback + 1 && (u < claim.width / 2 ? claim.isLeftCorner : claim.isRightCorner);
}
