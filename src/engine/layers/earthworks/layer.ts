import { CHUNKS } from '../../runtime/cells.js';
import { chunkLayer } from '../../runtime/layer.js';
import { land } from '../land/layer.js';
import { towns } from '../settlements/layer.js';
import { zoning } from '../zoning/layer.js';
import { cutAndBank, EARTHWORKS_REACH } from './earthworks.js';
import { finishLand, sampleChunkLand } from './sample-land.js';

/** The ground of a chunk, cut and banked to its roads. */
export const earthworks = chunkLayer({
  id: 'earthworks',
  version: 1,
  needs: { land: { layer: land }, towns: { layer: towns }, streets: { layer: zoning, padding: EARTHWORKS_REACH } },
  output: ['land'],
  open:
    (_, { land, towns }) =>
    (cell, read) => {
      const { minX, minY } = CHUNKS.boxOf(cell);
      const lattice = sampleChunkLand({ land, settlements: towns, isEndless: towns.isEndless }, minX, minY);
      cutAndBank(lattice, minX, minY, read('streets'));
      return { land: finishLand(lattice) };
    },
});
