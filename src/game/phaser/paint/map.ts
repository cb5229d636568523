import type { RoadKind } from '../../../engine/core/basics/road.js';
import type { Road } from '../../../engine/core/chunk/chunk.js';
import { evenly, Line } from '../../../engine/core/geometry/line.js';
import type { Point } from '../../../engine/core/geometry/segment.js';
import type { OverviewRoad } from '../../../engine/query/overview.js';
import { blend, debugColour, shade } from './colour.js';
import type { Ground } from './ground.js';
import type { Look } from './paint-tile.js';
import { stroke, type Pen } from './pen.js';
import { localPoints } from './streets.js';
import type { Theme } from './theme.js';

/** From the least road to the greatest: its width, but no less than so many CSS pixels, and its place among the theme's map colours. */
const HIERARCHY: Record<RoadKind, { metres: number; pixels: number; rank: number }> = {
  pedestrian: { metres: 4, pixels: 0.8, rank: 0 },
  living_street: { metres: 6, pixels: 1, rank: 0 },
  residential: { metres: 7.5, pixels: 1.15, rank: 0 },
  tertiary: { metres: 11, pixels: 2, rank: 0.45 },
  secondary: { metres: 13, pixels: 2.4, rank: 1 },
  primary: { metres: 15, pixels: 2.8, rank: 1.35 },
  trunk: { metres: 17, pixels: 3.3, rank: 1.7 },
  motorway: { metres: 19, pixels: 4, rank: 2 },
};
const KINDS = Object.keys(HIERARCHY) as RoadKind[];
/** CSS pixels of darker edge on each side of a road, and of a bridge. */
const CASING = 0.7;
const BRIDGE_CASING = 1.1;
/** CSS pixels. Casing would only muddy a thinner line. */
const THINNEST_CASED = 1.6;
/** A ramp's width, as a share of its class's. */
const RAMP_WIDTH = 0.45;
/** CSS pixels from one dash of a tunnel to the next. */
const TUNNEL_PERIOD = 8;
/** Metres to a CSS pixel beyond which lines grow thinner, and the power of the scale by which they do. */
const THINNING_FROM = 12;
const THINNING = 0.3;

/** A road as a line on the map. */
interface MapLine {
  points: Point[];
  kind: RoadKind;
  layer: number;
  /** In metres. */
  width: number;
  colour: string;
}

function mapColour({ mapStreet, mapArterial, mapHighway }: Theme, kind: RoadKind): string {
  const { rank } = HIERARCHY[kind];
  return rank < 1 ? blend(mapStreet, mapArterial, rank) : blend(mapArterial, mapHighway, rank - 1);
}

function edgeColour(theme: Theme, kind: RoadKind): string {
  if (HIERARCHY[kind].rank === 0) return shade(theme.mapTown, 0.2);
  return shade(blend(mapColour(theme, kind), theme.mapHighway, 0.6), 0.28);
}

function widthOf(kind: RoadKind, cssPixel: number): number {
  const { metres, pixels } = HIERARCHY[kind];
  return Math.max(metres, pixels * cssPixel * Math.min((THINNING_FROM / cssPixel) ** THINNING, 1));
}

/** Paints roads as a street map does: cased lines, the greater roads wider, warmer and on top. */
export function paintMap(pen: Pen, roads: Road[], { corner, pixelsPerMetre }: Ground, look: Look): void {
  const cssPixel = look.density / pixelsPerMetre;
  const lines = roads.map((road) => ({
    points: localPoints(road, corner),
    kind: road.kind,
    layer: road.layer,
    width: widthOf(road.kind, cssPixel) * (road.ramp ? RAMP_WIDTH : 1),
    colour: look.colourBy ? debugColour(road, look.colourBy) : mapColour(look.theme, road.kind),
  }));
  paintLines(pen, lines, cssPixel, look);
}

/** Paints the roads of an overview as `paintMap` would. */
export function paintHighways(pen: Pen, roads: readonly OverviewRoad[], ground: Ground, look: Look): void {
  const cssPixel = look.density / ground.pixelsPerMetre;
  const lines = roads.map((road) => ({
    points: localPoints(road, ground.corner),
    kind: road.kind,
    layer: 0,
    width: widthOf(road.kind, cssPixel),
    colour: mapColour(look.theme, road.kind),
  }));
  paintLines(pen, lines, cssPixel, look);
}

/**
 * Each road is a path of its own. Where the strokes of one path overlap, the canvas antialiases them differently from
 * one tile to the next.
 */
function paintLines(pen: Pen, lines: MapLine[], cssPixel: number, { theme, colourBy }: Look): void {
  lines.sort((a, b) => a.layer - b.layer || KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.width - b.width);
  const edges = new Map(KINDS.map((kind) => [kind, edgeColour(theme, kind)]));
  for (const { points, width, kind } of lines.filter(({ layer }) => layer < 0)) {
    const line = new Line(points);
    if (line.length === 0) continue;
    const middles = evenly(line.length, TUNNEL_PERIOD * cssPixel);
    const reach = (0.3 * line.length) / middles.length;
    const dashes = middles.map((at) => line.slice(at - reach, at + reach));
    stroke(pen, dashes, 0.7 * width, `${edges.get(kind)}90`);
  }
  for (const layer of new Set(lines.map(({ layer }) => layer).filter((layer) => layer >= 0))) {
    const here = lines.filter((line) => line.layer === layer);
    for (const { points, width, kind } of colourBy ? [] : here) {
      if (layer > 0) stroke(pen, [points], width + 2 * BRIDGE_CASING * cssPixel, shade(edges.get(kind)!, 0.3));
      else if (width >= THINNEST_CASED * cssPixel)
        stroke(pen, [points], width + 2 * CASING * cssPixel, edges.get(kind)!, 'round');
    }
    for (const { points, width, colour } of here) stroke(pen, [points], width, colour, 'round');
  }
}
