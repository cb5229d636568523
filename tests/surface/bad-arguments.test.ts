// Every public function is called soundly, and then with each number and each argument spoilt in turn.
import * as library from 'everstreet';
import * as phaser from 'everstreet/phaser';
import * as testing from 'everstreet/testing';
import { afterAll, describe, expect, it } from 'vitest';
import * as worker from '../../src/world/worker.js';
import everyMark from '../fixtures/saved/1/every-mark.recipe.json';
import style from '../fixtures/saved/1/town.style.json';
import { pathsIn, valueAt, withValue } from '../fuzz.js';
import { CASES } from '../golden/cases.js';
import { ascii, bytesOf, CSV } from '../land/terrain-files.js';
import { town } from '../maps/town.js';
import { toPbf } from '../maps/writers.js';

const { ChunkManager, createWorld, InputError } = library;
const { CityView } = phaser;

const BAD_NUMBERS = [NaN, Infinity, -Infinity, 1e300, -1e300, '5'];
const BAD_ARGUMENTS = [null, NaN, 'text'];

const recipe = { seed: 'arguments', flat: true, styles: ['seaside'], edits: [{ kind: 'delete', at: [9, 9] }] };
const world = await createWorld(recipe);
const chunk = world.chunk(0, 0);
const [road] = world.roads(0, 0);
const chunks = new ChunkManager(world, { workers: 0 });
chunks.setFocus('player', { x: 9, y: 9, radius: 0 });
await chunks.ready();
afterAll(() => chunks.dispose());

const point = { x: 9, y: 9 };
const box = { minX: 0, minY: 0, maxX: 99, maxY: 99 };
const end = { ...point, layer: 0, heading: 1 };
const light = { ...point, heading: 0, group: 0, groups: 2, lead: 3 };
const land = { id: 'plain', heightAt: () => 5, waterStep: 32 };
const map = toPbf(town({ blocks: 9 }));
const noop = () => {};
const definition = {
  id: 'own',
  version: 1,
  cell: 256,
  params: noop,
  needs: [{ layer: 'land', padding: 9 }],
  output: { x: 'metres', y: 'metres' },
  generate: () => [],
};
const layer = library.defineLayer(definition);
const layered = await createWorld(recipe, { layers: [layer] });

/** Phaser cannot load in Node. This is enough of a scene to get past the checks, and no further. */
class PastTheChecks extends Error {}
const trap = new Proxy({}, { get: () => { throw new PastTheChecks(); } }); // prettier-ignore
const scene = { cameras: { main: trap }, make: trap, textures: trap, add: trap, events: trap, sys: trap, scale: trap };
const view = Object.assign(Object.create(CityView.prototype), { origin: point, pixelsPerMetre: 8, supply: trap });

interface Row {
  /** Arguments that are sound. */
  args: unknown[];
  call?: (...args) => unknown;
  /** The paths of numbers that may be as large as they like, of either sign if `min` is in their name. */
  endless?: RegExp;
  /** The paths of numbers that are not spoilt: what the function does not read, or the library's own output. */
  skip?: RegExp;
  /** The places of arguments that may be any text. */
  texts?: number[];
}

const ofChunk = { args: [chunk], skip: /^0\.(?!(x|y|size)$)/ };
const ROAD_LABELS = /\b(id|from|to|heights|layer|style|copy)\b/;
const exporting = (options) => ({
  args: [world, { area: [0, 0, 99, 99], workers: 0, onProgress: noop, onSummary: noop, ...options }],
  call: (...args) => library.exportArea(...args).next(),
  skip: /^0\./,
});

const TABLE: Record<string, Record<string, Row | Row[]>> = {
  library: {
    createWorld: [
      { args: [{ ...everyMark, styles: Array(5).fill('seaside'), seed: 'a' }] },
      { args: [{ ...CASES['every mark of a region'].recipe, gamma: 2, tolls: 0.5 }] },
      { args: [{ ...recipe, flat: false }, { land }] },
    ],
    learnStyle: { args: [map, { bbox: [9.9, 44.9, 10.1, 45.1], onProgress: noop, onSummary: noop }] },
    defineLayer: { args: [definition] },
    describeStyle: { args: [style] },
    readHeightMap: { args: [bytesOf(ascii()), { bounds: [10, 59, 11, 60], cellSize: 30, seaLevel: 0 }] },
    readSettlements: { args: [bytesOf(CSV), { largest: 2, onNote: noop }] },
    exportArea: [
      exporting({ format: 'png', pixels: 64 }),
      exporting({ format: 'tmj', tileSize: 4, saveTileset: () => 'a.png' }),
      exporting({ format: 'glb', rewriteStart: noop }),
    ],
    encodeChunk: ofChunk,
    decodeChunk: { args: [library.encodeChunk(chunk)] },
    chunkRoads: ofChunk,
    chunkBlocks: ofChunk,
    chunkLots: ofChunk,
    chunkBuildings: ofChunk,
    chunkProps: ofChunk,
    chunkTiles: { ...ofChunk, args: [chunk, 16] },
    crossSection: { args: [road, 'right'], skip: ROAD_LABELS },
    laneLine: { args: [road, 1, 0, 0], skip: ROAD_LABELS, endless: /^[23]$/ },
    junctionsIn: { args: [[road], box, 'right'], skip: ROAD_LABELS, endless: /m(in|ax)/ },
    lightAt: { args: [light, 5], skip: /x|y|heading/ },
    ChunkManager: {
      args: [world, { workers: 0, memoryBytes: 1e6, cache: { maxBytes: 1e6 }, createWorker: noop }],
      call: (...args) => new ChunkManager(...args).dispose(),
      skip: /^0\./,
      endless: /Bytes/,
    },
  },
  world: {
    chunk: { args: [0, 0] },
    chunkKey: { args: [0, 0] },
    roads: { args: [0, 0] },
    nearestSettlement: { args: [9, 9] },
    spawnPoint: { args: [point] },
    overview: { args: [box, 50, {}] },
    unappliedEdits: { args: [[0]] },
    fieldAt: { args: [9, 9] },
  },
  chunks: {
    setWorld: { args: [world], skip: /^0\./ },
    setFocus: { args: ['player', { ...point, radius: 0, velocity: { x: 0, y: 0 } }], texts: [0] },
    removeFocus: { args: ['absent'], texts: [0] },
    ready: { args: ['player'] },
    on: { args: ['load', noop] },
    get: { args: [0, 0] },
    roadsIn: { args: [box], endless: /m(in|ax)/ },
    buildingsIn: { args: [box], endless: /m(in|ax)/ },
    obstaclesIn: { args: [box], endless: /m(in|ax)/ },
    nearestRoad: { args: [9, 9, 50, () => true], endless: /^2$/ },
    nearestLane: { args: [9, 9, { maxDistance: 50, heading: 1, layer: 0 }], endless: /maxDistance/ },
    surfaceAt: { args: [9, 9, 0] },
    addressAt: { args: [9, 9] },
    spawnPoint: { args: [point] },
    overview: { args: [box, 50, {}] },
    route: { args: [end, end, {}] },
  },
  phaser: {
    CityView: {
      args: [scene, chunks, { pixelsPerMetre: 8, origin: point, onShift: noop, theme: {} }],
      call: (...args) => new CityView(...args),
    },
    addTilemap: {
      args: [scene, chunk, { tileSize: 16, tilePixels: 16, tileFor: () => 0 }],
      skip: /^1\.(?!(x|y|size)$)/,
    },
  },
  view: {
    toScene: { args: [9, 9] },
    toWorld: { args: [9, 9] },
    setTheme: { args: [{}] },
    setColourBy: { args: ['style'] },
  },
  worker: { useLand: { args: [land] }, useLayers: { args: [[layer]], skip: /^0\./ } },
  testing: { checkLayer: { args: [layered, layer, point], skip: /^[01]\./ } },
};
const OWNERS = { library, world, chunks, phaser, view, worker, testing };

/** Looks into plain data only, and at the start of each list. */
const plain = (value) =>
  Array.isArray(value)
    ? value.slice(0, 6).map(plain)
    : value !== scene && value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plain(inner)]))
      : ['number', 'function'].includes(typeof value) && value;

function* spoilings({ args, endless, skip, texts = [] }: Row): Generator<[string[], unknown]> {
  const data = plain(args);
  for (const path of pathsIn(data)) {
    const [name, old] = [path.join('.'), valueAt(data, path)];
    if (skip?.test(name)) continue;
    const isAllowed = (value) => endless?.test(name) && value * (name.includes('min') ? -1 : 1) > 1e9;
    const isText = (value) => typeof value === 'string' && texts.includes(Number(name));
    if (typeof old === 'number') for (const value of BAD_NUMBERS) if (!isAllowed(value)) yield [path, value];
    if (path.length === 1 || typeof old === 'function')
      for (const value of BAD_ARGUMENTS) if (!isText(value)) yield [path, value];
  }
}

async function outcomeOf(call, args): Promise<string> {
  try {
    await call(...args);
    return 'taken';
  } catch (error) {
    return error instanceof PastTheChecks ? 'taken' : error instanceof InputError ? 'refused' : String(error);
  }
}

describe.each(Object.keys(TABLE))('%s', (title) => {
  const owner = OWNERS[title];

  it.each(Object.keys(TABLE[title]))('%s refuses what is not sound', async (name) => {
    const holes = [];
    for (const row of [TABLE[title][name]].flat()) {
      const { args, call = owner[name].bind(owner) } = row;
      expect(await outcomeOf(call, args)).toBe('taken');
      for (const [path, value] of spoilings(row)) {
        const outcome = await outcomeOf(call, withValue(args, path, value));
        if (outcome !== 'refused') holes.push(`${path.join('.')} = ${value}: ${outcome}`);
      }
    }
    expect(holes.join('\n')).toBe('');
  });

  // At run time, a view's private methods look like its public ones.
  if (title !== 'view')
    it('has a row for every function that takes arguments', () => {
      const names = Object.getOwnPropertyNames(owner instanceof ChunkManager ? ChunkManager.prototype : owner);
      const takesArguments = (name) => typeof owner[name] === 'function' && !/^(async )?\w*\(\)/.test(owner[name]);
      const unlisted = names.filter((name) => takesArguments(name) && !(name in TABLE[title]));
      expect(unlisted.filter((name) => !['constructor', 'InputError'].includes(name))).toEqual([]);
    });
});
