import type { TrafficLight, Box } from 'everstreet';
import { boundsOf } from './body.js';
import type { Link, Network, Run } from './network.js';
import type { Step } from './track.js';

/** The most junctions that a car crosses in one go: round a roundabout, with some to spare. */
const MOST_LINKS = 10;
/** How much drivers like each turn. */
const LIKING = { straight: 3, left: 1, right: 1, back: 1 };
/** How much more they like a main road, which so gets the most traffic, and how much less a dead end. */
const MAIN_ROAD_LIKING = 2.5;
const DEAD_END_LIKING = 0.2;

/** The way from one place where a car can wait to the next: through one junction, or several that lie close together. */
export interface Passage {
  readonly from: Run;
  readonly to: Run;
  /** From the last step of one berth to the first of the other. */
  readonly steps: Step[];
  readonly bounds: Box;
  readonly rule: 'go' | 'yield' | 'stop';
  /** The first light on the way, and the steps to its line. */
  readonly signal?: { light: TrafficLight; steps: number };
}

export const isMainRoad = ({ road }: Run): boolean => road.kind !== 'residential' && road.kind !== 'living_street';

const likingFor = ({ turn, to }: Link) =>
  LIKING[turn] * (isMainRoad(to) ? MAIN_ROAD_LIKING : 1) * (to.exits[0]?.turn === 'back' ? DEAD_END_LIKING : 1);

/** A way on from a run, picked at random. There is none where the streets ahead have not arrived. */
export function choosePassage(network: Network, from: Run, random: () => number): Passage | undefined {
  const berth = network.berthOf(from);
  const links = berth && walk(network, from, [], random);
  if (!links) return undefined;
  const { to } = links[links.length - 1];
  const steps = from.track!.steps.slice(berth.last);
  let signal: Passage['signal'];
  for (const link of links) {
    if (link.arm.light) signal ??= { light: link.arm.light, steps: steps.length };
    steps.push(...link.track.steps, ...link.to.track!.steps.slice(0, link.to === to ? to.berth!.first + 1 : undefined));
  }
  const rule = links[0].arm.rule === 'stop' ? 'stop' : links.some(({ yields }) => yields) ? 'yield' : 'go';
  return { from, to, steps, bounds: boundsOf(steps), rule, signal };
}

function walk(network: Network, run: Run, taken: Link[], random: () => number): Link[] | undefined {
  if (taken.length === MOST_LINKS) return undefined;
  // Sorting by this key draws without replacement, each exit in proportion to its liking.
  const exits = run.exits
    .filter(({ to }) => to.track && !taken.some((link) => link.to === to))
    .map((link) => ({ link, key: random() ** (1 / likingFor(link)) }))
    .sort((a, b) => b.key - a.key);
  for (const { link } of exits) {
    const links = network.berthOf(link.to) ? [...taken, link] : walk(network, link.to, [...taken, link], random);
    if (links) return links;
  }
  return undefined;
}
