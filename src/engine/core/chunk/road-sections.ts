// The junction and road sections of an encoded chunk. Ids and points are written as steps from the one before.

import { ROAD_KINDS } from '../basics/road.js';
import { STEPS_PER_METRE } from '../basics/units.js';
import { damaged, unencodable, type ByteReader, type ByteWriter } from '../tables/bytes.js';
import type { Chunk } from './chunk.js';

type Junctions = Chunk['junctions'];
type Roads = Chunk['roads'];

/** A 32-bit float holds every whole number up to here: about 1,000 km from the chunk's corner. */
export const MAX_STEPS = 0x1000000;

/** The columns that many roads share, each with the limit of its values. One combination of them is a profile. */
const PROFILE = [
  ['kind', ROAD_KINDS.length],
  ['lanes', 0x100],
  ['flags', 0x100],
  ['style', 0x100],
  ['copy', 0x100000000],
] as const;

export function writeJunctions(out: ByteWriter, { junctions: { id, position } }: Chunk): void {
  if (position.length !== 2 * id.length) throw unencodable('it needs one position for each junction');
  writeIds(out, id);
  for (let i = 0; i < position.length; i++) writeCoordinate(out, position[i], i < 2 ? 0 : position[i - 2]);
}

export function readJunctions(input: ByteReader): Junctions {
  const id = readIds(input);
  const position = new Float32Array(2 * id.length);
  for (let i = 0; i < position.length; i++) position[i] = readCoordinate(input, i < 2 ? 0 : position[i - 2]);
  return { id, position };
}

export function writeRoads(out: ByteWriter, { roads, junctions }: Chunk): void {
  const { id, from, to, firstPoint, points } = roads;
  const columns = [from, to, ...PROFILE.map(([name]) => roads[name])];
  if (columns.some((column) => column.length !== id.length)) throw unencodable('its road columns differ in length');
  if (firstPoint.length !== id.length + 1 || firstPoint[0] !== 0 || 2 * firstPoint[id.length] !== points.length)
    throw unencodable('firstPoint does not match its points');

  writeIds(out, id);
  writeProfiles(out, roads);
  for (let i = 0; i < id.length; i++) {
    if (Math.max(from[i], to[i]) >= junctions.id.length) throw unencodable(`road ${id[i]} ends at no junction`);
    out.unsigned(from[i]);
    out.unsigned(to[i]);
    writeLine(out, points.subarray(2 * firstPoint[i], 2 * firstPoint[i + 1]), junctions.position, from[i], to[i]);
  }
}

export function readRoads(
  input: ByteReader,
  junctions: Junctions,
): Omit<Roads, 'heights' | 'layer' | 'name' | 'district'> {
  const id = readIds(input);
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
function writeLine(out: ByteWriter, line: Float32Array, position: Float32Array, from: number, to: number): void {
  const last = line.length - 2;
  const isAt = (point: number, junction: number) =>
    line[point] === position[2 * junction] && line[point + 1] === position[2 * junction + 1];
  if (last < 2 || !isAt(0, from) || !isAt(last, to)) throw unencodable("a road's ends are not at its junctions");
  out.unsigned(last / 2 - 1);
  for (let i = 2; i < last; i++) writeCoordinate(out, line[i], line[i - 2]);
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
    const values = PROFILE.map(([name]) => roads[name][i]);
    const key = values.join();
    out.unsigned(numbers.get(key) ?? numbers.size);
    if (numbers.has(key)) continue;
    numbers.set(key, numbers.size);
    for (const value of values) out.unsigned(value);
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

const isId = (id: number): boolean => Number.isSafeInteger(id) && id >= 0;

export function writeIds(out: ByteWriter, ids: Float64Array): void {
  out.unsigned(ids.length);
  let previous = 0;
  for (const id of ids) {
    if (!isId(id)) throw unencodable(`the id ${id} is not a whole number from 0 to 2^53 - 1`);
    out.signed(id - previous);
    previous = id;
  }
}

/** Grows its list as it reads, so that a false count cannot ask for more memory than the input backs. */
export function readIds(input: ByteReader): Float64Array {
  const ids: number[] = [];
  for (let left = input.unsigned(), id = 0; left > 0; left--) {
    id += input.signed();
    if (!isId(id)) throw damaged('an id is out of range');
    ids.push(id);
  }
  return new Float64Array(ids);
}

export function writeCoordinate(out: ByteWriter, metres: number, previous: number): void {
  const steps = metres * STEPS_PER_METRE;
  if (!Number.isInteger(steps) || Math.abs(steps) > MAX_STEPS)
    throw unencodable(`the coordinate ${metres} is not a whole number of sixteenths of a metre near the chunk`);
  out.signed(steps - previous * STEPS_PER_METRE);
}

export function readCoordinate(input: ByteReader, previous: number): number {
  const steps = previous * STEPS_PER_METRE + input.signed();
  if (Math.abs(steps) > MAX_STEPS) throw damaged('a coordinate is out of range');
  return steps / STEPS_PER_METRE;
}
