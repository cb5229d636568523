// Writes the elements of town.ts in each form that maps come in.
import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';

export const bytes = (text) => new TextEncoder().encode(text);

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const xmlTags = (tags) => Object.entries(tags).map(([k, v]) => `  <tag k="${k}" v="${escaped(v)}"/>`);

export function toXml({ nodes, ways, relations, bounds }, { waysFirst = false, inPlace = false } = {}) {
  const nd = ({ id, lat, lon }) => `  <nd ref="${id}"${inPlace ? ` lat="${lat}" lon="${lon}"` : ''}/>`;
  const member = ({ way, role }) =>
    `  <member type="way" ref="${way.id}" role="${role}">${inPlace ? way.nodes.map(nd).join('') : ''}</member>`;
  const nodeLines = inPlace ? [] : nodes.map(({ id, lat, lon }) => ` <node id="${id}" lat="${lat}" lon="${lon}"/>`);
  const wayLines = ways
    .filter(({ tags }) => !inPlace || Object.keys(tags).length > 0)
    .flatMap(({ id, nodes, tags }) => [` <way id="${id}">`, ...nodes.map(nd), ...xmlTags(tags), ' </way>']);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<osm version="0.6">',
    bounds ? ` <bounds minlon="${bounds[0]}" minlat="${bounds[1]}" maxlon="${bounds[2]}" maxlat="${bounds[3]}"/>` : '',
    ...(waysFirst ? [...wayLines, ...nodeLines.reverse()] : [...nodeLines, ...wayLines]),
    ...relations.flatMap((it) => [
      ` <relation id="${it.id}">`,
      ...it.members.map(member),
      ...xmlTags(it.tags),
      ' </relation>',
    ]),
    '</osm>',
  ].join('\n');
}

export function toOverpassJson({ nodes, ways, relations, bounds }, { inPlace = false } = {}) {
  const shape = (way) => (inPlace ? { geometry: way.nodes.map(({ lat, lon }) => ({ lat, lon })) } : {});
  const member = ({ way, role }) => ({ type: 'way', ref: way.id, role, ...shape(way) });
  const elements = [
    ...relations.map((relation) => ({ type: 'relation', ...relation, members: relation.members.map(member) })),
    ...ways.map((way) => ({ type: 'way', ...way, nodes: way.nodes.map(({ id }) => id), ...shape(way) })),
    ...(inPlace ? [] : nodes.map((node) => ({ type: 'node', ...node }))),
  ];
  const [minlon, minlat, maxlon, maxlat] = bounds ?? [];
  return JSON.stringify({ version: 0.6, bounds: bounds && { minlon, minlat, maxlon, maxlat }, elements }, null, 1);
}

const isArea = ({ tags, nodes }) => !tags.highway && nodes[0] === nodes.at(-1);

export const toFeatures = ({ ways }) =>
  ways.map((way) => {
    const line = way.nodes.map(({ lon, lat }) => [lon, lat]);
    const geometry = isArea(way) ? { type: 'Polygon', coordinates: [line] } : { type: 'LineString', coordinates: line };
    return { type: 'Feature', properties: way.tags, geometry };
  });

export const collection = (features, members = {}) =>
  JSON.stringify({ type: 'FeatureCollection', ...members, features }, null, 1);

export const toGeoJson = (map) => collection(toFeatures(map), { bbox: map.bounds });

/** A protobuf message from `[field, type, value]` rows, where the type names a method of PbfWriter. */
export function message(...rows) {
  const writer = new PbfWriter();
  for (const [field, type, value] of rows)
    writer[`write${type}${type.startsWith('Packed') ? '' : 'Field'}`](field, value);
  return writer.finish();
}

const deltas = (values) => values.map((value, i) => value - (values[i - 1] ?? 0));
const numbering = (list) => (item) => (list.includes(item) ? list.indexOf(item) : list.push(item) - 1);

export function pbfBlob(type, block, packed = true) {
  const blob = packed
    ? message([2, 'Varint', block.length], [3, 'Bytes', deflateSync(block)])
    : message([1, 'Bytes', block]);
  const header = message([1, 'String', type], [3, 'Varint', blob.length]);
  return Buffer.concat([Uint8Array.of(0, 0, 0, header.length), header, blob]);
}

export function toPbf({ nodes, ways, relations, bounds }, { dense = true, packed = true, inPlace = false } = {}) {
  const strings = [''];
  const string = numbering(strings);
  const units = (degrees) => Math.round(degrees * 1e7);
  const column = (field, values) => [field, 'PackedSVarint', deltas(values)];
  const positions = (field, list) =>
    ['lat', 'lon'].map((axis, i) =>
      column(
        field + i,
        list.map((node) => units(node[axis])),
      ),
    );
  const common = ({ id, tags }) => [
    [1, 'Varint', id],
    [2, 'PackedVarint', Object.keys(tags).map(string)],
    [3, 'PackedVarint', Object.values(tags).map(string)],
  ];
  const ids = (list) => list.map(({ id }) => id);
  const plainNode = ({ id, lat, lon }) =>
    message([1, 'SVarint', id], [8, 'SVarint', units(lat)], [9, 'SVarint', units(lon)]);
  const way = (it) => message(...common(it), column(8, ids(it.nodes)), ...(inPlace ? positions(9, it.nodes) : []));
  const relation = (it) =>
    message(
      ...common(it),
      [8, 'PackedVarint', it.members.map(({ role }) => string(role))],
      column(9, ids(it.members.map(({ way }) => way))),
      [10, 'PackedVarint', it.members.map(() => 1)],
    );
  const nodeRows = dense
    ? [[2, 'Bytes', message(column(1, ids(nodes)), ...positions(8, nodes))]]
    : nodes.map((node) => [1, 'Bytes', plainNode(node)]);
  const groups = [
    inPlace ? [] : nodeRows,
    ways.map((it) => [3, 'Bytes', way(it)]),
    relations.map((it) => [4, 'Bytes', relation(it)]),
  ];
  const table = message(...strings.map((text) => [1, 'String', text]));
  const block = message([1, 'Bytes', table], ...groups.map((rows) => [2, 'Bytes', message(...rows)]));
  const box = bounds && message(...[0, 2, 3, 1].map((side, i) => [i + 1, 'SVarint', 100 * units(bounds[side])]));
  const header = message(...(box ? [[1, 'Bytes', box]] : []), [4, 'String', 'OsmSchema-V0.6']);
  return Buffer.concat([pbfBlob('OSMHeader', header, packed), pbfBlob('OSMData', block, packed)]);
}

/** Where a node lies in web Mercator, counted in tiles. */
const inTiles = ({ lon, lat }, zoom) =>
  [(lon + 180) / 360, (1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2].map((part) => part * 2 ** zoom);

/** A vector tile of `{ tags, type, points }`, with points in pixels. */
export function vectorTile(features, extent = 4096) {
  const [keys, values] = [[], []];
  const zigzag = (value) => (value << 1) ^ (value >> 31);
  const encoded = features.map(({ tags, type, points }) => {
    const steps = points.flatMap((point, i) =>
      point.map((value, axis) => zigzag(value - (points[i - 1]?.[axis] ?? 0))),
    );
    const commands = [
      9,
      ...steps.slice(0, 2),
      2 | ((points.length - 1) << 3),
      ...steps.slice(2),
      ...(type === 3 ? [15] : []),
    ];
    const pairs = Object.entries(tags).flatMap(([key, value]) => [numbering(keys)(key), numbering(values)(value)]);
    return [2, 'Bytes', message([2, 'PackedVarint', pairs], [3, 'Varint', type], [4, 'PackedVarint', commands])];
  });
  const layer = message(
    [1, 'String', 'osm'],
    ...encoded,
    ...keys.map((key) => [3, 'String', key]),
    ...values.map((value) => [4, 'Bytes', message([1, 'String', value])]),
    [5, 'Varint', extent],
  );
  return message([3, 'Bytes', layer]);
}

/** The tiles that a map touches. Each holds all of it, as if its margin were very wide. */
export function toTiles({ nodes, ways }, zoom) {
  const places = new Map(nodes.map((node) => inTiles(node, zoom).map(Math.floor)).map((place) => [`${place}`, place]));
  return [...places.values()].map((place) => {
    const nearest = (tiles) => tiles - Math.round(tiles / 2 ** zoom) * 2 ** zoom;
    const pixel = (node) => inTiles(node, zoom).map((tiles, axis) => Math.round(nearest(tiles - place[axis]) * 4096));
    const features = ways.map((way) => ({ tags: way.tags, type: isArea(way) ? 3 : 2, points: way.nodes.map(pixel) }));
    return { name: `tiles/${zoom}/${place[0]}/${place[1]}.mvt`, data: vectorTile(features) };
  });
}
