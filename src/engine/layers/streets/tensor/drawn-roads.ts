// The main roads that are no streamlines: those along the borders of elements, and the diagonals.
import { hypot } from '../../../core/geometry/math.js';
import { gapToLineSquared, lengthOf, metresTo, partBetween, stationAt } from '../../../core/geometry/polyline.js';
import { distance, type Point } from '../../../core/geometry/segment.js';
import { PLOT } from '../../districts/plots.js';
import type { Job } from '../plans/method.js';
import { edgeThrough, mayPass, onEdge, rounded, ROUNDING } from './borders.js';
import { partNear } from './element.js';
import type { Field } from './field.js';

/** Metres to each side of a border at which the field is read. */
const ASIDE = 3;

type Ground = (x: number, y: number) => boolean;

/** The stretches of them that lie on some ground, in or round a cell. */
export function drawnRoads({ site, plan }: Job, field: Field, isOwn: Ground): number[][] {
  const { middle } = site;
  const { territory } = plan;
  const radius = hypot(territory.box.maxX - middle.x, territory.box.maxY - middle.y);
  const elementAt = (x: number, y: number) => field.basisAt(x, y).element;
  const lines: number[][] = [];
  for (const whole of field.designed) {
    const element = whole.border === 'symmetric' && partNear(whole, middle.x, middle.y, radius + PLOT);
    if (!element) continue;
    const holds: Ground = (x, y) => {
      const { dx, dy } = onEdge(element, x, y);
      const [inner, outer] = [-ASIDE, ASIDE].map((metres) => elementAt(x + dy * metres, y - dx * metres));
      return isOwn(x, y) && inner.id === element.id && !mayPass(inner, outer);
    };
    const own: number[][] = [];
    for (const plot of plan.tensorPlots) {
      const point = { x: territory.x(plot), y: territory.y(plot) };
      const start = onEdge(element, point.x, point.y);
      if (distance(start, point) > PLOT / 2 || !holds(start.x, start.y)) continue;
      if (own.every((line) => gapToLineSquared(start.x, start.y, line) > PLOT * PLOT))
        own.push(edgeThrough(element, start, holds));
    }
    lines.push(...own.filter((line) => line.length > 2));
  }
  for (const border of rounded(field.bordersNear(middle.x, middle.y, radius + 3 * ROUNDING)))
    lines.push(...stretchesOf(border, middle, radius, (x, y) => isOwn(x, y) && elementAt(x, y).id < 0));
  for (const { from, to } of field.diagonalsNear(middle.x, middle.y, radius))
    lines.push(...stretchesOf([...from, ...to], middle, radius, isOwn));
  return lines;
}

/** Metres between the points at which a diagonal's ground is tested. */
const STEP = 10;

/** The stretches of a line that lie on a cell's ground, which is within `radius` of `cell`. */
function stretchesOf(line: number[], cell: Point, radius: number, isOwn: Ground): number[][] {
  const length = lengthOf(line);
  if (!length || gapToLineSquared(cell.x, cell.y, line) > radius * radius) return [];
  const abreast = metresTo(line, cell);
  const spans: number[][] = [];
  let wasOwn = false;
  for (let at = Math.max(0, abreast - radius); at < Math.min(length, abreast + radius) + STEP; at += STEP) {
    const metres = Math.min(at, length);
    const { x, y } = stationAt(line, metres);
    if (!isOwn(x, y)) wasOwn = false;
    else if (wasOwn) spans[spans.length - 1][1] = metres;
    else wasOwn = spans.push([metres, metres]) > 0;
  }
  return spans.flatMap(([from, to]) => (to > from ? [partBetween(line, from, to, 0.01)] : []));
}
