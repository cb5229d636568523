import { COLOURINGS } from '../cells/cell.js';
import { PLOT, type Territory } from '../cells/territory.js';
import type { Districts } from '../districts/districts.js';
import { guideFor } from '../districts/guidelines.js';
import { cos, DEGREE, hypot, mix } from '../geometry/math.js';
import { distance, type Point } from '../geometry/segment.js';
import { fold, hashAt, pick, randomAt } from '../random.js';
import type { ResolvedRecipe } from '../recipe/recipe.js';
import { isArterial } from '../road.js';
import type { Atlas } from './atlas.js';
import { chooseCopy } from './choose-copy.js';
import { Copy } from './copy.js';

/** Values of `copyOf` that name no copy. */
export const NOT_PLANNED = -1;
export const PROCEDURAL_GROUND = -2;

/** Plots. Less ground than this gets no copy of its own; the copy beside it leaves it open. */
const FEWEST_PLOTS = 7;
/** Metres across which a copy holds, as novelty goes from 0 to 1. */
const WIDEST_COPY = 1500;
const NARROWEST_COPY = 330;
/** A guideline that turns further than this starts a new copy. */
const GUIDE_SLACK = 10 * DEGREE;

/** A connector that leads out of a copy's ground. */
export interface Exit {
  readonly copy: Copy;
  readonly arm: number;
  readonly arterial: boolean;
  readonly from: Point;
  readonly to: Point;
}

/** Which copy of which example lies on each of a cell's plots. */
export interface Plan {
  readonly territory: Territory;
  /** For each plot, an index into `copies`. */
  readonly copyOf: Int16Array;
  /** For each of the cell's plots, an index into the recipe's styles. */
  readonly styleOf: Uint8Array;
  readonly copies: Copy[];
  /** For each copy, the example's vertices that lie on its plots. */
  readonly vertices: number[][];
  readonly exits: Exit[];
}

export interface Planner {
  readonly recipe: ResolvedRecipe;
  readonly seed: number;
  readonly districts: Districts;
  atlas(style: number): Atlas;
}

/** Covers a cell with copies, the largest bare region first, each fitted to the copies already round it. */
export function planCell(planner: Planner, territory: Territory, earlier: readonly Plan[]): Plan {
  const { recipe, seed, districts } = planner;
  const { cell, raster } = territory;
  const random = randomAt(seed, cell.i, cell.j);
  const guide = guideFor(cell, recipe.guidelines);
  const copyOf = new Int16Array(raster.size).fill(NOT_PLANNED);
  const plan: Plan = { territory, copyOf, styleOf: new Uint8Array(raster.size), copies: [], vertices: [], exits: [] };
  const pointOf = (plot: number) => ({ x: territory.x(plot), y: territory.y(plot) });

  const bare = new Uint8Array(raster.size);
  for (const plot of territory.plots) {
    const quarter = districts.quarterAt(territory.x(plot), territory.y(plot));
    plan.styleOf[plot] = quarter.style;
    if (quarter.procedural) copyOf[plot] = PROCEDURAL_GROUND;
    else bare[plot] = 1;
  }

  for (let regions; (regions = raster.regions((plot) => bare[plot] === 1)).length;) {
    const region = regions.reduce((a, b) => (b.length > a.length ? b : a));
    if (region.length < FEWEST_PLOTS && plan.copies.length) break;
    const start = pick(region, random);
    const style = plan.styleOf[start];
    const atlas = planner.atlas(style);
    const heading = guide(territory.x(start), territory.y(start));
    const widest = recipe.novelty === 0 ? Infinity : mix(WIDEST_COPY, NARROWEST_COPY, Math.sqrt(recipe.novelty));
    const wanted = region.filter(
      (plot) =>
        plan.styleOf[plot] === style &&
        distance(pointOf(plot), pointOf(start)) <= widest &&
        headingsAgree(heading, guide(territory.x(plot), territory.y(plot))),
    );

    const isWanted = new Set(wanted);
    const plans = [...earlier, plan];
    const colour = COLOURINGS.get(atlas.homes.length)!(cell);
    const chosen = chooseCopy({
      atlas,
      random,
      points: wanted.map(pointOf),
      exits: plans.flatMap((other) => other.exits.filter(({ to }) => isWanted.has(territory.plotAt(to.x, to.y)))),
      plans,
      home: 2 * wanted.length > territory.plots.length ? atlas.homes[(colour + seed) % atlas.homes.length] : undefined,
      heading: heading ?? districts.orientationAt(cell.x, cell.y),
      guided: heading !== undefined,
      mayContinue: heading === undefined && random() >= recipe.novelty,
    });
    const reversesTraffic = chosen.mirror < 0 !== (atlas.example.style.drivingSide !== recipe.drivingSide);
    const id = fold(hashAt(seed, cell.i, cell.j), plan.copies.length) || 1;
    const copy = chosen instanceof Copy ? chosen : new Copy(chosen, id, atlas, style, reversesTraffic);

    const covered = wanted.filter((plot) => {
      const { x, y } = pointOf(plot);
      return atlas.isTown(copy.exampleX(x, y), copy.exampleY(x, y));
    });
    const taken = covered.length >= Math.min(wanted.length, FEWEST_PLOTS) ? covered : wanted;
    for (const plot of taken) bare[plot] = 0;
    const wantedAndBare = (plot: number) => bare[plot] === 1 && isWanted.has(plot);
    for (const scrap of raster.regions(wantedAndBare)) if (scrap.length < FEWEST_PLOTS) taken.push(...scrap);
    for (const plot of taken) bare[plot] = 0;
    addCopy(plan, copy, taken);
  }
  return plan;
}

function headingsAgree(a: number | undefined, b: number | undefined): boolean {
  return a === undefined || b === undefined ? a === b : cos(4 * (a - b)) >= cos(4 * GUIDE_SLACK);
}

function addCopy(plan: Plan, copy: Copy, plots: readonly number[]): void {
  const { territory, copyOf } = plan;
  const { style, armVertex, levels } = copy.atlas.example;
  const index = plan.copies.push(copy) - 1;
  for (const plot of plots) copyOf[plot] = index;

  const [x, y] = [territory.x(plots[plots.length >> 1]), territory.y(plots[plots.length >> 1])];
  const radius = PLOT + Math.max(...plots.map((plot) => hypot(territory.x(plot) - x, territory.y(plot) - y)));
  const holds = (vertex: number) => copyOf[territory.plotAt(copy.vertexX(vertex), copy.vertexY(vertex))] === index;
  const vertices: number[] = [];
  copy.atlas.forVerticesNear({ x: copy.exampleX(x, y), y: copy.exampleY(x, y) }, radius, (vertex) => {
    if (holds(vertex)) vertices.push(vertex);
  });
  plan.vertices.push(vertices);

  const { start, items } = levels.local.arms;
  const pointOf = (vertex: number) => ({ x: copy.vertexX(vertex), y: copy.vertexY(vertex) });
  for (const vertex of vertices)
    for (let i = start[vertex]; i < start[vertex + 1]; i++) {
      const arm = items[i];
      const far = armVertex[arm ^ 1];
      if (!holds(far))
        plan.exits.push({
          copy,
          arm,
          arterial: isArterial(style.roads.kind[arm >> 1]),
          from: pointOf(vertex),
          to: pointOf(far),
        });
    }
}
