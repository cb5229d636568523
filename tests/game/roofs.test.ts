import { beforeAll, describe, expect, it } from 'vitest';
import { areaOf, depthIn } from '../../src/engine/core/geometry/convex.js';
import { paintBuildings } from '../../src/game/phaser/paint/buildings.js';
import { propsNear, sitesNear } from '../../src/game/phaser/paint/fabric.js';
import { Frame } from '../../src/game/phaser/paint/frame.js';
import { slopesOf } from '../../src/game/phaser/paint/pitched-roofs.js';
import { Shadows } from '../../src/game/phaser/paint/shadows.js';
import { LONGEST_FALL } from '../../src/game/phaser/paint/sun.js';
import { resolveTheme } from '../../src/game/phaser/paint/theme.js';
import { BITMAP_PIXELS, BLEED } from '../../src/game/phaser/paint/tile-grid.js';
import { chunkBuildings, chunkProps, createWorld } from '../../src/index.js';

const FORMS = ['towers', 'perimeter', 'flats', 'rows', 'detached', 'industry'];
const ROOFS = ['flat', 'gabled', 'hipped'];
/** The four chunks round the origin. */
const whole = { corner: { x: -512, y: -512 }, side: 1024, bleed: 0 };
let chunks;
beforeAll(async () => {
  const world = await createWorld({ seed: 'view', flat: true, styles: ['superblocks'] });
  chunks = [-1, 0].flatMap((y) => [-1, 0].map((x) => world.chunk(x, y)));
});

/** A pen that reports each point of a path, with the radius of an arc, and each colour that it fills with. */
function tracingPen(reach, fill = () => {}) {
  const nothing = () => {};
  const gradient = () => ({ addColorStop: nothing });
  const pen = { beginPath: nothing, closePath: nothing, stroke: nothing, createLinearGradient: gradient };
  const point = (x, y) => reach(x, y, 0);
  return Object.assign(pen, { moveTo: point, lineTo: point, arc: reach, fill: () => fill(pen.fillStyle) });
}

describe('what a tile is painted from', () => {
  it('has every building and prop of its chunks once, in one order whatever theirs', () => {
    const sites = sitesNear(chunks, whole, 100, 100);
    const ids = chunks.flatMap(chunkBuildings).map(({ id }) => id);
    expect(new Set(ids).size).toBeLessThan(ids.length);
    expect(sites.flatMap(({ buildings }) => buildings.map(({ id }) => id)).sort()).toEqual([...new Set(ids)].sort());
    expect(sitesNear([...chunks].reverse(), whole, 100, 100)).toEqual(sites);
    expect(propsNear(chunks, whole, 0, 0).length).toBe(chunks.flatMap(chunkProps).length);
  });

  it('gives two tiles the same shadows in the pixels that they share, across a border of chunks', () => {
    const columnOf = (x, y, column) => {
      const ground = { corner: { x, y }, side: 128, bleed: BLEED / 2, pixelsPerMetre: 2 };
      const buildings = sitesNear(chunks, ground, LONGEST_FALL, 5).flatMap(({ buildings }) => buildings);
      const { onGround, onTop } = new Shadows(ground, buildings, propsNear(chunks, ground, 10, 6));
      return [...onGround, ...onTop].filter((_, at) => at % BITMAP_PIXELS === BLEED + column);
    };
    const rows = [-384, -256, -128, 0, 128, 256];
    const [west, east] = [rows.flatMap((y) => columnOf(-128, y, 256)), rows.flatMap((y) => columnOf(0, y, 0))];
    expect(east.filter((depth) => depth > 0).length).toBeGreaterThan(200);
    expect(Math.max(...west.map((depth, i) => Math.abs(depth - east[i])))).toBeLessThan(1 / 255);
  });
});

describe('roofs', () => {
  it.each([1, 8])('stay inside their footprints at %i pixels to the metre, whatever their kind', (detail) => {
    const buildings = sitesNear(chunks, whole, 0, 0).flatMap(({ buildings }) => buildings);
    expect(buildings.length).toBeGreaterThan(300);
    const strays = buildings.slice(0, 600).flatMap((found, i) => {
      const use = ['house', 'retail', 'office', 'apartments', 'industrial'][i % 5];
      const building = { ...found, use, roof: ROOFS[i % 3], storeys: [2, 5, 12, 40][i % 4] };
      let worst = 0;
      const pen = tracingPen((x, y, radius) => (worst = Math.max(worst, radius - depthIn(found.footprint, x, y))));
      const site = { id: found.id, road: i, form: FORMS[Math.floor(i / 60) % FORMS.length], buildings: [building] };
      paintBuildings({ pen, theme: resolveTheme(), detail }, [site]);
      return worst < 0.01 ? [] : [{ building, worst }];
    });
    expect(strays).toEqual([]);
  });

  it.each(['gabled', 'hipped'])('that are %s are covered by their slopes exactly once', (roof) => {
    for (const { footprint } of sitesNear(chunks, whole, 0, 0).flatMap(({ buildings }) => buildings)) {
      const area = slopesOf(roof, new Frame(footprint)).reduce((sum, { outline }) => sum + areaOf(outline), 0);
      expect(area).toBeCloseTo(areaOf(footprint), 2);
    }
  });

  it('are brighter on the slope that faces the sun', () => {
    const footprint = [0, 0, 12, 0, 12, 8, 0, 8];
    const building = { id: 1, use: 'house', roof: 'gabled', storeys: 2, height: 6, footprint };
    const [slopes, path] = [{}, []];
    const pen = tracingPen(
      (_, y) => path.push(y),
      (colour) => (slopes[path.splice(0).reduce((a, b) => a + b)] = parseInt(colour.slice(3, 5), 16)),
    );
    paintBuildings({ pen, theme: resolveTheme(), detail: 1 }, [{ id: 1, road: 1, buildings: [building] }]);
    // By the sums of their corners' y: the north slope, and the south.
    expect(slopes[8]).toBeGreaterThan(slopes[24] + 30);
  });
});
