import { CHUNK_MARGIN, type Road } from '../../../engine/chunk/chunk.js';
import type { RoadKind } from '../../../engine/road.js';
import { blend, debugColour, shade, type ColourBy } from './colour.js';
import type { Point } from './line.js';
import { stroke, type Pen } from './pen.js';
import { localPoints } from './streets.js';
import type { Theme } from './theme.js';

/** From the least road to the greatest: its width, but no less than so many CSS pixels, and its place among the theme's map colours. */
const HIERARCHY: Record<RoadKind, { metres: number; pixels: number; rank: number }> = {
  pedestrian: { metres: 4, pixels: 0.8, rank: 0 },
  living_street: { metres: 6, pixels: 1, rank: 0 },
  residential: { metres: 7.5, pixels: 1.15, rank: 0 },
  tertiary: { metres: 11, pixels: 2, rank: 0.75 },
  secondary: { metres: 13, pixels: 2.5, rank: 1.15 },
  primary: { metres: 15, pixels: 3, rank: 1.6 },
  trunk: { metres: 17, pixels: 3.5, rank: 2 },
  motorway: { metres: 19, pixels: 4, rank: 2 },
};
/** CSS pixels of darker edge on each side of a road. */
const CASING = 0.7;
/** CSS pixels. Casing would only muddy a thinner line. */
const THINNEST_CASED = 1.6;

export interface MapScale {
  metresPerPixel: number;
  metresPerCssPixel: number;
}

function mapColour({ mapStreet, mapArterial, mapHighway }: Theme, kind: RoadKind): string {
  const { rank } = HIERARCHY[kind];
  return rank < 1 ? blend(mapStreet, mapArterial, rank) : blend(mapArterial, mapHighway, rank - 1);
}

/** Paints roads as a street map does: cased lines, the greater roads wider, warmer and on top. */
export function paintMap(
  pen: Pen,
  roads: Road[],
  corner: Point,
  { metresPerPixel, metresPerCssPixel }: MapScale,
  theme: Theme,
  colourBy: ColourBy | undefined,
): void {
  const casing = 2 * CASING * metresPerCssPixel;
  // A chunk knows only the roads within its margin. A wider line would be cut off at the edge of the tile.
  const widest = 2 * (CHUNK_MARGIN - metresPerPixel);
  const batches = new Map<string, { width: number; colour: string; edge: string; lines: Point[][] }>();
  for (const [kind, { metres, pixels, rank }] of Object.entries(HIERARCHY)) {
    const plain = mapColour(theme, kind as RoadKind);
    const edge = rank === 0 ? shade(theme.mapGround, 0.2) : shade(blend(plain, theme.mapHighway, 0.7), 0.25);
    const width = Math.min(Math.max(metres, pixels * metresPerCssPixel), widest);
    for (const road of roads) {
      if (road.kind !== kind) continue;
      const colour = colourBy ? debugColour(road, colourBy) : plain;
      const key = `${kind} ${colour}`;
      if (!batches.has(key)) batches.set(key, { width, colour, edge, lines: [] });
      batches.get(key)!.lines.push(localPoints(road, corner));
    }
  }
  for (const { lines, width, edge } of batches.values())
    if (!colourBy && width >= THINNEST_CASED * metresPerCssPixel)
      stroke(pen, lines, Math.min(width + casing, widest), edge, 'round');
  for (const { lines, width, colour } of batches.values()) stroke(pen, lines, width, colour, 'round');
}
