import { fold, hashAt, pick, randomAt, type Random } from '../../../core/basics/random.js';
import { cos, DEGREE, hypot, mix, square } from '../../../core/geometry/math.js';
import type { Point } from '../../../core/geometry/segment.js';
import type { Recipe } from '../../../core/recipe/recipe.js';
import { isBlack } from '../../../runtime/checkerboard.js';
import { layAvenue, type Avenue } from '../../avenues/avenue.js';
import type { Territory } from '../../avenues/territory.js';
import type { Districts, Ruling } from '../../districts/districts.js';
import type { Guide } from '../../districts/guidelines.js';
import { PLOT } from '../../districts/plots.js';
import { COLOURINGS, type Atlas } from '../../examples/atlas.js';
import { Copy } from '../../examples/copy.js';
import { chooseCopy } from './choose-copy.js';
import { Plan, PROCEDURAL_GROUND, TENSOR_GROUND, TILED_GROUND, type Exit, type Lead } from './plan.js';
import { alignGates, WarpedCopy } from './warp.js';

/** Blocks across. Less ground than this would be all seam, and gets no copy of its own: the copy beside it leaves it open. */
const SMALLEST_COPY = 2.3;
/** Metres from its first plot within which a copy holds, as novelty goes from 0 to 1. */
const WIDEST_COPY = 1900;
const NARROWEST_COPY = 330;
/** A guideline that turns further than this starts a new copy. */
const GUIDE_SLACK = 10 * DEGREE;

/** Metres from the avenues beyond which a city's centre needs main roads of its own. */
const OFF_AVENUE = 200;

/** Metres between an avenue's joints, at most. Where no copy says where its streets will come, they need more choice. */
const JOINTS = { copies: 110, other: 50 };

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
 * Gives each built plot of a face its way of making streets. If the design has inlays, it is first planned as it would
 * be without them, on its `usualTerritory`. Their ground is then planned by itself, so the rest stays as it was.
 */
export function planCell(
  planner: Planner,
  tileExits: (plan: Plan, side: number) => Exit[],
  territory: Territory,
  usualTerritory: Territory | undefined,
  blackPlan: (side: number) => Plan,
): Plan {
  const { seed, districts } = planner;
  const { cell } = territory;

  function make(plan: Plan, districts: Districts, earlier: (side: number) => Plan, seed: number, only?: Set<number>) {
    const { territory, usual } = plan;
    const { borders } = territory;
    const gatesOn = (side: number) => usual.gatesOn(side, [...usual.exits, ...tileExits(usual, side)]);
    const avenues: (Avenue | undefined)[] = [];
    plan.avenueOn = (side) =>
      (avenues[side] ??=
        borders[side].avenue &&
        (isBlack(cell)
          ? layAvenue(borders[side], gatesOn(side), usual.isAllCopies ? JOINTS.copies : JOINTS.other)
          : earlier(side).avenueOn((side + 2) % 4)));
    if (only?.size === 0) return plan;
    const built = territory.plots.filter((plot) => districts.isBuilt(territory.x(plot), territory.y(plot)));
    const plots = built.filter((plot) => only?.has(plot) ?? true);
    if (!plots.length) return plan;
    const points = built.map((plot) => middleOf(territory, plot));
    const before = borders.flatMap(({ avenue, isOpen }, side) =>
      !isBlack(cell) && (avenue || isOpen) ? earlier(side) : [],
    );
    cover({ ...planner, districts }, [...before, plan], {
      plots,
      rulings: districts.rulingsAt(points, cell).filter((_, i) => only?.has(built[i]) ?? true),
      guide: districts.guide,
      random: randomAt(seed, cell.i, cell.j),
    });
    return plan;
  }

  const usual = make(new Plan(usualTerritory ?? territory), districts.usual, (side) => blackPlan(side).usual, seed);
  if (!usualTerritory) return usual;
  const inlaid = new Set(territory.plots.filter((plot) => districts.isInlaid(territory.x(plot), territory.y(plot))));
  return make(usual.without(territory, inlaid), districts, blackPlan, ~seed, inlaid);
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
    if (!isBlack(territory.cell) && !guide(territory.x(wanted[0]), territory.y(wanted[0])))
      warpLast(planner, plan, taken);
    made++;
  }
}

/** Bends the copy that was added last to the gates of the avenues. One that goes on over an open border stays as it is. */
function warpLast({ seed }: Planner, plan: Plan, plots: readonly number[]): void {
  const { borders, cell } = plan.territory;
  const copy = plan.copies[plan.copies.length - 1];
  if (plan.continued.has(copy)) return;
  const shifts = borders.map(({ length }, side) =>
    alignGates(
      length,
      plan.gatesOn(
        side,
        plan.exits.filter((exit) => exit.copy === copy),
      ),
      plan.avenueOn(side)?.gates ?? [],
    ),
  );
  if (shifts.every((side) => side.every((shift) => shift === 0))) return;
  plan.drop();
  plan.add(new WarpedCopy(copy, fold(hashAt(seed, cell.i, cell.j), copy.id) || 1, borders, shifts), plots);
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
    const x = territory.x(plot);
    const y = territory.y(plot);
    if (hypot(x - start.x, y - start.y) > widest) return false;
    const own = guide(x, y);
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
    avenues: avenuesBeside(territory, isWanted),
    plans,
    centre:
      guided !== undefined
        ? undefined
        : districts
            .centresIn(territory.box)
            .find(({ x, y }) => isWanted[territory.plotAt(x, y)] && territory.depthAt(x, y) > OFF_AVENUE),
    home: 2 * plots.length > territory.plots.length ? atlas.homes[(colour + 2 * seed) % atlas.homes.length] : undefined,
    density: districts.streetDensity(points),
    heading: guided ?? districts.orientation(points),
    guided: guided !== undefined,
    mayContinue: guided === undefined && random() >= recipe.novelty,
  });
  if (chosen instanceof Copy) {
    if (territory.borders.some(({ isOpen }) => isOpen) || copies.includes(chosen)) plan.continued.add(chosen);
    return chosen;
  }
  const reversesTraffic = chosen.mirror < 0 !== (atlas.example.style.drivingSide !== recipe.drivingSide);
  const serial = copies.length + (plan === usual ? 0 : usual.copies.length);
  return new Copy(chosen, fold(hashAt(seed, cell.i, cell.j), serial) || 1, atlas, style, reversesTraffic);
}

/** Stretches of a border between the places at which a copy is fitted to its avenue. */
const STRETCHES_A_PROBE = 6;

/** Short pieces of the avenues, evenly spaced, that lie on some plots. */
function avenuesBeside(territory: Territory, isWanted: Uint8Array): Lead[] {
  const leads: Lead[] = [];
  for (const border of territory.borders)
    for (let k = STRETCHES_A_PROBE / 2; k < border.paved.length - 1; k += STRETCHES_A_PROBE) {
      const [from, to] = [border.pointAt((k - 1) * border.step), border.pointAt((k + 1) * border.step)];
      if (border.paved[k] && isWanted[territory.plotAt(from.x, from.y)]) leads.push({ from, to, arterial: true });
    }
  return leads;
}
