// Some marks bring the ground that they need, as further items of the recipe. The recipe does not say whose those are:
// an item belongs to a mark if it is just what that mark would bring. It then moves, grows and goes with the mark.
import { createWorld, type Style, type World } from 'everstreet';
import { listOf, type Design, type Draft, type Fields } from './design.js';
import { identityOf } from './identity.js';
import { marksIn, outlineOf, placesOf, radiusOf, tidied, withItem, type Mark, type Pair } from './marks.js';
import { boxRound, encloses, ringOf } from './plane.js';
import { LISTS, type Need, type Tool } from './tools.js';

/** Metres round a real map that are levelled with it. */
const MAP_APRON = 120;
/** Corners of the area that is given to the tensor method round an element. */
const CIRCLE_POINTS = 16;
/** A town that is brought has this density. Its stroke is wider than the mark, since it thins out towards its edge. */
const TOWN = { density: 0.5, widening: 1.5, margin: 300, widest: 20_000 };
/** The value of a land lattice's `cover` for built-up ground, and for a park. */
export const BUILT = 4;
export const PARK = 3;

type Shape = Pick<Mark, 'tool' | 'fields' | 'places'>;

interface Ground {
  readonly list: string;
  itemFor(mark: Shape, styles: readonly Style[]): Fields;
  /** `design` holds neither the mark nor its ground. */
  isWanted(mark: Shape, design: Design, worldOf: () => Promise<World>): boolean | Promise<boolean>;
}

const GROUNDS: Record<Need, Ground> = {
  flat: {
    list: 'paint',
    itemFor: (mark, styles) => ({ kind: 'flat', points: outlineOf(mark, styles), radius: MAP_APRON, filled: true }),
    isWanted: (_, design) => !design.flat,
  },
  tensor: {
    list: 'areas',
    itemFor: (mark) => ({
      points: ringOf(mark.places[0], radiusOf(mark), CIRCLE_POINTS).map((place) => place.map(Math.round)),
      method: 'tensor',
      blendWidth: 0,
    }),
    isWanted: ({ places: [place] }, design) => methodsAt(design, place).some((method) => method !== 'tensor'),
  },
  town: {
    list: 'paint',
    itemFor: (mark) => ({
      kind: 'density',
      points: mark.places,
      radius: Math.min(Math.round(TOWN.widening * radiusOf(mark) + TOWN.margin), TOWN.widest),
      filled: false,
      amount: TOWN.density,
    }),
    async isWanted({ places }, _, worldOf) {
      const { land } = (await worldOf()).overview(boxRound(places, 1), 2, { parts: ['land'] });
      return land.shore[0] >= 0 && land.cover[0] !== BUILT && land.cover[0] !== PARK;
    },
  },
};

/** The methods that may make the streets at a place: that of the last area over it, or else the world's. */
export function methodsAt(design: Pick<Design, 'areas' | 'method'>, place: Pair): string[] {
  const area = design.areas.findLast(({ method, points }) => method && encloses(points, place));
  return [area?.method ?? design.method].flat();
}

const textOf = (fields: Fields) => JSON.stringify(fields, Object.keys(fields).sort());

/** A mark, with the items that it has brought. */
export interface GroundedMark extends Mark {
  readonly ground: ReadonlyMap<Need, Fields>;
}

/** Every mark that a tool could have made, less those that are another's ground. */
export function marksOf({ design, world }: Draft): GroundedMark[] {
  const taken = new Set<number>();
  const marks = LISTS.flatMap((list) => marksIn(design, list)).map((mark) => {
    const ground = new Map<Need, Fields>();
    for (const need of mark.tool.needs ?? []) {
      const wanted = GROUNDS[need].itemFor(mark, world.recipe.styles);
      const [text, [x]] = [textOf(wanted), (wanted.points as Pair[])[0]];
      const item = listOf(design, GROUNDS[need].list).find(
        (one) => (one.points as Pair[])[0][0] === x && !taken.has(identityOf(one)) && textOf(one) === text,
      );
      if (!item) continue;
      ground.set(need, item);
      taken.add(identityOf(item));
    }
    return { ...mark, ground };
  });
  return marks.filter(({ id }) => !taken.has(id));
}

export function withoutMark(design: Design, { tool, fields, ground }: GroundedMark): Design {
  let rest = withItem(design, tool.list, fields, undefined);
  for (const [need, item] of ground) rest = withItem(rest, GROUNDS[need].list, item, undefined);
  return rest;
}

/** Adds a mark, or with `old` changes one. Its ground follows, and where it has moved to is asked afresh what it lacks. */
export async function withMark(draft: Draft, tool: Tool, given: Fields, old?: GroundedMark): Promise<Design> {
  const fields = tidied(given);
  const mark = { tool, fields, places: placesOf(tool, fields) };
  const hasMoved = String(old?.places) !== String(mark.places);
  const rest = old ? withoutMark(draft.design, old) : draft.design;
  const worldOf = async () => (old?.ground.has('town') ? createWorld(rest) : draft.world);
  let design = withItem(draft.design, tool.list, old?.fields, fields);
  for (const need of tool.needs ?? []) {
    const [{ list, itemFor, isWanted }, had] = [GROUNDS[need], old?.ground.get(need)];
    const isKept = hasMoved ? await isWanted(mark, rest, worldOf) : had !== undefined;
    design = withItem(design, list, had, isKept ? itemFor(mark, draft.world.recipe.styles) : undefined);
  }
  return design;
}
