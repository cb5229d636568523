// The road and name sections of an encoded chunk. Roads are packed more tightly than column by column: their ends are
// their junctions, and most share their class with many others.

import { ROAD_KINDS } from '../basics/road.js';
import { damaged, unencodable, type ByteReader, type ByteWriter } from '../tables/bytes.js';
import { ids, MOST_NAMES, readCoordinate, text, writeCoordinate, type Span } from '../tables/columns.js';
import type { Chunk } from './chunk.js';

type Junctions = Chunk['junctions'];
type Roads = Chunk['roads'];

/** The columns that many roads share, each with the limit of its values. One combination of them is a profile. */
const PROFILE = [
  ['kind', ROAD_KINDS.length],
  ['lanes', 0x100],
  ['flags', 0x100],
  ['style', 0x100],
  ['copy', 0x100000000],
] as const;

const spanOf = (name: string, rows: number, names = 0): Span => ({ name, rows, lengthOf: () => names });

export function writeRoads(out: ByteWriter, { roads, junctions }: Chunk): void {
  const { id, from, to, firstPoint, points } = roads;
  const columns = [from, to, ...PROFILE.map(([name]) => roads[name])];
  if (columns.some((column) => column.length !== id.length)) throw unencodable('its road columns differ in length');
  if (firstPoint.length !== id.length + 1 || firstPoint[0] !== 0 || 2 * firstPoint[id.length] !== points.length)
    throw unencodable('firstPoint does not match its points');

  out.unsigned(id.length);
  ids.encode(out, id, spanOf('id', id.length));
  writeProfiles(out, roads);
  for (let i = 0; i < id.length; i++) {
    if (Math.max(from[i], to[i]) >= junctions.id.length) throw unencodable(`road ${id[i]} ends at no junction`);
    out.unsigned(from[i]);
    out.unsigned(to[i]);
    writeLine(out, roads, i, junctions.position);
  }
}

export function readRoads(
  input: ByteReader,
  junctions: Junctions,
): Omit<Roads, 'heights' | 'layer' | 'name' | 'district'> {
  const id = ids.decode(input, spanOf('id', input.unsigned()));
  const profiles = readProfiles(input, id.length);
  const from = new Uint32Array(id.length);
  const to = new Uint32Array(id.length);
  const firstPoint = new Uint32Array(id.length + 1);
  const points: number[] = [];
  for (let i = 0; i < id.length; i++) {
    from[i] = input.below(junctions.id.length, "a road's junction");
    to[i] = input.below(junctions.id.length, "a road's junction");
    readLine(input, points, junctions.position, from[i], to[i]);
    firstPoint[i + 1] = points.length / 2;
  }
  return { id, from, to, firstPoint, points: new Float32Array(points), ...profiles };
}

/** A line's ends are its junctions, so only the points between them are written. */
function writeLine(out: ByteWriter, { points, firstPoint, from, to }: Roads, i: number, position: Float32Array): void {
  const first = 2 * firstPoint[i];
  const last = 2 * firstPoint[i + 1] - 2;
  const isAt = (point: number, junction: number) =>
    points[point] === position[2 * junction] && points[point + 1] === position[2 * junction + 1];
  if (last <= first || !isAt(first, from[i]) || !isAt(last, to[i]))
    throw unencodable("a road's ends are not at its junctions");
  out.unsigned((last - first) / 2 - 1);
  for (let p = first + 2; p < last; p++) writeCoordinate(out, points[p], points[p - 2]);
}

function readLine(input: ByteReader, points: number[], position: Float32Array, from: number, to: number): void {
  points.push(position[2 * from], position[2 * from + 1]);
  for (let left = 2 * input.unsigned(); left > 0; left--) points.push(readCoordinate(input, points[points.length - 2]));
  points.push(position[2 * to], position[2 * to + 1]);
}

/** Each road names its profile by number. The first use of a number is followed by the profile's values. */
function writeProfiles(out: ByteWriter, roads: Roads): void {
  const numbers = new Map<string, number>();
  for (let i = 0; i < roads.id.length; i++) {
    if (roads.kind[i] >= ROAD_KINDS.length) throw unencodable(`road ${roads.id[i]} is of no known kind`);
    const key = `${roads.copy[i]} ${(roads.kind[i] << 24) | (roads.lanes[i] << 16) | (roads.flags[i] << 8) | roads.style[i]}`;
    out.unsigned(numbers.get(key) ?? numbers.size);
    if (numbers.has(key)) continue;
    numbers.set(key, numbers.size);
    for (const [name] of PROFILE) out.unsigned(roads[name][i]);
  }
}

function readProfiles(input: ByteReader, count: number): Pick<Roads, (typeof PROFILE)[number][0]> {
  const columns = {
    kind: new Uint8Array(count),
    lanes: new Uint8Array(count),
    flags: new Uint8Array(count),
    style: new Uint8Array(count),
    copy: new Uint32Array(count),
  };
  const inOrder = PROFILE.map(([name]) => columns[name]);
  const profiles: number[][] = [];
  for (let i = 0; i < count; i++) {
    const number = input.below(profiles.length + 1, "a road's profile");
    profiles[number] ??= PROFILE.map(([name, limit]) => input.below(limit, `a road's ${name}`));
    for (let c = 0; c < inOrder.length; c++) inOrder[c][i] = profiles[number][c];
  }
  return columns;
}

export function writeNames(out: ByteWriter, { names, roads }: Chunk): void {
  if (!Array.isArray(names) || names.length > MOST_NAMES || names.some((name) => typeof name !== 'string'))
    throw unencodable('its names are not a list of text');
  out.list(names, (name) => out.text(name));
  for (const column of [roads.name, roads.district])
    text.encode(out, column, spanOf('name', roads.id.length, names.length));
}

export function readNames(input: ByteReader, roads: number) {
  const names = input.list(() => input.text());
  if (names.length > MOST_NAMES) throw damaged('the number of names is out of range');
  const column = () => text.decode(input, spanOf('name', roads, names.length));
  return { names, name: column(), district: column() };
}
