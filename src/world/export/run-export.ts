import type { World } from '../../engine/create-world.js';
import type { Bytes } from '../../engine/io/export/area/format.js';
import { sheetOf, type ExportOptions, type Sheet } from '../../engine/io/export/area/options.js';
import { sourceOfGenerator } from '../../engine/load-recipe.js';
import { checkWorld } from '../basics/checks.js';
import { inWorkers } from './in-workers.js';
import { openTimed, sourceOf, type Report, type TimedExport } from './timed-export.js';

/** A worker has to warm up, and to grow the cells round its strip. For less work than this, another does not pay. */
const LEAST_MS_PER_WORKER = 2000;

/** Roughly how long a job takes. */
function msPerJob({ format, layers, hasFabric }: Sheet): number {
  if (format === 'glb') return 120;
  if (hasFabric || format === 'tmj') return 40;
  return layers.includes('roads') || format === 'png' ? 5 : 500;
}

function* inThisThread(opened: TimedExport): Generator<Report> {
  for (let index = 0; index < opened.jobs.count; index++) yield opened.work(index);
}

export async function* runExport(world: World, options: ExportOptions): AsyncGenerator<Bytes> {
  const { recipe, land } = checkWorld(world);
  const sheet = sheetOf(options, recipe);
  const { workers = 0, onProgress, onSummary } = options;
  // These two formats read their land from chunks, which would bring buildings that nobody asked for.
  const isWasteful = recipe.fabric && !sheet.hasFabric && (sheet.format === 'tmj' || sheet.format === 'glb');
  const opened = openTimed(isWasteful ? sourceOf(recipe, sheet, land) : world, sheet);
  const { jobs } = opened;
  // A game's own land is functions, which a worker cannot be sent.
  const threads = land ? 0 : Math.min(workers, Math.ceil((jobs.count * msPerJob(sheet)) / LEAST_MS_PER_WORKER));

  const source = threads > 0 ? await sourceOfGenerator(recipe) : undefined;

  let [done, patch, procedural, generateMs] = [0, 0, 0, 0];
  async function* pieces() {
    for await (const report of threads > 0
      ? inWorkers({ recipe, sheet, source }, jobs, threads)
      : inThisThread(opened)) {
      patch += report.metres.patch;
      procedural += report.metres.procedural;
      generateMs = Math.max(generateMs, report.generateMs);
      yield report.piece;
      onProgress?.(++done / jobs.count);
    }
  }
  yield* opened.write(pieces(), options);
  const total = patch + procedural;
  onSummary?.({ roadKm: total / 1000, exampleShare: total > 0 ? patch / total : 0, generateMs });
}
