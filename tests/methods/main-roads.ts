// How main roads run, measured on the roads that a world gives.
import { inside, nodesOf } from './support.js';

/** Metres over which a heading is taken, so that a wiggle does not count. */
const LOOK = 40;
/** Degrees that make a corner, and metres within which two corners to opposite hands make a jog. */
const CORNER = 25;
const JOG = 160;
/** Metres. A route that is longer goes somewhere. */
const LONG = 1500;

const isMain = ({ kind }) => /^(trunk|primary|secondary|tertiary)$/.test(kind);
const pointsOf = ({ points }) => points.flatMap((x, i) => (i % 2 ? [] : { x, y: points[i + 1] }));
const from = (id, road) => (road.from === id ? pointsOf(road) : pointsOf(road).reverse());

/** Degrees turned to the right in going from `a` by `b` to `c`. */
function turn(a, b, c) {
  const [ux, uy, vx, vy] = [b.x - a.x, b.y - a.y, c.x - b.x, c.y - b.y];
  return (Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy) * 180) / Math.PI;
}

/** Main roads as a driver follows them: round any corner, but only straight on where they fork. */
function routesOf(roads) {
  const arms = new Map();
  for (const road of roads) for (const id of [road.from, road.to]) arms.set(id, [...(arms.get(id) ?? []), road]);
  const left = new Set(roads);
  function follow(road, id) {
    const line = from(id, road).reverse();
    for (;;) {
      const bend = (next) => Math.abs(turn(line.at(-2), line.at(-1), from(id, next)[1]));
      const here = arms.get(id);
      const [next] = here.filter((other) => left.has(other)).sort((a, b) => bend(a) - bend(b));
      if (!next || (here.length > 2 && bend(next) > 15)) return line;
      left.delete(next);
      line.push(...from(id, next).slice(1));
      id = next.from === id ? next.to : next.from;
    }
  }
  return roads.flatMap((road) =>
    left.delete(road)
      ? [[...follow(road, road.from).reverse(), ...follow(road, road.to).slice(road.points.length / 2)]]
      : [],
  );
}

function stationsOf(line) {
  const stations = [line[0]];
  for (let k = 1, due = LOOK; k < line.length; k++) {
    const [a, b] = [line[k - 1], line[k]];
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    for (; due <= length; due += LOOK)
      stations.push({ x: a.x + ((b.x - a.x) * due) / length, y: a.y + ((b.y - a.y) * due) / length });
    due -= length;
  }
  return stations;
}

/** The places in an area where main roads turn a corner, jog and stop; their length; and the share in long routes. */
export function mainRoadsOf(all, area) {
  const roads = all.filter(isMain);
  const found = { corners: [], jogs: [], km: 0, longShare: 0 };
  for (const stations of routesOf(roads).map(stationsOf)) {
    const km = (stations.filter(inside(area)).length * LOOK) / 1000;
    found.km += km;
    if (stations.length * LOOK > LONG) found.longShare += km;
    for (let k = 1, last = { k: -Infinity, by: 0 }; k < stations.length - 1; k++) {
      const by = turn(stations[k - 1], stations[k], stations[k + 1]);
      if (Math.abs(by) < CORNER || !inside(area)(stations[k])) continue;
      found.corners.push(stations[k]);
      if (by * last.by < 0 && (k - last.k) * LOOK <= JOG) found.jogs.push(stations[k]);
      last = { k, by };
    }
  }
  const ends = nodesOf(roads).filter((node) => node.roads.length === 1 && inside(area)(node));
  return { ...found, ends, longShare: found.longShare / found.km };
}
