import { distance } from '../basics/plane.js';
import { BODY, firstTouch, touches, type Pose } from './body.js';
import type { Model } from './models.js';
import type { Run } from './network.js';
import type { Passage } from './passage.js';
import type { Step } from './track.js';

// In metres a second squared.
const ACCELERATION = 2.6;
/** What a driver plans with, and what the brakes can do. */
const BRAKING = 3.2;
const HARD_BRAKING = 9;
/** Slowing by more than this lights the brake lamps. */
const LAMP_BRAKING = 1.2;
/** Metres between the bodies of cars that stand in a queue, and seconds between those that move. */
const STANDING_GAP = 1.3;
const HEADWAY = 1;
/** Metres a second under which a car counts as standing. */
export const STANDING = 0.3;
/** Steps that are kept behind a car, to tell where its tail is, and that may pile up before they are dropped. */
const KEPT_BEHIND = 4;
const MOST_BEHIND = 64;

/** Anything that a driver must not hit. */
export interface Mover extends Pose {
  speed: number;
}

/** A car that drives along the way that it has been given, and stops at its end or behind whatever is on it. */
export class Vehicle implements Mover {
  x = 0;
  y = 0;
  dx = 1;
  dy = 0;
  height = 0;
  layer = 0;
  speed: number;
  isBraking = false;
  /** From 0 to 1, as it comes and goes. */
  opacity = 0;
  isLeaving = false;
  /** Seconds that it has stood, and that it has been asking for its next passage. */
  stood = 0;
  waited = 0;
  /** The passage that it wants next, and those that it has been given, each with the index of its end in `way`. */
  wish?: Passage;
  readonly claims: { passage: Passage; end: number }[] = [];
  /** An index into `way`, with a fraction. */
  private at = 0;

  /** `way` ends where the car must wait in `run`. `pace` is its share of the speed limit. */
  constructor(
    readonly model: Model,
    private readonly pace: number,
    public run: Run,
    private readonly way: Step[],
  ) {
    this.speed = this.speedForWay(way.length);
    this.place();
  }

  /** Steps, and so about metres, to the end of its way. */
  get remaining(): number {
    return this.way.length - 1 - this.at;
  }

  /** Metres in which it can stop in comfort. */
  get stoppingDistance(): number {
    return (this.speed * this.speed) / (2 * BRAKING);
  }

  /** The step so many metres ahead of its middle, or behind. */
  stepAt(ahead: number): Step {
    return this.way[Math.min(Math.max(Math.round(this.at + ahead), 0), this.way.length - 1)];
  }

  /** Whether the way ahead of it passes over a pose. */
  willPass(pose: Pose): boolean {
    return firstTouch(this.way, pose, Math.floor(this.at)) >= 0;
  }

  /** How many steps of a claim it has left behind. */
  stepsDone({ passage, end }: Vehicle['claims'][number]): number {
    return Math.max(passage.steps.length - 1 - (end - Math.floor(this.at)), 0);
  }

  /** Lengthens its way through a passage, to the end of the next berth. */
  admit(passage: Passage): void {
    const { track, berth } = passage.to;
    this.way.push(...passage.steps.slice(1));
    this.claims.push({ passage, end: this.way.length - 1 });
    this.way.push(...track!.steps.slice(berth!.first + 1, berth!.last + 1));
    [this.run, this.wish, this.waited] = [passage.to, undefined, 0];
  }

  /** Steps of its way that the driver watches. */
  get sight(): number {
    return Math.ceil(this.stoppingDistance + this.speed * HEADWAY + 2 * STANDING_GAP + 1);
  }

  /** `others` must hold everything that it could touch within its sight. */
  drive(seconds: number, others: readonly Mover[]): void {
    const { sight } = this;
    const [from, to] = [Math.floor(this.at) + 1, Math.min(Math.floor(this.at) + sight + 1, this.way.length)];
    let wanted = this.speedForWay(to);
    let furthest = this.way.length - 1;
    for (const other of others) {
      const hit = firstTouch(this.way, other, from, to);
      if (hit < 0 || this.isPushedBy(other)) continue;
      wanted = Math.min(wanted, this.speedBehind(other, hit));
      furthest = Math.min(furthest, hit - 1);
    }
    const before = this.speed;
    this.speed = Math.min(Math.max(wanted, before - HARD_BRAKING * seconds), before + ACCELERATION * seconds);
    this.advance(this.speed * seconds, furthest);
    this.isBraking = this.speed < STANDING || this.speed < before - LAMP_BRAKING * seconds;
    this.stood = this.speed < STANDING ? this.stood + seconds : 0;
  }

  /** Something that has run into its back is no reason to stop. */
  private isPushedBy(other: Mover): boolean {
    return (other.x - this.x) * this.dx + (other.y - this.y) * this.dy < 0 && touches(this, other);
  }

  /** The most from which it can slow for each bend up to a step, and stop at the end. */
  private speedForWay(to: number): number {
    let squared = 2 * BRAKING * this.remaining;
    for (let i = Math.floor(this.at); i < to; i++) {
      const limit = this.way[i].limit * this.pace;
      squared = Math.min(squared, limit * limit + 2 * BRAKING * Math.max(i - this.at, 0));
    }
    return Math.sqrt(squared);
  }

  private speedBehind(other: Mover, hit: number): number {
    const step = this.way[hit];
    // How far the step lies past the first touch, so that the gap does not jump from metre to metre.
    const overshoot = Math.min(Math.max(BODY.length - distance(step, other), 0), 1);
    const room = Math.max(hit - this.at - overshoot - STANDING_GAP, 0);
    const away = Math.max(other.speed * (other.dx * step.dx + other.dy * step.dy), 0);
    return Math.min(Math.sqrt(away * away + 2 * BRAKING * room), room / HEADWAY);
  }

  private advance(metres: number, furthest: number): void {
    const { way, claims } = this;
    while (metres > 0 && this.at < furthest) {
      const i = Math.floor(this.at);
      const span = distance(way[i], way[i + 1]);
      const left = (i + 1 - this.at) * span;
      this.at = metres < left ? this.at + metres / span : i + 1;
      metres -= left;
    }
    if (metres > 0) this.speed = 0;
    while (claims.length && claims[0].end <= this.at) claims.shift();
    if (this.at > MOST_BEHIND) {
      const dropped = way.splice(0, MOST_BEHIND - KEPT_BEHIND).length;
      this.at -= dropped;
      for (const claim of claims) claim.end -= dropped;
    }
    this.place();
  }

  private place(): void {
    const i = Math.floor(this.at);
    const a = this.way[i];
    const b = this.way[i + 1] ?? a;
    const t = this.at - i;
    const dx = a.dx + (b.dx - a.dx) * t;
    const dy = a.dy + (b.dy - a.dy) * t;
    const length = Math.sqrt(dx * dx + dy * dy);
    this.x = a.x + (b.x - a.x) * t;
    this.y = a.y + (b.y - a.y) * t;
    this.dx = dx / length;
    this.dy = dy / length;
    this.height = a.height;
    this.layer = a.layer;
  }
}
