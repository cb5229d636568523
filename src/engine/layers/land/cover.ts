import { chanceAt, fold } from '../../core/basics/random.js';
import { LatticeCache } from '../../core/geometry/lattice-cache.js';
import { hypot, mix } from '../../core/geometry/math.js';
import { ramp, Swell } from '../../core/geometry/noise.js';
import { Cover } from './land.js';

/** Metres. Most squares of this side hold one park, wholly inside: together about 5% of the ground. */
const PARK_SPACING = 1700;
const PARK_CHANCE = 0.8;
/** Metres across. */
const SMALLEST_PARK = 220;
const LARGEST_PARK = 720;
/** Metres over which wooded country, single woods, their edges and farmland change. */
const WOODLAND_LENGTH = 7000;
const WOOD_LENGTH = 1100;
const EDGE_LENGTH = 270;
const FARMLAND_LENGTH = 1900;
/** Metres above sea level near which forest ends. */
const TREE_LINE = 950;
/** Metres from a shore that are left as meadow. */
const MEADOW = 45;

interface Park {
  readonly x: number;
  readonly y: number;
  /** Its two axes, each divided by the square of its half length. */
  readonly axes: readonly [number, number, number, number];
  readonly taper: number;
  readonly skew: number;
}

/** Decides what grows where, on any land. */
export class Vegetation {
  private readonly edges: Swell;
  private readonly woodland: Swell;
  private readonly woods: Swell;
  private readonly farmland: Swell;
  private readonly parks = new LatticeCache(128, (i, j) => this.layPark(i, j));

  constructor(private readonly seed: number) {
    this.edges = new Swell(fold(~seed, 0) | 0, EDGE_LENGTH);
    this.woodland = new Swell(fold(~seed, 1) | 0, WOODLAND_LENGTH);
    this.woods = new Swell(fold(~seed, 2) | 0, WOOD_LENGTH);
    this.farmland = new Swell(fold(~seed, 3) | 0, FARMLAND_LENGTH);
  }

  /** `ruggedness` runs from 0 on level ground to 1 on slopes too steep to plough. */
  coverAt(x: number, y: number, height: number, shore: number, ruggedness: number, wild: boolean): Cover {
    if (shore < 0) return Cover.Open;
    const edge = this.edges.at(x, y);
    if (!wild && this.isPark(x, y)) return Cover.Park;
    const woods = 0.7 * this.woodland.at(x, y) + 0.7 * this.woods.at(x, y) + 0.16 * edge;
    if (woods + 0.75 * ruggedness - 2 * ramp(0.7 * TREE_LINE, 1.3 * TREE_LINE, height) > 0.4) return Cover.Forest;
    if (shore < MEADOW * (1 + edge)) return Cover.Open;
    const farms = this.farmland.at(x, y) + 0.1 * edge;
    return farms + 0.35 > 1.4 * ruggedness + height / (2 * TREE_LINE) ? Cover.Field : Cover.Open;
  }

  isPark(x: number, y: number): boolean {
    const park = this.parks.at(x / PARK_SPACING, y / PARK_SPACING);
    if (!park) return false;
    const along = (x - park.x) * park.axes[0] + (y - park.y) * park.axes[1];
    const across = (x - park.x) * park.axes[2] + (y - park.y) * park.axes[3];
    // Its sides are straight and a little askew, as the streets round it will be.
    return (
      Math.abs(along + park.taper * along * across) < 1 &&
      Math.abs(across + park.skew * along) < 1 &&
      Math.abs(along) < 2
    );
  }

  private layPark(i: number, j: number): Park | undefined {
    const chance = (purpose: number) => chanceAt(fold(this.seed, purpose), i, j);
    if (chance(0) > PARK_CHANCE) return undefined;
    const length = mix(SMALLEST_PARK, LARGEST_PARK, chance(1));
    const width = Math.max(SMALLEST_PARK, length * mix(0.55, 1, chance(2)));
    const margin = 0.6 * hypot(length, width);
    const [dx, dy] = [2 * chance(3) - 1, chance(4) + 0.01];
    const scale = 2.1 / hypot(dx, dy);
    return {
      x: i * PARK_SPACING + mix(margin, PARK_SPACING - margin, chance(5)),
      y: j * PARK_SPACING + mix(margin, PARK_SPACING - margin, chance(6)),
      taper: 0.3 * chance(7) - 0.15,
      skew: 0.3 * chance(8) - 0.15,
      axes: [(dx * scale) / length, (dy * scale) / length, (-dy * scale) / width, (dx * scale) / width],
    };
  }
}
