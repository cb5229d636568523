import { memoise } from '../../core/basics/memo.js';
import { chanceAt, fold, hashAt, noise } from '../../core/basics/random.js';
import {
  DIVIDED,
  isArterial,
  MOTORWAY,
  PARKING,
  PAVED,
  PAVEMENT_METRES,
  RAMP,
  RESIDENTIAL,
  roadWidth,
  ROUNDABOUT,
} from '../../core/basics/road.js';
import { idOf } from '../../core/chunk/ids.js';
import { boxAround, squareAt } from '../../core/geometry/box.js';
import { LatticeCache } from '../../core/geometry/lattice-cache.js';
import { clamp } from '../../core/geometry/math.js';
import { lengthOf, stationAt, type Polyline } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import type { Districts } from '../districts/districts.js';
import type { Character } from '../examples/character.js';
import { courseOf, metresAlong, type Course } from '../network/course.js';
import { districtName, streetName } from '../network/names.js';
import { HIGHWAYS, type Street } from '../network/street.js';
import type { Settlement, Settlements } from '../settlements/settlement.js';
import { touches } from '../settlements/sites.js';
import { formsOf, type Form, type FormName } from './forms.js';

/** Metres over which the height of a neighbourhood changes, and over which industry comes and goes. */
const NEIGHBOURHOOD = 520;
const INDUSTRY_LENGTH = 950;
/** The level of noise above which there is industry, and the densities between which there may be. */
const INDUSTRY = { noise: 0.52, least: 0.06, most: 0.44 };
/** The intensity from which each form is built; and the density that towers need as well. */
const LEAST_INTENSITY = { towers: 0.82, perimeter: 0.5, rows: 0.36 };
const TOWER_DENSITY = 0.84;
/** The most that density counts for among an example's real buildings, so that what fills their gaps is like them. */
const AMONG_REAL = 0.42;
/** Metres between streets above which flats stand in place of rows, and below which there is no room to park. */
const WIDE_BLOCKS = 115;
const NARROW_BLOCKS = 80;
/** The share of streets with room for it that have parking lanes, and the intensity that calls for them. */
const PARKING_SHARE = 0.5;
const PARKING_INTENSITY = 0.3;

/** Metres of verge beside a road that has no pavement. */
const VERGE = 3;

/** Metres of street to each pair of house numbers, and the pairs after which they start again. */
const METRES_A_PAIR = 4;
const MOST_PAIRS = 5000;

/** Below each density, an example's boulevards are narrowed to so many lanes. */
const MOST_LANES = [
  { below: 0.12, lanes: 2 },
  { below: 0.24, lanes: 4 },
];

/** Metres along the side of a square whose settlements are looked up together, and the squares remembered each way. */
const BUCKET = 1024;
const BUCKETS_REMEMBERED = 8;
const DISTRICTS_REMEMBERED = 64;
const NAMES_REMEMBERED = 1024;
const PIECES_REMEMBERED = 1024;

/** A finished street, with all that its place decides. */
export interface ZonedStreet extends Omit<Street, 'key' | 'arm' | 'network' | 'passesOver'> {
  readonly id: number;
  readonly course: Course;
  readonly name: string;
  /** The name of a part of a city, or of a town or village; empty in open country. */
  readonly district: string;
  readonly length: number;
  /** Metres from its centre line to the ground that may be built on. */
  readonly buildingLine: number;
  /** From 0 in open country to 1 in the middle of a city. */
  readonly density: number;
  /** The density, raised in a tight style and lowered in a loose one. */
  readonly intensity: number;
  readonly form: Form;
  /** Its pairs of house numbers: the lowest, how many, and whether they rise from its first point. */
  readonly firstPair: number;
  readonly pairs: number;
  readonly rises: boolean;
}

/** An order that does not depend on how far round a chunk the streets were read. */
export const byId = (a: ZonedStreet, b: ZonedStreet): number => (a.id < b.id ? -1 : 1);

/** Decides what is built along each street, from the street alone. */
export class Zoning {
  private readonly zoned = new WeakMap<Street, ZonedStreet>();
  private readonly forms: Record<FormName, Form>[];
  private readonly tightness: number[];
  private readonly nearby = new LatticeCache(BUCKETS_REMEMBERED, (i, j) =>
    this.settlements.within(squareAt(i, j, BUCKET)),
  );
  private readonly districtName = memoise(DISTRICTS_REMEMBERED, (hash: number) => hash, districtName);
  private readonly named: { course: Course; name: string }[] = [];
  /** The pieces of a highway are cut anew for each reading. */
  private readonly highway = memoise(
    PIECES_REMEMBERED,
    (street: Street) => idOf(this.seed, street.points),
    (street) => this.survey(street),
  );

  constructor(
    private readonly styles: readonly Character[],
    readonly seed: number,
    private readonly districts: Districts,
    private readonly settlements: Settlements,
  ) {
    this.forms = styles.map((style) => formsOf(style.plots));
    this.tightness = styles.map(tightnessOf);
  }

  readonly zone = (street: Street): ZonedStreet => {
    if (street.network === HIGHWAYS) return this.highway(street);
    let zoned = this.zoned.get(street);
    if (!zoned) this.zoned.set(street, (zoned = this.survey(street)));
    return zoned;
  };

  private survey(street: Street): ZonedStreet {
    const { points, kind } = street;
    const course = courseOf(street);
    const length = lengthOf(points);
    const middle = stationAt(points, length / 2);
    const density = this.settlements.densityAt(middle.x, middle.y);
    // A country road has no style of its own, so in a town it takes that of the ground.
    const style =
      street.network === HIGHWAYS && density > 0 ? this.districts.quartersAt([middle])[0].style : street.style;
    const swell = noise(this.seed, middle.x / NEIGHBOURHOOD, middle.y / NEIGHBOURHOOD);
    const isAmongReal =
      this.styles[style].plots &&
      (this.districts.methodAt(middle.x, middle.y) === 'tiles' || this.districts.mapAt(middle.x, middle.y));
    const pressure = isAmongReal ? Math.min(density, AMONG_REAL) : density;
    const intensity = pressure * (0.55 + 0.9 * this.tightness[style] + 0.22 * swell + (isArterial(kind) ? 0.15 : 0));

    const lanes = street.network === HIGHWAYS ? street.lanes : Math.min(street.lanes, mostLanesAt(density));
    let { flags } = street;
    const isInTown = density > 0 || street.network !== HIGHWAYS;
    if (isInTown && kind !== MOTORWAY && !(flags & RAMP) && street.layer >= 0) flags |= PAVED;
    const hasRoom = this.styles[style].statistics.local.gap > NARROW_BLOCKS && !(flags & (DIVIDED | ROUNDABOUT));
    const parks = chanceAt(this.seed, course.seed, 0) < PARKING_SHARE && intensity > PARKING_INTENSITY;
    if (kind === RESIDENTIAL && lanes <= 2 && street.layer === 0 && hasRoom && parks) flags |= PARKING;

    const form = this.forms[style][isInTown ? this.formAt(middle, density, intensity, style) : 'farm'];
    const from = pairAt(course, points, 0);
    const to = pairAt(course, points, points.length - 2);

    return {
      id: idOf(this.seed, points),
      points,
      heights: street.heights,
      minX: street.minX,
      minY: street.minY,
      maxX: street.maxX,
      maxY: street.maxY,
      kind,
      lanes,
      flags,
      layer: street.layer,
      style: street.style,
      copy: street.copy,
      isJoinable: street.isJoinable,
      course,
      name: this.streetName(course),
      district: flags & PAVED || density > 0 ? this.districtAt(middle) : '',
      length,
      buildingLine: roadWidth(lanes, flags) / 2 + (flags & PAVED ? PAVEMENT_METRES : VERGE),
      density,
      intensity,
      form,
      firstPair: Math.min(from, to) % MOST_PAIRS,
      // A street that curls makes little way along its course.
      pairs: Math.max(Math.abs(to - from), Math.ceil(length / form.lotWidth) | 0),
      rises: to >= from,
    };
  }

  /** The pieces of one street share a string, which is quicker to compare and to look up. */
  private streetName(course: Course): string {
    const slot = course.seed % NAMES_REMEMBERED;
    const known = this.named[slot];
    if (known?.course.seed === course.seed && known.course.sort === course.sort) return known.name;
    return (this.named[slot] = { course, name: streetName(course) }).name;
  }

  private districtAt(point: Point): string {
    const settlement = this.settlementAt(point);
    return settlement && settlement.size !== 'city'
      ? settlement.name
      : this.districtName(this.districts.districtAt(point.x, point.y).hash);
  }

  /** Of those whose ground may hold a point, the one that it lies deepest in. */
  private settlementAt(point: Point): Settlement | undefined {
    const { x, y } = point;
    let deepest: Settlement | undefined;
    for (const one of this.nearby.at(x / BUCKET, y / BUCKET)) {
      if (!touches(one, boxAround(point, 0))) continue;
      if (!deepest || distance(one, point) / one.radius < distance(deepest, point) / deepest.radius) deepest = one;
    }
    return deepest;
  }

  private formAt(point: Point, density: number, intensity: number, style: number): FormName {
    const { x, y } = point;
    if (intensity > LEAST_INTENSITY.towers && density > TOWER_DENSITY)
      if (hashAt(this.seed, Math.floor(x), Math.floor(y)) % 3) return 'towers';
    const mayBeIndustry = density > INDUSTRY.least && density < INDUSTRY.most;
    if (mayBeIndustry && noise(fold(this.seed, 1), x / INDUSTRY_LENGTH, y / INDUSTRY_LENGTH) > INDUSTRY.noise)
      if (this.settlementAt(point)?.size !== 'village') return 'industry';
    if (intensity > LEAST_INTENSITY.perimeter) return 'perimeter';
    if (intensity < LEAST_INTENSITY.rows) return 'detached';
    const spacious = noise(fold(this.seed, 2), x / NEIGHBOURHOOD, y / NEIGHBOURHOOD);
    return this.styles[style].statistics.local.gap + 40 * spacious > WIDE_BLOCKS ? 'flats' : 'rows';
  }
}

const pairAt = (course: Course, points: Polyline, i: number): number =>
  (metresAlong(course, { x: points[i], y: points[i + 1] }) / METRES_A_PAIR) | 0;

const mostLanesAt = (density: number): number => MOST_LANES.find(({ below }) => density < below)?.lanes ?? Infinity;

/** From 0 for a garden suburb to 1 for an old centre: by the example's buildings, or failing those by its streets. */
function tightnessOf({ plots, density, statistics }: Character): number {
  return clamp(plots ? (plots.coverage - 0.12) / 0.32 : (density - 9) / 11 - statistics.local.deadEnds, 0, 1);
}
