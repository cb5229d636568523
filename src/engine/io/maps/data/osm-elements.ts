import { InputError } from '../../../core/basics/errors.js';
import type { Features } from './features.js';
import { pushPosition } from './globe.js';
import { CUT_IT_DOWN, LIMITS } from './limits.js';
import { isArea, roleOf, type AreaRole, type Role, type Tags } from './tags.js';

const PAGE_BITS = 16;
const PAGE_LENGTH = 1 << PAGE_BITS;

/** A list of numbers that grows a page at a time, outside the JavaScript heap and without copying. */
class Column {
  readonly #pages: (Float64Array | Int32Array)[] = [];
  length = 0;

  constructor(readonly Page: new (length: number) => Float64Array | Int32Array) {}

  push(value: number): void {
    if (this.length % PAGE_LENGTH === 0) this.#pages.push(new this.Page(PAGE_LENGTH));
    this.#pages[this.length >>> PAGE_BITS][this.length++ % PAGE_LENGTH] = value;
  }

  at(index: number): number {
    return this.#pages[index >>> PAGE_BITS][index % PAGE_LENGTH];
  }
}

/** Finds the row of an id, or -1. Of an id that comes twice, the last row counts. */
function rowFinder(ids: Column): (id: number) => number {
  let isSorted = true;
  for (let row = 1; row < ids.length && isSorted; row++) isSorted = ids.at(row - 1) <= ids.at(row);
  const sorted = isSorted ? ids : Float64Array.from({ length: ids.length }, (_, row) => ids.at(row)).sort();
  const rank = (id: number): number => {
    let [low, high] = [0, ids.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted.at(middle)! <= id) low = middle + 1;
      else high = middle;
    }
    return low > 0 && sorted.at(low - 1) === id ? low - 1 : -1;
  };
  if (isSorted) return rank;
  const rows = new Int32Array(ids.length);
  for (let row = 0; row < ids.length; row++) rows[rank(ids.at(row))] = row;
  return (id) => rows[rank(id)] ?? -1;
}

/** A way in a relation. */
export interface Member {
  id: number;
  inner: boolean;
}

/** A way is a piece of few outlines. Beyond this many times the file's own points, relations only repeat themselves. */
const MOST_REUSE = 8;

/** Holds the nodes, ways and relations of one file, which may come in any order, until they can be put together. */
export class OsmElements {
  readonly #nodeIds = new Column(Float64Array);
  readonly #positions = new Column(Int32Array);
  readonly #wayIds = new Column(Float64Array);
  readonly #wayEnds = new Column(Int32Array);
  readonly #references = new Column(Float64Array);
  readonly #wayRoles: { row: number; role: Role }[] = [];
  /** Buildings are most of a city's ways, too many for an object each. */
  readonly #buildingRows = new Column(Int32Array);
  readonly #areas: { role: AreaRole; members: Member[] }[] = [];
  #unnamedNodes = 0;

  constructor(readonly features: Features) {}

  addNode(id: number, longitude: number, latitude: number): void {
    this.#checkRoom(this.#nodeIds.length);
    pushPosition(this.#positions, longitude, latitude);
    this.#nodeIds.push(id);
  }

  /** Adds a node that is given in place in a way, and returns an id for it that no file uses. */
  addUnnamedNode(longitude: number, latitude: number): number {
    const id = this.#unnamedNodes++ + 0.5;
    this.addNode(id, longitude, latitude);
    return id;
  }

  addWay(id: number, nodes: readonly number[], tags: Tags): void {
    this.features.inventory.add('way', tags);
    const role = roleOf(tags);
    // A way with no role may turn out to be part of an outline.
    if (role === 'building') this.#buildingRows.push(this.#wayIds.length);
    else if (role) this.#wayRoles.push({ row: this.#wayIds.length, role });
    this.addShape(id, nodes);
  }

  /** Adds a way that only relations can use. */
  addShape(id: number, nodes: readonly number[]): void {
    this.#checkRoom(this.#references.length + this.#wayIds.length + nodes.length);
    for (const node of nodes) this.#references.push(node);
    this.#wayIds.push(id);
    this.#wayEnds.push(this.#references.length);
  }

  addRelation(members: Member[], tags: Tags): void {
    this.features.inventory.add('relation', tags);
    const role = roleOf(tags);
    if (isArea(role) && tags.get('type') === 'multipolygon') this.#areas.push({ role, members });
  }

  /** Hands everything on to the features. */
  finish(): void {
    this.features.inventory.count('node', this.#nodeIds.length);
    const findNode = rowFinder(this.#nodeIds);
    for (const { row, role } of this.#wayRoles) this.features.addLine(role, this.#line(row, findNode));

    for (let i = 0; i < this.#buildingRows.length && this.features.buildings; i++)
      this.features.addLine('building', this.#line(this.#buildingRows.at(i), findNode));

    const findWay = rowFinder(this.#wayIds);
    let allowance = MOST_REUSE * 2 * this.#references.length;
    const shapeOf = ({ id }: Member): number[] => {
      const row = findWay(id);
      if (row < 0) return [];
      const found = this.#line(row, findNode);
      if ((allowance -= found.length) < 0) throw new InputError('its relations use the same ways over and over.');
      return found;
    };
    for (const { role, members } of this.#areas) {
      const pieces = (inner: boolean) => members.filter((member) => member.inner === inner).map(shapeOf);
      this.features.addOutlines(role, pieces(false), pieces(true));
    }
  }

  #line(row: number, findNode: (id: number) => number): number[] {
    const line: number[] = [];
    for (let i = row === 0 ? 0 : this.#wayEnds.at(row - 1); i < this.#wayEnds.at(row); i++) {
      const node = findNode(this.#references.at(i));
      if (node < 0) line.push(NaN, NaN);
      else line.push(this.#positions.at(2 * node), this.#positions.at(2 * node + 1));
    }
    return line;
  }

  #checkRoom(used: number): void {
    if (used >= LIMITS.nodes)
      throw new InputError(`it has more than the limit of ${LIMITS.nodes / 1e6} million nodes. ${CUT_IT_DOWN}`);
  }
}
