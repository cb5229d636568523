// The land at the scale of tens of kilometres, before water has cut it: seas, plains, hill country and ranges.

import { fold } from '../../core/basics/random.js';
import { ramp, Swell } from '../../core/geometry/noise.js';

/** What sets one preset's land apart. */
export interface Landscape {
  /** Metres above sea level of the average plain. The lower it is, the more sea there is. */
  readonly plainLevel: number;
  /** Metres by which valley floors rise to the crest of a range. */
  readonly rangeLevel: number;
  /** Metres from valley floor to ridge, in each kind of country. */
  readonly plainRelief: number;
  readonly hillRelief: number;
  readonly rangeRelief: number;
  /** Nodes of 6.25 km² drained, its own included, from which a valley carries a river. */
  readonly riverFlow: number;
}

export const LANDSCAPES = {
  region: { plainLevel: 63, rangeLevel: 380, plainRelief: 19, hillRelief: 150, rangeRelief: 620, riverFlow: 7 },
  metropolis: { plainLevel: 170, rangeLevel: 40, plainRelief: 12, hillRelief: 48, rangeRelief: 75, riverFlow: 3 },
} satisfies Record<string, Landscape>;

/** Metres over which each feature changes. */
const CONTINENT_LENGTH = 52_000;
const RANGE_LENGTH = 46_000;
const HILL_COUNTRY_LENGTH = 15_000;
/** Metres by which the plains rise and sink. */
const CONTINENT_HEIGHT = 150;
/** The sea bed falls this many times faster than the land rises, which keeps coasts from dissolving into shoals. */
const SEA_STEEPNESS = 4;

export interface Uplift {
  /** Metres above sea level of the valley floors; negative under the sea. */
  readonly level: number;
  /** Metres from the valley floors to the ridges. */
  readonly relief: number;
}

export function createUplift(seed: number, landscape: Landscape): (x: number, y: number) => Uplift {
  const field = (n: number, length: number) => new Swell(fold(seed, n) | 0, length, 0.37 * n, 0.61 * n);
  const [continents, gulfs, capes] = [1, 2.6, 7].map((finer, n) => field(n, CONTINENT_LENGTH / finer));
  const [crests, kinks, breaks] = [1, 3.3, 1].map((finer, n) => field(3 + n, RANGE_LENGTH / finer));
  const hillCountry = field(6, HILL_COUNTRY_LENGTH);

  return (x, y) => {
    const continent = continents.at(x, y) + 0.3 * gulfs.at(x, y) + 0.06 * capes.at(x, y);
    const plain = landscape.plainLevel + CONTINENT_HEIGHT * continent;
    const inland = ramp(-25, 45, plain);
    // A range follows a line where noise is zero, and breaks off where a second field is low.
    const offCrest = Math.abs(crests.at(x, y) + 0.2 * kinks.at(x, y));
    const strength = inland * ramp(-0.3, 0.3, breaks.at(x, y));
    const nearness = Math.max(0, 1 - offCrest / 0.36);
    const range = strength * nearness * nearness;
    const hills = ramp(-0.05, 0.55, hillCountry.at(x, y));
    const level = plain + landscape.rangeLevel * range + 0.1 * landscape.hillRelief * hills * inland;
    return {
      level: level < 0 ? level * SEA_STEEPNESS : level,
      relief: landscape.plainRelief + landscape.hillRelief * hills * (1 - range) + landscape.rangeRelief * range,
    };
  };
}
