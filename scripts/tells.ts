// Five measures of what gives grown streets away, beside the survey's. Each is best compared with the example's own.
import RBush from 'rbush';
import { isArterial } from '../src/engine/core/basics/road.js';
import { Example } from '../src/engine/core/style/example.js';
import type { Road, Style } from '../src/index.js';
import type { Area } from './network.js';

interface Line {
  readonly points: readonly number[];
  readonly isMain: boolean;
}

interface Node {
  x: number;
  y: number;
  links: Link[];
}

interface Link extends Line {
  ends: Node[];
  metres: number;
}

export interface Tells {
  /** Pairs of neighbouring gridded squares, with no main road in either, whose bearings differ by over 5°, in 100 km. */
  bearings: number;
  /** The percentage of irregular junctions whose surroundings stand again within 2 km, even a little bent. */
  motifs: number;
  /** Junctions with two more within 30 m, and roads with another under 15 m beside them, in 100 km. */
  knots: number;
  /** The percentage of main road that keeps to one straight line for 600 m. */
  lines: number;
  /** The percentage of local street that is part of a tree of dead ends. */
  trees: number;
}

export const linesOfRoads = (roads: readonly Road[]): Line[] =>
  roads.map(({ points, kind }) => ({ points, isMain: /^(trunk|primary|secondary|tertiary)$/.test(kind) }));

export const linesOfStyle = (style: Style): Line[] =>
  new Example(style).roadPoints.map((points, road) => ({ points, isMain: isArterial(style.roads.kind[road]) }));

const sum = <T>(items: readonly T[], of: (item: T) => number) => items.reduce((total, item) => total + of(item), 0);
const apart = (a: Node, b: Node) => Math.hypot(a.x - b.x, a.y - b.y);
const across = (link: Link, node: Node) => link.ends[link.ends[0] === node ? 1 : 0];
const boxRound = ({ x, y }: Node, pad: number) => ({ minX: x - pad, minY: y - pad, maxX: x + pad, maxY: y + pad });

/** Metres along the edge of the area in which roads are cut, and not judged. */
const RIM = 150;

export function tellsOf(lines: readonly Line[], [west, north, east, south]: Area): Tells {
  const nodes = new Map<string, Node>();
  const links = lines.flatMap(({ points, isMain }) =>
    Array.from({ length: points.length / 2 - 1 }, (_, i): Link => {
      const segment = points.slice(2 * i, 2 * i + 4);
      const ends = [0, 2].map((k) => {
        const [x, y] = segment.slice(k);
        return nodes.get(`${x} ${y}`) ?? nodes.set(`${x} ${y}`, { x, y, links: [] }).get(`${x} ${y}`)!;
      });
      const link = { points: segment, isMain, ends, metres: apart(ends[0], ends[1]) };
      for (const end of ends) end.links.push(link);
      return link;
    }),
  );
  const isInside = ({ x, y }: Node) => Math.min(x - west, y - north, east - x, south - y) > RIM;
  const inner = links.filter(({ ends }) => isInside(ends[0]));
  const junctions = [...nodes.values()].filter((node) => node.links.length > 2 && isInside(node));
  const index = new RBush<ReturnType<typeof boxRound> & { node: Node }>().load(
    junctions.map((node) => ({ ...boxRound(node, 0), node })),
  );
  const gapsRound = (node: Node, reach: number) =>
    index
      .search(boxRound(node, reach))
      .map((other) => apart(node, other.node))
      .filter((gap) => gap > 0 && gap <= reach)
      .sort((a, b) => a - b);
  const knotted = junctions.filter((node) => gapsRound(node, 30).length >= 2).length;
  return {
    bearings: bearingsOf(inner),
    motifs: motifsOf(junctions, gapsRound),
    knots: (1e5 * (knotted + sliversOf(inner))) / sum(inner, ({ metres }) => metres),
    lines: straightShareOf(inner.filter(({ isMain }) => isMain)),
    trees: treeShareOf([...nodes.values()].filter(isInside), inner),
  };
}

const headingOf = ({ points: [ax, ay, bx, by] }: Line) => Math.atan2(by - ay, bx - ax);

function bearingsOf(links: readonly Link[]): number {
  const [SIDE, GRIDDED] = [200, 0.8];
  const squares = new Map<
    string,
    { i: number; j: number; cos: number; sin: number; metres: number; hasMain: boolean }
  >();
  for (const link of links) {
    const [i, j] = [0, 1].map((axis) => Math.floor((link.points[axis] + link.points[axis + 2]) / 2 / SIDE));
    const key = `${i} ${j}`;
    const square = squares.get(key) ?? squares.set(key, { i, j, cos: 0, sin: 0, metres: 0, hasMain: false }).get(key)!;
    square.cos += link.metres * Math.cos(4 * headingOf(link));
    square.sin += link.metres * Math.sin(4 * headingOf(link));
    square.metres += link.metres;
    square.hasMain ||= link.isMain;
  }
  for (const [key, { cos, sin, metres, hasMain }] of squares)
    if (hasMain || metres < 1.5 * SIDE || Math.hypot(cos, sin) < GRIDDED * metres) squares.delete(key);
  const turns = [...squares.values()].flatMap((a) =>
    [`${a.i + 1} ${a.j}`, `${a.i} ${a.j + 1}`].flatMap((key) => {
      const b = squares.get(key);
      return b ? Math.abs(Math.atan2(a.cos * b.sin - a.sin * b.cos, a.cos * b.cos + a.sin * b.sin)) / 4 : [];
    }),
  );
  return (1e5 * turns.filter((turn) => turn > (5 * Math.PI) / 180).length) / sum(links, ({ metres }) => metres);
}

/** A junction is known by the distances to its ten nearest. In a grid those repeat by nature, so it is left out. */
function motifsOf(junctions: readonly Node[], gapsRound: (node: Node, reach: number) => number[]): number {
  const [COUNT, SLACK] = [10, 0.03];
  const prints = junctions
    .map((node) => ({ node, gaps: gapsRound(node, 500).slice(0, COUNT) }))
    .filter(({ gaps }) => gaps.length === COUNT && gaps.filter((gap, i) => gap - gaps[i - 1] < SLACK * gap).length < 3)
    .sort((a, b) => a.gaps[0] - b.gaps[0]);
  const twins = new Set<Node>();
  prints.forEach(({ node, gaps }, i) => {
    for (let k = i + 1; k < prints.length && prints[k].gaps[0] < gaps[0] * (1 + SLACK); k++) {
      const isAlike = gaps.every((gap, n) => Math.abs(gap - prints[k].gaps[n]) < SLACK * gap);
      if (isAlike && Math.abs(apart(node, prints[k].node) - 1150) < 850) twins.add(node).add(prints[k].node);
    }
  });
  return (100 * twins.size) / (prints.length || 1);
}

/** Links of over 30 m whose middle has another road under 15 m beside it. */
function sliversOf(links: readonly Link[]): number {
  const index = new RBush<ReturnType<typeof boxRound> & { link: Link }>().load(
    links.map((link) => {
      const [ax, ay, bx, by] = link.points;
      return { minX: Math.min(ax, bx), minY: Math.min(ay, by), maxX: Math.max(ax, bx), maxY: Math.max(ay, by), link };
    }),
  );
  return links.filter((link) => {
    const [x, y] = [0, 1].map((axis) => (link.points[axis] + link.points[axis + 2]) / 2);
    return (
      link.metres > 30 &&
      index.search(boxRound({ x, y, links: [] }, 15)).some(({ link: other }) => {
        const [dx, dy] = [Math.cos(headingOf(other)), Math.sin(headingOf(other))];
        const [east, south] = [x - other.points[0], y - other.points[1]];
        const isAbreast = east * dx + south * dy > 0 && east * dx + south * dy < other.metres;
        const isParallel = Math.abs(Math.sin(headingOf(other) - headingOf(link))) < 0.35;
        return other !== link && isAbreast && isParallel && Math.abs(south * dx - east * dy) < 15;
      })
    );
  }).length;
}

/** A main road keeps its line while it stays within 10 m and 3° of it. */
function straightShareOf(mains: readonly Link[]): number {
  const runFrom = (link: Link, start: Node) => {
    const first = across(link, start);
    const [dx, dy] = [(first.x - start.x) / link.metres, (first.y - start.y) / link.metres];
    const ahead = ({ x, y }: Node) => (x - start.x) * dx + (y - start.y) * dy;
    const isOnLine = (node: Node) =>
      Math.abs((node.y - start.y) * dx - (node.x - start.x) * dy) < 10 + 0.05 * ahead(node);
    let at = first;
    for (let next: Node | undefined = at; next && ahead(at) < 600;) {
      at = next;
      next = at.links
        .flatMap((one) => (one.isMain ? across(one, at) : []))
        .find((node) => ahead(node) > ahead(at) && isOnLine(node));
    }
    return ahead(at);
  };
  const straight = mains.filter((link) => sum(link.ends, (end) => runFrom(link, end)) - link.metres >= 600);
  return (100 * sum(straight, ({ metres }) => metres)) / (sum(mains, ({ metres }) => metres) || 1);
}

function treeShareOf(nodes: readonly Node[], links: readonly Link[]): number {
  const blind = new Set<Link>();
  const leaves = nodes.filter((node) => node.links.length === 1);
  for (const leaf of leaves) {
    const open = leaf.links.filter((link) => !blind.has(link));
    if (open.length !== 1) continue;
    blind.add(open[0]);
    leaves.push(across(open[0], leaf));
  }
  const local = links.filter(({ isMain }) => !isMain);
  return (100 * sum(local, (link) => (blind.has(link) ? link.metres : 0))) / sum(local, ({ metres }) => metres);
}
