// Which patch lies on each square. The squares lie on one lattice, turned as the avenues are. An area may have its own.
import { memoise } from '../../../core/basics/memo.js';
import { fold, hashAt, hashText, randomAt } from '../../../core/basics/random.js';
import { snap } from '../../../core/basics/units.js';
import { cos, hypot, modulo, sin } from '../../../core/geometry/math.js';
import type { TileDesign } from '../../../core/recipe/tiles.js';
import type { TileLattice } from '../../districts/districts.js';
import { PLOT, plotMiddle } from '../../districts/plots.js';
import { Copy, type Placement } from '../../examples/copy.js';
import { placementOf } from '../../examples/placements.js';
import type { Planner } from '../plans/plan-cell.js';
import { firstTile } from './first-tile.js';
import { densityIn, fitTile, type Choice } from './fit-tile.js';
import { Library } from './library.js';
import { mirrored } from './seam.js';
import { cut, SIDES, type Square, type Tile } from './tile.js';

/** Tiles from one of the first phase to the next. The phase of any other is its number of steps from the nearest. */
const PERIOD = 6;
const TILES_REMEMBERED = 4096;
/** Steps in the example's width and height between the turns of neighbourhoods: a sequence that spreads evenly. */
const TURN_STEPS = [0.7548776662, 0.569840291] as const;

export interface Slot {
  readonly lattice: TileLattice;
  readonly i: number;
  readonly j: number;
}

const stepsFromFirst = (index: number) => Math.abs(modulo(index + PERIOD / 2, PERIOD) - PERIOD / 2);
const phaseOf = ({ i, j }: Slot) => stepsFromFirst(i) + stepsFromFirst(j);

export const beside = ({ lattice, i, j }: Slot, side: number): Slot => ({
  lattice,
  i: i + SIDES[side][0],
  j: j + SIDES[side][1],
});

export const keyOf = ({ lattice, i, j }: Slot): string => `${lattice.hash} ${i} ${j}`;

export class Tiling {
  readonly tileIn = memoise(TILES_REMEMBERED, keyOf, (slot: Slot) => this.choose(slot));
  private readonly size: number;
  private readonly libraries: Library[] = [];
  private readonly axisOf = memoise(
    64,
    (lattice: TileLattice) => lattice.hash,
    ({ heading }: TileLattice) => [cos(heading), sin(heading)],
  );

  constructor(
    private readonly planner: Planner,
    private readonly design: TileDesign,
    private readonly seed: number,
  ) {
    this.size = design.size;
  }

  /** A plot belongs to one lattice, wholly. */
  latticeAt(x: number, y: number): TileLattice {
    return this.planner.districts.latticeAt(plotMiddle(x), plotMiddle(y));
  }

  /** Adds at least the squares that touch the plot round a point. */
  addSlotsOn(x: number, y: number, slots: Map<string, Slot>): void {
    const lattice = this.latticeAt(x, y);
    const [dx, dy] = this.axisOf(lattice);
    const reach = ((Math.abs(dx) + Math.abs(dy)) * PLOT) / 2 + 1;
    for (const [u, v] of SIDES) {
      const [across, down] = [(u - v) * reach, (u + v) * reach];
      const slot = this.slotAt(
        plotMiddle(x) + across * dx - down * dy,
        plotMiddle(y) + across * dy + down * dx,
        lattice,
      );
      slots.set(keyOf(slot), slot);
    }
  }

  slotAt(x: number, y: number, lattice = this.latticeAt(x, y)): Slot {
    const [dx, dy] = this.axisOf(lattice);
    const [u, v] = [x / this.size, y / this.size];
    return { lattice, i: Math.round(u * dx + v * dy) + 0, j: Math.round(v * dx - u * dy) + 0 };
  }

  private squareOf({ lattice, i, j }: Slot): Square {
    const [dx, dy] = this.axisOf(lattice);
    const [x, y] = [snap((i * dx - j * dy) * this.size), snap((i * dy + j * dx) * this.size)];
    return { x, y, dx, dy, half: this.size / 2 };
  }

  private library(style: number): Library {
    return (this.libraries[style] ??= new Library(this.planner.atlas(style), this.size, this.design.interval));
  }

  private choose(slot: Slot): Tile {
    const { districts, recipe } = this.planner;
    const square = this.squareOf(slot);
    const tileOf = (copy: Copy, cutting = cut(copy.atlas, copy, square)): Tile => ({ ...square, ...cutting, copy });
    const pinned = this.pinOn(square);
    if (pinned >= 0) return tileOf(this.pinnedCopy(pinned));

    const label = fold(this.seed, slot.lattice.hash);
    const random = randomAt(label, slot.i, slot.j);
    const neighbours = SIDES.map((_, side) => {
      const other = beside(slot, side);
      return phaseOf(other) < phaseOf(slot) || this.pinOn(this.squareOf(other)) >= 0 ? this.tileIn(other) : undefined;
    });
    const copies = [...new Map(neighbours.flatMap((tile) => (tile ? [[tile.copy.id, tile.copy]] : []))).values()];
    const choices = copies.map((placement) => ({ library: this.library(placement.style), placement }));
    const continued =
      random() < recipe.novelty ? [] : choices.filter((choice) => densityIn(square, choice) !== undefined);
    // What really came next costs nothing, so there is no need to search.
    if (copies.length === 1 && continued.length) return tileOf(copies[0]);

    const density = districts.streetDensity([square]);
    const wants = neighbours.map((tile, side) => tile && mirrored(tile.ends[(side + 2) % 4]));
    const libraries = [...new Set(choices.map(({ library }) => library))];
    const fit = fitTile({ square, wants, density }, continued, libraries, random);
    const { library, placement } = fit ?? this.start(slot, square, density, random);
    if (placement instanceof Copy) return tileOf(placement, fit?.cutting);
    return tileOf(this.copyOf(placement, hashAt(label, slot.i, slot.j), this.libraries.indexOf(library)), fit?.cutting);
  }

  private start({ lattice, i, j }: Slot, square: Square, density: number, random: () => number): Choice {
    const library = this.library(lattice.style ?? this.planner.districts.quartersAt([square])[0].style);
    const count = (lattice.hash % 1000) + (i + 3 * j) / PERIOD;
    const [x, y] = TURN_STEPS.map((step) => modulo(count * step, 1));
    const start = {
      square,
      offset: [i * this.size, j * this.size] as const,
      turn: { x, y },
      density,
      reach: PERIOD / 2 - 1,
    };
    return { library, placement: firstTile(library, start, random) };
  }

  /** The index of the last pin that touches a square, or -1. */
  private pinOn({ x, y, dx, dy, half }: Square): number {
    return this.design.pins.findLastIndex(({ at, radius }) => {
      const [u, v] = [at[0] - x, at[1] - y];
      const beyond = (metres: number) => Math.max(0, Math.abs(metres) - half);
      return hypot(beyond(u * dx + v * dy), beyond(v * dx - u * dy)) <= radius;
    });
  }

  private pinnedCopy(index: number): Copy {
    const { at, source, heading, style } = this.design.pins[index];
    const placement = placementOf(at, source, heading);
    return this.copyOf(placement, hashText(JSON.stringify([style, placement]), this.seed), style, true);
  }

  private copyOf(placement: Placement, hash: number, style: number, isFixed = false): Copy {
    const atlas = this.planner.atlas(style);
    const reversesTraffic = atlas.example.style.drivingSide !== this.planner.recipe.drivingSide;
    return new Copy(placement, hash || 1, atlas, style, reversesTraffic, isFixed);
  }
}
