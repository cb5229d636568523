import type { Chunk } from '../../../core/chunk/chunk.js';
import {
  chunkBlocks,
  chunkBuildings,
  chunkLots,
  chunkProps,
  type Address,
  type Block,
  type Prop,
} from '../../../core/chunk/fabric.js';
import type { Tags } from './tags.js';

/** A block, lot or building as its outline, or a prop as its one point, in world metres. */
export interface FabricShape {
  kind: Block['kind'] | 'lot' | 'building' | Prop['kind'];
  id?: number;
  points: readonly number[];
  radius?: number;
  tags: Tags;
}

const addressTags = ({ number, street, district }: Address) => ({
  'addr:housenumber': String(number),
  'addr:street': street,
  'addr:suburb': district || undefined,
});

const BLOCK_TAGS = { built: { place: 'city_block' }, park: { leisure: 'park' }, square: { place: 'square' } };
const PROP_TAGS = {
  tree: { natural: 'tree', leaf_type: 'broadleaved' },
  conifer: { natural: 'tree', leaf_type: 'needleleaved' },
  lamp: { highway: 'street_lamp' },
  fountain: { amenity: 'fountain' },
};

/** From the ground up. */
const READERS = {
  blocks: (chunk: Chunk): FabricShape[] =>
    chunkBlocks(chunk).map(({ id, kind, outline }) => ({ kind, id, points: outline, tags: BLOCK_TAGS[kind] })),
  lots: (chunk: Chunk): FabricShape[] =>
    chunkLots(chunk).map(({ id, outline, form, road, block, address }) => ({
      kind: 'lot',
      id,
      points: outline,
      tags: { place: 'plot', ...addressTags(address), form, road, block: block || undefined },
    })),
  buildings: (chunk: Chunk): FabricShape[] =>
    chunkBuildings(chunk).map(({ id, footprint, use, roof, storeys, height, base, lot }) => ({
      kind: 'building',
      id,
      points: footprint,
      tags: {
        building: use,
        'building:levels': String(storeys),
        'roof:shape': roof,
        height: String(height),
        ele: String(base),
        ...addressTags(lot.address),
        lot: lot.id,
      },
    })),
  props: (chunk: Chunk): FabricShape[] =>
    chunkProps(chunk).map(({ kind, x, y, radius }) => ({ kind, points: [x, y], radius, tags: PROP_TAGS[kind] })),
};

/** All that a chunk holds of some layers. A small park is a block, and is part of the land too. */
export function fabricShapes(chunk: Chunk, layers: readonly string[]): FabricShape[] {
  const shapes = Object.entries(READERS).flatMap(([layer, read]) => (layers.includes(layer) ? read(chunk) : []));
  if (layers.includes('blocks') || !layers.includes('land')) return shapes;
  return [...READERS.blocks(chunk).filter(({ kind }) => kind === 'park'), ...shapes];
}
