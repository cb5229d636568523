import type { Box } from '../../core/geometry/box.js';
import { fieldLayer } from '../../runtime/layer.js';
import { ground } from '../land/layer.js';
import { asHighway } from '../network/street.js';
import { Works } from '../network/works.js';
import { settlements } from '../settlements/layer.js';
import { createHighways } from './create-highways.js';

/** The roads between settlements, or the motorways of a metropolis. */
export const highways = fieldLayer({
  id: 'highways',
  version: 1,
  params({ seed, preset, flat, drivingSide, gamma, settlements, moreSettlements, controls, waypoints, roads, tolls }) {
    return { seed, preset, flat, drivingSide, gamma, settlements, moreSettlements, controls, waypoints, roads, tolls };
  },
  needs: { ground: { layer: ground, padding: Infinity }, settlements: { layer: settlements, padding: Infinity } },
  open(params, needs) {
    const network = createHighways(params, needs.ground, needs.settlements);
    return Object.assign(network, { within: (box: Box) => new Works(network.streetsIn(box).map(asHighway)) });
  },
  witness: (network, box) => network.streetsIn(box),
});
