import type { Settlement } from '../../layers/settlements/settlement.js';
import type { FabricShape } from './area/fabric-shapes.js';
import { creditLine, escapeXml, rounded, type Format } from './area/format.js';
import type { LandShape } from './area/land-shapes.js';
import type { Area } from './area/options.js';
import type { ClippedRoad, Reader } from './area/reader.js';
import { longerSide, mapPoints, shapeJobs, shapesOf } from './area/shapes.js';
import * as look from './area/map-look.js';

const LONGER_SIDE_PIXELS = 1600;
const STEPS_PER_METRE = 100;
/** To the metre, for the width of a road. */
const WIDTH_STEPS = 10;
const LABEL_PIXELS = { city: 26, town: 18, village: 12 };
/** These are defined as they come and drawn at the end, so that they lie in order without being held back. */
const GROUPS = ['water', 'lots', 'buildings', 'streets', 'arterials'] as const;

type Group = (typeof GROUPS)[number];
/** The elements that are drawn at once, and those of each group. */
type Piece = Record<'ground' | Group, string>;

/** Writes each thing as an element. One unit is a metre from the area's north-west corner, since viewers use 32 bits. */
function elementsIn(area: Area) {
  const [west, north] = area;
  const pixel = longerSide(area) / LONGER_SIDE_PIXELS;
  const inMetres = (pixels: number) => rounded(pixels * pixel, STEPS_PER_METRE);
  const point = (x: number, y: number) =>
    `${rounded(x - west, STEPS_PER_METRE)} ${rounded(y - north, STEPS_PER_METRE)}`;
  const line = (points: readonly number[]) => `M${mapPoints(points, point).join(' ')}`;

  function road({ road, stretches }: ClippedRoad): string {
    const thinnest = look.isOnTop(road) ? inMetres(look.THINNEST_ARTERIAL_PIXELS) : 0;
    const width = Math.max(rounded(road.width, WIDTH_STEPS), thinnest);
    const classes = road.kind + (road.layer > 0 ? ' bridge' : road.layer < 0 ? ' tunnel' : '');
    const faded = road.layer < 0 ? ` stroke-opacity="${look.TUNNEL_OPACITY}"` : '';
    return `<path class="${classes}"${faded} stroke-width="${width}" d="${stretches.map(line).join('')}"/>\n`;
  }

  // A shape's outline covers the hairline between it and its other part in the next block.
  const land = ({ kind, rings }: LandShape) =>
    `<path class="${kind}" fill="${look.LAND_COLOURS[kind]}" fill-rule="evenodd" stroke="${look.LAND_COLOURS[kind]}" ` +
    `stroke-width="${inMetres(1)}" d="${rings.map((ring) => `${line(ring)}Z`).join('')}"/>\n`;

  function fabric({ kind, points, radius }: FabricShape): string {
    const edge = kind === 'lot' ? `stroke="${look.LOT_LINE}" stroke-width="${look.LOT_LINE_METRES}"` : 'stroke="none"';
    const [x, y] = point(points[0], points[1]).split(' ');
    const drawing =
      radius === undefined
        ? `path d="${line(points)}Z"`
        : `circle cx="${x}" cy="${y}" r="${kind === 'lamp' ? look.LAMP_METRES : radius}"`;
    return `<${drawing} class="${kind}" fill="${look.FABRIC_COLOURS[kind]}" ${edge}/>\n`;
  }

  const label = ({ size, name, x, y }: Settlement) =>
    `<text class="${size}" transform="translate(${point(x, y)}) scale(${pixel})" font-size="${LABEL_PIXELS[size]}">` +
    `${escapeXml(name)}</text>\n`;

  return { road, land, fabric, label };
}

/** Draws roads at their true width. */
export function svgFormat(reader: Reader): Format<Piece> {
  const { area } = reader.sheet;
  const [west, north, east, south] = area;
  const [width, height] = [east - west, south - north].map((metres) => rounded(metres, STEPS_PER_METRE));
  const pixels = (metres: number) => Math.ceil((metres / longerSide(area)) * LONGER_SIDE_PIXELS);
  const element = elementsIn(area);
  const ofKinds = (shapes: FabricShape[], kinds: readonly FabricShape['kind'][]) =>
    shapes
      .filter(({ kind }) => kinds.includes(kind))
      .map(element.fabric)
      .join('');

  return {
    jobs: shapeJobs(reader.sheet),
    make(job) {
      const { land, fabric, roads } = shapesOf(reader, job);
      const paths = (onTop: boolean) =>
        roads
          .filter(({ road }) => look.isOnTop(road) === onTop)
          .map(element.road)
          .join('');
      const surfaces = (isWater: boolean) =>
        land
          .filter(({ kind }) => (kind === 'water') === isWater)
          .map(element.land)
          .join('');
      return {
        ground: surfaces(false) + ofKinds(fabric, look.BLOCK_SHAPES),
        water: surfaces(true),
        lots: ofKinds(fabric, ['lot']),
        buildings: ofKinds(fabric, look.STANDING_SHAPES),
        streets: paths(false),
        arterials: paths(true),
      };
    },
    async *write(pieces) {
      yield (
        `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ` +
        `width="${pixels(east - west)}" height="${pixels(south - north)}" viewBox="0 0 ${width} ${height}">\n` +
        `<desc>${escapeXml(creditLine(reader.sheet))}</desc>\n<metadata>Everstreet generator ${reader.sheet.generator}</metadata>\n` +
        `<rect width="${width}" height="${height}" fill="${look.GROUND}"/>\n` +
        `<g fill="none" stroke="${look.LOCAL}" stroke-linecap="round" stroke-linejoin="round">\n`
      );
      const counts = { water: 0, lots: 0, streets: 0, arterials: 0, buildings: 0 };
      const define = (name: Group, parts: string) =>
        parts && `<defs><g id="${name}-${counts[name]++}">\n${parts}</g></defs>\n`;
      const use = (name: Group) =>
        Array.from({ length: counts[name] }, (_, group) => `<use xlink:href="#${name}-${group}"/>\n`).join('');
      for await (const piece of pieces) yield piece.ground + GROUPS.map((name) => define(name, piece[name])).join('');
      yield `${use('water')}${use('lots')}${use('streets')}<g stroke="${look.ARTERIAL}">\n${use('arterials')}</g>\n${use('buildings')}</g>\n`;
      const labels = reader.settlements().map(element.label).join('');
      yield `<g fill="${look.LABEL}" font-family="sans-serif" text-anchor="middle">\n${labels}</g>\n</svg>\n`;
    },
  };
}
