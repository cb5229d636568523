import { isArterial, ROAD_KINDS } from '../road.js';
import { mapPoints, rounded, type ClippedRoad, type Sheet, type Writer } from './writer.js';

const LONGER_SIDE_PIXELS = 1600;
const STEPS_PER_METRE = 100;
const [GROUND, LOCAL, ARTERIAL] = ['#f6f3ec', '#4b5058', '#c8552d'];

/** XML cannot hold most control characters, even as references. */
const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const isOnTop = ({ road }: ClippedRoad): boolean => isArterial(ROAD_KINDS.indexOf(road.kind));

/** Draws roads at their true width. One unit is a metre from the area's north-west corner, since viewers use 32 bits. */
export function svgWriter({ area: [west, north, east, south], credit }: Sheet): Writer {
  const [width, height] = [east - west, south - north].map((metres) => rounded(metres, STEPS_PER_METRE));
  const pixels = (metres: number) => Math.ceil((metres / Math.max(east - west, south - north)) * LONGER_SIDE_PIXELS);
  const point = (x: number, y: number) =>
    `${rounded(x - west, STEPS_PER_METRE)} ${rounded(y - north, STEPS_PER_METRE)}`;
  const path = ({ road, stretches }: ClippedRoad) => {
    const drawing = stretches.map((stretch) => `M${mapPoints(stretch, point).join(' ')}`).join('');
    return `<path class="${road.kind}" stroke-width="${rounded(road.width, 10)}" d="${drawing}"/>\n`;
  };
  // Arterials are defined as they come and drawn at the end, so that they lie on top without being held back.
  let groups = 0;

  return {
    start: () =>
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ` +
      `width="${pixels(east - west)}" height="${pixels(south - north)}" viewBox="0 0 ${width} ${height}">\n` +
      `<desc>${escaped(`Made with Everstreet. ${credit}`.trim())}</desc>\n` +
      `<rect width="${width}" height="${height}" fill="${GROUND}"/>\n` +
      `<g fill="none" stroke="${LOCAL}" stroke-linecap="round" stroke-linejoin="round">\n`,
    roads(roads) {
      const [locals, arterials] = [false, true].map((onTop) =>
        roads
          .filter((road) => isOnTop(road) === onTop)
          .map(path)
          .join(''),
      );
      return locals + (arterials && `<defs><g id="arterials-${groups++}">\n${arterials}</g></defs>\n`);
    },
    end() {
      const uses = Array.from({ length: groups }, (_, group) => `<use xlink:href="#arterials-${group}"/>\n`);
      return `<g stroke="${ARTERIAL}">\n${uses.join('')}</g>\n</g>\n</svg>\n`;
    },
  };
}
