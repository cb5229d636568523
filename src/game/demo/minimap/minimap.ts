import type { Chunk, ChunkManager } from 'everstreet';
import { byId } from '../basics/dom.js';
import type { Point } from '../basics/plane.js';
import type { Course } from '../deliveries/course.js';
import { paintPin, ROUTE_COLOUR } from '../deliveries/marks.js';
import { paintPointer } from '../drive/car-sprite.js';
import { CAR_RADIUS, type DriveScene } from '../scene/drive-scene.js';
import { GROUND, pictureOf } from './chunk-picture.js';

// In CSS pixels.
const ROUTE_WIDTH = 3.5;
const PIN_RADIUS = 10;
/** To a metre of the car's pointer. */
const POINTER_SCALE = 2.4;

/** The streets round the car, north up, with the route and the destination. */
export class Minimap {
  private readonly canvas = byId<HTMLCanvasElement>('minimap');
  private readonly pen = this.canvas.getContext('2d')!;
  private pictures = new WeakMap<Chunk, HTMLCanvasElement>();
  /** CSS pixels across. */
  private side = 0;
  /** All that the last drawing depended on. */
  private drawn: unknown[] = [];

  constructor(private readonly scene: DriveScene) {
    new ResizeObserver(() => (this.side = this.canvas.clientWidth)).observe(this.canvas);
  }

  update(): void {
    const { canvas, pen, side } = this;
    const { car, city, deliveries } = this.scene;
    if (!city || side === 0) return;
    const pixels = Math.round(side * devicePixelRatio);
    const chunks = chunksRound(city.chunks, car);
    const state = [pixels, car.x, car.y, car.heading, deliveries?.course, deliveries?.destination, ...chunks];
    if (state.length === this.drawn.length && state.every((part, i) => part === this.drawn[i])) return;
    this.drawn = state;
    if (canvas.width !== pixels) {
      canvas.width = canvas.height = pixels;
      this.pictures = new WeakMap();
    }

    const scale = pixels / 2 / CAR_RADIUS;
    const onMap = ({ x, y }: Point) => ({ x: (x - car.x) * scale + pixels / 2, y: (y - car.y) * scale + pixels / 2 });
    pen.resetTransform();
    pen.fillStyle = GROUND;
    pen.fillRect(0, 0, pixels, pixels);
    for (const chunk of chunks)
      this.drawChunk(chunk, onMap({ x: chunk.x * chunk.size, y: chunk.y * chunk.size }), scale);
    if (deliveries?.course) this.drawCourse(deliveries.course, onMap);
    if (deliveries?.destination) this.drawPin(onMap(deliveries.destination));
    const [cos, sin] = [Math.cos(car.heading), Math.sin(car.heading)].map(
      (part) => part * POINTER_SCALE * devicePixelRatio,
    );
    pen.setTransform(cos, sin, -sin, cos, pixels / 2, pixels / 2);
    paintPointer(pen);
  }

  /** Pictures overlap by part of a pixel, so that no seam shows. */
  private drawChunk(chunk: Chunk, corner: Point, scale: number): void {
    const picture = this.pictures.get(chunk) ?? pictureOf(chunk, Math.ceil(chunk.size * scale));
    this.pictures.set(chunk, picture);
    this.pen.drawImage(picture, Math.round(corner.x), Math.round(corner.y));
  }

  private drawCourse(course: Course, onMap: (point: Point) => Point): void {
    const { pen } = this;
    const { points } = course.route;
    const lineTo = ({ x, y }: Point) => pen.lineTo(x, y);
    pen.beginPath();
    lineTo(onMap(course.at(course.driven)));
    for (let i = 2 * course.pieceAt(course.driven) + 2; i < points.length; i += 2)
      lineTo(onMap({ x: points[i], y: points[i + 1] }));
    pen.lineCap = pen.lineJoin = 'round';
    pen.strokeStyle = ROUTE_COLOUR;
    pen.lineWidth = ROUTE_WIDTH * devicePixelRatio;
    pen.stroke();
  }

  /** A destination beyond the rim shows on the rim. */
  private drawPin({ x, y }: Point): void {
    const [middle, radius] = [this.canvas.width / 2, PIN_RADIUS * devicePixelRatio];
    const [dx, dy] = [x - middle, y - radius - middle];
    const within = Math.min((middle - radius) / Math.hypot(dx, dy), 1);
    this.pen.setTransform(radius, 0, 0, radius, middle + dx * within, middle + dy * within);
    paintPin(this.pen);
  }
}

function chunksRound(chunks: ChunkManager, { x, y }: Point): Chunk[] {
  const index = (metres: number) => Math.floor(metres / chunks.world.chunkSize);
  const found: Chunk[] = [];
  for (let row = index(y - CAR_RADIUS); row <= index(y + CAR_RADIUS); row++)
    for (let column = index(x - CAR_RADIUS); column <= index(x + CAR_RADIUS); column++)
      found.push(...[chunks.get(column, row) ?? []].flat());
  return found;
}
