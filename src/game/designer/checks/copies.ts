// Checks a plaza, a growth seed or a real map, by looking in the world for the roads of its example.
import { createWorld, describeStyle, type World } from 'everstreet';
import { radiusOf, type Pair } from '../model/marks.js';
import { boxRound, gapBetween, gapToLine, pairsOf, ringOf } from '../model/plane.js';
import type { Case, Finding } from './diagnose.js';
import { chunkAt, chunksUnder, spotsIn, type Spot } from './survey.js';

/** Metres from its place within which a copied road lies. */
const SLACK = 3;
/** The share of a plaza's ring that must be laid, and of the streets of any other copy. */
const LEAST_LAID = { ring: 0.75, streets: 0.2 };
/** A point this near to a circle's radius, as a share of it, is on its ring. */
const RING_WIDTH = 0.2;
/** A plaza's ring and the stubs of its arms reach so many radii, and other roads must keep so many metres from those. */
const ROOM = { radii: 1.3, metres: 90 };
/** Metres between the places that are considered for a plaza, and to the farthest; and how many of them are generated. */
const SEARCH = { step: 40, farthest: 720, directions: 24, tries: 3 };

export async function checkCopy(found: Omit<Case, 'other'>, spots: Spot[]): Promise<Finding | string | undefined> {
  const { mark, world } = found;
  const example = describeStyle(world.recipe.styles[mark.fields.style as number]);
  const source = (mark.fields.source ?? [example.width / 2, example.height / 2]) as Pair;
  const [cosine, sine] = [Math.cos, Math.sin].map((wave) => wave(mark.fields.heading as number));
  const placed = (points: Pair[], at = mark.places[0]) =>
    points.map(([x, y]): Pair => {
      const [u, v] = [x - source[0], y - source[1]];
      return [at[0] + u * cosine - v * sine, at[1] + u * sine + v * cosine];
    });
  const points = example.roads.flatMap((road) => pairsOf(road.points));

  if (mark.tool.source === 'plaza') {
    const circle = example.circles.find(({ x, y, radius }) => gapBetween([x, y], source) <= radius);
    if (!circle) return 'its example has no ringed plaza there, so it copies plain streets. Choose another style';
    const { x, y, radius } = circle;
    const ring = points.filter((point) => Math.abs(gapBetween(point, [x, y]) / radius - 1) < RING_WIDTH);
    const stands = (one: World, at: Pair) => shareLaid(one, placed(ring, at)) >= LEAST_LAID.ring;
    return stands(world, mark.places[0]) ? undefined : plazaFinding(found, radius, stands);
  }

  const wanted = placed(
    points.filter((point) => mark.tool.list === 'maps' || gapBetween(point, source) < radiusOf(mark)),
  );
  if (!wanted.length) return 'its example has no streets there. Pick another point in it';
  const chunks = new Set(chunksUnder(world, spots).map(String));
  const probed = wanted.filter((place) => chunks.has(String(chunkAt(world, place))));
  if (!probed.length || shareLaid(world, probed) >= LEAST_LAID.streets) return undefined;
  return 'few of its streets could be laid: water, slopes, highways or another mark are in their way';
}

/** Finds the lines of the roads on the ground in the chunk at a place. */
function groundRoadsOf(world: World): (place: Pair) => Pair[][] {
  const lines = new Map<string, Pair[][]>();
  return (place) => {
    const chunk = chunkAt(world, place);
    if (!lines.has(String(chunk)))
      lines.set(
        String(chunk),
        world.roads(...chunk).flatMap(({ layer, points }) => (layer ? [] : [pairsOf(points)])),
      );
    return lines.get(String(chunk))!;
  };
}

function shareLaid(world: World, places: readonly Pair[]): number {
  const roadsAt = groundRoadsOf(world);
  return (
    places.filter((place) => roadsAt(place).some((line) => gapToLine(place, line) <= SLACK)).length / places.length
  );
}

/** A better place is one where it was seen to stand. */
async function plazaFinding(
  { mark, world, tell }: Omit<Case, 'other'>,
  radius: number,
  stands: (world: World, at: Pair) => boolean,
): Promise<Finding> {
  const [{ recipe }, [at], { index }] = [world, mark.places, mark];
  const room = ROOM.radii * radius + ROOM.metres;
  // With the town painted away, the roads that are left are those that no plaza can displace.
  const noTown = { kind: 'density' as const, points: [at], radius: 20_000, amount: 0 };
  const paint = [...recipe.paint.filter(({ kind }) => kind !== 'density').slice(-999), noTown];
  const roadsAt = groundRoadsOf(await createWorld({ ...recipe, paint, edits: [] }));
  const closed = spotsIn(world, boxRound([at], SEARCH.farthest + room), SEARCH.step).filter(
    ({ ground }) => ground === 'water' || ground === 'park',
  );
  const obstacleAt = (place: Pair) => {
    const lines = new Set([place, ...ringOf(place, room, 8)].flatMap(roadsAt));
    if ([...lines].some((line) => gapToLine(place, line) < room))
      return 'a road between settlements is in the way of its ring';
    const spot = closed.find((one) => gapBetween(one.place, place) < ROOM.radii * radius + SEARCH.step);
    return spot && `its ring would run through ${spot.ground === 'water' ? 'water' : 'a park'}`;
  };
  const obstacle = obstacleAt(at) ?? 'a slope, a main road or another mark is in the way of its ring';
  const reason = `${obstacle}, so only part of it is laid`;

  tell({ reason });

  const tried = [at];
  for (let metres = SEARCH.step; metres <= SEARCH.farthest; metres += SEARCH.step)
    for (const exact of ringOf(at, metres, SEARCH.directions)) {
      const place = exact.map(Math.round) as Pair;
      if (tried.length > SEARCH.tries) return { reason };
      // What stopped it in one place is likely to stop it close by.
      if (tried.some((other) => gapBetween(other, place) < room / 2) || obstacleAt(place)) continue;
      const copies = recipe.copies.with(index, { ...recipe.copies[index], at: place });
      if (stands(await createWorld({ ...recipe, copies }), place)) return { reason, betterPlace: place };
      tried.push(place);
    }
  return { reason };
}
