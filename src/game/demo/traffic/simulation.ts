import type { Box } from 'everstreet';
import { distance, type Point } from '../basics/plane.js';
import { distanceToBox, outlineOf, TOUCH, type Pose } from './body.js';
import { pickModel } from './models.js';
import { Network, type Run, type Streets } from './network.js';
import { parkAlong, type ParkedCar } from './parking.js';
import { isMainRoad } from './passage.js';
import { randomFrom } from './random.js';
import { grantPassages } from './right-of-way.js';
import { Vehicle, type Mover } from './vehicle.js';

// In metres.
/** Beyond the corners of the view that cars live, and the least and most that this comes to from its middle. */
const BEYOND_SIGHT = 70;
const RANGE = { least: 200, most: 450 };
/** Beyond that, that streets are known: a lane needs the junction at its far end. */
const STREETS_AHEAD = 160;
/** Beyond the range, at which a car is dropped, so that none comes and goes at the rim. */
const SLACK = 40;
/** Of lane for each car. */
const LANE_PER_CAR = { main: 70, local: 190 };
/** From any other car, and from the player, at which a car may appear. */
const ELBOW_ROOM = 12;
const PLAYER_ROOM = 25;
/** Outside the view at which a car is wholly out of sight. */
const OUT_OF_SIGHT = 8;
// In seconds.
const LONGEST_STEP = 0.1;
/** Between two rounds of giving out passages, and of adding and dropping cars. */
const GRANT_PERIOD = 0.15;
const CENSUS_PERIOD = 0.2;
const FADE = 0.6;
/** A car that stands this long, as behind a player who has parked in the road, leaves the world. */
const GIVE_UP = 90;
/** Drivers keep clear of where the player will be this much later. */
const FORESIGHT = 0.5;

/** Bounds the cost of a frame. */
const MOST_CARS = 140;
/** The lanes that are given their cars in a second, and in a frame at most: so new streets spread over frames. */
const RUNS_PER_SECOND = 120;
const RUNS_PER_FRAME = 24;
/** Tries at placing a car out of sight, which together outpace the cars that drive out of range. */
const TRIES_PER_CENSUS = 4;
/** The shares of the speed limit between which drivers choose. */
const PACE = { least: 0.85, most: 1.1 };

export interface Player {
  x: number;
  y: number;
  /** Radians from east, turning towards south, and metres a second. */
  heading: number;
  speed: number;
  layer: number;
  /** Metres above sea level, on a road. */
  height?: number;
}

export interface Obstacle {
  /** Convex and clockwise, in world metres. */
  outline: number[];
  layer: number;
  height: number;
}

/** The cars round a view, moving and parked. It knows nothing of how they are drawn. */
export class Simulation {
  readonly network: Network;
  vehicles: Vehicle[] = [];
  /** By the id of their road. */
  readonly parked = new Map<number, ParkedCar[]>();
  /** Seconds, by which the lights run. */
  time = 0;
  /** The runs in range that have been given their cars. */
  private settled = new Set<Run>();
  /** Those that have not, the nearest first, and the share of their usual cars that they get. */
  private unsettled: Run[] = [];
  private thinning = 1;
  /** The places of the cars and of the player's two hazards, in a form that is quick to search. */
  private readonly xs = new Float64Array(MOST_CARS + 2);
  private readonly ys = new Float64Array(MOST_CARS + 2);
  private lastGrant = 0;
  private lastCensus = 0;
  private readonly random = randomFrom('traffic');

  constructor(private readonly streets: Streets) {
    this.network = new Network(streets);
  }

  /** `sight` is the part of the world that is on screen. */
  update(seconds: number, player: Player, sight: Box): void {
    const centre = { x: (sight.minX + sight.maxX) / 2, y: (sight.minY + sight.maxY) / 2 };
    const corner = distance(centre, { x: sight.minX, y: sight.minY });
    const range = Math.min(Math.max(corner + BEYOND_SIGHT, RANGE.least), RANGE.most);
    const hazards = hazardsOf(player);
    const isInRange = (pose: Pose) => distance(pose, centre) < range && distance(pose, player) > PLAYER_ROOM;
    const isDue = this.time - this.lastCensus >= CENSUS_PERIOD;
    // A census waits for the streets, which come one square in each frame.
    if (!isDue || !this.network.grow(centre, range + STREETS_AHEAD)) {
      if (isDue) this.census(centre, range, sight, isInRange);
      this.settle(seconds, isInRange, hazards[0]);
    }
    const steps = Math.ceil(seconds / LONGEST_STEP);
    for (let i = 0; i < steps; i++) this.step(seconds / steps, hazards);
  }

  /** It leaves out the cars that are fading in or out, and are fainter than `leastOpacity`. */
  obstaclesNear(x: number, y: number, radius: number, leastOpacity = 0): Obstacle[] {
    const obstacles: Obstacle[] = [];
    const point = { x, y };
    for (const cars of [this.vehicles, ...this.parked.values()])
      for (const car of cars)
        if (distance(car, point) <= radius + (car.model.length + car.model.width) / 2 && opacityOf(car) >= leastOpacity)
          obstacles.push({ outline: outlineOf(car, car.model), layer: car.layer, height: car.height });
    return obstacles;
  }

  private step(seconds: number, hazards: Mover[]): void {
    this.time += seconds;
    if (this.time - this.lastGrant >= GRANT_PERIOD) {
      grantPassages(this.vehicles, this.network, this.time, this.time - this.lastGrant, this.random);
      this.lastGrant = this.time;
    }
    const movers = [...this.vehicles, ...hazards];
    const { xs, ys } = this;
    movers.forEach(({ x, y }, i) => ([xs[i], ys[i]] = [x, y]));
    this.vehicles.forEach((vehicle, own) => {
      const reach = vehicle.sight + 2 * TOUCH;
      const near: Mover[] = [];
      for (let i = 0; i < movers.length; i++)
        if (Math.abs(xs[i] - xs[own]) < reach && Math.abs(ys[i] - ys[own]) < reach && i !== own) near.push(movers[i]);
      vehicle.drive(seconds, near);
      vehicle.isLeaving ||= vehicle.stood > GIVE_UP;
      vehicle.opacity = Math.min(vehicle.opacity + (vehicle.isLeaving ? -seconds : seconds) / FADE, 1);
    });
  }

  /** Drops what is out of range, lists the lanes that have come into it, and makes up for those that left. */
  private census(centre: Point, range: number, sight: Box, isInRange: (pose: Pose) => boolean): void {
    this.lastCensus = this.time;
    const isSeen = (pose: Pose) => distanceToBox(pose, sight) < OUT_OF_SIGHT;
    for (const vehicle of this.vehicles) vehicle.isLeaving ||= distance(vehicle, centre) > range + SLACK;
    this.vehicles = this.vehicles.filter((vehicle) => !vehicle.isLeaving || (vehicle.opacity > 0 && isSeen(vehicle)));

    const gapTo = ({ track }: Run) => (track ? distanceToBox(centre, track.bounds) : Infinity);
    const runs = [...this.network.runs.values()].filter((run) => gapTo(run) < range);
    this.unsettled = runs.filter((run) => !this.settled.has(run)).sort((a, b) => gapTo(a) - gapTo(b));
    this.settled = new Set(runs.filter((run) => this.settled.has(run)));
    this.thinning = Math.min(MOST_CARS / demandOf(runs), 1);
    const settled = [...this.settled];
    const demand = demandOf(settled);
    const missing = Math.floor(demand * this.thinning) - this.vehicles.length;
    for (let tries = Math.min(missing, TRIES_PER_CENSUS); tries > 0; tries--) {
      let left = this.random() * demand;
      const run = settled.find((run) => (left -= carsFor(run)) <= 0);
      if (run) this.spawn(run, (pose) => isInRange(pose) && !isSeen(pose));
    }
    const roads = new Set(runs.map(({ road }) => road.id));
    for (const id of this.parked.keys()) if (!roads.has(id)) this.parked.delete(id);
  }

  /** Gives their cars to the nearest lanes that have none yet. */
  private settle(seconds: number, isInRange: (pose: Pose) => boolean, player: Pose): void {
    const count = Math.min(Math.ceil(seconds * RUNS_PER_SECOND), RUNS_PER_FRAME);
    for (const run of this.unsettled.splice(0, count)) {
      this.settled.add(run);
      if (this.random() < carsFor(run) * this.thinning) this.spawn(run, isInRange);
      if (run.road.parking && !this.parked.has(run.road.id))
        this.parked.set(run.road.id, parkAlong(run.road, this.streets.world.recipe.drivingSide, this.network, player));
    }
  }

  /** Puts a car somewhere in a run, unless that is in the way of another, or no place for one. */
  private spawn(run: Run, isFit: (pose: Pose) => boolean): void {
    const berth = this.vehicles.length < MOST_CARS && this.network.berthOf(run);
    if (!berth) return;
    const first = berth.first + Math.floor(this.random() * (berth.last - berth.first));
    const way = run.track!.steps.slice(first, berth.last + 1);
    const isInTheWay = (other: Vehicle) =>
      other.run === run || distance(other, way[0]) < ELBOW_ROOM || other.willPass(way[0]);
    if (!isFit(way[0]) || this.vehicles.some(isInTheWay)) return;
    const pace = PACE.least + this.random() * (PACE.most - PACE.least);
    this.vehicles.push(new Vehicle(pickModel(this.random), pace, run, way));
  }
}

export const opacityOf = (car: Vehicle | ParkedCar): number => (car instanceof Vehicle ? Math.max(car.opacity, 0) : 1);

const carsFor = (run: Run) => run.track!.steps.length / LANE_PER_CAR[isMainRoad(run) ? 'main' : 'local'];
const demandOf = (runs: readonly Run[]) => runs.reduce((sum, run) => sum + carsFor(run), 0);

/** The player's car, now and a moment later. With no height, it meets only the cars of its own layer. */
function hazardsOf({ x, y, heading, speed, layer, height = NaN }: Player): Mover[] {
  const [dx, dy] = [Math.cos(heading), Math.sin(heading)];
  return [0, FORESIGHT * speed].map((ahead) => ({
    x: x + dx * ahead,
    y: y + dy * ahead,
    dx,
    dy,
    height,
    layer,
    speed,
  }));
}
