import { COLOURINGS } from '../cells/cell.js';
import { PLOT, type Territory } from '../cells/territory.js';
import type { Districts } from '../districts/districts.js';
import { guideFor, type Guide } from '../districts/guidelines.js';
import { cos, DEGREE, mix, square } from '../geometry/math.js';
import { distance, type Point } from '../geometry/segment.js';
import { fold, hashAt, pick, randomAt, type Random } from '../random.js';
import type { ResolvedRecipe } from '../recipe/recipe.js';
import type { Atlas } from './atlas.js';
import { chooseCopy } from './choose-copy.js';
import { Copy } from './copy.js';
import { Plan, PROCEDURAL_GROUND, TENSOR_GROUND, TILED_GROUND } from './plan.js';

/** Blocks across. Less ground than this would be all seam, and gets no copy of its own: the copy beside it leaves it open. */
const SMALLEST_COPY = 2.3;
/** Metres from its first plot within which a copy holds, as novelty goes from 0 to 1. */
const WIDEST_COPY = 1500;
const NARROWEST_COPY = 330;
/** A guideline that turns further than this starts a new copy. */
const GUIDE_SLACK = 10 * DEGREE;

/** What the `growth` method reads of the layers below it. */
export interface Planner {
  readonly recipe: ResolvedRecipe;
  readonly seed: number;
  readonly districts: Districts;
  atlas(style: number): Atlas;
}

/** Covers a cell's built ground with copies, the largest bare region first, each fitted to the copies round it. */
export function planCell(planner: Planner, territory: Territory, earlier: readonly Plan[]): Plan {
  const { recipe, seed, districts } = planner;
  const { cell, raster } = territory;
  const plan = new Plan(territory);
  if (!districts.mayBuildNear(cell)) return plan;

  const bare = new Uint8Array(raster.size);
  const built = territory.plots.filter((plot) => districts.isBuilt(territory.x(plot), territory.y(plot)));
  districts.quartersAt(built.map((plot) => middleOf(territory, plot))).forEach((quarter, i) => {
    const plot = built[i];
    plan.usualStyle = quarter.style;
    plan.styleOf[plot] = quarter.style;
    const method = districts.methodAt(territory.x(plot), territory.y(plot));
    if (method !== 'growth') {
      plan.copyOf[plot] = method === 'tensor' ? TENSOR_GROUND : TILED_GROUND;
      (method === 'tensor' ? plan.tensorPlots : plan.tiledPlots).push(plot);
    } else if (!quarter.procedural) bare[plot] = 1;
    else [plan.copyOf[plot], plan.hasProceduralGround] = [PROCEDURAL_GROUND, true];
  });

  const random = randomAt(seed, cell.i, cell.j);
  const guide = guideFor(cell, recipe.guidelines);
  const isScrap = (plots: number[]) =>
    plots.length * square(PLOT) < square(SMALLEST_COPY * recipe.styles[plan.styleOf[plots[0]]].statistics.local.gap);
  const regions = raster.regions(built, (plot) => bare[plot] === 1);
  while (regions.sort((a, b) => a.length - b.length).length) {
    const region = regions.pop()!;
    if (isScrap(region) && plan.copies.length) continue;

    const wanted = groundForOneCopy(planner, plan, region, guide, random);
    const copy = copyFor(planner, [...earlier, plan], wanted, guide, random);
    const covered = wanted.filter((plot) => {
      const x = territory.x(plot);
      const y = territory.y(plot);
      return copy.atlas.isTown(copy.exampleX(x, y), copy.exampleY(x, y));
    });
    const taken = covered.length && !isScrap(covered) ? covered : wanted;
    for (const plot of taken) bare[plot] = 0;
    for (const rest of raster.regions(region, (plot) => bare[plot] === 1))
      if (!isScrap(rest)) regions.push(rest);
      else taken.push(...rest);
    for (const plot of taken) bare[plot] = 0;
    plan.add(copy, taken);
  }
  return plan;
}

const middleOf = (territory: Territory, plot: number): Point => ({ x: territory.x(plot), y: territory.y(plot) });

/** The plots of a region that share a style and a guideline's heading with one of them, which comes first. */
function groundForOneCopy({ recipe }: Planner, plan: Plan, region: number[], guide: Guide, random: Random): number[] {
  const { territory, styleOf } = plan;
  const first = pick(region, random);
  const start = middleOf(territory, first);
  const heading = guide(start.x, start.y);
  const widest = recipe.novelty === 0 ? Infinity : mix(WIDEST_COPY, NARROWEST_COPY, Math.sqrt(recipe.novelty));
  const others = region.filter((plot) => {
    const point = middleOf(territory, plot);
    if (plot === first || styleOf[plot] !== styleOf[first] || distance(point, start) > widest) return false;
    const own = guide(point.x, point.y);
    return own === undefined || heading === undefined
      ? own === heading
      : cos(4 * (own - heading)) >= cos(4 * GUIDE_SLACK);
  });
  return [first, ...others];
}

/** The last of `plans` is the one being made. */
function copyFor(planner: Planner, plans: Plan[], plots: number[], guide: Guide, random: Random): Copy {
  const { recipe, seed, districts } = planner;
  const { territory, styleOf, copies } = plans[plans.length - 1];
  const { cell } = territory;
  const style = styleOf[plots[0]];
  const atlas = planner.atlas(style);
  const points = plots.map((plot) => middleOf(territory, plot));
  const isWanted = new Uint8Array(territory.raster.size);
  for (const plot of plots) isWanted[plot] = 1;
  const guided = guide(points[0].x, points[0].y);
  const colour = COLOURINGS.get(atlas.homes.length)!(cell);

  const chosen = chooseCopy({
    atlas,
    random,
    points,
    exits: plans.flatMap((plan) => plan.exits.filter(({ to }) => isWanted[territory.plotAt(to.x, to.y)] === 1)),
    plans,
    home: 2 * plots.length > territory.plots.length ? atlas.homes[(colour + seed) % atlas.homes.length] : undefined,
    density: districts.streetDensity(points),
    heading: guided ?? districts.orientation(points),
    guided: guided !== undefined,
    mayContinue: guided === undefined && random() >= recipe.novelty,
  });
  if (chosen instanceof Copy) return chosen;
  const reversesTraffic = chosen.mirror < 0 !== (atlas.example.style.drivingSide !== recipe.drivingSide);
  return new Copy(chosen, fold(hashAt(seed, cell.i, cell.j), copies.length) || 1, atlas, style, reversesTraffic);
}
