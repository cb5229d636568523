import { fold, hashAt, randomAt } from '../../core/basics/random.js';
import { DIVIDED, isArterial, PROCEDURAL } from '../../core/basics/road.js';
import { boxOf } from '../../core/geometry/box.js';
import type { Point } from '../../core/geometry/segment.js';
import { SWAY } from '../../runtime/checkerboard.js';
import { FLAT_LAND } from '../land/land.js';
import { LONGEST_PIECE } from '../network/clearances.js';
import { SPARE_METRES } from '../network/course.js';
import type { Street, Traits } from '../network/street.js';
import { BorderLine } from './border-line.js';
import { hasAvenue, partsMethods, type Corner } from './corners.js';
import { Way, type Post } from './post.js';
import { avoidObstacles, fitsOf, followExample } from './route.js';
import type { Surroundings } from './surroundings.js';
import { survey } from './survey.js';

/** Borders in a row that are one street by name. */
const BORDERS_A_NAME = 3;
/** Stretches on each side of a gap in the avenue that count as open too. */
const GAP_MARGIN = 1;

/** The line between two faces, and the avenue along it where there is one. It starts at corner i, j. */
export class Border extends BorderLine {
  /** A 32-bit hash that names it. */
  readonly label: number;
  /** The avenue's posts and traits, if any of it is laid. */
  readonly avenue: { readonly posts: readonly Post[]; readonly traits: Traits } | undefined;
  /** For each stretch, 1 if the avenue runs along all of it; and 1 if streets may cross there without meeting one. */
  readonly paved: Uint8Array;
  readonly open: Uint8Array;
  readonly isOpen: boolean;
  /** Whether a highway on the ground may cross it. */
  readonly isCrossed: boolean = false;

  constructor(around: Surroundings, i: number, j: number, axis: number, from: Corner, to: Corner) {
    const { board, towns } = around;
    super(from, to, axis ? { x: -board.dy, y: board.dx } : { x: board.dx, y: board.dy });
    this.label = hashAt(fold(around.seed, axis), i, j);
    this.paved = new Uint8Array(this.offsets.length - 1);
    this.open = new Uint8Array(this.paved.length);
    const takesAvenues = ({ x, y }: Point) => around.districts.takesAvenues(x, y);
    const isWanted =
      hasAvenue(around, i, j, axis) && this.offsets.some((_, k) => takesAvenues(this.pointAt(k * this.step)));
    if (isWanted) {
      const box = boxOf([from.x, from.y, to.x, to.y], SWAY);
      const highways = around.highwaysIn(box);
      this.avenue = this.layOut(around, i, j, axis, highways);
      this.isCrossed = highways.some(
        ({ isJoinable, points: [x, y] }) => isJoinable && Math.abs(this.aside(x, y)) < 2 * LONGEST_PIECE,
      );
    }
    const posts = this.avenue?.posts ?? [];
    this.paved.fill(Number(posts.length > 0));
    const gaps = new Uint8Array(this.paved.length).fill(Number(!posts.length));
    for (let k = 1; k < posts.length; k++) {
      const { way, along } = posts[k - 1];
      const [first, end] = [this.stretchAt(along + 0.1), this.stretchAt(posts[k].along - 0.1) + 1];
      if (way > Way.Bridge) this.paved.fill(0, first, end);
      if (way === Way.Gap) gaps.fill(1, first, end);
    }
    gaps.forEach((isGap, k) => {
      if (!isGap) return;
      const { x, y } = this.pointAt((k + 0.5) * this.step);
      if (towns.densityAt(x, y) > 0) this.open.fill(1, Math.max(0, k - GAP_MARGIN), k + GAP_MARGIN + 1);
    });
    this.isOpen = this.open.includes(1);
  }

  private layOut(around: Surroundings, i: number, j: number, axis: number, highways: Street[]): Border['avenue'] {
    const { board, land, towns, districts, examples } = around;
    const { from, to } = this;
    const nominal = board.cornerAt(i, j);
    const [acrossX, acrossY] = axis ? [board.dx, board.dy] : [-board.dy, board.dx];
    const fits = fitsOf(
      this,
      ({ x, y }) => Math.abs((x - nominal.x) * acrossX + (y - nominal.y) * acrossY) > SWAY - 10,
    );
    const middle = this.pointAt(this.length / 2);
    const [{ style, procedural }] = districts.quartersAt([middle]);
    const isCopied = !procedural || districts.methodAt(middle.x, middle.y) !== 'growth';
    const mainLines = isCopied ? examples.atlas(style).mainLines : [];
    const section = followExample(this, mainLines, fits, randomAt(this.label, 0, 0));
    const box = boxOf([from.x, from.y, to.x, to.y], SWAY);
    if (partsMethods(around, i, j, axis)) this.offsets.fill(0);
    else if (land !== FLAT_LAND || highways.length) avoidObstacles(this, land, highways, box, fits);

    const wayAt = ({ x, y }: Point) =>
      !towns.isEndless && towns.densityAt(x, y) <= 0 ? Way.Gap : around.isFree(x, y) ? Way.Road : Way.Gap;
    const { posts, kind } = survey(this, land, highways, wayAt, section.kind);
    const run = Math.floor((axis ? j : i) / BORDERS_A_NAME);
    const start = axis
      ? board.pointAt(i - 0.5, BORDERS_A_NAME * run - 0.75)
      : board.pointAt(BORDERS_A_NAME * run - 0.75, j - 0.5);
    const seed = hashAt(fold(~around.seed, axis), run, axis ? i : j);
    return {
      posts,
      traits: {
        kind,
        lanes: isArterial(kind) ? section.lanes : 2,
        flags: section.flags & (isArterial(kind) ? DIVIDED | PROCEDURAL : PROCEDURAL),
        layer: 0,
        style,
        copy: undefined,
        arm: -1,
        course: { seed, sort: 'main', ...start, metres: SPARE_METRES, sense: 1 },
      },
    };
  }
}
