// A mark is one item of one of the recipe's lists: a stroke, an area, an element, an edit.
import type { Style } from 'everstreet';
import { valueAt, withValue, type Design, type Draft } from './design.js';
import { TOOLS, type Tool } from './tools.js';

export type Pair = [number, number];
export type Fields = Readonly<Record<string, unknown>>;

export interface Mark {
  readonly tool: Tool;
  /** Its place in its tool's list. */
  readonly index: number;
  readonly fields: Fields;
  readonly places: readonly Pair[];
}

/** Metres round a real map that are levelled with it. */
const MAP_APRON = 120;
/** Corners of the area that is given to the tensor method round an element. */
const CIRCLE_POINTS = 16;

const listOf = (design: Design, list: string) => valueAt(design, list) as readonly Fields[];

function placesOf({ places }: Tool, fields: Fields): Pair[] {
  if (places === 'xy') return [[fields.x, fields.y] as Pair];
  return (places === 'at' ? [fields.at] : places ? [fields.from, fields.to] : fields.points) as Pair[];
}

export function withPlaces({ places }: Tool, fields: Fields, exact: readonly Pair[]): Fields {
  const points = exact.map((pair) => pair.map((metres) => Math.round(metres * 10) / 10));
  const [first, second] = points;
  if (places === 'xy') return { ...fields, x: first[0], y: first[1] };
  return { ...fields, ...(places === 'at' ? { at: first } : places ? { from: first, to: second } : { points }) };
}

/** Every mark that a tool could have made. Of two tools that could, the first has it. */
export const marksOf = (design: Design): Mark[] =>
  [...new Set(TOOLS.map(({ list }) => list))].flatMap((list) =>
    listOf(design, list).flatMap((fields, index) => {
      const isOwn = (tool: Tool) =>
        tool.list === list && tool.fixed?.kind === fields.kind && tool.owns?.(fields) !== false;
      const tool = TOOLS.find(isOwn);
      return tool ? { tool, index, fields, places: placesOf(tool, fields) } : [];
    }),
  );

/** The mark that now stands in another's place in its list. */
export const inPlaceOf = (marks: readonly Mark[], old: Mark | undefined): Mark | undefined =>
  marks.find(({ tool, index }) => tool.list === old?.tool.list && index === old.index);

/** Replaces a mark's fields, or without them takes it out. */
export const withMark = (design: Design, { tool: { list }, index }: Mark, ...fields: Fields[]): Design =>
  withValue(design, list, listOf(design, list).toSpliced(index, 1, ...fields));

const withItem = (design: Design, list: string, fields: Fields): Design =>
  withValue(design, list, [...listOf(design, list), fields]);

/** An interpolation is wanted only if it names a style. */
export const tidied = (fields: Fields): Fields =>
  valueAt(fields, 'interpolation.style') === undefined ? withValue(fields, 'interpolation', undefined) : fields;

export function outlineOfMap({ at, heading }: Fields, { width, height }: Style): Pair[] {
  const [[x, y], cosine, sine] = [at as Pair, Math.cos(heading as number), Math.sin(heading as number)];
  return [-1, 1, 1, -1].map((across, corner) => {
    const [u, v] = [(across * width) / 2, ((corner < 2 ? -1 : 1) * height) / 2];
    return [Math.round(x + u * cosine - v * sine), Math.round(y + u * sine + v * cosine)];
  });
}

/** Adds a mark, with the ground that it needs: flat land under a map, and the tensor method under a grid or a hub. */
export function addMark(design: Design, { world }: Draft, tool: Tool, fields: Fields): Design {
  const marked = withItem(design, tool.list, tidied(fields));
  if (tool.list === 'maps' && !design.flat) {
    const points = outlineOfMap(fields, world.recipe.styles[fields.style as number]);
    return withItem(marked, 'paint', { kind: 'flat', points, radius: MAP_APRON, filled: true });
  }
  if (tool.list !== 'tensor.elements' || tool.gesture !== 'point' || design.method === 'tensor') return marked;
  const points = Array.from({ length: CIRCLE_POINTS }, (_, i) =>
    [Math.cos, Math.sin].map((wave, axis) =>
      Math.round((fields.at as Pair)[axis] + (fields.radius as number) * wave((2 * Math.PI * i) / CIRCLE_POINTS)),
    ),
  );
  return withItem(marked, 'areas', { points, method: 'tensor' });
}
