import type { ChunkManager, Settlement, Box } from 'everstreet';

/** Metres along the side of a square whose settlements are fetched together. */
const BLOCK = 32_768;
/** Blocks remembered: several times the widest view. */
const MOST_BLOCKS = 256;
/** Metres within which the nearest settlement is sought. */
const NEARBY = 12_000;

/** The settlements of a world, as far as they have come from the worker. Asking about a place sends for the rest. */
export class Gazetteer {
  private readonly blocks = new Map<string, readonly Settlement[]>();
  private isFetching = false;

  constructor(
    private readonly chunks: Pick<ChunkManager, 'overview'>,
    private readonly report: (error: unknown) => void,
  ) {}

  /** Whether some of what was asked for is still on its way. */
  get busy(): boolean {
    return this.isFetching;
  }

  /** Those whose centre lies in a box. */
  within({ minX, minY, maxX, maxY }: Box): Settlement[] {
    const found: Settlement[] = [];
    for (let row = Math.floor(minY / BLOCK); row * BLOCK <= maxY; row++)
      for (let column = Math.floor(minX / BLOCK); column * BLOCK <= maxX; column++)
        found.push(...this.block(column, row).filter(({ x, y }) => x >= minX && x <= maxX && y >= minY && y <= maxY));
    return found;
  }

  /** The one whose edge is nearest, so that a city's outskirts do not take the name of the next village. */
  nearest(x: number, y: number): { settlement: Settlement; distance: number } | undefined {
    return this.within({ minX: x - NEARBY, minY: y - NEARBY, maxX: x + NEARBY, maxY: y + NEARBY })
      .map((settlement) => ({ settlement, distance: Math.hypot(settlement.x - x, settlement.y - y) }))
      .sort((a, b) => a.distance - a.settlement.radius - (b.distance - b.settlement.radius))[0];
  }

  private block(column: number, row: number): readonly Settlement[] {
    const known = this.blocks.get(`${column} ${row}`);
    if (!known && !this.isFetching) void this.fetch(column, row);
    return known ?? [];
  }

  private async fetch(column: number, row: number): Promise<void> {
    this.isFetching = true;
    const box = { minX: column * BLOCK, minY: row * BLOCK, maxX: (column + 1) * BLOCK, maxY: (row + 1) * BLOCK };
    const overview = await this.chunks.overview(box, BLOCK, { parts: ['settlements'] }).catch(this.report);
    const isOwn = ({ x, y }: Settlement) => Math.floor(x / BLOCK) === column && Math.floor(y / BLOCK) === row;
    if (this.blocks.size >= MOST_BLOCKS) this.blocks.delete(this.blocks.keys().next().value!);
    this.blocks.set(`${column} ${row}`, overview?.settlements.filter(isOwn) ?? []);
    this.isFetching = false;
  }
}
