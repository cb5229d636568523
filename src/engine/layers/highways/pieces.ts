import { fold } from '../../core/basics/random.js';
import { MOTORWAY } from '../../core/basics/road.js';
import { gapToBox, holdsPoint, meet, padded, type Box } from '../../core/geometry/box.js';
import { lineOf } from '../../core/geometry/polyline.js';
import { Street } from '../network/street.js';
import type { Works } from './network.js';

/** Metres. No piece is longer, even after its points are rounded to the lattice. */
export const LONGEST_PIECE = 143;

/**
 * Cuts ways into the pieces that touch a box: at every so many stations, where the layer changes, and where another way
 * ends. `works` must hold all that comes within LONGEST_PIECE of the box.
 */
export function piecesIn(works: readonly Works[], box: Box): Street[] {
  const wider = padded(box, LONGEST_PIECE);
  const ends = new Map<number, number[]>();
  for (const { ways } of works)
    for (const { stations, last } of ways)
      for (const { x, y } of [stations[0], stations[last]])
        if (gapToBox(x, y, wider) === 0) ends.set(x, [...(ends.get(x) ?? []), y]);

  const pieces: Street[] = [];
  for (const { hash, route, ways } of works)
    ways.forEach(({ standard, flags, stations, heights, layers, last, box: extent }, count) => {
      if (!meet(extent, box)) return;
      const sort = standard.kind === MOTORWAY ? 'motorway' : 'country';
      const seed = sort === 'motorway' ? route : fold(route, standard.kind);
      const stride = Math.floor(LONGEST_PIECE / standard.spacing);
      for (let first = 0, i = 1; i <= last; i++) {
        const { x, y } = stations[i];
        // A piece that has a station outside the wider box does not touch the box, wherever it is cut.
        const isNear = holdsPoint(wider, x, y);
        if (i % stride && i < last && layers[i] === layers[first] && !(isNear && ends.get(x)?.includes(y))) continue;
        if (isNear) {
          const traits = {
            kind: standard.kind,
            lanes: standard.lanes,
            flags,
            layer: layers[first],
            style: 0,
            copy: undefined,
            arm: -1,
            course: {
              seed,
              sort,
              x: stations[first].x,
              y: stations[first].y,
              metres: first * standard.spacing,
              sense: 1,
            } as const,
          };
          const key = fold(hash, count) * 0x10_0000 + first;
          const piece = new Street(key, lineOf(stations.slice(first, i + 1)), heights.slice(first, i + 1), traits);
          if (meet(piece, box)) pieces.push(piece);
        }
        first = i;
      }
    });
  return pieces.sort((a, b) => a.key - b.key);
}
