import { square } from '../core/geometry/math.js';
import { lengthOf } from '../core/geometry/polyline.js';
import { countPatches } from '../core/style/describe.js';
import { STYLE_FORMAT, STYLE_STEPS, STYLE_VERSION, type Setting, type Style } from '../core/style/style.js';
import { findDrivingSide, mergeCarriageways } from './carriageways.js';
import { findCircles } from './circles.js';
import { directionsAreSound, mendDirections } from './directions.js';
import { learnFootprints } from './footprints.js';
import type { Graph } from './graph.js';
import { findGround } from './ground.js';
import { findPatches } from './patches.js';
import { planarise, simplify } from './planarise.js';
import { findPlazas } from './plazas.js';
import { learnPlots } from './plots.js';
import { toNetwork, type Network } from './roads.js';
import { layRings, liftRings } from './roundabouts.js';
import {
  contractTinyLinks,
  openNearMisses,
  removeIslands,
  removeSlivers,
  removeStubs,
  straightenJogs,
} from './scraps.js';
import { buildGraph, chooseWindow, isLearned } from './select.js';
import { measure } from './statistics.js';
import type { StreetMap } from './street-map.js';
import { evenOutLanes } from './strokes.js';

/** With less than this, copies are too small to make blocks, and the world is mostly seams. */
const FEWEST_KM = 5;
const FEWEST_JUNCTIONS = 25;
/** Removing one scrap can make another. Few are left after this many rounds. */
const CLEANING_ROUNDS = 3;

/** Radians a metre. Maps carry no heights, but streets that wind more than this are following contours. */
const MOUNTAIN_CURVATURE = 0.007;

export interface LearnSettings {
  name: string;
  credit?: string;
  pedestrian?: boolean;
  drivingSide?: 'right' | 'left';
  setting?: Setting;
}

export interface Learned {
  style: Style;
  patches: number;
  /** Set when the style is too small to grow from: says how much more map is needed. */
  shortfall?: string;
}

export function learnFromMap(map: StreetMap, settings: LearnSettings): Learned {
  const { name, credit = '© OpenStreetMap contributors, ODbL', pedestrian = false } = settings;
  const window = chooseWindow(
    map.ways.filter((way) => isLearned(way, pedestrian)),
    map.bounds,
  );
  const [width, height] = [Math.ceil(window[2] - window[0]), Math.ceil(window[3] - window[1])];

  const graph = buildGraph(map, window, pedestrian);
  planarise(graph);
  const circles = findCircles(graph);
  simplify(graph);
  const drivingSide = settings.drivingSide ?? findDrivingSide(graph);
  const sound = directionsAreSound(graph);
  const rings = liftRings(graph);
  mergeCarriageways(graph, sound);
  layRings(graph, rings, drivingSide);
  clean(graph, width, height);
  if (!sound) mendDirections(graph);

  circles.push(...findPlazas(graph));

  const network = toNetwork(graph);
  const statistics = { arterial: measure(graph, 'arterial'), local: measure(graph, 'local') };
  const ground = findGround(network.roads, map, window, statistics.local.gap);
  const plots = learnPlots(network.roads, map.buildings, window, statistics.local.gap);
  const km = network.roads.reduce((sum, road) => sum + lengthOf(road.points), 0) / 1000;
  const townSquares = ground.runs.reduce((sum, run, i) => sum + (i % 2) * run, 0);
  const style: Style = {
    format: STYLE_FORMAT,
    version: STYLE_VERSION,
    name,
    credit,
    drivingSide,
    setting: settings.setting ?? (statistics.local.curvature > MOUNTAIN_CURVATURE ? 'mountain' : 'flat'),
    density: Math.round((1e7 * km) / (townSquares * square(ground.step) || 1)) / 10,
    width,
    height,
    ...tables(network),
    circles: circles
      .filter((circle) => network.vertices.some((vertex) => vertex.circle === circle))
      .map(({ x, y, radius }) => ({ x: Math.round(x), y: Math.round(y), radius: Math.round(radius) })),
    ground,
    statistics,
    ...(plots && { plots, buildings: learnFootprints(map.buildings, window) }),
  };
  return { style, patches: countPatches(style), shortfall: findShortfall(graph, km) };
}

function clean(graph: Graph, width: number, height: number): void {
  for (let round = 0; round < CLEANING_ROUNDS; round++) {
    planarise(graph);
    removeSlivers(graph);
    removeStubs(graph, width, height);
    contractTinyLinks(graph);
    straightenJogs(graph);
  }
  evenOutLanes(graph);
  simplify(graph);
  planarise(graph);
  openNearMisses(graph);
  planarise(graph);
  removeIslands(graph);
}

function tables(network: Network): Pick<Style, 'vertices' | 'roads'> {
  const { vertices, roads } = network;
  const steps = (metres: number) => Math.round(metres * STYLE_STEPS) + 0;
  return {
    vertices: {
      x: vertices.map(({ x }) => steps(x)),
      y: vertices.map(({ y }) => steps(y)),
      deadEnd: vertices.map(({ deadEnd }) => Number(deadEnd)),
      arterialPatch: findPatches(network, 'arterial'),
      localPatch: findPatches(network, 'local'),
    },
    roads: {
      from: roads.map((road) => road.from),
      to: roads.map((road) => road.to),
      kind: roads.map((road) => road.kind),
      lanes: roads.map((road) => road.lanes),
      flags: roads.map((road) => road.flags),
      bends: roads.map(({ points }) => points.slice(2, -2).map((value, i) => steps(value) - steps(points[i]))),
    },
  };
}

function findShortfall(graph: Graph, km: number): string | undefined {
  const junctions = graph.vertices.filter((vertex) => vertex.edges.length > 2).length;
  const needs = [
    ...(km < FEWEST_KM ? [`${(Math.ceil((FEWEST_KM - km) * 10) / 10).toFixed(1)} km more of street`] : []),
    ...(junctions < FEWEST_JUNCTIONS ? [`${FEWEST_JUNCTIONS - junctions} more junctions`] : []),
  ];
  if (!needs.length) return undefined;
  return (
    `The map is too small to grow from: it has ${km.toFixed(1)} km of usable street and ${junctions} junctions, ` +
    `and needs at least ${needs.join(' and ')}. Export a larger area; 3 to 4 km across works best.`
  );
}
