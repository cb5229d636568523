// @mapbox/vector-tile is not used: it trusts a command's count, so five damaged bytes can add 200 million points.
import type { PbfReader } from 'pbf';
import { tagsFrom, type Tags } from '../data/tags.js';
import { eachField, readMessage } from './protobuf.js';

// Field numbers are those of vector_tile.proto, version 2.

const SHAPES = ['feature', 'point', 'line', 'polygon'] as const;
const [MOVE_TO, LINE_TO, CLOSE_PATH] = [1, 2, 7];

export interface TileFeature {
  shape: (typeof SHAPES)[number];
  tags: Tags;
  /** Pixels along the tile's side. */
  extent: number;
  /** Lines or rings, in pixels from the tile's north-west corner. */
  paths(): number[][];
}

const VALUE_READERS: Record<number, (reader: PbfReader) => unknown> = {
  1: (reader) => reader.readString(),
  2: (reader) => reader.readFloat(),
  3: (reader) => reader.readDouble(),
  4: (reader) => reader.readVarint(true),
  5: (reader) => reader.readVarint(),
  6: (reader) => reader.readSVarint(),
  7: (reader) => reader.readBoolean(),
};

function readValue(bytes: Uint8Array): unknown {
  let value: unknown;
  eachField(bytes, (field, reader) => (value = VALUE_READERS[field]?.(reader)));
  return value;
}

function pathsFrom(commands: number[]): number[][] {
  const signed = (zigzag: number) => (zigzag >>> 1) ^ -(zigzag & 1);
  const paths: number[][] = [];
  for (let i = 0, x = 0, y = 0; i < commands.length;) {
    const [command, count] = [commands[i] & 7, commands[i++] >>> 3];
    if (command === CLOSE_PATH) continue;
    if ((command !== MOVE_TO && (command !== LINE_TO || paths.length === 0)) || i + 2 * count > commands.length)
      throw new RangeError('A drawing command makes no sense.');
    for (let k = 0; k < count; k++) {
      if (command === MOVE_TO) paths.push([]);
      paths[paths.length - 1].push((x += signed(commands[i++])), (y += signed(commands[i++])));
    }
  }
  return paths;
}

function readLayer(bytes: Uint8Array, visit: (feature: TileFeature) => void): void {
  const [features, keys, values]: [Uint8Array[], string[], unknown[]] = [[], [], []];
  let extent = 4096;
  eachField(bytes, (field, reader) => {
    if (field === 2) features.push(readMessage(reader));
    if (field === 3) keys.push(reader.readString());
    if (field === 4) values.push(readValue(readMessage(reader)));
    if (field === 5) extent = reader.readVarint();
  });
  if (extent === 0) throw new RangeError('A layer has no extent.');
  for (const feature of features) {
    const [pairs, commands]: number[][] = [[], []];
    let type = 0;
    eachField(feature, (field, reader) => {
      if (field === 2) reader.readPackedVarint(pairs);
      if (field === 3) type = reader.readVarint();
      if (field === 4) reader.readPackedVarint(commands);
    });
    const entries: [string, unknown][] = [];
    for (let i = 0; i < pairs.length; i += 2) {
      if (!(pairs[i] < keys.length && pairs[i + 1] < values.length)) throw new RangeError('A tag has no value.');
      entries.push([keys[pairs[i]], values[pairs[i + 1]]]);
    }
    visit({ shape: SHAPES[type] ?? SHAPES[0], tags: tagsFrom(entries), extent, paths: () => pathsFrom(commands) });
  }
}

/** Visits the features of all layers of a Mapbox vector tile. */
export function eachTileFeature(tile: Uint8Array, visit: (feature: TileFeature) => void): void {
  eachField(tile, (field, reader) => field === 3 && readLayer(readMessage(reader), visit));
}
