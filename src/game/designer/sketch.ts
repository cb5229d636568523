// Turns what the pointer does into the places of a new mark, or into a mark that is dragged.
import type { Viewpoint } from '../demo/drive/viewpoint.js';
import type { Mark, Pair } from './model/marks.js';
import type { Tool } from './model/tools.js';

/** CSS pixels: that a press must move to be a drag, between the points of a stroke, and round a handle. */
const DRAG = 5;
const STROKE_STEP = 14;
const HANDLE = { mouse: 11, touch: 22 };
/** A tap within so many milliseconds and CSS pixels of the last is the second of a double tap. */
const DOUBLE_TAP = { ms: 400, pixels: 24 };
const LEAST_POINTS = { point: 1, brush: 1, arrow: 2, line: 2, polygon: 3 };

export interface SketchHooks {
  tool(): Tool | undefined;
  marks(): readonly Mark[];
  selected(): Mark | undefined;
  select(mark: Mark | undefined): void;
  /** A point that was dragged from has a second place, which gives its heading. */
  add(tool: Tool, places: Pair[]): void;
  move(id: number, places: Pair[]): void;
  refuse(message: string): void;
}

export class Sketch {
  /** The places so far of a new mark, or where those of a dragged one now lie. */
  places: Pair[] = [];
  /** The mark that is being dragged: by one handle, or whole. */
  held?: { mark: Mark; handle?: number };
  /** Where the pointer is, while it is over the map. */
  pointer?: Pair;
  private press?: { id: number; from: Pair; isDrag: boolean; isFirst: boolean; isRepeat: boolean; before: Pair[] };
  private lastTap?: { place: Pair; time: number };

  /** Presses that it has no use for go on to whatever listens after it, and pan. */
  constructor(
    private readonly surface: HTMLElement,
    private readonly viewpoint: Viewpoint,
    private readonly hooks: SketchHooks,
  ) {
    surface.addEventListener('pointerdown', (event) => this.down(event));
    // Only a mouse event knows that it is the second of a double click. It comes just after the pointer's.
    surface.addEventListener('mousedown', ({ detail }) => this.press && (this.press.isRepeat ||= detail > 1));
    surface.addEventListener('pointermove', (event) => this.move(event));
    surface.addEventListener('pointerup', (event) => event.pointerId === this.press?.id && this.up(event));
    surface.addEventListener('pointercancel', () => this.dropPress());
    surface.addEventListener('pointerleave', () => (this.pointer = undefined));
  }

  /** Whether a line or an outline is being clicked out. */
  get isLineOpen(): boolean {
    return (this.press?.before ?? this.places).length > 0;
  }

  /** Ends a line that was clicked out, if it has enough points. */
  finish(): void {
    const [tool, { places }] = [this.hooks.tool(), this];
    if (!tool || !places.length) return;
    const least = LEAST_POINTS[tool.gesture];
    if (places.length < least) {
      const advice = tool.gesture === 'arrow' ? 'a drag, from one place to another' : `at least ${least} points`;
      return this.hooks.refuse(`${tool.name} needs ${advice}.`);
    }
    this.cancel();
    this.hooks.add(tool, places);
  }

  cancel(): void {
    [this.places, this.press, this.held] = [[], undefined, undefined];
  }

  /** Takes back the last point of a line that is being clicked out. */
  dropPoint(): void {
    this.dropPress();
    this.places = this.places.slice(0, -1);
  }

  /** Takes back what a press has drawn, and keeps the points that were clicked before it. */
  private dropPress(): void {
    [this.places, this.press, this.held] = [this.press?.before ?? this.places, undefined, undefined];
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
    if (this.press) return this.dropPress();
    const from = this.placeOf(event);
    const [before, last] = [[...this.places], this.lastTap];
    const isFirst = before.length === 0;
    const isRepeat =
      event.pointerType !== 'mouse' &&
      last !== undefined &&
      event.timeStamp - last.time < DOUBLE_TAP.ms &&
      this.pixelsBetween(from, last.place) < DOUBLE_TAP.pixels;
    if (this.hooks.tool()) {
      if (isFirst || this.pixelsBetween(from, this.places.at(-1)!) > DRAG) this.places.push(from);
    } else {
      const held = this.grab(from, HANDLE[event.pointerType === 'touch' ? 'touch' : 'mouse']);
      this.hooks.select(held?.mark);
      if (!(this.held = held)) return;
    }
    event.stopImmediatePropagation();
    this.surface.setPointerCapture(event.pointerId);
    this.press = { id: event.pointerId, from, isDrag: false, isFirst, isRepeat, before };
  }

  /** Any handle of the selected mark, or else the first point of a mark, which carries the rest with it. */
  private grab(place: Pair, pixels: number): Sketch['held'] {
    const isNear = (other: Pair) => this.pixelsBetween(place, other) < pixels;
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
    const { isDrag, isFirst, isRepeat, from, before } = this.press!;
    this.press = undefined;
    this.lastTap = isDrag ? undefined : { place: from, time: event.timeStamp };
    if (held) {
      this.cancel();
      return isDrag ? this.hooks.move(held.mark.id, places) : undefined;
    }
    // The second click of a double click adds nothing, and ends a line.
    if (isRepeat && !isDrag) {
      this.places = before;
      return this.finish();
    }
    const gesture = this.hooks.tool()?.gesture;
    const isClickedOut = (gesture === 'line' || gesture === 'polygon') && !(isDrag && isFirst);
    if (isClickedOut) return;
    if (isDrag && this.pixelsBetween(this.placeOf(event), places.at(-1)!) > 1) places.push(this.placeOf(event));
    this.finish();
    this.cancel();
  }
}
