// The ground of a lot: gardens, courtyards, plazas and yards. It is all paint, which a car drives over.

import { holdsBy, overlap, within, type Polygon } from '../../../engine/core/geometry/convex.js';
import { evenly } from '../../../engine/core/geometry/line.js';
import type { Point } from '../../../engine/core/geometry/segment.js';
import { COARSE, FINE, MEDIUM, type Brush } from './brush.js';
import { blend } from './colour.js';
import { choose, luckOf, type Site, type Structure } from './fabric.js';
import { Frame, hatch, pointsOf } from './frame.js';
import { disc, patch, rule } from './pen.js';
import { lit } from './sun.js';

// In metres.
/** By which paving and paths run on past a lot's front, under the pavement, so that no grass shows between. */
export const APRON = 2.5;
const PATH = 1.2;
const HEDGE = 0.9;
const FENCE = 0.18;
const MOWER = 1.3;
const SLAB = 3;
const PARKING_BAY = { width: 2.6, depth: 5 };
const POOL = { width: 3.4, length: 6.5, share: 0.13 };
const VEGETABLES = { width: 4, length: 5.5, share: 0.16 };
/** From a pool or a bed to a tree; and round a tile, to the trees that decide whether one that it shows has room. */
const TRUNK_ROOM = 1;
export const POOL_REACH = POOL.length + POOL.width;
/** Behind a town house, the depth of courtyard from which there is room for a lawn, and the share that have one. */
const COURTYARD_LAWN = { depth: 5.5, share: 0.25 };
/** Two hex digits. A lawn lets the light on the hills show through. */
const LAWN_OPACITY = 'a0';

const isPaved = ({ form }: Site) => form === 'towers' || form === 'perimeter' || form === 'industry';

/** In passes, so that no lot covers the hedge or the drive of its neighbour. */
export function paintLots(brush: Brush, sites: Site[], props: readonly Point[]): void {
  const lots = sites.map((site) => new LotPainter(brush, site, props));
  for (const lot of lots) lot.paintApron();
  for (const lot of lots) lot.paintGround();
  if (brush.detail < COARSE) return;
  for (const lot of lots) lot.paintFeatures();
  for (const lot of lots) lot.paintBoundary();
  for (const lot of lots) lot.paintWaysIn();
}

class LotPainter {
  private readonly frame: Frame;

  constructor(
    private readonly brush: Brush,
    private readonly site: Site,
    private readonly props: readonly Point[],
  ) {
    this.frame = new Frame(site.outline);
  }

  paintApron(): void {
    if (!isPaved(this.site)) return;
    const { frame } = this;
    patch(this.brush.pen, frame.box(-APRON, -APRON, frame.front + APRON, APRON), this.brush.theme.pavement);
  }

  paintGround(): void {
    const { pen, theme, detail } = this.brush;
    const { form, outline } = this.site;
    const tone = 0.14 * this.luck(0) - 0.07;
    if (form === 'farm') return patch(pen, outline, lit(theme.ground, tone - 0.04));
    if (!isPaved(this.site)) return patch(pen, outline, lit(theme.lawn, 1.4 * tone) + LAWN_OPACITY);
    const colour = lit(form === 'industry' ? theme.yard : theme.paving, form === 'perimeter' ? tone - 0.06 : tone / 2);
    patch(pen, outline, colour);
    // Edges that only touch would let a thread of grass through.
    if (detail >= COARSE) rule(pen, [pointsOf([...outline, outline[0], outline[1]])], 1 / detail, colour);
    if (form === 'perimeter' || detail < MEDIUM) return;
    const { ux, uy } = this.frame;
    const [origin, spacing] = [this.frame.at(0, 0), form === 'towers' ? SLAB : 2 * SLAB];
    const joints = [...hatch(outline, origin, ux, uy, spacing), ...hatch(outline, origin, -uy, ux, spacing)];
    rule(pen, joints, 0.1, lit(colour, -0.08));
  }

  paintFeatures(): void {
    const { form, buildings } = this.site;
    if (buildings.length === 0) return;
    if (form === 'detached' || form === 'rows') this.paintGarden();
    else if (form === 'perimeter' || form === 'towers') this.paintCourtyard();
    else if (form === 'farm') this.paintFarmyard();
    else this.paintParking();
  }

  paintBoundary(): void {
    const { pen, theme, detail } = this.brush;
    const { form, outline, buildings } = this.site;
    if (form === 'towers' || form === 'flats' || buildings.length === 0) return;
    const isHedge = form === 'farm' || (form === 'detached' && this.luck(1) < 0.7);
    // The front is drawn back a little, clear of the pavement.
    const corners = pointsOf(outline).map((point, i) =>
      i > 1 ? point : { x: point.x - this.frame.uy * HEDGE, y: point.y + this.frame.ux * HEDGE },
    );
    const line = [...corners.slice(1), corners[0]];
    if (!isPaved(this.site) && this.luck(2) < 0.6) line.push(corners[1]);
    const lines = line.slice(1).map((point, i) => [line[i], point]);
    const shifted = (by: number) => lines.map((ends) => ends.map(({ x, y }) => ({ x: x + by, y: y + by })));
    if (isHedge) {
      const leaves = blend(theme.tree, theme.conifer, 0.3);
      rule(pen, shifted(0.12), HEDGE, lit(leaves, detail < MEDIUM ? 0 : -0.2), 'round');
      if (detail >= MEDIUM) rule(pen, shifted(-0.08), 0.62 * HEDGE, lit(leaves, 0.06), 'round');
    } else if (detail >= MEDIUM) {
      rule(pen, shifted(FENCE), FENCE, lit(isPaved(this.site) ? theme.paving : theme.lawn, -0.3));
      rule(pen, lines, FENCE, isPaved(this.site) ? theme.wall : blend(theme.wall, theme.roofTile, 0.22));
    }
  }

  /** A path from the front door to the pavement, and a drive from the garage. */
  paintWaysIn(): void {
    const { pen, theme, detail } = this.brush;
    const { form, buildings } = this.site;
    if (isPaved(this.site)) return;
    buildings.forEach(({ entrance, use }, i) => {
      if (i > 0 && use !== 'garage') return;
      const isDrive = use === 'garage' || form === 'farm';
      const half = isDrive || form === 'flats' ? 1.4 : PATH / 2;
      const [u, v] = [this.frame.u(entrance.x, entrance.y), this.frame.v(entrance.x, entrance.y)];
      const colour = isDrive && this.luck(3) < 0.6 ? theme.yard : theme.paving;
      // On a lot that fans out, the way slants to stay on it.
      const gate = Math.min(Math.max(u, half), Math.max(this.frame.front - half, half));
      const way = [[this.frame.at(gate, -APRON), this.frame.at(gate, 1), this.frame.at(u, Math.max(v, 1) + 0.5)]];
      if (detail >= FINE) rule(pen, way, 2 * half + 0.2, lit(colour, -0.16));
      rule(pen, way, 2 * half, colour);
    });
  }

  private paintGarden(): void {
    const { pen, theme, detail } = this.brush;
    const { frame, site } = this;
    const house = frame.boundsOf(site.buildings[0].footprint);
    if (detail >= MEDIUM && this.luck(4) < 0.4) {
      const stripes = hatch(within(site.outline, site.outline, 1), frame.at(0, 0), -frame.uy, frame.ux, 2 * MOWER);
      rule(pen, stripes, MOWER, `${lit(theme.lawn, 0.6)}24`);
    }
    const [left, right] = [house.left + 0.4, house.left + (house.right - house.left) * (0.55 + 0.4 * this.luck(5))];
    const patio = this.onLot(frame.box(left, house.back - 0.5, right, house.back + 2.4 + 1.6 * this.luck(6)), 0.3);
    const decking = blend(theme.paving, theme.roofTile, 0.35);
    patch(pen, patio, this.luck(7) < 0.35 ? decking : theme.paving);

    const [u, v] = [house.left + 0.3 * (house.right - house.left) * this.luck(8), house.back + 6.5 + 3 * this.luck(9)];
    const luck = this.luck(10);
    if (luck < POOL.share) this.paintPool(frame.box(u, v, u + POOL.length, v + POOL.width));
    else if (luck > 1 - VEGETABLES.share) this.paintRows(frame.box(u, v, u + VEGETABLES.width, v + VEGETABLES.length));
    if (detail >= MEDIUM && house.front > 2.5 && this.luck(11) < 0.7)
      this.paintFlowers(frame.at(house.left + 0.7, house.front - 0.8), frame.at(house.right - 0.7, house.front - 0.8));
  }

  private paintPool(edge: Polygon): void {
    const { pen, theme } = this.brush;
    if (!this.hasRoomFor(edge)) return;
    patch(pen, edge, theme.kerb);
    patch(pen, within(edge, edge, 0.4), blend(theme.water, '#30c8e0', 0.45));
    patch(pen, within(edge, edge, 0.75), lit(blend(theme.water, '#30c8e0', 0.45), 0.18));
  }

  private paintRows(bed: Polygon): void {
    const { pen, theme, detail } = this.brush;
    if (!this.hasRoomFor(bed)) return;
    patch(pen, bed, blend(lit(theme.roofTile, -0.25), theme.field, 0.4));
    const rows = hatch(within(bed, bed, 0.4), { x: bed[0], y: bed[1] }, this.frame.ux, this.frame.uy, 0.9);
    if (detail >= MEDIUM) rule(pen, rows, 0.42, lit(theme.tree, 0.14), 'round');
  }

  private paintFlowers(from: Point, to: Point): void {
    const { pen, theme, detail } = this.brush;
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const petals = choose([theme.kerb, theme.centreLine, lit(theme.awning, 0.3)], this.luck(12));
    evenly(length, 1.1).forEach((at, i) => {
      const [x, y] = [from.x + ((to.x - from.x) * at) / length, from.y + ((to.y - from.y) * at) / length];
      const luck = this.luck(50 + i);
      disc(pen, x, y, 0.4 + 0.25 * luck, lit(theme.tree, 0.2 * luck - 0.12));
      if (detail >= FINE && luck < 0.7) disc(pen, x + 0.4 * luck - 0.2, y - 0.1, 0.17, petals);
    });
  }

  private paintCourtyard(): void {
    const { pen, theme } = this.brush;
    const { frame } = this;
    const back = Math.max(...this.site.buildings.map(({ footprint }) => frame.boundsOf(footprint).back));
    if (frame.depth - back < COURTYARD_LAWN.depth || this.luck(4) > COURTYARD_LAWN.share) return;
    const lawn = this.onLot(frame.box(frame.left, back + 1.8, frame.right, frame.depth), 0.6);
    patch(pen, lawn, lit(theme.lawn, -0.12 * this.luck(5)));
  }

  private paintFarmyard(): void {
    const { pen, theme } = this.brush;
    const { frame } = this;
    const { left, right, front, back } = frame.boundsOf(this.site.buildings.flatMap(({ footprint }) => footprint));
    const yard = this.onLot(frame.box(left - 1, front + 2, right + 1, back + 1), 1.5);
    patch(pen, yard, blend(theme.paving, theme.field, 0.4));
  }

  /** Bays in front of a works, or behind a block of flats. */
  private paintParking(): void {
    const { pen, theme, detail } = this.brush;
    const { frame, site } = this;
    const { left, right, front, back } = frame.boundsOf(site.buildings[0].footprint);
    const isWorks = site.form === 'industry';
    const from = isWorks ? front - PARKING_BAY.depth - 0.5 : back + 6;
    const bays = frame.box(left, from, right, from + PARKING_BAY.depth);
    if (!frame.holds(bays, 0.4)) return;
    if (!isWorks) {
      const drive = frame.box(left - 2.8, -APRON, left - 0.1, from);
      if (!frame.holds(frame.box(left - 2.8, 0.5, left, from), 0) || this.luck(4) < 0.3) return;
      patch(pen, drive, theme.yard);
      patch(pen, frame.box(left - 2.8, back + 1.5, right, from + PARKING_BAY.depth), theme.yard);
    }
    const lines = hatch(bays, frame.at(left, from), -frame.uy, frame.ux, PARKING_BAY.width);
    if (detail >= MEDIUM) rule(pen, lines, 0.14, theme.marking);
  }

  private hasRoomFor(shape: Polygon): boolean {
    const covers = ({ footprint }: Structure) => overlap(footprint, shape, 0);
    return (
      this.frame.holds(shape, HEDGE) &&
      !this.site.buildings.some(covers) &&
      !this.props.some(({ x, y }) => holdsBy(shape, x, y, -TRUNK_ROOM))
    );
  }

  private onLot(shape: Polygon, margin: number): Polygon {
    return within(shape, this.site.outline, margin);
  }

  private luck(purpose: number): number {
    return luckOf(this.site.id, 1000 + purpose);
  }
}
