import type { Road } from '../chunk/chunk.js';
import { mix } from '../geometry/math.js';
import { gapSquared, nearestFraction } from '../geometry/segment.js';
import { isArterial, ROAD_KINDS } from '../road.js';
import type { Settlement } from '../settlements/settlement.js';
import {
  mapPoints,
  rounded,
  type Area,
  type ClippedRoad,
  type FabricShape,
  type LandShape,
  type Sheet,
  type Writer,
} from './writer.js';

/** On a sphere of the earth's mean radius. */
const METRES_PER_DEGREE = 111_195;
/** OpenStreetMap's precision, about a centimetre. */
const STEPS_PER_DEGREE = 1e7;
/** Fine enough to write a chunk's sixteenths of a metre exactly. */
const STEPS_PER_METRE = 1e4;
/**
 * The world is endless and the globe is not, so 0° N, 0° E stands for the point nearest the area on a lattice of this
 * many metres. Neighbouring exports line up, and stay where a degree of longitude is within 1.3% of one of latitude.
 */
const ANCHOR_SPACING_METRES = 1_000_000;

const anchorOf = ([west, north, east, south]: Area): number[] =>
  [(west + east) / 2, (north + south) / 2].map((at) => Math.round(at / ANCHOR_SPACING_METRES) * ANCHOR_SPACING_METRES);

/** OpenStreetMap's tags, whose values are text, and then our own properties. */
const propertiesOf = (road: Road, styles: string[]) => ({
  highway: road.ramp && isArterial(ROAD_KINDS.indexOf(road.kind)) ? `${road.kind}_link` : road.kind,
  name: road.name,
  lanes: String(road.lanes),
  width: String(rounded(road.width, 10)),
  oneway: road.oneWay ? 'yes' : undefined,
  junction: road.roundabout ? 'roundabout' : undefined,
  layer: road.layer ? String(road.layer) : undefined,
  bridge: road.layer > 0 ? 'yes' : undefined,
  tunnel: road.layer < 0 ? 'yes' : undefined,
  toll: road.toll ? 'yes' : undefined,
  sidewalk: road.pavements ? 'both' : undefined,
  'parking:both': road.parking ? 'lane' : undefined,
  id: road.id,
  divided: road.divided ? 'yes' : undefined,
  origin: road.origin,
  style: styles[road.style],
});

const LAND_TAGS = { water: { natural: 'water' }, forest: { landuse: 'forest' }, park: { leisure: 'park' } };

/** The height of a road at a point on it. */
function heightOn({ points, heights }: Road, x: number, y: number): number {
  let [least, height] = [Infinity, 0];
  for (let p = 2; p < points.length && least > 0; p += 2) {
    const piece = [points[p - 2], points[p - 1], points[p], points[p + 1]] as const;
    const gap = gapSquared(x, y, ...piece);
    if (gap < least) [least, height] = [gap, mix(heights[p / 2 - 1], heights[p / 2], nearestFraction(x, y, ...piece))];
  }
  return rounded(height, STEPS_PER_METRE);
}

/** GeoJSON wants an outer ring anticlockwise and a hole clockwise. */
function wound(ring: number[][], isOuter: boolean): number[][] {
  const [[left, top]] = ring;
  let area = 0;
  for (let i = 1; i < ring.length; i++)
    area += (ring[i - 1][0] - left) * (ring[i][1] - top) - (ring[i][0] - left) * (ring[i - 1][1] - top);
  return area > 0 === isOuter ? ring : ring.reverse();
}

export function geoJsonWriter({ area, metres, heights, styles, credit }: Sheet): Writer {
  const anchor = anchorOf(area);
  const position = (x: number, y: number): number[] =>
    metres
      ? [rounded(x, STEPS_PER_METRE), rounded(y, STEPS_PER_METRE)]
      : [x - anchor[0], anchor[1] - y].map((distance) => rounded(distance / METRES_PER_DEGREE, STEPS_PER_DEGREE));
  let written = 0;
  const feature = (properties: object, type: string, coordinates: unknown, id?: number) =>
    (written++ > 0 ? ',\n' : '\n') +
    JSON.stringify({ type: 'Feature', id, properties, geometry: { type, coordinates } });
  const landFeature = ({ kind, rings }: LandShape) =>
    feature(
      LAND_TAGS[kind],
      'Polygon',
      rings.map((ring, i) => wound(mapPoints(ring, position), i === 0)),
    );
  function roadFeature({ road, stretches }: ClippedRoad): string {
    const raised = (x: number, y: number) => [...position(x, y), heightOn(road, x, y)];
    const lines = stretches.map((stretch) => mapPoints(stretch, heights ? raised : position));
    const properties = propertiesOf(road, styles);
    return lines.length === 1
      ? feature(properties, 'LineString', lines[0], road.id)
      : feature(properties, 'MultiLineString', lines, road.id);
  }
  const fabricFeature = ({ id, points, radius, tags }: FabricShape) =>
    points.length === 2
      ? feature({ ...tags, radius }, 'Point', position(points[0], points[1]))
      : feature({ ...tags, id }, 'Polygon', [wound(mapPoints([...points, points[0], points[1]], position), true)], id);
  const settlementFeature = ({ size, name, radius, x, y }: Settlement) =>
    feature({ place: size, name, radius }, 'Point', position(x, y));

  return {
    start() {
      const [west, north, east, south] = area;
      const bbox = metres ? area : [...position(west, south), ...position(east, north)];
      const head = { type: 'FeatureCollection', bbox, generator: 'Everstreet', copyright: credit || undefined };
      return `${JSON.stringify(metres ? head : { ...head, anchor }).slice(0, -1)},"features":[`;
    },
    land: (shapes) => shapes.map(landFeature).join(''),
    fabric: (shapes) => shapes.map(fabricFeature).join(''),
    roads: (roads) => roads.map(roadFeature).join(''),
    end: (settlements) => `${settlements.map(settlementFeature).join('')}\n]}\n`,
  };
}
