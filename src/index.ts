export { chunkRoads, type Chunk, type Road } from './engine/core/chunk/chunk.js';
export { decodeChunk, encodeChunk } from './engine/core/chunk/codec.js';
export {
  chunkBlocks,
  chunkBuildings,
  chunkLots,
  chunkProps,
  type Address,
  type Block,
  type Building,
  type Lot,
  type Prop,
} from './engine/core/chunk/fabric.js';
export { createWorld, type World } from './engine/create-world.js';
export type { UnappliedEdit } from './engine/layers/edits/edited-streets.js';
export { InputError } from './engine/core/basics/errors.js';
export type { ExportOptions } from './engine/io/export/area/options.js';
export type { HostLand } from './engine/core/recipe/land.js';
export { learnStyle, type LearnOptions } from './engine/learn-style.js';
export type { MapSource } from './engine/io/maps/data/source.js';
export type { Overview } from './engine/query/overview.js';
export { NEWEST_GENERATOR } from './engine/core/recipe/newest-generator.js';
export type { RecipeInput as Recipe } from './engine/core/recipe/recipe.js';
export { crossSection, type Lane } from './engine/query/roadway/cross-section.js';
export { junctionsIn, type Junction, type JunctionArm } from './engine/query/roadway/junctions.js';
export { lightAt, type TrafficLight } from './engine/query/roadway/lights.js';
export type { LanePath } from './engine/query/roadway/paths.js';
export { laneLine } from './engine/query/roadway/roadway.js';
export type { NoRoute, Route } from './engine/query/routing/route.js';
export type { Settlement } from './engine/layers/settlements/settlement.js';
export type { SpawnPoint } from './engine/query/spawn.js';
export { BUNDLED_STYLES } from './engine/core/style/bundled.js';
export { describeStyle, type StyleDescription } from './engine/core/style/describe.js';
export type { Style } from './engine/core/style/style.js';
export { SURFACES, type Surface } from './engine/query/surfaces/surface.js';
export { chunkTiles, type Tiles } from './engine/query/surfaces/tiles.js';
export { readHeightMap, readSettlements } from './engine/io/terrain/read.js';
export { ChunkManager } from './world/chunk-manager.js';
export { exportArea } from './world/export/export-area.js';
export type { Obstacle } from './world/queries/fabric.js';
export type { NearestLane } from './world/queries/lanes.js';
export type { ChunkManagerOptions, ChunkStats, Focus, NearestRoad } from './world/basics/types.js';

export type { Box } from './engine/core/geometry/box.js';
export { defineLayer } from './engine/layers/custom/define-layer.js';
export type { GameLayer, LayerCell, LayerTools } from './engine/layers/custom/definition.js';
