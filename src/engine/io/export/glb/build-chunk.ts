import { PAVEMENT_METRES } from '../../../core/basics/road.js';
import { CHUNK_SIZE } from '../../../core/basics/units.js';
import { chunkBuildings, chunkProps } from '../../../core/chunk/fabric.js';
import { squareRange } from '../area/jobs.js';
import type { Area } from '../area/options.js';
import type { Reader } from '../area/reader.js';
import { holds } from '../area/shapes.js';
import { addSupports } from './bridges.js';
import { addBuilding } from './buildings.js';
import { groundColours } from './ground-colours.js';
import { Ground } from './ground.js';
import { Hollows } from './hollows.js';
import { addMarkings } from './markings.js';
import { Model, type Mesh } from './model.js';
import { Network, NETWORK_REACH } from './network.js';
import { addProp } from './props.js';
import { addRoads } from './roads.js';
import { addTerrain } from './terrain.js';
import { addPortals } from './tunnels.js';

export interface ChunkModel {
  x: number;
  y: number;
  /** In metres from the chunk's corner. */
  meshes: Mesh[];
}

/** Metres above its foot at which a prop is tried against the tunnels. */
const PROP_WAIST = 1;

/** The model of the part of a chunk that lies in a box. */
export function buildChunk(reader: Reader, box: Area): ChunkModel {
  const { layers } = reader.sheet;
  const [x, y] = squareRange(box);
  const chunk = reader.chunk(x, y);
  const origin = { x: x * CHUNK_SIZE, y: y * CHUNK_SIZE };
  const local = (points: readonly number[]) => points.map((metres, i) => metres - (i % 2 ? origin.y : origin.x));
  const [before, after] = [-NETWORK_REACH, CHUNK_SIZE + NETWORK_REACH];
  const roads = reader.roadsUnder([origin.x + before, origin.y + before, origin.x + after, origin.y + after]);
  const network = new Network(roads, origin);
  const ground = new Ground(chunk.land, groundColours(chunk, layers), network.floors);
  const hollows = new Hollows(network);
  const [west, north, east, south] = local(box);
  const model = new Model([west, north, east, south]);
  const stage = { model, network, ground, hollows };

  if (layers.includes('land')) addTerrain(stage);
  addRoads(stage);
  addMarkings(stage, reader.source.recipe.drivingSide);
  addSupports(stage);
  addPortals(stage);
  for (const building of layers.includes('buildings') ? chunkBuildings(chunk) : [])
    if (holds(box, building.footprint)) addBuilding(stage, building, local(building.footprint));
  for (const prop of layers.includes('props') ? chunkProps(chunk) : []) {
    const [x, y] = local([prop.x, prop.y]);
    const height = Math.max(ground.heightAt(x, y), network.groundFloorBy(x, y, PAVEMENT_METRES));
    if (holds(box, [prop.x, prop.y]) && !hollows.holds([x, y, height + PROP_WAIST]))
      addProp(model, prop, [x, y, height]);
  }
  return { x, y, meshes: model.pack() };
}
