// Names what one chunk rests on: the fields that hold everywhere, and the marks of the design within reach of it.
import { digest } from '../core/basics/random.js';
import { boxOf, meet, padded, type Box } from '../core/geometry/box.js';
import type { Pair } from '../core/geometry/segment.js';
import type { ResolvedRecipe } from '../core/recipe/recipe.js';
import { stepsOf } from './edits/steps.js';
import { outlineOf } from './examples/placements.js';
import { PAINT_REACH, shapesGround } from './land/paint.js';
import { CELL_CHAIN, cellReach, readByChunk } from './reach.js';
import { COPY_RIM } from './settlements/painted-density.js';
import { circleOf } from './streets/tensor/edits.js';

/** A chunk's key without its last part, which names all that can move a settlement or a highway, from however far. */
export const nearKey = (chunkKey: string): string => chunkKey.split('+')[0];

interface Mark {
  readonly bounds: Box;
  readonly digest: string;
  /** Whether it carries what it reads to anywhere in its bounds, as an edit of the tensor field does. */
  readonly carries?: boolean;
}

export class ChunkKeys {
  /** Names the whole recipe. */
  readonly all: string;
  private readonly everywhere: string;
  private readonly country: string;
  private readonly marks: Mark[];
  private readonly steps: (Mark & { sight: Box })[];
  private readonly reach: number;

  /** `salt` names what else decides a chunk. */
  constructor(recipe: ResolvedRecipe, salt: string) {
    const { styles, districtStyles, paint, areas, maps, copies, guidelines, edits, tiles, tensor, ...rest } = recipe;
    const { gamma, settlements, moreSettlements, controls, waypoints, roads, tolls, ...others } = rest;
    const { pins, ...tiling } = tiles;
    const { elements, edits: fieldEdits, diagonals, ...field } = tensor;
    const examples = styles.map((style) => digest(JSON.stringify(style)));
    const mark = (kind: string, item: object, points: Pair[], pad: number, ...used: (number | undefined)[]): Mark => ({
      bounds: boxOf(points.flat(), pad),
      digest: digest(JSON.stringify([kind, item, used.map((style) => examples[style ?? 0])])),
    });

    const drawn = (districtStyles ?? [...styles.keys()]).map((style) => [style, examples[style]]);
    this.everywhere = digest(JSON.stringify([salt, others, tiling, field, examples[0], drawn]));
    const network = [gamma, settlements, moreSettlements, controls, waypoints, roads, tolls];
    this.country = digest(JSON.stringify([network, paint.filter(shapesGround)]));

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
    this.reach = CELL_CHAIN + cellReach(recipe);
    const marks = [...this.marks, ...this.steps].map((one) => one.digest);
    this.all = digest([this.everywhere, this.country, examples, marks].join());
  }

  of(x: number, y: number): string {
    const { steps, boxes } = readByChunk(x, y, this.steps);
    const near = this.marks.filter(({ bounds }) => boxes.some((box) => meet(padded(box, this.reach), bounds)));
    const marks = [...(near.some(({ carries }) => carries) ? this.marks : near), ...steps];
    const nearby = marks.length ? `-${digest(marks.map((one) => one.digest).join())}` : '';
    return `${this.everywhere}${nearby}+${this.country}`;
  }
}
