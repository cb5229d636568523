import {
  junctionsIn,
  laneLine,
  type ChunkManager,
  type Junction,
  type JunctionArm,
  type LanePath,
  type Road,
  type TrafficLight,
  type Box,
} from 'everstreet';
import type { Point } from '../basics/plane.js';
import { boundsOf, distanceToBox, firstTouch, meet } from './body.js';
import { pointsOf, Track, type Anchor } from './track.js';

/** Metres. Junctions are worked out a square at a time: small enough to fit in a frame, and a whole part of a chunk. */
const CELL = 128;
/** Metres round a square from which `junctionsIn` needs the roads. */
const MARGIN = 24;
/** Steps from a lane's end to the middle of a car whose nose is at the line, and from its start to one that is in it. */
const NOSE = 3;
const TAIL = 1;
/** Steps. No car waits on a shorter stretch of a roundabout, so a small ring is always kept moving. */
const RING_BERTH = 12;

/** What traffic needs of a chunk manager. */
export type Streets = Pick<ChunkManager, 'roadsIn'> & {
  get(x: number, y: number): unknown;
  world: { chunkSize: number; recipe: { drivingSide: 'right' | 'left' } };
};

/** One way along one lane of a road, between two junctions. */
export interface Run {
  readonly key: string;
  readonly road: Road;
  readonly offset: number;
  start?: Anchor;
  end?: Anchor;
  /** Once both of its junctions are known. */
  track?: Track;
  exits: Link[];
  /** The steps at which a car can wait and be in no other's way; null if there are none. */
  berth?: { first: number; last: number } | null;
}

/** A way through a junction. */
export interface Link {
  readonly from: Run;
  readonly to: Run;
  readonly track: Track;
  readonly turn: LanePath['turn'];
  readonly arm: JunctionArm;
  /** Whether it waits for a gap: by its arm's rule, or because it turns across oncoming traffic. */
  readonly yields: boolean;
}

export interface Signal {
  light: TrafficLight;
  /** The stop line that it guards. */
  line: readonly number[];
}

export interface Cell {
  box: Box;
  links: Link[];
  signals: Signal[];
  /** The roads above the ground in or near it. */
  decks: Road[];
}

/** The lanes and junctions round a place, built as their chunks arrive and dropped as the place moves on. */
export class Network {
  readonly runs = new Map<string, Run>();
  readonly cells = new Map<string, Cell>();

  constructor(private readonly streets: Streets) {}

  /** Adds the nearest square that is missing within `radius`, if any, and says whether it did. */
  grow(centre: Point, radius: number): boolean {
    for (const [key, cell] of this.cells) if (distanceToBox(centre, cell.box) > radius + CELL) this.drop(key, cell);
    const perChunk = this.streets.world.chunkSize / CELL;
    let [nearest, least]: [Box | undefined, number] = [undefined, radius];
    for (let x = Math.floor((centre.x - radius) / CELL); x * CELL < centre.x + radius; x++)
      for (let y = Math.floor((centre.y - radius) / CELL); y * CELL < centre.y + radius; y++) {
        const box = { minX: x * CELL, minY: y * CELL, maxX: (x + 1) * CELL, maxY: (y + 1) * CELL };
        const gap = distanceToBox(centre, box);
        if (gap >= least || this.cellAt(box.minX, box.minY)) continue;
        if (this.streets.get(Math.floor(x / perChunk), Math.floor(y / perChunk))) [nearest, least] = [box, gap];
      }
    if (nearest) this.add(nearest);
    return nearest !== undefined;
  }

  cellAt(x: number, y: number): Cell | undefined {
    return this.cells.get(keyAt(x, y));
  }

  /** The last stretch of a run in which a car touches no track but the run itself and those into and out of it. */
  berthOf(run: Run): Run['berth'] {
    if (run.berth !== undefined || !run.track) return run.berth;
    const { steps, bounds } = run.track;
    const others = this.tracksIn(bounds, run);
    const isClear = (i: number) => {
      const car = boundsOf([steps[i]]);
      return others.every((track) => !meet(track.bounds, car) || firstTouch(track.steps, steps[i]) < 0);
    };
    let last = steps.length - NOSE;
    while (last >= TAIL && !isClear(last)) last--;
    let first = last;
    while (first > TAIL && isClear(first - 1)) first--;
    const isRoomy = last >= TAIL && (!run.road.roundabout || last - first >= RING_BERTH);
    return (run.berth = isRoomy ? { first, last } : null);
  }

  /** Every track that comes near a box, but for one run's own. */
  tracksIn(box: Box, except?: Run): Track[] {
    const tracks: Track[] = [];
    for (const run of this.runs.values()) {
      if (run === except) continue;
      if (run.track && meet(run.track.bounds, box)) tracks.push(run.track);
      for (const { track, to } of run.exits) if (to !== except && meet(track.bounds, box)) tracks.push(track);
    }
    return tracks;
  }

  private add(box: Box): void {
    const { minX, minY, maxX, maxY } = box;
    const around = { minX: minX - MARGIN, minY: minY - MARGIN, maxX: maxX + MARGIN, maxY: maxY + MARGIN };
    const roads = this.streets.roadsIn(around);
    const junctions = junctionsIn(roads, box, this.streets.world.recipe.drivingSide);
    this.cells.set(keyAt(minX, minY), {
      box,
      links: junctions.flatMap((junction) => junction.paths.map((path) => this.link(junction, path))),
      signals: junctions.flatMap(({ arms }) =>
        arms.flatMap(({ light, line }) => (light && line ? { light, line } : [])),
      ),
      decks: roads.filter(({ layer }) => layer > 0),
    });
  }

  private link({ arms, roundabout }: Junction, path: LanePath): Link {
    const [start, end] = [path.from, path.to].map(({ arm, setback }) => ({
      road: arms[arm].road,
      metres: arms[arm].end === 'from' ? setback : -setback,
    }));
    const [from, to] = [this.run(start, path.from, 'end'), this.run(end, path.to, 'start')];
    const arm = arms[path.from.arm];
    const isAcross = arms.length > 2 && !roundabout && path.turn === OFFSIDE[this.streets.world.recipe.drivingSide];
    const yields = isAcross || arm.rule === 'give-way' || arm.rule === 'stop';
    const link = { from, to, track: new Track(pointsOf(path.points), start, end), turn: path.turn, arm, yields };
    from.exits.push(link);
    return link;
  }

  /** The run that has one of its ends at a place, which is now known. */
  private run(anchor: Anchor, { offset }: LanePath['from'], which: 'start' | 'end'): Run {
    const { road } = anchor;
    const isForward = anchor.metres > 0 === (which === 'start');
    const key = `${road.id} ${offset} ${isForward}`;
    const run = this.runs.get(key) ?? { key, road, offset, exits: [] };
    this.runs.set(key, run);
    run[which] = anchor;
    if (run.start && run.end && !run.track) {
      const [first, last] = isForward ? [run.start, run.end] : [run.end, run.start];
      const points = pointsOf(laneLine(road, offset, first.metres, -last.metres));
      run.track = new Track(isForward ? points : points.reverse(), { ...run.start, road }, { ...run.end, road });
    }
    return run;
  }

  private drop(key: string, { links }: Cell): void {
    this.cells.delete(key);
    for (const { from, to } of links) {
      from.exits = [];
      from.end = to.start = from.track = to.track = from.berth = to.berth = undefined;
      for (const run of [from, to]) if (!run.start && !run.end) this.runs.delete(run.key);
    }
  }
}

const OFFSIDE = { right: 'left', left: 'right' };
const keyAt = (x: number, y: number) => `${Math.floor(x / CELL)} ${Math.floor(y / CELL)}`;
