import { isBetween } from '../../core/basics/checks.js';
import { InputError } from '../../core/basics/errors.js';

// In seconds.
/** Clears a queue of about six cars, and keeps a player's wait at a crossroads under 20 s. */
const GREEN = 12;
/** Enough to stop from 50 km/h. */
const AMBER = 3;
/** With every light red, while the junction empties. */
const ALL_RED = 1.5;
export const TURN_SECONDS = GREEN + AMBER + ALL_RED;

export interface TrafficLight {
  /** Where its post stands, in world metres: on the pavement, beside the stop line. */
  readonly x: number;
  readonly y: number;
  /** The way that it faces, towards the traffic: radians from east, turning towards south. */
  readonly heading: number;
  /** The lights of a junction that have one group are green together. The groups take turns, from 0 to `groups - 1`. */
  readonly group: number;
  readonly groups: number;
  /** Seconds by which this junction's cycle is ahead, so that a town's lights do not all change at once. */
  readonly lead: number;
}

/** Far more than a junction has arms. */
const MOST_GROUPS = 100;

/** Beyond the safe integers, a number no longer tells one second from the next. */
const isTime = (seconds: number) => isBetween(seconds, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);

/** What a light shows at a time in seconds, on any clock that the game likes. */
export function lightAt(light: TrafficLight, seconds: number): 'green' | 'amber' | 'red' {
  if (!isBetween(light?.groups, 1, MOST_GROUPS) || !isBetween(light.group, 0, light.groups) || !isTime(light.lead))
    throw new InputError('lightAt needs the light of an arm. Not every arm has one.');
  if (!isTime(seconds)) throw new InputError(`The time is ${seconds}. It must be a number of seconds.`);
  const cycle = light.groups * TURN_SECONDS;
  const into = (((seconds + light.lead - light.group * TURN_SECONDS) % cycle) + cycle) % cycle;
  return into < GREEN ? 'green' : into < GREEN + AMBER ? 'amber' : 'red';
}
