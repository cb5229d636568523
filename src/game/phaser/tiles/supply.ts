import type { Chunk } from '../../../engine/core/chunk/chunk.js';
import type { World } from '../../../engine/create-world.js';
import { fingerprintOf } from '../../../world/basics/delivery.js';
import type { ChunkManager } from '../../../world/chunk-manager.js';
import { isOverview, landSpacing, paintReach, type Look } from '../paint/paint-tile.js';
import { grow, squaresIn, tileBox, tileKey, tileMetres, type TileAddress } from '../paint/tile-grid.js';
import { Baker, freeSource, type Baked } from './baker.js';
import type { TilePlan } from './plan.js';

/** How many tiles may be waiting for their chunks at once. */
const MOST_FETCHING = 6;
/** How many overviews may be on order. An order cannot be taken back, so a zoom must not leave a queue behind. */
const MOST_SURVEYS = 2;
/** The weight of the latest tile in the mean baking time. */
const SMOOTHING = 0.05;

interface Shelf {
  isCurrent(address: TileAddress, draftWillDo: boolean): boolean;
  add(address: TileAddress, baked: Baked, isDraft?: boolean, basis?: string): void;
  isStale(address: TileAddress): boolean;
  confirm(address: TileAddress, basis: string): boolean;
}

const basisOf = (chunks: readonly Chunk[], { drivingSide }: Look) => `${drivingSide} ${chunks.map(fingerprintOf)}`;

/**
 * Gets a plan's tiles baked. A tile that lacks chunks holds a focus on them only until it goes to the baker, so a
 * view of many kilometres neither keeps them all in memory nor loads a circle round its rectangle.
 */
export class TileSupply {
  readonly baker = new Baker(({ tile, from, look, isDraft }, baked) => {
    this.bakeMs += (baked.ms - this.bakeMs) * (this.bakeMs ? SMOOTHING : 1);
    if (look === this.look) this.shelf.add(tile, baked, isDraft, 'land' in from ? undefined : basisOf(from, look));
    else freeSource(baked.source);
    this.pump();
  });
  bakeMs = 0;
  private plan?: TilePlan;
  private foci = 0;
  /** The keys of the tiles whose overview is on order, and of those for which it could not be made. */
  private readonly surveys = new Set<string>();
  private readonly failed = new Set<string>();

  constructor(
    private readonly chunks: ChunkManager,
    /** Starts the name of each focus. */
    private readonly name: string,
    public look: Look,
    private readonly shelf: Shelf,
  ) {}

  follow(plan: TilePlan): void {
    this.plan = plan;
    this.pump();
  }

  /** Drops what is being baked for an old world, and returns a test for the tiles that differ in the manager's own. */
  leave(old: World): (tile: TileAddress) => boolean {
    const { world } = this.chunks;
    this.look = { ...this.look, drivingSide: world.recipe.drivingSide };
    this.failed.clear();
    return (tile) =>
      isOverview(tile.level, this.look) ||
      squaresIn(this.reachOf(tile), world.chunkSize).some(({ x, y }) => old.chunkKey(x, y) !== world.chunkKey(x, y));
  }

  dispose(): void {
    this.plan = undefined;
    this.baker.dispose();
    this.fetch([]);
  }

  private pump(): void {
    const { baker, plan, look } = this;
    if (!plan) return;
    const waiting: TileAddress[] = [];
    // A stale cover still covers, so it waits for the tiles that are seen.
    const waits = (tile: TileAddress) => Number(tile.level > plan.level && this.shelf.isStale(tile));
    for (const tile of plan.wanted.toSorted((a, b) => waits(a) - waits(b))) {
      const isCover = tile.level > plan.level;
      if (this.shelf.isCurrent(tile, isCover) || baker.isBaking(tile)) continue;
      if (isOverview(tile.level, look)) {
        if (baker.hasRoom) void this.survey(tile, isCover);
        continue;
      }
      const chunks = this.chunksUnder(tile);
      if (chunks && this.shelf.confirm(tile, basisOf(chunks, look))) continue;
      // Out of sight, a tile that spans several chunks is not worth generating them for.
      const worthFetching = tileMetres(tile.level) <= this.chunks.world.chunkSize || plan.visible.includes(tile);
      if (chunks && baker.hasRoom) baker.bake({ tile, from: chunks, look });
      else if (worthFetching && waiting.push(tile) === MOST_FETCHING) break;
    }
    this.fetch(waiting);
  }

  private async survey(tile: TileAddress, isDraft: boolean): Promise<void> {
    const { surveys, failed, look } = this;
    const key = tileKey(tile);
    if (surveys.size >= MOST_SURVEYS || surveys.has(key) || failed.has(key)) return;
    surveys.add(key);
    try {
      const parts = isDraft ? (['land'] as const) : (['land', 'highways'] as const);
      const from = await this.chunks.overview(this.reachOf(tile), landSpacing(tile.level, look), { parts });
      if (from && this.plan) this.baker.bake({ tile, from, look, isDraft });
    } catch (error) {
      // As with a chunk that fails, a fault that spoils one tile tends to spoil them all.
      if (failed.add(key).size === 1) console.error(error);
    }
    surveys.delete(key);
  }

  private reachOf(tile: TileAddress) {
    return grow(tileBox(tile), paintReach(tile.level, this.look));
  }

  private chunksUnder(tile: TileAddress): Chunk[] | undefined {
    const chunks = squaresIn(this.reachOf(tile), this.chunks.world.chunkSize).map(({ x, y }) => this.chunks.get(x, y));
    return chunks.every((chunk) => chunk !== undefined) ? chunks : undefined;
  }

  private fetch(tiles: TileAddress[]): void {
    const size = this.chunks.world.chunkSize;
    tiles.forEach((tile, i) => {
      // The smallest circle that touches every chunk under the tile runs through the inner corners of the outer ones.
      const { minX, minY, maxX, maxY } = this.reachOf(tile);
      const [west, north] = [minX, minY].map((edge) => (Math.floor(edge / size) + 1) * size);
      const [east, south] = [maxX, maxY].map((edge) => (Math.ceil(edge / size) - 1) * size);
      const radius = Math.hypot(Math.max(east - west, 0), Math.max(south - north, 0)) / 2 + 1;
      this.chunks.setFocus(`${this.name} tile ${i}`, { x: (west + east) / 2, y: (north + south) / 2, radius });
    });
    for (let i = tiles.length; i < this.foci; i++) this.chunks.removeFocus(`${this.name} tile ${i}`);
    this.foci = tiles.length;
  }
}
