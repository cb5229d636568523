import * as v from 'valibot';
import { number } from '../basics/checks.js';
import { InputError } from '../basics/errors.js';
import { coordinate, fieldsOf, pair, type Optional } from './fields.js';

/** The levels of the network, the largest first. */
export const LEVEL_NAMES = ['highway', 'major', 'minor'] as const;
export type LevelName = (typeof LEVEL_NAMES)[number];

/** A settlement that the recipe names, in world metres. */
export interface ListedSettlement {
  name: string;
  x: number;
  y: number;
  population: number;
}

/** Ground that roads avoid or prefer. */
export interface Control {
  shape: 'point' | 'curve' | 'area';
  /** The point, the points of the curve, or the corners of the area. */
  points: [number, number][];
  /** Metres from the shape at which its cost has fallen to nothing. */
  radius: number;
  /** Added to the cost of a metre of road, which is 1 on open, level ground. Below 0 it draws roads in. */
  cost: number;
  levels: LevelName[];
}

/** A point that is joined to the network as a settlement would be, so that a road of its level passes through it. */
export interface Waypoint {
  x: number;
  y: number;
  level: LevelName;
}

/** What the recipe says of the road between two settlements. Each is a listed name, or a point in or near it. */
export interface RoadOrder {
  from: string | [number, number];
  to: string | [number, number];
  /** Points that this road passes, in order, if it is built. */
  via: [number, number][];
  /** Builds it whatever the proximity graph says. */
  keep: boolean;
  /** For a highway: overrules `tolls`. */
  toll: boolean | null;
}

/** The part of a recipe that decides settlements and the roads between them. docs/highways.md describes each field. */
export interface NetworkRecipe {
  /** The exponent of the proximity graph: near 1 many roads, at 8 few. */
  gamma: number;
  /** Replaces the generated settlements. */
  settlements: ListedSettlement[] | null;
  /** Stand beside the others, and take the place of any generated one that they crowd. */
  moreSettlements: ListedSettlement[];
  controls: Control[];
  waypoints: Waypoint[];
  roads: RoadOrder[];
  /** The share of highways that are tolled, from 0 to 1. */
  tolls: number;
}

/** A NetworkRecipe as it may be written, with defaults left out. */
export interface NetworkInput {
  gamma?: number;
  settlements?: readonly ListedSettlement[] | null;
  moreSettlements?: readonly ListedSettlement[];
  controls?: readonly Optional<Control, 'radius' | 'levels'>[];
  waypoints?: readonly Optional<Waypoint, 'level'>[];
  roads?: readonly Optional<RoadOrder, 'via' | 'keep' | 'toll'>[];
  tolls?: number;
}

/** All that the highways read of a recipe. */
export interface NetworkSettings extends NetworkRecipe {
  seed: string;
  preset: 'metropolis' | 'region';
  flat: boolean;
  drivingSide: 'right' | 'left';
}

const level = v.picklist(LEVEL_NAMES);
const flag = v.boolean('must be true or false');
const list = <S extends v.GenericSchema>(item: S, most: number, noun: string) =>
  v.pipe(v.array(item, `must be a list of ${noun}`), v.maxLength(most, `must hold at most ${most} ${noun}`));

const name = v.pipe(v.string('must be text'), v.maxLength(200, 'must be at most 200 characters'));
const settlement = fieldsOf('a settlement', {
  name,
  x: coordinate,
  y: coordinate,
  population: number(0, 1e9),
});
const control = v.pipe(
  fieldsOf('a control', {
    shape: v.picklist(['point', 'curve', 'area']),
    points: list(pair, 1000, 'points'),
    radius: v.optional(number(1, 50_000), 500),
    cost: number(-0.8, 1000),
    levels: v.optional(list(level, LEVEL_NAMES.length, 'levels'), () => [...LEVEL_NAMES]),
  }),
  v.forward(
    v.check(
      ({ shape, points }) => (shape === 'point' ? points.length === 1 : points.length >= (shape === 'curve' ? 2 : 3)),
      'must hold 1 point for a point, 2 or more for a curve and 3 or more for an area',
    ),
    ['points'],
  ),
);
const waypoint = fieldsOf('a waypoint', { x: coordinate, y: coordinate, level: v.optional(level, 'major') });
const end = v.union([name, pair], 'must be the name of a listed settlement or a pair [x, y]');
const road = fieldsOf('a road', {
  from: end,
  to: end,
  via: v.optional(list(pair, 50, 'points'), () => []),
  keep: v.optional(flag, false),
  toll: v.optional(v.nullable(flag), null),
});

const USUAL_GAMMA = 2;
const USUAL_TOLLS = 0.3;

export const networkFields = {
  gamma: v.optional(number(1, 64), USUAL_GAMMA),
  settlements: v.optional(v.nullable(list(settlement, 5000, 'settlements')), null),
  moreSettlements: v.optional(list(settlement, 1000, 'settlements'), () => []),
  controls: v.optional(list(control, 1000, 'controls'), () => []),
  waypoints: v.optional(list(waypoint, 1000, 'waypoints'), () => []),
  roads: v.optional(list(road, 1000, 'roads'), () => []),
  tolls: v.optional(number(0, 1), USUAL_TOLLS),
};

/** The motorways of a metropolis are a lattice without tolls, so it refuses what steers the roads between settlements. */
export function checkPreset({ preset, gamma, waypoints, roads, tolls }: NetworkSettings): void {
  if (preset !== 'metropolis') return;
  const unmet = [
    gamma !== USUAL_GAMMA && 'gamma',
    waypoints.length > 0 && 'waypoints',
    roads.length > 0 && 'roads',
    tolls !== USUAL_TOLLS && tolls !== 0 && 'tolls',
  ].filter(Boolean);
  if (unmet.length)
    throw new InputError(
      `Bad recipe: preset "metropolis" has no roads between settlements, so it cannot honour ${unmet.join(', ')}. ` +
        `Use preset "region", or leave ${unmet.length > 1 ? 'them' : 'it'} out.`,
    );
}
