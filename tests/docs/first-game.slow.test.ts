import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ChunkManager, createWorld } from 'everstreet';
import ts from 'typescript';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const guide = readFileSync(join(ROOT, 'docs/first-game.md'), 'utf8');
const files = Object.fromEntries(
  Array.from(guide.matchAll(/```ts\n\/\/ (\w+\.ts)\n([^]*?)```/g), ([, name, code]) => [name, code]),
);

// Inside the repository, so that the guide's imports find Phaser.
let folder;
beforeAll(() => {
  mkdirSync(join(ROOT, 'node_modules/.cache'), { recursive: true });
  folder = mkdtempSync(join(ROOT, 'node_modules/.cache/first-game-'));
  for (const [name, code] of Object.entries(files)) writeFileSync(join(folder, name), code);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it('has code that type-checks against the library', () => {
  expect(Object.keys(files)).toEqual(['car.ts', 'main.ts']);
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const paths = Object.keys(files).map((name) => join(folder, name));
  const program = ts.createProgram(paths, options);
  const faults = paths.flatMap((path) => ts.getPreEmitDiagnostics(program, program.getSourceFile(path)));
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});

it('has a car that stops at an obstacle, and can back away from it', async () => {
  const { outputText } = ts.transpileModule(files['car.ts'], { compilerOptions: { module: 'esnext' } });
  writeFileSync(join(folder, 'car.mjs'), outputText);
  const { drive } = await import(join(folder, 'car.mjs'));
  const chunks = new ChunkManager(await createWorld({ seed: 'harbour', flat: true }), { workers: 0 });
  onTestFinished(() => chunks.dispose());
  const spawn = await chunks.spawnPoint();
  chunks.setFocus('car', { x: spawn.x, y: spawn.y, radius: 300 });
  await chunks.ready();

  const car = { x: spawn.x, y: spawn.y, heading: spawn.heading + Math.PI / 2, speed: 0 };
  const obstaclesWithin = (metres) =>
    chunks.obstaclesIn({ minX: car.x - metres, minY: car.y - metres, maxX: car.x + metres, maxY: car.y + metres });
  for (let step = 0; step < 600; step++) drive(car, chunks, 1, 0, 1 / 60);
  expect(obstaclesWithin(2.5)).not.toEqual([]);
  expect(obstaclesWithin(0.5)).toEqual([]);

  const stop = { ...car };
  for (let step = 0; step < 30; step++) drive(car, chunks, -1, 0, 1 / 60);
  expect(Math.hypot(car.x - stop.x, car.y - stop.y)).toBeGreaterThan(1);
});
