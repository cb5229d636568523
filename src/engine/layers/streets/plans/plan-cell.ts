import { fold, hashAt, pick, randomAt, type Random } from '../../../core/basics/random.js';
import { cos, DEGREE, mix, square } from '../../../core/geometry/math.js';
import { distance, type Point } from '../../../core/geometry/segment.js';
import type { Recipe } from '../../../core/recipe/recipe.js';
import { COLOURINGS } from '../../../runtime/hexagons.js';
import type { Districts, Ruling } from '../../districts/districts.js';
import type { Guide } from '../../districts/guidelines.js';
import { PLOT, type Territory } from '../../districts/territory.js';
import type { Atlas } from '../../examples/atlas.js';
import { Copy } from '../../examples/copy.js';
import { chooseCopy } from './choose-copy.js';
import { Plan, PROCEDURAL_GROUND, TENSOR_GROUND, TILED_GROUND, type Exit } from './plan.js';

/** Blocks across. Less ground than this would be all seam, and gets no copy of its own: the copy beside it leaves it open. */
const SMALLEST_COPY = 2.3;
/** Metres from its first plot within which a copy holds, as novelty goes from 0 to 1. */
const WIDEST_COPY = 1500;
const NARROWEST_COPY = 330;
/** A guideline that turns further than this starts a new copy. */
const GUIDE_SLACK = 10 * DEGREE;

/** What the `growth` method reads of the layers below it. */
export interface Planner {
  readonly recipe: Pick<Recipe, 'novelty' | 'drivingSide'>;
  readonly seed: number;
  readonly districts: Districts;
  atlas(style: number): Atlas;
}

/** One round of planning: what holds on each of some plots. */
interface Round {
  readonly plots: readonly number[];
  readonly rulings: readonly Ruling[];
  readonly guide: Guide;
  readonly random: Random;
}

/**
 * Gives each built plot of a cell its way of making streets. Ground that a design inlays is first planned as if it were
 * not there, and then again by itself, so the streets round it stay as they were.
 */
export function planCell(planner: Planner, territory: Territory, earlier: readonly Plan[]): Plan {
  const { seed, districts } = planner;
  const { cell } = territory;
  const usual = new Plan(territory);
  if (!districts.mayBuildNear(cell)) return usual;

  const built = territory.plots.filter((plot) => districts.isBuilt(territory.x(plot), territory.y(plot)));
  const points = built.map((plot) => middleOf(territory, plot));
  cover(planner, [...earlier.map((plan) => plan.usual), usual], {
    plots: built,
    rulings: districts.rulingsAt(points, false),
    guide: districts.guideFor(cell, false),
    random: randomAt(seed, cell.i, cell.j),
  });
  if (!districts.isDesigned) return usual;
  const inlaid = new Set(built.filter((_, i) => districts.isInlaid(points[i].x, points[i].y)));
  if (!inlaid.size) return usual;
  const plan = usual.without(inlaid);
  cover(planner, [...earlier, plan], {
    plots: [...inlaid],
    rulings: districts.rulingsAt(points, true).filter((_, i) => inlaid.has(built[i])),
    guide: districts.guideFor(cell),
    random: randomAt(~seed, cell.i, cell.j),
  });
  return plan;
}

/** The last of `plans` is the one being made. */
function cover(planner: Planner, plans: Plan[], round: Round): void {
  const plan = plans[plans.length - 1];
  const bare = new Uint8Array(plan.territory.raster.size);
  const fixed = new Map<Copy, number[]>();
  round.rulings.forEach(({ style, procedural, method, copy }, i) => {
    const plot = round.plots[i];
    plan.styleOf[plot] = copy?.style ?? style;
    if (plan === plan.usual) plan.usualStyle = style;
    if (copy) (fixed.get(copy) ?? fixed.set(copy, []).get(copy)!).push(plot);
    else if (method !== 'growth') plan.give(plot, method === 'tensor' ? TENSOR_GROUND : TILED_GROUND);
    else if (procedural) plan.give(plot, PROCEDURAL_GROUND);
    else bare[plot] = 1;
  });
  for (const [copy, own] of fixed) plan.add(copy, own);
  coverWithCopies(planner, plans, round, bare);
}

/** The largest bare region first, each fitted to the copies round it. */
function coverWithCopies(planner: Planner, plans: Plan[], round: Round, bare: Uint8Array): void {
  const { guide, random } = round;
  const plan = plans[plans.length - 1];
  const { territory } = plan;
  const { raster } = territory;
  const isScrap = (plots: number[]) =>
    plots.length * square(PLOT) <
    square(SMALLEST_COPY * planner.districts.characters[plan.styleOf[plots[0]]].statistics.local.gap);
  const regions = raster.regions(round.plots, (plot) => bare[plot] === 1);
  for (let made = 0; regions.sort((a, b) => a.length - b.length).length;) {
    const region = regions.pop()!;
    if (isScrap(region) && made) continue;

    const wanted = groundForOneCopy(planner, plan, region, guide, random);
    const copy = copyFor(planner, plans, wanted, guide, random);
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
    made++;
  }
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
    if (plot === first || styleOf[plot] !== styleOf[first]) return false;
    const point = middleOf(territory, plot);
    if (distance(point, start) > widest) return false;
    const own = guide(point.x, point.y);
    return own === undefined || heading === undefined
      ? own === heading
      : cos(4 * (own - heading)) >= cos(4 * GUIDE_SLACK);
  });
  others.unshift(first);
  return others;
}

/** The last of `plans` is the one being made. */
function copyFor(planner: Planner, plans: Plan[], plots: number[], guide: Guide, random: Random): Copy {
  const { recipe, seed, districts } = planner;
  const plan = plans[plans.length - 1];
  const { territory, styleOf, copies, usual } = plan;
  const { cell } = territory;
  const style = styleOf[plots[0]];
  const atlas = planner.atlas(style);
  const points = plots.map((plot) => middleOf(territory, plot));
  const isWanted = new Uint8Array(territory.raster.size);
  for (const plot of plots) isWanted[plot] = 1;
  const exits: Exit[] = [];
  for (const other of plans)
    for (const exit of other.exits) if (isWanted[territory.plotAt(exit.to.x, exit.to.y)] === 1) exits.push(exit);
  const guided = guide(points[0].x, points[0].y);
  const colour = COLOURINGS.get(atlas.homes.length)!(cell);

  const chosen = chooseCopy({
    atlas,
    random,
    points,
    exits,
    plans,
    home: 2 * plots.length > territory.plots.length ? atlas.homes[(colour + seed) % atlas.homes.length] : undefined,
    density: districts.streetDensity(points),
    heading: guided ?? districts.orientation(points),
    guided: guided !== undefined,
    mayContinue: guided === undefined && random() >= recipe.novelty,
  });
  if (chosen instanceof Copy) return chosen;
  const reversesTraffic = chosen.mirror < 0 !== (atlas.example.style.drivingSide !== recipe.drivingSide);
  const serial = copies.length + (plan === usual ? 0 : usual.copies.length);
  return new Copy(chosen, fold(hashAt(seed, cell.i, cell.j), serial) || 1, atlas, style, reversesTraffic);
}
