import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxOf, holdsPoint } from '../../src/engine/core/geometry/box.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { Crossroads } from '../../src/engine/layers/avenues/territory.js';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { alignGates } from '../../src/engine/layers/streets/plans/warp.js';
import { CORNERS, FACES, isBlack } from '../../src/engine/runtime/checkerboard.js';
import { fuzzing } from '../fuzz.js';

const metres = fc.noBias(fc.integer({ min: -4000, max: 4000 }));

test.each([{}, { method: 'tensor' }, { preset: 'region' }, { method: ['growth', 'tensor'] }])(
  'in %j, two cells that cannot see each other never work at one point, and one cell finishes it',
  async (fields) => {
    const recipe = await resolveRecipe({ seed: 'faces', styles: ['old-town'], ...fields });
    const lattice = [...createGenerator(recipe).graph.nodes.values()].find(
      ({ layer }) => layer.id === 'avenues',
    ).output;
    const [faces, corners] = [FACES.of(recipe), CORNERS.of(recipe)];
    fc.assert(
      fc.property(metres, metres, (x, y) => {
        const near = faces.cellsIn(boxOf([x, y], 1600)).map((cell) => lattice.faceOf(cell));
        const working = near.filter((face) => face.reaches(x, y));
        for (const { cell } of working) {
          expect(holdsPoint(faces.boxOf(cell), x, y) && lattice.touches(cell, boxOf([x, y]))).toBe(true);
          expect(faces.cellsIn(boxOf([x, y]))).toContainEqual(cell);
        }
        // Both sides of an avenue reach the avenue itself.
        if (near.some((face) => Math.abs(face.depthAt(x, y)) < 10)) return;
        expect(working.filter(({ cell }) => isBlack(cell)).length).toBeLessThan(2);
        expect(working.filter(({ cell }) => !isBlack(cell)).length).toBeLessThan(2);
        const crossroads = corners.cellsIn(boxOf([x, y])).flatMap((cell) => {
          const corner = lattice.cornerAt(cell.i, cell.j);
          return corner.isOpen ? new Crossroads(cell, corner) : [];
        });
        expect([...working, ...crossroads].filter((one) => one.finishes(x, y))).toHaveLength(1);
      }),
      fuzzing(400, 1),
    );
  },
);

const gate = (along, isMain = false, lean = 0) => ({ along, lean, isMain });

test('a copy is shifted so that its main road meets the one across the avenue', () => {
  const shifts = alignGates(1600, [gate(700, true), gate(1000)], [gate(690), gate(800, true)]);
  expect(shifts[70]).toBeCloseTo(100);
  expect([shifts[0], shifts[160]]).toEqual([0, 0]);
});

test('it is not shifted to meet a road that is far off, or that comes in at another angle', () => {
  for (const other of [gate(1100, true), gate(760, true, 1)])
    expect(new Set(alignGates(1600, [gate(700, true)], [other]))).toEqual(new Set([0]));
});
