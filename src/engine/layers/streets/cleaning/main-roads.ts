import FlatQueue from 'flatqueue';
import {
  DIVIDED,
  isArterial,
  MOTORWAY,
  ONE_WAY,
  RESIDENTIAL,
  ROUNDABOUT,
  STEEPEST_GRADE,
  TERTIARY,
} from '../../../core/basics/road.js';
import { clamp, cos, DEGREE, sin, square } from '../../../core/geometry/math.js';
import { lengthOf, reversed, straightnessAt, turning } from '../../../core/geometry/polyline.js';
import { resample } from '../../../core/geometry/smoothing.js';
import { INWARDS } from '../../avenues/territory.js';
import type { Districts } from '../../districts/districts.js';
import { AVENUES, type Street, type Traits } from '../../network/street.js';
import { isGentle } from '../graph/footing.js';
import type { Edge, Node } from '../graph/graph.js';
import type { Site } from '../graph/site.js';
import type { Plan } from '../plans/plan.js';

/** Metres of local street that may be raised to carry a main road on to the next. */
const LONGEST_PROMOTION = 1200;
/** Metres of a main road that leads nowhere that may be lowered, and of a small network that meets no other. */
const LONGEST_DEMOTION = 1400;
const LARGEST_SCRAP = 900;
/** The sharpest turn that a main road is led through, and metres of detour that a right angle would count for. */
const STRAIGHT_ON = cos(24 * DEGREE);
const TURN_METRES = 1500;
/** Metres over which a heading is taken, and the turn that makes a corner. */
const LOOK = 40;
const CORNER = cos(35 * DEGREE);
/** The metres that a main road needs for each corner: so many radians' worth of the style's curvature, within limits. */
const METRES_A_CORNER = { radians: 0.55, least: 170, most: 900 };
const ONWARD = { sharpest: STRAIGHT_ON, turn: TURN_METRES, most: LONGEST_PROMOTION };
/** An avenue cannot be lowered. If it cannot go straight on, it turns a corner to a main road that is close by. */
const TURN_OFF = { sharpest: cos(125 * DEGREE), turn: 60, most: 280 };
/** Lowering one road can leave another hanging. */
const ROUNDS = 3;
/** Metres by which a height may be off, from rounding. */
const ROUNDING = 1 / 16;

const isArterialEdge = (edge: Edge): boolean => isArterial(edge.street.kind);
const arterialsAt = (node: Node): Edge[] => node.edges.filter(isArterialEdge);

/** Whether a street's class may be changed. What a design puts down stays as it is. */
const isFree = (site: Site, edge: Edge): boolean => site.mayChange(edge) && !edge.street.copy?.isFixed;

/**
 * Main roads should go somewhere. One that stops is carried straight on along local streets to the next, or else is
 * lowered back to its last junction with one. So is one that turns corner after corner between two such junctions.
 */
export function mendMainRoads(site: Site, plan: Plan, districts: Districts): void {
  if (site.territory.splitsAvenues)
    plan.territory.borders.forEach((border, side) => {
      for (const { x, y, lean, isMain } of plan.avenueOn(side)?.gates ?? []) {
        const node = isMain && site.nodeAt(x, y);
        if (!node || arterialsAt(node).length > 2) continue;
        const [along, aside] = [sin(lean), cos(lean)].map((part) => part * INWARDS[side]);
        const ahead = [along * border.dx - aside * border.dy, along * border.dy + aside * border.dx];
        raise(site, searchOnward(site, node, ahead, TERTIARY), { kind: TERTIARY, lanes: 2, flags: 0 });
      }
    });
  let nodes = site.nodes.filter((node) => node.edges.some(isArterialEdge));
  for (let round = 0; round < ROUNDS && nodes.length; round++) {
    const seen = new Set<Edge>();
    const changed: Node[] = [];
    for (const node of nodes)
      for (const first of arterialsAt(node)) {
        if (seen.has(first) || !first.alive || (round === 0 && arterialsAt(node).length === 2)) continue;
        const run = runThrough(first, seen);
        const ends = run.ends.filter((end) => arterialsAt(end).length === 1 && !site.leaves(end));
        const hanging = ends.filter((end) => !site.finishes(end) || !carryOn(site, end));
        if (!run.edges.every((edge) => isFree(site, edge)) || run.ends.some((end) => site.leaves(end))) {
          const isAvenue = run.edges.some(({ street }) => street.network === AVENUES);
          for (const end of hanging) if (isAvenue && site.finishes(end)) carryOn(site, end, TURN_OFF);
          continue;
        }
        const metres = lengthOf(run.line);
        const isLost = hanging.length > 0 || run.ends[0] === run.ends[1];
        if (isLost ? metres > LONGEST_DEMOTION : !isCrooked(run, metres, districts)) continue;
        for (const edge of run.edges) lower(site, edge);
        changed.push(...run.ends);
      }
    nodes = changed;
  }
}

/** A main road between two of its junctions with others, or ends. */
interface Run {
  readonly edges: Edge[];
  readonly ends: Node[];
  readonly line: number[];
}

function runThrough(first: Edge, seen: Set<Edge>): Run {
  const onward = (edge: Edge, at: Node) => {
    const both = arterialsAt(at);
    return both.length === 2 ? both[both[0] === edge ? 1 : 0] : undefined;
  };
  let [edge, at] = [first, first.a];
  for (let next; (next = onward(edge, at)) && next !== first;) [edge, at] = [next, next.across(at)];
  const run: Run = { edges: [], ends: [at], line: [at.x, at.y] };
  for (let next: Edge | undefined = edge; next && next !== run.edges[0]; next = onward(next, at)) {
    const { points } = next.street;
    seen.add(next);
    run.edges.push(next);
    run.line.push(...(next.a === at ? points : reversed(points)).slice(2));
    at = next.across(at);
  }
  run.ends.push(at);
  return run;
}

function isCrooked({ edges, ends, line }: Run, metres: number, districts: Districts): boolean {
  if (metres < 2 * LOOK || edges.every(({ street }) => street.flags & ROUNDABOUT)) return false;
  const even = resample(line, LOOK);
  let corners = 0;
  for (let i = 1; 2 * i + 2 < even.length; i++) corners += Number(straightnessAt(even, i) < CORNER);
  const { radians, least, most } = METRES_A_CORNER;
  const { curvature } = districts.statistics(edges[0].street.style, 'arterial', ends[0]);
  return metres < corners * clamp(radians / curvature, least, most);
}

/** Says whether the main road that ends at a node now goes on. */
function carryOn(site: Site, end: Node, search = ONWARD): boolean {
  const [last] = arterialsAt(end);
  const { street } = last;
  if (street.kind === MOTORWAY || street.copy?.isFixed) return false;
  return raise(
    site,
    searchOnward(
      site,
      end,
      last.heading(end).map((part) => -part),
      street.kind,
      search,
    ),
    street,
  );
}

function raise(
  site: Site,
  edges: readonly Edge[] | undefined,
  like: Pick<Traits, 'kind' | 'lanes' | 'flags'>,
): boolean {
  for (const edge of edges ?? []) {
    const lanes = edge.street.flags & ONE_WAY || like.flags & DIVIDED ? 2 : Math.max(2, like.lanes);
    site.change(edge, { kind: like.kind, lanes });
  }
  return edges !== undefined;
}

/** Lowers each small network of arterials that meets no other, such as a ring that lost its main road. */
export function lowerArterialScraps(site: Site): void {
  const seen = new Uint8Array(site.nodes.length);
  for (const start of site.nodes) {
    if (seen[start.index] || !start.edges.some(isArterialEdge) || !site.finishes(start)) continue;
    const nodes = [start];
    const edges: Edge[] = [];
    let metres = 0;
    seen[start.index] = 1;
    for (const node of nodes)
      for (const edge of node.edges) {
        if (!isArterialEdge(edge)) continue;
        const next = edge.across(node);
        if (!seen[next.index]) nodes.push(next);
        seen[next.index] = 1;
        if (metres > LARGEST_SCRAP || edges.includes(edge)) continue;
        edges.push(edge);
        metres += lengthOf(edge.street.points);
      }
    if (metres > LARGEST_SCRAP || nodes.some((node) => site.leaves(node))) continue;
    if (edges.every((edge) => isFree(site, edge))) for (const edge of edges) lower(site, edge);
  }
}

function lower(site: Site, edge: Edge): void {
  const { lanes, flags } = edge.street;
  site.change(edge, { kind: RESIDENTIAL, lanes: Math.min(2, lanes), flags: flags & ~DIVIDED });
}

const isGentleAs = ({ points, heights }: Street, kind: number): boolean =>
  isGentle(lengthOf(points), heights[0], heights[heights.length - 1], kind) &&
  heights.every(
    (height, k) =>
      !k ||
      Math.abs(height - heights[k - 1]) <=
        STEEPEST_GRADE[kind] * lengthOf(points.slice(2 * k - 2, 2 * k + 2)) + ROUNDING,
  );

interface Path {
  node: Node;
  /** The unit direction in which it arrives. */
  ahead: readonly number[];
  cost: number;
  edges: Edge[];
}

/** The straightest short way over local streets to another main road. */
function searchOnward(
  site: Site,
  start: Node,
  ahead: readonly number[],
  kind: number,
  { sharpest, turn, most } = ONWARD,
): Edge[] | undefined {
  const queue = new FlatQueue<Path>();
  const seen = new Set<Edge | undefined>();
  for (let path: Path | undefined = { node: start, ahead, cost: 0, edges: [] }; path; path = queue.pop()) {
    const { node, edges } = path;
    if (seen.has(edges.at(-1))) continue;
    seen.add(edges.at(-1));
    if (edges.length && node.edges.some(isArterialEdge)) return node === start ? undefined : edges;
    for (const edge of node.edges) {
      const { points } = edge.street;
      const straightness = edge.cosineTo(node, path.ahead[0], path.ahead[1]);
      if (straightness < sharpest || isArterialEdge(edge) || seen.has(edge)) continue;
      const cost = path.cost + lengthOf(points) + turn * (1 - straightness + square(turning(points)) / 2);
      if (cost > most || !isFree(site, edge) || !isGentleAs(edge.street, kind)) continue;
      const next = edge.across(node);
      queue.push({ node: next, ahead: edge.heading(next).map((part) => -part), cost, edges: [...edges, edge] }, cost);
    }
  }
  return undefined;
}
