import { chunkBuildings, type Address, type ChunkManager } from 'everstreet';
import { distance, type Point } from '../basics/plane.js';

/** Metres from the car at which a door is sought, in turn: a minute's drive if the town is large enough. */
const DISTANCES = [1100, 900, 700, 550, 400, 300, 200];
/** Metres. Anything nearer is no journey. */
const NEAREST = 150;
/** Metres from a door within which its street passes. A farm's is the farthest. */
const DRIVEWAY = 60;
/** Metres beyond the kerb that the bay reaches, so that it takes in every lane of a wide street. */
const BAY = 5;
/** Metres. The car's place is rounded to this, so that a shared link gives the same first delivery. */
const GRID = 100;
/** Radians between one direction and the next: the golden angle, which never comes round again. */
const SWING = 2.39996;

/** A place on the street in front of a building. */
export interface Destination extends Point {
  address: Address;
  door: Point;
  /** Metres within which the parcel is delivered. */
  radius: number;
}

export type Directory = Pick<ChunkManager, 'world' | 'setFocus' | 'removeFocus' | 'ready' | 'get' | 'nearestRoad'>;

let searches = 0;

/** Buildings some way from the car, to choose from, and last one in `town`. Each `turn` gives others. */
export async function* findDestinations(
  chunks: Directory,
  car: Point,
  turn: number,
  town: () => Point | undefined,
  signal: AbortSignal,
): AsyncGenerator<Destination> {
  const [column, row] = [Math.round(car.x / GRID), Math.round(car.y / GRID)];
  const from = { x: column * GRID, y: row * GRID };
  for (const [attempt, metres] of DISTANCES.entries()) {
    const angle = SWING * (column + 7 * row + 3 * turn + attempt);
    const place = { x: from.x + metres * Math.cos(angle), y: from.y + metres * Math.sin(angle) };
    const found = await doorNear(chunks, place, from, signal);
    if (found) yield found;
  }
  const centre = town();
  const found = centre && (await doorNear(chunks, centre, from, signal));
  if (found) yield found;
}

async function doorNear(chunks: Directory, place: Point, car: Point, signal: AbortSignal) {
  const focus = `destination ${searches++}`;
  chunks.setFocus(focus, { x: place.x, y: place.y, radius: 0 });
  try {
    await chunks.ready(focus);
    signal.throwIfAborted();
    const { chunkSize } = chunks.world;
    const chunk = chunks.get(Math.floor(place.x / chunkSize), Math.floor(place.y / chunkSize));
    const buildings = (chunk ? chunkBuildings(chunk) : [])
      .filter(({ use, entrance }) => use !== 'garage' && use !== 'barn' && distance(entrance, car) > NEAREST + GRID)
      .sort((a, b) => distance(a.entrance, place) - distance(b.entrance, place));
    for (const { entrance, lot } of buildings) {
      const kerb = chunks.nearestRoad(entrance.x, entrance.y, DRIVEWAY, ({ id }) => id === lot.road);
      if (!kerb) continue;
      return { x: kerb.x, y: kerb.y, radius: kerb.road.width / 2 + BAY, address: lot.address, door: entrance };
    }
    return undefined;
  } finally {
    chunks.removeFocus(focus);
  }
}
