import { crossSection, laneLine, type Road } from 'everstreet';
import { boundsOf, firstTouch, touches, type Pose } from './body.js';
import { pickModel, type Model } from './models.js';
import type { Network } from './network.js';
import { randomFrom } from './random.js';
import { pointsOf, Track } from './track.js';

/** Metres of a bay, as they are painted, and from where a lane ends to the middle of the nearest car: past a crossing. */
const BAY_LENGTH = 6;
const END_CLEARANCE = 8;
/** The share of bays that are taken: enough to look lived in, with gaps to swerve into. */
const TAKEN = 0.4;

export interface ParkedCar extends Pose {
  model: Model;
}

/** The cars in a road's parking lanes: always the same ones, less any that would be in the way of traffic or the player. */
export function parkAlong(road: Road, drivingSide: 'right' | 'left', network: Network, player: Pose): ParkedCar[] {
  const random = randomFrom(String(road.id));
  const ends = [
    { road, metres: 0 },
    { road, metres: -Number.MIN_VALUE },
  ] as const;
  const { steps } = new Track(pointsOf(laneLine(road, 0)), ...ends);
  const bays = Math.round(steps.length / BAY_LENGTH);
  const setbacks = [...network.runs.values()]
    .filter((run) => run.road.id === road.id)
    .flatMap(({ start, end }) => [start?.metres ?? 0, end?.metres ?? 0]);
  const [first, last] = [Math.max(...setbacks) + END_CLEARANCE, steps.length + Math.min(...setbacks) - END_CLEARANCE];
  const cars: ParkedCar[] = [];
  for (const { kind, offset, direction } of crossSection(road, drivingSide))
    for (let bay = 0; kind === 'parking' && bay < bays; bay++) {
      const at = ((bay + 0.5) * steps.length) / bays;
      if (random() > TAKEN || at < first || at > last) continue;
      const { x, y, dx, dy, height, layer } = steps[Math.floor(at)];
      const place = { x: x + dx * (at % 1) - dy * offset, y: y + dy * (at % 1) + dx * offset };
      cars.push({ ...place, dx: dx * direction, dy: dy * direction, height, layer, model: pickModel(random) });
    }
  const tracks = network.tracksIn(boundsOf(cars));
  return cars.filter(
    (car, i) =>
      !touches(car, player) &&
      !cars.slice(0, i).some((other) => touches(car, other)) &&
      tracks.every(({ steps }) => firstTouch(steps, car) < 0),
  );
}
