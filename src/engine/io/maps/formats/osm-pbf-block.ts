import type { Member, OsmElements } from '../data/osm-elements.js';
import { plain, type Tags } from '../data/tags.js';
import { accumulate, eachField, readMessage } from './protobuf.js';

// Field numbers are those of osmformat.proto.

const WAY_MEMBER = 1;
/** What osmium writes in a way for the position of a node that it lacks, in degrees. */
const UNKNOWN_DEGREES = 214.7483647;

interface Block {
  elements: OsmElements;
  strings: string[];
  longitude(stored: number): number;
  latitude(stored: number): number;
}

function readNode(bytes: Uint8Array, block: Block): void {
  let [id, latitude, longitude] = [0, NaN, NaN];
  eachField(bytes, (field, reader) => {
    if (field === 1) id = reader.readSVarint();
    if (field === 8) latitude = reader.readSVarint();
    if (field === 9) longitude = reader.readSVarint();
  });
  block.elements.addNode(id, block.longitude(longitude), block.latitude(latitude));
}

function readDenseNodes(bytes: Uint8Array, block: Block): void {
  const [ids, latitudes, longitudes]: number[][] = [[], [], []];
  eachField(bytes, (field, reader) => {
    if (field === 1) reader.readPackedSVarint(ids);
    if (field === 8) reader.readPackedSVarint(latitudes);
    if (field === 9) reader.readPackedSVarint(longitudes);
  });
  if (latitudes.length !== ids.length || longitudes.length !== ids.length) throw new RangeError('Uneven node columns.');
  [ids, latitudes, longitudes].forEach(accumulate);
  ids.forEach((id, i) => block.elements.addNode(id, block.longitude(longitudes[i]), block.latitude(latitudes[i])));
}

function lookUpTags(keys: number[], values: number[], { strings }: Block): Tags {
  const tags: Tags = new Map();
  for (let i = 0; i < keys.length; i++) {
    if (!(keys[i] < strings.length && values[i] < strings.length)) throw new RangeError('A tag has no string.');
    tags.set(strings[keys[i]], strings[values[i]]);
  }
  return tags;
}

function readWay(bytes: Uint8Array, block: Block): void {
  let id = 0;
  const [keys, values, nodes, latitudes, longitudes]: number[][] = [[], [], [], [], []];
  eachField(bytes, (field, reader) => {
    if (field === 1) id = reader.readVarint(true);
    if (field === 2) reader.readPackedVarint(keys);
    if (field === 3) reader.readPackedVarint(values);
    if (field === 8) reader.readPackedSVarint(nodes);
    if (field === 9) reader.readPackedSVarint(latitudes);
    if (field === 10) reader.readPackedSVarint(longitudes);
  });
  [nodes, latitudes, longitudes].forEach(accumulate);
  latitudes.forEach((stored, i) => {
    const latitude = block.latitude(stored);
    if (latitude !== UNKNOWN_DEGREES)
      nodes[i] = block.elements.addUnnamedNode(block.longitude(longitudes[i]), latitude);
  });
  block.elements.addWay(id, nodes, lookUpTags(keys, values, block));
}

function readRelation(bytes: Uint8Array, block: Block): void {
  const [keys, values, roles, ids, types]: number[][] = [[], [], [], [], []];
  eachField(bytes, (field, reader) => {
    if (field === 2) reader.readPackedVarint(keys);
    if (field === 3) reader.readPackedVarint(values);
    if (field === 8) reader.readPackedVarint(roles);
    if (field === 9) reader.readPackedSVarint(ids);
    if (field === 10) reader.readPackedVarint(types);
  });
  const members = accumulate(ids).flatMap((id, i): Member[] =>
    types[i] === WAY_MEMBER ? [{ id, inner: block.strings[roles[i]] === 'inner' }] : [],
  );
  block.elements.addRelation(members, lookUpTags(keys, values, block));
}

const GROUP_READERS = [undefined, readNode, readDenseNodes, readWay, readRelation];

/** Reads the nodes, ways and relations of one unpacked block. */
export function readDataBlock(bytes: Uint8Array, elements: OsmElements): void {
  const strings: string[] = [];
  let [nanodegreesPerStep, latitudeOffset, longitudeOffset] = [100, 0, 0];
  eachField(bytes, (field, reader) => {
    if (field === 1) eachField(readMessage(reader), (_, table) => strings.push(plain(table.readString())));
    if (field === 17) nanodegreesPerStep = reader.readVarint();
    if (field === 19) latitudeOffset = reader.readVarint(true);
    if (field === 20) longitudeOffset = reader.readVarint(true);
  });
  const block: Block = {
    elements,
    strings,
    longitude: (stored) => (longitudeOffset + nanodegreesPerStep * stored) / 1e9,
    latitude: (stored) => (latitudeOffset + nanodegreesPerStep * stored) / 1e9,
  };
  // The groups need a second pass, since the scale of their coordinates is written after them.
  eachField(bytes, (field, reader) => {
    if (field === 2) eachField(readMessage(reader), (kind, group) => GROUP_READERS[kind]?.(readMessage(group), block));
  });
}
