// The blocks, lots, buildings and props that a tile shows, in metres from its corner.

import type { Chunk } from '../../../engine/core/chunk/chunk.js';
import { isPaved, type Block, type Building, type Lot, type Prop } from '../../../engine/core/chunk/fabric.js';
import { BLOCK_KINDS, FORMS, PROP_KINDS, ROOFS, USES } from '../../../engine/core/chunk/tables.js';
import type { Point } from '../../../engine/core/geometry/segment.js';
import type { Lines } from '../../../engine/core/tables/columns.js';
import type { Ground } from './ground.js';
import { hash } from './noise.js';

export type Structure = Omit<Building, 'lot' | 'base' | 'entrance'> & { entrance: Point };

export interface Site extends Pick<Lot, 'id' | 'block' | 'road' | 'form' | 'outline'> {
  /** The main one first. */
  buildings: Structure[];
}

export type Window = Pick<Ground, 'corner' | 'side' | 'bleed'>;

/** From 0 up to 1, for one purpose. Any tile gets the same answer. */
export const luckOf = (id: number, purpose: number): number => hash(id % 2 ** 31, purpose, 40);

export const choose = <T>(options: readonly T[], luck: number): T => options[Math.floor(luck * options.length)];

/** A chunk's outlines as a tile sees them. */
class Shifted {
  readonly dx: number;
  readonly dy: number;

  constructor(
    { x, y, size }: Chunk,
    private readonly window: Window,
    /** Metres west and north of the tile, and east and south of it, within which things count. */
    private readonly before: number,
    private readonly after: number,
  ) {
    this.dx = x * size - window.corner.x;
    this.dy = y * size - window.corner.y;
  }

  spans(low: number, high: number): boolean {
    const { side, bleed } = this.window;
    return high >= -bleed - this.before && low <= side + bleed + this.after;
  }

  /** There is none if it lies too far from the tile. */
  nearby(outlines: Lines, i: number): number[] | undefined {
    const { firstPoint, points } = outlines;
    for (let axis = 0; axis < 2; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let p = firstPoint[i]; p < firstPoint[i + 1]; p++) {
        low = Math.min(low, points[2 * p + axis]);
        high = Math.max(high, points[2 * p + axis]);
      }
      const shift = axis ? this.dy : this.dx;
      if (!this.spans(low + shift, high + shift)) return undefined;
    }
    return this.outline(outlines, i);
  }

  outline({ firstPoint, points }: Lines, i: number): number[] {
    const outline: number[] = [];
    for (let p = firstPoint[i]; p < firstPoint[i + 1]; p++)
      outline.push(points[2 * p] + this.dx, points[2 * p + 1] + this.dy);
    return outline;
  }
}

/** In an order that does not depend on the chunks. */
const byId = <T extends { id: number }>(found: Map<number, T>) => [...found.values()].sort((a, b) => a.id - b.id);

export function blocksNear(chunks: Chunk[], window: Window): Block[] {
  const found = new Map<number, Block>();
  for (const chunk of chunks) {
    const shifted = new Shifted(chunk, window, 0, 0);
    chunk.blocks.id.forEach((id, i) => {
      const outline = shifted.nearby(chunk.blocks, i);
      if (outline) found.set(id, { id, outline, kind: BLOCK_KINDS[chunk.blocks.kind[i]], paved: isPaved(chunk, i) });
    });
  }
  return byId(found);
}

/** Each lot within `before` metres west or north of a tile or `after` metres east or south, once, with its buildings. */
export function sitesNear(chunks: Chunk[], window: Window, before: number, after: number): Site[] {
  const found = new Map<number, Site>();
  for (const chunk of chunks) {
    const { lots, buildings } = chunk;
    const shifted = new Shifted(chunk, window, before, after);
    const sites = Array.from(lots.id, (id, i) => {
      const outline = found.has(id) ? undefined : shifted.nearby(lots, i);
      if (!outline) return undefined;
      const site: Site = {
        id,
        outline,
        block: lots.block[i],
        road: lots.road[i],
        form: FORMS[lots.form[i]],
        buildings: [],
      };
      found.set(id, site);
      return site;
    });
    buildings.lot.forEach((lot, i) =>
      sites[lot]?.buildings.push({
        id: buildings.id[i],
        use: USES[buildings.use[i]],
        roof: ROOFS[buildings.roof[i]],
        footprint: shifted.outline(buildings, i),
        storeys: buildings.storeys[i],
        height: buildings.height[i],
        entrance: { x: buildings.entrance[2 * i] + shifted.dx, y: buildings.entrance[2 * i + 1] + shifted.dy },
      }),
    );
  }
  return byId(found);
}

/** The smaller come first, so that the larger are painted over them. */
export function propsNear(chunks: Chunk[], window: Window, before: number, after: number): Prop[] {
  const found: Prop[] = [];
  for (const chunk of chunks) {
    const { kind, position, radius, heading } = chunk.props;
    const shifted = new Shifted(chunk, window, before, after);
    for (let i = 0; i < kind.length; i++) {
      const x = position[2 * i] + shifted.dx;
      const y = position[2 * i + 1] + shifted.dy;
      if (shifted.spans(x, x) && shifted.spans(y, y))
        found.push({ kind: PROP_KINDS[kind[i]], x, y, radius: radius[i], heading: (heading[i] * Math.PI) / 128 });
    }
  }
  return found.sort((a, b) => a.radius - b.radius || a.y - b.y || a.x - b.x);
}

/** Whether the box round an outline comes within `reach` metres of the tile's bitmap. */
export function shows(outline: readonly number[], { side, bleed }: Window, reach = 0): boolean {
  let sides = 0;
  for (let i = 0; i < outline.length; i++) {
    const shift = 2 * (i % 2);
    if (outline[i] > -bleed - reach) sides |= 1 << shift;
    if (outline[i] < side + bleed + reach) sides |= 2 << shift;
  }
  return sides === 0b1111;
}
