import { childrenOf, parentOf, tileKey, TOP_LEVEL, type TileAddress } from '../paint/tile-grid.js';
import type { TilePlan } from './plan.js';

/** The most tiles kept: about 100 MB of textures. It exceeds the most that a plan can want. */
export const MOST_TILES = 384;
/** Milliseconds over which a new tile appears above its stand-in. */
const FADE_MS = 160;
/** How many levels down to look for stand-ins, as when zooming out. */
const FINER_LEVELS = 3;

export interface Tile<Picture> {
  address: TileAddress;
  picture: Picture;
  /** Painted with a look that has since changed. It is shown until its replacement arrives. */
  stale: boolean;
  /** Names what it was painted from, as long as the look is the same. */
  basis?: string;
  /** Painted without its highways. It will do only as a stand-in. */
  isDraft: boolean;
  /** When it began to fade in, and when it was last drawn or wanted, in milliseconds. */
  shownAt?: number;
  usedAt: number;
}

export interface Selection<Picture> {
  /** Each tile to draw with its opacity. Tiles of the plan's level go on top, then finer above coarser. */
  tiles: Map<Tile<Picture>, number>;
  /** Whether opaque tiles hide the whole view. */
  covered: boolean;
}

/** The baked tiles of every level: which to draw, which stand in for the missing, and which to let go. */
export class Pyramid<Picture> {
  private readonly tiles = new Map<string, Tile<Picture>>();
  /** For each address, how many of the tiles within FINER_LEVELS below it are held. With none, it has no entry. */
  private readonly finer = new Map<string, number>();
  private last?: { level: number; drawn: Selection<Picture>['tiles'] };

  constructor(private readonly release: (picture: Picture) => void) {}

  get size(): number {
    return this.tiles.size;
  }

  isStale(address: TileAddress): boolean {
    return this.tiles.get(tileKey(address))?.stale === true;
  }

  isCurrent(address: TileAddress, draftWillDo = false): boolean {
    const tile = this.tiles.get(tileKey(address));
    return tile !== undefined && !tile.stale && (draftWillDo || !tile.isDraft);
  }

  add(address: TileAddress, picture: Picture, now: number, isDraft = false, basis?: string): void {
    const replaced = this.tiles.get(tileKey(address));
    if (replaced) this.release(replaced.picture);
    else {
      if (this.tiles.size >= MOST_TILES) this.evictOldest();
      this.countAbove(address, 1);
    }
    this.tiles.set(tileKey(address), {
      address,
      picture,
      stale: false,
      isDraft,
      basis,
      shownAt: replaced?.shownAt,
      usedAt: now,
    });
  }

  /** After a change of look. */
  markStale(): void {
    for (const tile of this.tiles.values()) Object.assign(tile, { stale: true, basis: undefined });
  }

  /** After a change of world, for the tiles that it may have touched. `confirm` clears the doubt. */
  doubt(mayDiffer: (address: TileAddress) => boolean): void {
    for (const tile of this.tiles.values()) tile.stale ||= mayDiffer(tile.address);
  }

  /** Whether a tile would be painted from just what it was, in which case it is current again. */
  confirm(address: TileAddress, basis: string): boolean {
    const tile = this.tiles.get(tileKey(address));
    if (tile?.basis !== basis) return false;
    tile.stale = false;
    return true;
  }

  select({ level, visible, wanted }: TilePlan, now: number): Selection<Picture> {
    // Levels look different, so a change of level is a fade even to tiles that have been seen before.
    if (level !== this.last?.level)
      for (const tile of this.tiles.values())
        if (tile.address.level === level && !this.last?.drawn.has(tile)) tile.shownAt = undefined;

    const selection: Selection<Picture> = { tiles: new Map(), covered: true };
    for (const address of visible) {
      const tile = this.tiles.get(tileKey(address));
      if (tile) {
        const opacity = Math.min((now - (tile.shownAt ??= now)) / FADE_MS, 1);
        selection.tiles.set(tile, opacity);
        if (opacity === 1) continue;
      }
      if (!this.selectFiner(address, FINER_LEVELS, selection) && !this.selectCoarser(address, selection))
        selection.covered = false;
    }
    // Stand-ins count as a moment older than wanted tiles, so a full pyramid never evicts what it must bake again.
    for (const tile of selection.tiles.keys()) tile.usedAt = now - 1;
    for (const address of wanted) {
      const tile = this.tiles.get(tileKey(address));
      if (!tile) continue;
      tile.usedAt = now;
      // A tile baked ahead of the motion does its fading out of sight.
      tile.shownAt ??= now;
    }
    this.last = { level, drawn: selection.tiles };
    return selection;
  }

  clear(): void {
    for (const tile of this.tiles.values()) this.release(tile.picture);
    this.tiles.clear();
    this.finer.clear();
  }

  /** Selects whatever lies below a tile, and says whether that covers it. */
  private selectFiner(address: TileAddress, depth: number, selection: Selection<Picture>): boolean {
    if (depth === 0 || !this.finer.has(tileKey(address))) return false;
    let covered = true;
    for (const child of childrenOf(address))
      if (!this.standIn(child, selection) && !this.selectFiner(child, depth - 1, selection)) covered = false;
    return covered;
  }

  private selectCoarser(address: TileAddress, selection: Selection<Picture>): boolean {
    for (let above = parentOf(address); above.level <= TOP_LEVEL; above = parentOf(above))
      if (this.standIn(above, selection)) return true;
    return false;
  }

  private standIn(address: TileAddress, selection: Selection<Picture>): boolean {
    const tile = this.tiles.get(tileKey(address));
    if (!tile) return false;
    tile.shownAt = -Infinity;
    selection.tiles.set(tile, 1);
    return true;
  }

  private evictOldest(): void {
    const oldest = [...this.tiles.values()].reduce((a, b) => (b.usedAt < a.usedAt ? b : a));
    this.tiles.delete(tileKey(oldest.address));
    this.countAbove(oldest.address, -1);
    this.release(oldest.picture);
  }

  private countAbove(address: TileAddress, change: 1 | -1): void {
    for (let above = parentOf(address); above.level <= address.level + FINER_LEVELS; above = parentOf(above)) {
      const key = tileKey(above);
      const count = (this.finer.get(key) ?? 0) + change;
      if (count > 0) this.finer.set(key, count);
      else this.finer.delete(key);
    }
  }
}
