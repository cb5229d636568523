import { filled } from '../../core/basics/young.js';
import { clamp } from '../../core/geometry/math.js';

/** What is asked of a road's height at each station, and of its layer on each segment. */
export class Limits {
  readonly low: number[];
  readonly high: number[];
  readonly leastLayer: number[];
  private readonly mostLayer: number[];

  constructor(stations: number) {
    this.low = filled(stations, -Infinity);
    this.high = filled(stations, Infinity);
    this.leastLayer = this.low.slice(1);
    this.mostLayer = this.high.slice(1);
  }

  atLeast(station: number, height: number): void {
    this.low[station] = Math.max(this.low[station], height);
  }

  atMost(station: number, height: number): void {
    this.high[station] = Math.min(this.high[station], height);
  }

  between(station: number, low: number, high: number): void {
    this.atLeast(station, low);
    this.atMost(station, high);
  }

  /** A segment beyond either end is passed over. */
  layerAtLeast(segment: number, layer: number): void {
    if (segment in this.leastLayer) this.leastLayer[segment] = Math.max(this.leastLayer[segment], layer);
  }

  layerAtMost(segment: number, layer: number): void {
    if (segment in this.mostLayer) this.mostLayer[segment] = Math.min(this.mostLayer[segment], layer);
  }

  onGround(segment: number): void {
    this.layerAtLeast(segment, 0);
    this.layerAtMost(segment, 0);
  }

  /** The layers nearest to those wanted, if there are any. */
  layers(wanted: readonly number[]): number[] | undefined {
    if (this.leastLayer.some((least, i) => least > this.mostLayer[i])) return undefined;
    return wanted.map((layer, i) => clamp(layer, this.leastLayer[i], this.mostLayer[i]) + 0);
  }
}
