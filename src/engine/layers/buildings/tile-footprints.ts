// The real buildings that tiles and whole maps bring with them.
import { fold } from '../../core/basics/random.js';
import { BoxGrid } from '../../core/geometry/box-grid.js';
import { boxOf, meet, padded, type Box } from '../../core/geometry/box.js';
import { convexPieces } from '../../core/geometry/convex-pieces.js';
import { areaOf, clip, middleOf, type Polygon } from '../../core/geometry/convex.js';
import { hypot } from '../../core/geometry/math.js';
import { STYLE_STEPS, type Style } from '../../core/style/style.js';
import type { Districts } from '../districts/districts.js';
import { PLOT, plotMiddle } from '../districts/plots.js';
import type { Copy } from '../examples/copy.js';
import type { Slot, Tiling } from '../streets/tiles/tiling.js';
import { WIDEST_FOOTPRINT, type Footprint } from './real-buildings.js';

/** Square metres. A smaller piece of a building is a sliver. */
const SMALLEST_PIECE = 12;

interface Outline {
  readonly index: number;
  readonly rings: readonly Polygon[];
  readonly bounds: Box;
  pieces?: Polygon[];
}

export class TileFootprints {
  private readonly grids: BoxGrid<Outline>[] = [];

  constructor(
    private readonly styles: readonly Style[],
    private readonly tiling: Tiling,
    private readonly districts: Districts,
  ) {}

  /** The convex pieces that touch a box, of each building that has its middle or a corner on a tile of its own copy. */
  readonly within = (box: Box): Footprint[] => {
    const { tiling, districts } = this;
    const mapAt = (x: number, y: number) => {
      const plot = [plotMiddle(x), plotMiddle(y)] as const;
      const map = districts.mapAt(...plot);
      return map && map === districts.fixedCopyAt(...plot) && districts.isBuilt(...plot) ? map : undefined;
    };
    const isTiled = (x: number, y: number) =>
      districts.methodAt(plotMiddle(x), plotMiddle(y)) === 'tiles' && districts.isBuilt(plotMiddle(x), plotMiddle(y));
    const copyAt = (x: number, y: number) => (isTiled(x, y) ? tiling.tileIn(tiling.slotAt(x, y)).copy : mapAt(x, y));
    const copies = new Map<number, Copy>();
    const slots = new Map<string, Slot>();
    const around = padded(box, WIDEST_FOOTPRINT);
    for (let y = plotMiddle(around.minY); y <= plotMiddle(around.maxY); y += PLOT)
      for (let x = plotMiddle(around.minX); x <= plotMiddle(around.maxX); x += PLOT) {
        const map = mapAt(x, y);
        if (isTiled(x, y)) tiling.addSlotsOn(x, y, slots);
        else if (map) copies.set(map.id, map);
      }
    for (const { copy } of [...slots.values()].map((slot) => tiling.tileIn(slot))) copies.set(copy.id, copy);

    const found: Footprint[] = [];
    const [x, y] = [(box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2];
    const radius = hypot(box.maxX - x, box.maxY - y);
    for (const copy of copies.values())
      for (const outline of this.gridOf(copy.style).near(boxOf([copy.exampleX(x, y), copy.exampleY(x, y)], radius)))
        found.push(...placed(outline, copy, box, (x, y) => copyAt(x, y)?.id === copy.id));
    return found;
  };

  private gridOf(style: number): BoxGrid<Outline> {
    const { width, height, buildings = [] } = this.styles[style];
    return (this.grids[style] ??= new BoxGrid(
      { minX: 0, minY: 0, maxX: width, maxY: height },
      buildings.map((offsets, index) => {
        const rings = offsets.map(inMetres);
        return { index, rings, bounds: boxOf(rings[0]) };
      }),
    ));
  }
}

function placed(outline: Outline, copy: Copy, box: Box, isOnTile: (x: number, y: number) => boolean): Footprint[] {
  outline.pieces ??= convexPieces(outline.rings)
    .flatMap(narrowed)
    .filter((piece) => areaOf(piece) >= SMALLEST_PIECE);
  const building = fold(copy.id, outline.index);
  return outline.pieces.flatMap((piece, k) => {
    const polygon = piece.map((_, i) => copy[i % 2 ? 'worldY' : 'worldX'](piece[i & ~1], piece[i | 1]));
    const bounds = boxOf(polygon);
    if (!meet(bounds, box)) return [];
    const { x, y } = middleOf(polygon);
    const straddles = !isOnTile(x, y);
    if (straddles && !polygon.some((_, i) => i % 2 === 0 && isOnTile(polygon[i], polygon[i + 1]))) return [];
    return { polygon, bounds, building, hash: fold(building, k), area: Math.abs(areaOf(outline.rings[0])), straddles };
  });
}

function inMetres(offsets: readonly number[]): number[] {
  const steps: number[] = [];
  offsets.forEach((offset, i) => steps.push(offset + (steps[i - 2] ?? 0)));
  return steps.map((value) => value / STYLE_STEPS);
}

/** Halves a piece, square to its longest wall, until it is narrow enough whichever way it is turned. */
function narrowed(piece: Polygon): Polygon[] {
  let [widest, longest] = [0, [0, 0]];
  let span = [0, 0, 0, 0];
  for (let i = 0, k = piece.length - 2; i < piece.length; k = i, i += 2) {
    const wall = [piece[i] - piece[k], piece[i + 1] - piece[k + 1]];
    if (hypot(wall[0], wall[1]) > hypot(longest[0], longest[1])) longest = wall;
    for (let j = 0; j < i; j += 2) {
      const width = hypot(piece[i] - piece[j], piece[i + 1] - piece[j + 1]);
      if (width > widest) [widest, span] = [width, [piece[j], piece[j + 1], piece[i], piece[i + 1]]];
    }
  }
  if (widest < WIDEST_FOOTPRINT - 1) return [piece];
  const [ax, ay, bx, by] = span;
  const length = hypot(longest[0], longest[1]);
  const [dx, dy] =
    length > widest / 2 ? [longest[0] / length, longest[1] / length] : [(bx - ax) / widest, (by - ay) / widest];
  const { x, y } = middleOf(piece);
  return [1, -1].flatMap((side) => narrowed(clip(piece, x, y, side * dx, side * dy)));
}
