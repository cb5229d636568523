// Draws the design's marks, and the one that is being made, over the city.
import type { Viewpoint } from '../demo/drive/viewpoint.js';
import type { Draft } from './model/design.js';
import { isFilled, outlineOf, radiusOf, type Mark, type Pair } from './model/marks.js';
import { FAMILIES } from './model/tools.js';

/** CSS pixels. */
const HANDLE = 5;
const UNAPPLIED = '#e01e1e';

export interface Figure extends Pick<Mark, 'tool' | 'fields' | 'places'> {
  /** Selected, or being made: it shows its extent and all its handles. */
  isActive: boolean;
  isUnapplied?: boolean;
}

export class Overlay {
  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly viewpoint: Viewpoint,
  ) {}

  /** Clears the canvas, and leaves the pen in CSS pixels. */
  begin(): void {
    const { canvas } = this.pen;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.pen.reset();
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.pen.lineCap = this.pen.lineJoin = 'round';
  }

  toScreen([x, y]: Pair): Pair {
    const { viewpoint } = this;
    const { zoom, size } = viewpoint;
    return [(x - viewpoint.x) * zoom + size.width / 2, (y - viewpoint.y) * zoom + size.height / 2];
  }

  draw({ tool, fields, places, isActive, isUnapplied }: Figure, { world }: Draft): void {
    const { pen } = this;
    const colour = isUnapplied ? UNAPPLIED : FAMILIES[tool.family];
    const outline = outlineOf({ tool, fields, places }, world.recipe.styles);
    const path = new Path2D();
    // A lone point is a line of no length, which a round cap makes a disc.
    for (const place of outline.length > 1 ? outline : [outline[0], outline[0]]) path.lineTo(...this.toScreen(place));
    const isClosed = outline.length > 2 && isFilled({ tool, fields });
    if (isClosed) path.closePath();

    pen.strokeStyle = pen.fillStyle = colour;
    const radius = radiusOf({ fields }) * this.viewpoint.zoom;
    if (isActive) {
      pen.globalAlpha = 0.16;
      if (isClosed) pen.fill(path);
      pen.lineWidth = 2 * radius;
      const isPoint = tool.gesture === 'point' || places.length === 1;
      if (radius > 0) void (isPoint ? pen.fill(this.disc(places[0], radius)) : pen.stroke(path));
    }
    pen.globalAlpha = isActive ? 1 : 0.7;
    pen.lineWidth = isActive ? 2.5 : 1.5;
    pen.setLineDash(isActive ? [] : [6, 5]);
    pen.stroke(path);
    pen.setLineDash([]);

    pen.globalAlpha = 1;
    (isActive ? places : places.slice(0, 1)).forEach((place, i) => {
      const handle = this.disc(place, i ? HANDLE * 0.7 : HANDLE * 1.2);
      Object.assign(pen, { fillStyle: i ? '#fff' : colour, strokeStyle: i ? colour : '#fff', lineWidth: 2 });
      pen.fill(handle);
      pen.stroke(handle);
    });
  }

  private disc(place: Pair, pixels: number): Path2D {
    const disc = new Path2D();
    disc.arc(...this.toScreen(place), pixels, 0, 2 * Math.PI);
    return disc;
  }
}
