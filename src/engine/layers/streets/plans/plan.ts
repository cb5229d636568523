import { isArterial } from '../../../core/basics/road.js';
import { boxOf } from '../../../core/geometry/box.js';
import { atan, DEGREE, mix, square } from '../../../core/geometry/math.js';
import type { Point } from '../../../core/geometry/segment.js';
import type { Avenue, Gate } from '../../avenues/avenue.js';
import { INWARDS, type Territory } from '../../avenues/territory.js';
import { PLOT } from '../../districts/plots.js';
import type { Copy } from '../../examples/copy.js';
import { FARTHEST_SHIFT, WarpedCopy } from './warp.js';

/** Values of `copyOf` that name no copy. */
export const UNBUILT = -1;
export const PROCEDURAL_GROUND = -2;
export const TENSOR_GROUND = -3;
export const TILED_GROUND = -4;

const WIDEST_LEAN = 66 * DEGREE;

/** A piece of road that a copy may be glued to. */
export interface Lead {
  readonly arterial: boolean;
  readonly from: Point;
  readonly to: Point;
}

/** A connector that leads out of a copy's ground. */
export interface Exit extends Lead {
  readonly copy: Copy;
  readonly arm: number;
  readonly isBlind: boolean;
}

/** Which copy of which example, or which other way of making streets, holds on each of a cell's plots. */
export class Plan {
  /** For each plot, an index into `copies`. */
  readonly copyOf: Int16Array;
  /** For each of the cell's plots, an index into the recipe's styles. */
  readonly styleOf: Uint8Array;
  readonly copies: Copy[] = [];
  /** For each copy, the example's vertices that lie on its plots, and a circle of the example that holds them. */
  readonly vertices: number[][] = [];
  readonly sources: (Point & { radius: number })[] = [];
  readonly exits: Exit[] = [];
  /** The copies that go on, unbent, from ground beside theirs. */
  readonly continued = new Set<Copy>();
  hasProceduralGround = false;
  /** The plots of the other two methods. */
  readonly tensorPlots: number[] = [];
  readonly tiledPlots: number[] = [];
  /** A style of this cell, for roads on ground that has none. */
  usualStyle = 0;

  /** What the plan would be if the design inlaid nothing. Later cells fit their own to this. */
  usual: Plan = this;
  /** For each border, the avenue along it. The black face beside it lays it when it is first wanted. */
  avenueOn: (side: number) => Avenue | undefined = () => undefined;

  constructor(readonly territory: Territory) {
    this.copyOf = new Int16Array(territory.raster.size).fill(UNBUILT);
    this.styleOf = new Uint8Array(territory.raster.size);
  }

  get isEmpty(): boolean {
    return !this.copies.length && this.isAllCopies;
  }

  get isAllCopies(): boolean {
    return !(this.hasProceduralGround || this.tensorPlots.length || this.tiledPlots.length);
  }

  /** `copyOf`, for a point. */
  indexAt(x: number, y: number): number {
    const plot = this.territory.plotAt(x, y);
    return plot < 0 ? UNBUILT : this.copyOf[plot];
  }

  styleAt(x: number, y: number): number {
    return this.indexAt(x, y) === UNBUILT ? this.usualStyle : this.styleOf[this.territory.plotAt(x, y)];
  }

  /** Gives a plot to a way of making streets other than a copy. */
  give(plot: number, ground: number): void {
    this.copyOf[plot] = ground;
    if (ground === PROCEDURAL_GROUND) this.hasProceduralGround = true;
    else (ground === TENSOR_GROUND ? this.tensorPlots : this.tiledPlots).push(plot);
  }

  /** This plan on another territory of the same face, with some of that one's plots bare. */
  without(territory: Territory, bare: ReadonlySet<number>): Plan {
    const plan = Object.assign(new Plan(territory), { usual: this, usualStyle: this.usualStyle });
    const own = this.copies.map((): number[] => []);
    for (const plot of territory.plots) {
      const before = this.territory.plotAt(territory.x(plot), territory.y(plot));
      const index = bare.has(plot) ? UNBUILT : this.copyOf[before];
      plan.styleOf[plot] = this.styleOf[before];
      if (index < UNBUILT) plan.give(plot, index);
      else own[index]?.push(plot);
    }
    own.forEach((plots, index) => plots.length && plan.add(this.copies[index], plots));
    return plan;
  }

  /** Takes back the copy that was added last. */
  drop(): void {
    const copy = this.copies.pop();
    this.sources.pop();
    this.vertices.pop();
    while (this.exits.at(-1)?.copy === copy) this.exits.pop();
  }

  /** Where some streets would cross a border. Cul-de-sacs and glancing streets do not. */
  gatesOn(side: number, exits: readonly Exit[]): Gate[] {
    const border = this.territory.borders[side];
    const depthAt = (x: number, y: number) => INWARDS[side] * border.aside(x, y);
    const gates: Gate[] = [];
    for (const { copy, arm, arterial, isBlind, from, to } of exits) {
      if (isBlind || depthAt(to.x, to.y) >= 0 || depthAt(from.x, from.y) < 0) continue;
      const path = copy.armPoints(arm);
      let i = 2;
      while (depthAt(path[i], path[i + 1]) >= 0) i += 2;
      const [ax, ay, bx, by] = path.slice(i - 2);
      const t = depthAt(ax, ay) / (depthAt(ax, ay) - depthAt(bx, by));
      const [start, end] = [border.along(ax, ay), border.along(bx, by)];
      const along = mix(start, end, t);
      const lean = atan((end - start) / (border.offChord(bx, by) - border.offChord(ax, ay) || 1e-9));
      if (along > 0 && along < border.length && Math.abs(lean) < WIDEST_LEAN)
        gates.push({ along, lean, isMain: arterial });
    }
    return gates.sort((a, b) => a.along - b.along);
  }

  add(copy: Copy, plots: readonly number[]): void {
    const { territory } = this;
    const index = this.copies.push(copy) - 1;
    for (const plot of plots) this.copyOf[plot] = index;

    const middles: number[] = [];
    for (const plot of plots) middles.push(territory.x(plot), territory.y(plot));
    const { minX, minY, maxX, maxY } = boxOf(middles);
    const x = (minX + maxX) / 2;
    const y = (minY + maxY) / 2;
    let farthest = 0;
    for (let i = 0; i < middles.length; i += 2)
      farthest = Math.max(farthest, square(middles[i] - x) + square(middles[i + 1] - y));
    const radius = PLOT + Math.sqrt(farthest) + (copy instanceof WarpedCopy ? FARTHEST_SHIFT : 0);
    const source = { x: copy.exampleX(x, y), y: copy.exampleY(x, y), radius };
    const vertices = copy.atlas.verticesNear(source, radius).filter((vertex) => {
      const x = copy.vertexX(vertex);
      const y = copy.vertexY(vertex);
      return this.indexAt(x, y) === index && territory.holds(x, y);
    });
    this.sources.push(source);
    this.vertices.push(vertices);
    this.addExits(copy, vertices);
  }

  private addExits(copy: Copy, vertices: readonly number[]): void {
    const { style, armVertex, armIsBlind, levels, vertexX } = copy.atlas.example;
    const { start, items } = levels.local.arms;
    const isHeld = new Uint8Array(vertexX.length);
    for (const vertex of vertices) isHeld[vertex] = 1;
    for (const vertex of vertices)
      for (let i = start[vertex]; i < start[vertex + 1]; i++) {
        const arm = items[i];
        const far = armVertex[arm ^ 1];
        if (isHeld[far]) continue;
        const arterial = isArterial(style.roads.kind[arm >> 1]);
        const from = { x: copy.vertexX(vertex), y: copy.vertexY(vertex) };
        const to = { x: copy.vertexX(far), y: copy.vertexY(far) };
        this.exits.push({ copy, arm, arterial, isBlind: armIsBlind[arm] === 1, from, to });
      }
  }
}
