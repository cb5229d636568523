// Published as `everstreet/testing`.
import { InputError } from '../engine/core/basics/errors.js';
import type { Point } from '../engine/core/geometry/segment.js';
import { makerOf, type World } from '../engine/create-world.js';
import type { GameLayer } from '../engine/layers/custom/definition.js';
import { GameLayers } from '../engine/layers/custom/game-layers.js';
import { checkPoint } from '../engine/query/spawn.js';
import { checkWorld } from './basics/checks.js';

/** Chunks along each side of the square that is checked. */
const SIDE = 3;

/** What differs between runs or between JavaScript engines, each with what to use in its place. */
const IMPURE: [owner: object, ownerName: string, names: string, instead: string][] = [
  [Math, 'Math', 'random', 'random or randomFor'],
  [
    Math,
    'Math',
    'sin cos tan asin acos atan atan2 sinh cosh tanh exp expm1 log log2 log10 log1p pow hypot cbrt',
    'math',
  ],
  [Date, 'Date', 'now', 'no clock'],
  [performance, 'performance', 'now', 'no clock'],
];

export interface LayerCheck {
  /** What is wrong, in words that name the fix. Empty if the layer passed. */
  problems: string[];
  /** How many rows the layer gave in the square that was checked. */
  rows: number;
}

/**
 * Checks that one of a world's layers is a pure function of the recipe and the place. It generates the 3 by 3 chunks round
 * a point, by default the world's spawn point, in several orders and with nothing remembered, and watches for functions
 * that differ between runs or engines. It is for a game's tests: it takes seconds, on the calling thread.
 */
export function checkLayer(world: World, layer: GameLayer, near?: Point): LayerCheck {
  const maker = makerOf(checkWorld(world));
  if (!maker || !world.layers?.includes(layer))
    throw new InputError('checkLayer needs a world from createWorld, and one of the layers that it was given.');
  const { x, y } = near === undefined ? (world.spawnPoint() ?? { x: 0, y: 0 }) : checkPoint(near);
  const places = Array.from({ length: SIDE * SIDE }, (_, n) => [
    Math.floor(x / world.chunkSize) + (n % SIDE) - 1,
    Math.floor(y / world.chunkSize) + Math.floor(n / SIDE) - 1,
  ]);
  const open = (cellsRemembered?: number) =>
    new GameLayers(world.layers!, maker.generator, world.recipe, cellsRemembered);
  const run = (layers: GameLayers, order: number[][]) => order.map(([x, y]) => layers.dataIn(layer.id, x, y));

  const problems = new Set<string>();
  const [first, ...others] = watching(problems, () => [
    run(open(), places),
    run(open(), places.toReversed()).reverse(),
    places.flatMap((place) => run(open(1), [place])),
  ]);
  for (const { error } of first) if (error) problems.add(error);
  const differing = places.find((_, n) =>
    others.some((other) => JSON.stringify(other[n]) !== JSON.stringify(first[n])),
  );
  if (differing)
    problems.add(
      `Its rows in chunk ${differing.join(', ')} depend on what was generated before. Keep no state outside generate, and do not change params.`,
    );
  if (/[\w)\]]\s*\*\*=?\s*[\w(-]/.test(String(layer.definition.generate)))
    problems.add('It uses **, which differs between JavaScript engines. Multiply, or use math.pow.');
  const rows = first.reduce((sum, { columns }) => sum + (columns.x as Float32Array).length, 0);
  if (!rows && !problems.size)
    problems.add(`It gave no rows round ${x}, ${y}, so nothing was checked. Pass a point where it has some.`);
  return { problems: [...problems], rows };
}

/** Notes each impure function that is called meanwhile. The generator itself calls none. */
function watching<T>(problems: Set<string>, work: () => T): T {
  const restores = IMPURE.flatMap(([owner, ownerName, names, instead]) =>
    names.split(' ').map((name) => {
      const functions = owner as Record<string, (...values: number[]) => number>;
      const [original, isOwn] = [functions[name], Object.hasOwn(owner, name)];
      functions[name] = (...values) => {
        problems.add(
          `It calls ${ownerName}.${name}, which differs between runs or JavaScript engines. Use ${instead}.`,
        );
        return original.apply(owner, values);
      };
      return () => (isOwn ? (functions[name] = original) : delete functions[name]);
    }),
  );
  try {
    return work();
  } finally {
    for (const restore of restores) restore();
  }
}
