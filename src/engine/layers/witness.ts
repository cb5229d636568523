import { digest } from '../core/basics/random.js';
import { boxAround } from '../core/geometry/box.js';
import { Layer } from '../runtime/cell-cache.js';
import { cellsReaching, earlierNeighbours, laterNeighbours, neighbours, type Cell } from '../runtime/hexagons.js';
import type { Districts } from './districts/districts.js';
import type { Step } from './edits/steps.js';
import type { Highways } from './highways/create-highways.js';
import { readByChunk } from './reach.js';
import type { Settlements } from './settlements/settlement.js';
import { sightOf } from './streets/graph/site.js';

/** Cells remembered in each layer. A digest is a few dozen bytes. */
const REMEMBERED = 1000;

/**
 * Digests the settlements and highways that a chunk rests on. A mark can move those hundreds of kilometres away, so no key
 * can rule it out beforehand. But two worlds with one `nearKey` and one witness for a chunk have the same chunk.
 */
export class Witness {
  // These read one another as the generator's layers do, so they ask for no highway that a chunk does not need.
  private readonly plans: Layer<string> = new Layer(REMEMBERED, (cell) =>
    digest([this.townsRound(cell), ...earlierNeighbours(cell).map(this.plans.get)].join()),
  );
  private readonly arterials: Layer<string> = new Layer(REMEMBERED, (cell) => {
    if (!this.districts.mayBuildNear(cell)) return '';
    const roads = JSON.stringify(this.highways.streetsIn(sightOf(cell)));
    return digest([this.plans.get(cell), roads, ...earlierNeighbours(cell).map(this.arterials.get)].join());
  });
  private readonly locals: Layer<string> = new Layer(REMEMBERED, (cell) => {
    if (!this.districts.mayBuildNear(cell)) return '';
    const arterials = [cell, ...neighbours(cell)].map(this.arterials.get);
    return digest([...arterials, ...laterNeighbours(cell).map(this.locals.get)].join());
  });

  /** `reach` is the metres within which a cell reads settlements. */
  constructor(
    private readonly settlements: Settlements,
    private readonly highways: Highways,
    private readonly districts: Districts,
    private readonly reach: number,
  ) {}

  of(x: number, y: number, steps: readonly Step[]): string {
    const read = readByChunk(x, y, steps).boxes.flatMap((box) => [
      JSON.stringify(this.highways.streetsIn(box)),
      ...cellsReaching(box).map(this.locals.get),
    ]);
    return digest(read.join());
  }

  private townsRound({ x, y }: Cell): string {
    const { settlements, reach } = this;
    const near = settlements.within(boxAround({ x, y }, reach));
    return JSON.stringify(near.map((settlement) => [settlement, ...settlements.outlineOf(settlement)]));
  }
}
