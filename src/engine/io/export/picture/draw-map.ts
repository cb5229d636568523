import { LAND_SPACING } from '../../../core/basics/units.js';
import type { Road } from '../../../core/chunk/chunk.js';
import { fabricShapes, type FabricShape } from '../area/fabric-shapes.js';
import { chunksUnder } from '../area/jobs.js';
import { landShapes, type LandShape } from '../area/land-shapes.js';
import type { Area } from '../area/options.js';
import type { Reader } from '../area/reader.js';
import type { Brush } from './brush.js';
import * as look from '../area/map-look.js';

/** Metres of pale edge on each side of a bridge, which sets it off from what it crosses. */
const BRIDGE_EDGE = 1.2;
/** Metres by which a tree may reach out of the one chunk that holds it. */
const PROP_REACH = 8;

/** Draws all that shows in a box, from the ground up. `pixel` is in metres. */
export function drawMap(brush: Brush, reader: Reader, box: Area, pixel: number): void {
  const { layers, hasFabric } = reader.sheet;
  const land = layers.includes('land') ? landUnder(reader, box, pixel) : [];
  const reach = layers.includes('props') ? PROP_REACH : 0;
  const [west, north, east, south] = box;
  const chunks = hasFabric ? [...chunksUnder([west - reach, north - reach, east + reach, south + reach])] : [];
  const fabric = chunks.flatMap(([x, y]) => fabricShapes(reader.chunk(x, y), layers));
  for (const kind of ['forest', 'park'] as const) drawLand(brush, land, kind);
  for (const kind of look.BLOCK_SHAPES) drawFabric(brush, fabric, kind);
  // A block may have a pond in it.
  drawLand(brush, land, 'water');
  drawFabric(brush, fabric, 'lot');
  drawRoads(brush, reader.roadsUnder(box), pixel);
  for (const kind of look.STANDING_SHAPES) drawFabric(brush, fabric, kind);
}

/** It is traced on a lattice that all boxes share, and beyond the box, so that shores run on from one to the next. */
function landUnder({ source }: Reader, [west, north, east, south]: Area, pixel: number): LandShape[] {
  const spacing = Math.max(LAND_SPACING, Math.ceil(pixel));
  const before = (metres: number) => (Math.floor(metres / spacing) - 2) * spacing;
  const after = (metres: number) => (Math.ceil(metres / spacing) + 2) * spacing;
  return landShapes(source, [before(west), before(north), after(east), after(south)], spacing);
}

function drawLand(brush: Brush, shapes: LandShape[], wanted: LandShape['kind']): void {
  for (const { kind, rings } of shapes) if (kind === wanted) brush.polygon(rings);
  brush.paint(look.LAND_COLOURS[wanted]);
}

function drawFabric(brush: Brush, shapes: FabricShape[], wanted: FabricShape['kind']): void {
  for (const { kind, points, radius } of shapes) {
    if (kind !== wanted) continue;
    if (radius !== undefined) brush.disc(points[0], points[1], kind === 'lamp' ? look.LAMP_METRES : radius);
    else if (kind === 'lot') brush.line([...points, points[0], points[1]], look.LOT_LINE_METRES);
    else brush.polygon([points]);
  }
  brush.paint(wanted === 'lot' ? look.LOT_LINE : look.FABRIC_COLOURS[wanted]);
}

function drawRoads(brush: Brush, roads: Road[], pixel: number): void {
  for (const layer of [...new Set(roads.map((road) => road.layer))].sort((a, b) => a - b)) {
    const here = roads.filter((road) => road.layer === layer);
    // Any finer than a pixel, the edge would only make the bridge look pale.
    if (layer > 0 && pixel < 2 * BRIDGE_EDGE) {
      for (const { points, width } of here) brush.line(points, width + 2 * BRIDGE_EDGE, true);
      brush.paint(look.GROUND);
    }
    for (const onTop of [false, true]) {
      const thinnest = onTop ? look.THINNEST_ARTERIAL_PIXELS * pixel : 0;
      for (const road of here)
        if (look.isOnTop(road) === onTop) brush.line(road.points, Math.max(road.width, thinnest));
      brush.paint(onTop ? look.ARTERIAL : look.LOCAL, layer < 0 ? look.TUNNEL_OPACITY : 1);
    }
  }
}
