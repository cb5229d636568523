// Where a designer has put the examples: whole maps, copies, and the pieces along a guideline.
import { snap } from '../../core/basics/units.js';
import { atan2, cos, DEGREE, sin } from '../../core/geometry/math.js';
import {
  gapToLineSquared,
  lengthOf,
  lineThrough,
  metresTo,
  stationAt,
  type Polyline,
} from '../../core/geometry/polyline.js';
import type { Pair } from '../../core/geometry/segment.js';
import type { PlacedMap } from '../../core/recipe/design.js';
import type { Style } from '../../core/style/style.js';
import { Placement } from './copy.js';

/** Metres between the places where a guideline is compared with its source, and each way over which both are read. */
const STEP = 20;
const CHORD = 80;
/** Where the two have turned this much further apart, another piece starts. */
const SLACK = 10 * DEGREE;

export const placementOf = (at: Pair, [x, y]: Pair, heading: number): Placement =>
  new Placement({ x: snap(at[0]), y: snap(at[1]) }, { x, y }, cos(heading), sin(heading), 1);

export const placeMap = ({ at, heading }: PlacedMap, { width, height }: Style): Placement =>
  placementOf(at, [width / 2, height / 2], heading);

export function outlineOf(map: PlacedMap, style: Style): Pair[] {
  const placement = placeMap(map, style);
  const { width, height } = style;
  const corners: Pair[] = [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
  return corners.map((corner) => [placement.worldX(...corner), placement.worldY(...corner)]);
}

function headingAt(line: Polyline, metres: number): number {
  const [behind, ahead] = [stationAt(line, metres - CHORD), stationAt(line, metres + CHORD)];
  return atan2(ahead.y - behind.y, ahead.x - behind.x);
}

/** Lays a line of an example along a line of the world, metre for metre and in rigid pieces, as often as it takes. */
export class Warp {
  /** Each holds up to `end` metres along the world's line. */
  readonly pieces: { end: number; placement: Placement }[] = [];
  private readonly line: Polyline;

  constructor(points: readonly Pair[], sourcePoints: readonly Pair[]) {
    const [line, source] = [(this.line = lineThrough(points)), lineThrough(sourcePoints)];
    const [length, period] = [lengthOf(line), lengthOf(source)];
    const turnAt = (metres: number) => headingAt(line, metres) - headingAt(source, metres % period);
    for (let start = 0, end = STEP; start < length; start = end, end += STEP) {
      const limit = Math.min(length, (Math.floor(start / period) + 1) * period);
      while (end < limit && cos(turnAt(end) - turnAt(start)) >= cos(SLACK)) end += STEP;
      const middle = (start + Math.min(end, limit)) / 2;
      const [here, there] = [stationAt(line, middle), stationAt(source, middle % period)];
      this.pieces.push({ end, placement: placementOf([here.x, here.y], [there.x, there.y], turnAt(middle)) });
    }
  }

  /** The index of the piece beside a point, or -1 beyond `reach`. */
  pieceAt(x: number, y: number, reach: number): number {
    if (gapToLineSquared(x, y, this.line) >= reach * reach) return -1;
    const along = metresTo(this.line, { x, y });
    return this.pieces.findIndex(({ end }, i) => along <= end || i === this.pieces.length - 1);
  }
}
