import { describeStyle, type Style, type StyleDescription } from 'everstreet';
import { element } from '../../demo/basics/dom.js';
import type { Pair } from '../model/marks.js';
import { gapBetween } from '../model/plane.js';
import type { Tool } from '../model/tools.js';

/** Canvas pixels along the longer side: twice its size on the page. */
const SIDE = 540;
/** Canvas pixels between the points of a drawn line. */
const STEP = 16;
const CHOSEN = '#d0266b';

const examples = new WeakMap<Style, StyleDescription>();

function exampleOf(style: Style): StyleDescription {
  if (!examples.has(style)) examples.set(style, describeStyle(style));
  return examples.get(style)!;
}

/** What a tool copies until something is picked: the largest plaza, the middle, or a line across. */
export function usualSource({ width, height, circles }: Style, wanted: Tool['source']): Pair[] {
  if (wanted === 'line') return [0.15, 0.85].map((share) => [Math.round(share * width), Math.round(height / 2)]);
  const [largest] = circles.toSorted((a, b) => b.radius - a.radius);
  return [wanted === 'plaza' && largest ? [largest.x, largest.y] : [width / 2, height / 2]];
}

/** A style's example, on which a point, a plaza or a line is picked. */
export class ExamplePane {
  readonly canvas = element('canvas', { className: 'example', ariaLabel: 'The example' });
  private source: Pair[] = [];
  private shown?: { style: Style; wanted: Tool['source']; example: StyleDescription };

  constructor(onPick: (source: Pair[]) => void) {
    let stroke: Pair[] | undefined;
    this.canvas.onpointerdown = (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      stroke = [this.placeOf(event)];
    };
    this.canvas.onpointermove = (event) => {
      const place = stroke && this.shown?.wanted === 'line' && this.placeOf(event);
      if (!stroke || !place || gapBetween(place, stroke.at(-1)!) * this.scale < STEP) return;
      stroke.push(place);
      this.draw(stroke);
    };
    this.canvas.onpointerup = () => {
      const picked = stroke && this.pick(stroke);
      stroke = undefined;
      if (picked) onPick((this.source = picked));
      this.draw(this.source);
    };
  }

  /** `source` is in the example's metres. */
  show(style: Style, wanted: Tool['source'], source: Pair[]): void {
    const isShown = style === this.shown?.style && wanted === this.shown.wanted && `${source}` === `${this.source}`;
    if (isShown) return;
    this.shown = { style, wanted, example: exampleOf(style) };
    this.draw((this.source = source));
  }

  private get scale(): number {
    const { width, height } = this.shown!.example;
    return SIDE / Math.max(width, height);
  }

  private placeOf({ offsetX, offsetY }: PointerEvent): Pair {
    const { width, height } = this.shown!.example;
    const within = (share: number, side: number) => Math.floor(Math.min(Math.max(share, 0), 1) * side);
    return [within(offsetX / this.canvas.clientWidth, width), within(offsetY / this.canvas.clientHeight, height)];
  }

  private pick(stroke: Pair[]): Pair[] | undefined {
    const { wanted, example } = this.shown!;
    if (wanted === 'line') return stroke.length > 1 ? stroke : undefined;
    const plazas = wanted === 'plaza' ? example.circles.map(({ x, y }): Pair => [x, y]) : [];
    return [plazas.sort((a, b) => gapBetween(a, stroke[0]) - gapBetween(b, stroke[0]))[0] ?? stroke[0]];
  }

  private draw(source: readonly Pair[]): void {
    const { canvas, scale } = this;
    const { example, wanted } = this.shown!;
    [canvas.width, canvas.height] = [example.width * scale, example.height * scale];
    const pen = canvas.getContext('2d')!;
    pen.scale(scale, scale);
    const stroke = (colour: string, pixels: number, trace: () => void) => {
      Object.assign(pen, { strokeStyle: colour, lineWidth: pixels / scale, lineJoin: 'round' });
      pen.beginPath();
      trace();
      pen.stroke();
    };
    const line = (points: readonly number[]) => {
      for (let i = 0; i < points.length; i += 2) pen[i ? 'lineTo' : 'moveTo'](points[i], points[i + 1]);
    };
    const ring = (x: number, y: number, pixels: number) => pen.arc(x, y, pixels / scale, 0, 2 * Math.PI);
    for (const isArterial of [false, true])
      stroke(isArterial ? '#d98a1f' : '#6b7480', isArterial ? 2.4 : 1.1, () =>
        example.roads.forEach(({ points, arterial }) => arterial === isArterial && line(points)),
      );
    if (wanted === 'plaza') for (const { x, y } of example.circles) stroke('#0f62fe', 2, () => ring(x, y, 9));
    stroke(CHOSEN, 5, () => (source.length > 1 ? line(source.flat()) : ring(...source[0], 14)));
  }
}
