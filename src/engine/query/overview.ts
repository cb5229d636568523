import * as v from 'valibot';
import { check, number } from '../core/basics/checks.js';
import { InputError } from '../core/basics/errors.js';
import { ROAD_KINDS, type RoadKind } from '../core/basics/road.js';
import type { LandLattice } from '../core/chunk/chunk.js';
import type { Box } from '../core/geometry/box.js';
import { coordinate } from '../core/recipe/fields.js';
import { LEVEL_NAMES } from '../core/recipe/network.js';
import { emptyLattice, samplePoint } from '../layers/earthworks/sample-land.js';
import type { Generator } from '../layers/generator.js';
import type { Settlement } from '../layers/settlements/settlement.js';

/** Metres. The time that the highways take grows with the area. */
const LONGEST_SIDE = 400_000;
/** Metres across a box beyond which minor roads are left out: too many to wait for, and too small to see. */
const MINOR_ROADS_SIDE = 60_000;
/** About 38 MB of lattice. */
const MOST_POINTS = 2049 * 2049;

/** A road between settlements, as a line to draw on a map. */
export interface OverviewRoad {
  /** x0, y0, x1, y1, ... in world metres. */
  readonly points: readonly number[];
  readonly kind: RoadKind;
  readonly toll: boolean;
}

/** A map of a wide area, without its streets. */
export interface Overview {
  /** Where the first point of `land` lies, in world metres: the box's north-west corner. */
  readonly x: number;
  readonly y: number;
  /** The natural ground. Its last points lie on or just beyond the box's east and south edges. */
  readonly land: LandLattice;
  /** Those whose ground may touch the box. */
  readonly settlements: readonly Settlement[];
  /** Those that may touch the box, the largest first. A box over 60 km across leaves out the minor ones. */
  readonly highways: readonly OverviewRoad[];
}

export interface OverviewOptions {
  /** What to compute; the other parts come back empty. By default, all three. */
  parts?: readonly ('land' | 'settlements' | 'highways')[];
}

const PARTS = ['land', 'settlements', 'highways'] as const;
const edges = { minX: coordinate, minY: coordinate, maxX: coordinate, maxY: coordinate };
const schema = v.object({
  box: v.object(edges, 'must be an object with minX, minY, maxX and maxY'),
  resolution: number(1, LONGEST_SIDE),
  options: v.strictObject({ parts: v.optional(v.array(v.picklist(PARTS)), PARTS) }, 'must be { parts }'),
});

export type OverviewRequest = v.InferOutput<typeof schema>;

const pointsAlong = (metres: number, resolution: number) => Math.ceil(metres / resolution) + 1;

export function checkOverview(box: Box, resolution: number, options: OverviewOptions = {}): OverviewRequest {
  const request = check(schema, { box, resolution, options }, 'Bad overview');
  const sides = [box.maxX - box.minX, box.maxY - box.minY];
  if (Math.min(...sides) <= 0) throw new InputError('Bad overview: the box is empty. Each max must exceed its min.');
  if (Math.max(...sides) > LONGEST_SIDE)
    throw new InputError(`Bad overview: the box is over ${LONGEST_SIDE / 1000} km across. Ask for it in parts.`);
  const [columns, rows] = sides.map((metres) => pointsAlong(metres, resolution));
  if (columns * rows > MOST_POINTS)
    throw new InputError(
      `Bad overview: it would have ${columns} by ${rows} points, and the limit is 2049 by 2049. ` +
        'The resolution is in metres from one point to the next: raise it.',
    );
  return request;
}

export function makeOverview(generator: Generator, { box, resolution, options: { parts } }: OverviewRequest): Overview {
  const { minX, minY, maxX, maxY } = box;
  const count = (metres: number) => (parts.includes('land') ? pointsAlong(metres, resolution) : 0);
  const land = emptyLattice(count(maxX - minX), count(maxY - minY), resolution);
  for (let row = 0, at = 0; row < land.rows; row++)
    for (let column = 0; column < land.columns; column++)
      samplePoint(generator, land, at++, minX + column * resolution, minY + row * resolution);
  const settlements = parts.includes('settlements') ? generator.settlements.within(box) : [];
  const least = LEVEL_NAMES[Math.max(maxX - minX, maxY - minY) > MINOR_ROADS_SIDE ? 1 : 2];
  const lines = parts.includes('highways') ? generator.highways.overview(box, least) : [];
  // Copies, since the layers keep their own.
  return {
    x: minX,
    y: minY,
    land,
    settlements: settlements.map((settlement) => ({ ...settlement })),
    highways: lines.map(({ points, kind, toll }) => ({ points: [...points], kind: ROAD_KINDS[kind], toll })),
  };
}
