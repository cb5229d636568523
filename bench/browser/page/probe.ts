// Bundled and added to the demo's page before its own scripts. The benchmarks call it as `probe`.

import { chunkStats, timeChunks } from './chunks.js';
import { drive, hop } from './journeys.js';
import { watchStart } from './start.js';
import { nameWorkers } from './workers.js';

const probe = { jobs: nameWorkers(), started: watchStart(), chunkStats, timeChunks, drive, hop };

export type Probe = typeof probe;

Object.assign(globalThis, { probe });
