import { boxOf } from '../../core/geometry/box.js';
import type { Pair } from '../../core/geometry/segment.js';
import { Checkerboard } from '../../runtime/checkerboard.js';
import { fieldLayer, seedFor } from '../../runtime/layer.js';
import { examples } from '../examples/layer.js';
import { outlineOf } from '../examples/placements.js';
import { streetLand } from '../land/layer.js';
import { towns } from '../settlements/layer.js';
import { Districts } from './districts.js';

/** Metres from some ground within which its lie is read, to choose its style and heading. */
export const LAND_REACH = 700;

/** Where streets grow, and by which method, in which style and at which heading. */
export const districts = fieldLayer({
  id: 'districts',
  version: 1,
  params(recipe, { marks }) {
    const { seed, preset, method, drivingSide, procedural, blendWidth, interpolation, styles, tiles } = recipe;
    const at = (points: readonly Pair[], pad: number, ...styles: (number | undefined)[]) => ({
      box: boxOf(points.flat(), pad),
      styles,
    });
    return {
      ...{ seed, preset, method, drivingSide, procedural, blendWidth, interpolation },
      areas: marks(recipe.areas, (area) => at(area.points, area.blendWidth / 2, area.style, area.interpolation?.style)),
      maps: marks(recipe.maps, (map) => at(outlineOf(map, styles[map.style]), 0, map.style)),
      copies: marks(recipe.copies, (copy) => at([copy.at], copy.radius, copy.style)),
      guidelines: marks(recipe.guidelines, (line) => at(line.points, line.reach, line.source?.style)),
      tiles: { size: tiles.size, pins: marks(tiles.pins, (pin) => at([pin.at], pin.radius + tiles.size, pin.style)) },
    };
  },
  needs: { land: { layer: streetLand }, towns: { layer: towns }, examples: { layer: examples } },
  open: (params, needs) =>
    new Districts(
      params,
      seedFor('districts', params.seed),
      new Checkerboard(params.seed),
      needs.land,
      needs.towns,
      needs.examples,
    ),
});
