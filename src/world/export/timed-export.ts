import type { HostLand } from '../../engine/core/recipe/land.js';
import type { ResolvedRecipe } from '../../engine/core/recipe/recipe.js';
import { openGenerator } from '../../engine/generators.js';
import type { Sheet } from '../../engine/io/export/area/options.js';
import type { Source } from '../../engine/io/export/area/reader.js';
import { openExport, type Export, type Outcome } from '../../engine/io/export/open-export.js';
import { checkOverview, makeOverview } from '../../engine/query/overview.js';

/** The first message to a worker. Each later one is the index of a job, which it answers with a report. */
export interface Commission {
  recipe: ResolvedRecipe;
  sheet: Sheet;
  /** The code of the recipe's generator, if that is frozen. */
  source?: string;
}

export interface Report extends Outcome {
  /** All the time that its thread has spent making chunks so far. */
  generateMs: number;
}

export interface TimedExport extends Export {
  work(index: number): Report;
}

/** A world of its own for an export, which builds between its roads only if the export needs it. */
export function sourceOf(recipe: ResolvedRecipe, { hasFabric }: Sheet, land?: HostLand): Source {
  const generator = openGenerator({ ...recipe, fabric: hasFabric }, { land });
  return {
    recipe,
    chunk: generator.chunk,
    roads: generator.roads,
    overview: (...request) => makeOverview(generator, checkOverview(...request)),
  };
}

/** Opens an export with a stopwatch on its chunks. */
export function openTimed(source: Source, sheet: Sheet): TimedExport {
  let generateMs = 0;
  const timed =
    <T>(make: (x: number, y: number) => T) =>
    (x: number, y: number) => {
      const start = performance.now();
      const made = make(x, y);
      generateMs += performance.now() - start;
      return made;
    };
  const opened = openExport({ ...source, chunk: timed(source.chunk), roads: timed(source.roads) }, sheet);
  return { ...opened, work: (index) => ({ ...opened.work(index), generateMs }) };
}
