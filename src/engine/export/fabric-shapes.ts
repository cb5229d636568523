import type { Chunk } from '../chunk/chunk.js';
import { chunkBlocks, chunkBuildings, chunkLots, chunkProps, type Address } from '../chunk/fabric.js';
import type { Area, FabricShape } from './writer.js';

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

export const FABRIC_LAYERS = Object.keys(READERS) as (keyof typeof READERS)[];

/** Each shape is written whole, with the chunk that holds its first point, if the area holds that too. */
export function fabricShapes(chunk: Chunk, layers: readonly string[], [west, north, east, south]: Area): FabricShape[] {
  const isOwn = ({ points: [x, y] }: FabricShape) =>
    Math.floor(x / chunk.size) === chunk.x &&
    Math.floor(y / chunk.size) === chunk.y &&
    x >= west &&
    x < east &&
    y >= north &&
    y < south;
  return FABRIC_LAYERS.filter((layer) => layers.includes(layer)).flatMap((layer) =>
    READERS[layer](chunk).filter(isOwn),
  );
}
