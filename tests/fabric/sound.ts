import { expect } from 'vitest';
import {
  cornersOf,
  depthIn,
  frontageShare,
  overlaps,
  shapesInWater,
  shapesOnRoads,
} from '../../scripts/fabric-faults.js';

export const square = (x, y, side) => [x, y, x + side, y + side] as const;
export const footprintsOf = ({ buildings }) => buildings.map(({ footprint }) => footprint);

export function expectSound(fabric, land, area) {
  const [footprints, outlines] = [footprintsOf(fabric), fabric.lots.map(({ outline }) => outline)];
  expect(footprints.length).toBeGreaterThan(200);
  expect(shapesOnRoads(footprints, fabric.roads, 0.25)).toEqual([]);
  expect(overlaps(footprints, 0)).toEqual([]);
  expect(shapesInWater(footprints, land)).toEqual([]);
  // Rounding to sixteenths of a metre moves both lots' corners.
  expect(overlaps(outlines, 0.125)).toEqual([]);
  const isOffLot = ({ footprint, lot }) => cornersOf(footprint).some((p) => depthIn(lot.outline, p) < 0);
  const isDented = (shape) => cornersOf(shape).some((p) => depthIn(shape, p) < -1e-6);
  expect(fabric.buildings.filter(isOffLot)).toEqual([]);
  expect([...footprints, ...outlines].filter(isDented)).toEqual([]);
  expect(frontageShare(fabric, land, area)).toBeGreaterThan(0.85);
}
