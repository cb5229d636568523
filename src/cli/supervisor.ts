// Node hears a signal only between tasks, and a command may compute for minutes without a pause. So the command runs in a
// worker thread, while the main thread waits for a signal, removes the unfinished files, and ends the process.
import { rmSync } from 'node:fs';
import {
  MessageChannel,
  parentPort,
  receiveMessageOnPort,
  Worker,
  workerData,
  type MessagePort,
} from 'node:worker_threads';
import { CLEAR_LINE, showsProgress } from './progress.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const STREAMS = ['stdout', 'stderr'] as const;
const [FREE, HELD] = [0, 1];

/** What the command's thread is started with. */
interface Link {
  /** Carries the path of each draft. */
  drafts: MessagePort;
  /** Held while files are made or renamed, and for good once the process is ending. */
  lock: Int32Array;
  /** Of standard error, which a worker cannot see. */
  terminal: { isTTY: boolean; columns: number };
}

interface Printed {
  stream: (typeof STREAMS)[number];
  text: string;
}

/** Set only in the command's thread. */
let link: Link | undefined;

function acquire(lock: Int32Array): void {
  while (Atomics.compareExchange(lock, 0, FREE, HELD) === HELD) Atomics.wait(lock, 0, HELD);
}

/** Runs a script in a worker thread, with this process's arguments, and ends as it does. */
export function supervise(script: URL): void {
  const { port1: drafts, port2 } = new MessageChannel();
  const lock = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  function discardDrafts(): void {
    for (let draft; (draft = receiveMessageOnPort(drafts));) rmSync(draft.message, { force: true });
  }
  function interrupt(signal: NodeJS.Signals): void {
    acquire(lock);
    try {
      discardDrafts();
      if (showsProgress(process.stderr)) process.stderr.write(CLEAR_LINE);
    } finally {
      // With no listener left, the signal has its usual effect, and the shell sees that it had.
      process.removeAllListeners(signal).kill(process.pid, signal);
    }
  }
  for (const signal of SIGNALS) process.on(signal, interrupt);
  // A reader such as `head` may leave early, which is no reason to stop.
  for (const stream of STREAMS) process[stream].on('error', () => {});

  const { isTTY, columns } = process.stderr;
  const workerData: Link = { drafts: port2, lock, terminal: { isTTY, columns } };
  new Worker(script, { argv: process.argv.slice(2), workerData, transferList: [port2] })
    .on('message', ({ stream, text }: Printed) => process[stream].write(text))
    .on('error', (error) => console.error(error))
    .on('exit', (status) => {
      discardDrafts();
      process.exitCode = status;
    });
}

/** Called first in the command's thread. A worker's own streams would hold text back for as long as it computes. */
export function reportToSupervisor(): void {
  link = workerData as Link;
  Object.assign(process.stderr, link.terminal);
  for (const stream of STREAMS)
    process[stream].write = (text: string) => (parentPort!.postMessage({ stream, text } satisfies Printed), true);
}

/** An interrupt comes before or after this step, and never in the middle. */
export function uninterrupted<T>(step: () => T): T {
  if (!link) return step();
  acquire(link.lock);
  try {
    return step();
  } finally {
    Atomics.store(link.lock, 0, FREE);
    Atomics.notify(link.lock, 0);
  }
}

/** Names a file that must not outlast the process. */
export const removeAtExit = (path: string): void => link?.drafts.postMessage(path);
