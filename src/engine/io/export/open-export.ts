import { lengthOf } from '../../core/geometry/polyline.js';
import { utf8, type Bytes, type Destination, type Format } from './area/format.js';
import { chunksUnder, type Jobs } from './area/jobs.js';
import type { Sheet } from './area/options.js';
import { Reader, type Source } from './area/reader.js';
import { geoJsonFormat } from './geojson.js';
import { glbFormat } from './glb.js';
import { osmFormat } from './osm.js';
import { pngFormat } from './png.js';
import { svgFormat } from './svg.js';
import { tmjFormat } from './tmj.js';

const FORMATS: Record<Sheet['format'], (reader: Reader) => Format<unknown>> = {
  geojson: geoJsonFormat,
  svg: svgFormat,
  png: pngFormat,
  osm: osmFormat,
  tmj: tmjFormat,
  glb: glbFormat,
};

export interface Outcome {
  piece: unknown;
  /** Of the roads that belong to the job, by their origin. */
  metres: { patch: number; procedural: number };
}

export interface Export {
  readonly jobs: Jobs;
  work(index: number): Outcome;
  write(pieces: AsyncIterable<unknown>, destination: Destination): AsyncGenerator<Bytes>;
}

/** Throws an InputError if the format cannot hold what the sheet asks for. */
export function openExport(source: Source, sheet: Sheet): Export {
  const reader = new Reader(source, sheet);
  const format = FORMATS[sheet.format](reader);
  return {
    jobs: format.jobs,
    work(index) {
      const job = format.jobs.at(index);
      const outcome = { piece: format.make(job), metres: { patch: 0, procedural: 0 } };
      if (job.kind === 'land' || !sheet.layers.includes('roads')) return outcome;
      for (const [x, y] of chunksUnder(job.box))
        for (const { road, stretches } of reader.ownRoads(x, y))
          for (const stretch of stretches) outcome.metres[road.origin] += lengthOf(stretch);
      return outcome;
    },
    async *write(pieces, destination) {
      for await (const part of format.write(pieces, destination)) yield typeof part === 'string' ? utf8(part) : part;
    },
  };
}
