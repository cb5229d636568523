import { blend, channels, light, shade, type Channels } from './colour.js';
import { hash, noise } from './noise.js';
import type { Theme } from './theme.js';

// In metres.
const ROW_DEPTH = 150;
const NARROWEST = 90;
const WIDEST = 240;
const HEADLAND = 2.2;
const FURROW = 2.4;
/** By which the rows wander, and over which they do. */
const WANDER = 420;
const WANDER_LENGTH = 1300;
/** Metres to a pixel at which single fields are too small to show, and their mean colour stands for them. */
const TOO_FAR = 48;
/** How much darker the bottom of a furrow is. */
const FURROW_DEPTH = 0.09;
/** The direction of the rows, well off the axes of the tiles. */
const [COS, SIN] = [Math.cos(0.5), Math.sin(0.5)];

/** Metres to add to one coordinate at a value of the other, which bends the rows of fields. */
export const wanderAt = (metres: number): number => WANDER * noise(metres / WANDER_LENGTH, 0, 20);

/** Divides farmland into fields of several crops: rows like those of a brick wall, with a strip of grass between. */
export class Fields {
  /** The answer of `look`. It is reused, since this runs for every pixel. */
  readonly colour: Channels = [0, 0, 0];
  private readonly crops: Channels[];
  private readonly headland: Channels;
  private readonly furrows: number;
  private readonly strips: number;
  private row = NaN;
  private width = 0;
  private shift = 0;

  constructor(
    { field, ground, sand }: Theme,
    /** Adjusts a colour to the zoom. */
    tone: (colour: string) => string,
    private readonly metresPerPixel: number,
  ) {
    const mean = blend(field, ground, 0.35);
    const contrast = Math.min(Math.max(Math.log(TOO_FAR / metresPerPixel) / Math.log(TOO_FAR), 0), 1);
    const crops = [field, light(field, 0.25), mean, blend(field, ground, 0.75), shade(blend(field, sand, 0.7), 0.08)];
    this.crops = crops.map((crop) => channels(tone(blend(mean, crop, contrast))));
    this.headland = channels(tone(shade(ground, 0.1)));
    // Furrows fade out before they are so fine as to shimmer.
    this.furrows = FURROW_DEPTH * Math.min(Math.max(FURROW / metresPerPixel / 3 - 1, 0), 1);
    this.strips = contrast * Math.min((2 * HEADLAND) / metresPerPixel, 1);
  }

  /** Sets `colour` for a place in world metres. */
  look(x: number, y: number): void {
    const v = (y * COS - x * SIN) / ROW_DEPTH;
    const row = Math.floor(v);
    if (row !== this.row) {
      this.row = row;
      this.width = NARROWEST + (WIDEST - NARROWEST) * hash(row, 0, 22);
      this.shift = hash(row, 0, 23);
    }
    const u = (x * COS + y * SIN) / this.width + this.shift;
    const column = Math.floor(u);
    const chance = hash(row, column, 24) * this.crops.length;
    const crop = this.crops[Math.floor(chance)];
    const along = (0.5 - Math.abs(u - column - 0.5)) * this.width;
    const across = (0.5 - Math.abs(v - row - 0.5)) * ROW_DEPTH;
    const fromEdge = Math.min(along, across) - HEADLAND;
    const grass = this.strips * Math.min(Math.max(0.5 - fromEdge / this.metresPerPixel, 0), 1);
    const phase = (chance % 1 < 0.5 ? along : across) / FURROW;
    const ridge = 1 - this.furrows * (2 * Math.abs(phase - Math.floor(phase) - 0.5) - 0.5);
    for (let i = 0; i < 3; i++) this.colour[i] = crop[i] * ridge * (1 - grass) + this.headland[i] * grass;
  }
}
