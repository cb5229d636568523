import { square } from '../../../core/geometry/math.js';
import { distance, type Point } from '../../../core/geometry/segment.js';
import type { Level } from '../../../core/style/example.js';
import { PLOT } from '../../districts/plots.js';
import type { Atlas } from '../../examples/atlas.js';
import { Copy, type Placement } from '../../examples/copy.js';
import type { Request } from './choose-copy.js';
import type { Plan } from './plan.js';

// What each virtue and fault is worth. A copy that covers all its ground scores COVER, and so on.
const COVER = 2.4;
const FIT = 2.2;
const ECHO = 5;
/** For streets that meet the avenues squarely; and for an avenue that lies on a main road of the example, or on any. */
const SQUARE = 0.9;
const ON_MAIN_ROAD = 0.8;
const ON_STREET = 0.25;
/** Metres round a landmark that an avenue should leave whole. */
const SETTING = 150;
/** For ground twice as dense as the example; it grows with the square. Without it, copies crowd into the centre. */
const ATYPICAL = 3;
const LANDMARK = 1;
/** A copy whose town covers less of the ground than this could leave a hole, which is worse than any sum of faults. */
const LEAST_COVER = 0.25;
const BARREN = -1000;
/** Going on with a neighbour's copy leaves no seam at all, and keeps long avenues whole. */
const CONTINUITY = 0.3;
/** For a copy that lies STRAY_METRES from its home; it grows with the square. */
const STRAY = 0.3;
const STRAY_METRES = 500;

/** An arterial that is not met is a worse scar than this many local streets; a cul-de-sac is hardly one. */
const ARTERIAL_WEIGHT = 7;
const BLIND_WEIGHT = 0.3;
/** The share of cells in which a landmark is welcome. */
const LANDMARK_CHANCE = 0.3;
const SAMPLES = 28;
/**
 * A placement is dropped once it would lose even if the probes that are left matched this well, and so many more
 * perfectly. The winners match about 0.3.
 */
const LIKELY_FIT = 0.55;
const LUCKY_PROBES = 2;

/** A copy near the ground that is being covered. */
interface Neighbour {
  plan: Plan;
  copy: Copy;
  index: number;
}

/** Scores placements for one request: they should cover the ground, meet its connectors, and repeat nothing near. */
export class Judge {
  /** x, y from the origin, for some of the plots. */
  private readonly samples: Float64Array;
  /** x, y from the origin, unit direction and weight, for two points on each open connector. */
  private readonly probes: Record<Level, number[]> = { arterial: [], local: [] };
  /** x, y from the origin and unit direction, for points of the avenues. */
  private readonly avenues: number[] = [];
  private readonly weights: Record<Level, number> = { arterial: 0, local: 0 };
  private readonly neighbours: Neighbour[] = [];
  private readonly unwelcome: Point[];
  private readonly radius: number;
  /** Where the samples lie in the example, under the placement being scored. */
  private readonly sources: Float64Array;

  constructor(
    private readonly request: Request,
    private readonly origin: Point,
  ) {
    const { atlas, points, exits, plans, random, home } = request;
    const count = Math.min(SAMPLES, Math.ceil(points.length / 3));
    this.samples = new Float64Array(2 * count);
    this.sources = new Float64Array(2 * count);
    for (let i = 0; i < count; i++) {
      const { x, y } = points[Math.floor(((i + random()) * points.length) / count)];
      this.samples[2 * i] = x - origin.x;
      this.samples[2 * i + 1] = y - origin.y;
    }
    this.radius = PLOT * (2 + Math.sqrt(points.length / Math.PI));
    for (const plan of plans)
      plan.copies.forEach((copy, index) => copy.atlas === atlas && this.neighbours.push({ plan, copy, index }));
    this.unwelcome = atlas.landmarks.filter(
      ({ x, y }) => random() >= (home ? LANDMARK_CHANCE : 0) || this.neighbours.some((other) => holds(other, x, y)),
    );

    for (const { from, to } of request.avenues) {
      const [dx, dy, length] = [to.x - from.x, to.y - from.y, distance(from, to)];
      this.avenues.push(from.x + dx / 2 - origin.x, from.y + dy / 2 - origin.y, dx / length, dy / length);
    }
    for (const { from, to, arterial, isBlind } of exits) {
      const length = distance(from, to);
      if (length === 0) continue;
      const dx = (to.x - from.x) / length;
      const dy = (to.y - from.y) / length;
      const level = arterial ? 'arterial' : 'local';
      const weight = arterial ? ARTERIAL_WEIGHT : isBlind ? BLIND_WEIGHT : 1;
      // Two probes, since one may fall on a cross street.
      for (const ahead of [length / 2, length + atlas.nearest[level].tolerance])
        this.probes[level].push(from.x - origin.x + dx * ahead, from.y - origin.y + dy * ahead, dx, dy, weight);
      this.weights[level] += 2 * weight;
    }
  }

  /** Stops early, with a score below `toBeat`, once a placement cannot beat it. */
  score(placement: Placement, toBeat: number): number {
    const { home } = this.request;
    const u = placement.exampleX(this.origin.x, this.origin.y);
    const v = placement.exampleY(this.origin.x, this.origin.y);
    let score = this.cover(placement, u, v);
    if (placement instanceof Copy) score += CONTINUITY;
    else if (home) score -= (STRAY * (square(u - home.x) + square(v - home.y))) / square(STRAY_METRES);
    for (const { x, y } of this.unwelcome) if (square(u - x) + square(v - y) < square(this.radius)) score -= LANDMARK;
    if (score + FIT + SQUARE + ON_MAIN_ROAD < toBeat) return score;
    score += this.alongAvenues(placement, u, v);
    if (score + FIT < toBeat) return score;
    const { arterial, local } = this.weights;
    const worth = FIT / (arterial + local || 1);
    score += worth * this.fit('arterial', placement, u, v, -Infinity);
    score += worth * this.fit('local', placement, u, v, (toBeat - score) / worth);
    return score < toBeat ? score : score - ECHO * this.echo(u, v);
  }

  private cover({ cosine, sine, mirror }: Placement, u: number, v: number): number {
    const { samples, sources } = this;
    const { atlas } = this.request;
    let covered = 0;
    let density = 0;
    for (let i = 0; i < samples.length; i += 2) {
      const x = (sources[i] = u + samples[i] * cosine + samples[i + 1] * sine);
      const y = (sources[i + 1] = v + (samples[i + 1] * cosine - samples[i] * sine) * mirror);
      if (!atlas.isTown(x, y)) continue;
      covered++;
      density += atlas.densityAt(x, y);
    }
    if (2 * covered < LEAST_COVER * samples.length) return BARREN + covered;
    return (2 * COVER * covered) / samples.length - ATYPICAL * square(density / covered - this.request.density);
  }

  private alongAvenues(placement: Placement, u: number, v: number): number {
    const { avenues } = this;
    const { atlas, plans } = this.request;
    const { cosine, sine, mirror } = placement;
    if (!avenues.length) return 0;
    let sum = 0;
    for (let i = 0; i < avenues.length; i += 4) {
      const x = u + avenues[i] * cosine + avenues[i + 1] * sine;
      const y = v + (avenues[i + 1] * cosine - avenues[i] * sine) * mirror;
      const dx = avenues[i + 2] * cosine + avenues[i + 3] * sine;
      const dy = (avenues[i + 3] * cosine - avenues[i + 2] * sine) * mirror;
      sum += SQUARE * atlas.squareness(x, y, dx, dy);
      sum +=
        ON_MAIN_ROAD * atlas.nearest.arterial.match(x, y, dx, dy) + ON_STREET * atlas.nearest.local.match(x, y, dx, dy);
    }
    const { territory } = plans[plans.length - 1];
    const isSliced = ({ x, y, radius }: Atlas['landmarks'][number]) =>
      square(x - u) + square(y - v) < square(1.5 * this.radius) &&
      Math.abs(territory.depthAt(placement.worldX(x, y), placement.worldY(x, y))) < radius + SETTING;
    return (4 * sum) / avenues.length - (atlas.landmarks.some(isSliced) ? LANDMARK / 2 : 0);
  }

  /** Gives up, with less than is `needed`, when there is no chance of that. */
  private fit(level: Level, { cosine, sine, mirror }: Placement, u: number, v: number, needed: number): number {
    const probes = this.probes[level];
    const roads = this.request.atlas.nearest[level];
    let fit = 0;
    let attainable = LIKELY_FIT * this.weights[level] + LUCKY_PROBES;
    for (let i = 0; i < probes.length && fit + attainable >= needed; i += 5) {
      attainable -= LIKELY_FIT * probes[i + 4];
      const x = u + probes[i] * cosine + probes[i + 1] * sine;
      const y = v + (probes[i + 1] * cosine - probes[i] * sine) * mirror;
      const dx = probes[i + 2] * cosine + probes[i + 3] * sine;
      const dy = (probes[i + 3] * cosine - probes[i + 2] * sine) * mirror;
      fit += probes[i + 4] * roads.match(x, y, dx, dy);
    }
    return fit;
  }

  /** The share of the ground whose streets already stand within memory of it. */
  private echo(u: number, v: number): number {
    const { samples, sources, origin } = this;
    const memory = square(this.request.atlas.memory);
    let echoes = 0;
    for (const { copy, plan, index } of this.neighbours) {
      const { x, y, radius } = plan.sources[index];
      if (square(u - x) + square(v - y) > square(radius + this.radius)) continue;
      for (let i = 0; i < samples.length; i += 2) {
        if (square(sources[i] - x) + square(sources[i + 1] - y) > square(radius)) continue;
        const worldX = copy.worldX(sources[i], sources[i + 1]);
        const worldY = copy.worldY(sources[i], sources[i + 1]);
        const away = square(worldX - origin.x - samples[i]) + square(worldY - origin.y - samples[i + 1]);
        if (away < memory && plan.indexAt(worldX, worldY) === index) echoes++;
      }
    }
    return Math.min(1, (2 * echoes) / samples.length);
  }
}

/** Whether a point of the example is part of a neighbouring copy. */
const holds = ({ plan, copy, index }: Neighbour, u: number, v: number): boolean =>
  plan.indexAt(copy.worldX(u, v), copy.worldY(u, v)) === index;
