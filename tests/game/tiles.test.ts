import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { childrenOf, overlaps, parentOf, tileBox, tileKey } from '../../src/game/phaser/paint/tile-grid.js';
import { Mirror, MOST_MIRRORED, receive } from '../../src/game/phaser/tiles/mirror.js';
import { planTiles } from '../../src/game/phaser/tiles/plan.js';
import { MOST_TILES, Pyramid } from '../../src/game/phaser/tiles/pyramid.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

function viewOf({ x = 0, y = 0, width = 1280, height = 720, zoom = 8, speed = 0 }) {
  const box = { minX: x, minY: y, maxX: x + width / zoom, maxY: y + height / zoom };
  return { box, pixelsPerMetre: zoom, velocity: { x: speed, y: speed } };
}

const views = fc
  .record({
    x: fc.integer({ min: -1e7, max: 1e7 }),
    y: fc.integer({ min: -1e7, max: 1e7 }),
    width: fc.integer({ min: 1, max: 7680 }),
    height: fc.integer({ min: 1, max: 4320 }),
    zoom: fc.integer({ min: -140, max: 70 }).map((tenths) => 2 ** (tenths / 10)),
    speed: between(-1000, 1000),
  })
  .map(viewOf);

describe('a plan of tiles', () => {
  it('covers the view, and never wants more than the pyramid holds', () => {
    const property = fc.property(views, (view) => {
      const { visible, wanted, clipped } = planTiles(view);
      expect(new Set(wanted.map(tileKey)).size).toBeLessThan(MOST_TILES);
      const overlap = ({ minX, minY, maxX, maxY }, to = view.box) =>
        (Math.min(maxX, to.maxX) - Math.max(minX, to.minX)) * (Math.min(maxY, to.maxY) - Math.max(minY, to.minY));
      const covered = visible.reduce((area, tile) => area + overlap(tileBox(tile)), 0);
      if (!clipped) expect(covered / overlap(view.box)).toBeCloseTo(1);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('covers what is in view before what is round it', () => {
    const view = viewOf({ x: 120, y: 5, zoom: 6 });
    const { level, wanted } = planTiles(view);
    const isSeen = wanted.filter((tile) => tile.level > level).map((tile) => overlaps(tileBox(tile), view.box));
    expect(isSeen.join()).toMatch(/^(true,)+false(,false)+$/);
  });

  it('starts with a coarse cover, and reaches further ahead of the motion than behind', () => {
    const { level, visible, wanted } = planTiles(viewOf({ speed: 100 }));
    expect(wanted[0].level).toBeGreaterThan(level);
    const columns = (tiles) => tiles.filter((tile) => tile.level === level).map((tile) => tile.x);
    expect(Math.max(...columns(wanted))).toBeGreaterThan(Math.max(...columns(visible)));
    expect(Math.min(...columns(wanted))).toBe(Math.min(...columns(visible)));
  });
});

describe('the pyramid', () => {
  const tile = { level: 3, x: -5, y: 2 };
  const plan = { level: 3, visible: [tile], wanted: [tile], clipped: false };

  function holding(...addresses) {
    const released = [];
    const pyramid = new Pyramid((picture) => released.push(picture));
    for (const address of addresses) pyramid.add(address, tileKey(address), 0);
    const drawn = (now) => {
      const { tiles, covered } = pyramid.select(plan, now);
      return { covered, ...Object.fromEntries([...tiles].map(([{ picture }, opacity]) => [picture, opacity])) };
    };
    return { pyramid, released, drawn };
  }

  it('draws a coarser tile until the fine one has faded in', () => {
    const { pyramid, drawn } = holding(parentOf(parentOf(tile)));
    expect(drawn(0)).toEqual({ covered: true, '5/-2/0': 1 });
    pyramid.add(tile, 'fine', 10);
    expect(drawn(10)).toEqual({ covered: true, '5/-2/0': 1, fine: 0 });
    expect(drawn(1000)).toEqual({ covered: true, fine: 1 });
  });

  it('does not fade a tile that was baked before it came into view', () => {
    const { pyramid, drawn } = holding(tile);
    pyramid.select({ ...plan, visible: [] }, 0);
    expect(drawn(1000)).toEqual({ covered: true, '3/-5/2': 1 });
  });

  it('fades again on coming back from another level', () => {
    const parent = parentOf(tile);
    const { pyramid, drawn } = holding(tile, parent);
    drawn(0);
    for (const now of [1000, 2000]) pyramid.select({ ...plan, level: 4, visible: [parent], wanted: [parent] }, now);
    expect(drawn(3000)).toEqual({ covered: true, '4/-3/1': 1, '3/-5/2': 0 });
  });

  it('draws finer tiles when zooming out, and knows when they leave a hole', () => {
    expect(holding(...childrenOf(tile)).drawn(0).covered).toBe(true);
    expect(holding(childrenOf(tile)[0]).drawn(0)).toEqual({ covered: false, '2/-10/4': 1 });
  });

  it('finds a stand-in three levels down, after its neighbour has been let go', () => {
    const [gone, kept] = childrenOf(childrenOf(childrenOf(tile)[3])[0]);
    const others = Array.from({ length: MOST_TILES - 1 }, (_, x) => ({ level: 0, x, y: 0 }));
    const { released, drawn } = holding(gone, kept, ...others);
    expect(released).toEqual([tileKey(gone)]);
    expect(drawn(0)).toEqual({ covered: false, [tileKey(kept)]: 1 });
  });

  it('keeps a tile of an old world if its chunks come out the same, unless the look has changed', () => {
    const { pyramid } = holding();
    pyramid.add(tile, 'old', 0, false, 'basis');
    pyramid.doubt(() => true);
    expect([pyramid.confirm(tile, 'other'), pyramid.isCurrent(tile)]).toEqual([false, false]);
    expect([pyramid.confirm(tile, 'basis'), pyramid.isCurrent(tile)]).toEqual([true, true]);
    pyramid.markStale();
    expect(pyramid.confirm(tile, 'basis')).toBe(false);
  });

  it('shows a stale tile until its replacement arrives', () => {
    const { pyramid, released, drawn } = holding(tile);
    drawn(0);
    pyramid.markStale();
    expect(pyramid.isCurrent(tile)).toBe(false);
    expect(drawn(1000)).toEqual({ covered: true, '3/-5/2': 1 });
    pyramid.add(tile, 'new', 1000);
    expect(drawn(1001)).toEqual({ covered: true, new: 1 });
    expect(released).toEqual(['3/-5/2']);
  });

  it('lets a draft stand in, but not count as the tile itself', () => {
    const { pyramid } = holding();
    pyramid.add(tile, 'draft', 0, true);
    expect([pyramid.isCurrent(tile, true), pyramid.isCurrent(tile, false)]).toEqual([true, false]);
  });

  it('lets the longest unused tiles go, never one in view', () => {
    const { pyramid, released, drawn } = holding(tile);
    for (let x = 0; x < MOST_TILES + 1; x++) {
      drawn(x + 1);
      pyramid.add({ level: 0, x, y: 0 }, x, x + 1);
    }
    expect(pyramid.size).toBe(MOST_TILES);
    expect(released).toEqual([0, 1]);
  });
});

describe("the worker's copies of chunks", () => {
  const square = (x, y, side) =>
    Array.from({ length: side * side }, (_, i) => ({ x: x + (i % side), y: y + Math.floor(i / side) }));

  it('give every job its own chunks, in bounded room', () => {
    const place = fc.integer({ min: -12, max: 12 });
    const squares = fc.array(fc.tuple(place, place, fc.integer({ min: 1, max: 6 })), { minLength: 30, maxLength: 60 });
    fc.assert(
      fc.property(squares, (squares) => {
        const [mirror, held] = [new Mirror(), []];
        for (const job of squares.map((at) => ({ tile: at, from: square(...at) })))
          expect(mirror.messagesFor(job).flatMap((message) => receive(message, held) ?? [])).toEqual([job]);
        expect(held.length).toBeLessThanOrEqual(MOST_MIRRORED);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it('are sent once while they stay in use', () => {
    const mirror = new Mirror();
    const sent = (from) => mirror.messagesFor({ from }).length - 1;
    expect([sent(square(0, 0, 2)), sent(square(0, 0, 2)), sent(square(1, 0, 2))]).toEqual([4, 0, 2]);
    for (let x = 10; x < 10 + 2 * MOST_MIRRORED; x++) expect(sent([...square(0, 0, 2), { x, y: 0 }])).toBe(1);
  });
});
