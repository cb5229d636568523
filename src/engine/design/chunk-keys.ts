// Names what one chunk rests on: the fields that hold everywhere, and the marks of the design within reach of it.
import { CELL_SPACING, REACH } from '../cells/cell.js';
import { CHUNK_SIZE } from '../chunk/chunk.js';
import { stepsOf } from '../editing/steps.js';
import { WIDEST_FABRIC_REACH } from '../fabric/weave.js';
import { boundsOf, meet, padded, type Bounds } from '../geometry/box-grid.js';
import { digest } from '../random.js';
import type { Pair } from '../recipe/places.js';
import type { ResolvedRecipe } from '../recipe/recipe.js';
import { SIGHT } from '../streets/site.js';
import { circleOf } from '../tensor/edits.js';
import { SCATTER_REACH } from '../tensor/scatter.js';
import { COPY_RIM } from './painted-density.js';
import { PAINT_REACH, shapesGround } from './painted-land.js';
import { outlineOf } from './placements.js';

/**
 * Metres from a street to the ground that it rests on: to its cell, along a chain of two earlier cells, their neighbour's
 * arterials and two earlier cells of those, and out to what the last one sees.
 */
const STREET_REACH = REACH + 5 * CELL_SPACING + REACH + SIGHT;
/** Metres beyond that at which a cell reads the lie of the land, and tiles over which one waits on another. */
const LAND_REACH = 700;
const TILE_CHAIN = 6;

interface Mark {
  readonly bounds: Bounds;
  readonly digest: string;
  /** Whether it carries what it reads to anywhere in its bounds, as an edit of the tensor field does. */
  readonly carries?: boolean;
}

export class ChunkKeys {
  /** Names the whole recipe. */
  readonly all: string;
  private readonly everywhere: string;
  private readonly marks: Mark[];
  private readonly steps: (Mark & { sight: Bounds })[];
  private readonly reach: number;

  /** `salt` names what else decides a chunk. */
  constructor(recipe: ResolvedRecipe, salt: string) {
    const { styles, districtStyles, paint, areas, maps, copies, guidelines, edits, tiles, tensor, ...others } = recipe;
    const { pins, ...tiling } = tiles;
    const { elements, edits: fieldEdits, diagonals, ...field } = tensor;
    const examples = styles.map((style) => digest(JSON.stringify(style)));
    const mark = (kind: string, item: object, points: Pair[], pad: number, ...used: (number | undefined)[]): Mark => ({
      bounds: boundsOf(points.flat(), pad),
      digest: digest(JSON.stringify([kind, item, used.map((style) => examples[style ?? 0])])),
    });

    // A highway's route, and so all that gives way to it, can turn on ground that is hundreds of kilometres off.
    const hasHighways = recipe.preset === 'region' || !recipe.flat;
    const isFarReaching = (stroke: (typeof paint)[number]) => hasHighways && shapesGround(stroke);
    const drawn = (districtStyles ?? [...styles.keys()]).map((style) => [style, examples[style]]);
    const common = [salt, others, tiling, field, examples[0], drawn, paint.filter(isFarReaching)];
    this.everywhere = digest(JSON.stringify(common));

    this.marks = [
      ...paint.map((one) => mark('paint', one, one.points, one.radius + PAINT_REACH)),
      ...areas.map((one) => mark('area', one, one.points, one.blendWidth / 2, one.style, one.interpolation?.style)),
      ...maps.map((one) => mark('map', one, outlineOf(one, styles[one.style]), one.rim, one.style)),
      ...copies.map((one) => mark('copy', one, [one.at], one.radius + COPY_RIM, one.style)),
      ...guidelines.map((one) => mark('guideline', one, one.points, one.reach, one.source?.style)),
      ...pins.map((one) => mark('pin', one, [one.at], one.radius + tiles.size, one.style)),
      ...elements.map((one) => mark('element', one, 'at' in one ? [one.at] : one.points, one.radius)),
      ...diagonals.map((one) => mark('diagonal', one, [one.from, one.to], 0)),
      ...fieldEdits.map((one) => {
        const { x, y, radius } = circleOf(one);
        return { ...mark('field edit', one, [[x, y]], radius), carries: true };
      }),
    ];
    this.steps = stepsOf(edits).map(({ edit, stretch, sight, bounds }) => ({
      sight,
      bounds,
      digest: digest(JSON.stringify([edit, stretch])),
    }));
    const methods = [recipe.method, areas.map(({ method }) => method), pins.length > 0 && 'tiles'].flat();
    this.reach =
      STREET_REACH +
      LAND_REACH +
      Math.max(methods.includes('tiles') ? TILE_CHAIN * tiles.size : 0, methods.includes('tensor') ? SCATTER_REACH : 0);
    this.all = digest([this.everywhere, examples, ...[...this.marks, ...this.steps].map((one) => one.digest)].join());
  }

  of(x: number, y: number): string {
    const square = boundsOf([x, y, x + 1, y + 1].map((edge) => edge * CHUNK_SIZE));
    const read = [padded(square, WIDEST_FABRIC_REACH)];
    const steps: Mark[] = [];
    for (const step of this.steps.toReversed())
      if (read.some((box) => meet(box, step.bounds))) {
        steps.push(step);
        read.push(step.sight);
      }
    const near = this.marks.filter(({ bounds }) => read.some((box) => meet(padded(box, this.reach), bounds)));
    const marks = [...(near.some(({ carries }) => carries) ? this.marks : near), ...steps];
    return marks.length ? `${this.everywhere}-${digest(marks.map((one) => one.digest).join())}` : this.everywhere;
  }
}
