import { boxOf } from '../../core/geometry/box.js';
import { fieldLayer, seedFor } from '../../runtime/layer.js';
import { examples } from '../examples/layer.js';
import { outlineOf } from '../examples/placements.js';
import { ground } from '../land/layer.js';
import { createSettlements } from './create-settlements.js';
import { COPY_RIM, withDensity } from './painted-density.js';

/** Where cities, towns and villages stand. */
export const settlements = fieldLayer({
  id: 'settlements',
  version: 1,
  params: ({ seed, preset, settlements, moreSettlements }) => ({ seed, preset, settlements, moreSettlements }),
  needs: { ground: { layer: ground, padding: Infinity } },
  open: (params, needs) => createSettlements(params, needs.ground),
  witness: ({ within, outlineOf }, box) => within(box).map((settlement) => [settlement, ...outlineOf(settlement)]),
});

/** How built up the ground is, with what a designer has painted and placed. */
export const towns = fieldLayer({
  id: 'towns',
  version: 1,
  params({ seed, preset, styles, paint, maps, copies }, { marks }) {
    const strokes = paint.filter(({ kind }) => kind === 'density');
    return {
      seed,
      // Any stroke may give a metropolis an edge, and streets everywhere are then cleaned as those of a town are.
      isEndless: preset === 'metropolis' && !strokes.length,
      paint: marks(strokes, ({ points, radius }) => ({ box: boxOf(points.flat(), radius + 1) })),
      maps: marks(maps, (map) => ({
        box: boxOf(outlineOf(map, styles[map.style]).flat(), map.rim + 1),
        styles: [map.style],
      })),
      copies: marks(copies, ({ at, radius }) => ({ box: boxOf(at, radius + COPY_RIM + 1) })),
    };
  },
  needs: { settlements: { layer: settlements }, examples: { layer: examples } },
  open: (params, needs) => withDensity(needs.settlements, params, needs.examples.styles, seedFor('paint', params.seed)),
});
