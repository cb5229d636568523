import { crossSection, type ChunkManager, type Road } from 'everstreet';
import type { Pose } from './car.js';

/** Metres. A shorter road is mostly junction, and no place to start. */
const SHORTEST_START = 30;

const span = ({ points }: Road) => Math.hypot(points.at(-2)! - points[0], points.at(-1)! - points[1]);
const isGoodStart = (road: Road) =>
  road.layer === 0 && road.kind !== 'pedestrian' && !road.roundabout && span(road) >= SHORTEST_START;

/** From these, the nearest street may lie above or below, or be out of reach. */
const isApart = ({ layer, ramp, kind }: Road) => layer !== 0 || ramp || kind === 'motorway';

/**
 * A place in lane, facing with its traffic, and as near to the car's heading as that allows. It is on the nearest loaded
 * street, unless the road `under` the car is a bridge, a tunnel or a motorway: then the car stays on that.
 */
export function findLane(
  chunks: ChunkManager,
  { x, y, heading: facing }: Pose,
  reach: number,
  under?: Road,
): (Pose & { layer: number }) | undefined {
  const nearest = chunks.nearestRoad(x, y, reach, under && isApart(under) ? ({ id }) => id === under.id : isGoodStart);
  if (!nearest) return undefined;
  const { road } = nearest;
  const about = !road.oneWay && Math.cos(facing - nearest.heading) < 0;
  const heading = nearest.heading + (about ? Math.PI : 0);
  const { drivingSide } = chunks.world.recipe;
  const lanes = crossSection(road, drivingSide).filter(({ kind }) => kind === 'car');
  // A footbridge has no lanes.
  const offset = lanes.at(drivingSide === 'right' ? -1 : 0)?.offset ?? 0;
  return {
    x: nearest.x - Math.sin(heading) * offset,
    y: nearest.y + Math.cos(heading) * offset,
    heading,
    layer: road.layer,
  };
}
