// Turns what the pointer does into the places of a new mark, or into a mark that is dragged.
import type { Viewpoint } from '../demo/drive/viewpoint.js';
import type { Mark, Pair } from './marks.js';
import type { Tool } from './tools.js';

/** CSS pixels: that a press must move to be a drag, between the points of a stroke, and round a handle. */
const DRAG = 5;
const STROKE_STEP = 14;
const HANDLE = 11;
const LEAST_POINTS = { point: 1, brush: 1, arrow: 2, line: 2, polygon: 3 };

export interface SketchHooks {
  tool(): Tool | undefined;
  marks(): readonly Mark[];
  selected(): Mark | undefined;
  select(mark: Mark | undefined): void;
  /** A point that was dragged from has a second place, which gives its heading. */
  add(tool: Tool, places: Pair[]): void;
  /** Moves the selected mark. */
  move(places: Pair[]): void;
}

export class Sketch {
  /** The places so far of a new mark, or where those of a dragged one now lie. */
  places: Pair[] = [];
  /** The mark that is being dragged: by one handle, or whole. */
  held?: { mark: Mark; handle?: number };
  /** Where the pointer is, while it is over the map. */
  pointer?: Pair;
  private press?: { id: number; from: Pair; isDrag: boolean; isFirst: boolean };

  /** Presses that it has no use for go on to whatever listens after it, and pan. */
  constructor(
    private readonly surface: HTMLElement,
    private readonly viewpoint: Viewpoint,
    private readonly hooks: SketchHooks,
  ) {
    surface.addEventListener('pointerdown', (event) => this.down(event));
    surface.addEventListener('pointermove', (event) => this.move(event));
    surface.addEventListener('pointerup', (event) => event.pointerId === this.press?.id && this.up(event));
    surface.addEventListener('pointercancel', () => this.cancel());
    surface.addEventListener('pointerleave', () => (this.pointer = undefined));
    surface.addEventListener('dblclick', () => this.finish());
  }

  /** Ends a line that was clicked out, if it has enough points. */
  finish(): void {
    const [tool, { places }] = [this.hooks.tool(), this];
    if (!tool || places.length < LEAST_POINTS[tool.gesture]) return;
    this.cancel();
    this.hooks.add(tool, places);
  }

  cancel(): void {
    [this.places, this.press, this.held] = [[], undefined, undefined];
  }

  private placeOf({ clientX, clientY }: PointerEvent): Pair {
    const { clientWidth, clientHeight } = this.surface;
    const { x, y } = this.viewpoint.under({ x: clientX - clientWidth / 2, y: clientY - clientHeight / 2 });
    return [x, y];
  }

  private pixelsBetween(a: Pair, b: Pair): number {
    return Math.hypot(a[0] - b[0], a[1] - b[1]) * this.viewpoint.zoom;
  }

  private down(event: PointerEvent): void {
    if (event.button !== 0) return;
    if (this.press) return this.cancel();
    const from = this.placeOf(event);
    const isFirst = this.places.length === 0;
    if (this.hooks.tool()) {
      if (isFirst || this.pixelsBetween(from, this.places.at(-1)!) > DRAG) this.places.push(from);
    } else {
      this.held = this.grab(from);
      this.hooks.select(this.held?.mark);
      if (!this.held) return;
    }
    event.stopImmediatePropagation();
    this.surface.setPointerCapture(event.pointerId);
    this.press = { id: event.pointerId, from, isDrag: false, isFirst };
  }

  /** Any handle of the selected mark, or else the first point of a mark, which carries the rest with it. */
  private grab(place: Pair): Sketch['held'] {
    const isNear = (other: Pair) => this.pixelsBetween(place, other) < HANDLE;
    const selected = this.hooks.selected();
    const handle = selected?.places.findIndex(isNear) ?? -1;
    if (selected && handle > 0) return { mark: selected, handle };
    const mark = handle === 0 ? selected : this.hooks.marks().findLast(({ places }) => isNear(places[0]));
    return mark && { mark };
  }

  private move(event: PointerEvent): void {
    const place = (this.pointer = this.placeOf(event));
    const { press, held } = this;
    if (press?.id !== event.pointerId || !(press.isDrag ||= this.pixelsBetween(place, press.from) > DRAG)) return;
    const gesture = this.hooks.tool()?.gesture;
    if (held) {
      const shift = (pair: Pair) => pair.map((metres, axis) => metres + place[axis] - press.from[axis]) as Pair;
      this.places = held.mark.places.map((pair, i) => ((held.handle ?? i) === i ? shift(pair) : pair));
    } else if (gesture === 'point' || gesture === 'arrow') this.places = [press.from, place];
    else if (this.pixelsBetween(place, this.places.at(-1)!) >= STROKE_STEP) this.places.push(place);
  }

  private up(event: PointerEvent): void {
    const { held, places } = this;
    const { isDrag, isFirst } = this.press!;
    this.press = undefined;
    if (held) {
      this.cancel();
      return isDrag ? this.hooks.move(places) : undefined;
    }
    const gesture = this.hooks.tool()?.gesture;
    const isClickedOut = (gesture === 'line' || gesture === 'polygon') && !(isDrag && isFirst);
    if (isClickedOut) return;
    if (isDrag && this.pixelsBetween(this.placeOf(event), places.at(-1)!) > 1) places.push(this.placeOf(event));
    this.finish();
    this.cancel();
  }
}
