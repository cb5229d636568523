import type { ChunkManager } from 'everstreet';
import { distance, type Point } from '../plane.js';
import { Course } from './course.js';
import { findDestination, type Destination, type Directory } from './destination.js';

/** The speed in m/s that the car must be under to deliver: it has to brake, but need not stop. */
const DROP_SPEED = 12;
/** Metres from the route at which the car has left it: beyond the pavement of the widest street. */
const STRAY_METRES = 20;
/** Metres that the car must move before it asks again: for a route while it is astray, and for a job after none was found. */
const BETWEEN_ROUTES = 25;
const BETWEEN_JOBS = 150;
/** The speed in m/s above which nothing is sought: under boost, the car has left a route before it comes. */
const FASTEST_ASKING = 45;
/** Metres that the car may get further from its destination than it began. Each route back would cost more than the last. */
const LEFT_BEHIND = 2000;
/** Destinations in a row that may prove unreachable before the car has to move. */
const MOST_REFUSALS = 3;

export interface Courier {
  x: number;
  y: number;
  heading: number;
  speed: number;
  layer: number;
}

export interface DeliveryHooks {
  /** The middle of the nearest settlement. */
  town(): Point | undefined;
  problem(error: unknown): void;
}

/** The game: one destination after another, and the way to each. */
export class Deliveries {
  delivered = 0;
  destination?: Destination;
  course?: Course;
  private search?: AbortController;
  /** Where the car was when it last asked for something. */
  private asked?: Courier;
  /** Metres from the destination at which it is given up. */
  private range = Infinity;
  private turn = 0;
  private refusals = 0;

  constructor(
    private readonly chunks: Directory & Pick<ChunkManager, 'route'>,
    private readonly hooks: DeliveryHooks,
  ) {}

  /** Whether a destination or a route is being sought. */
  get busy(): boolean {
    return this.search !== undefined;
  }

  /** Whether a destination was sought from about here, in vain. */
  get foundNone(): boolean {
    return this.asked !== undefined && !this.destination && !this.busy;
  }

  update(car: Courier): void {
    const { destination, asked } = this;
    if (destination && hasArrived(car, destination)) {
      this.delivered++;
      return this.skip();
    }
    const isAstray = !this.course || this.course.follow(car) > STRAY_METRES;
    if (isAstray && destination && distance(car, destination) > this.range) return this.skip();
    if (this.search || !isAstray || Math.abs(car.speed) > FASTEST_ASKING) return;
    const moved = asked ? distance(car, asked) : Infinity;
    if (moved < (destination ? BETWEEN_ROUTES : BETWEEN_JOBS)) return;
    this.asked = car;
    void this.seek((signal) => (destination ? this.findRoute(car, destination, signal) : this.findJob(car, signal)));
  }

  /** Gives up the destination. The next update looks for another. */
  skip(): void {
    this.search?.abort();
    this.search = this.destination = this.course = this.asked = undefined;
  }

  private async seek(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const search = (this.search = new AbortController());
    await work(search.signal).catch((error) => search.signal.aborted || this.hooks.problem(error));
    if (this.search === search) this.search = undefined;
  }

  private async findJob(car: Courier, signal: AbortSignal): Promise<void> {
    const destination = await findDestination(this.chunks, car, this.turn++, this.hooks.town, signal);
    signal.throwIfAborted();
    this.destination = destination;
    if (!destination) return;
    this.asked = undefined;
    this.range = distance(car, destination) + LEFT_BEHIND;
  }

  private async findRoute(car: Courier, { x, y }: Destination, signal: AbortSignal): Promise<void> {
    const route = await this.chunks.route(car, { x, y, layer: 0 }, { signal });
    signal.throwIfAborted();
    this.course = route.found ? new Course(route) : undefined;
    if (route.found) this.refusals = 0;
    // Far from any road, the car keeps its destination, and has the minimap's marker to steer by.
    else if (route.reason !== 'no-road') {
      this.destination = undefined;
      if (++this.refusals < MOST_REFUSALS) this.asked = undefined;
    }
  }
}

const hasArrived = (car: Courier, destination: Destination) =>
  car.layer === 0 && Math.abs(car.speed) < DROP_SPEED && distance(car, destination) < destination.radius;
