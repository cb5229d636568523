import { InputError } from '../../../core/basics/errors.js';

export const MIB = 1024 * 1024;
export const GIB = 1024 * MIB;

/** What reading refuses to go beyond. A 200 MB PBF extract has about 25 million nodes and is 4 GB as XML. */
export const LIMITS = {
  /** Bytes of one file, as it is stored. */
  fileBytes: 16 * GIB,
  /** Bytes of one file, once unpacked. */
  unpackedBytes: 32 * GIB,
  /** Unpacked bytes for each packed one. Maps shrink 5 to 30 times, so this stops a bomb long before `unpackedBytes`. */
  packingRatio: 200,
  /** Levels of XML elements or JSON brackets. A GeoJSON multipolygon needs 8. */
  nesting: 64,
  /** Bytes of anything that must be held whole: an XML element, a JSON feature, a PBF block, a vector tile. */
  itemBytes: 64 * MIB,
  /** OpenStreetMap nodes in one file, at 16 bytes each; ways may refer to nodes as many times again. */
  nodes: 150_000_000,
  /** Points of the streets, water and parks that are kept, at about 50 bytes each. */
  keptPoints: 30_000_000,
  /** Points of the buildings that are kept: about 400,000 buildings. A map with more is learned without them. */
  buildingPoints: 3_000_000,
  /** Kilometres across the streets. At this size the flat map is 0.3% short at its edge. */
  spanKm: 1000,
} as const;

export const inUnits = (bytes: number): string => (bytes >= GIB ? `${bytes / GIB} GiB` : `${bytes / MIB} MiB`);

export const CUT_IT_DOWN = 'Cut the town out of it first, for example with "osmium extract".';

export function checkNesting(depth: number): void {
  if (depth > LIMITS.nesting) throw new InputError(`it is nested more than ${LIMITS.nesting} deep, which no map is.`);
}

export function checkItemSize(bytes: number, item: string): void {
  if (bytes > LIMITS.itemBytes)
    throw new InputError(
      `${item} is larger than the limit of ${inUnits(LIMITS.itemBytes)}, so it is damaged or no map.`,
    );
}

/** Below this many unpacked bytes any ratio is harmless, and a small hand-made map may well pack tightly. */
const HARMLESS_BYTES = 64 * MIB;

export function checkUnpackedSize(unpacked: number, packed: number): void {
  if (unpacked > LIMITS.unpackedBytes)
    throw new InputError(`it unpacks to more than the limit of ${inUnits(LIMITS.unpackedBytes)}. ${CUT_IT_DOWN}`);
  if (unpacked > HARMLESS_BYTES + packed * LIMITS.packingRatio)
    throw new InputError(`it unpacks to more than ${LIMITS.packingRatio} times its size, which no map does.`);
}
