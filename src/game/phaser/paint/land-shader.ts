import { LAND_SPACING } from '../../../engine/core/basics/units.js';
import { blend, channels, light, shade, type Channels } from './colour.js';
import { Fields } from './fields.js';
import type { Ground } from './ground.js';
import { BUILT_SHARE, FIELD_SHARE, FOREST_SHARE, HEIGHT, LIGHT, PARK_SHARE, SHORE } from './land-planes.js';
import type { Theme } from './theme.js';

// In metres.
/** The least width over which one cover gives way to the next. */
const COVER_EDGE = 3;
const BEACH = 3.5;
const FOAM = 0.7;
/** From the shore, at which water is half way to its deepest colour. */
const SHALLOWS = 45;
/** Above the sea, from where the ground starts to turn to rock to where it is bare. */
const ROCK_FROM = 350;
const ROCK_TO = 1300;

/** The steepest that a smoothed share of cover changes from one point to the next. */
const SHARE_SLOPE = 0.375;
/** On a coarse lattice, water is widened by this share of the spacing, or a river would fall between the points. */
const RIVER_WIDENING = 0.45;
/** How far full shadow and full sun move a colour towards their own. */
const SHADOW = 0.55;
const SUN = 0.45;
/** How far the map's colours are drawn towards its plain ground. */
const MAP_PALLOR = 0.22;
/** How much of the map's colour for a town shows in its lawns at street level. */
const TOWN_AT_STREET = 0.14;

const unit = (value: number) => (value < 0 ? 0 : value > 1 ? 1 : value);

export const plainGround = ({ ground, mapGround }: Theme, fade: number): string => blend(ground, mapGround, fade);

/** Colours the land, one place at a time. The answer is left in `red`, `green` and `blue`. */
export class LandShader {
  red = 0;
  green = 0;
  blue = 0;
  private readonly colours;
  private readonly fields: Fields;
  private readonly sharpness: number;
  private readonly waterline: number;
  private readonly pixelsPerMetre: number;
  private readonly shoreDetail: number;

  constructor({ terrain, fade, pixelsPerMetre }: Ground, theme: Theme) {
    const { spacing } = terrain.land;
    const tone = (colour: string) => blend(colour, theme.mapGround, MAP_PALLOR * fade);
    const ground = plainGround(theme, fade);
    this.colours = {
      ground: channels(ground),
      forest: channels(tone(theme.forest)),
      park: channels(tone(theme.park)),
      built: channels(blend(ground, theme.mapTown, Math.max(fade * fade, TOWN_AT_STREET))),
      rock: channels(theme.rock),
      sand: channels(theme.sand),
      foam: channels(blend(theme.water, '#ffffff', 0.7)),
      shallow: channels(light(theme.water, 0.24 - 0.16 * fade)),
      deep: channels(shade(theme.water, 0.14 - 0.08 * fade)),
      shadow: channels(shade(theme.forest, 0.75)),
      sun: channels(light(ground, 1)),
    };
    this.fields = new Fields(theme, tone, 1 / pixelsPerMetre);
    this.sharpness = Math.max(spacing / SHARE_SLOPE / Math.max(COVER_EDGE, 2 / pixelsPerMetre), 1);
    this.waterline = spacing > LAND_SPACING ? RIVER_WIDENING * spacing : 0;
    this.pixelsPerMetre = pixelsPerMetre;
    this.shoreDetail = unit(BEACH * pixelsPerMetre);
  }

  /** Whether no edge of any kind lies between two places, so that their colours can just be interpolated. */
  isPlain(a: Float64Array, b: Float64Array): boolean {
    if (Math.max(a[SHORE], b[SHORE]) < this.waterline - SHALLOWS / 2 - 1 / this.pixelsPerMetre) return true;
    if (Math.min(a[SHORE], b[SHORE]) < this.waterline + 2 * BEACH + 1 / this.pixelsPerMetre) return false;
    for (let share = FIELD_SHARE; share <= BUILT_SHARE; share++)
      if (this.sharpen(a[share]) !== this.sharpen(b[share])) return false;
    return this.sharpen(a[FIELD_SHARE]) === 0;
  }

  /** `here` holds the value of each plane, and `x` and `y` say where it is among the fields. */
  shade(here: Float64Array, x: number, y: number): void {
    const shore = here[SHORE] - this.waterline;
    const wet = unit(0.5 - shore * this.pixelsPerMetre);
    if (wet < 1) this.paintDry(here, x, y, shore);
    if (wet > 0) this.paintWater(Math.max(-shore, 0), wet);
  }

  private paintDry(here: Float64Array, x: number, y: number, shore: number): void {
    const { colours, fields } = this;
    this.cover(colours.ground, 1);
    this.cover(colours.rock, unit((here[HEIGHT] - ROCK_FROM) / (ROCK_TO - ROCK_FROM)));
    const farmed = this.sharpen(here[FIELD_SHARE]);
    if (farmed > 0) {
      fields.look(x, y);
      this.cover(fields.colour, farmed);
    }
    this.cover(colours.forest, this.sharpen(here[FOREST_SHARE]));
    this.cover(colours.park, this.sharpen(here[PARK_SHARE]));
    this.cover(colours.built, this.sharpen(here[BUILT_SHARE]));
    if (shore < 2 * BEACH) this.cover(colours.sand, unit(2 - (1.5 * shore) / BEACH) * this.shoreDetail);
    const sun = here[LIGHT];
    if (sun < 0) this.cover(colours.shadow, -sun * SHADOW);
    else this.cover(colours.sun, sun * SUN);
  }

  private paintWater(depth: number, wet: number): void {
    const { shallow, deep, foam } = this.colours;
    this.cover(shallow, wet);
    this.cover(deep, (wet * depth) / (depth + SHALLOWS));
    if (depth < 2 * FOAM) this.cover(foam, wet * unit(1 - depth / (2 * FOAM)) * unit(FOAM * this.pixelsPerMetre));
  }

  private sharpen(share: number): number {
    return unit(0.5 + (share - 0.5) * this.sharpness);
  }

  private cover(colour: Channels, share: number): void {
    if (share === 0) return;
    const kept = 1 - share;
    this.red = this.red * kept + colour[0] * share;
    this.green = this.green * kept + colour[1] * share;
    this.blue = this.blue * kept + colour[2] * share;
  }
}
