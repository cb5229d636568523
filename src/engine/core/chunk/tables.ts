// The tables of a chunk. Each is declared here once, and named in the `output` of the layer that fills it.
import { ROAD_KINDS } from '../basics/road.js';
import {
  ids,
  indexInto,
  lines,
  metres,
  oneOf,
  point,
  references,
  signed,
  text,
  u16,
  u32,
  u8,
} from '../tables/columns.js';
import { Table } from '../tables/table.js';

export const BLOCK_KINDS = ['built', 'park', 'square'] as const;
/** How a lot is built on. */
export const FORMS = ['towers', 'perimeter', 'flats', 'rows', 'detached', 'industry', 'farm'] as const;
/** Named as OpenStreetMap's `building` tag names them. */
export const USES = [
  'house',
  'terrace',
  'apartments',
  'retail',
  'office',
  'industrial',
  'farm',
  'barn',
  'garage',
] as const;
export const ROOFS = ['flat', 'gabled', 'hipped'] as const;
export const PROP_KINDS = ['tree', 'conifer', 'lamp', 'fountain'] as const;

/** An outline runs clockwise on the map, and is not closed. */
const outline = { ...lines(3), isSpread: true } as const;

export const JUNCTIONS = new Table({
  /** Whole numbers below 2^53, stable for a recipe. */
  id: ids,
  /** x, y for each junction. */
  position: point,
});

export const ROADS = new Table({
  /** Whole numbers below 2^53, stable for a recipe. */
  id: ids,
  /** Indices into `junctions`. */
  from: indexInto('junctions'),
  to: indexInto('junctions'),
  line: { ...lines(2), isSpread: true } as const,
  /** Metres above sea level of the road at each point. */
  heights: metres(),
  /** 0 on the ground, above it on a bridge, below it in a tunnel. Roads meet only at junctions. */
  layer: signed<Int8Array>(Int8Array),
  /** 0 motorway, 1 trunk, 2 primary, 3 secondary, 4 tertiary, 5 residential, 6 living_street, 7 pedestrian. */
  kind: oneOf(ROAD_KINDS),
  /** Both directions together. */
  lanes: u8,
  /** Bits: 1 one-way, 2 roundabout, 4 divided, 8 procedural, 16 ramp, 32 toll, 64 parking, 128 pavements. */
  flags: u8,
  /** Index into the recipe's styles. */
  style: u8,
  /** A label shared by the roads of one copy of the example; 0 for none. */
  copy: u32,
  /** Indices into `names`. */
  name: text,
  district: text,
});

export const BLOCKS = new Table({
  id: ids,
  outline,
  /** 0 built, 1 park, 2 square. */
  kind: oneOf(BLOCK_KINDS),
});

export const PAVED_BLOCKS = new Table({
  /** Index into `blocks`. */
  block: indexInto('blocks'),
});

export const LOTS = new Table({
  id: ids,
  outline,
  /** Ids. The block is 0 if there is none, and the road may lie outside the chunk. */
  block: references,
  road: references,
  /** 0 towers, 1 perimeter, 2 flats, 3 rows, 4 detached, 5 industry, 6 farm. */
  form: oneOf(FORMS),
  number: u16,
  /** Indices into `names`. */
  street: text,
  district: text,
});

export const BUILDINGS = new Table({
  id: ids,
  footprint: outline,
  /** Index into `lots`. */
  lot: indexInto('lots'),
  /** 0 house, 1 terrace, 2 apartments, 3 retail, 4 office, 5 industrial, 6 farm, 7 barn, 8 garage. */
  use: oneOf(USES),
  /** 0 flat, 1 gabled, 2 hipped. */
  roof: oneOf(ROOFS),
  storeys: u8,
  base: metres(),
  height: metres(),
  /** x, y for each building. */
  entrance: point,
});

export const PROPS = new Table({
  /** 0 tree, 1 conifer, 2 lamp, 3 fountain. */
  kind: oneOf(PROP_KINDS),
  /** x, y for each prop. */
  position: point,
  radius: metres(),
  /** In 256ths of a turn from east towards south. */
  heading: u8,
});
