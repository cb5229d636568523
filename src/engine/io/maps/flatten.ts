import { InputError } from '../../core/basics/errors.js';
import { clipLine, compareLines } from '../../core/geometry/clip.js';
import { cos, DEGREE } from '../../core/geometry/math.js';
import { lengthOf } from '../../core/geometry/polyline.js';
import type { Polygon, StreetMap } from '../../learn/street-map.js';
import type { Features } from './data/features.js';
import {
  boxAround,
  boxToText,
  intersection,
  projectionAt,
  union,
  UNITS_PER_DEGREE,
  unwrap,
  type GeoBounds,
  type Projection,
} from './data/globe.js';
import { LIMITS } from './data/limits.js';
import { distinctStreets } from './distinct-streets.js';

const KM_PER_DEGREE = 111.2;

function checkSpan(box: GeoBounds): void {
  const [west, south, east, north] = box.map((units) => units / UNITS_PER_DEGREE);
  const nearestEquator = Math.max(south, -north, 0);
  const km = KM_PER_DEGREE * Math.max(north - south, (east - west) * cos(nearestEquator * DEGREE));
  if (km > LIMITS.spanKm)
    throw new InputError(
      `The streets span more than the limit of ${LIMITS.spanKm} km (${boxToText(box)}). Choose one town with a ` +
        'bounding box (bbox). If the coordinates are projected metres, convert them to longitude and latitude.',
    );
}

/** The largest upright rectangle inside a box, whose sides lean and bow once they are projected. */
function innerRectangle([west, south, east, north]: GeoBounds, project: Projection): [number, number, number, number] {
  const middle = (west + east) / 2;
  const top = project([west, north, middle, north, east, north]);
  const bottom = project([west, south, middle, south, east, south]);
  return [
    Math.max(top[0], bottom[0]),
    Math.max(top[1], top[3], top[5]),
    Math.min(top[4], bottom[4]),
    Math.min(bottom[1], bottom[3], bottom[5]),
  ];
}

/**
 * Lays the features, which hold at least one street, out in metres. The files' declared bounds count only if all
 * `fileCount` of them have some.
 */
export function flatten(features: Features, fileCount: number): StreetMap {
  const { wanted, declaredBoxes } = features;
  const streets = distinctStreets(features.streets, features.rings);
  const around = boxAround(features.streets.map((way) => way.points));
  const extent = (wanted && intersection(around, wanted)) ?? around;
  const declared = declaredBoxes.length === fileCount ? intersection(extent, declaredBoxes.reduce(union)) : undefined;
  const rim = declared ?? extent;
  checkSpan(rim);

  const project = projectionAt(rim);
  const ways = streets.map((way) => ({ ...way, points: project(way.points) }));
  const bounds = wanted || declared ? innerRectangle(rim, project) : undefined;
  const isNear = (line: number[]) => intersection(extent, boxAround([line])) !== undefined;
  const areas = (polygons: Polygon[]) =>
    polygons
      .filter(([outline]) => isNear(outline))
      .sort((a, b) => compareLines(a[0], b[0]))
      .map((polygon) => polygon.map(project));

  let metres = 0;
  for (const { kind, points } of streets) {
    if (kind === 'pedestrian') continue;
    for (const stretch of wanted ? clipToBox(points, wanted) : [points]) metres += lengthOf(project(stretch));
  }
  return {
    ways,
    ...(bounds && { bounds }),
    water: areas(features.water),
    waterways: features.waterways.filter(isNear).sort(compareLines).map(project),
    parks: areas(features.parks),
    buildings: areas(features.buildings ?? []),
    sourceKm: metres / 1000,
  };
}

function clipToBox(line: number[], box: GeoBounds): number[][] {
  const middle = (box[0] + box[2]) / 2;
  return clipLine(
    line.map((value, i) => (i % 2 === 0 ? unwrap(value, middle) : value)),
    box,
  );
}
