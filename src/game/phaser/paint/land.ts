import { wanderAt } from './fields.js';
import type { Ground } from './ground.js';
import { landPlanes } from './land-planes.js';
import { LandShader } from './land-shader.js';
import type { Pen } from './pen.js';
import type { Theme } from './theme.js';
import { BITMAP_PIXELS } from './tile-grid.js';

/** Pixels between two points of the land, from which it pays to interpolate colours where nothing changes. */
const SHORTEST_PLAIN = 4;
/** Metres from water between which a block's colour gives way to the beach. */
const [DRY, WET] = [5, 2.5];

/** Fills a tile's pixels, bleed and all, with its land: cover, hill shading and water. */
export function paintLand(pixels: Uint8ClampedArray, ground: Ground, theme: Theme): void {
  const painter = new RowPainter(pixels.fill(255), ground, theme);
  for (let y = 0; y < BITMAP_PIXELS; y++) painter.paint(y);
}

/** Puts back the pixels of `land` that are water or beach, since the outline of a block may take in a river. */
export function restoreWater(pen: Pen, land: ImageData, { terrain, bleed, pixelsPerMetre }: Ground): void {
  if (terrain.land.shore.every((metres) => metres > DRY)) return;
  const painted = pen.getImageData(0, 0, BITMAP_PIXELS, BITMAP_PIXELS);
  const { data } = painted;
  const point = { x: 0, y: 0 };
  for (let row = 0, at = 0; row < BITMAP_PIXELS; row++)
    for (let column = 0; column < BITMAP_PIXELS; column++, at += 4) {
      point.x = (column + 0.5) / pixelsPerMetre - bleed;
      point.y = (row + 0.5) / pixelsPerMetre - bleed;
      const wet = Math.min((DRY - terrain.shoreAt(point)) / (DRY - WET), 1);
      if (wet > 0) for (let i = at; i < at + 3; i++) data[i] += (land.data[i] - data[i]) * wet;
    }
  pen.putImageData(painted, 0, 0);
}

/** Paints a row of pixels in spans, each from one column of the land's lattice to the next. */
class RowPainter {
  private readonly planes: Float32Array[];
  private readonly shader: LandShader;
  /** For each pixel of a row or a column: its metres from the tile's corner, and its place in the lattice. */
  private readonly metres: Float64Array;
  private readonly point: Float64Array;
  private readonly wanderSouth: Float64Array;
  /** The planes' values at the two ends of a span, and at a pixel between them. */
  private west: Float64Array;
  private east: Float64Array;
  private readonly here: Float64Array;

  constructor(
    private readonly pixels: Uint8ClampedArray,
    private readonly ground: Ground,
    theme: Theme,
  ) {
    const { corner, bleed, pixelsPerMetre, terrain } = ground;
    this.planes = landPlanes(ground);
    this.shader = new LandShader(ground, theme);
    this.metres = Float64Array.from({ length: BITMAP_PIXELS }, (_, pixel) => (pixel + 0.5) / pixelsPerMetre - bleed);
    this.point = this.metres.map((metres) => (metres + terrain.margin) / terrain.land.spacing);
    this.wanderSouth = this.metres.map((metres) => wanderAt(corner.x + metres));
    [this.west, this.east, this.here] = [0, 1, 2].map(() => new Float64Array(this.planes.length));
  }

  paint(y: number): void {
    const { terrain, pixelsPerMetre } = this.ground;
    const { columns, spacing } = terrain.land;
    const { point } = this;
    const row = Math.floor(point[y]);
    const mayBePlain = spacing * pixelsPerMetre >= SHORTEST_PLAIN;
    const wanderEast = wanderAt(this.ground.corner.y + this.metres[y]);
    this.stepTo(row * columns + Math.floor(point[0]), point[y] - row);
    for (let from = 0, to = 0; from < BITMAP_PIXELS; from = to) {
      const column = Math.floor(point[from]);
      while (to < BITMAP_PIXELS && point[to] < column + 1) to++;
      this.stepTo(row * columns + column + 1, point[y] - row);
      if (mayBePlain && this.shader.isPlain(this.west, this.east)) this.paintPlain(y, from, to, column);
      else this.paintEach(y, from, to, column, wanderEast);
    }
  }

  /** Moves the span on, to end a share of the way south from a point of the lattice. */
  private stepTo(at: number, south: number): void {
    const { planes, west: east } = this;
    const below = at + this.ground.terrain.land.columns;
    this.west = this.east;
    this.east = east;
    for (let p = 0; p < planes.length; p++) east[p] = planes[p][at] + (planes[p][below] - planes[p][at]) * south;
  }

  private paintPlain(y: number, from: number, to: number, column: number): void {
    const { shader, pixels, point } = this;
    shader.shade(this.west, 0, 0);
    const { red, green, blue } = shader;
    shader.shade(this.east, 0, 0);
    for (let x = from, at = 4 * (y * BITMAP_PIXELS + x); x < to; x++, at += 4) {
      const share = point[x] - column;
      pixels[at] = red + (shader.red - red) * share;
      pixels[at + 1] = green + (shader.green - green) * share;
      pixels[at + 2] = blue + (shader.blue - blue) * share;
    }
  }

  private paintEach(y: number, from: number, to: number, column: number, wanderEast: number): void {
    const { shader, pixels, point, metres, west, east, here } = this;
    const { corner } = this.ground;
    for (let x = from, at = 4 * (y * BITMAP_PIXELS + x); x < to; x++, at += 4) {
      const share = point[x] - column;
      for (let p = 0; p < here.length; p++) here[p] = west[p] + (east[p] - west[p]) * share;
      shader.shade(here, corner.x + metres[x] + wanderEast, corner.y + metres[y] + this.wanderSouth[x]);
      pixels[at] = shader.red;
      pixels[at + 1] = shader.green;
      pixels[at + 2] = shader.blue;
    }
  }
}
