// What lies under a mark, from the layers that need no streets.
import type { World, Box } from 'everstreet';
import { BUILT, PARK } from '../model/ground.js';
import { isFilled, outlineOf, radiusOf, type Mark, type Pair } from '../model/marks.js';
import { boxRound, encloses, gapBetween, gapToLine, pairsOf } from '../model/plane.js';

/** Points along the longer side of a mark at which the land is read. */
const SPOTS_ACROSS = 24;
/** The most points of a mark's own line that are read as well, since a thin stroke slips through any lattice. */
const MOST_OWN_SPOTS = 24;
/** Metres round a mark that count as under it, at least; and across the part of a vast one that is looked at. */
const LEAST_RADIUS = 10;
const WIDEST_SURVEY = 50_000;
/** The most chunks whose streets are generated to judge one mark. */
const MOST_CHUNKS = 6;

export interface Spot {
  readonly place: Pair;
  readonly ground: 'water' | 'town' | 'park' | 'country';
  readonly height: number;
}

/** A field edit acts on the ground between its two places and round them. */
function reachOf(mark: Mark): number {
  const isFieldEdit = mark.tool.list === 'tensor.edits' && mark.places.length > 1;
  return Math.max(isFieldEdit ? gapBetween(mark.places[0], mark.places[1]) : radiusOf(mark), LEAST_RADIUS);
}

export function boxOf(mark: Mark, world: World): Box {
  const whole = boxRound(outlineOf(mark, world.recipe.styles), reachOf(mark));
  const most = boxRound([mark.places[0]], WIDEST_SURVEY / 2);
  return {
    minX: Math.max(whole.minX, most.minX),
    minY: Math.max(whole.minY, most.minY),
    maxX: Math.min(whole.maxX, most.maxX),
    maxY: Math.min(whole.maxY, most.maxY),
  };
}

/** The land of a box, `step` metres apart. */
export function spotsIn(world: World, box: Box, step: number): Spot[] {
  const { x, y, land } = world.overview(box, step, { parts: ['land'] });
  return Array.from(land.cover, (cover, at) => ({
    place: [x + (at % land.columns) * step, y + Math.floor(at / land.columns) * step],
    ground: land.shore[at] < 0 ? 'water' : cover === BUILT ? 'town' : cover === PARK ? 'park' : 'country',
    height: land.height[at],
  }));
}

/** For one mark, any two worlds give the same places in the same order. */
export function spotsUnder(world: World, mark: Mark): Spot[] {
  const [box, outline] = [boxOf(mark, world), outlineOf(mark, world.recipe.styles)];
  const step = Math.max(box.maxX - box.minX, box.maxY - box.minY, SPOTS_ACROSS) / SPOTS_ACROSS;
  const isUnder = ({ place }: Spot) =>
    (isFilled(mark) && encloses(outline, place)) || gapToLine(place, outline) <= reachOf(mark);
  const stride = Math.ceil(mark.places.length / MOST_OWN_SPOTS);
  const own = mark.places.filter((_, i) => i % stride === 0);
  return [
    ...spotsIn(world, box, step).filter(isUnder),
    ...own.map(([x, y]) => spotsIn(world, { minX: x, minY: y, maxX: x + 1, maxY: y + 1 }, 1)[0]),
  ];
}

export const chunkAt = ({ chunkSize }: World, place: Pair) =>
  place.map((metres) => Math.floor(metres / chunkSize)) as Pair;

/** The chunks that hold the most of some spots, and of equals those in the middle. */
export function chunksUnder(world: World, spots: readonly Spot[]): Pair[] {
  const middle = chunkAt(world, spots[spots.length >> 1].place);
  const counts = new Map<string, { chunk: Pair; count: number }>();
  for (const { place } of spots) {
    const chunk = chunkAt(world, place);
    counts.set(String(chunk), { chunk, count: (counts.get(String(chunk))?.count ?? 0) + 1 });
  }
  return [...counts.values()]
    .sort((a, b) => b.count - a.count || gapBetween(a.chunk, middle) - gapBetween(b.chunk, middle))
    .slice(0, MOST_CHUNKS)
    .map(({ chunk }) => chunk);
}

/** The roads between settlements that may touch a box. */
export const highwaysIn = (world: World, box: Box): Pair[][] =>
  world.overview(box, WIDEST_SURVEY, { parts: ['highways'] }).highways.map(({ points }) => pairsOf(points));
