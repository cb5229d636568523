import { lightAt, type World, type Box } from 'everstreet';
import type { CityView } from 'everstreet/phaser';
import type Phaser from 'phaser';
import { stretchInSight } from '../drive/car-sprite.js';
import { carPicture, FRAME } from './artwork.js';
import { distanceToBox, type Pose } from './body.js';
import { isHidden } from './decks.js';
import type { Signal } from './network.js';
import type { ParkedCar } from './parking.js';
import { opacityOf, Simulation, type Obstacle, type Player } from './simulation.js';
import { Sprites } from './sprites.js';
import { Vehicle } from './vehicle.js';

/** CSS pixels to a metre between which traffic fades out, as the streets become a map. */
const FADE_ZOOM = { gone: 1.4, whole: 2 };
/** The opacity below which a car is too faint to steer round, and so does not stop the player. */
const SOLID = 0.5;
/** Metres to the south-east, as the player's shadow falls. */
const SHADOW_OFFSET = 0.3;
/** The opacity of a car where a deck or a hill hides it. */
const GHOST = 0.2;
/** Metres outside the view within which a car may still show, and a signal's stop line. */
const CAR_REACH = 4;
const SIGNAL_REACH = 24;

/** The other cars and the traffic lights round the camera. */
export class Traffic {
  private readonly simulation: Simulation;
  private readonly sprites: Sprites;

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly view: CityView,
    world: World,
  ) {
    const { chunks } = view;
    this.simulation = new Simulation({ world, get: (x, y) => chunks.get(x, y), roadsIn: (box) => chunks.roadsIn(box) });
    this.sprites = new Sprites(scene, view);
    // After the view, which may move the scene's origin at this event.
    scene.events.on('prerender', this.draw, this);
    this.layer.once('destroy', () => scene.events.off('prerender', this.draw, this));
  }

  /** Holds everything that is drawn, for a second camera to ignore. */
  get layer(): Phaser.GameObjects.Layer {
    return this.sprites.layer;
  }

  update(seconds: number, player: Player): void {
    const { x, y } = player;
    // On the map no traffic shows, so it stays round the player.
    this.simulation.update(seconds, player, this.opacity > 0 ? this.sight : { minX: x, minY: y, maxX: x, maxY: y });
  }

  /** The cars, moving or parked, that can be seen and may reach within `radius` metres of a point. */
  obstaclesNear(x: number, y: number, radius: number): Obstacle[] {
    return this.simulation.obstaclesNear(x, y, radius, SOLID / this.opacity);
  }

  destroy(): void {
    this.sprites.destroy();
  }

  /** Canvas pixels to a metre. */
  private get zoom(): number {
    return this.scene.cameras.main.zoom * this.view.pixelsPerMetre;
  }

  private get opacity(): number {
    const zoom = this.zoom / (this.scene.scale.displayScale.x || 1);
    return Math.min(Math.max((zoom - FADE_ZOOM.gone) / (FADE_ZOOM.whole - FADE_ZOOM.gone), 0), 1);
  }

  private get sight(): Box {
    const { scrollX, scrollY, width, height } = this.scene.cameras.main;
    const { x, y } = this.view.toWorld(scrollX + width / 2, scrollY + height / 2);
    const [across, down] = [width / 2 / this.zoom, height / 2 / this.zoom];
    return { minX: x - across, minY: y - down, maxX: x + across, maxY: y + down };
  }

  private draw(): void {
    const { opacity, sight, simulation, sprites } = this;
    this.layer.setVisible(opacity > 0);
    if (opacity === 0) return;
    sprites.begin(this.zoom);
    const signals: Signal[] = [];
    for (const cell of simulation.network.cells.values())
      for (const signal of cell.signals) if (distanceToBox(signal.light, sight) < SIGNAL_REACH) signals.push(signal);
    const cars: (Vehicle | ParkedCar)[] = [];
    for (const group of [...simulation.parked.values(), simulation.vehicles])
      for (const car of group) if (distanceToBox(car, sight) < CAR_REACH) cars.push(car);

    for (const signal of signals) this.drawSignal(signal, opacity);
    for (const car of cars.sort((a, b) => a.layer - b.layer)) this.drawCar(car, opacity);
    sprites.end();
  }

  /** The head on its post, and the stop line in the same colour. */
  private drawSignal({ light, line: [x0, y0, x1, y1] }: Signal, opacity: number): void {
    const colour = lightAt(light, this.simulation.time);
    const bar = this.sprites.put(`bar ${colour}`, (x0 + x1) / 2, (y0 + y1) / 2, Math.atan2(y1 - y0, x1 - x0), opacity);
    bar.scaleX *= Math.hypot(x1 - x0, y1 - y0) / FRAME.length;
    this.sprites.put(`signal ${colour}`, light.x, light.y, light.heading, opacity);
  }

  private drawCar(car: Vehicle | ParkedCar, fade: number): void {
    const { x, y, model } = car;
    const isMoving = car instanceof Vehicle;
    const opacity = fade * opacityOf(car);
    const heading = Math.atan2(car.dy, car.dx);
    const decks = this.simulation.network.cellAt(x, y)?.decks ?? [];
    const levelAt = (ahead: number): Pose => (isMoving ? car.stepAt(ahead) : car);
    const [from, to] = stretchInSight((ahead) =>
      isHidden(x + car.dx * ahead, y + car.dy * ahead, levelAt(ahead), decks),
    );
    const isWhole = from <= -FRAME.length / 2 && to >= FRAME.length / 2;
    if (!isWhole) this.sprites.put(carPicture(model), x, y, heading, opacity * GHOST);
    if (from === to) return;
    const put = (picture: string, fall: number) => {
      const image = this.sprites.put(picture, x + fall, y + fall, heading, opacity);
      if (!isWhole) this.sprites.crop(image, from, to);
    };
    put(`shadow ${model.shape}`, SHADOW_OFFSET);
    put(carPicture(model), 0);
    if (isMoving && car.isBraking) put(`brakes ${model.shape}`, 0);
  }
}
