import { metresOf } from '../../scripts/network.js';
import { readHeightMap } from '../../src/index.js';

export const square = (half, { x, y } = { x: 0, y: 0 }) => [x - half, y - half, x + half, y + half] as const;
export const isMain = ({ kind }) => /^(trunk|primary|secondary|tertiary)$/.test(kind);
export const kmOf = (roads) => roads.reduce((sum, road) => sum + metresOf(road), 0) / 1000;
export const isIn = ([west, north, east, south], [x, y]) => x > west && x < east && y > north && y < south;

/** 12 by 12 km of dry hills, whose slopes reach about `steepest`. */
export function hillMap(steepest, phase = 0) {
  const heightAt = (x, y) =>
    900 +
    steepest *
      (130 * Math.sin(x / 330 + phase + 1.3 * Math.sin(y / 560)) +
        100 * Math.sin(y / 290 + Math.sin(x / 410 - phase)) +
        18 * Math.sin(x / 79) * Math.sin(y / 101));
  const rows = Array.from({ length: 200 }, (_, j) =>
    Array.from({ length: 200 }, (_, i) => heightAt(60 * i, 60 * j).toFixed(1)).join(' '),
  );
  const header = 'ncols 200\nnrows 200\nxllcorner 500000\nyllcorner 4000000\ncellsize 60';
  return readHeightMap(new TextEncoder().encode([header, ...rows].join('\n')));
}

/** The connected parts of some roads, the longest first. */
export function partsOf(roads) {
  const up = new Map();
  const rootOf = (id) => (up.has(id) ? up.set(id, rootOf(up.get(id))).get(id) : id);
  for (const { from, to } of roads) if (rootOf(from) !== rootOf(to)) up.set(rootOf(from), rootOf(to));
  const parts = new Map();
  for (const road of roads) if (!parts.get(rootOf(road.from))?.push(road)) parts.set(rootOf(road.from), [road]);
  return [...parts.values()].sort((a, b) => kmOf(b) - kmOf(a));
}

/** A point of each part of some roads that lies wholly in an area. */
export const islandsIn = (roads, area) =>
  partsOf(roads)
    .filter((part) => part.every(({ points }) => isIn(area, points) && isIn(area, points.slice(-2))))
    .map(([{ points }]) => points.slice(0, 2));

/** Metres from a point to the nearest of some roads. */
export function gapTo(roads, x, y) {
  let least = Infinity;
  for (const { points: p } of roads)
    for (let i = 2; i < p.length; i += 2) {
      const [dx, dy] = [p[i] - p[i - 2], p[i + 1] - p[i - 1]];
      const t = Math.max(0, Math.min(1, ((x - p[i - 2]) * dx + (y - p[i - 1]) * dy) / (dx * dx + dy * dy)));
      least = Math.min(least, Math.hypot(x - p[i - 2] - t * dx, y - p[i - 1] - t * dy));
    }
  return least;
}
