import { InputError } from '../basics/errors.js';
import {
  DIVIDED,
  ONE_WAY,
  PARKING,
  PAVED,
  PROCEDURAL,
  RAMP,
  ROAD_KINDS,
  roadWidth,
  ROUNDABOUT,
  TOLL,
  type RoadKind,
} from '../basics/road.js';
import type { Frame } from '../tables/columns.js';
import type { Arrays } from '../tables/table.js';
import type { LayerData } from './layer-data.js';
import { BLOCKS, BUILDINGS, JUNCTIONS, LOTS, PAVED_BLOCKS, PROPS, ROADS } from './tables.js';

/** The names of the values of `cover`. */
export const COVERS = ['open', 'field', 'forest', 'park', 'built'] as const;

/**
 * The land at the points of a lattice, row by row from the north-west. Between points, interpolate `height` and
 * `shore`, and take the nearest `cover`.
 */
export interface LandLattice {
  readonly columns: number;
  readonly rows: number;
  /** Metres from one point to the next. */
  readonly spacing: number;
  /** Metres above sea level of the ground, or of the water's surface. */
  readonly height: Float32Array;
  /** Metres to the nearest shore: negative in water, and at most 400 either way. */
  readonly shore: Float32Array;
  /** 0 open ground or water, 1 field, 2 forest, 3 park, 4 built up. */
  readonly cover: Uint8Array;
}

/**
 * A square of world. It holds, whole and unclipped, each road, block and lot that comes within 24 m of the square, and
 * the buildings of those lots, so one near a border stands in both chunks with one id. Coordinates are metres from the
 * chunk's north-west corner, x east, y south.
 */
export interface Chunk {
  /** Chunk coordinates: the corner lies at `x * size`, `y * size`. */
  readonly x: number;
  readonly y: number;
  readonly size: number;
  /** The names of its streets and districts. */
  readonly names: readonly string[];
  /** The ends of the roads. Some join only two roads, since a long street is several roads. */
  readonly junctions: Arrays<typeof JUNCTIONS.columns>;
  /** One entry a road in each column. `chunkRoads` turns them into plain objects. */
  readonly roads: Arrays<typeof ROADS.columns>;
  /**
   * The ground, cut and banked to the roads: 65 by 65 points 8 m apart, or just the four corners where it is the same
   * all over. The outer points lie on the chunk's edges, where the neighbour has the same values.
   */
  readonly land: LandLattice;
  /** `chunkBlocks` turns these columns into plain objects. */
  readonly blocks: Arrays<typeof BLOCKS.columns>;
  /** The built blocks whose inner ground is paved. Generator 2 has none. */
  readonly pavedBlocks?: Arrays<typeof PAVED_BLOCKS.columns>;
  /** `chunkLots` turns these columns into plain objects. */
  readonly lots: Arrays<typeof LOTS.columns>;
  /** `chunkBuildings` turns these columns into plain objects. */
  readonly buildings: Arrays<typeof BUILDINGS.columns>;
  /** Only those that stand in the square itself, so each is in one chunk. `chunkProps` turns them into plain objects. */
  readonly props: Arrays<typeof PROPS.columns>;
  /** The data of the game's own layers, by id, if the world has any. A layer's `rows` turns it into plain objects. */
  readonly layers?: Readonly<Record<string, LayerData>>;
}

/** One road of a chunk, in world metres. */
export interface Road {
  readonly id: number;
  /** Junction ids. A one-way road runs from `from` to `to`. */
  readonly from: number;
  readonly to: number;
  /** x0, y0, x1, y1, ... */
  readonly points: readonly number[];
  /** Metres above sea level at each point. */
  readonly heights: readonly number[];
  /** 0 on the ground, above it on a bridge, below it in a tunnel. */
  readonly layer: number;
  readonly kind: RoadKind;
  /** Both directions together. */
  readonly lanes: number;
  /** Kerb to kerb, in metres. */
  readonly width: number;
  readonly oneWay: boolean;
  readonly roundabout: boolean;
  readonly divided: boolean;
  /** A slip road of an interchange. */
  readonly ramp: boolean;
  readonly toll: boolean;
  /** Whether it has a parking lane along each kerb, which `width` includes; and a pavement beyond each. */
  readonly parking: boolean;
  readonly pavements: boolean;
  /** Shared by the roads that make up one street. */
  readonly name: string;
  /** A part of a city, or a town or village. Empty in open country. */
  readonly district: string;
  readonly origin: 'patch' | 'procedural';
  /** Index into the recipe's styles. */
  readonly style: number;
  /** A label shared by the roads of one copy of the example; 0 for none. */
  readonly copy: number;
}

/** Refuses what has no place in the world, or lacks the table that is about to be read. */
export function checkChunk(chunk: Pick<Chunk, 'x' | 'y' | 'size'>, table: keyof Chunk): void {
  if (![chunk?.x, chunk?.y, chunk?.size].every(Number.isSafeInteger) || !(table in chunk))
    throw new InputError('This needs a chunk, as world.chunk(), decodeChunk or a ChunkManager gives it.');
}

/** The roads of a chunk as plain objects, in world metres. */
export function chunkRoads(chunk: Pick<Chunk, 'x' | 'y' | 'size' | 'names' | 'junctions' | 'roads'>): Road[] {
  checkChunk(chunk, 'roads');
  const { x, y, size, names, roads, junctions } = chunk;
  return Array.from(roads.id, (id, i) => {
    const points: number[] = [];
    for (let p = roads.firstPoint[i]; p < roads.firstPoint[i + 1]; p++)
      points.push(x * size + roads.points[2 * p], y * size + roads.points[2 * p + 1]);
    const flags = roads.flags[i];
    return {
      id,
      from: junctions.id[roads.from[i]],
      to: junctions.id[roads.to[i]],
      points,
      heights: Array.from(roads.heights.subarray(roads.firstPoint[i], roads.firstPoint[i + 1])),
      layer: roads.layer[i],
      kind: ROAD_KINDS[roads.kind[i]],
      lanes: roads.lanes[i],
      width: roadWidth(roads.lanes[i], flags),
      oneWay: (flags & ONE_WAY) !== 0,
      roundabout: (flags & ROUNDABOUT) !== 0,
      divided: (flags & DIVIDED) !== 0,
      ramp: (flags & RAMP) !== 0,
      toll: (flags & TOLL) !== 0,
      parking: (flags & PARKING) !== 0,
      pavements: (flags & PAVED) !== 0,
      name: names[roads.name[i]],
      district: names[roads.district[i]],
      origin: flags & PROCEDURAL ? 'procedural' : 'patch',
      style: roads.style[i],
      copy: roads.copy[i],
    };
  });
}

export const frameOf = ({ x, y, size, names }: Chunk): Frame => ({ minX: x * size, minY: y * size, names });
