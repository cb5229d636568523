import { hashText } from '../../core/basics/random.js';
import { ONE_WAY, PROCEDURAL, ROAD_KINDS, ROUNDABOUT } from '../../core/basics/road.js';
import { meet, type Box } from '../../core/geometry/box.js';
import { atan2 } from '../../core/geometry/math.js';
import { lengthOf, lineThrough, type Polyline } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';
import type { NewRoad } from '../../core/recipe/edits.js';
import type { Land } from '../land/land.js';
import { courseOf } from '../network/course.js';
import type { Street, Traits } from '../network/street.js';
import { Works } from '../network/works.js';
import { chooseCourse } from '../streets/graph/choose-course.js';
import { drawRoad } from './draw-road.js';
import { EditSite, Unapplied } from './edit-site.js';
import { headingsOfStreets, removeLink, traceStreet, type Headings } from './follow.js';
import { moveJunction } from './move-junction.js';
import { stretchOf, type Step } from './steps.js';
import { mendTraps } from './traps.js';

/** An edit of the recipe that changes nothing, or less than it asks for. */
export interface UnappliedEdit {
  /** Its place in the recipe's `edits`. */
  index: number;
  reason: string;
}

/** What the edits are made on. */
export interface Unedited {
  readonly land: Land;
  /** All the works that bear on the streets in a box. */
  worksIn(box: Box): Works[];
  /** The tensor field, where that makes the streets. */
  readonly tensorHeadings: Headings;
  styleAt(x: number, y: number): number;
}

/** What one step did, and why if that was nothing. */
interface Outcome {
  works: Works;
  reason?: string;
}

/** Metres. A street that is slid to within so many of another has no room. */
const ON_A_STREET = 10;

const pointOf = ([x, y]: readonly number[]) => ({ x, y });

/** The last layer of streets. Each step of an edit works on what the earlier ones near it have left. */
export class EditedStreets {
  private readonly outcomes: Outcome[] = [];

  constructor(
    private readonly steps: readonly Step[],
    private readonly unedited: Unedited,
  ) {}

  /** The streets that touch a box, after the first so many steps. */
  streetsIn(box: Box, steps = this.steps.length): Street[] {
    const works = this.unedited.worksIn(box);
    for (let i = 0; i < steps; i++) if (meet(this.steps[i].bounds, box)) works.push(this.outcomeOf(i).works);
    return Works.standing(works, box);
  }

  /** Of the edits at some places in the recipe, or of all. */
  unapplied(indices: readonly number[] = [...new Set(this.steps.map(({ index }) => index))]): UnappliedEdit[] {
    return indices.flatMap((index) => {
      const reasons = this.steps.flatMap((step, i) => (step.index === index ? [this.outcomeOf(i).reason] : []));
      const reason = reasons.find((one) => one !== undefined);
      return reason ? { index, reason: reasons.includes(undefined) ? `in part, ${reason}` : reason } : [];
    });
  }

  private outcomeOf(i: number): Outcome {
    return (this.outcomes[i] ??= this.take(i));
  }

  private take(i: number): Outcome {
    const step = this.steps[i];
    // The label goes by what the step is, since its place in the list changes when an edit far away is taken back.
    const textOf = ({ edit, stretch }: Step) => JSON.stringify([edit, stretch]);
    const text = textOf(step);
    const repeats = this.steps
      .slice(0, i)
      .filter((other) => other.sight.minX === step.sight.minX && textOf(other) === text).length;
    const streets = this.streetsIn(step.sight, i);
    const open = () => new EditSite(step, this.unedited.land, hashText(text, repeats), streets);
    let site = open();
    let reason: string | undefined;
    try {
      this.apply(site, step);
      site.removeTwins();
      site.removeStranded();
      this.mend(site, step, streets);
    } catch (error) {
      if (!(error instanceof Unapplied)) throw error;
      // The steps on either side may still have left it their loose ends.
      [site, reason] = [open(), error.message];
      this.mend(site, step, streets);
    }
    return { works: site.finish(), reason };
  }

  private mend(site: EditSite, { edit, stretch }: Step, before: readonly Street[]): void {
    const known = new Set(before.map((street) => courseOf(street).seed));
    let loose: Point[] = [];
    if (edit.kind === 'draw') {
      const whole = lineThrough(edit.points);
      const [from, to] = stretch!;
      const line = stretchOf(whole, stretch!, site.land);
      known.delete(this.traitsOf(edit, whole, line).course!.seed);
      const isEven = Math.round(from / (to - from)) % 2 === 0;
      if (isEven) loose = [...(from > 0 ? [line] : []), ...(to < lengthOf(whole) ? [line.slice(-2)] : [])].map(pointOf);
    }
    // A slid street keeps its name.
    mendTraps(
      site,
      ({ own, street }) => (own && edit.kind === 'slide') || !known.has(courseOf(street).seed),
      loose,
      edit.kind === 'draw',
    );
  }

  private apply(site: EditSite, { edit, stretch }: Step): void {
    const ofStreets = headingsOfStreets(site);
    const headings: Headings = (x, y) => this.unedited.tensorHeadings(x, y) ?? ofStreets(x, y);
    switch (edit.kind) {
      case 'draw': {
        const whole = lineThrough(edit.points);
        const line = stretchOf(whole, stretch!, site.land);
        return drawRoad(site, line, this.traitsOf(edit, whole, line));
      }
      case 'start': {
        const line = traceStreet(site, pointOf(edit.at), edit.heading, headings);
        return drawRoad(site, line, this.traitsOf(edit, line, edit.at));
      }
      case 'delete':
        return void removeLink(site, pointOf(edit.at));
      case 'move':
        return moveJunction(site, pointOf(edit.from), pointOf(edit.to));
      case 'slide': {
        const { edge, index } = removeLink(site, pointOf(edit.from));
        const { street } = edge;
        const [ax, ay, bx, by] = street.points.slice(index - 2);
        if (site.spotNear(pointOf(edit.to), ON_A_STREET)) throw new Unapplied('it would lie on another street');
        const line = traceStreet(site, pointOf(edit.to), atan2(by - ay, bx - ax), headings);
        const flags = (street.flags & ~ROUNDABOUT) | PROCEDURAL;
        return drawRoad(site, line, { ...street, flags, copy: undefined, arm: -1, course: courseOf(street) });
      }
    }
  }

  /** One name runs the whole length of a line. */
  private traitsOf({ road, lanes, oneWay }: NewRoad, line: Polyline, [x, y]: Polyline): Traits {
    const kind = ROAD_KINDS.indexOf(road);
    return {
      kind,
      lanes: oneWay ? lanes : Math.max(2, lanes),
      flags: PROCEDURAL | (oneWay ? ONE_WAY : 0),
      layer: 0,
      style: this.unedited.styleAt(x, y),
      copy: undefined,
      arm: -1,
      course: chooseCourse(line, kind, [undefined, undefined], hashText(line.join())),
    };
  }
}
