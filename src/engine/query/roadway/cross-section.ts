import { isBetween } from '../../core/basics/checks.js';
import { InputError } from '../../core/basics/errors.js';
import { LANE_METRES, MEDIAN_METRES, PARKING_METRES, PAVEMENT_METRES } from '../../core/basics/road.js';
import type { Road } from '../../core/chunk/chunk.js';

/** Metres of the pavement that are its kerbstone: twice a real one, so that it reads from above. */
export const KERB_METRES = 0.3;

export type DrivingSide = 'right' | 'left';

/** One strip of a road, along its whole length. */
export interface Lane {
  /** A gutter is the asphalt between the outer lane and the kerb, where there is no parking. */
  readonly kind: 'car' | 'parking' | 'gutter' | 'median' | 'kerb' | 'pavement';
  /** Metres from the centre line to the middle of the lane, positive to the right as the road's points run. */
  readonly offset: number;
  readonly width: number;
  /** 1 if cars in it face the way that the points run, -1 if against. 0 if it has no cars, or they go both ways. */
  readonly direction: 1 | -1 | 0;
}

type Strip = Omit<Lane, 'offset'>;

const strip = (kind: Lane['kind'], width: number, direction: Lane['direction'] = 0): Strip => ({
  kind,
  width,
  direction,
});

/** 1 for driving on the right, -1 for the left. */
export function sideSign(drivingSide: DrivingSide): 1 | -1 {
  if (drivingSide === 'right' || drivingSide === 'left') return drivingSide === 'right' ? 1 : -1;
  throw new InputError(
    `The driving side is ${JSON.stringify(drivingSide)}. It must be "right" or "left": pass world.recipe.drivingSide.`,
  );
}

/** The most lanes that a chunk can record, and more metres than they take. */
const MOST_LANES = 255;
export const WIDEST_ROAD = 1000;
/** Metres from the origin: well beyond the edge of the world. */
const FURTHEST_POINT = 2e9;

const isCoordinate = (value: number) => isBetween(value, -FURTHEST_POINT, FURTHEST_POINT);

export function checkRoad(road: Road): void {
  const hasLine = road?.points?.length >= 4 && road.points.every(isCoordinate);
  if (!(hasLine && isBetween(road.lanes, 1, MOST_LANES) && isBetween(road.width, Number.MIN_VALUE, WIDEST_ROAD)))
    throw new InputError('That is not a road. Take roads from chunkRoads, world.roads or a ChunkManager.');
}

/**
 * The lanes of a road from left to right as its points run, with no gaps. Those between the kerbs add up to
 * `road.width`. A two-way road has as many lanes each way, which share the width of an odd one; if it has only one,
 * both ways use it. A pedestrian street is one pavement.
 */
export function crossSection(road: Road, drivingSide: DrivingSide): Lane[] {
  checkRoad(road);
  const strips = stripsOf(road, sideSign(drivingSide));
  let edge = -widthOf(strips) / 2;
  return strips.map(({ kind, width, direction }) => {
    edge += width;
    // To a tenth of a millimetre, so that the middle is exactly 0 and the two sides mirror each other.
    return { kind, offset: Math.round((edge - width / 2) * 1e4) / 1e4 + 0, width, direction };
  });
}

const widthOf = (strips: Strip[]) => strips.reduce((sum, { width }) => sum + width, 0);

function stripsOf(road: Road, side: 1 | -1): Strip[] {
  if (road.kind === 'pedestrian') return [strip('pavement', road.width + (road.pavements ? 2 * PAVEMENT_METRES : 0))];
  const [left, right] = road.oneWay ? ([1, 1] as const) : ([-side as 1 | -1, side] as const);
  const middle = carriageway(road, left, right);
  const outwards = (direction: 1 | -1) => [
    road.parking ? strip('parking', PARKING_METRES, direction) : strip('gutter', (road.width - widthOf(middle)) / 2),
    ...(road.pavements ? [strip('kerb', KERB_METRES), strip('pavement', PAVEMENT_METRES - KERB_METRES)] : []),
  ];
  return [...outwards(left).reverse(), ...middle, ...outwards(right)];
}

function carriageway({ lanes, oneWay, divided }: Road, left: 1 | -1, right: 1 | -1): Strip[] {
  if (lanes === 1) return [strip('car', LANE_METRES + (divided ? MEDIAN_METRES : 0), oneWay ? 1 : 0)];
  const half = Math.floor(lanes / 2);
  const width = oneWay ? LANE_METRES : (lanes * LANE_METRES) / (2 * half);
  const cars = (count: number, direction: 1 | -1) =>
    Array.from({ length: count }, () => strip('car', width, direction));
  const median = divided ? [strip('median', MEDIAN_METRES)] : [];
  return [...cars(half, left), ...median, ...cars(oneWay ? lanes - half : half, right)];
}
