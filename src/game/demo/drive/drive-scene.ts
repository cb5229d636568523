import type { World } from 'everstreet';
import { CityView, type ColourBy } from 'everstreet/phaser';
import Phaser from 'phaser';
import type { Place } from '../link.js';
import { CarSprite } from './car-sprite.js';
import { Car, type Driving } from './car.js';
import { findLane, roadHeadingAt } from './roadside.js';
import { Viewpoint } from './viewpoint.js';

const PIXELS_PER_METRE = 8;
/** Seconds. After a longer frame, as on return to a hidden tab, the game slows down and does not leap. */
const LONGEST_FRAME = 0.25;
/** Metres round the car that stay loaded while the camera is elsewhere. */
const CAR_RADIUS = 200;
/** Metres to search for a road to start on, each tried in turn. */
const SEARCH_RADII = [CAR_RADIUS, 800, 3000];

const toCompass = (heading: number) => (heading * 180) / Math.PI + 90;
const fromCompass = (degrees: number) => ((degrees - 90) * Math.PI) / 180;

export interface SceneHooks {
  driver(): Driving;
  /** After each update. */
  frame(): void;
  problem(message: string): void;
}

/** A car, a camera and the city under them. All three live in world metres; only drawing uses the scene's units. */
export class DriveScene extends Phaser.Scene {
  readonly car = new Car();
  readonly viewpoint = new Viewpoint();
  city?: CityView;
  /** The search for a road to start on, while one is under way. */
  private search?: symbol;
  private sprite!: CarSprite;
  private announceStart!: () => void;
  readonly started = new Promise<void>((resolve) => (this.announceStart = resolve));

  constructor(private readonly hooks: SceneHooks) {
    super('drive');
  }

  /** Whether the car is placed and all in view is drawn. */
  get settled(): boolean {
    return !this.search && this.city?.stats().pending === 0;
  }

  /** What a link should show: the car, or else the corner that the player has panned to. */
  get place(): Place {
    const { car, viewpoint } = this;
    const zoom = viewpoint.chosenZoom;
    if (this.search || !viewpoint.following) return { x: viewpoint.x, y: viewpoint.y, zoom };
    return { x: car.x, y: car.y, heading: toCompass(car.heading), zoom };
  }

  create(): void {
    this.sprite = new CarSprite(this, PIXELS_PER_METRE);
    this.announceStart();
  }

  enter(world: World, place: Place, colourBy: ColourBy | undefined): void {
    this.city?.destroy();
    this.city = new CityView(this, world, {
      pixelsPerMetre: PIXELS_PER_METRE,
      origin: place,
      onShift: (dx, dy) => this.sprite.shift(dx, dy),
      colourBy,
    });
    // A fault that breaks one chunk tends to break hundreds, so only the first is shown.
    const stopListening = this.city.chunks.on('error', ({ message }) => {
      stopListening();
      this.hooks.problem(message);
    });
    this.search = undefined;
    this.viewpoint.jumpTo(place, place.zoom ?? this.viewpoint.streetZoom);
    if (place.heading === undefined) void this.startNear(place);
    else this.car.park({ ...place, heading: fromCompass(place.heading) });
  }

  /** Puts the car on the road nearest to a place, once the chunks there have arrived. */
  async startNear({ x, y }: { x: number; y: number }): Promise<void> {
    if (!this.city) return;
    const { chunks } = this.city;
    const search = (this.search = Symbol());
    this.car.park({ x, y, heading: this.car.heading });
    this.viewpoint.jumpTo(this.car);
    for (const radius of SEARCH_RADII) {
      chunks.setFocus('car', { x, y, radius });
      await chunks.ready('car');
      if (this.search !== search) return;
      // A road beyond the radius may be the nearest only because a nearer one has not loaded yet.
      const lane = findLane(chunks, x, y, this.car.heading);
      if (!lane || Math.hypot(lane.x - x, lane.y - y) > radius) continue;
      this.car.park(lane);
      this.search = undefined;
      return;
    }
    this.search = undefined;
    this.hooks.problem(`There is no road within ${SEARCH_RADII.at(-1)} m of here. Try another place or style.`);
  }

  override update(): void {
    const { car, city, viewpoint } = this;
    if (!city) return;
    // Phaser's own delta is averaged and capped, which would make the car slow on a slow machine.
    const seconds = Math.min(this.game.loop.rawDelta / 1000, LONGEST_FRAME);
    if (!this.search) {
      const driving = this.hooks.driver();
      if (driving.throttle !== 0) viewpoint.follow(car);
      car.drive(driving, seconds, roadHeadingAt(city.chunks, car.x, car.y));
      city.chunks.setFocus('car', { x: car.x, y: car.y, radius: CAR_RADIUS, velocity: car.velocity });
    }
    viewpoint.update(car, seconds);

    const middle = city.toScene(viewpoint.x, viewpoint.y);
    const density = this.scale.width / viewpoint.size.width;
    this.cameras.main.setZoom((viewpoint.zoom * density) / PIXELS_PER_METRE).centerOn(middle.x, middle.y);
    this.sprite.show(city.toScene(car.x, car.y), car.heading, viewpoint.zoom, density);
    this.hooks.frame();
  }
}
