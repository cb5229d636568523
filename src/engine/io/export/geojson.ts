import type { Road } from '../../core/chunk/chunk.js';
import { mix } from '../../core/geometry/math.js';
import { gapSquared, nearestFraction } from '../../core/geometry/segment.js';
import { anchorOf, inDegrees } from './area/degrees.js';
import type { FabricShape } from './area/fabric-shapes.js';
import { rounded, type Format } from './area/format.js';
import type { LandShape } from './area/land-shapes.js';
import type { ClippedRoad, Reader } from './area/reader.js';
import { mapPoints, shapeJobs, shapesOf } from './area/shapes.js';
import { LAND_TAGS, roadTags, settlementTags } from './area/tags.js';

/** Fine enough to write a chunk's sixteenths of a metre exactly. */
const STEPS_PER_METRE = 1e4;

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

const feature = (properties: object, type: string, coordinates: unknown, id?: number) =>
  JSON.stringify({ type: 'Feature', id, properties, geometry: { type, coordinates } });

interface Piece {
  /** Between commas. */
  features: string;
  /** The least and greatest heights that they hold. With none, these are infinite. */
  lowest: number;
  highest: number;
}

export function geoJsonFormat(reader: Reader): Format<Piece> {
  const { area, metres, credit } = reader.sheet;
  const { recipe } = reader.source;
  const anchor = anchorOf(area);
  const hasHeights = !recipe.flat || recipe.paint.length > 0;
  const position = (x: number, y: number): number[] =>
    metres ? [rounded(x, STEPS_PER_METRE), rounded(y, STEPS_PER_METRE)] : inDegrees(anchor, x, y);
  const landFeature = ({ kind, rings }: LandShape) =>
    feature(
      LAND_TAGS[kind],
      'Polygon',
      rings.map((ring, i) => wound(mapPoints(ring, position), i === 0)),
    );
  const linesOf = ({ road, stretches }: ClippedRoad) =>
    stretches.map((stretch) =>
      mapPoints(stretch, hasHeights ? (x, y) => [...position(x, y), heightOn(road, x, y)] : position),
    );
  function roadFeature(road: Road, lines: number[][][]): string {
    const properties = roadTags(road, recipe);
    return lines.length === 1
      ? feature(properties, 'LineString', lines[0], road.id)
      : feature(properties, 'MultiLineString', lines, road.id);
  }
  const fabricFeature = ({ id, points, radius, tags }: FabricShape) =>
    points.length === 2
      ? feature({ ...tags, radius }, 'Point', position(points[0], points[1]))
      : feature({ ...tags, id }, 'Polygon', [wound(mapPoints([...points, points[0], points[1]], position), true)], id);

  return {
    jobs: shapeJobs(reader.sheet),
    make(job) {
      const { land, fabric, roads } = shapesOf(reader, job);
      const lines = roads.map(linesOf);
      const features = [
        ...land.map(landFeature),
        ...fabric.map(fabricFeature),
        ...roads.map(({ road }, i) => roadFeature(road, lines[i])),
      ];
      const heights = hasHeights ? lines.flat(2).map(([, , height]) => height) : [];
      return {
        features: features.join(',\n'),
        lowest: heights.reduce((a, b) => Math.min(a, b), Infinity),
        highest: heights.reduce((a, b) => Math.max(a, b), -Infinity),
      };
    },
    async *write(pieces) {
      const [west, north, east, south] = area;
      const [least, most] = metres ? [[west, north], [east, south]] : [position(west, south), position(east, north)]; // prettier-ignore
      let [written, lowest, highest] = [0, Infinity, -Infinity];
      // RFC 7946 gives a box as many axes as its positions have. One with heights is known only at the end.
      const bbox = () => (lowest <= highest ? [...least, lowest, ...most, highest] : [...least, ...most]);
      const head = {
        type: 'FeatureCollection',
        bbox: hasHeights ? undefined : bbox(),
        generator: 'Everstreet',
        everstreet: { generator: recipe.generator },
        copyright: credit || undefined,
        anchor: metres ? undefined : anchor,
      };
      yield `${JSON.stringify(head).slice(0, -1)},"features":[`;
      const next = (features: string) => features && (written++ > 0 ? ',\n' : '\n') + features;
      for await (const piece of pieces) {
        [lowest, highest] = [Math.min(lowest, piece.lowest), Math.max(highest, piece.highest)];
        yield next(piece.features);
      }
      const places = reader.settlements().map((one) => feature(settlementTags(one), 'Point', position(one.x, one.y)));
      yield `${next(places.join(',\n'))}\n]${hasHeights ? `,"bbox":${JSON.stringify(bbox())}` : ''}}\n`;
    },
  };
}
