import { isArterial } from '../basics/road.js';
import { checkStyle } from './check-style.js';
import { Example } from './example.js';
import type { Style } from './style.js';

/** A style's example, laid out for drawing. */
export interface StyleDescription {
  name: string;
  /** Extent of the example in metres, from 0, 0 at its north-west corner. */
  width: number;
  height: number;
  km: number;
  patches: number;
  /** `ends` are the patches at a road's first and last point. `patch` is -1 for a connector, whose ends differ. */
  roads: { points: number[]; arterial: boolean; patch: number; ends: [number, number] }[];
  circles: { x: number; y: number; radius: number }[];
  deadEnds: { x: number; y: number }[];
}

/** Checks a style, and lays out its example. Throws an InputError if it is not a sound style. */
export function describeStyle(input: Style): StyleDescription {
  const style = checkStyle(input);
  const { name, width, height, vertices, roads, circles } = style;
  const { roadPoints, roadLength, vertexX, vertexY } = new Example(style);
  return {
    name,
    width,
    height,
    km: roadLength.reduce((sum, metres) => sum + metres, 0) / 1000,
    patches: countPatches(style),
    roads: roadPoints.map((points, road) => {
      const arterial = isArterial(roads.kind[road]);
      const patchOf = arterial ? vertices.arterialPatch : vertices.localPatch;
      const [from, to] = [patchOf[roads.from[road]], patchOf[roads.to[road]]];
      return { points, arterial, patch: from === to ? from : -1, ends: [from, to] };
    }),
    circles,
    deadEnds: vertices.deadEnd.flatMap((isEnd, vertex) => (isEnd ? [{ x: vertexX[vertex], y: vertexY[vertex] }] : [])),
  };
}

/** The patches of both levels together. */
export function countPatches({ vertices, roads }: Style): number {
  const arterialEnds = roads.kind.flatMap((kind, road) => (isArterial(kind) ? [roads.from[road], roads.to[road]] : []));
  return new Set(arterialEnds.map((vertex) => vertices.arterialPatch[vertex])).size + new Set(vertices.localPatch).size;
}
