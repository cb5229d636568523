// Chooses what each building is roofed with, and by which painter.

import { clip, startingAt, type Polygon } from '../../../engine/core/geometry/convex.js';
import { COARSE, MEDIUM, type Brush } from './brush.js';
import { blend } from './colour.js';
import { choose, luckOf, type Site, type Structure } from './fabric.js';
import { paintFlatRoof } from './flat-roofs.js';
import { edgesOf, hatch, type Edge } from './frame.js';
import { patch, rule } from './pen.js';
import { paintMansard, paintPitchedRoof } from './pitched-roofs.js';
import { facing, lit } from './sun.js';
import type { Theme } from './theme.js';
import { paintTower, TOWER_STOREYS } from './towers.js';

/** Metres of a shop's footprint that its awning takes, and from one of its stripes to the next. */
const AWNING = 1.5;
const STRIPE = 1.1;
/** How far weathering moves a roof's colour, either way. */
const WEATHER = 0.07;
/** The share of flat-roofed town houses whose roof has a sloping rim. */
const MANSARDS = 0.55;
/** The share of the houses of a street that are roofed as it is. The rest go their own way. */
const CONFORMING = { rows: 0.9, other: 0.5 };

/** The colours to choose from. One that is listed twice is twice as common. */
function materialsOf(theme: Theme) {
  const { roofTile: tile, roofSlate: slate, roofFlat: flat, roofMetal: metal, wall, awning, glass, conifer } = theme;
  const ochre = blend(tile, theme.centreLine, 0.32);
  const brick = blend(tile, awning, 0.4);
  const umber = blend(lit(ochre, -0.3), slate, 0.12);
  const verdigris = blend(metal, conifer, 0.42);
  const terrace = blend(flat, tile, 0.5);
  const lead = blend(flat, metal, 0.6);
  return {
    houses: [tile, tile, tile, ochre, brick, brick, umber, slate, slate, blend(slate, glass, 0.3)],
    town: [tile, tile, tile, tile, ochre, ochre, brick, brick, umber, slate, blend(slate, glass, 0.3)],
    sheds: [metal, metal, lit(metal, 0.35), blend(metal, glass, 0.55), verdigris, blend(metal, tile, 0.55)],
    barns: [brick, umber, metal, verdigris],
    decks: [flat, terrace, terrace, blend(flat, tile, 0.75), blend(flat, ochre, 0.6), lead, blend(metal, slate, 0.3)],
    offices: [lead, metal, blend(metal, glass, 0.3), lit(metal, 0.25), blend(flat, verdigris, 0.5)],
    towers: [blend(slate, metal, 0.35), blend(slate, metal, 0.7), blend(slate, flat, 0.45), lit(metal, 0.4), verdigris],
    walls: [wall, wall, lit(wall, 0.5), blend(wall, ochre, 0.3), blend(wall, metal, 0.5)],
    awnings: [awning, awning, blend(conifer, glass, 0.3), lit(glass, -0.3), theme.centreLine],
  };
}

type Materials = ReturnType<typeof materialsOf>;

function roofingOf(materials: Materials, site: Site, { use, roof }: Structure): string[] {
  if (site.form === 'industry') return materials.sheds;
  if (use === 'barn') return materials.barns;
  if (roof !== 'flat') return site.form === 'perimeter' ? materials.town : materials.houses;
  return use === 'office' || use === 'garage' ? materials.offices : materials.decks;
}

export function paintBuildings(brush: Brush, sites: Site[]): void {
  const materials = materialsOf(brush.theme);
  for (const site of sites) {
    const conforms = luckOf(site.id, 1) < CONFORMING[site.form === 'rows' || site.form === 'flats' ? 'rows' : 'other'];
    const luck = luckOf(conforms ? site.road : site.id, 2);
    const wall = choose(materials.walls, luckOf(site.id, 3));
    site.buildings.forEach((building, i) => {
      const colour = lit(choose(roofingOf(materials, site, building), luck), WEATHER * (2 * luckOf(site.id, 4) - 1));
      if (building.roof === 'flat' && building.storeys >= TOWER_STOREYS)
        return paintTower(brush, building, choose(materials.towers, luck), wall);
      const hasAwning = building.use === 'retail' && i === 0 && brush.detail >= COARSE;
      const outline = hasAwning
        ? paintAwning(brush, building, choose(materials.awnings, luckOf(site.id, 5)))
        : building.footprint;
      if (building.roof !== 'flat') return paintPitchedRoof(brush, building, outline, colour);
      const isTownHouse = i === 0 && building.use !== 'office' && building.storeys > 2 && site.form !== 'flats';
      const tiles = choose(materials.town, luckOf(site.id, 6));
      const top = isTownHouse && luckOf(site.id, 7) < MANSARDS ? paintMansard(brush, outline, tiles) : [];
      if (top.length) paintFlatRoof(brush, building.id, top, blend(brush.theme.roofFlat, tiles, 0.3), lit(tiles, 0.5));
      else paintFlatRoof(brush, building.id, outline, colour, wall);
    });
  }
}

/** Returns what is left of the footprint for the roof, starting with the same edge. */
function paintAwning({ pen, theme, detail }: Brush, { footprint, entrance }: Structure, colour: string): Polygon {
  const gap = ({ x, y, nx, ny }: Edge) => Math.abs((entrance.x - x) * nx + (entrance.y - y) * ny);
  const edges = edgesOf(footprint);
  const front = edges.reduce((a, b) => (gap(b) < gap(a) ? b : a));
  const [x, y] = [front.x + front.nx * AWNING, front.y + front.ny * AWNING];
  const rest = clip(footprint, x, y, front.nx, front.ny);
  const first = edgesOf(rest).findIndex(({ nx, ny }) => nx * edges[0].nx + ny * edges[0].ny > 0.999);
  if (first < 0) return footprint;
  const cloth = clip(footprint, x, y, -front.nx, -front.ny);
  const tone = 0.1 * facing(front.nx, front.ny);
  patch(pen, cloth, lit(colour, tone));
  if (detail >= MEDIUM) rule(pen, hatch(cloth, front, front.nx, front.ny, STRIPE), 0.4 * STRIPE, lit(theme.kerb, tone));
  return startingAt(rest, 2 * first);
}
