import type { ChunkManager, Road, World } from 'everstreet';
import { CityView, type ColourBy } from 'everstreet/phaser';
import Phaser from 'phaser';
import type { Display, Place } from '../basics/link.js';
import type { Point } from '../basics/plane.js';
import { Deliveries } from '../deliveries/deliveries.js';
import { RouteSprites } from '../deliveries/route-sprites.js';
import { CarSprite } from '../drive/car-sprite.js';
import { Car, type Driving, type Pose } from '../drive/car.js';
import { Footing } from '../drive/footing.js';
import { findLane } from '../drive/roadside.js';
import { isDrawn } from '../drive/sight.js';
import { Viewpoint } from '../drive/viewpoint.js';
import { Gazetteer } from '../places/gazetteer.js';
import { Traffic } from '../traffic/traffic.js';

const PIXELS_PER_METRE = 8;
/** Seconds. After a longer frame, as on return to a hidden tab, the game slows down and does not leap. */
const LONGEST_FRAME = 0.25;
/** Metres round the car that stay loaded while the camera is elsewhere. The minimap shows as much. */
export const CAR_RADIUS = 320;

const toCompass = (heading: number) => (heading * 180) / Math.PI + 90;
const fromCompass = (degrees: number) => ((degrees - 90) * Math.PI) / 180;

type Rules = Pick<Display, 'traffic' | 'deliveries'>;

export interface SceneHooks {
  driver(): Driving;
  /** After each update. */
  frame(): void;
  problem(error: unknown): void;
}

/** A car, a camera and the city under them. All three live in world metres; only drawing uses the scene's units. */
export class DriveScene extends Phaser.Scene {
  readonly car = new Car();
  readonly viewpoint = new Viewpoint();
  city?: CityView;
  gazetteer?: Gazetteer;
  deliveries?: Deliveries;
  traffic?: Traffic;
  /** While it is set, the car stands, and the view does not follow it. */
  isPaused = false;
  private rules: Rules = { traffic: false, deliveries: false };
  private footing?: Footing;
  /** The search for a road to start on, while one is under way. */
  private search?: symbol;
  /** Whether the view of this world has yet been final. */
  private hasSettled = false;
  /** Whether a search found no road near the car, so that another from here would be in vain. */
  private isStranded = false;
  /** The count of deliveries, while they are switched off. */
  private delivered = 0;
  private sprite!: CarSprite;
  private routeSprites!: RouteSprites;
  private announceStart!: () => void;
  readonly started = new Promise<void>((resolve) => (this.announceStart = resolve));

  constructor(private readonly hooks: SceneHooks) {
    super('drive');
  }

  /** Whether the car is placed and all in view is drawn. */
  get settled(): boolean {
    return !this.search && this.viewpoint.arrived && !this.gazetteer?.busy && this.city?.stats().pending === 0;
  }

  /** The road under the car. */
  get road(): Road | undefined {
    return this.footing?.road;
  }

  /** What a link should show: the car, or else the corner that the player has panned to. */
  get place(): Place {
    const { car, viewpoint } = this;
    const zoom = viewpoint.chosenZoom;
    if (!viewpoint.following) return { x: viewpoint.x, y: viewpoint.y, zoom };
    if (this.search) return { x: car.x, y: car.y, zoom };
    return { x: car.x, y: car.y, heading: toCompass(car.heading), layer: this.footing?.knownLayer, zoom };
  }

  create(): void {
    this.sprite = new CarSprite(this, PIXELS_PER_METRE);
    this.routeSprites = new RouteSprites(this);
    this.reveal(false);
    this.announceStart();
  }

  /** Takes over the manager, and disposes of it on entering another. */
  enter(chunks: ChunkManager, place: Place, colourBy: ColourBy | undefined): void {
    this.applyRules({ traffic: false, deliveries: false });
    this.city?.destroy();
    this.city?.chunks.dispose();
    this.hasSettled = false;
    this.city = new CityView(this, chunks, {
      pixelsPerMetre: PIXELS_PER_METRE,
      origin: place,
      onShift: (dx, dy) => [this.sprite, this.routeSprites].forEach((sprites) => sprites.shift(dx, dy)),
      colourBy,
    });
    // A fault that breaks one chunk tends to break hundreds, so only the first is shown.
    const stopListening = chunks.on('error', (error) => {
      stopListening();
      this.hooks.problem(error);
    });
    this.gazetteer = new Gazetteer(chunks, this.hooks.problem);
    this.applyRules(this.rules);
    this.viewpoint.jumpTo(place, place.zoom ?? this.viewpoint.streetZoom);
    if (place.heading === undefined) void this.startNear(place);
    else this.park({ ...place, heading: fromCompass(place.heading) }, place.layer);
  }

  /** Changes to a world that differs only in part, and keeps the view and what is drawn of the rest. */
  revise(world: World): void {
    const { chunks } = this.city!;
    if (world === chunks.world) return;
    chunks.setWorld(world);
    this.gazetteer = new Gazetteer(chunks, this.hooks.problem);
  }

  /** Turns traffic and deliveries on or off, in this world and the next. */
  play({ traffic, deliveries }: Rules): void {
    this.applyRules((this.rules = { traffic, deliveries }));
  }

  /** Puts the car on the road nearest to a place, or failing that in the nearest settlement. The view goes with it. */
  async startNear({ x, y }: Point): Promise<void> {
    if (!this.city) return;
    const { chunks } = this.city;
    this.park({ x, y, heading: this.car.heading });
    const search = (this.search = Symbol());
    this.deliveries?.skip();
    chunks.setFocus('car', { x, y, radius: 0 });
    const spawn = await chunks.spawnPoint({ x, y }).catch(this.hooks.problem);
    if (this.search !== search) return;
    this.search = undefined;
    const { following } = this.viewpoint;
    if (spawn) this.park(spawn, 0);
    else this.hooks.problem('There is no road near here. Try another place or style.');
    this.isStranded = !spawn;
    // A view that was panned stays where it is, however far away the road was.
    this.viewpoint.following = following;
  }

  /** Goes to a place, and down to street level. */
  travel(to: Point): void {
    const { viewpoint } = this;
    void this.startNear(to);
    viewpoint.zoomBy(Math.max(viewpoint.streetZoom / viewpoint.chosenZoom, 1));
  }

  backToRoad(): void {
    const lane = this.city && findLane(this.city.chunks, this.car, CAR_RADIUS, this.road);
    if (lane) this.park(lane, lane.layer);
    else void this.startNear(this.car);
  }

  /** Moves the game on, without drawing it. */
  advance(seconds: number): void {
    const { car, city, footing } = this;
    if (!city || !footing || this.search || this.isPaused) return;
    const driving = this.hooks.driver();
    if (driving.throttle !== 0) this.viewpoint.follow(car);
    footing.drive(driving, seconds);
    city.chunks.setFocus('car', { x: car.x, y: car.y, radius: CAR_RADIUS, velocity: car.velocity });
    // Until its chunk has come, nobody knows which layer the car is on.
    if (!footing.isKnown) return;
    if (footing.isAfloat && !this.isStranded) return this.backToRoad();
    const player = {
      x: car.x,
      y: car.y,
      heading: car.heading,
      speed: car.speed,
      layer: footing.layer,
      height: footing.height,
    };
    this.traffic?.update(seconds, player);
    // A delivery needs chunks and a worker of its own, which would hold up the first picture.
    this.hasSettled ||= city.stats().pending === 0;
    if (this.hasSettled) this.deliveries?.update(player);
  }

  private applyRules({ traffic, deliveries }: Rules): void {
    const { city, car } = this;
    if (!city) return;
    if (!traffic) this.traffic?.destroy();
    this.traffic = traffic ? (this.traffic ?? new Traffic(this, city, city.chunks.world)) : undefined;
    if (!deliveries) this.deliveries?.skip();
    this.delivered = this.deliveries?.delivered ?? this.delivered;
    const hooks = { town: () => this.gazetteer?.nearest(car.x, car.y)?.settlement, problem: this.hooks.problem };
    this.deliveries = deliveries ? (this.deliveries ?? new Deliveries(city.chunks, hooks, this.delivered)) : undefined;
  }

  private park({ x, y, heading }: Pose, layer?: number): void {
    this.search = undefined;
    this.isStranded = false;
    this.car.park({ x, y, heading });
    this.footing = new Footing(
      this.city!.chunks,
      this.car,
      (reach) => this.traffic?.obstaclesNear(this.car.x, this.car.y, reach) ?? [],
      { layer, isSolid: (obstacle) => isDrawn(obstacle, this.viewpoint.zoom) },
    );
    if (!this.isPaused) this.viewpoint.glideTo(this.car);
  }

  override update(): void {
    const { car, city, footing, viewpoint } = this;
    if (!city || !footing) return;
    // Phaser's own delta is averaged and capped, which would make the car slow on a slow machine.
    const seconds = Math.min(this.game.loop.rawDelta / 1000, LONGEST_FRAME);
    this.advance(seconds);
    viewpoint.update(car, seconds);

    const middle = city.toScene(viewpoint.x, viewpoint.y);
    const density = this.scale.width / viewpoint.size.width;
    this.cameras.main.setZoom((viewpoint.zoom * density) / PIXELS_PER_METRE).centerOn(middle.x, middle.y);
    const isHidden = (ahead: number) =>
      footing.isHidden({ x: car.x + Math.cos(car.heading) * ahead, y: car.y + Math.sin(car.heading) * ahead });
    this.sprite.show(city.toScene(car.x, car.y), car.heading, viewpoint.zoom, density, isHidden);
    this.routeSprites.show(city, viewpoint, this.deliveries);
    this.reveal(city.stats().tiles > 0);
    this.hooks.frame();
  }

  /** With no GPU, drawing an empty view takes a core from the workers that are making the first tile. */
  private reveal(isShown: boolean): void {
    const camera = this.cameras.main;
    if (camera.visible === isShown) return;
    camera.setVisible(isShown);
    this.game.canvas.style.visibility = isShown ? '' : 'hidden';
  }
}
