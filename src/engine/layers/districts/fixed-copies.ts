import { hashText } from '../../core/basics/random.js';
import { boxOf, holdsPoint, type Box } from '../../core/geometry/box.js';
import { hypot } from '../../core/geometry/math.js';
import type { Pair } from '../../core/geometry/segment.js';
import { marksNear } from '../../core/geometry/shape.js';
import type { Recipe } from '../../core/recipe/recipe.js';
import { Copy, type Placement } from '../examples/copy.js';
import type { Examples } from '../examples/layer.js';
import { outlineOf, placeMap, placementOf, Warp } from '../examples/placements.js';
import { isInlaidCopy } from './inlays.js';

export type FixedRecipe = Pick<Recipe, 'drivingSide' | 'maps' | 'copies' | 'guidelines'>;

interface Mark {
  readonly bounds: Box;
  copyAt(x: number, y: number): Copy | undefined;
}

/** The copies that the recipe decides, where a cell would have chosen. Of two in one place, the later holds. */
export class FixedCopies {
  /** Whole maps, which an area may replace in part. */
  readonly mapAt: Mark['copyAt'];
  /** Copies and the pieces along guidelines, which lie above areas. */
  readonly partAt: Mark['copyAt'];
  private readonly inlayAt: Mark['copyAt'];
  private readonly inlays: readonly Pair[];

  constructor(recipe: FixedRecipe, { styles, atlas }: Examples) {
    // An example is indexed only when a cell comes near one of its copies.
    const lazily = (style: number, placement: Placement) => {
      const id = hashText(JSON.stringify([style, placement])) || 1;
      const reversesTraffic = styles[style].drivingSide !== recipe.drivingSide;
      let copy: Copy | undefined;
      return (x: number, y: number) => {
        copy ??= new Copy(placement, id, atlas(style), style, reversesTraffic, true);
        return copy.atlas.isTown(copy.exampleX(x, y), copy.exampleY(x, y)) ? copy : undefined;
      };
    };
    const maps = recipe.maps.map((map): Mark => {
      const style = styles[map.style];
      return { bounds: boxOf(outlineOf(map, style).flat()), copyAt: lazily(map.style, placeMap(map, style)) };
    });
    const warps = recipe.guidelines.flatMap(({ points, reach, source }): Mark | never[] => {
      if (!source) return [];
      let warp: Warp | undefined;
      const pieces: Mark['copyAt'][] = [];
      const copyAt = (x: number, y: number) => {
        const index = (warp ??= new Warp(points, source.points)).pieceAt(x, y, reach);
        return index < 0 ? undefined : (pieces[index] ??= lazily(source.style, warp.pieces[index].placement))(x, y);
      };
      return { bounds: boxOf(points.flat(), reach), copyAt };
    });
    const copies = recipe.copies.map(({ style, at, source, heading, radius }): Mark => {
      const copyAt = lazily(style, placementOf(at, source, heading));
      return {
        bounds: boxOf(at, radius),
        copyAt: (x, y) => (hypot(x - at[0], y - at[1]) <= radius ? copyAt(x, y) : undefined),
      };
    });
    this.mapAt = topmost(maps);
    const [inlays, seeds] = [true, false].map((isInlay) =>
      copies.filter((_, i) => isInlaidCopy(recipe.copies[i]) === isInlay),
    );
    this.partAt = topmost([...warps, ...seeds, ...inlays]);
    this.inlayAt = topmost(inlays);
    this.inlays = recipe.copies.filter(isInlaidCopy).map(({ at }) => at);
  }

  /** The inlaid copies whose middle lies in a box, and under no other. */
  inlaysIn(box: Box): Copy[] {
    return this.inlays.flatMap((at) => {
      const copy = holdsPoint(box, ...at) && this.inlayAt(...at);
      return copy && hypot(copy.origin.x - at[0], copy.origin.y - at[1]) < 1 ? copy : [];
    });
  }

  isInlaid(x: number, y: number): boolean {
    return this.inlayAt(x, y) !== undefined;
  }
}

function topmost(marks: readonly Mark[]): Mark['copyAt'] {
  if (!marks.length) return () => undefined;
  const near = marksNear(marks.toReversed());
  // One point is mostly asked about several times in a row.
  let [lastX, lastY] = [NaN, NaN];
  let copy: Copy | undefined;
  return (x, y) => {
    if (x === lastX && y === lastY) return copy;
    [lastX, lastY, copy] = [x, y, undefined];
    near(x, y).some((mark) => holdsPoint(mark.bounds, x, y) && (copy = mark.copyAt(x, y)));
    return copy;
  };
}
