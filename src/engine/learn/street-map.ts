import type { RoadKind } from '../core/basics/road.js';

/** One street as it was mapped. Streets meet where they have a point with identical coordinates. */
export interface Way {
  /** x0, y0, x1, y1, ... A one-way street's points run the way its traffic does. */
  points: number[];
  /** `unclassified` counts as `residential`; a `_link` has the kind that it belongs to. */
  kind: RoadKind;
  link: boolean;
  oneWay: boolean;
  roundabout: boolean;
  /** Both directions together; 0 where the map does not say. */
  lanes: number;
  bridge: boolean;
  tunnel: boolean;
}

/** A closed outline, x0, y0, x1, y1, ..., and then the holes in it. */
export type Polygon = number[][];

/** What a map file holds, in metres from a point near its middle: x east, y south. */
export interface StreetMap {
  /** Drivable and pedestrian streets, in an order that does not depend on the file's. */
  ways: Way[];
  /** West, north, east, south: the box asked for and declared by the file, as far as streets go. Ways may run beyond. */
  bounds?: [number, number, number, number];
  water: Polygon[];
  /** Centre lines of rivers and canals, and coastlines. */
  waterways: number[][];
  parks: Polygon[];
  buildings: Polygon[];
  /** Drivable road that was read, inside the box if one was asked for. */
  sourceKm: number;
}
