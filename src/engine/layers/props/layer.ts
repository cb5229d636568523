import { IntBox } from '../../core/geometry/box.js';
import { CHUNKS, type Cell } from '../../runtime/cells.js';
import { chunkLayer, sameCell } from '../../runtime/layer.js';
import { buildings } from '../buildings/layer.js';
import { PropList } from './prop-list.js';
import { placeProps } from './props.js';

/** The trees, lamps and fountains that stand in a chunk. */
export const props = chunkLayer({
  id: 'props',
  version: 1,
  needs: { buildings: { layer: buildings, cells: sameCell<Cell> } },
  output: ['props'],
  open: () => (cell, read) => {
    const [{ built, seed, land }] = read('buildings');
    return {
      props: built ? placeProps({ ...built, square: IntBox.round(CHUNKS.boxOf(cell)), land }, seed) : new PropList(),
    };
  },
});
