import { InputError } from '../engine/core/basics/errors.js';
import type { Chunk, Road } from '../engine/core/chunk/chunk.js';
import type { Address, Building } from '../engine/core/chunk/fabric.js';
import type { Box } from '../engine/core/geometry/box.js';
import type { Point } from '../engine/core/geometry/segment.js';
import type { World } from '../engine/create-world.js';
import type { UnappliedEdit } from '../engine/layers/edits/edited-streets.js';
import { checkOverview, type Overview, type OverviewOptions } from '../engine/query/overview.js';
import { checkTrip, type NoRoute, type Route, type RouteEnd } from '../engine/query/routing/route.js';
import { checkPoint, type SpawnPoint } from '../engine/query/spawn.js';
import type { Surface } from '../engine/query/surfaces/surface.js';
import { check, checkWorld } from './basics/checks.js';
import { keyOf, type Delivery, type Place } from './basics/delivery.js';
import type { ChunkEvents, ChunkManagerOptions, ChunkStats, ChunkStatus, Focus, NearestRoad } from './basics/types.js';
import { ChunkLoader } from './chunk-loader.js';
import { Emitter } from './emitter.js';
import { surveyInterest, type Interest } from './interest.js';
import { addressAt, buildingsIn, obstaclesIn, type Obstacle } from './queries/fabric.js';
import { nearestLane, type LaneOptions, type NearestLane } from './queries/lanes.js';
import { RoadIndex } from './queries/road-index.js';
import { surfaceAt } from './queries/surface.js';
import { Residency } from './residency.js';
import { Router, type RouteOptions } from './router.js';
import type { Calls } from './workers/protocol.js';
import type { RequestCall, WorkerRequest } from './workers/request.js';
import * as args from './arguments.js';

interface Waiter {
  id?: string;
  resolve(complete: boolean): void;
}

/**
 * Keeps the chunks round one or more moving foci in memory.
 *
 * ```ts
 * const chunks = new ChunkManager(await createWorld({ seed: 'harbour' }));
 * chunks.on('load', (chunk) => draw(chunk));
 * chunks.on('unload', (chunk) => erase(chunk));
 * chunks.setFocus('player', { x: 0, y: 0 }); // and again whenever the player moves
 * await chunks.ready();
 * ```
 */
export class ChunkManager {
  #world: World;
  readonly #foci = new Map<string, Required<Focus>>();
  /** The chunks that listeners have been told of. */
  readonly #loaded = new Map<string, Chunk>();
  readonly #waiters = new Set<Waiter>();
  readonly #events = new Emitter();
  readonly #index = new RoadIndex();
  readonly #router = new Router((request) => this.#loader.send(request));
  readonly #residency: Residency;
  readonly #loader: ChunkLoader;
  readonly #hasBuiltInWorkers: boolean;
  /** Worked out again only when a focus has changed. */
  #interests?: Map<string, Interest>;
  /** The chunk whose `load` listeners are running. */
  #arriving?: Chunk;
  #updateDue = false;
  #disposed = false;

  constructor(world: World, options: ChunkManagerOptions = {}) {
    this.#world = checkWorld(world);
    const settings = args.resolveSettings(options, world);
    this.#hasBuiltInWorkers = settings.workers > 0 && !options.createWorker;
    this.#residency = new Residency(settings.memoryBytes);
    this.#loader = new ChunkLoader(world, settings, (place, result) => this.#receive(place, result));
  }

  get world(): World {
    return this.#world;
  }

  /**
   * Changes to another world, such as this one with an edit. Chunks whose `chunkKey` is the same stay loaded. The others
   * are unloaded at once, with their events, and loaded again.
   */
  setWorld(world: World): void {
    if (this.#disposed) throw new InputError('This ChunkManager has been disposed. Create a new one.');
    if (checkWorld(world).land !== this.#world.land)
      throw new InputError("The workers cannot change the game's own land. Create a new ChunkManager for that.");
    this.#events.finishEvents();
    if (this.#disposed) return;
    const old = this.#world;
    if (this.#hasBuiltInWorkers) args.checkBuiltInWorker(world);
    this.#world = world;
    this.#loader.setWorld(world);
    this.#router.restart();
    const isOutdated = ({ x, y }: Place) => old.chunkKey(x, y) !== world.chunkKey(x, y);
    this.#residency.expire(isOutdated);
    this.#scheduleUpdate();
    for (const chunk of this.loaded().filter(isOutdated)) this.#unload(chunk);
  }

  /** Adds a focus or moves it, by a step or to the other side of the world. It is cheap enough for every frame. */
  setFocus(id: string, focus: Focus): void {
    if (this.#disposed) throw new InputError('This ChunkManager has been disposed. Create a new one.');
    this.#foci.set(args.checkFocusId(id), args.resolveFocus(focus));
    this.#interests = undefined;
    this.#scheduleUpdate();
  }

  /** Chunks that no other focus wants are unloaded. */
  removeFocus(id: string): void {
    if (!this.#foci.delete(args.checkFocusId(id))) return;
    this.#interests = undefined;
    this.#scheduleUpdate();
  }

  /**
   * Resolves once nothing within the radius of this focus, or of every focus, is still on its way: to `true` if all of
   * it is loaded, to `false` if a chunk failed or does not fit, the focus was removed or the manager was disposed.
   */
  async ready(id?: string): Promise<boolean> {
    if (this.#disposed) return false;
    if (id !== undefined && !this.#foci.has(id))
      throw new InputError(`There is no focus "${id}". Call setFocus first.`);
    this.#scheduleUpdate();
    return new Promise((resolve) => this.#waiters.add({ id, resolve }));
  }

  /** Returns a function that removes the listener. No event fires from inside `setFocus` or `removeFocus`. */
  on<Name extends keyof ChunkEvents>(name: Name, listener: (event: ChunkEvents[Name]) => void): () => void {
    return this.#events.on(name, listener);
  }

  /** The loaded chunk at these chunk coordinates. */
  get(x: number, y: number): Chunk | undefined {
    for (const value of [x, y])
      check(Number.isSafeInteger(value), 'A chunk coordinate', 'whole, as Math.floor(metres / chunkSize) is', value);
    return this.#loaded.get(keyOf(x, y));
  }

  /** Every loaded chunk. */
  loaded(): Chunk[] {
    return [...this.#loaded.values()];
  }

  /** The loaded roads whose centre line touches the box, each once, in order of id. */
  roadsIn(box: Box): Road[] {
    return this.#index.roadsIn(args.checkBox(box));
  }

  /** The nearest point on the centre line of a loaded road, among the roads that pass the filter. */
  nearestRoad(x: number, y: number, maxDistance = Infinity, filter?: (road: Road) => boolean): NearestRoad | undefined {
    args.checkNumber('maxDistance', maxDistance, 0, Infinity);
    if (filter !== undefined) args.checkFunction('The filter', filter);
    return this.#index.nearest(args.checkMetres('x', x), args.checkMetres('y', y), maxDistance, filter);
  }

  /** The nearest point on the middle of a loaded lane for cars, and the way that its traffic goes. */
  nearestLane(x: number, y: number, options: LaneOptions = {}): NearestLane | undefined {
    return nearestLane(this.#index, this.world.recipe.drivingSide, checkPoint({ x, y }), options);
  }

  /** The loaded buildings that touch the box, each once, in order of id. */
  buildingsIn(box: Box): Building[] {
    return buildingsIn(this.#loaded.values(), args.checkBox(box));
  }

  /** The collision shapes of the loaded buildings and props that touch the box. */
  obstaclesIn(box: Box): Obstacle[] {
    return obstaclesIn(this.#loaded.values(), args.checkBox(box));
  }

  /** What lies at a point, for something on a layer: by default the ground. `undefined` if its chunk is not loaded. */
  surfaceAt(x: number, y: number, layer = 0): Surface | undefined {
    check(Number.isSafeInteger(layer), 'The layer', 'a whole number', layer);
    const chunk = this.#chunkAt(x, y);
    return chunk && surfaceAt(chunk, this.#index, { x, y }, layer);
  }

  /** The address of the lot at a point, or of the nearest within 24 m. */
  addressAt(x: number, y: number): Address | undefined {
    const chunk = this.#chunkAt(x, y);
    return chunk && addressAt(chunk, x, y);
  }

  /** `world.spawnPoint`, in a worker. Resolves to `undefined` if there is no road or the manager was disposed. */
  async spawnPoint(near?: Point): Promise<SpawnPoint | undefined> {
    const point = near === undefined ? near : checkPoint(near);
    return this.#ask('spawn', { near: point }, (world) => world.spawnPoint(point));
  }

  /** `world.overview`, in a worker of its own, so that chunks keep coming. Resolves to `undefined` after `dispose`. */
  async overview(box: Box, resolution: number, options?: OverviewOptions): Promise<Overview | undefined> {
    const request = checkOverview(box, resolution, options);
    return this.#ask('overview', request, (world) => world.overview(request.box, resolution, request.options));
  }

  /** `world.unappliedEdits`, in a worker. Resolves to `undefined` if the world changed or was disposed meanwhile. */
  async unappliedEdits(): Promise<UnappliedEdit[] | undefined> {
    const { world } = this;
    const found: UnappliedEdit[] = [];
    // One at a time, since each may need the streets of another place.
    for (const indices of world.recipe.edits.map((_, index) => [index])) {
      const some = await this.#ask('edits', { indices }, () => world.unappliedEdits(indices));
      if (!some || world !== this.world) return undefined;
      found.push(...some);
    }
    return found;
  }

  /**
   * A way to drive between the roads nearest to two points, or the reason why there is none. It is sought in a worker
   * of its own, and needs no focus and no loaded chunk.
   */
  async route(from: RouteEnd, to: RouteEnd, options: RouteOptions = {}): Promise<Route | NoRoute> {
    return this.#router.route(checkTrip(from, to), args.checkRouteOptions(options));
  }

  /** A snapshot for a debug overlay. */
  stats(): ChunkStats {
    const stats: ChunkStats = { chunks: [], loaded: 0, pending: 0, bytes: 0, ...this.#loader.stats() };
    for (const [key, { interest, state, source, ms, bytes = 0 }] of this.#residency.slots) {
      const { x, y } = interest;
      let status: ChunkStatus;
      if (state === 'loaded') {
        status = { x, y, state, source, ms, bytes };
        stats.loaded++;
        stats.bytes += bytes;
      } else if (state === 'pending' || state === 'arrived') {
        status = { x, y, state: this.#loader.stateOf(key) };
        stats.pending++;
      } else {
        status = { x, y, state };
      }
      stats.chunks.push(status);
    }
    return stats;
  }

  /** Unloads every chunk, with its event, stops the workers and settles every promise. */
  dispose(): void {
    this.#events.finishEvents();
    if (this.#disposed) return;
    this.#disposed = true;
    this.#router.dispose();
    this.#loader.dispose();
    this.#foci.clear();
    this.#residency.slots.clear();
    for (const chunk of this.loaded()) this.#unload(chunk);
    for (const { resolve } of this.#waiters) resolve(false);
    this.#waiters.clear();
    // Not at once: if a `load` listener called this, its chunk has yet to get its `unload`.
    queueMicrotask(() => this.#events.clear());
  }

  #chunkAt(x: number, y: number): Chunk | undefined {
    const { chunkSize } = this.world;
    return this.get(Math.floor(args.checkMetres('x', x) / chunkSize), Math.floor(args.checkMetres('y', y) / chunkSize));
  }

  #ask<C extends RequestCall>(call: C, payload: Calls[C]['request'], runHere: WorkerRequest<C>['runHere']) {
    return new Promise<Calls[C]['reply'] | undefined>((resolve, reject) => {
      const request: WorkerRequest<C> = { call, payload, runHere, resolve, reject };
      this.#loader.send(request);
    });
  }

  #receive({ x, y }: Place, result: Delivery | Error): void {
    this.#scheduleUpdate();
    if (!(result instanceof Error)) {
      this.#residency.arrive(keyOf(x, y), result);
      for (const [layer, { error }] of Object.entries(result.chunk.layers ?? {}))
        if (error)
          this.#events.emit(
            'error',
            Object.assign(new Error(`Chunk ${x}, ${y} lacks a layer. ${error}`), { chunk: { x, y }, layer }),
          );
      return;
    }
    this.#residency.fail(keyOf(x, y));
    const error = new Error(`Chunk ${x}, ${y} could not be generated: ${result.message}`, { cause: result.cause });
    this.#events.emit('error', Object.assign(error, { chunk: { x, y } }));
  }

  /** However often the foci change in one task, only their last places are acted on. */
  #scheduleUpdate(): void {
    if (this.#updateDue) return;
    this.#updateDue = true;
    queueMicrotask(() => {
      this.#updateDue = false;
      if (!this.#disposed) this.#update();
    });
  }

  #update(): void {
    this.#interests ??= surveyInterest(this.#foci.values(), this.world.chunkSize);
    const { unload, load, fetch } = this.#residency.plan(this.#interests);
    this.#loader.want(fetch);
    // Unloading comes first, so that the budget holds at every event. Any listener may overtake the plan.
    for (const chunk of unload) this.#unload(chunk);
    for (const chunk of load) if (this.#residency.holds(chunk)) this.#load(chunk);
    // If a listener moved a focus, the update that is now due answers for it.
    if (!this.#updateDue) for (const waiter of this.#waiters) this.#settle(waiter);
  }

  #load(chunk: Chunk): void {
    this.#loaded.set(keyOf(chunk.x, chunk.y), chunk);
    this.#index.add(chunk);
    this.#arriving = chunk;
    this.#events.emit('load', chunk);
    this.#arriving = undefined;
    if (this.get(chunk.x, chunk.y) !== chunk) this.#events.emit('unload', chunk);
  }

  #unload(chunk: Chunk): void {
    if (this.get(chunk.x, chunk.y) !== chunk) return;
    this.#loaded.delete(keyOf(chunk.x, chunk.y));
    this.#index.remove(chunk);
    // A listener that is still building something for this chunk must finish before it is told to take that down.
    if (chunk !== this.#arriving) this.#events.emit('unload', chunk);
  }

  #settle(waiter: Waiter): void {
    const foci = [...this.#foci]
      .filter(([id]) => waiter.id === undefined || id === waiter.id)
      .map(([, focus]) => focus);
    const states = this.#residency.statesWithin(foci, this.world.chunkSize);
    if (states.has('pending')) return;
    const removed = waiter.id !== undefined && foci.length === 0;
    this.#waiters.delete(waiter);
    waiter.resolve(!removed && !states.has('deferred') && !states.has('failed'));
  }
}
