import { emptyLattice } from '../../src/engine/layers/earthworks/sample-land.js';

/** A chunk without roads, whose land is given by functions of world metres. */
export function chunkOf(x, y, { height = () => 0, shore = () => 400, cover = () => 0 }) {
  const land = emptyLattice(65, 65, 8);
  for (let at = 0; at < 65 * 65; at++) {
    const place = [x * 512 + 8 * (at % 65), y * 512 + 8 * Math.floor(at / 65)];
    land.height[at] = height(...place);
    land.shore[at] = Math.min(Math.max(shore(...place), -400), 400);
    land.cover[at] = cover(...place);
  }
  return { x, y, size: 512, land };
}

/** A straight road between two `[x, y, height]`, which meets any other that ends at one of them. */
export function roadOf(from, to, layer = 0) {
  const points = [from[0], from[1], to[0], to[1]];
  return { from: String(from), to: String(to), points, heights: [from[2], to[2]], layer, width: 8, kind: 'primary' };
}
