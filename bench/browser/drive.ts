import type { Site } from '../../tests/browser/browser.js';
import { insist, median, quantile, worst } from './figures.js';
import type { Probe } from './page/probe.js';
import type { Settings } from './settings.js';
import { framesOf, startTrace, type Frame } from './trace.js';
import { visit } from './visit.js';

declare const probe: Probe;

/** Metres a second. */
const SPEED = 100;
/** Milliseconds from which a task counts as long. */
const LONG_TASK = 50;

const PARTS: Record<string, (frame: Frame) => number> = {
  'streaming and drawing': ({ city }) => city,
  'the game': ({ game }) => game,
  "the browser's layout and pixels": ({ browser }) => browser,
  'all three': ({ city, game, browser }) => city + game + browser,
};

/** Drives into land that has never been generated, with traffic and deliveries on. */
export async function drive(site: Site, preset: string, { renderers, seconds }: Settings): Promise<void> {
  for (const renderer of renderers) {
    const [done, events] = await visit(site, `preset=${preset}&renderer=${renderer}`, async (page) => {
      const endTrace = await startTrace(page);
      const done = await page.evaluate(([speed, seconds]) => probe.drive(speed, seconds), [SPEED, seconds]);
      return [done, await endTrace()] as const;
    });
    insist(done.renderer === renderer, `the demo drew with ${done.renderer}`);
    insist(done.metres >= SPEED * seconds && done.chunks > 0 && done.textures > 0, `it did ${JSON.stringify(done)}`);

    const say = (line: string) => console.log(`drive, ${preset}, ${renderer}: ${line}`);
    say(
      `${(done.metres / 1000).toFixed(1)} km, ${done.chunks} chunks, ${done.textures} textures, ` +
        `${done.frames} frames (${(done.frames / done.seconds).toFixed(0)} a second)`,
    );
    say(
      `frames with a missing chunk ${done.missingChunk}, with unpainted ground ${done.unpainted}, ` +
        `with a tile not yet sharp ${done.unfinished}`,
    );
    for (const clock of ['processor', 'wall'] as const) {
      const frames = framesOf(events, clock);
      insist(frames.length >= done.frames - 2, `the trace holds ${frames.length} of ${done.frames} frames`);
      for (const [name, part] of Object.entries(PARTS))
        say(`${clock} ms a frame, ${name}: ${spread(frames.map(part))}`);
      const tasks = frames.map(({ longestTask }) => longestTask);
      const long = tasks.filter((ms) => ms > LONG_TASK).length;
      say(`${clock} ms of the longest task: ${worst(tasks).toFixed(1)}; frames with one over ${LONG_TASK}: ${long}`);
    }
  }
}

const spread = (ms: number[]) =>
  `median ${median(ms).toFixed(2)}, 99% ${quantile(ms, 0.99).toFixed(2)}, worst ${worst(ms).toFixed(1)}`;
