// OpenStreetMap XML lists all nodes, then all ways, then all relations, each in rising order of id. So nodes are written
// as they come, and ways wait, compressed, until the end.

import { deflateSync, inflateSync } from 'fflate';
import { InputError } from '../../core/basics/errors.js';
import { anchorOf, inDegrees } from './area/degrees.js';
import { escapeXml, utf8, type Bytes, type Format } from './area/format.js';
import { checkSize } from './area/jobs.js';
import type { LandShape } from './area/land-shapes.js';
import type { ClippedRoad, Reader } from './area/reader.js';
import { mapPoints, needsChunks, shapeJobs, shapesOf } from './area/shapes.js';
import { LAND_TAGS, roadTags, settlementTags, type Tags } from './area/tags.js';

/** Kilometres. The ways that wait and the ids of the junctions take some hundreds of megabytes at this size. */
const LONGEST_SIDE_KM = 50;
/** OpenStreetMap's own limits. */
const MOST_WAY_NODES = 2000;
const LONGEST_VALUE = 255;
const DECIMALS = 7;
/** Osmosis refuses an element with no time, and warns of each with no user. They are fixed, so that the bytes are too. */
const METADATA = 'version="1" timestamp="2000-01-01T00:00:00Z" uid="0" user="Everstreet"';

/** The XML of a job's elements, less their ids. They refer to each other by their places in these lists. */
interface Piece {
  /** The same junction may be listed again, here or in another piece. */
  nodes: { rest: string; junction?: number }[];
  ways: { nodes: number[]; tags: string }[];
  relations: { members: { way: number; role: string }[]; tags: string }[];
}

const shortened = (text: string) => (text.length > LONGEST_VALUE ? [...text].slice(0, LONGEST_VALUE).join('') : text);

const tagsXml = (tags: Tags): string =>
  Object.entries(tags)
    .filter(([, value]) => value !== undefined && value !== '')
    .map(([key, value]) => `<tag k="${key}" v="${escapeXml(shortened(String(value)))}"/>`)
    .join('');

class Elements {
  readonly piece: Piece = { nodes: [], ways: [], relations: [] };

  constructor(private readonly anchor: number[]) {}

  node(x: number, y: number, tags?: Tags, junction?: number): number {
    const [lon, lat] = inDegrees(this.anchor, x, y).map((degrees) => degrees.toFixed(DECIMALS));
    const rest = `lat="${lat}" lon="${lon}"${tags ? `>${tagsXml(tags)}</node>` : '/>'}`;
    return this.piece.nodes.push({ rest, junction }) - 1;
  }

  /** One way, or several end to end if it is too long. */
  ways(nodes: number[], tags: Tags = {}): number[] {
    const added: number[] = [];
    for (let first = 0; first < nodes.length - 1; first += MOST_WAY_NODES - 1)
      added.push(this.piece.ways.push({ nodes: nodes.slice(first, first + MOST_WAY_NODES), tags: tagsXml(tags) }) - 1);
    return added;
  }

  /** The nodes round an outline that is not closed, and the first again. */
  ring(outline: readonly number[]): number[] {
    const nodes = mapPoints(outline, (x, y) => this.node(x, y));
    return [...nodes, nodes[0]];
  }

  land({ kind, rings }: LandShape): void {
    const loops = rings.map((ring) => this.ring(ring.slice(0, -2)));
    if (loops.length === 1 && loops[0].length <= MOST_WAY_NODES) return void this.ways(loops[0], LAND_TAGS[kind]);
    const members = loops.flatMap((loop, i) => this.ways(loop).map((way) => ({ way, role: i ? 'inner' : 'outer' })));
    this.piece.relations.push({ members, tags: tagsXml({ type: 'multipolygon', ...LAND_TAGS[kind] }) });
  }

  road({ road: { points, from, to }, stretches }: ClippedRoad, tags: Tags): void {
    const junctionAt = (x: number, y: number) =>
      x === points[0] && y === points[1] ? from : x === points.at(-2) && y === points.at(-1) ? to : undefined;
    const node = (x: number, y: number) => this.node(x, y, undefined, junctionAt(x, y));
    for (const stretch of stretches) this.ways(mapPoints(stretch, node), tags);
  }
}

/** Gives the elements their ids, counting each kind from 1. */
class Ledger {
  private readonly junctions = new Map<number, number>();
  private readonly counts = { node: 0, way: 0, relation: 0 };
  private readonly waiting: Record<'ways' | 'relations', Bytes[]> = { ways: [], relations: [] };

  /** Returns the XML of the piece's new nodes. */
  enter({ nodes, ways, relations }: Piece): string {
    const lines: string[] = [];
    const nodeIds = nodes.map(({ rest, junction }) => {
      if (junction !== undefined && this.junctions.has(junction)) return this.junctions.get(junction);
      lines.push(`${this.open('node')} ${rest}\n`);
      if (junction !== undefined) this.junctions.set(junction, this.counts.node);
      return this.counts.node;
    });
    const firstWay = this.counts.way + 1;
    const nd = (node: number) => `<nd ref="${nodeIds[node]}"/>`;
    const member = ({ way, role }: { way: number; role: string }) =>
      `<member type="way" ref="${firstWay + way}" role="${role}"/>`;
    this.hold(
      'ways',
      ways.map((way) => `${this.open('way')}>${way.nodes.map(nd).join('')}${way.tags}</way>\n`),
    );
    this.hold(
      'relations',
      relations.map(
        ({ members, tags }) => `${this.open('relation')}>${members.map(member).join('')}${tags}</relation>\n`,
      ),
    );
    return lines.join('');
  }

  *release(): Generator<Bytes> {
    for (const packed of [...this.waiting.ways, ...this.waiting.relations]) yield inflateSync(packed) as Bytes;
  }

  private open(kind: keyof Ledger['counts']): string {
    return `<${kind} id="${++this.counts[kind]}" ${METADATA}`;
  }

  private hold(kind: keyof Ledger['waiting'], lines: string[]): void {
    if (lines.length > 0) this.waiting[kind].push(deflateSync(utf8(lines.join('')), { level: 1 }) as Bytes);
  }
}

export function osmFormat(reader: Reader): Format<Piece> {
  const { sheet } = reader;
  if (sheet.metres) throw new InputError('An osm file is always in degrees. Leave out metres, or write GeoJSON.');
  if (needsChunks(sheet)) checkSize(sheet, LONGEST_SIDE_KM);
  const anchor = anchorOf(sheet.area);
  return {
    jobs: shapeJobs(sheet),
    make(job) {
      const { land, fabric, roads } = shapesOf(reader, job);
      const elements = new Elements(anchor);
      for (const shape of land) elements.land(shape);
      for (const { id, points, radius, tags } of fabric)
        if (radius === undefined) elements.ways(elements.ring(points), { ...tags, id });
        else elements.node(points[0], points[1], { ...tags, radius });
      for (const clipped of roads) elements.road(clipped, roadTags(clipped.road, reader.source.recipe));
      return elements.piece;
    },
    async *write(pieces) {
      const [west, north, east, south] = sheet.area;
      const corners = [...inDegrees(anchor, west, south), ...inDegrees(anchor, east, north)];
      const bounds = ['minlon', 'minlat', 'maxlon', 'maxlat'].map(
        (name, i) => `${name}="${corners[i].toFixed(DECIMALS)}"`,
      );
      const copyright = sheet.credit && ` copyright="${escapeXml(sheet.credit)}"`;
      // JOSM heeds `upload`, which keeps a made-up town off the real map.
      yield (
        '<?xml version="1.0" encoding="UTF-8"?>\n' +
        `<osm version="0.6" generator="Everstreet" everstreet-generator="${sheet.generator}" upload="never"${copyright}>\n<bounds ${bounds.join(' ')}/>\n`
      );
      const ledger = new Ledger();
      for await (const piece of pieces) yield ledger.enter(piece);
      const places = new Elements(anchor);
      for (const place of reader.settlements()) places.node(place.x, place.y, settlementTags(place));
      yield ledger.enter(places.piece);
      yield* ledger.release();
      yield '</osm>\n';
    },
  };
}
