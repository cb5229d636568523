import { distance } from '../../core/geometry/segment.js';
import { findAnchors, ROAD_REACH, type Anchor } from './anchors.js';
import { explore } from './explore.js';
import { keepToMotorways } from './motorways.js';
import { RoadMap, type Steps } from './road-map.js';
import type { RoadNetwork } from './road-network.js';
import { noRoute, type NoRoute, type Route, type RouteEnd, type Trip } from './route.js';
import { lengthOfPath, search, type Terms } from './search.js';
import { trace } from './trace.js';

export const LIMITS = {
  /** Metres in a straight line up to which every street is considered: across a city's middle, in a few seconds. */
  shortTrip: 6000,
  /** Metres in a straight line beyond which nothing is tried: the squares below would not last. */
  longestTrip: 150_000,
  /** Chunks of streets that the exact search may read, and that are read round one end to find a highway or a way out. */
  exactChunks: 400,
  chunksAtEnd: 160,
  /** Chunks of streets, and squares of highways, that one trip may read in all. They bound its time and memory. */
  chunks: 1000,
  squares: 3000,
};

/** A usual route is under so many times the straight line, plus so many metres. Past that, the goal may be cut off. */
const USUAL = { detour: 2, metres: 1500 };
/** About the detour that roads make anyway, so that a search keeps to a corridor and does not fill an ellipse. */
const HASTE = { highways: 1.3, streets: 1.5 };
/** Times the straight line beyond which a city's motorways are a worse way than its streets are likely to be. */
const MOST_MOTORWAY_DETOUR = 1.6;

const UNREACHABLE = noRoute('unreachable', 'No road leads from the start to the destination.');
const GAVE_UP = noRoute('too-far', 'No route was found within the limits of one search. Try a stop on the way.');

/** The result depends only on the roads and the trip. */
export function* findRoute(network: RoadNetwork, { from, to }: Trip, limits = LIMITS): Steps<Route | NoRoute> {
  if (distance(from, to) > limits.longestTrip)
    return noRoute('too-far', `The ends are over ${limits.longestTrip / 1000} km apart. Ask for the route in parts.`);
  const map = new RoadMap(network);
  const starts = yield* findAnchors(map, from);
  if (starts.length === 0) return noRoad('start', from);
  const goals = yield* findAnchors(map, { ...to, heading: undefined });
  if (goals.length === 0) return noRoad('destination', to);
  return yield* new Journey(network, map, starts, goals, limits).plan();
}

function noRoad(which: string, { layer }: RouteEnd): NoRoute {
  const road = layer === undefined ? 'road' : `road on layer ${layer}`;
  return noRoute('no-road', `There is no ${road} within ${ROAD_REACH} m of the ${which}.`);
}

/** A way to look for a route. It gives `undefined` if it cannot tell, and the next is tried. */
type Attempt = Steps<Route | NoRoute | undefined>;

class Journey {
  private readonly straight: number;

  constructor(
    private readonly network: RoadNetwork,
    private readonly map: RoadMap,
    private readonly starts: Anchor[],
    private readonly goals: Anchor[],
    private readonly limits: typeof LIMITS,
  ) {
    this.straight = distance(starts[0], goals[0]);
  }

  *plan(): Steps<Route | NoRoute> {
    return (yield* this.exactly()) ?? (yield* this.byHighways()) ?? (yield* this.byStreets()) ?? GAVE_UP;
  }

  private *exactly(): Attempt {
    const { map, starts, goals, limits, straight } = this;
    if (straight > limits.shortTrip) return undefined;
    const terms = { detail: 'streets', haste: 1, mostRead: limits.exactChunks } as const;
    const usual = yield* this.search({ ...terms, longest: USUAL.detour * straight + USUAL.metres });
    if (usual) return usual;
    const outing = { way: 'in', until: 'other end', mostChunks: limits.chunksAtEnd } as const;
    if ((yield* explore(map, goals, starts, outing)) === 'cut off') return UNREACHABLE;
    return yield* this.search({ ...terms, longest: Infinity });
  }

  /** Reads the streets from each end to the highways near it, and only highways in between. */
  private *byHighways(): Attempt {
    const { map, starts, goals, limits, network } = this;
    if (network.joinedBy === 'streets') return undefined;
    for (const way of ['out', 'in'] as const) {
      const [here, there] = way === 'out' ? [starts, goals] : [goals, starts];
      const outcome = yield* explore(map, here, there, { way, until: 'highways', mostChunks: limits.chunksAtEnd });
      if (outcome !== 'reached') return outcome === 'cut off' ? UNREACHABLE : undefined;
    }
    const longest = network.joinedBy === 'both' ? MOST_MOTORWAY_DETOUR * this.straight : Infinity;
    return yield* this.search({ detail: 'highways', haste: HASTE.highways, mostRead: limits.squares, longest });
  }

  private byStreets(): Attempt {
    return this.search({ detail: 'streets', haste: HASTE.streets, mostRead: this.limits.chunks, longest: Infinity });
  }

  private *search(terms: Terms): Attempt {
    const path = yield* search(this.map, this.starts, this.goals, terms);
    if (typeof path !== 'string') {
      const kept = yield* keepToMotorways(this.map, path, this.starts, terms.detail);
      return trace(kept, this.network.kerbSide, terms.haste === 1 && lengthOfPath(kept) <= lengthOfPath(path));
    }
    // Where the highways end, a town's streets may still lead on.
    return path === 'exhausted' && terms.detail === 'streets' ? UNREACHABLE : undefined;
  }
}
