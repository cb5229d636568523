import { drawIndex } from '../../core/basics/random.js';
import { exp, square } from '../../core/geometry/math.js';
import type { Setting } from '../../core/style/style.js';
import type { Character } from '../examples/character.js';

/** How many times likelier a style is on its own kind of land, and a coast or mountain style less likely off it. */
const AT_HOME = 6;
const OUT_OF_PLACE = 0.3;
/** How far, as a share of the styles in order of density, a place's style may lie from the one that suits it. */
const DENSITY_SPREAD = 0.36;

/** Draws a style that suits a place: tight streets towards the centre, and each style on its own kind of land. */
export class StyleChooser {
  /** Indices of the styles, from the loosest streets to the tightest. */
  private readonly order: number[];

  constructor(private readonly styles: readonly Character[]) {
    this.order = [...styles.keys()].sort((a, b) => styles[a].density - styles[b].density || a - b);
  }

  /** With one `chance` for a whole district, the style changes only as the land and the density do. */
  forPlace(setting: Setting, density: number): (chance: number) => number {
    const { order, styles } = this;
    const weights = order.map((index, rank) => {
      const own = styles[index].setting;
      const suits = own === setting ? (own === 'flat' ? 1 : AT_HOME) : own === 'flat' ? 1 : OUT_OF_PLACE;
      return suits * exp(-square(((rank + 0.5) / order.length - density) / DENSITY_SPREAD));
    });
    return (chance) => order[drawIndex(weights, chance)];
  }
}
