import { PLOT } from '../cells/territory.js';
import { square } from '../geometry/math.js';
import { distance, type Point } from '../geometry/segment.js';
import type { NearestRoads } from './atlas.js';
import type { Request } from './choose-copy.js';
import type { Copy, Placement } from './copy.js';
import type { Plan } from './plan.js';

// What each virtue and fault is worth. A copy that covers all its ground scores COVER, and so on.
const COVER = 1;
const FIT = 1;
const ECHO = 1.2;
const LANDMARK = 0.4;
/** For a copy that lies STRAY_METRES from its home; it grows with the square. */
const STRAY = 0.15;
const STRAY_METRES = 500;

/** An arterial that is not met is a worse scar than this many local streets; a cul-de-sac is hardly one. */
const ARTERIAL_WEIGHT = 4;
const BLIND_WEIGHT = 0.3;
/** The share of cells in which a landmark is welcome. */
const LANDMARK_CHANCE = 0.3;
const SAMPLES = 36;

interface Probe extends Point {
  dx: number;
  dy: number;
  weight: number;
  roads: NearestRoads;
}

/** Scores placements for one request: they should cover the ground, meet its connectors, and repeat nothing near. */
export class Judge {
  private readonly samples: Point[];
  private readonly probes: Probe[] = [];
  private readonly neighbours: { plan: Plan; copy: Copy; index: number }[];
  private readonly unwelcome: Point[];
  private readonly radius: number;

  constructor(
    private readonly request: Request,
    private readonly origin: Point,
  ) {
    const { atlas, points, exits, plans, random } = request;
    const count = Math.min(SAMPLES, points.length);
    this.samples = Array.from(
      { length: count },
      (_, i) => points[Math.floor(((i + random()) * points.length) / count)],
    );
    this.radius = PLOT * (2 + Math.sqrt(points.length / Math.PI));
    this.unwelcome = atlas.landmarks.filter(() => random() >= LANDMARK_CHANCE);
    this.neighbours = plans.flatMap((plan) =>
      plan.copies.flatMap((copy, index) => (copy.atlas === atlas ? [{ plan, copy, index }] : [])),
    );

    for (const { from, to, arterial, copy, arm } of exits) {
      const length = distance(from, to);
      if (length === 0) continue;
      const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
      const weight = arterial ? ARTERIAL_WEIGHT : copy.atlas.example.armIsBlind[arm] ? BLIND_WEIGHT : 1;
      const roads = atlas.nearest[arterial ? 'arterial' : 'local'];
      // Two probes, since one may fall on a cross street.
      for (const ahead of [length / 2, length + roads.tolerance])
        this.probes.push({ x: from.x + dx * ahead, y: from.y + dy * ahead, dx, dy, weight, roads });
    }
    const total = this.probes.reduce((sum, probe) => sum + probe.weight, 0);
    for (const probe of this.probes) probe.weight /= total;
  }

  /** Stops early, with a score below `toBeat`, once a placement cannot beat it. */
  score(placement: Placement, toBeat: number): number {
    const { home } = this.request;
    const { x, y } = this.origin;
    const source = { x: placement.exampleX(x, y), y: placement.exampleY(x, y) };
    let score = COVER * this.cover(placement);
    if (home) score -= STRAY * square(distance(source, home) / STRAY_METRES);
    for (const landmark of this.unwelcome) if (distance(source, landmark) < this.radius) score -= LANDMARK;
    if (score + FIT < toBeat) return score;
    score += FIT * this.fit(placement);
    return score < toBeat ? score : score - ECHO * this.echo(placement);
  }

  private cover(placement: Placement): number {
    let covered = 0;
    for (const { x, y } of this.samples)
      if (this.request.atlas.isTown(placement.exampleX(x, y), placement.exampleY(x, y))) covered++;
    return covered / this.samples.length;
  }

  private fit(placement: Placement): number {
    const { cosine, sine, mirror } = placement;
    let fit = 0;
    for (const { x, y, dx, dy, weight, roads } of this.probes)
      fit +=
        weight *
        roads.match(
          placement.exampleX(x, y),
          placement.exampleY(x, y),
          dx * cosine + dy * sine,
          (dy * cosine - dx * sine) * mirror,
        );
    return fit;
  }

  /** The share of the ground whose streets already stand nearby. */
  private echo(placement: Placement): number {
    const memory = square(this.request.atlas.memory);
    let echoes = 0;
    for (const sample of this.samples) {
      const u = placement.exampleX(sample.x, sample.y);
      const v = placement.exampleY(sample.x, sample.y);
      for (const { plan, copy, index } of this.neighbours) {
        const x = copy.worldX(u, v);
        const y = copy.worldY(u, v);
        if (square(x - sample.x) + square(y - sample.y) > memory) continue;
        const plot = plan.territory.plotAt(x, y);
        if (plot < 0 || plan.copyOf[plot] !== index) continue;
        echoes++;
        break;
      }
    }
    return echoes / this.samples.length;
  }
}
