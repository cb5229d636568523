import type { Area } from './network.js';

interface Line {
  points: readonly number[];
  kind?: string;
  arterial?: boolean;
}

const isMajor = ({ kind, arterial }: Line) => arterial ?? /^(trunk|primary|secondary|tertiary)$/.test(kind ?? '');

/** A plain street map, `pixels` wide. `colourOf` may give a road a colour of its own. */
export function drawRoads<T extends Line>(
  roads: readonly T[],
  [west, north, east, south]: Area,
  pixels: number,
  colourOf: (road: T) => string | undefined = () => undefined,
): string {
  const scale = pixels / (east - west);
  const paths = new Map<string, string>();
  for (const road of [...roads].sort((a, b) => Number(isMajor(a)) - Number(isMajor(b)))) {
    const [colour, width] = isMajor(road) ? ['#d40', 1.7] : ['#333', 0.8];
    const pen = `stroke="${colourOf(road) ?? colour}" stroke-width="${width}"`;
    const points = road.points.map((value, i) => ((value - (i % 2 ? north : west)) * scale).toFixed(1));
    paths.set(pen, `${paths.get(pen) ?? ''}M${points.join(' ')}`);
  }
  const size = `width="${pixels}" height="${Math.round((south - north) * scale)}"`;
  const lines = [...paths].map(([pen, path]) => `<path ${pen} d="${path}"/>`).join('');
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} fill="none"><rect ${size} fill="white"/>${lines}</svg>`;
}
