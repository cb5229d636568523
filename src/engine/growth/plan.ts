import { PLOT, type Territory } from '../cells/territory.js';
import { hypot } from '../geometry/math.js';
import type { Point } from '../geometry/segment.js';
import { isArterial } from '../road.js';
import type { Copy } from './copy.js';

/** Values of `copyOf` that name no copy. */
export const UNBUILT = -1;
export const PROCEDURAL_GROUND = -2;
export const TENSOR_GROUND = -3;
export const TILED_GROUND = -4;

/** A connector that leads out of a copy's ground. */
export interface Exit {
  readonly copy: Copy;
  readonly arm: number;
  readonly arterial: boolean;
  readonly from: Point;
  readonly to: Point;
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
  hasProceduralGround = false;
  /** The plots of the other two methods. */
  readonly tensorPlots: number[] = [];
  readonly tiledPlots: number[] = [];
  /** A style of this cell, for roads on ground that has none. */
  usualStyle = 0;

  constructor(readonly territory: Territory) {
    this.copyOf = new Int16Array(territory.raster.size).fill(UNBUILT);
    this.styleOf = new Uint8Array(territory.raster.size);
  }

  get isEmpty(): boolean {
    return !(this.copies.length || this.hasProceduralGround || this.tensorPlots.length || this.tiledPlots.length);
  }

  /** `copyOf`, for a point. */
  indexAt(x: number, y: number): number {
    const plot = this.territory.plotAt(x, y);
    return plot < 0 ? UNBUILT : this.copyOf[plot];
  }

  styleAt(x: number, y: number): number {
    return this.indexAt(x, y) === UNBUILT ? this.usualStyle : this.styleOf[this.territory.plotAt(x, y)];
  }

  add(copy: Copy, plots: readonly number[]): void {
    const { territory } = this;
    const index = this.copies.push(copy) - 1;
    for (const plot of plots) this.copyOf[plot] = index;

    const middle = (values: number[]) => (Math.min(...values) + Math.max(...values)) / 2;
    const x = middle(plots.map((plot) => territory.x(plot)));
    const y = middle(plots.map((plot) => territory.y(plot)));
    const radius = PLOT + Math.max(...plots.map((plot) => hypot(territory.x(plot) - x, territory.y(plot) - y)));
    const source = { x: copy.exampleX(x, y), y: copy.exampleY(x, y), radius };
    const vertices: number[] = [];
    copy.atlas.forVerticesNear(source, radius, (vertex) => {
      if (this.indexAt(copy.vertexX(vertex), copy.vertexY(vertex)) === index) vertices.push(vertex);
    });
    this.sources.push(source);
    this.vertices.push(vertices);
    this.addExits(copy, vertices);
  }

  private addExits(copy: Copy, vertices: readonly number[]): void {
    const { style, armVertex, levels, vertexX } = copy.atlas.example;
    const { start, items } = levels.local.arms;
    const isHeld = new Uint8Array(vertexX.length);
    for (const vertex of vertices) isHeld[vertex] = 1;
    const pointOf = (vertex: number) => ({ x: copy.vertexX(vertex), y: copy.vertexY(vertex) });
    for (const vertex of vertices)
      for (let i = start[vertex]; i < start[vertex + 1]; i++) {
        const arm = items[i];
        const far = armVertex[arm ^ 1];
        if (isHeld[far]) continue;
        const arterial = isArterial(style.roads.kind[arm >> 1]);
        this.exits.push({ copy, arm, arterial, from: pointOf(vertex), to: pointOf(far) });
      }
  }
}
