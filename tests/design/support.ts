import { createHash } from 'node:crypto';
import { createWorld, encodeChunk } from '../../src/index.js';

/** Districts draw only the first. */
export const STYLES = ['patchwork', 'downtown', 'hillside', 'garden-suburb'];

export const designed = (fields = {}) =>
  createWorld({ seed: 'design', flat: true, styles: STYLES, districtStyles: [0], ...fields });

export const boxAround = (x, y, half) => [
  [x - half, y - half],
  [x + half, y - half],
  [x + half, y + half],
  [x - half, y + half],
];

export const hashOf = (chunk) => createHash('sha256').update(encodeChunk(chunk)).digest('hex');

/** One mark of every kind that is local in a flat metropolis, round a place. */
export const everyMark = (x, y) => {
  const at = (dx, dy) => [x + dx, y + dy];
  return {
    paint: [
      { kind: 'water', points: [at(-900, 700), at(300, 900)], radius: 60 },
      { kind: 'mountain', points: [at(900, -900)], radius: 500, amount: 60 },
      { kind: 'park', points: [at(-300, -500)], radius: 120 },
      { kind: 'density', points: [at(1500, 300)], radius: 500, amount: 0.1 },
    ],
    areas: [
      { points: boxAround(x + 500, y, 300), method: 'tensor' },
      { points: boxAround(x - 600, y - 1200, 350), style: 1, heading: 0.4, blendWidth: 300, method: 'tiles' },
      { points: boxAround(x + 500, y - 1400, 350), style: 1, interpolation: { style: 2, weight: 0.5 } },
    ],
    maps: [{ style: 2, at: at(-2000, 0) }],
    copies: [{ style: 3, at: at(-150, 200), source: [1157, 1493], radius: 180 }],
    guidelines: [
      {
        points: [at(800, 700), at(1500, 900), at(2000, 1400)],
        reach: 250,
        source: {
          style: 1,
          points: [
            [400, 1500],
            [2400, 1500],
          ],
        },
      },
    ],
    tiles: { pins: [{ at: at(1900, -1200), source: [1000, 1000], style: 1, radius: 0 }] },
    tensor: { elements: [{ kind: 'radial', at: at(500, 0), radius: 400 }] },
    edits: [
      { kind: 'draw', points: [at(-700, -300), at(100, -100), at(900, 450)], road: 'secondary' },
      { kind: 'start', at: at(60, -60), heading: 1 },
    ],
  };
};
