import { InputError } from '../../../core/basics/errors.js';
import { encodingOf, quote } from './text.js';

export type Format = 'gzip' | 'bzip2' | 'pbf' | 'xml' | 'json' | 'tile';

/** Bytes to look at: enough to get past any white space that a text starts with. */
export const HEAD_BYTES = 4096;

const FORMS = 'Maps are read as OpenStreetMap PBF, XML or JSON, as GeoJSON and as vector tiles.';
const UNPACK = 'Unpack it first; only gzip and bzip2 are read as they are.';
const CONVERT = 'Convert it to GeoJSON first, for example with "ogr2ogr -t_srs EPSG:4326".';

/** Offset, bytes there, what that makes the file, and what to do. */
const NOT_READ: [number, string, string, string][] = [
  [0, 'PK\x03\x04', 'a zip archive', UNPACK],
  [0, '\xfd7zXZ', 'an xz archive', UNPACK],
  [0, '\x28\xb5\x2f\xfd', 'a Zstandard archive', UNPACK],
  [0, '7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  [257, 'ustar', 'a tar archive', UNPACK],
  [0, '\x00\x00\x27\x0a', 'a shapefile', CONVERT],
  [0, 'SQLite format 3', 'an SQLite database (GeoPackage or MBTiles)', CONVERT],
  [0, 'PMTiles', 'a PMTiles archive', CONVERT],
  [0, 'fgb\x03', 'a FlatGeobuf file', CONVERT],
  [0, '\xff\xe0\x04o5', 'an o5m file', 'Convert it to PBF first, with "osmium cat".'],
  [0, '\x89PNG', 'a PNG picture', FORMS],
  [0, '\xff\xd8\xff', 'a JPEG picture', FORMS],
  [0, '%PDF', 'a PDF document', FORMS],
  [0, '\xff\xfe\x00\x00', 'text in UTF-32', 'Save it as UTF-8.'],
  [0, '\x00\x00\xfe\xff', 'text in UTF-32', 'Save it as UTF-8.'],
  [0, 'version https://git-lfs', 'a Git LFS pointer', 'Fetch the map itself with "git lfs pull".'],
];

/** Tells a file's form from its first bytes, or says what it is instead. */
export function detectFormat(head: Uint8Array): Format {
  const has = (offset: number, mark: string) => [...mark].every((byte, i) => head[offset + i] === byte.charCodeAt(0));
  if (head.length === 0) throw new InputError('it is empty.');
  if (has(0, '\x1f\x8b')) return 'gzip';
  if (has(0, 'BZh')) return 'bzip2';
  if (has(4, '\x0a\x09OSMHeader')) return 'pbf';
  // A tile has no magic number. This is the key of its first layer, and no text starts with it.
  if (has(0, '\x1a')) return 'tile';
  for (const [offset, mark, what, fix] of NOT_READ)
    if (has(offset, mark)) throw new InputError(`it is ${what}. ${fix}`);

  const text = new TextDecoder(encodingOf(head)).decode(head).trimStart();
  if (text.startsWith('<')) return 'xml';
  if (['{', '[', '\x1e'].includes(text[0])) return 'json';
  if (text === '') throw new InputError('it is blank.');
  if (has(0, '\x00\x00\x00')) throw new InputError('it looks like PBF whose header is cut short or damaged.');
  const isText = !/[^\P{Cc}\s]/u.test(text);
  throw new InputError(`it is ${isText ? `text that starts ${quote(text)}` : 'of an unknown binary form'}. ${FORMS}`);
}
