// Splits the page's main thread into frames, from a Chromium trace.

import type { Page } from 'playwright-core';
import { STAMPS } from './stamps.js';

/** Microseconds: `ts` and `dur` by the wall clock, `tts` and `tdur` in the thread's own processor time. */
interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  tts: number;
  dur?: number;
  tdur?: number;
  args: { data?: { message?: string } };
}

/** Milliseconds of the main thread from the start of one frame to the start of the next. */
export interface Frame {
  /** The scene's own update: the car, traffic, minimap and dashboard. */
  game: number;
  /** The view's update, the chunk manager, Phaser's drawing, and every task between frames, such as an arriving tile. */
  city: number;
  /** The rest of the frame's task: layout and, with no GPU, filling the canvas's pixels. */
  browser: number;
  longestTask: number;
}

/** `wall` includes the time for which other threads had the core. */
export type Clock = 'processor' | 'wall';

const CATEGORIES = ['devtools.timeline', 'disabled-by-default-devtools.timeline'];
/** Holds about twice the events of five minutes. */
const BUFFER_KB = 600_000;

/** Returns a function that ends the trace and gives the main thread's tasks and stamps, in order. */
export async function startTrace(page: Page): Promise<() => Promise<TraceEvent[]>> {
  const session = await page.context().newCDPSession(page);
  const events: TraceEvent[] = [];
  session.on('Tracing.dataCollected', ({ value }) => {
    for (const event of value as unknown as TraceEvent[])
      if (event.name === 'RunTask' || event.name === 'TimeStamp') events.push(event);
  });
  await session.send('Tracing.start', {
    traceConfig: { includedCategories: CATEGORIES, excludedCategories: ['*'], traceBufferSizeInKb: BUFFER_KB },
  });
  return async () => {
    const complete = new Promise((resolve) => session.once('Tracing.tracingComplete', resolve));
    await Promise.all([session.send('Tracing.end'), complete]);
    const main = events.find(({ name }) => name === 'TimeStamp');
    return events.filter(({ pid, tid }) => pid === main?.pid && tid === main.tid).sort((a, b) => a.ts - b.ts);
  };
}

export function framesOf(events: TraceEvent[], clock: Clock): Frame[] {
  const timeOf = ({ ts, tts }: TraceEvent) => (clock === 'wall' ? ts : tts) / 1000;
  const lengthOf = ({ dur = 0, tdur = 0 }: TraceEvent) => (clock === 'wall' ? dur : tdur) / 1000;
  const frames: Frame[] = [];
  for (const { task, stamps } of tasksOf(events)) {
    const [begun, played, drawn] = Object.values(STAMPS).map((stamp) => stamps.get(stamp));
    const [length, last] = [lengthOf(task), frames.at(-1)];
    if (begun && played && drawn) {
      const [game, city] = [timeOf(played) - timeOf(begun), timeOf(drawn) - timeOf(played)];
      frames.push({ game, city, browser: length - game - city, longestTask: length });
    } else if (last) {
      last.city += length;
      last.longestTask = Math.max(last.longestTask, length);
    }
  }
  // The last one runs on into the end of the trace.
  return frames.slice(0, -1);
}

/** The outermost tasks, each with the stamps that were made in it. */
function tasksOf(events: TraceEvent[]) {
  const tasks: { task: TraceEvent; stamps: Map<string | undefined, TraceEvent> }[] = [];
  let end = 0;
  for (const event of events) {
    if (event.name === 'TimeStamp') tasks.at(-1)?.stamps.set(event.args.data?.message, event);
    else if (event.ts >= end) {
      tasks.push({ task: event, stamps: new Map() });
      end = event.ts + (event.dur ?? 0);
    }
  }
  return tasks;
}
