// The parts that layers give a chunk: how each is packed, and the sections of an encoded chunk that hold it.
import { ByteReader, ByteWriter, unencodable } from '../tables/bytes.js';
import { Packer, type Span } from '../tables/columns.js';
import { Table, type Arrays, type Columns, type Values } from '../tables/table.js';
import type { Chunk, LandLattice } from './chunk.js';
import { readLand, readLevels, writeLand, writeLevels } from './height-sections.js';
import { readLayers, writeLayers } from './layer-data.js';
import { readNames, readRoads, writeNames, writeRoads } from './road-sections.js';
import { BLOCKS, BUILDINGS, JUNCTIONS, LOTS, PAVED_BLOCKS, PROPS, ROADS } from './tables.js';

/** One tagged stretch of an encoded chunk. A tag is never used for anything else. */
interface Section {
  readonly tag: number;
  readonly part: keyof Chunk;
  readonly isOptional?: boolean;
  write(out: ByteWriter, chunk: Chunk): void;
  read(input: ByteReader, before: Chunk): Partial<Chunk>;
}

interface Part<Given> {
  pack(given: Given, frame: Packer): unknown;
  readonly sections: readonly Section[];
}

function lengthsIn(chunk: Chunk): Span['lengthOf'] {
  return (list) => (list === 'names' ? chunk.names : chunk[list as 'lots'].id).length;
}

/** A table that is encoded column by column. */
const tablePart = <C extends Columns>(
  tag: number,
  part: keyof Chunk,
  table: Table<C>,
  isOptional = false,
): Part<Values<C>> => ({
  pack: (values, frame) => table.pack(values, frame),
  sections: [
    {
      tag,
      part,
      isOptional,
      write(out, chunk) {
        const arrays = chunk[part] as Arrays<C>;
        if (table.lengthOf(arrays) === undefined) throw unencodable(`it has no ${part}`);
        table.encode(out, arrays, lengthsIn(chunk));
      },
      read: (input, before) => ({ [part]: table.decode(input, lengthsIn(before)) }),
    },
  ],
});

const roads: Part<Values<typeof ROADS.columns>> = {
  pack: (values, frame) => ROADS.pack(values, frame),
  sections: [
    {
      tag: 2,
      part: 'roads',
      write: writeRoads,
      read: (input, { junctions }) => ({ roads: readRoads(input, junctions) as Chunk['roads'] }),
    },
    {
      tag: 3,
      part: 'roads',
      write: writeLevels,
      read: (input, { roads }) => ({
        roads: { ...roads, ...readLevels(input, roads.id.length, roads.points.length / 2) },
      }),
    },
    {
      tag: 5,
      part: 'names',
      write: writeNames,
      read(input, { roads }) {
        const { names, ...naming } = readNames(input, roads.id.length);
        return { names, roads: { ...roads, ...naming } };
      },
    },
  ],
};

const land: Part<LandLattice> = {
  pack: (lattice) => lattice,
  sections: [{ tag: 4, part: 'land', write: writeLand, read: (input, { size }) => ({ land: readLand(input, size) }) }],
};

export const PARTS = {
  junctions: tablePart(1, 'junctions', JUNCTIONS),
  roads,
  land,
  blocks: tablePart(6, 'blocks', BLOCKS),
  lots: tablePart(7, 'lots', LOTS),
  buildings: tablePart(8, 'buildings', BUILDINGS),
  props: tablePart(9, 'props', PROPS),
  pavedBlocks: tablePart(11, 'pavedBlocks', PAVED_BLOCKS, true),
};

export type PartName = keyof typeof PARTS;

/** What a layer must give for some parts. */
export type Given<Names extends PartName> = { readonly [Name in Names]: Parameters<(typeof PARTS)[Name]['pack']>[0] };

const gameLayers: Section = {
  tag: 10,
  part: 'layers',
  isOptional: true,
  write: (out, { layers }) => writeLayers(out, layers!),
  read: (input) => ({ layers: readLayers(input) }),
};

export const SECTIONS = [...Object.values(PARTS).flatMap((part) => part.sections), gameLayers].sort(
  (a, b) => a.tag - b.tag,
);
