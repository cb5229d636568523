// The sections of an encoded chunk that hold its names, blocks, lots, buildings and props.

import { damaged, unencodable, type ByteReader, type ByteWriter } from '../tables/bytes.js';
import type { Chunk } from './chunk.js';
import { BLOCK_KINDS, FORMS, PROP_KINDS, ROOFS, USES, type Fabric, type Outlines } from './fabric.js';
import { readCoordinate, readIds, writeCoordinate, writeIds } from './road-sections.js';

const MOST_NAMES = 0x10000;
const LARGEST_CODE_UNIT = 0xffff;

function writeWholes(out: ByteWriter, name: string, values: ArrayLike<number>, count: number, limit: number): void {
  if (values?.length !== count) throw unencodable(`its column of ${name} has the wrong length`);
  for (let i = 0; i < count; i++) {
    if (values[i] >= limit) throw unencodable(`${values[i]} is out of range for ${name}`);
    out.unsigned(values[i]);
  }
}

function readWholes<V extends Uint8Array | Uint16Array | Uint32Array>(input: ByteReader, into: V, limit: number): V {
  for (let i = 0; i < into.length; i++) into[i] = input.below(limit, 'a value of its fabric');
  return into;
}

/** Each is a step from the value `stride` before it. */
function writeMetres(out: ByteWriter, name: string, values: Float32Array, count: number, stride: number): void {
  if (values?.length !== count * stride) throw unencodable(`its column of ${name} has the wrong length`);
  for (let i = 0; i < values.length; i++) writeCoordinate(out, values[i], i < stride ? 0 : values[i - stride]);
}

function readMetres(input: ByteReader, count: number, stride: number): Float32Array {
  const values = new Float32Array(input.backed(count * stride));
  for (let i = 0; i < values.length; i++) values[i] = readCoordinate(input, i < stride ? 0 : values[i - stride]);
  return values;
}

function writeOutlines(out: ByteWriter, { id, firstPoint, points }: Outlines): void {
  if (firstPoint.length !== id.length + 1 || firstPoint[0] !== 0)
    throw unencodable('firstPoint does not match its ids');
  writeIds(out, id);
  for (let i = 0; i < id.length; i++) {
    if (firstPoint[i + 1] < firstPoint[i] + 3) throw unencodable(`the outline ${id[i]} has fewer than three points`);
    out.unsigned(firstPoint[i + 1] - firstPoint[i] - 3);
  }
  writeMetres(out, 'points', points, firstPoint[id.length], 2);
}

function readOutlines(input: ByteReader): Outlines {
  const id = readIds(input);
  const firstPoint = new Uint32Array(id.length + 1);
  for (let i = 0; i < id.length; i++) firstPoint[i + 1] = input.backed(firstPoint[i] + 3 + input.unsigned());
  return { id, firstPoint, points: readMetres(input, firstPoint[id.length], 2) };
}

function readReferences(input: ByteReader, count: number): Float64Array {
  const ids = readIds(input);
  if (ids.length !== count) throw damaged('its lots have the wrong number of ids');
  return ids;
}

export function writeNames(out: ByteWriter, { names, roads }: Chunk): void {
  if (!Array.isArray(names) || names.length > MOST_NAMES || names.some((name) => typeof name !== 'string'))
    throw unencodable('its names are not a list of text');
  out.unsigned(names.length);
  for (const name of names) {
    out.unsigned(name.length);
    for (let i = 0; i < name.length; i++) out.unsigned(name.charCodeAt(i));
  }
  for (const column of [roads.name, roads.district]) writeWholes(out, 'names', column, roads.id.length, names.length);
}

export function readNames(input: ByteReader, roads: number) {
  const names = Array.from({ length: input.backed(input.below(MOST_NAMES + 1, 'the number of names')) }, () => {
    let name = '';
    for (let left = input.unsigned(); left > 0; left--)
      name += String.fromCharCode(input.below(LARGEST_CODE_UNIT + 1, 'a letter'));
    return name;
  });
  const column = () => readWholes(input, new Uint16Array(roads), names.length);
  return { names, name: column(), district: column() };
}

export function writeBlocks(out: ByteWriter, { blocks }: Chunk): void {
  writeOutlines(out, blocks);
  writeWholes(out, 'kinds of block', blocks.kind, blocks.id.length, BLOCK_KINDS.length);
}

export function readBlocks(input: ByteReader): Fabric['blocks'] {
  const outlines = readOutlines(input);
  return { ...outlines, kind: readWholes(input, new Uint8Array(outlines.id.length), BLOCK_KINDS.length) };
}

export function writeLots(out: ByteWriter, { lots, names }: Chunk): void {
  const count = lots.id.length;
  if (lots.block.length !== count || lots.road.length !== count) throw unencodable('its lot columns differ in length');
  writeOutlines(out, lots);
  writeIds(out, lots.block);
  writeIds(out, lots.road);
  writeWholes(out, 'forms', lots.form, count, FORMS.length);
  writeWholes(out, 'house numbers', lots.number, count, 0x10000);
  for (const column of [lots.street, lots.district]) writeWholes(out, 'names', column, count, names.length);
}

export function readLots(input: ByteReader, names: number): Fabric['lots'] {
  const outlines = readOutlines(input);
  const count = outlines.id.length;
  return {
    ...outlines,
    block: readReferences(input, count),
    road: readReferences(input, count),
    form: readWholes(input, new Uint8Array(count), FORMS.length),
    number: readWholes(input, new Uint16Array(count), 0x10000),
    street: readWholes(input, new Uint16Array(count), names),
    district: readWholes(input, new Uint16Array(count), names),
  };
}

export function writeBuildings(out: ByteWriter, { buildings, lots }: Chunk): void {
  const count = buildings.id.length;
  writeOutlines(out, buildings);
  writeWholes(out, 'lots', buildings.lot, count, lots.id.length);
  writeWholes(out, 'uses', buildings.use, count, USES.length);
  writeWholes(out, 'roofs', buildings.roof, count, ROOFS.length);
  writeWholes(out, 'storeys', buildings.storeys, count, 0x100);
  writeMetres(out, 'bases', buildings.base, count, 1);
  writeMetres(out, 'heights', buildings.height, count, 1);
  writeMetres(out, 'entrances', buildings.entrance, count, 2);
}

export function readBuildings(input: ByteReader, lots: number): Fabric['buildings'] {
  const outlines = readOutlines(input);
  const count = outlines.id.length;
  return {
    ...outlines,
    lot: readWholes(input, new Uint32Array(count), lots),
    use: readWholes(input, new Uint8Array(count), USES.length),
    roof: readWholes(input, new Uint8Array(count), ROOFS.length),
    storeys: readWholes(input, new Uint8Array(count), 0x100),
    base: readMetres(input, count, 1),
    height: readMetres(input, count, 1),
    entrance: readMetres(input, count, 2),
  };
}

export function writeProps(out: ByteWriter, { props }: Chunk): void {
  const count = props.kind.length;
  out.unsigned(count);
  writeWholes(out, 'kinds of prop', props.kind, count, PROP_KINDS.length);
  writeMetres(out, 'positions', props.position, count, 2);
  writeMetres(out, 'radii', props.radius, count, 1);
  writeWholes(out, 'headings', props.heading, count, 0x100);
}

export function readProps(input: ByteReader): Fabric['props'] {
  const count = input.backed(input.unsigned());
  return {
    kind: readWholes(input, new Uint8Array(count), PROP_KINDS.length),
    position: readMetres(input, count, 2),
    radius: readMetres(input, count, 1),
    heading: readWholes(input, new Uint8Array(count), 0x100),
  };
}
