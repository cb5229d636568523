import { crc32 as zlibCrc32 } from 'node:zlib';
import { createWorld, decodeChunk, encodeChunk, InputError } from 'everstreet';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fuzzing } from '../fuzz.js';

const SEEDED = { seed: 1, numRuns: 300 };

const id = fc.oneof(fc.nat(500), fc.maxSafeNat());
const metres = fc.oneof(fc.integer({ min: -800, max: 9000 }), fc.integer({ min: -0x1000000, max: 0x1000000 }));
const point = fc.tuple(metres, metres).map((steps) => steps.map((step) => step / 16));
const mostlyAlike = (value) => fc.oneof(fc.constant(0), fc.constant(1), value);
const road = fc.record({
  id,
  from: fc.nat(),
  to: fc.nat(),
  bends: fc.array(point, { maxLength: 5 }),
  heights: fc.array(mostlyAlike(metres), { minLength: 7, maxLength: 7 }),
  layer: mostlyAlike(fc.integer({ min: -128, max: 127 })),
  kind: fc.nat(7),
  lanes: fc.nat(255),
  flags: fc.nat(255),
  style: fc.nat(255),
  copy: fc.nat(0xffffffff),
});
const anyLand = fc.integer({ min: 2, max: 4 }).chain((columns) => {
  const grid = (value) => fc.array(mostlyAlike(value), { minLength: columns ** 2, maxLength: columns ** 2 });
  return fc.tuple(grid(metres), grid(metres), grid(fc.nat(4))).map((grids) => lattice(columns, ...grids));
});
const lattice = (columns, height, shore, cover) => ({
  columns,
  rows: columns,
  spacing: 512 / (columns - 1),
  height: Float32Array.from(height, (steps) => steps / 64),
  shore: Float32Array.from(shore, (steps) => steps / 4),
  cover: Uint8Array.from(cover),
});
/** Stands for a block, a lot, a building and a prop at once. */
const thing = fc.record({ id, outline: fc.array(point, { minLength: 3, maxLength: 5 }), value: fc.nat(2) });
const anyChunk = fc
  .tuple(
    fc.maxSafeInteger(),
    fc.integer(),
    fc.array(fc.record({ id, point })),
    fc.array(road),
    anyLand,
    fc.array(thing, { maxLength: 3 }),
    fc.string({ unit: 'binary' }),
  )
  .map(([x, y, junctions, roads, ...rest]) => assemble(x, y, junctions, junctions.length > 0 ? roads : [], ...rest));

function fabricOf(things) {
  const values = (Type, of = ({ value }) => value) => Type.from(things.flatMap(of));
  let points = 0;
  const outlines = {
    id: values(Float64Array, ({ id }) => id),
    firstPoint: Uint32Array.from([0, ...things.map(({ outline }) => (points += outline.length))]),
    points: values(Float32Array, ({ outline }) => outline.flat()),
  };
  const [bytes, shorts, metres] = [Uint8Array, Uint16Array, Float32Array].map((Type) => values(Type));
  const place = values(Float32Array, ({ outline }) => outline[0]);
  return {
    blocks: { ...outlines, kind: bytes },
    lots: {
      ...outlines,
      block: outlines.id,
      road: outlines.id,
      form: bytes,
      number: shorts,
      street: shorts,
      district: shorts,
    },
    buildings: {
      ...outlines,
      lot: values(Uint32Array, (_, i) => i),
      use: bytes,
      roof: bytes,
      storeys: bytes,
      base: metres,
      height: metres,
      entrance: place,
    },
    props: { kind: bytes, position: place, radius: metres, heading: bytes },
  };
}

function assemble(x, y, junctions, roads, land, things, name) {
  const from = Uint32Array.from(roads, (road) => road.from % junctions.length);
  const to = Uint32Array.from(roads, (road) => road.to % junctions.length);
  const lines = roads.map((road, i) => [junctions[from[i]].point, ...road.bends, junctions[to[i]].point]);
  const column = (Type, name) => Type.from(roads, (road) => road[name]);
  let points = 0;
  return {
    x,
    y,
    size: 512,
    names: ['', name, 'b'],
    ...fabricOf(things),
    land,
    junctions: {
      id: Float64Array.from(junctions, (junction) => junction.id),
      position: Float32Array.from(junctions.flatMap((junction) => junction.point)),
    },
    roads: {
      id: column(Float64Array, 'id'),
      from,
      to,
      firstPoint: Uint32Array.from([0, ...lines.map((line) => (points += line.length))]),
      points: Float32Array.from(lines.flat(2)),
      heights: Float32Array.from(roads.flatMap((road, i) => road.heights.slice(0, lines[i].length).map((h) => h / 16))),
      layer: column(Int8Array, 'layer'),
      kind: column(Uint8Array, 'kind'),
      lanes: column(Uint8Array, 'lanes'),
      flags: column(Uint8Array, 'flags'),
      style: column(Uint8Array, 'style'),
      copy: column(Uint32Array, 'copy'),
      name: Uint16Array.from(roads, (road) => road.kind % 3),
      district: Uint16Array.from(roads, (road) => road.lanes % 2),
    },
  };
}

const sample = () =>
  assemble(
    -3,
    70,
    [
      { id: 5, point: [1, -2] },
      { id: 300, point: [4.5, 0.0625] },
    ],
    [
      {
        id: 9,
        from: 0,
        to: 1,
        bends: [[2, -2]],
        heights: [32, 32, 30],
        layer: -1,
        kind: 5,
        lanes: 2,
        flags: 1,
        style: 0,
        copy: 200,
      },
    ],
    lattice(2, [5, 6, 7, 8], [40, 40, 40, 40], [0, 0, 0, 4]),
    [
      {
        id: 7,
        outline: [
          [1, 0],
          [2, 0],
          [2, 1],
        ],
        value: 1,
      },
    ],
    'a',
  );

const HEADER = [0x45, 0x56, 0x43, 0x48, 1, 0x43, 0x86, 1, 0x80, 4];
const JUNCTIONS = [1, 8, 2, 5, 0xa7, 4, 16, 0x60, 56, 33];
const ROADS = [2, 14, 1, 9, 0, 5, 2, 1, 0, 0xc8, 1, 0, 1, 1, 16, 0];
const LEVELS = [3, 5, 0x41, 32, 0, 0, 0x42];
const LAND = [4, 12, 2, 5, 1, 2, 0, 0, 40, 0, 2, 0, 2, 4];
const NAMES = [5, 8, 3, 0, 1, 97, 1, 98, 2, 0];
const OUTLINES = [1, 7, 0, 16, 0, 16, 0, 0, 16];
const BLOCKS = [6, 10, ...OUTLINES, 1];
const LOTS = [7, 17, ...OUTLINES, 1, 7, 1, 7, 1, 1, 1, 1];
const BUILDINGS = [8, 17, ...OUTLINES, 0, 1, 1, 1, 16, 16, 16, 0];
const PROPS = [9, 6, 1, 1, 16, 0, 16, 1];
const GROUND = [...HEADER, ...JUNCTIONS, ...ROADS, ...LEVELS, ...LAND];
const FABRIC = [...NAMES, ...BLOCKS, ...LOTS, ...BUILDINGS, ...PROPS];
const WHOLE = [...GROUND, ...FABRIC];

/** Adds a correct checksum, so that the damage reaches the parser. */
function seal(body) {
  const bytes = Uint8Array.from([...body, 0, 0, 0, 0]);
  new DataView(bytes.buffer).setUint32(body.length, zlibCrc32(bytes.subarray(0, -4)), true);
  return bytes;
}

describe('encodeChunk and decodeChunk', () => {
  it('give back every column of any chunk', () => {
    fc.assert(
      fc.property(anyChunk, (chunk) => void expect(decodeChunk(encodeChunk(chunk))).toStrictEqual(chunk)),
      SEEDED,
    );
  });

  it('give back generated chunks, from under half the size of their arrays', async () => {
    const world = await createWorld({ seed: 'codec' });
    for (const chunk of [world.chunk(0, 0), world.chunk(-19532, 19531)]) {
      const bytes = encodeChunk(chunk);
      const columns = [
        ...['roads', 'junctions', 'blocks', 'lots', 'buildings', 'props'].flatMap((part) => Object.values(chunk[part])),
        chunk.land.height,
        chunk.land.cover,
      ];
      expect(decodeChunk(bytes)).toEqual(chunk);
      expect(bytes.length).toBeLessThan(columns.reduce((sum, column) => sum + column.byteLength, 0) / 2);
    }
  });

  it('write the documented layout, with the CRC-32 of zlib', () => {
    expect(encodeChunk(sample())).toEqual(seal(WHOLE));
  });

  it('read an ArrayBuffer, and a view into a larger one', () => {
    const bytes = encodeChunk(sample());
    expect(decodeChunk(bytes.buffer)).toEqual(sample());
    expect(decodeChunk(Buffer.from([7, ...bytes, 7]).subarray(1, -1))).toEqual(sample());
  });

  it('pass over a section that a later version added', () => {
    expect(decodeChunk(seal([...WHOLE, 40, 3, 1, 2, 3]))).toEqual(sample());
  });
});

describe('encodeChunk', () => {
  it.each([
    ['sixteenths', (chunk) => (chunk.roads.points[2] = 0.01)],
    ['sixteenths', (chunk) => (chunk.junctions.position[0] = NaN)],
    ['the id -1', (chunk) => (chunk.roads.id[0] = -1)],
    ['ends at no junction', (chunk) => (chunk.roads.to[0] = 2)],
    ['not at its junctions', (chunk) => (chunk.roads.points[0] = 7)],
    ['no known kind', (chunk) => (chunk.roads.kind[0] = 99)],
    ['differ in length', (chunk) => (chunk.roads.lanes = new Uint8Array(0))],
    ['firstPoint', (chunk) => (chunk.roads.firstPoint[1] = 2)],
    ['whole numbers', (chunk) => (chunk.x = 0.5)],
    ['a height for each point', (chunk) => (chunk.roads.heights = new Float32Array(2))],
    ['the ground height NaN', (chunk) => (chunk.land.height[3] = NaN)],
    ['the cover 5', (chunk) => (chunk.land.cover[0] = 5)],
    ['square lattice', (chunk) => (chunk.land.spacing = 8)],
    ['out of range for names', (chunk) => (chunk.roads.name[0] = 3)],
    ['out of range for lots', (chunk) => (chunk.buildings.lot[0] = 1)],
    ['no lots', (chunk) => delete chunk.lots],
    ['no land', (chunk) => delete chunk.land],
    ['no roads', (chunk) => delete chunk.roads],
  ])('refuses what it would not give back: %s', (cause, spoil) => {
    const chunk = sample();
    spoil(chunk);
    expect(() => encodeChunk(chunk)).toThrow(cause);
  });
});

describe('decodeChunk', () => {
  const huge = [0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f];

  it.each([
    ['needs a Uint8Array', 'text'],
    ['not an encoded chunk', new Uint8Array(0)],
    ['format version 2', seal([...HEADER.with(4, 2), ...JUNCTIONS, ...ROADS])],
    ['has no roads', seal([...HEADER, ...JUNCTIONS])],
    ['has no land', seal([...GROUND.slice(0, -LAND.length), ...FABRIC])],
    ["land's size", seal([...GROUND.slice(0, -LAND.length), 4, huge.length, ...huge, ...FABRIC])],
    ['a run is out of range', seal([...GROUND.with(-2, 4), ...FABRIC])],
    ['a cover is out of range', seal([...GROUND.with(-1, 5), ...FABRIC])],
    ['ends too early', seal([...WHOLE.slice(0, -PROPS.length), 9, huge.length, ...huge])],
    ['a kind is out of range', seal(WHOLE.with(-5, 4))],
    ['out of order', seal([...HEADER, ...ROADS, ...JUNCTIONS])],
    ['ends too early', seal([...HEADER, 1, ...huge])],
    ['ends too early', seal([...HEADER, 1, huge.length, ...huge])],
    ['too large', seal([...HEADER, ...Array(20).fill(0x80)])],
    ['stray bytes', seal([...HEADER, 1, 2, 0, 0])],
  ])('names the cause: %s', (cause, bytes) => {
    expect(() => decodeChunk(bytes)).toThrow(cause);
  });

  it('notices every flipped bit and every cut', () => {
    const bytes = encodeChunk(sample());
    bytes.forEach((byte, i) => {
      expect(() => decodeChunk(bytes.subarray(0, i))).toThrow(InputError);
      for (let bit = 1; bit < 256; bit *= 2) expect(() => decodeChunk(bytes.with(i, byte ^ bit))).toThrow(InputError);
    });
  });

  it('answers damage behind a correct checksum with an InputError or a sound chunk of bounded size', () => {
    const insert = fc.oneof(fc.array(fc.nat(255), { maxLength: 2 }), fc.constant(huge));
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), insert), { minLength: 1, maxLength: 3 });
    const outcomes = { refused: 0, decoded: 0 };
    const property = fc.property(anyChunk, edits, (original, edits) => {
      const body = [...encodeChunk(original).subarray(0, -4)];
      for (const [at, cut, bytes] of edits) body.splice(at % body.length, cut, ...bytes);
      let chunk;
      try {
        chunk = decodeChunk(seal(body));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        outcomes.refused++;
        return;
      }
      outcomes.decoded++;
      expect(chunk.roads.points.length).toBeLessThan(body.length);
      expect(decodeChunk(encodeChunk(chunk))).toEqual(chunk);
    });
    fc.assert(property, fuzzing(4000, SEEDED.seed));
    expect(Math.min(outcomes.refused, outcomes.decoded)).toBeGreaterThan(100);
  });
});
