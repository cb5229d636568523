import type { ChunkManager, Route } from 'everstreet';
import { distance, type Point } from '../basics/plane.js';
import { Course } from './course.js';
import { findDestinations, type Destination, type Directory } from './destination.js';

/** The speed in m/s that the car must be under to deliver: it has to brake, but need not stop. */
const DROP_SPEED = 12;
/** Metres from the route at which the car has left it: beyond the pavement of the widest street. */
export const STRAY_METRES = 20;
/** Metres that the car must move before it asks again: for a route while it is astray, and for a job after none was found. */
const BETWEEN_ROUTES = 25;
const BETWEEN_JOBS = 150;
/** The speed in m/s above which nothing is sought: under boost, the car has left a route before it comes. */
const FASTEST_ASKING = 45;
/** Metres that the car may get further from its destination than it began. Each route back would cost more than the last. */
const LEFT_BEHIND = 2000;
/** A job is offered only if its route is under so many times the straight line, plus so many metres for turning round. */
const FAIR = { detour: 2, metres: 500 };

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
  destination?: Destination;
  course?: Course;
  private search?: AbortController;
  /** Where the car was when it last asked for something. */
  private asked?: Courier;
  /** Metres from the destination at which it is given up. */
  private range = Infinity;
  private turn = 0;
  /** The car as it was last seen: it drives on while a job is sought. */
  private car!: Courier;

  constructor(
    private readonly chunks: Directory & Pick<ChunkManager, 'route'>,
    private readonly hooks: DeliveryHooks,
    public delivered = 0,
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
    this.car = car;
    const { destination } = this;
    if (destination && hasArrived(car, destination)) {
      this.delivered++;
      return this.skip();
    }
    this.follow(car);
    const { course, asked } = this;
    const isAstray = !course || course.gap > STRAY_METRES;
    if (isAstray && destination && distance(car, destination) > this.range) return this.skip();
    if (this.search || !isAstray || Math.abs(car.speed) > FASTEST_ASKING) return;
    const moved = asked ? distance(car, asked) : Infinity;
    if (moved < (destination ? BETWEEN_ROUTES : BETWEEN_JOBS)) return;
    this.asked = car;
    void this.seek((signal) => (destination ? this.findWayBack(destination, signal) : this.findJob(signal)));
  }

  /** Gives up the destination. The next update looks for another. */
  skip(): void {
    this.search?.abort();
    this.search = this.destination = this.course = this.asked = undefined;
  }

  /** A car that has turned round has left its route, even if it is still on the same road. */
  private follow(car: Courier): void {
    const { course } = this;
    if (!course) return;
    const wasAgainst = course.isAgainst;
    course.follow(car);
    if (course.isAgainst && !wasAgainst && Math.abs(car.speed) <= FASTEST_ASKING) this.course = this.asked = undefined;
  }

  private async seek(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const search = (this.search = new AbortController());
    await work(search.signal).catch((error) => search.signal.aborted || this.hooks.problem(error));
    if (this.search === search) this.search = undefined;
  }

  private async findJob(signal: AbortSignal): Promise<void> {
    for await (const destination of findDestinations(this.chunks, this.car, this.turn++, this.hooks.town, signal)) {
      const straight = distance(this.car, destination);
      const route = await this.routeTo(destination, signal);
      // Far from any road, no job can be judged, and the car has the minimap's marker to steer by.
      if (route.found ? route.length > FAIR.detour * straight + FAIR.metres : route.reason !== 'no-road') continue;
      this.destination = destination;
      this.range = straight + LEFT_BEHIND;
      if (route.found) this.take(route);
      return;
    }
  }

  private async findWayBack(destination: Destination, signal: AbortSignal): Promise<void> {
    const route = await this.routeTo(destination, signal);
    if (route.found) this.take(route);
    else if (route.reason === 'no-road') this.course = undefined;
    else this.skip();
  }

  private async routeTo({ x, y }: Destination, signal: AbortSignal) {
    this.asked = this.car;
    const route = await this.chunks.route(this.car, { x, y, layer: 0 }, { signal });
    signal.throwIfAborted();
    return route;
  }

  /** It is followed from where it was asked for, so that the next update notices a car that has turned since. */
  private take(route: Route): void {
    this.course = new Course(route);
    this.course.follow(this.asked ?? this.car);
  }
}

const hasArrived = (car: Courier, destination: Destination) =>
  car.layer === 0 && Math.abs(car.speed) < DROP_SPEED && distance(car, destination) < destination.radius;
