import { SaxesParser } from 'saxes';
import { InputError } from '../../../core/basics/errors.js';
import type { Features } from '../data/features.js';
import { union, type GeoBounds } from '../data/globe.js';
import { checkItemSize, checkNesting } from '../data/limits.js';
import { OsmElements } from '../data/osm-elements.js';
import { plain } from '../data/tags.js';
import { addRecord, boundsFrom, checkRemark, type Fields, type OsmRecord } from './osm-records.js';
import { quote } from './text.js';

const WEB_PAGE = 'it is a web page, perhaps an error that a server sent in place of the map. Download it again.';
const OTHER_ROOTS = new Map([
  ['html', WEB_PAGE],
  ['osmchange', 'it is a list of changes (osmChange), not a map. Export the area itself.'],
  ['gpx', 'it is a GPX track, which has no streets. Export the area from OpenStreetMap.'],
  ['kml', 'it is KML. Convert it to GeoJSON whose lines have a highway property.'],
  ['svg', 'it is an SVG picture. Export the area as OpenStreetMap data.'],
]);

function checkRoot(name: string): void {
  if (name !== 'osm')
    throw new InputError(OTHER_ROOTS.get(name) ?? `it is XML whose root is ${quote(name)}, not OpenStreetMap's "osm".`);
}

function withLowerCaseNames(attributes: Record<string, string>): Record<string, string> {
  for (const name in attributes) if (name !== name.toLowerCase()) attributes[name.toLowerCase()] = attributes[name];
  return attributes;
}

/** Osmosis used to write `<bound box="south,west,north,east">`. */
function declaredBox({ type, fields }: OsmRecord): GeoBounds | undefined {
  const [minlat, minlon, maxlat, maxlon] = String(fields.box).split(',');
  return boundsFrom(type === 'bound' ? { minlat, minlon, maxlat, maxlon } : fields);
}

function addChild(record: OsmRecord, name: string, fields: Fields, depth: number): void {
  if (name === 'tag' && depth === 3) record.tags.set(plain(String(fields.k)), plain(String(fields.v ?? '')));
  else if (name === 'member') record.members.push({ fields, points: [] });
  else if (name === 'nd') (depth === 3 ? record : record.members.at(-1))?.points.push(fields);
}

/** Reads OpenStreetMap XML, as the site, JOSM and Overpass write it, and returns the declared bounds. */
export async function readOsmXml(texts: AsyncIterable<string>, features: Features): Promise<GeoBounds | undefined> {
  const elements = new OsmElements(features);
  const parser = new SaxesParser();
  let record: OsmRecord | undefined;
  let bounds: GeoBounds | undefined;
  let [depth, sinceLastRecord, hasEnded] = [0, 0, false];

  parser.on('opentag', (tag) => {
    checkNesting(++depth);
    const [name, fields] = [tag.name.toLowerCase(), withLowerCaseNames(tag.attributes)];
    if (depth === 1) checkRoot(name);
    else if (depth === 2) record = { type: name, fields, tags: new Map(), points: [], members: [] };
    else if (record) addChild(record, name, fields, depth);
    if (name === 'remark') parser.on('text', checkRemark);
  });
  parser.on('closetag', () => {
    if (depth-- !== 2 || !record) return;
    sinceLastRecord = 0;
    if (record.type === 'remark') parser.off('text');
    else if (record.type === 'bounds' || record.type === 'bound') {
      const box = declaredBox(record);
      if (box) bounds = union(bounds ?? box, box);
    } else addRecord(record, elements);
  });
  parser.on('error', ({ message }) => {
    if (hasEnded) throw new InputError(`its XML is cut short at line ${parser.line}. Download or export it again.`);
    throw new InputError(`its XML is damaged at line ${parser.line}: ${quote(message.replace(/^\d+:\d+: /, ''))}`);
  });

  let isFirst = true;
  for await (const text of texts) {
    // HTML is seldom well-formed XML, so the parser would stop before it came to the root.
    if (isFirst && /^<(!doctype\s+)?html/i.test(text)) throw new InputError(WEB_PAGE);
    isFirst = false;
    checkItemSize((sinceLastRecord += text.length), 'one XML element');
    parser.write(text);
  }
  hasEnded = true;
  parser.close();
  elements.finish();
  return bounds;
}
