// A car enters a junction only with a claim on the whole passage and a place to stand beyond it. Claims never cross,
// so no car waits inside a junction for one that came later, and a junction cannot lock.

import { lightAt } from 'everstreet';
import { firstTouch, meet } from './body.js';
import type { Network, Run } from './network.js';
import { choosePassage, type Passage } from './passage.js';
import type { Vehicle } from './vehicle.js';

/** Steps of a berth that each car needs: its body, the gap, and some for bends. */
const BERTH_STEPS = 8;
/** A car with priority asks this many seconds and metres before it would have to brake. */
const NOTICE_SECONDS = 1.2;
const NOTICE_METRES = 4;
/** Metres from the line at which the others ask. By then, any car with priority that is near has its claim. */
const ASKING_METRES = { yield: 7, stop: 0.3 };
/**
 * Seconds after which a waiting car holds up those that ask later for a passage across its own; and after which it
 * has a place kept beyond, or a street that others fill during its red light would always be full on its green.
 */
const PATIENCE = { passage: 6, place: 20 };
/** To judge when it will reach a light, a driver expects this share of its speed, and at least so many metres a second. */
const APPROACH = { share: 0.6, least: 3 };

/** Gives their next passage to the cars that may have it. `elapsed` is the seconds since the last call. */
export function grantPassages(
  vehicles: readonly Vehicle[],
  network: Network,
  time: number,
  elapsed: number,
  random: () => number,
): void {
  const queues = new Map<Run, { head: Vehicle; count: number }>();
  for (const vehicle of vehicles) {
    const queue = queues.get(vehicle.run) ?? { head: vehicle, count: 0 };
    if (vehicle.remaining < queue.head.remaining) queue.head = vehicle;
    queue.count++;
    queues.set(vehicle.run, queue);
  }
  const heads = Array.from(queues.values(), ({ head }) => head).sort((a, b) => b.waited - a.waited);
  const overdue: Passage[] = [];
  for (const vehicle of heads) {
    if (vehicle.remaining > vehicle.stoppingDistance + NOTICE_SECONDS * vehicle.speed + NOTICE_METRES) continue;
    const wish = (vehicle.wish ??= choosePassage(network, vehicle.run, random));
    if (!wish || (wish.rule !== 'go' && vehicle.remaining > ASKING_METRES[wish.rule])) continue;
    vehicle.waited += elapsed;
    const queue = queues.get(wish.to) ?? { head: vehicle, count: 0 };
    queues.set(wish.to, queue);
    const isFull = queue.count >= capacityOf(wish.to);
    const mayGo = !isFull && isGreen(vehicle, wish, time);
    const goes = mayGo && !overdue.some((other) => cross(wish, other, 0)) && !isClaimed(wish, vehicle, vehicles);
    if (goes || vehicle.waited > PATIENCE.place) queue.count++;
    if (goes) vehicle.admit(wish);
    else if (mayGo && vehicle.waited > PATIENCE.passage) overdue.push(wish);
    // Trying another way is what unties a ring of full streets.
    else if (isFull) vehicle.wish = undefined;
  }
}

const capacityOf = ({ berth }: Run) => (berth ? Math.floor((berth.last - berth.first) / BERTH_STEPS) + 1 : 0);

function isGreen({ remaining, speed }: Vehicle, { signal }: Passage, time: number): boolean {
  if (!signal) return true;
  const arrival = time + (remaining + signal.steps) / Math.max(APPROACH.share * speed, APPROACH.least);
  return lightAt(signal.light, time) === 'green' && lightAt(signal.light, arrival) !== 'red';
}

const isClaimed = (wish: Passage, asker: Vehicle, vehicles: readonly Vehicle[]) =>
  vehicles.some(
    (other) => other !== asker && other.claims.some((claim) => cross(wish, claim.passage, other.stepsDone(claim))),
  );

/** Whether a passage meets what is left of another. Cars from one queue just follow each other. */
const cross = (a: Passage, b: Passage, done: number) =>
  a.from !== b.from && meet(a.bounds, b.bounds) && a.steps.some((step) => firstTouch(b.steps, step, done) >= 0);
