export { chunkRoads, type Chunk, type Road } from './engine/chunk/chunk.js';
export { decodeChunk, encodeChunk } from './engine/chunk/codec.js';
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
} from './engine/chunk/fabric.js';
export { createWorld, type World } from './engine/create-world.js';
export type { UnappliedEdit } from './engine/editing/edited-streets.js';
export { InputError } from './engine/errors.js';
export type { ExportOptions } from './engine/export/options.js';
export type { HostLand } from './engine/land/host-land.js';
export { learnStyle, type LearnOptions } from './engine/learn-style.js';
export type { MapSource } from './engine/maps/source.js';
export type { Overview } from './engine/overview.js';
export type { RecipeInput as Recipe } from './engine/recipe/recipe.js';
export { crossSection, type Lane } from './engine/roadway/cross-section.js';
export { junctionsIn, type Junction, type JunctionArm } from './engine/roadway/junctions.js';
export { lightAt, type TrafficLight } from './engine/roadway/lights.js';
export type { LanePath } from './engine/roadway/paths.js';
export { laneLine } from './engine/roadway/street.js';
export type { NoRoute, Route } from './engine/routing/route.js';
export type { Settlement } from './engine/settlements/settlement.js';
export type { SpawnPoint } from './engine/spawn.js';
export { BUNDLED_STYLES } from './engine/style/bundled.js';
export { describeStyle, type StyleDescription } from './engine/style/describe.js';
export type { Style } from './engine/style/style.js';
export { SURFACES, type Surface } from './engine/surfaces/surface.js';
export { chunkTiles, type Tiles } from './engine/surfaces/tiles.js';
export { readHeightMap, readSettlements } from './engine/terrain-files/read.js';
export { ChunkManager } from './world/chunk-manager.js';
export { exportArea } from './world/export/export-area.js';
export type { Obstacle } from './world/queries/fabric.js';
export type { NearestLane } from './world/queries/lanes.js';
export type { ChunkManagerOptions, ChunkStats, Focus, NearestRoad } from './world/types.js';
