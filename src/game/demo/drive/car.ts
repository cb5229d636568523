import type { Point } from '../basics/plane.js';

/** What the driver asks for. */
export interface Driving {
  /** 1 accelerates; -1 brakes, and then reverses. */
  throttle: number;
  /** 1 is right, -1 left. */
  steer: number;
  boost: boolean;
  handbrake: boolean;
}

/** Metres, and radians from east turning towards south. */
export interface Pose {
  x: number;
  y: number;
  heading: number;
}

// Speeds in m/s and accelerations in m/s². They are livelier than a real car's, as a view from above needs.
const TOP_SPEED = 42;
const BOOST_SPEED = 100;
/** The share of either that is left off the road. */
const OFF_ROAD = 0.35;
const REVERSE_SPEED = 9;
const ACCELERATION = 15;
const BOOST_ACCELERATION = 38;
const BRAKING = 32;
const HANDBRAKING = 11;
const COASTING = 4;
const OFF_ROAD_COASTING = 12;
/** The sideways acceleration at full lock: it widens the turn with speed, so a key's tap never spins the car. */
const CORNERING = 36;
/** Metres: the turning radius at a crawl. */
const TIGHTEST_TURN = 5;

// Rates, each the inverse of the seconds that it takes to get most of the way.
const WHEEL_RATE = 9;
const GRIP_RATE = 11;
const SLIDING_GRIP_RATE = 2.2;
const ALIGN_RATE = 3.5;
const DEFLECT_RATE = 14;
/** Radians. With the wheel let go, a car this close to the road's direction settles into it: keys are too coarse. */
const ALIGN_WITHIN = 0.2;
/** How much faster the car turns with the handbrake on. */
const HANDBRAKE_TURN = 1.45;
/** The cosine to a wall's normal above which the car bounces off it and does not slide, and the share of speed it keeps. */
const HEAD_ON = 0.94;
const BOUNCE = 0.12;
/** Seconds. Short steps make the handling the same at any frame rate, and at full boost are 0.4 m long. */
export const STEP = 1 / 240;

const wrap = (angle: number) => Math.atan2(Math.sin(angle), Math.cos(angle));
const towardsZero = (value: number, by: number) => Math.sign(value) * Math.max(Math.abs(value) - by, 0);

/** An arcade car: it turns about its middle, and its motion follows its nose as fast as the tyres grip. */
export class Car implements Pose {
  x = 0;
  y = 0;
  heading = 0;
  /** Along the direction of travel; negative in reverse. */
  speed = 0;
  private course = 0;
  private wheel = 0;

  get velocity(): Point {
    return { x: Math.cos(this.course) * this.speed, y: Math.sin(this.course) * this.speed };
  }

  park({ x, y, heading }: Pose): void {
    Object.assign(this, { x, y, heading });
    this.course = heading;
    this.speed = this.wheel = 0;
  }

  /** Stops dead, with the wheel where it is. */
  halt({ x, y, heading }: Pose): void {
    Object.assign(this, { x, y, heading, course: heading, speed: 0 });
  }

  /** Touches something for so many seconds. `normal` is the unit vector that points out of it. */
  hit(normal: Point, seconds: number): void {
    const into = (angle: number) => -Math.sign(this.speed) * (Math.cos(angle) * normal.x + Math.sin(angle) * normal.y);
    if (into(this.course) <= 0) return;
    if (into(this.heading) > HEAD_ON) {
      this.speed *= -BOUNCE;
      this.course = this.heading;
      return;
    }
    const wall = Math.atan2(normal.x, -normal.y);
    const slide = wrap(2 * (wall - this.course)) / 2;
    this.speed *= Math.cos(slide);
    this.course += slide;
    this.heading += (wrap(2 * (wall - this.heading)) / 2) * DEFLECT_RATE * seconds;
  }

  /** Meets a parapet that runs along `wall`, either way: only the speed along it is kept. */
  glance(x: number, y: number, wall: number): void {
    const askew = wrap(2 * (wall - this.heading)) / 2;
    Object.assign(this, { x, y });
    this.speed *= Math.cos(askew);
    this.course = this.heading += askew;
  }

  /** `roadHeading` is the direction of the road under the car, either way along it, or undefined off the road. */
  drive(driving: Driving, seconds: number, roadHeading: number | undefined): void {
    const steps = Math.ceil(seconds / STEP);
    for (let i = 0; i < steps; i++) {
      const step = seconds / steps;
      this.accelerate(driving, step, roadHeading !== undefined);
      this.turn(driving, step, roadHeading);
      this.x += Math.cos(this.course) * this.speed * step;
      this.y += Math.sin(this.course) * this.speed * step;
    }
  }

  private accelerate({ throttle, boost, handbrake }: Driving, step: number, onRoad: boolean): void {
    if (throttle * this.speed < 0) this.speed = towardsZero(this.speed, Math.abs(throttle) * BRAKING * step);
    else if (throttle === 0) this.speed = towardsZero(this.speed, (onRoad ? COASTING : OFF_ROAD_COASTING) * step);
    else {
      const top = throttle < 0 ? REVERSE_SPEED : throttle * (boost ? BOOST_SPEED : TOP_SPEED) * (onRoad ? 1 : OFF_ROAD);
      const pull = boost && throttle > 0 ? BOOST_ACCELERATION : ACCELERATION;
      this.speed += Math.sign(throttle) * pull * Math.max(1 - Math.abs(this.speed) / top, -1) * step;
    }
    if (handbrake) this.speed = towardsZero(this.speed, HANDBRAKING * step);
  }

  private turn({ steer, handbrake }: Driving, step: number, roadHeading: number | undefined): void {
    this.wheel += (steer - this.wheel) * WHEEL_RATE * step;
    const radius = TIGHTEST_TURN + (this.speed * this.speed) / CORNERING;
    this.heading += (this.wheel * this.speed * (handbrake ? HANDBRAKE_TURN : 1) * step) / radius;
    if (steer === 0 && roadHeading !== undefined) {
      const askew = wrap(2 * (roadHeading - this.heading)) / 2;
      const rolling = Math.min(Math.abs(this.speed) / REVERSE_SPEED, 1);
      if (Math.abs(askew) < ALIGN_WITHIN) this.heading += askew * ALIGN_RATE * rolling * step;
    }
    this.course += wrap(this.heading - this.course) * (handbrake ? SLIDING_GRIP_RATE : GRIP_RATE) * step;
  }
}
