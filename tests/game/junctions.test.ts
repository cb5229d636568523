import { describe, expect, it } from 'vitest';
import { planJunctions } from '../../src/engine/query/roadway/kerbs.js';
import { paintMarkings } from '../../src/game/phaser/paint/markings.js';
import { toRoadways } from '../../src/game/phaser/paint/streets.js';
import { resolveTheme } from '../../src/game/phaser/paint/theme.js';
import { junctionsIn } from '../../src/index.js';
import { boxAround, spoke } from '../roadway/streets.js';

/** Each line that is painted, as x0, y0, x1, y1, ... */
function markingsOf(roads, side) {
  const lines = [];
  const pen = {
    moveTo: (x, y) => lines.push([x, y]),
    lineTo: (x, y) => lines.at(-1).push(x, y),
    beginPath() {},
    stroke() {},
    fill() {},
  };
  const streets = toRoadways(roads, { x: 0, y: 0 });
  paintMarkings(pen, streets, planJunctions(streets), resolveTheme(), side);
  return lines;
}

describe('the markings', () => {
  it.each([
    ['right', 1],
    ['left', -1],
  ])('have the stop lines that a game is told of, driving on the %s', (drivingSide, side) => {
    const roads = [0, 90, 180, 270].map((degrees) => spoke(degrees, { kind: 'primary', lanes: 4 }));
    const painted = markingsOf(roads, side);
    for (const { line } of junctionsIn(roads, boxAround(0, 0, 1), drivingSide)[0].arms)
      expect(painted).toContainEqual(line);
  });

  it('set parking lanes off from the traffic', () => {
    const edges = (changes) =>
      markingsOf([spoke(0, changes)], 1)
        .filter(([x0, y0, x1, y1]) => x1 - x0 > 50 && y0 === y1)
        .map(([, y]) => y);
    expect(edges({ parking: true })).toEqual(expect.arrayContaining([-3.2, 3.2]));
    expect(edges({})).toEqual([]);
  });
});
