// Slow, obvious checks of a world's lots and buildings. Each returns the places where it found a fault.
import RBush, { type BBox } from 'rbush';
import { Cover, type Land } from '../src/engine/layers/land/land.js';
import { PAVEMENT_METRES } from '../src/engine/core/basics/road.js';
import { chunkBlocks, chunkBuildings, chunkLots, chunkProps, chunkRoads, type Road, type World } from '../src/index.js';
import type { Area } from './network.js';

type Place = readonly number[];
type Shape = readonly number[];

/** All that the chunks of an area hold, each once. */
export function fabricOf(world: Pick<World, 'chunk' | 'chunkSize'>, [west, north, east, south]: Area) {
  const chunks = [];
  for (let y = Math.floor(north / world.chunkSize); y * world.chunkSize < south; y++)
    for (let x = Math.floor(west / world.chunkSize); x * world.chunkSize < east; x++) chunks.push(world.chunk(x, y));
  const once = <T extends { id: number }>(things: T[]) => [...new Map(things.map((one) => [one.id, one])).values()];
  return {
    roads: once(chunks.flatMap(chunkRoads)),
    blocks: once(chunks.flatMap(chunkBlocks)),
    lots: once(chunks.flatMap(chunkLots)),
    buildings: once(chunks.flatMap(chunkBuildings)),
    props: chunks.flatMap(chunkProps),
  };
}

export const cornersOf = (shape: Shape): Place[] =>
  Array.from({ length: shape.length / 2 }, (_, i) => [shape[2 * i], shape[2 * i + 1]]);
const edgesOf = (shape: Shape) => cornersOf(shape).map((a, i, all) => [a, all[(i + 1) % all.length]]);
const between = (a: Place, b: Place, t: number) => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];
const distance = (a: Place, b: Place) => Math.hypot(a[0] - b[0], a[1] - b[1]);
/** Metres by which a point lies to the right of a line. */
const rightOf = (a: Place, b: Place, p: Place) =>
  ((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])) / distance(a, b);

/** For a convex, clockwise shape. Negative outside. */
export const depthIn = (shape: Shape, p: Place): number =>
  Math.min(...edgesOf(shape).map(([a, b]) => rightOf(a, b, p)));

export function gapTo(a: Place, b: Place, p: Place): number {
  const t = ((p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1])) / distance(a, b) ** 2;
  return distance(p, between(a, b, Math.min(Math.max(t, 0), 1)));
}

function boxOf(shape: Shape, pad = 0): BBox {
  const [xs, ys] = [0, 1].map((axis) => shape.filter((_, i) => i % 2 === axis));
  const [minX, minY, maxX, maxY] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  return { minX: minX - pad, minY: minY - pad, maxX: maxX + pad, maxY: maxY + pad };
}

const indexOf = (shapes: readonly Shape[]) =>
  new RBush<BBox & { shape: Shape }>().load(shapes.map((shape) => ({ ...boxOf(shape), shape })));

/** The segments of the roads that are not in a tunnel, with the metres to the outer edge of their pavements. */
function corridorsOf(roads: readonly Road[]) {
  const segments = roads
    .filter(({ layer }) => layer >= 0)
    .flatMap((road) => {
      const half = road.width / 2 + (road.pavements ? PAVEMENT_METRES : 0);
      return edgesOf(road.points)
        .slice(0, -1)
        .map(([a, b]) => ({ ...boxOf([...a, ...b], half), a, b, half, road }));
    });
  return new RBush<(typeof segments)[0]>().load(segments);
}

/** Shapes that reach more than `slack` metres onto a road or its pavement, or under a bridge. */
export function shapesOnRoads(shapes: readonly Shape[], roads: readonly Road[], slack: number): Place[] {
  const corridors = corridorsOf(roads);
  return shapes
    .filter((shape) =>
      corridors.search(boxOf(shape)).some(
        ({ a, b, half }) =>
          depthIn(shape, a) > 0 ||
          edgesOf(shape).some(([c, d]) => {
            const cross = rightOf(a, b, c) * rightOf(a, b, d) < 0 && rightOf(c, d, a) * rightOf(c, d, b) < 0;
            return cross || Math.min(gapTo(a, b, c), gapTo(c, d, a), gapTo(c, d, b)) < half - slack;
          }),
      ),
    )
    .map((shape) => shape.slice(0, 2));
}

/** Convex shapes that reach more than `slack` metres into another. */
export function overlaps(shapes: readonly Shape[], slack: number): Place[] {
  const index = indexOf(shapes);
  const shutsOut = (shape: Shape, other: Shape) =>
    edgesOf(shape).some(([a, b]) => cornersOf(other).every((p) => rightOf(a, b, p) <= slack));
  const meets = (a: Shape, b: Shape) => a !== b && !shutsOut(a, b) && !shutsOut(b, a);
  return shapes.filter((a) => index.search(boxOf(a)).some(({ shape }) => meets(a, shape))).map((a) => a.slice(0, 2));
}

export const shapesInWater = (shapes: readonly Shape[], land: Pick<Land, 'shoreAt'>): Place[] =>
  shapes.flatMap((shape) =>
    edgesOf(shape)
      .flatMap(([a, b]) => [a, between(a, b, 0.5)])
      .filter(([x, y]) => land.shoreAt(x, y) < 0),
  );

export function encloses(shape: Shape, [x, y]: Place): boolean {
  const isCrossed = ([a, b]: Place[]) => a[1] > y !== b[1] > y && between(a, b, (y - a[1]) / (b[1] - a[1]))[0] > x;
  return edgesOf(shape).filter(isCrossed).length % 2 === 1;
}

/**
 * The share of the frontage of town streets in an area that has a lot, 2 m behind the pavement. Frontage on a park, a
 * square or water does not count, nor does that which another road takes up.
 */
export function frontageShare({ roads, lots, blocks }: ReturnType<typeof fabricOf>, land: Land, area: Area): number {
  const [STEP, BEHIND, BANK] = [9, 2, 10];
  const corridors = corridorsOf(roads);
  const built = indexOf(lots.map(({ outline }) => outline));
  const commons = indexOf(blocks.filter(({ kind }) => kind !== 'built').map(({ outline }) => outline));
  const metres = { all: 0, built: 0 };
  for (const { a, b, half, road } of corridors.all()) {
    if (road.layer !== 0 || !road.pavements) continue;
    const [length, count] = [distance(a, b), Math.ceil(distance(a, b) / STEP)];
    for (let k = 0; k < 2 * count; k++) {
      const [x, y] = between(a, b, ((k % count) + 0.5) / count);
      const aside = ((k < count ? 1 : -1) * (half + BEHIND)) / length;
      const p = [x - (b[1] - a[1]) * aside, y + (b[0] - a[0]) * aside];
      const holds = (index: typeof built) => index.search(boxOf(p)).some(({ shape }) => encloses(shape, p));
      if (p[0] < area[0] || p[1] < area[1] || p[0] > area[2] || p[1] > area[3]) continue;
      if (holds(built)) metres.built += length / count;
      else if (corridors.search(boxOf(p)).some((other) => gapTo(other.a, other.b, p) < other.half)) continue;
      else if (holds(commons) || land.shoreAt(p[0], p[1]) < BANK || land.coverAt(p[0], p[1]) === Cover.Park) continue;
      metres.all += length / count;
    }
  }
  return metres.built / metres.all;
}
