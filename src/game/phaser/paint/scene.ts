import type { Chunk, Road } from '../../../engine/core/chunk/chunk.js';
import { paintBuildings } from './buildings.js';
import { blend } from './colour.js';
import { paintCommons } from './commons.js';
import { blocksNear, propsNear, shows, sitesNear } from './fabric.js';
import type { Ground } from './ground.js';
import { plainGround } from './land-shader.js';
import { restoreWater } from './land.js';
import { APRON, paintLots, POOL_REACH } from './lots.js';
import type { Look } from './paint-tile.js';
import type { Pen } from './pen.js';
import { paintFountain, paintProps, PROP_REACH } from './props.js';
import { RoadPainter } from './roads.js';
import { Shadows, SOFTEST } from './shadows.js';
import { LONGEST_FALL } from './sun.js';
import { BITMAP_PIXELS } from './tile-grid.js';
import { paintTufts } from './tufts.js';

/** How much of the shadows' depth is lost on the way to the map. */
const SHADOW_FADE = 0.5;
/** Metres beyond its outline that the paint of a lot reaches. */
const LOT_REACH = 2 * APRON;

/**
 * Paints a tile at street level, over its `land`. What lies on the ground and what stands on it are painted apart, so
 * that each can take its own shadows.
 */
export function paintScene(pen: Pen, chunks: Chunk[], roads: Road[], land: ImageData, ground: Ground, look: Look) {
  const { theme } = look;
  const brush = { pen, theme, detail: ground.pixelsPerMetre };
  const sites = sitesNear(chunks, ground, LONGEST_FALL + SOFTEST, LOT_REACH);
  const props = propsNear(chunks, ground, PROP_REACH.shadow, PROP_REACH.itself);
  const seenSites = sites.filter(({ outline }) => shows(outline, ground, LOT_REACH));
  const seenProps = props.filter(({ x, y }) => shows([x, y], ground, PROP_REACH.itself));
  const commons = blocksNear(chunks, ground).filter(({ kind, paved }) => paved || kind === 'park');
  const roadPainter = new RoadPainter(pen, roads, ground, look);

  paintTufts(pen, ground, plainGround(theme, ground.fade), theme.water);
  paintCommons(brush, commons);
  if (commons.length) restoreWater(pen, land, ground);
  paintLots(brush, seenSites, propsNear(chunks, ground, POOL_REACH, POOL_REACH));
  roadPainter.paintGround();
  for (const prop of seenProps) if (prop.kind === 'fountain') paintFountain(brush, prop);
  const below = lift(pen, ground);

  const buildings = sites.flatMap(({ buildings }) => buildings);
  const shadows = new Shadows(ground, buildings, props);
  if (roadPainter.hasDecks) {
    roadPainter.paintDeckShadows();
    shadows.addPainted(lift(pen, ground).data);
  }

  roadPainter.paintDecks();
  paintBuildings(brush, seenSites);
  paintProps(brush, seenProps);
  shadows.compose(below.data, lift(pen, ground).data, blend(theme.shadow, '#ffffff', SHADOW_FADE * ground.fade));
  pen.putImageData(below, 0, 0);
}

/** Takes what is painted off the canvas, and leaves it clear. */
function lift(pen: Pen, { side, bleed }: Ground): ImageData {
  const painted = pen.getImageData(0, 0, BITMAP_PIXELS, BITMAP_PIXELS);
  pen.clearRect(-bleed, -bleed, side + 2 * bleed, side + 2 * bleed);
  return painted;
}
