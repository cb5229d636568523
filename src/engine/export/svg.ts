import { isArterial, ROAD_KINDS } from '../road.js';
import type { Settlement } from '../settlements/settlement.js';
import {
  mapPoints,
  rounded,
  type ClippedRoad,
  type FabricShape,
  type LandShape,
  type Sheet,
  type Writer,
} from './writer.js';

const LONGER_SIDE_PIXELS = 1600;
const STEPS_PER_METRE = 100;
const [GROUND, LOCAL, ARTERIAL] = ['#f6f3ec', '#4b5058', '#c8552d'];
const LAND_COLOURS = { water: '#9cc6e4', forest: '#c3d9b4', park: '#cfe9b8' };
const FABRIC_COLOURS: Record<FabricShape['kind'], string> = {
  built: '#efeadf',
  park: LAND_COLOURS.park,
  square: '#e6dcc8',
  lot: 'none',
  building: '#bfae9c',
  tree: '#6fa35f',
  conifer: '#4c8560',
  lamp: '#e0a526',
  fountain: LAND_COLOURS.water,
};
const [LOT_LINE, LOT_LINE_METRES, LAMP_METRES] = ['#cfc8b8', 0.3, 0.5];
const LABEL = '#22252a';
const LABEL_PIXELS = { city: 26, town: 18, village: 12 };
/** In a picture of a whole region, roads between settlements are drawn wider than they are, to be seen at all. */
const THINNEST_ARTERIAL_PIXELS = 1;

/** XML cannot hold most control characters, even as references. */
const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const isOnTop = ({ road }: ClippedRoad): boolean => isArterial(ROAD_KINDS.indexOf(road.kind));

/** Draws roads at their true width. One unit is a metre from the area's north-west corner, since viewers use 32 bits. */
export function svgWriter({ area: [west, north, east, south], credit }: Sheet): Writer {
  const [width, height] = [east - west, south - north].map((metres) => rounded(metres, STEPS_PER_METRE));
  const pixels = (metres: number) => Math.ceil((metres / Math.max(east - west, south - north)) * LONGER_SIDE_PIXELS);
  const pixel = Math.max(east - west, south - north) / LONGER_SIDE_PIXELS;
  const inMetres = (pixels: number) => rounded(pixels * pixel, STEPS_PER_METRE);
  const point = (x: number, y: number) =>
    `${rounded(x - west, STEPS_PER_METRE)} ${rounded(y - north, STEPS_PER_METRE)}`;
  const path = (clipped: ClippedRoad) => {
    const { road, stretches } = clipped;
    const drawing = stretches.map((stretch) => `M${mapPoints(stretch, point).join(' ')}`).join('');
    const stroke = Math.max(rounded(road.width, 10), isOnTop(clipped) ? inMetres(THINNEST_ARTERIAL_PIXELS) : 0);
    const layer = road.layer > 0 ? ' bridge"' : road.layer < 0 ? ' tunnel" stroke-opacity="0.35"' : '"';
    return `<path class="${road.kind}${layer} stroke-width="${stroke}" d="${drawing}"/>\n`;
  };
  // A shape's outline covers the hairline between it and its other part in the next block.
  const shape = ({ kind, rings }: LandShape) =>
    `<path class="${kind}" fill="${LAND_COLOURS[kind]}" fill-rule="evenodd" stroke="${LAND_COLOURS[kind]}" ` +
    `stroke-width="${inMetres(1)}" d="${rings.map((ring) => `M${mapPoints(ring, point).join(' ')}Z`).join('')}"/>\n`;
  const part = ({ kind, points, radius }: FabricShape) => {
    const look = kind === 'lot' ? `stroke="${LOT_LINE}" stroke-width="${LOT_LINE_METRES}"` : 'stroke="none"';
    const [x, y] = point(points[0], points[1]).split(' ');
    const drawing =
      radius === undefined
        ? `path d="M${mapPoints(points, point).join(' ')}Z"`
        : `circle cx="${x}" cy="${y}" r="${kind === 'lamp' ? LAMP_METRES : radius}"`;
    return `<${drawing} class="${kind}" fill="${FABRIC_COLOURS[kind]}" ${look}/>\n`;
  };
  const label = ({ size, name, x, y }: Settlement) =>
    `<text class="${size}" transform="translate(${point(x, y)}) scale(${pixel})" font-size="${LABEL_PIXELS[size]}">` +
    `${escaped(name)}</text>\n`;
  // Groups are defined as they come and drawn at the end, so that they lie in order without being held back.
  const groups = { lots: 0, streets: 0, arterials: 0, buildings: 0 };
  const define = (name: keyof typeof groups, parts: string[]) =>
    parts.length ? `<defs><g id="${name}-${groups[name]++}">\n${parts.join('')}</g></defs>\n` : '';
  const use = (name: keyof typeof groups) =>
    Array.from({ length: groups[name] }, (_, group) => `<use xlink:href="#${name}-${group}"/>\n`).join('');
  const ofKinds = (shapes: FabricShape[], ...kinds: FabricShape['kind'][]) =>
    shapes.filter(({ kind }) => kinds.includes(kind)).map(part);

  return {
    start: () =>
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ` +
      `width="${pixels(east - west)}" height="${pixels(south - north)}" viewBox="0 0 ${width} ${height}">\n` +
      `<desc>${escaped(`Made with Everstreet. ${credit}`.trim())}</desc>\n` +
      `<rect width="${width}" height="${height}" fill="${GROUND}"/>\n` +
      `<g fill="none" stroke="${LOCAL}" stroke-linecap="round" stroke-linejoin="round">\n`,
    land: (shapes) => shapes.map(shape).join(''),
    fabric: (shapes) =>
      ofKinds(shapes, 'built', 'park', 'square').join('') +
      define('lots', ofKinds(shapes, 'lot')) +
      define('buildings', ofKinds(shapes, 'building', 'tree', 'conifer', 'lamp', 'fountain')),
    roads: (roads) =>
      define('streets', roads.filter((road) => !isOnTop(road)).map(path)) +
      define('arterials', roads.filter(isOnTop).map(path)),
    end(settlements) {
      const drawn = `${use('lots')}${use('streets')}<g stroke="${ARTERIAL}">\n${use('arterials')}</g>\n${use('buildings')}`;
      const labels = `<g fill="${LABEL}" font-family="sans-serif" text-anchor="middle">\n${settlements.map(label).join('')}</g>`;
      return `${drawn}</g>\n${labels}\n</svg>\n`;
    },
  };
}
