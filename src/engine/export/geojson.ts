import type { Road } from '../chunk/chunk.js';
import { mapPoints, rounded, type Area, type Sheet, type Writer } from './writer.js';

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
  highway: road.kind,
  lanes: String(road.lanes),
  width: String(rounded(road.width, 10)),
  oneway: road.oneWay ? 'yes' : undefined,
  junction: road.roundabout ? 'roundabout' : undefined,
  id: road.id,
  divided: road.divided ? 'yes' : undefined,
  origin: road.origin,
  style: styles[road.style],
});

export function geoJsonWriter({ area, metres, styles, credit }: Sheet): Writer {
  const anchor = anchorOf(area);
  const position = (x: number, y: number): number[] =>
    metres
      ? [rounded(x, STEPS_PER_METRE), rounded(y, STEPS_PER_METRE)]
      : [x - anchor[0], anchor[1] - y].map((distance) => rounded(distance / METRES_PER_DEGREE, STEPS_PER_DEGREE));
  let separator = '\n';

  return {
    start() {
      const [west, north, east, south] = area;
      const bbox = metres ? area : [...position(west, south), ...position(east, north)];
      const head = { type: 'FeatureCollection', bbox, generator: 'Everstreet', copyright: credit || undefined };
      return `${JSON.stringify(metres ? head : { ...head, anchor }).slice(0, -1)},"features":[`;
    },
    roads(roads) {
      let text = '';
      for (const { road, stretches } of roads) {
        const lines = stretches.map((stretch) => mapPoints(stretch, position));
        const geometry =
          lines.length === 1
            ? { type: 'LineString', coordinates: lines[0] }
            : { type: 'MultiLineString', coordinates: lines };
        text +=
          separator +
          JSON.stringify({ type: 'Feature', id: road.id, properties: propertiesOf(road, styles), geometry });
        separator = ',\n';
      }
      return text;
    },
    end: () => '\n]}\n',
  };
}
