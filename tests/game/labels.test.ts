import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { overlap } from '../../src/engine/core/geometry/convex.js';
import { chooseLabels, uprightAngle } from '../../src/game/phaser/choose-labels.js';
import { heightOf } from '../../src/game/phaser/paint/lettering.js';
import { findSpots } from '../../src/game/phaser/paint/label-spots.js';
import { roadOf } from './scenery.js';

const box = { minX: 0, minY: 0, maxX: 1000, maxY: 1000 };
const view = { box, zoom: 1, rotation: 0 };
const street = (name, kind, corners, more = {}) =>
  corners.slice(1).map((to, i) => ({ ...roadOf(corners[i], to), name, kind, district: '', ...more }));
const spotsOf = (roads, within = box) => findSpots(roads, within, 1, () => 100);
const names = (spots) => spots.map(({ name }) => name);

describe('places for names', () => {
  it('lie along a street of many short roads, whichever way each runs, and not round its corner', () => {
    const east = street(
      'Elm',
      'residential',
      [100, 140, 180].map((x) => [x, 500]),
    );
    const west = street('Elm', 'residential', [[260, 540], [260, 500], [220, 500], [180, 500]]); // prettier-ignore
    const spots = spotsOf([...east, ...west]);
    expect(spots.map(({ x, y, room, angle }) => [x, y, room, Math.abs(Math.cos(angle))])).toEqual([[180, 500, 160, 1]]);
  });

  it('belong to one tile, though the name reaches into the next', () => {
    const roads = street('Elm', 'primary', [[440, 9], [560, 9]]); // prettier-ignore
    const halves = [spotsOf(roads, { ...box, maxX: 500 }), spotsOf(roads, { ...box, minX: 500 })];
    expect(halves.map((spots) => spots.map(({ x }) => x))).toEqual([[], [500]]);
  });

  it('leave out tunnels, and name a district in the middle of its streets', () => {
    const tunnel = street('Deep', 'primary', [[100, 300], [500, 300], [900, 300]], { layer: -1, district: 'Oak Hill' }); // prettier-ignore
    expect(spotsOf(tunnel)).toMatchObject([{ name: 'Oak Hill', kind: 'district', x: 500, y: 300 }]);
  });
});

describe('the names in a view', () => {
  const across = spotsOf(street('Lane', 'residential', [[440, 500], [560, 500]])); // prettier-ignore
  const down = spotsOf(street('Avenue', 'primary', [[500, 440], [500, 560]])); // prettier-ignore

  it('give way to the greater road, even if they were there first', () => {
    expect(names(chooseLabels(across, new Set(), view))).toEqual(['Lane']);
    expect(names(chooseLabels([...across, ...down], new Set(across), view))).toEqual(['Avenue']);
  });

  it('go when they outgrow their street, and otherwise stay where they are', () => {
    expect(chooseLabels(down, new Set(down), { ...view, zoom: 0.7 })).toEqual([]);
    const better = { ...down[0], y: 520, room: 400 };
    expect(chooseLabels([better], new Set(down), view)).toEqual(down);
  });

  it("keep a district's from under the player", () => {
    const district = (x, room) => ({ ...down[0], kind: 'district', angle: undefined, x, room });
    expect(chooseLabels([district(520, 9000), district(700, 800)], new Set(), view).map(({ x }) => x)).toEqual([700]);
  });

  it('never touch and never read upside down, however the camera is turned', () => {
    const angle = fc.double({ min: -Math.PI, max: Math.PI, noNaN: true });
    const place = fc.integer({ min: 300, max: 700 });
    const spot = fc.record({
      x: place,
      y: place,
      angle: fc.option(angle, { nil: undefined }),
      width: fc.integer({ min: 30, max: 150 }),
    });
    fc.assert(
      fc.property(fc.array(spot, { minLength: 30, maxLength: 60 }), angle, (spots, rotation) => {
        const offered = spots.map((spot, i) => ({ ...down[0], ...spot, name: `${i}`, room: 200 }));
        const plates = chooseLabels(offered, new Set(), { ...view, rotation }).map((spot) => {
          const turn = uprightAngle(spot, rotation);
          expect(Math.cos(turn + rotation)).toBeGreaterThan(-1e-9);
          const [cos, sin, long, high] = [Math.cos(turn), Math.sin(turn), spot.width / 2, heightOf(spot.kind) / 2];
          const corners = [[-long, -high], [long, -high], [long, high], [-long, high]]; // prettier-ignore
          return corners.flatMap(([u, v]) => [spot.x + u * cos - v * sin, spot.y + u * sin + v * cos]);
        });
        expect(plates.length).toBeGreaterThan(0);
        expect(plates.filter((a) => plates.some((b) => a !== b && overlap(a, b, 0)))).toEqual([]);
      }),
      { seed: 1 },
    );
  });
});
