// A mark is one item of one of the recipe's lists: a stroke, an area, an element, an edit.
import type { Style } from 'everstreet';
import { listOf, valueAt, withValue, type Design, type Fields } from './design.js';
import { identityOf, inheritIdentity } from './identity.js';
import { TOOLS, type Tool } from './tools.js';

export type Pair = [number, number];

export interface Mark {
  /** It stays the same while the design is open, whatever is done to this mark or to others. */
  readonly id: number;
  readonly tool: Tool;
  /** Its place in its tool's list. */
  readonly index: number;
  readonly fields: Fields;
  readonly places: readonly Pair[];
}

export function placesOf({ places }: Tool, fields: Fields): Pair[] {
  if (places === 'xy') return [[fields.x, fields.y] as Pair];
  return (places === 'at' ? [fields.at] : places ? [fields.from, fields.to] : fields.points) as Pair[];
}

export function withPlaces({ places }: Tool, fields: Fields, exact: readonly Pair[]): Fields {
  const points = exact.map((pair) => pair.map((metres) => Math.round(metres * 10) / 10));
  const [first, second] = points;
  if (places === 'xy') return { ...fields, x: first[0], y: first[1] };
  return { ...fields, ...(places === 'at' ? { at: first } : places ? { from: first, to: second } : { points }) };
}

/** The tool that could have made an item of a list. Of two that could, the first. */
export const toolOf = (list: string, fields: Fields): Tool | undefined =>
  TOOLS.find((tool) => tool.list === list && tool.fixed?.kind === fields.kind && tool.owns?.(fields) !== false);

export const marksIn = (design: Design, list: string): Mark[] =>
  listOf(design, list).flatMap((fields, index) => {
    const tool = toolOf(list, fields);
    return tool ? { id: identityOf(fields), tool, index, fields, places: placesOf(tool, fields) } : [];
  });

/** Metres round its places that a mark covers. */
export const radiusOf = ({ fields }: Pick<Mark, 'fields'>): number => (fields.radius ?? fields.reach ?? 0) as number;

/** The places that a mark is drawn through: its own, or the corners of a real map. */
export function outlineOf(mark: Pick<Mark, 'tool' | 'fields' | 'places'>, styles: readonly Style[]): readonly Pair[] {
  const example = mark.tool.list === 'maps' && styles[mark.fields.style as number];
  if (!example) return mark.places;
  const heading = mark.fields.heading as number;
  const [[x, y], cosine, sine] = [mark.places[0], Math.cos(heading), Math.sin(heading)];
  return [-1, 1, 1, -1].map((across, corner) => {
    const [u, v] = [(across * example.width) / 2, ((corner < 2 ? -1 : 1) * example.height) / 2];
    return [Math.round(x + u * cosine - v * sine), Math.round(y + u * sine + v * cosine)];
  });
}

/** Whether a mark covers all that its outline encloses. */
export const isFilled = ({ tool, fields }: Pick<Mark, 'tool' | 'fields'>): boolean =>
  tool.list === 'maps' || tool.gesture === 'polygon' || fields.filled === true;

/** Puts `fields` in the place of the item `old`. With no `old` it is added, and with no `fields` that is taken out. */
export function withItem(design: Design, list: string, old: Fields | undefined, fields: Fields | undefined): Design {
  const items = listOf(design, list);
  if (!old) return fields ? withValue(design, list, [...items, fields]) : design;
  const index = items.findIndex((item) => identityOf(item) === identityOf(old));
  return withValue(design, list, items.toSpliced(index, 1, ...(fields ? [inheritIdentity(fields, old)] : [])));
}

/** An interpolation is wanted only if it names a style. */
export const tidied = (fields: Fields): Fields =>
  valueAt(fields, 'interpolation.style') === undefined ? withValue(fields, 'interpolation', undefined) : fields;

/** What a mark is called in a list or a message. */
export const titleOf = ({ tool, fields }: Pick<Mark, 'tool' | 'fields'>): string =>
  typeof fields.name === 'string' ? `${tool.name} "${fields.name}"` : tool.name;

export const placeText = (place: Pair): string => place.map((metres) => Math.round(metres) + 0).join(', ');
