// Trees, lamps and fountains. Each is decided from world coordinates, and kept by the chunk that it stands in.

import { CHUNK_SIZE, COVERS, type LandLattice } from '../chunk/chunk.js';
import type { Block, Prop } from '../chunk/fabric.js';
import { boundsOf, BoxGrid, meet, padded, type Bounds } from '../geometry/box-grid.js';
import { areaOf, depthIn, encloses, middleOf, type Polygon } from '../geometry/convex.js';
import { atan2, clamp, mix, square } from '../geometry/math.js';
import { gapToLineSquared, stationAt } from '../geometry/polyline.js';
import { chanceAt, fold, hashAt, noise } from '../random.js';
import { isArterial, PAVED, PAVEMENT_METRES, ROUNDABOUT } from '../road.js';
import { snap } from '../streets/street.js';
import { MOST_ROOM, type Corridor } from './corridors.js';
import type { FormName } from './forms.js';
import type { Plot } from './plots.js';
import type { Side } from './sides.js';

// All lengths are in metres.
const LAMP_SPACING = 34;
const LAMP_ARM = 2;
/** From the kerb to a lamp or a street tree. */
const KERB_GAP = 0.8;
/** Of the pavement at each end of a street, left free for crossings and sight lines. */
const CORNER_ROOM = 9;
/** The share of side streets, and of main roads, that are lined with trees. */
const AVENUE_SHARE = { local: 0.35, arterial: 0.7 };
const AVENUE_CROWN = 2.3;
/** Trees scattered over the land stand one to a square of this side, at most. It divides a chunk. */
const TREE_SPACING = 8;
const CROWNS = { least: 2, forest: 3.2, most: 4.7 };
const GROVE_SIZE = 70;
/** From water, and from a wall as a share of the crown, within which no tree stands. */
const BANK = 5;
const WALL_SHARE = 0.7;
/** Above sea level: where conifers begin to take over, and where they have. */
const CONIFERS = { from: 80, to: 700, least: 0.12 };
/** Square metres that a square or a park needs to have a fountain, and the radius of the largest. */
const FOUNTAIN = { square: 500, park: 5000, radius: 4.5 };

type Setting = (typeof COVERS)[number] | FormName | 'square';
/** The chance of a lone tree in a square, and the level of noise above which groves stand. */
const WOODEDNESS: Record<Setting, readonly [lone: number, groves: number]> = {
  open: [0.01, 0.72],
  field: [0.001, 1],
  forest: [0.75, 0],
  park: [0.08, 0.3],
  built: [0.1, 0.33],
  square: [0.05, 0.75],
  towers: [0.06, 1],
  perimeter: [0.12, 0.6],
  flats: [0.14, 0.5],
  rows: [0.2, 0.55],
  detached: [0.2, 0.4],
  industry: [0.01, 1],
  farm: [0.05, 1],
};

/** What a chunk's props must make way for. */
export interface Surroundings {
  readonly square: Bounds;
  readonly land: LandLattice;
  readonly corridors: BoxGrid<Corridor>;
  readonly sides: readonly Side[];
  readonly blocks: readonly Block[];
  readonly plots: readonly Plot[];
  readonly footprints: readonly Polygon[];
}

export function placeProps(surroundings: Surroundings, seed: number): Prop[] {
  const placer = new Placer(surroundings, seed);
  const fountains = surroundings.blocks.flatMap((block) => placer.fountainOf(block) ?? []);
  for (const side of surroundings.sides) placer.furnish(side);
  placer.scatterTrees(fountains);
  return [...fountains.filter(({ x, y }) => placer.owns(x, y)), ...placer.props];
}

class Placer {
  readonly props: Prop[] = [];
  private readonly walls: BoxGrid<{ bounds: Bounds; footprint: Polygon }>;
  private readonly plots: BoxGrid<Plot>;
  private readonly commons: BoxGrid<{ bounds: Bounds; block: Block }>;

  constructor(
    private readonly around: Surroundings,
    private readonly seed: number,
  ) {
    const { square, plots, footprints, blocks } = around;
    const commons = blocks.filter(({ kind }) => kind !== 'built');
    this.walls = new BoxGrid(
      square,
      footprints.map((footprint) => ({ footprint, bounds: boundsOf(footprint, MOST_ROOM) })),
    );
    this.plots = new BoxGrid(square, plots);
    this.commons = new BoxGrid(
      square,
      commons.map((block) => ({ block, bounds: boundsOf(block.outline) })),
    );
  }

  owns(x: number, y: number): boolean {
    const { west, north, east, south } = this.around.square;
    return x >= west && x < east && y >= north && y < south;
  }

  fountainOf({ kind, outline, id }: Block): Prop | undefined {
    if (kind === 'built' || areaOf(outline) < FOUNTAIN[kind] || (kind === 'park' && id % 3)) return undefined;
    const middle = middleOf(outline);
    const [x, y] = [snap(middle.x), snap(middle.y)];
    const radius = snap(Math.min(FOUNTAIN.radius, Math.sqrt(areaOf(outline)) / 12));
    const hasRoom = encloses(outline, x, y) && this.isOffRoads(x, y, radius + 1);
    return hasRoom && (!this.owns(x, y) || this.isDry(x, y))
      ? { kind: 'fountain', x, y, radius, heading: 0 }
      : undefined;
  }

  /** Lamps at even intervals along a pavement, and in an avenue two trees between each pair. */
  furnish(side: Side): void {
    const { street, offset, hash } = side;
    if (!(street.flags & PAVED) || !meet(padded(street, offset), this.around.square)) return;
    const share = AVENUE_SHARE[isArterial(street.kind) ? 'arterial' : 'local'];
    const isAvenue = !(street.flags & ROUNDABOUT) && chanceAt(this.seed, street.course.seed, 0) < share;
    const roomAt = (other: Side, isJunction: boolean) =>
      isJunction ? other.offset + CORNER_ROOM - PAVEMENT_METRES : 0;
    const isCorner = (other: Side) => other.street.course.seed !== street.course.seed;
    const from = roomAt(side.previous, isCorner(side.previous));
    const span = street.length - from - roomAt(side.next, isCorner(side.next));
    const count = Math.round((3 * span) / LAMP_SPACING);
    const aside = offset - PAVEMENT_METRES + KERB_GAP;
    for (let k = 0; k < count; k++) {
      const isLamp = k % 3 === (side.isReversed || count < 2 ? 0 : 1);
      if (!isLamp && !isAvenue) continue;
      const station = stationAt(side.points, from + (span * (k + 0.5)) / count);
      const [x, y] = [snap(station.x - station.dy * aside), snap(station.y + station.dx * aside)];
      if (!this.owns(x, y) || !this.isOffRoads(x, y, KERB_GAP / 2 - PAVEMENT_METRES) || !this.isDry(x, y)) continue;
      if (isLamp) this.props.push({ kind: 'lamp', x, y, radius: LAMP_ARM, heading: atan2(-station.dx, station.dy) });
      else this.plant('tree', x, y, AVENUE_CROWN * mix(0.85, 1.15, chanceAt(hash, k, 3)), fold(hash, k));
    }
  }

  scatterTrees(fountains: readonly Prop[]): void {
    const { square: area, land } = this.around;
    const [firstColumn, firstRow] = [area.west / TREE_SPACING, area.north / TREE_SPACING];
    for (let row = 0; row < CHUNK_SIZE / TREE_SPACING; row++)
      for (let column = 0; column < CHUNK_SIZE / TREE_SPACING; column++) {
        const hash = hashAt(this.seed, firstColumn + column, firstRow + row);
        const chance = (hash & 1023) / 1024;
        const x = area.west + (column + (((hash >>> 10) & 63) + 32) / 128) * TREE_SPACING;
        const y = area.north + (row + (((hash >>> 16) & 63) + 32) / 128) * TREE_SPACING;
        const at = this.pointAt(x, y);
        const cover = COVERS[land.cover[at]];
        const grove = (1 + noise(this.seed, x / GROVE_SIZE, y / GROVE_SIZE)) / 2;
        if (cover !== 'forest' && chance > Math.max(WOODEDNESS.detached[0], 1.5 * (grove - WOODEDNESS.park[1])))
          continue;
        const setting = this.settingAt(x, y) ?? cover;
        const [lone, groves] = WOODEDNESS[setting];
        if (chance > Math.max(lone, 1.5 * (grove - groves)) || !this.isDry(x, y)) continue;

        const radius = mix(
          setting === 'forest' ? CROWNS.forest : CROWNS.least,
          CROWNS.most,
          square((hash >>> 22) / 1024),
        );
        if (!this.isOffRoads(x, y, radius * WALL_SHARE)) continue;
        if (this.walls.some(x, y, ({ footprint }) => depthIn(footprint, x, y) > -radius * WALL_SHARE)) continue;
        if (fountains.some((one) => square(one.x - x) + square(one.y - y) < square(2 * one.radius + radius))) continue;
        const cold = clamp((land.height[at] - CONIFERS.from) / (CONIFERS.to - CONIFERS.from), CONIFERS.least, 1);
        this.plant(chanceAt(hash, 0, 0) < cold ? 'conifer' : 'tree', x, y, radius, hash);
      }
  }

  private plant(kind: Prop['kind'], x: number, y: number, radius: number, hash: number): void {
    this.props.push({ kind, x, y, radius: snap(radius), heading: 2 * Math.PI * chanceAt(hash, 1, 0) });
  }

  private settingAt(x: number, y: number): Setting | undefined {
    let setting: Setting | undefined;
    const settle = (found: Setting) => Boolean((setting = found));
    if (
      !this.plots.some(x, y, ({ outline, claim }) => depthIn(outline, x, y) > 0 && settle(claim.side.street.form.name))
    )
      this.commons.some(x, y, ({ block }) => encloses(block.outline, x, y) && settle(block.kind));
    return setting;
  }

  private pointAt(x: number, y: number): number {
    const { square, land } = this.around;
    return Math.round((y - square.north) / land.spacing) * land.columns + Math.round((x - square.west) / land.spacing);
  }

  private isDry(x: number, y: number): boolean {
    return this.around.land.shore[this.pointAt(x, y)] > BANK + TREE_SPACING / 2;
  }

  /** Whether a point is `room` metres from every pavement. Less than none lets it stand on one. */
  private isOffRoads(x: number, y: number, room: number): boolean {
    const isNear = ({ segment, radius }: Corridor) => gapToLineSquared(x, y, segment) < square(radius + room);
    return !this.around.corridors.some(x, y, isNear);
  }
}
