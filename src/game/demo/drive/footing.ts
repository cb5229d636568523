import type { ChunkManager, Obstacle, Road } from 'everstreet';
import type { Point } from '../basics/plane.js';
import { bump, CAR_REACH, clearOf } from './bumpers.js';
import { STEP, type Car, type Driving } from './car.js';
import type { Solid } from './overlap.js';

// In metres.
/** To look for the road under the car: more than half of the widest. */
const UNDER_CAR = 18;
/** Beyond the kerb that are still paved. */
const PAVEMENT = 2.5;
/** From the kerb, that the middle of the car stays inside a parapet or a tunnel's wall. */
const WALL_GAP = 0.3;
/** Of height within which a road of another layer is the same road going on. One that crosses is 5 m off. */
const STEP_UP = 2.5;
/** Beyond a deck's kerb, that a car which is put down may still be on it: a link rounds its place. */
const ON_DECK = 0.5;
/** From the water, at which the middle of the car stops. */
const BANK = 2;
/** From a deck's centre line beyond its kerb, that it hides what is under it. */
const DECK_EDGE = 1.7;
/** Seconds. Even with the boost, the car moves less than its width between two looks at the ground. */
const LONGEST_STEP = 1 / 60;
/** Metres beyond its travel that obstacles are sought, since the car may speed up or be pushed. */
const LEEWAY = 1;
/** The sine of the angle to a bridge or a tunnel, 45°, beyond which a car of no known layer is crossing it on the ground. */
const CROSSING = Math.SQRT1_2;

type Chunks = Pick<ChunkManager, 'get' | 'roadsIn' | 'obstaclesIn'> & { world: { chunkSize: number } };

/** The point of a road's centre line that is nearest to somewhere. */
interface Spot extends Point {
  road: Road;
  distance: number;
  heading: number;
  height: number;
  /** Whether that somewhere lies past one of the road's ends. */
  isBeyond: boolean;
}

function spotOn(road: Road, { x, y }: Point): Spot {
  const { points, heights } = road;
  let best: Spot | undefined;
  for (let i = 1; i < heights.length; i++) {
    const [ax, ay] = [points[2 * i - 2], points[2 * i - 1]];
    const [dx, dy] = [points[2 * i] - ax, points[2 * i + 1] - ay];
    const ahead = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0;
    const t = Math.min(Math.max(ahead, 0), 1);
    const distance = Math.hypot(ax + t * dx - x, ay + t * dy - y);
    if (best && distance >= best.distance) continue;
    const height = heights[i - 1] + (heights[i] - heights[i - 1]) * t;
    const isBeyond = (i === 1 && ahead < 0) || (i === heights.length - 1 && ahead > 1);
    best = { road, x: ax + t * dx, y: ay + t * dy, distance, heading: Math.atan2(dy, dx), height, isBeyond };
  }
  return best!;
}

/** How far from its centre line a road carries the car. */
const reachOf = ({ width, layer }: Road) => width / 2 + (layer === 0 ? PAVEMENT : -WALL_GAP);

/** Metres past the edge of a road. Where a ramp overlaps a motorway, the nearest edge is not the nearest centre line's. */
const outside = ({ road, distance }: Spot) => distance - reachOf(road);

export interface FootingOptions {
  /** The layer that the car was put down on. Without it, or if no road there has it, the likeliest is taken. */
  layer?: number;
  /** Whether something on the ground stops the car. By default all do. */
  isSolid?(obstacle: Obstacle): boolean;
}

/** What the car stands on. It keeps the car on its layer, between parapets, and out of walls and water. */
export class Footing {
  private on?: Spot;
  /** False until the car's chunk has come. Till then it may be on any layer, so it waits. */
  isKnown = false;
  /** Set while the car is on ground that has not arrived, where it may have driven on to a bridge. */
  private isAdrift = false;

  constructor(
    private readonly chunks: Chunks,
    private readonly car: Car,
    /** The other cars within so many metres of it. */
    private readonly traffic: (reach: number) => readonly (Solid & { layer: number; height?: number })[] = () => [],
    private readonly options: FootingOptions = {},
  ) {}

  /** The road under the car, with its pavements. In a junction, it is the one that the car faces along. */
  get road(): Road | undefined {
    const { car } = this;
    const under = this.spotsNear(car).filter((spot) => this.canReach(spot) && spot.distance <= reachOf(spot.road));
    return (this.likeliest(under) ?? this.on)?.road;
  }

  /** 0 on the ground, above it on a bridge, below it in a tunnel. */
  get layer(): number {
    return this.on?.road.layer ?? 0;
  }

  /** The layer, unless that would be a guess: what a link may hold. */
  get knownLayer(): number | undefined {
    return this.isKnown ? this.layer : this.options.layer;
  }

  /** Metres above sea level of the road that carries the car, if one does. */
  get height(): number | undefined {
    return this.on?.height;
  }

  /** Whether the car is in the water, as when it was put down there, or the land arrived after it. */
  get isAfloat(): boolean {
    return this.isKnown && !this.on && this.shoreAt(this.car) < 0;
  }

  drive(driving: Driving, seconds: number): void {
    const { car } = this;
    if (!this.isKnown || this.isAdrift) this.settle();
    if (!this.isKnown) return;
    const steps = Math.ceil(seconds / LONGEST_STEP);
    for (let i = 0; i < steps; i++) {
      const before = { x: car.x, y: car.y, heading: car.heading };
      this.roll(driving, seconds / steps);
      const near = this.spotsNear(car).filter((spot) => this.canReach(spot));
      const under = near.find(({ road, distance }) => distance <= reachOf(road));
      if (under) this.on = under;
      else if (this.on && this.layer !== 0) this.scrape(near.sort((a, b) => outside(a) - outside(b))[0] ?? this.on);
      else if (this.meetsBank(before)) car.park(before);
      else this.on = undefined;
      this.isAdrift ||= !this.on && !this.landAt(car);
    }
  }

  /** Whether a point of the car is out of sight, under a deck or in a tunnel. */
  isHidden(point: Point): boolean {
    const spots = this.spotsNear(point).filter(({ isBeyond }) => !isBeyond);
    const level = spots.find((spot) => this.canReach(spot) && spot.distance <= spot.road.width / 2 + PAVEMENT);
    const layer = level?.road.layer ?? this.layer;
    const isAbove = (spot: Spot) => spot.road.layer > layer && !this.canReach(spot);
    return layer < 0 || spots.some((spot) => isAbove(spot) && spot.distance <= spot.road.width / 2 + DECK_EDGE);
  }

  private roll(driving: Driving, seconds: number): void {
    const { car } = this;
    const reach = CAR_REACH + Math.abs(car.speed) * seconds + LEEWAY;
    const box = { minX: car.x - reach, minY: car.y - reach, maxX: car.x + reach, maxY: car.y + reach };
    const { layer, height = NaN } = this;
    // At the end of a bridge, the car ahead is on another layer of the same road.
    const cars = this.traffic(reach).filter(
      (other) => other.layer === layer || Math.abs((other.height ?? NaN) - height) < STEP_UP,
    );
    const standing = layer === 0 ? this.chunks.obstaclesIn(box).filter(this.options.isSolid ?? (() => true)) : [];
    const solids = clearOf([...standing, ...cars], car);
    const steps = Math.ceil(seconds / STEP);
    for (let i = 0; i < steps; i++) {
      const before = { x: car.x, y: car.y, heading: car.heading };
      car.drive(driving, seconds / steps, this.on?.heading);
      bump(car, before, solids, seconds / steps);
    }
  }

  /** Works out which road the car is on, once its chunk has come. */
  private settle(): void {
    const { car } = this;
    if (!this.landAt(car)) return;
    const isWet = this.shoreAt(car) < 0;
    const under = this.spotsNear(car).filter(
      ({ road, distance }) => distance <= (road.layer === 0 ? reachOf(road) : road.width / 2 + ON_DECK),
    );
    const layer = this.isKnown ? undefined : this.options.layer;
    const given = under.filter(({ road }) => road.layer === layer);
    const likely = under.filter(
      (spot) => spot.road.layer === 0 || this.askew(spot) < CROSSING || (isWet && spot.road.layer > 0),
    );
    this.on = this.likeliest(given.length > 0 || (layer === 0 && !isWet) ? given : likely);
    this.isKnown = true;
    this.isAdrift = false;
  }

  /** Where roads cross, the car is on the one that it faces along. */
  private likeliest(spots: Spot[]): Spot | undefined {
    const score = (spot: Spot) => spot.distance + UNDER_CAR * this.askew(spot);
    return spots.sort((a, b) => score(a) - score(b))[0];
  }

  /** The sine of the angle between the car and a road. */
  private askew({ heading }: Spot): number {
    return Math.abs(Math.sin(heading - this.car.heading));
  }

  /** Whether the car has come too near the water. One that is in it already may drive out, whichever way it faces. */
  private meetsBank(before: Point): boolean {
    const [was, now] = [this.shoreAt(before), this.shoreAt(this.car)];
    return (was >= 0 || this.on !== undefined) && now < Math.min(BANK, was);
  }

  /** The nearest first. */
  private spotsNear(point: Point): Spot[] {
    const { x, y } = point;
    return this.chunks
      .roadsIn({ minX: x - UNDER_CAR, minY: y - UNDER_CAR, maxX: x + UNDER_CAR, maxY: y + UNDER_CAR })
      .map((road) => spotOn(road, point))
      .sort((a, b) => a.distance - b.distance);
  }

  private canReach({ road, height }: Spot): boolean {
    if (road.layer === 0 && this.layer === 0) return true;
    if (!this.on) return false;
    const { from, to, layer } = this.on.road;
    const isJoined = [from, to].some((end) => end === road.from || end === road.to);
    return (isJoined || road.layer === layer) && Math.abs(height - this.on.height) < STEP_UP;
  }

  /** Puts the car back inside a parapet, and turns it along the road. */
  private scrape(spot: Spot): void {
    const { car } = this;
    const inside = Math.min(reachOf(spot.road) / Math.hypot(car.x - spot.x, car.y - spot.y), 1);
    car.glance(spot.x + (car.x - spot.x) * inside, spot.y + (car.y - spot.y) * inside, spot.heading);
    this.on = spot;
  }

  private landAt({ x, y }: Point) {
    const size = this.chunks.world.chunkSize;
    return this.chunks.get(Math.floor(x / size), Math.floor(y / size));
  }

  /** Metres to the shore. Land that has not arrived counts as dry. */
  private shoreAt(point: Point): number {
    const chunk = this.landAt(point);
    if (!chunk) return Infinity;
    const { shore, columns, spacing } = chunk.land;
    const [u, v] = [(point.x - chunk.x * chunk.size) / spacing, (point.y - chunk.y * chunk.size) / spacing];
    const [column, row] = [u, v].map((at) => Math.min(Math.floor(at), columns - 2));
    const along = (at: number) => shore[at] + (shore[at + 1] - shore[at]) * (u - column);
    const north = along(row * columns + column);
    return north + (along((row + 1) * columns + column) - north) * (v - row);
  }
}
