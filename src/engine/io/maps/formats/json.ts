import { JSONParser, TokenType } from '@streamparser/json';
import { InputError } from '../../../core/basics/errors.js';
import type { Features } from '../data/features.js';
import type { GeoBounds } from '../data/globe.js';
import { checkItemSize, checkNesting } from '../data/limits.js';
import { OsmElements } from '../data/osm-elements.js';
import { tagsFrom } from '../data/tags.js';
import { addFeature, boxFromBbox, checkCoordinateSystem } from './geojson.js';
import { asArray, asObject, asWord } from './json-values.js';
import { addRecord, boundsFrom, checkRemark, type Fields, type OsmRecord } from './osm-records.js';
import { quote } from './text.js';

const OSM_TYPES = ['node', 'way', 'relation'];
const LISTS = ['features', 'elements'];

function osmRecord(fields: Fields): OsmRecord {
  const inPlace = (owner: Fields) => asArray(owner.geometry).map(asObject);
  return {
    type: asWord(fields.type),
    fields,
    tags: tagsFrom(Object.entries(asObject(fields.tags))),
    points: Array.isArray(fields.geometry) ? inPlace(fields) : asArray(fields.nodes).map((ref) => ({ ref })),
    members: asArray(fields.members)
      .map(asObject)
      .map((member) => ({ fields: member, points: inPlace(member) })),
  };
}

function whatItIsInstead(root: Fields): string {
  const type = asWord(root.type);
  if (type === 'topology') return 'it is TopoJSON. Convert it to GeoJSON first.';
  if ('coordinates' in root) return 'it is a bare GeoJSON geometry. Streets must be features with a highway property.';
  if (root.format === 'everstreet-style') return 'it is a style already. Put it in a recipe as it is.';
  const members = Object.keys(root).slice(0, 5).map(quote).join(', ');
  return `it is JSON with neither GeoJSON features nor OpenStreetMap elements${members && ` (it has ${members})`}.`;
}

/**
 * Calls `onItem` with each entry of a top-level list, which is then forgotten, `onMember` with the other members of
 * the top-level object, and `onRoot` with what is left of it. A file may hold several top-level values.
 */
async function parse(
  texts: AsyncIterable<string>,
  handlers: { onItem(item: Fields): void; onMember(name: string, value: unknown): void; onRoot(root: Fields): void },
): Promise<void> {
  const parser = new JSONParser({ separator: '' });
  let [depth, offset, sinceLastItem, hasEnded] = [0, 0, 0, false];
  parser.onToken = (token) => {
    offset = token.offset;
    if (token.token === TokenType.LEFT_BRACE || token.token === TokenType.LEFT_BRACKET) checkNesting(++depth);
    if (token.token === TokenType.RIGHT_BRACE || token.token === TokenType.RIGHT_BRACKET) depth--;
  };
  parser.onValue = ({ value, key, parent, stack }) => {
    if (stack.length > 2) return;
    const isItem = Array.isArray(parent) && (stack.length === 1 || LISTS.includes(asWord(stack[1].key)));
    if (isItem || stack.length === 0) sinceLastItem = 0;
    if (isItem) handlers.onItem(asObject(parent.pop()));
    else if (stack.length === 1) handlers.onMember(asWord(key), value);
    else if (stack.length === 0) handlers.onRoot(asObject(value));
  };
  parser.onError = (cause) => {
    if (cause instanceof InputError) throw cause;
    const [fault, fix] = hasEnded
      ? ['cut short', 'Download or export it again.']
      : ['damaged', 'Look there for a NaN, a comment or a stray comma, or export it again as UTF-8.'];
    throw new InputError(`its JSON is ${fault} after byte ${offset}. ${fix}`, { cause });
  };
  for await (const text of texts) {
    checkItemSize((sinceLastItem += text.length), 'one JSON feature');
    // A GeoJSON text sequence puts a record separator before each feature.
    parser.write(text.replaceAll('\x1e', '\n'));
  }
  hasEnded = true;
  parser.end();
}

/** Reads GeoJSON, whole or one feature a line, and OpenStreetMap JSON. Returns the declared bounds. */
export async function readJson(texts: AsyncIterable<string>, features: Features): Promise<GeoBounds | undefined> {
  const elements = new OsmElements(features);
  let bounds: GeoBounds | undefined;
  let isMap = false;

  function onItem(item: Fields): void {
    const type = asWord(item.type);
    if (OSM_TYPES.includes(type)) addRecord(osmRecord(item), elements);
    else if (type === 'feature' || 'geometry' in item) addFeature(item, features);
    else return;
    isMap = true;
  }
  function onMember(name: string, value: unknown): void {
    if (name === 'crs') checkCoordinateSystem(value);
    if (name === 'remark' && typeof value === 'string') checkRemark(value);
    if (name === 'geometrytype') throw new InputError('it is Esri JSON. Export it as GeoJSON instead.');
  }
  function onRoot(root: Fields): void {
    if (Array.isArray(root.features)) bounds = boxFromBbox(root.bbox);
    else if (Array.isArray(root.elements)) bounds = boundsFrom(asObject(root.bounds));
    else onItem(root);
    isMap ||= LISTS.some((list) => Array.isArray(root[list]));
    if (!isMap) throw new InputError(whatItIsInstead(root));
  }

  await parse(texts, { onItem, onMember, onRoot });
  elements.finish();
  return bounds;
}
