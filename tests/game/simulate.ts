import { touchesBox } from '../../src/engine/core/geometry/polyline.js';
import { crossing } from '../../src/engine/core/geometry/segment.js';
import { distance } from '../../src/game/demo/basics/plane.js';
import { outlineOf } from '../../src/game/demo/traffic/body.js';
import { Simulation } from '../../src/game/demo/traffic/simulation.js';

export const STEP = 0.1;
export const NOBODY = { x: 1e6, y: 0, heading: 0, speed: 0, layer: 0 };

export const simulate = (roads, drivingSide = 'right', isLoaded = () => true) =>
  new Simulation({
    world: { chunkSize: 512, recipe: { drivingSide } },
    get: isLoaded,
    roadsIn: (box) => roads.filter(({ points }) => touchesBox(points, box.minX, box.minY, box.maxX, box.maxY)),
  });

export function run(simulation, seconds, player, sight, watch = () => {}) {
  for (let step = 0; step < seconds / STEP; step++) {
    simulation.update(STEP, player, sight);
    watch(step);
  }
}

/** Whether two cars' sides cross: the slow and obvious way. */
export function overlap(a, b) {
  if (a.layer !== b.layer || distance(a, b) > 6) return false;
  const sides = (car) => {
    const outline = outlineOf(car, car.model ?? { length: 4.6, width: 2 });
    return [0, 2, 4, 6].map((i) => [...outline, ...outline].slice(i, i + 4));
  };
  return sides(a).some((p) => sides(b).some((q) => crossing(...p, ...q) >= 0));
}
