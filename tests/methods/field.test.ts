import { describe, expect, test } from 'vitest';
import { FLAT_LAND } from '../../src/engine/layers/land/land.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { Field } from '../../src/engine/layers/streets/tensor/field.js';
import { grainAt } from '../../src/engine/layers/streets/tensor/grain.js';
import { createWorld } from '../../src/index.js';
import { askew } from './support.js';

async function fieldOf(tensor, land = FLAT_LAND) {
  const recipe = await resolveRecipe({ seed: 1, method: 'tensor', tensor: { scatter: false, ...tensor } });
  return new Field(recipe.tensor, 1, land, { densityAt: () => 0.5 } as never);
}

function headingAt(field, x, y) {
  expect(field.follow(x, y, 1, 0)).toBe(true);
  return Math.atan2(field.dy, field.dx);
}

/** The squares round which the field turns, with their index. */
function degeneratePoints(field, half, step = 20) {
  const angle = (x, y) => {
    const { cosine, sine } = grainAt(field.grain, x, y);
    return Math.atan2(sine, cosine);
  };
  const found = [];
  for (let y = -half + 0.3; y < half; y += step)
    for (let x = -half + 0.7; x < half; x += step) {
      const rim = [angle(x, y), angle(x + step, y), angle(x + step, y + step), angle(x, y + step)];
      const turn = rim.reduce(
        (sum, a, k) => sum + Math.atan2(Math.sin(rim[(k + 1) % 4] - a), Math.cos(rim[(k + 1) % 4] - a)),
        0,
      );
      if (Math.abs(turn) > 1) found.push({ x, y, index: Math.round(turn / (2 * Math.PI)) / 4 });
    }
  return found;
}

const indexNear = (points, [x, y]) =>
  points.filter((point) => Math.hypot(point.x - x, point.y - y) < 60).reduce((sum, { index }) => sum + index, 0);

const grid = (heading, more = {}) => ({ kind: 'grid', at: [0, 0], heading, radius: 5000, ...more });
const radial = (more = {}) => ({ kind: 'radial', at: [0, 0], radius: 800, ...more });

describe('basis fields', () => {
  test('a grid keeps its heading, a radial element circles its centre, and neither reaches past its radius', async () => {
    const field = await fieldOf({ elements: [grid(0.4, { at: [-9000, 0] }), radial()] });
    expect(askew(headingAt(field, -8000, 700), 0.4)).toBeLessThan(1e-4);
    expect(askew(headingAt(field, 300, 100), Math.atan2(100, 300))).toBeLessThan(1e-4);
    expect(field.familyAt(300, 0, 0, 1)).toBe(0);
    expect(askew(headingAt(field, 750, 300), 0)).toBeLessThan(1e-4);
    expect(field.follow(0, 0, 1, 0)).toBe(false);
  });

  test('two grids sum as tensors, each less with distance and with its decay', async () => {
    const between = async (decay, x) =>
      headingAt(await fieldOf({ elements: [grid(0, { at: [-1000, 0] }), grid(0.6, { at: [1000, 0], decay })] }), x, 0);
    expect(await between(0, 0)).toBeCloseTo(0.3, 6);
    expect(await between(0, 900)).toBeGreaterThan(0.32);
    expect(await between(40, 0)).toBeLessThan(0.15);
  });

  test('a boundary is summed with what is there, and a brush stroke replaces it', async () => {
    const points = [[-500, -250], [500, 250]]; // prettier-ignore
    const over = async (kind) => headingAt(await fieldOf({ elements: [grid(0), { kind, points, radius: 300 }] }), 0, 0);
    expect(await over('brush')).toBeCloseTo(Math.atan(0.5), 6);
    expect(await over('boundary')).toBeCloseTo(Math.atan(0.5) / 2, 6);
  });

  test.each([
    ['contours', { heightAt: (x, y) => 0.2 * (x * Math.cos(0.5) + y * Math.sin(0.5)) }, 3],
    ['shores', { shoreAt: (x, y) => Math.min(400, 40 + x * Math.cos(0.5) + y * Math.sin(0.5)) }, 6],
    ['parks', { coverAt: (x, y) => (x * Math.cos(0.5) + y * Math.sin(0.5) < 0 ? 3 : 0) }, 18],
  ])('it follows %s, unless told not to', async (name, land, degrees) => {
    const at = async (weight) => headingAt(await fieldOf({ [name]: weight }, { ...FLAT_LAND, ...land }), 10, 10);
    expect(askew(await at(1), 0.5)).toBeLessThan(degrees);
    expect(askew(await at(0), 0)).toBeLessThan(1e-4);
  });
});

test('noise turns the field, and smoothing calms it', async () => {
  const roughness = async (tensor) => {
    const field = await fieldOf(tensor);
    let sum = 0;
    for (let x = 0; x < 5000; x += 50) sum += askew(headingAt(field, x, 70), headingAt(field, x + 50, 70));
    return sum;
  };
  expect(await roughness({})).toBe(0);
  expect(await roughness({ noise: 0.4 })).toBeGreaterThan(60);
  expect(await roughness({ noise: 0.4, smoothing: 4 })).toBeLessThan(0.6 * (await roughness({ noise: 0.4 })));
});

describe('degenerate points', () => {
  /** A centre, of index 1, and the two trisectors that balance it. */
  const elements = [grid(0), radial({ radius: 600, decay: 0 }), radial({ radius: 600 }), radial({ radius: 600 })];
  const TRISECTOR = 390;

  test('are where the summed tensors cancel', async () => {
    const points = degeneratePoints(await fieldOf({ elements }), 900);
    expect([0, TRISECTOR, -TRISECTOR].map((x) => indexNear(points, [x, 0]))).toEqual([1, -0.5, -0.5]);
  });

  test('one is moved, and none is made or lost', async () => {
    const edits = [{ kind: 'move', from: [TRISECTOR, 0], to: [TRISECTOR + 100, 100] }];
    const points = degeneratePoints(await fieldOf({ elements, edits }), 900);
    const places = [[0, 0], [TRISECTOR, 0], [TRISECTOR + 100, 100], [-TRISECTOR, 0]]; // prettier-ignore
    expect(places.map((place) => indexNear(points, place))).toEqual([1, 0, -0.5, -0.5]);
    expect(points.reduce((sum, { index }) => sum + Math.abs(index), 0)).toBe(2);
  });

  test('opposite ones cancel, and the field outside is as it was', async () => {
    const edits = [{ kind: 'cancel', points: [[-TRISECTOR, 0], [TRISECTOR, 0]] }]; // prettier-ignore
    const around = [...elements, radial({ at: [0, 2000] })];
    const [before, after] = [await fieldOf({ elements: around }), await fieldOf({ elements: around, edits })];
    expect(degeneratePoints(after, 900)).toEqual([]);
    expect(headingAt(after, 200, 1700)).toBe(headingAt(before, 200, 1700));
  });

  test('local smoothing clears a circle of them', async () => {
    const field = await fieldOf({ elements, edits: [{ kind: 'smooth', at: [0, 0], radius: 700 }] });
    expect(degeneratePoints(field, 900)).toEqual([]);
  });

  test('ones that do not balance are refused by name', async () => {
    const edits = [{ kind: 'cancel', points: [[0, 0], [TRISECTOR, 0]] }]; // prettier-ignore
    const recipe = { seed: 1, flat: true, method: 'tensor', tensor: { scatter: false, elements, edits } };
    await expect(createWorld(recipe as never)).rejects.toThrow(/tensor\.edits\[0\] cannot cancel.*index of 0\.5/);
  });
});
