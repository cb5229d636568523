import type { Route } from 'everstreet';
import type { Point } from '../basics/plane.js';

/** Metres behind and ahead of its last place that the car is sought: a route may pass the same corner twice. */
const BEHIND = 25;
const AHEAD = 120;
/** Metres by which a part of the route that runs against the car counts as farther, as after turning round. */
const AGAINST = 6;
/** Metres on each side of a point between which its direction is taken, so that corners are rounded. */
const ROUNDING = 4;
/** Metres on each side of a junction between which a turn is judged, and the radians from which it is one. */
const TURN = { reach: 14, least: 0.5 };
/** The cosine between the car and the route, that of 120°, below which the car faces the wrong way. */
const WRONG_WAY = -0.5;
/** The cosine between two pieces of a route below which the second goes back along the first. */
const REVERSAL = -0.99;
/** Metres in which a ramp's line, which starts in the middle of its motorway, gets out to the outer lane. */
const RAMP_TAPER = 45;

export interface Station {
  x: number;
  y: number;
  heading: number;
  layer: number;
}

export interface Turn {
  way: 'left' | 'right' | 'straight' | 'back' | 'exit left' | 'exit right';
  onto: string;
  /** From the car. */
  metres: number;
}

/** Radians by which a line through three points turns to the right at the second. */
function angleAt(a: Point, b: Point, c: Point): number {
  const [ux, uy, vx, vy] = [b.x - a.x, b.y - a.y, c.x - b.x, c.y - b.y];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** A route, and how far along it the car has come. */
export class Course {
  /** Metres from the start. */
  driven = 0;
  /** Metres from the car to what is left of the route, and whether it faces back along that, when it was last followed. */
  gap = 0;
  isAgainst = false;
  /** Metres from the start to each point. */
  private readonly marks = [0];
  /** In the order driven, with their metres from the start. */
  private readonly turns: Turn[];
  /** Where it leaves a motorway or joins one: the metres from the start, and the offset of the motorway's lane. */
  private readonly noses: { metres: number; aside: number; isExit: boolean }[];

  constructor(readonly route: Route) {
    const { points } = route;
    for (let i = 2; i < points.length; i += 2)
      this.marks.push(this.marks[i / 2 - 1] + Math.hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]));
    this.noses = this.findNoses();
    this.turns = this.findTurns();
  }

  get left(): number {
    return Math.max(this.route.length - this.driven, 0);
  }

  /** Moves on to where the car is, and returns how many metres the car is from what is left of the route. */
  follow({ x, y, heading }: { x: number; y: number; heading: number }): number {
    const { marks, driven } = this;
    const { points } = this.route;
    let best = { metres: driven, gap: Math.hypot(x - points[0], y - points[1]), score: Infinity, cosine: 1 };
    for (let i = this.pieceAt(driven - BEHIND); i + 1 < marks.length && marks[i] < driven + AHEAD; i++) {
      const [ax, ay, bx, by] = points.slice(2 * i, 2 * i + 4);
      const length = marks[i + 1] - marks[i];
      const [dx, dy] = [(bx - ax) / length, (by - ay) / length];
      const along = Math.min(Math.max((x - ax) * dx + (y - ay) * dy, driven - BEHIND - marks[i], 0), length);
      const gap = Math.hypot(ax + dx * along - x, ay + dy * along - y);
      const cosine = dx * Math.cos(heading) + dy * Math.sin(heading);
      const score = gap + (cosine < 0 ? AGAINST : 0);
      if (score < best.score) best = { metres: marks[i] + along, gap, score, cosine };
    }
    this.driven = Math.max(best.metres, driven);
    this.isAgainst = best.cosine < WRONG_WAY;
    return (this.gap = best.gap);
  }

  /** The place in lane so many metres from the start. */
  at(metres: number): Station {
    const [before, here, after] = [-ROUNDING, 0, ROUNDING].map((step) => this.onCentreLine(metres + step));
    const heading = Math.atan2(after.y - before.y, after.x - before.x);
    const aside = (before.aside + here.aside + after.aside) / 3;
    const [x, y] = [(before.x + 2 * here.x + after.x) / 4, (before.y + 2 * here.y + after.y) / 4];
    return { x: x - Math.sin(heading) * aside, y: y + Math.cos(heading) * aside, heading, layer: here.layer };
  }

  /** Where the route next goes into another street, or turns round. */
  nextTurn(): Turn | undefined {
    const turn = this.turns.find(({ metres }) => metres > this.driven);
    return turn && { ...turn, metres: turn.metres - this.driven };
  }

  /** The index of the last point at or before a place, short of the very last. */
  pieceAt(metres: number): number {
    let [low, high] = [0, this.marks.length - 2];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.marks[middle] <= metres) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** A route does not mark its ramps. They are named as motorways are, and have less than half their width. */
  private findNoses() {
    const { streets, laneOffsets } = this.route;
    return streets.slice(1).flatMap(({ name, firstPoint }, before) => {
      if (![name, streets[before].name].every((name) => /^M\d+$/.test(name))) return [];
      const [from, onto] = laneOffsets.slice(firstPoint - 1, firstPoint + 1);
      const isExit = Math.abs(onto) < Math.abs(from) / 2;
      const isEntry = Math.abs(from) < Math.abs(onto) / 2;
      return isExit || isEntry ? [{ metres: this.marks[firstPoint], aside: isExit ? from : onto, isExit }] : [];
    });
  }

  private findTurns(): Turn[] {
    const { points, streets } = this.route;
    const entered = new Map(streets.map(({ firstPoint, name }) => [firstPoint, name]));
    const pointAt = (i: number) => ({ x: points[2 * i], y: points[2 * i + 1] });
    const turns: Turn[] = [];
    for (let i = 1, onto = streets[0]?.name; i + 1 < this.marks.length; i++) {
      const metres = this.marks[i];
      onto = entered.get(i) ?? onto;
      if (Math.cos(angleAt(pointAt(i - 1), pointAt(i), pointAt(i + 1))) < REVERSAL)
        turns.push({ way: 'back', onto, metres });
      else if (entered.has(i)) turns.push({ way: this.wayAt(metres), onto, metres });
    }
    return turns;
  }

  private wayAt(metres: number): Turn['way'] {
    const exit = this.noses.find((nose) => nose.isExit && nose.metres === metres);
    if (exit) return exit.aside > 0 ? 'exit right' : 'exit left';
    const [a, b, c] = [-TURN.reach, 0, TURN.reach].map((step) => this.onCentreLine(metres + step));
    const angle = angleAt(a, b, c);
    return Math.abs(angle) < TURN.least ? 'straight' : angle > 0 ? 'right' : 'left';
  }

  private onCentreLine(metres: number) {
    const { points, layers, laneOffsets } = this.route;
    const i = this.pieceAt(metres);
    const [ax, ay, bx = ax, by = ay] = points.slice(2 * i, 2 * i + 4);
    const t = Math.min(Math.max((metres - this.marks[i]) / (this.marks[i + 1] - this.marks[i]) || 0, 0), 1);
    let aside = laneOffsets[i];
    for (const nose of this.noses) {
      const onRamp = nose.isExit ? metres - nose.metres : nose.metres - metres;
      if (onRamp >= 0 && onRamp < RAMP_TAPER) aside += (nose.aside - aside) * (1 - onRamp / RAMP_TAPER);
    }
    return { x: ax + (bx - ax) * t, y: ay + (by - ay) * t, layer: layers[i], aside };
  }
}
