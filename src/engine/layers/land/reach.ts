import { clamp, hypot, mix } from '../../core/geometry/math.js';
import { ramp, Swell, wave } from '../../core/geometry/noise.js';
import { Channel } from './channel.js';
import { OPEN_SEA, type Course, type Station } from './drainage.js';
import type { Warp } from './warp.js';

/** The share of a reach that is level at each end, so that rivers meet at one height, and the share in a lake. */
const LEVEL_END = 0.02;
const LAKE_ARM = 0.42;
/** Metres from one meander to the next on the same side: so many widths, and so many metres more. */
const MEANDER_WIDTHS = 7;
const MEANDER_METRES = 480;
/** Points of the channel to a meander. */
const MEANDER_POINTS = 30;
/** The farthest that a river swings from its valley's axis, as a share of a meander's length. */
const SWING = 0.3;
/** The share of a meander's length by which its points move along the axis. */
const ROUNDING = 0.06;
/** Metres of relief at which a valley's floor, and so the river's swing, is half as wide as in a plain. */
const CONFINING_RELIEF = 220;
/** Metres over which a river turns into the direction of the next reach. */
const TURN_LENGTH = 600;
/** The share of a lake's radius by which bays and points move its shore. */
export const LAKE_RAGGEDNESS = 0.45;

const meanderLength = (width: number) => MEANDER_METRES + MEANDER_WIDTHS * width;
const swingOf = ({ width, relief }: Station) => (SWING * meanderLength(width)) / (1 + relief / CONFINING_RELIEF);
/** Metres from the axis to the foot of the valley's side. */
const floorOf = (station: Station) =>
  Math.max(0.8 * station.lake, station.width && 0.8 * swingOf(station) + station.width / 2);

/** A valley from one station to the next, with its river and lakes. `t` runs from 0 at the head to 1 at the foot. */
export class Reach {
  // The fields start as numbers, so that engines store them as such. They are read millions of times.
  readonly x: number = NaN;
  readonly y: number = NaN;
  readonly dx: number = NaN;
  readonly dy: number = NaN;
  /** 0 for the reach of a hollow, which has no length. */
  private readonly overLengthSquared: number = NaN;
  readonly hasRiver: boolean;
  readonly hasLake: boolean;
  /** Metres from the axis within which all its water lies. */
  readonly waterExtent: number = NaN;
  /** The relief, and the metres from the axis to the foot of the valley's side: at the head, and more at the foot. */
  readonly headRelief: number = NaN;
  readonly reliefChange: number = NaN;
  readonly headFloor: number = NaN;
  readonly floorChange: number = NaN;
  private readonly fallsFrom: number = NaN;
  private readonly fallRate: number = NaN;
  private readonly headLevel: number = NaN;
  private readonly levelChange: number = NaN;
  private laid: Channel | undefined;

  constructor(
    readonly course: Course,
    private readonly seed: number,
    private readonly warp: Warp,
  ) {
    const { head, foot } = course;
    this.x = head.x;
    this.y = head.y;
    this.dx = foot.x - head.x;
    this.dy = foot.y - head.y;
    const lengthSquared = this.dx * this.dx + this.dy * this.dy;
    this.overLengthSquared = lengthSquared && 1 / lengthSquared;
    this.hasRiver = head.width > 0 && head.level > OPEN_SEA && lengthSquared > 0;
    this.hasLake = head.lake > 0 || foot.lake > 0;
    this.fallsFrom = head.lake ? LAKE_ARM : LEVEL_END;
    this.fallRate = 1 / (1 - this.fallsFrom - (foot.lake ? LAKE_ARM : LEVEL_END));
    this.headFloor = floorOf(head);
    this.floorChange = (head.width || foot.lake ? floorOf(foot) : 0) - this.headFloor;
    this.headLevel = head.level;
    this.levelChange = foot.level - head.level;
    this.headRelief = head.relief;
    this.reliefChange = foot.relief - head.relief;
    const river = this.hasRiver ? swingOf(head) + TURN_LENGTH / 3 + head.width : 0;
    const lake = Math.max(head.lake, foot.lake) * (1 + 2 * LAKE_RAGGEDNESS);
    this.waterExtent = Math.max(river, lake);
  }

  /** The `t` of the axis that is nearest to a point of the lattice. */
  nearestTo(u: number, v: number): number {
    const along = ((u - this.x) * this.dx + (v - this.y) * this.dy) * this.overLengthSquared;
    return along < 0 ? 0 : along > 1 ? 1 : along;
  }

  levelAt(t: number): number {
    const fallen = (t - this.fallsFrom) * this.fallRate;
    return this.headLevel + this.levelChange * (fallen < 0 ? 0 : fallen > 1 ? 1 : fallen * fallen * (3 - 2 * fallen));
  }

  widthAt(t: number): number {
    return mix(this.course.headWidth, this.course.head.width, Math.min(1, 4 * t));
  }

  /**
   * Metres from a point beside the axis to the shore of its lakes, roughly. A lake narrows to a tip part of the way
   * along, unless it fills the reach. `bulge`, from -1 to 1, makes the bays.
   */
  lakeShore(t: number, offAxis: number, bulge: number): number {
    const { head, foot } = this.course;
    const scale = 1 + LAKE_RAGGEDNESS * bulge;
    if (head.level === foot.level) return offAxis - scale * mix(head.lake, foot.lake, t) * (1 - t * (1 - t));
    const length = hypot(this.dx, this.dy);
    const arm = (radius: number, along: number) => {
      if (radius === 0) return Infinity;
      const tip = Math.max(1, LAKE_ARM * length - 0.4 * radius);
      const nearest = Math.min(along, tip);
      return hypot(along - nearest, offAxis) - scale * radius * (1 - (0.7 * nearest) / tip);
    };
    return Math.min(arm(head.lake, t * length), arm(foot.lake, (1 - t) * length));
  }

  /** The river's line on the ground. It is laid when first asked for, since most reaches are only seen from afar. */
  get channel(): Channel {
    return (this.laid ??= this.layChannel());
  }

  /** Every point lies beside its own place on the axis, in order, so the river's level never rises. */
  private layChannel(): Channel {
    const { head, foot, beyond } = this.course;
    const { dx, dy } = this;
    const length = hypot(dx, dy);
    const meanders = length / meanderLength(head.width);
    const steps = Math.ceil(meanders * MEANDER_POINTS);
    const [nextX, nextY] = [beyond.x - foot.x, beyond.y - foot.y];
    const turn = (dx * nextY - dy * nextX) / (length * hypot(nextX, nextY) || 1);
    const swing = swingOf(head);
    const [sizes, delays] = [new Swell(this.seed, 1), new Swell(this.seed, 1)];
    const points = new Float64Array(2 * steps + 2);
    for (let step = 0, along = 0; step <= steps; step++) {
      const t = step / steps;
      const phase = t * meanders;
      const calm = ramp(0, 0.5, phase) * ramp(0, 0.5, meanders - phase);
      const size = clamp(0.55 + 1.3 * sizes.at(0.7 * phase, 0.5), 0.05, 1);
      const bend = phase + 0.7 * delays.at(0.6 * phase, 7.5);
      const meander = swing * calm * size * wave(bend);
      // Hurrying along the axis at each apex, and lingering between them, rounds the bends as a real river's are.
      along = Math.max(along, t + (ROUNDING * calm * size * wave(2 * bend - 0.25)) / meanders);
      const toFoot = (1 - t) * length;
      const turning = Math.max(0, 1 - toFoot / TURN_LENGTH);
      const aside = (meander - 1.5 * turn * toFoot * turning * turning) / length;
      points[2 * step] = head.x + dx * along - dy * aside;
      points[2 * step + 1] = head.y + dy * along + dx * aside;
    }
    this.warp.undo(points);
    return new Channel(points);
  }
}
