import type { Road } from '../chunk/chunk.js';
import type { Block, Prop } from '../chunk/fabric.js';
import type { Settlement } from '../settlements/settlement.js';

/** West, north, east, south, in world metres. */
export type Area = readonly [number, number, number, number];

/** A road with the stretches of it that lie inside the area, in world metres. */
export interface ClippedRoad {
  road: Road;
  stretches: number[][];
}

/** A polygon in world metres: its outer ring, then its holes, each closed. */
export interface LandShape {
  kind: 'water' | 'forest' | 'park';
  rings: number[][];
}

/** A block, lot or building as its outline, or a prop as its one point, in world metres. */
export interface FabricShape {
  kind: Block['kind'] | 'lot' | 'building' | Prop['kind'];
  id?: number;
  points: readonly number[];
  radius?: number;
  /** OpenStreetMap's tags, whose values are text, and then our own properties. */
  tags: Record<string, string | number | undefined>;
}

export interface Sheet {
  area: Area;
  metres: boolean;
  /** Whether roads are written with their heights. */
  heights: boolean;
  /** The names of the recipe's styles, in order. */
  styles: string[];
  /** Whom the styles' data is owed to. */
  credit: string;
}

/** One file format. Its text is `start`, `land` for each block, `fabric` and `roads` for each chunk, then `end`. */
export interface Writer {
  start(): string;
  land(shapes: LandShape[]): string;
  fabric(shapes: FabricShape[]): string;
  roads(roads: ClippedRoad[]): string;
  end(settlements: Settlement[]): string;
}

/** The points of a flat line, each written by `write`. */
export const mapPoints = <T>(line: readonly number[], write: (x: number, y: number) => T): T[] =>
  Array.from({ length: line.length / 2 }, (_, i) => write(line[2 * i], line[2 * i + 1]));

export const rounded = (value: number, steps: number): number => Math.round(value * steps) / steps;
