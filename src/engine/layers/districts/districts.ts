import { chanceAt, fold, hashAt, hashText, noise } from '../../core/basics/random.js';
import { boxOf, holdsPoint, type Box } from '../../core/geometry/box.js';
import { clamp, hypot, mix } from '../../core/geometry/math.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { marksNear } from '../../core/geometry/shape.js';
import type { Area } from '../../core/recipe/design.js';
import type { Method } from '../../core/recipe/methods.js';
import type { Recipe } from '../../core/recipe/recipe.js';
import type { Pin, TileDesign } from '../../core/recipe/tiles.js';
import type { Level } from '../../core/style/example.js';
import type { Statistics } from '../../core/style/style.js';
import { FACE, type Checkerboard } from '../../runtime/checkerboard.js';
import { charactersOf, type Character } from '../examples/character.js';
import type { Copy } from '../examples/copy.js';
import type { Examples } from '../examples/layer.js';
import type { Land } from '../land/land.js';
import type { Towns } from '../settlements/painted-density.js';
import { findAreas, type AreaAt } from './areas.js';
import { StyleChooser } from './choose-style.js';
import { FixedCopies, type FixedRecipe } from './fixed-copies.js';
import { guideOf, type Guide } from './guidelines.js';
import { isInlaidArea, isInlaidCopy } from './inlays.js';
import { contourHeading, settingAt, WIDEST_RIVER } from './lie-of-land.js';
import { PLOT } from './plots.js';
import { Quarters } from './quarters.js';

/** Metres across a district: a few minutes' drive. */
const DISTRICT = 4200;

/** Below this density a town thins out: its streets are sparser, and fields show between them. */
const OUTSKIRTS = 0.25;
const SPARSEST_STREETS = 0.6;
/** The share of junctions that are left out at the very edge. */
const MOST_THINNED = 0.5;
/** Metres across the fields that break up a town's edge. */
const FIELD = 230;

/** One plot in so many is measured for the density of some ground. */
const DENSITY_STRIDE = 8;

/** What holds on a piece of built ground. */
export interface Quarter {
  /** Index into the recipe's styles. */
  readonly style: number;
  readonly procedural: boolean;
}

export interface Ruling extends Quarter {
  readonly method: Method;
  /** The copy that the recipe puts there, if any, which overrules the rest. */
  readonly copy: Copy | undefined;
}

/** `hash` names it. */
export interface District {
  readonly hash: number;
  /** Radians: the heading of its streets, where nothing else decides it. */
  readonly heading: number;
}

export interface TileLattice extends District {
  /** The style of all its tiles, if an area gives one. */
  readonly style: number | undefined;
}

type DistrictRecipe = FixedRecipe &
  Pick<Recipe, 'preset' | 'method' | 'procedural' | 'blendWidth' | 'interpolation' | 'areas'> & {
    tiles: Pick<TileDesign, 'size' | 'pins'>;
  };

/** Whether any ground, anywhere, may have its streets from a method. */
export const usesMethod = (
  { method, areas, tiles }: Pick<DistrictRecipe, 'method' | 'areas' | 'tiles'>,
  wanted: Method,
): boolean => [method, areas.map((area) => area.method), tiles.pins.length > 0 && 'tiles'].flat().includes(wanted);

/** Says where streets grow, and by which method, in which style and orientation. */
export class Districts {
  /** Whether the town has no edge. */
  readonly isEndless: boolean;
  /** Whether the recipe has any mark that rules the streets. */
  readonly isDesigned: boolean;
  /** Whether districts draw from several methods. */
  readonly isMixed: boolean;
  /** Whether any ground may be tiled. */
  readonly mayHaveTiles: boolean;
  /** The districts as they would be without the inlays: pins, and small areas and copies. */
  readonly usual: Districts = this;
  /** The headings that guidelines and areas ask for. */
  readonly guide: Guide;
  readonly pinsNear: (x: number, y: number) => readonly Pin[];
  /** The areas of the `tensor` method that have a sharp edge. */
  readonly tensorAreas: readonly Area[];
  readonly fixed: FixedCopies;
  readonly characters: readonly Character[];
  private readonly methods: readonly Method[];
  private readonly seeds: number[];
  /** Indices of the styles that districts draw from. */
  private readonly drawn: readonly number[];
  private readonly styles: StyleChooser;
  private readonly quarters: Quarters;
  private readonly areaAt: AreaAt;
  private readonly inlaidAreaAt: AreaAt;

  constructor(
    private readonly recipe: DistrictRecipe,
    seed: number,
    private readonly board: Checkerboard,
    private readonly land: Land,
    private readonly settlements: Towns,
    examples: Examples,
  ) {
    this.fixed = new FixedCopies(recipe, examples);
    this.seeds = Array.from({ length: 11 }, (_, purpose) => fold(seed, purpose));
    this.isEndless = settlements.isEndless;
    this.isDesigned =
      recipe.areas.length + recipe.maps.length + recipe.copies.length + recipe.tiles.pins.length > 0 ||
      recipe.guidelines.length > 0;
    this.mayHaveTiles = usesMethod(recipe, 'tiles');
    this.characters = charactersOf(examples.styles);
    this.methods = [recipe.method].flat();
    this.isMixed = this.methods.length > 1;
    this.drawn = examples.drawn.length ? examples.drawn : [0];
    this.styles = new StyleChooser(this.drawn.map((style) => this.characters[style]));
    this.quarters = new Quarters(this.seeds);
    const { areas, copies, tiles } = recipe;
    this.tensorAreas = areas.filter(({ method, blendWidth }) => method === 'tensor' && !blendWidth);
    this.areaAt = findAreas(areas, this.quarters);
    this.inlaidAreaAt = findAreas(areas.filter(isInlaidArea), this.quarters);
    const guidelines = guideOf(recipe.guidelines);
    this.guide = (x, y) => (this.isDesigned ? (guidelines(x, y) ?? this.areaAt(x, y, 'heading')?.heading) : undefined);
    this.pinsNear = marksNear(tiles.pins.map((pin) => ({ ...pin, bounds: boxOf(pin.at, pin.radius + tiles.size) })));
    if (!(tiles.pins.length || areas.some(isInlaidArea) || copies.some(isInlaidCopy))) return;
    const rest = {
      areas: areas.filter((area) => !isInlaidArea(area)),
      copies: copies.filter((copy) => !isInlaidCopy(copy)),
      tiles: { ...tiles, pins: [] },
    };
    this.usual = new Districts({ ...recipe, ...rest }, seed, board, land, settlements, examples);
  }

  mayBuildIn(box: Box): boolean {
    return (
      this.recipe.preset === 'metropolis' ||
      this.settlements.isPaintedIn(box) ||
      this.settlements.within(box).length > 0
    );
  }

  /** A face has the method of the district that holds its middle, so that methods change at avenues. */
  methodOf({ x, y }: Point): Method {
    return this.methods[this.isMixed ? fold(this.districtAt(x, y).hash, 2) % this.methods.length : 0];
  }

  /** A tensor field makes its own main roads, and what a design puts down, or an area turns, is not cut through. */
  takesAvenues(x: number, y: number): boolean {
    if (this.usual !== this) return this.usual.takesAvenues(x, y) && !this.isInlaid(x, y);
    const method = this.areaAt(x, y, 'method')?.method ?? (this.isMixed ? undefined : this.methods[0]);
    return method !== 'tensor' && !this.fixedCopyAt(x, y) && !this.areaAt(x, y, 'heading');
  }

  /** The centres of a metropolis that lie in a box. In a region, it is the country roads that lead to a centre. */
  centresIn(box: Box): Point[] {
    return this.recipe.preset === 'metropolis'
      ? this.settlements.within(box).filter(({ x, y }) => holdsPoint(box, x, y))
      : [];
  }

  isBuilt(x: number, y: number): boolean {
    if (!this.isEndless) {
      const density = this.settlements.densityAt(x, y);
      if (density <= 0 || density < 0.6 * OUTSKIRTS * noise(this.seeds[9], x / FIELD, y / FIELD)) return false;
    }
    return this.land.shoreAt(x, y) > -WIDEST_RIVER / 2;
  }

  /** Whether the straight line between two points leaves town. */
  isCountryBetween(a: Point, b: Point): boolean {
    const steps = Math.ceil(distance(a, b) / PLOT) || 1;
    for (let i = 0; i <= steps; i++)
      if (this.settlements.densityAt(mix(a.x, b.x, i / steps), mix(a.y, b.y, i / steps)) <= 0) return true;
    return false;
  }

  /** Whether a town is too thin at a point to have main roads of its own. */
  isOutskirts(x: number, y: number): boolean {
    return !this.isEndless && this.settlements.densityAt(x, y) < OUTSKIRTS;
  }

  /** Whether a junction at a point is left out, as ever more are towards the edge of town. */
  isThinned(x: number, y: number): boolean {
    if (this.isEndless) return false;
    const thinness = 1 - this.settlements.densityAt(x, y) / OUTSKIRTS;
    return chanceAt(this.seeds[10], Math.floor(x), Math.floor(y)) < MOST_THINNED * thinness;
  }

  /** What holds at each of the built points of one cell. They share its setting and density, to keep styles whole. */
  quartersAt(points: readonly Point[], face?: Point): Quarter[] {
    const usual = this.usualQuartersAt(points, face);
    if (!this.recipe.areas.length) return usual;
    return points.map(({ x, y }, i) => {
      const area = this.areaAt(x, y, 'style');
      if (!area?.interpolation) return { ...usual[i], style: area?.style ?? usual[i].style };
      const isSecond = this.quarters.chance('side', ...this.quarters.at(x, y)) < area.interpolation.weight;
      return { style: isSecond ? area.interpolation.style : area.style!, procedural: true };
    });
  }

  /** Whether a pin, or a small area or copy, is set into the streets at a point. */
  isInlaid(x: number, y: number): boolean {
    if (this.fixed.isInlaid(x, y) || this.isPinned(x, y)) return true;
    return this.inlaidAreaAt(x, y, 'style', 'method', 'heading') !== undefined && !this.fixed.partAt(x, y);
  }

  /** All that decides the streets at each of a cell's built points. */
  rulingsAt(points: readonly Point[], face: Point): Ruling[] {
    return this.quartersAt(points, face).map(({ style, procedural }, i) => {
      const { x, y } = points[i];
      const method = this.methodAt(x, y, face);
      const copy = this.isDesigned && method === 'growth' ? this.fixedCopyAt(x, y) : undefined;
      return { style, procedural, method, copy };
    });
  }

  /** `tiles` round a pin, `growth` under a fixed copy, and else the method of the area or the district. */
  methodAt(x: number, y: number, face?: Point): Method {
    const usual = this.isMixed ? this.methodOf(face ?? this.board.faceHolding(x, y)) : this.methods[0];
    if (!this.isDesigned) return usual;
    if (this.isPinned(x, y)) return 'tiles';
    if (this.fixedCopyAt(x, y)) return 'growth';
    return this.areaAt(x, y, 'method')?.method ?? usual;
  }

  /** The copy that the recipe puts at a point, if it puts any. */
  fixedCopyAt(x: number, y: number): Copy | undefined {
    return this.fixed.partAt(x, y) ?? this.mapAt(x, y);
  }

  /** The whole map that lies at a point, unless an area replaces it there. */
  mapAt(x: number, y: number): Copy | undefined {
    const map = this.fixed.mapAt(x, y);
    return map && !this.areaAt(x, y, 'style', 'method', 'heading') ? map : undefined;
  }

  /** The lattice that the tiles at a point lie on. An area with a style or a heading has one of its own. */
  latticeAt(x: number, y: number): TileLattice {
    const [style, heading] = [this.areaAt(x, y, 'style')?.style, this.areaAt(x, y, 'heading')?.heading];
    const hash = (style ?? heading) === undefined ? this.seeds[8] : hashText(`${style} ${heading}`, this.seeds[8]);
    return { hash, style, heading: heading ?? this.board.heading };
  }

  /** How dense streets should be on some ground, where 1 is as dense as the example. */
  streetDensity(points: readonly Point[]): number {
    if (this.isEndless) return 1;

    return mix(SPARSEST_STREETS, 1, clamp(this.meanDensity(points) / OUTSKIRTS, 0, 1));
  }

  /** The heading, in radians, for a street grid on some ground: along the contours, or else the avenues' or the district's. */
  orientation(points: readonly Point[]): number {
    const { x, y } = points[points.length >> 1];
    return contourHeading(this.land, points) ?? (this.isOutskirts(x, y) ? this.districtAt(x, y) : this.board).heading;
  }

  /** The figures that the procedural rule grows by, at a point. */
  statistics(style: number, level: Level, { x, y }: Point): Statistics {
    if (!this.isDesigned && this.recipe.interpolation === null) return this.characters[style].statistics[level];
    const area = this.areaAt(x, y, 'style');
    const [first, second] = area ? [area.style!, area.interpolation?.style] : this.drawn;
    const weight = area ? area.interpolation?.weight : this.recipe.interpolation;
    if (typeof weight !== 'number') return this.characters[style].statistics[level];
    const [a, b] = [first, second!].map((index) => this.characters[index].statistics[level]);
    return {
      gap: mix(a.gap, b.gap, weight),
      lengths: a.lengths.map((length, i) => mix(length, b.lengths[i], weight)),
      curvature: mix(a.curvature, b.curvature, weight),
      crossroads: mix(a.crossroads, b.crossroads, weight),
      deadEnds: mix(a.deadEnds, b.deadEnds, weight),
    };
  }

  private meanDensity(points: readonly Point[]): number {
    let sum = 0;
    for (let i = 0; i < points.length; i += DENSITY_STRIDE) sum += this.settlements.densityAt(points[i].x, points[i].y);
    return sum / Math.ceil(points.length / DENSITY_STRIDE);
  }

  private isPinned(x: number, y: number): boolean {
    const { size } = this.recipe.tiles;
    return this.pinsNear(x, y).some(({ at, radius }) => hypot(x - at[0], y - at[1]) < radius + size);
  }

  private usualQuartersAt(points: readonly Point[], face: Point | undefined): Quarter[] {
    const only = { style: this.drawn[0], procedural: false };
    if (!points.length || (this.drawn.length === 1 && this.recipe.procedural === 0)) return points.map(() => only);
    const middle = points[points.length >> 1];
    const choose = this.styles.forPlace(settingAt(this.land, middle.x, middle.y), this.meanDensity(points));
    const quarters = new Map<number, Quarter>();
    const home = face ?? this.board.faceHolding(middle.x, middle.y);
    const { procedural, interpolation, blendWidth } = this.recipe;
    if (procedural === 0 && interpolation === null && blendWidth <= FACE / 2)
      return new Array<Quarter>(points.length).fill(this.makeQuarter(0, 0, home, choose));
    return points.map(({ x, y }) => {
      const j = this.quarters.rowAt(x, y);
      const i = this.quarters.columnAt(x, y, j);
      const key = (j & 255) * 256 + (i & 255);
      let quarter = quarters.get(key);
      if (!quarter) quarters.set(key, (quarter = this.makeQuarter(i, j, home, choose)));
      return quarter;
    });
  }

  /** A face has the style of the district that holds its middle, so that styles change at avenues. */
  private makeQuarter(i: number, j: number, face: Point, choose: (luck: number) => number): Quarter {
    const { quarters, drawn } = this;
    const { procedural: share, blendWidth, interpolation } = this.recipe;
    const procedural = quarters.chance('procedural', i, j) < share;
    if (interpolation !== null)
      return { style: drawn[Number(quarters.chance('side', i, j) < interpolation)], procedural };
    // That moves a district's border by up to half a face already. Only a wider blend mixes the quarters.
    const stray = quarters.strayOf(i, j, Math.max(0, blendWidth - FACE / 2));
    const luck = this.districtAt(face.x + stray.x, face.y + stray.y).hash / 0x1_0000_0000;
    return { style: drawn[choose(luck)], procedural };
  }

  /** The district of the nearest of a jittered lattice of points. */
  districtAt(x: number, y: number): District {
    const [u, v] = [x / DISTRICT, y / DISTRICT];
    let [column, row, least] = [0, 0, Infinity];
    for (let j = Math.round(v) - 1; j <= Math.round(v) + 1; j++)
      for (let i = Math.round(u) - 1; i <= Math.round(u) + 1; i++) {
        const jitter = hashAt(this.seeds[7], i, j);
        const gap = hypot(i + (jitter & 1023) / 1280 - 0.4 - u, j + (jitter >>> 22) / 1280 - 0.4 - v);
        if (gap < least) [column, row, least] = [i, j, gap];
      }
    const hash = hashAt(this.seeds[8], column, row);
    return { hash, heading: (fold(hash, 1) / 0x1_0000_0000) * (Math.PI / 2) };
  }
}
