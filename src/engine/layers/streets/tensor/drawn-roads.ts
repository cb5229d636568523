// The main roads that are no streamlines: those along the borders of elements and areas, and the diagonals.
import { hypot } from '../../../core/geometry/math.js';
import { gapToLineSquared, lengthOf, metresTo, partBetween, stationAt } from '../../../core/geometry/polyline.js';
import { distance, type Point } from '../../../core/geometry/segment.js';
import type { Districts } from '../../districts/districts.js';
import { PLOT } from '../../districts/plots.js';
import type { Job } from '../plans/method.js';
import { edgeThrough, mayPass, onEdge, rounded, ROUNDING } from './borders.js';
import { elementOf, partNear, type Element } from './element.js';
import type { Field } from './field.js';

/** Metres to each side of a border at which the field is read. */
const ASIDE = 3;
/** Metres inside an area's edge at which the road round it runs: on its own plots. */
const INSET = 45;

type Ground = (x: number, y: number) => boolean;

/** The stretches of them that lie on some ground, in or round a cell. */
export function drawnRoads({ site, plan }: Job, field: Field, districts: Districts, isOwn: Ground): number[][] {
  const { middle } = site;
  const { territory } = plan;
  const radius = hypot(territory.box.maxX - middle.x, territory.box.maxY - middle.y);
  const elementAt = (x: number, y: number) => field.basisAt(x, y).element;
  const lines: number[][] = [];
  /** Adds an element's edge, where it `parts` a point just inside it from one so many metres further out. */
  function layRound(whole: Element, outside: number, parts: (inner: Point, outer: Point) => boolean): void {
    const element = partNear(whole, middle.x, middle.y, radius + PLOT);
    if (!element) return;
    const holds: Ground = (x, y) => {
      const { dx, dy } = onEdge(element, x, y);
      const [inner, outer] = [-ASIDE, outside].map((metres) => ({ x: x + dy * metres, y: y - dx * metres }));
      return isOwn(x, y) && parts(inner, outer);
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

  const isTensor = ({ x, y }: Point) => districts.methodAt(x, y) === 'tensor';
  for (const { points } of districts.tensorAreas) {
    const rim = elementOf(
      { kind: 'boundary', points: [...points, points[0]], radius: INSET, decay: 0, border: 'blend' },
      0,
      field.design,
    );
    layRound(rim, -2 * INSET, (own, other) => isTensor(own) && !isTensor(other));
  }
  for (const element of field.designed)
    if (element.border === 'symmetric')
      layRound(
        element,
        ASIDE,
        (inner, outer) =>
          elementAt(inner.x, inner.y).id === element.id && !mayPass(element, elementAt(outer.x, outer.y)),
      );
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
