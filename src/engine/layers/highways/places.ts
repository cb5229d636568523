import { InputError } from '../../core/basics/errors.js';
import { EVERYWHERE, gapToBox, type Box } from '../../core/geometry/box.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { LEVEL_NAMES, type NetworkSettings, type RoadOrder } from '../../core/recipe/network.js';
import type { Land } from '../land/land.js';
import { sizeOf } from '../settlements/listed.js';
import { SIZES, type Settlement, type Settlements } from '../settlements/settlement.js';
import { checkCrowding } from './crowding.js';
import { LEVELS } from './standards.js';

/** A node of the network: a settlement, or a persistent waypoint, which has no radius. */
export interface Place extends Point {
  readonly id: number;
  /** The largest level of road that it takes. */
  readonly level: number;
  readonly radius: number;
}

/** A RoadOrder with its ends found. `from` has the lower id. */
export interface Order extends Pick<RoadOrder, 'keep' | 'toll'> {
  readonly from: Place;
  readonly to: Place;
  readonly via: readonly Point[];
}

/** Metres. The longest link of each level among generated settlements: more than between most neighbours on their lattice. */
const LONGEST_LINK = [41_000, 18_000, 9500];
/** Metres. The longest link in any recipe, which bounds a search. */
const LONGEST_OF_ALL = 200_000;
/** Metres. Places nearer to each other than this are served by the same roads. */
export const SHORTEST_LINK = 100;
/** Metres from water that a waypoint keeps, so that a road can stand on the ground there. */
const DRY_WAYPOINT = 30;

/** Links between listed places may be so many times as long as is needed, so that one can stand in for another across a bay. */
const BAY_ROOM = 1.5;

export const linkKey = (level: number, a: Place, b: Place): string =>
  `${level} ${Math.min(a.id, b.id)} ${Math.max(a.id, b.id)}`;

const placeOf = ({ id, x, y, size, radius }: Settlement): Place => ({ id, x, y, level: SIZES.indexOf(size), radius });

export class Places {
  /** By level. */
  readonly longestLink: readonly number[];
  readonly orders: readonly Order[];
  /** The keys of the shortest links that join all listed places. */
  readonly spanning: ReadonlySet<string>;
  private readonly waypoints: readonly Place[];
  private readonly listed: readonly Settlement[] | null;

  constructor(
    recipe: NetworkSettings,
    land: Land,
    private readonly settlements: Settlements,
  ) {
    this.waypoints = recipe.waypoints.map(({ x, y, level }, i) => {
      if (land.shoreAt(x, y) < DRY_WAYPOINT)
        throw new InputError(`Bad recipe: waypoints[${i}] must lie on land, ${DRY_WAYPOINT} m or more from water.`);
      return { id: -1 - i, x: Math.round(x), y: Math.round(y), level: LEVEL_NAMES.indexOf(level), radius: 0 };
    });
    this.listed = recipe.settlements && settlements.within(EVERYWHERE);
    const trees = LEVELS.map((level) => (this.listed ? spanningTree(this.within(level, EVERYWHERE)) : []));
    this.spanning = new Set(trees.flatMap((tree, level) => tree.map(([a, b]) => linkKey(level, a, b))));
    this.longestLink = trees.map((tree, level) =>
      Math.min(LONGEST_OF_ALL, Math.max(LONGEST_LINK[level], ...tree.map(([a, b]) => BAY_ROOM * distance(a, b)))),
    );
    this.orders = recipe.roads.map((road, i) => this.resolve(road, `Bad recipe: roads[${i}]`));
    const given = [...(recipe.settlements ?? []), ...recipe.moreSettlements];
    checkCrowding(
      [...given.map(({ x, y, population }) => ({ x, y, level: SIZES.indexOf(sizeOf(population)) })), ...this.waypoints],
      this.orders,
    );
  }

  /** The places within `reach` metres of a box that take roads of a level. */
  within(level: number, box: Box, reach = 0): Place[] {
    const places = this.settlements.centresNear(box, reach, SIZES[level]).map(placeOf);
    for (const waypoint of this.waypoints)
      if (waypoint.level <= level && gapToBox(waypoint.x, waypoint.y, box) <= reach) places.push(waypoint);
    return places;
  }

  /** The cities and towns whose ground may touch a box. */
  touching(box: Box): Place[] {
    return this.settlements.within(box, 'town').map(placeOf);
  }

  private resolve({ keep, toll, ...road }: RoadOrder, heading: string): Order {
    const [from, to] = [this.find(road.from, `${heading}.from`), this.find(road.to, `${heading}.to`)];
    if (from.id === to.id) throw new InputError(`${heading} starts and ends at one settlement. Give it two.`);
    const via = road.via.map(([x, y]) => ({ x, y }));
    const stops = [from, ...via, to];
    const legs = stops.slice(1).map((stop, i) => distance(stops[i], stop));
    if (Math.min(...legs) < SHORTEST_LINK)
      throw new InputError(`${heading} has two stops within ${SHORTEST_LINK} m of each other. Leave one out.`);
    if (legs.reduce((sum, leg) => sum + leg) > LONGEST_OF_ALL)
      throw new InputError(`${heading} is longer than ${LONGEST_OF_ALL / 1000} km. Split it at a settlement between.`);
    return from.id < to.id ? { from, to, via, keep, toll } : { from: to, to: from, via: via.reverse(), keep, toll };
  }

  private find(end: RoadOrder['from'], heading: string): Place {
    if (typeof end !== 'string') {
      const nearest = this.settlements.nearest(...end);
      if (!nearest) throw new InputError(`${heading} has no settlement near it.`);
      return placeOf(nearest);
    }
    const named = this.listed?.filter(({ name }) => name === end) ?? [];
    if (named.length === 1) return placeOf(named[0]);
    throw new InputError(
      `${heading} is "${end}", and ${named.length || 'none'} of the recipe's settlements have that name. ` +
        'Give a point [x, y] in the settlement instead.',
    );
  }
}

/** The edges of the minimum spanning tree (Prim). */
function spanningTree(places: readonly Place[]): [Place, Place][] {
  const left = places.slice(1).map((place) => ({ place, gap: Infinity, nearest: place }));
  const edges: [Place, Place][] = [];
  for (let joined = places[0]; left.length;) {
    let next = 0;
    for (let i = 0; i < left.length; i++) {
      const gap = distance(joined, left[i].place);
      if (gap < left[i].gap) Object.assign(left[i], { gap, nearest: joined });
      if (left[i].gap < left[next].gap) next = i;
    }
    edges.push([left[next].nearest, left[next].place]);
    joined = left.splice(next, 1)[0].place;
  }
  return edges;
}
