import { REACH } from '../cells/cell.js';
import type { Territory } from '../cells/territory.js';
import { STEPS_PER_METRE } from '../chunk/chunk.js';
import { clamp, square } from '../geometry/math.js';
import type { Polyline } from '../geometry/polyline.js';
import type { Point } from '../geometry/segment.js';
import { FLAT_LAND, type Land } from '../land/land.js';
import { chooseCourse } from '../names/course.js';
import { evenClimb, landBears } from './footing.js';
import { Edge, Node } from './graph.js';
import type { Spot } from './spot.js';
import { forStanding, HIGHWAYS, snap, Street, type Traits, type Works } from './street.js';

/** Metres beyond its reach that a cell sees, to keep clear of what stands there. Other cells' work starts at 96. */
export const SIGHT = 90;
const BUCKET = 64;
const HALF = Math.ceil((REACH + SIGHT) / BUCKET);
const KEYS_IN_CELL = 1 << 20;

const FAR = REACH + SIGHT;

/** West, north, east, south of what a cell sees. */
export const sightOf = ({ x, y }: Point): [number, number, number, number] => [x - FAR, y - FAR, x + FAR, y + FAR];

/**
 * Where one cell works: a private graph of the streets that earlier cells left within its reach. Every street
 * method lays its roads here. What changed is handed on as `Works`; nothing that was read is altered.
 */
export class Site {
  readonly nodes: Node[] = [];
  readonly edges: Edge[] = [];
  /** Viaducts and tunnels: they are part of the graph, but `near` does not find them. */
  readonly overhead: Edge[] = [];
  private readonly nodeByPlace = new Map<number, Node>();
  private readonly buckets = new Array<Edge[] | undefined>(square(2 * HALF)).fill(undefined);
  private readonly x: number;
  private readonly y: number;
  private searches = 0;
  private isLevel = true;

  /** `label` is a 32-bit hash of the layer and the cell. */
  constructor(
    readonly territory: Territory,
    readonly land: Land,
    readonly label: number,
    earlier: readonly Works[],
  ) {
    const { x, y } = territory.cell;
    [this.x, this.y] = [x, y];

    forStanding(earlier, sightOf(territory.cell), (street) => {
      const dx = Math.max(0, street.west - x, x - street.east);
      const dy = Math.max(0, street.north - y, y - street.south);
      if (dx * dx + dy * dy <= FAR * FAR) this.insert(street, false);
    });
  }

  nodeAt(x: number, y: number): Node | undefined {
    const node = this.nodeByPlace.get(this.placeOf(x, y));
    return node?.edges.length ? node : undefined;
  }

  /** Whether a line lies wholly within reach, so that this cell may lay or change it. */
  reaches(points: Polyline): boolean {
    for (let i = 0; i < points.length; i += 2) if (!this.territory.reaches(points[i], points[i + 1])) return false;
    return true;
  }

  /** Whether this cell may remove a street or change its class. */
  mayChange({ street }: Edge): boolean {
    return street.network !== HIGHWAYS && this.reaches(street.points);
  }

  /** The height that a street ending at a point would have. */
  heightAt(x: number, y: number): number {
    return this.nodeByPlace.get(this.placeOf(x, y))?.height ?? snap(this.land.heightAt(x, y));
  }

  /** Whether the land allows a street along a line. It ends at `to` metres up, if that is not yet the height there. */
  bears(points: Polyline, kind: number, to?: number, throughParks = false): boolean {
    if (this.land === FLAT_LAND && to === undefined && this.isLevel) return true;
    to ??= this.heightAt(points[points.length - 2], points[points.length - 1]);
    return landBears(this.land, points, this.heightAt(points[0], points[1]), to, kind, throughParks);
  }

  /** Whether it is for this cell to join up and tidy a node. */
  finishes(node: Node): boolean {
    const { territory } = this;
    if (node.edges.length === 0 || territory.leaves(node.x, node.y) || !territory.reaches(node.x, node.y)) return false;
    return territory.finishes(node.x, node.y) || node.edges.some((edge) => edge.own);
  }

  lay(points: Polyline, traits: Traits, heights = this.evenClimb(points)): Edge {
    if (!this.reaches(points)) throw new Error('A street was laid beyond its cell. Ask site.reaches first.');
    if (!traits.course && !(traits.copy && traits.arm >= 0)) {
      const ends = [0, points.length - 2].map((i) => this.nodeAt(points[i], points[i + 1]));
      traits = { ...traits, course: chooseCourse(points, traits.kind, ends, this.label) };
    }
    return this.insert(new Street(this.label * KEYS_IN_CELL + this.edges.length, points, heights, traits), true);
  }

  remove(edge: Edge): void {
    if (!this.reaches(edge.street.points))
      throw new Error('A street was changed beyond its cell. Ask site.reaches first.');
    edge.alive = false;
    edge.a.edges.splice(edge.a.edges.indexOf(edge), 1);
    edge.b.edges.splice(edge.b.edges.indexOf(edge), 1);
  }

  /** Lays a street again with other traits or another shape. It must connect at least what it did. */
  change(edge: Edge, changes: Partial<Traits>, points = edge.street.points, heights = edge.street.heights): Edge {
    this.remove(edge);

    const changed = this.lay(points, { ...edge.street, ...changes }, heights);
    changed.street.network = edge.street.network;
    return changed;
  }

  /** Makes a node part way along a street. */
  split({ edge, index, x, y, height }: Spot): Node {
    const { points, heights, network } = edge.street;
    const isThere = (i: number) => points[i] === x && points[i + 1] === y;
    const [before, after] = [isThere(index - 2) ? index - 2 : index, isThere(index) ? index + 2 : index];
    this.remove(edge);
    const first = this.lay([...points.slice(0, before), x, y], edge.street, [...heights.slice(0, before / 2), height]);
    const second = this.lay([x, y, ...points.slice(after)], edge.street, [height, ...heights.slice(after / 2)]);
    first.street.network = second.street.network = network;
    return first.b;
  }

  /** The edges whose boxes touch a box. */
  near(west: number, north: number, east: number, south: number): Edge[] {
    const found: Edge[] = [];
    const search = ++this.searches;
    const [first, last] = [this.column(west), this.column(east)];
    for (let row = this.row(north), lastRow = this.row(south); row <= lastRow; row++)
      for (let column = first; column <= last; column++) {
        const bucket = this.buckets[row * 2 * HALF + column];
        if (!bucket) continue;
        for (const edge of bucket) {
          if (edge.seen === search || !edge.alive) continue;
          edge.seen = search;
          const { street } = edge;
          if (street.east >= west && street.west <= east && street.south >= north && street.north <= south)
            found.push(edge);
        }
      }
    return found;
  }

  /** The edges that may come within `pad` of a line. */
  around(points: Polyline, pad: number): Edge[] {
    let [west, north, east, south] = [points[0], points[1], points[0], points[1]];
    for (let i = 2; i < points.length; i += 2) {
      west = Math.min(west, points[i]);
      east = Math.max(east, points[i]);
      north = Math.min(north, points[i + 1]);
      south = Math.max(south, points[i + 1]);
    }
    return this.near(west - pad, north - pad, east + pad, south + pad);
  }

  finish(): Works {
    return {
      added: this.edges.filter((edge) => edge.own && edge.alive).map((edge) => edge.street),
      removed: this.edges.filter((edge) => !edge.own && !edge.alive).map((edge) => edge.street.key),
    };
  }

  private evenClimb(points: Polyline): readonly number[] {
    const last = points.length - 2;
    return evenClimb(points, this.heightAt(points[0], points[1]), this.heightAt(points[last], points[last + 1]));
  }

  private insert(street: Street, own: boolean): Edge {
    const { points, heights } = street;
    const a = this.makeNode(points[0], points[1], heights[0], street, street.arm);
    const b = this.makeNode(
      points[points.length - 2],
      points[points.length - 1],
      heights[heights.length - 1],
      street,
      street.arm ^ 1,
    );
    const edge = new Edge(street, a, b, own);
    a.edges.push(edge);
    b.edges.push(edge);
    this.edges.push(edge);
    this.isLevel &&= a.height === 0 && b.height === 0;
    if (street.passesOver) {
      this.overhead.push(edge);
      return edge;
    }
    const [first, last] = [this.column(street.west), this.column(street.east)];
    for (let row = this.row(street.north), lastRow = this.row(street.south); row <= lastRow; row++)
      for (let column = first; column <= last; column++) (this.buckets[row * 2 * HALF + column] ??= []).push(edge);
    return edge;
  }

  private makeNode(x: number, y: number, height: number, { copy }: Street, arm: number): Node {
    const place = this.placeOf(x, y);
    let node = this.nodeByPlace.get(place);
    if (!node) {
      node = new Node(this.nodes.length, x, y, height);
      this.nodes.push(node);
      this.nodeByPlace.set(place, node);
    }
    if (copy && arm >= 0 && !node.copy) {
      const vertex = copy.atlas.example.armVertex[arm];
      if (copy.vertexX(vertex) === x && copy.vertexY(vertex) === y) [node.copy, node.vertex] = [copy, vertex];
    }
    return node;
  }

  /** 16 bits an axis hold 4 km, which is more than a site spans. */
  private placeOf(x: number, y: number): number {
    return (((x - this.x) * STEPS_PER_METRE) << 16) | (((y - this.y) * STEPS_PER_METRE) & 0xffff);
  }

  private column(x: number): number {
    return clamp(Math.floor((x - this.x) / BUCKET) + HALF, 0, 2 * HALF - 1);
  }

  private row(y: number): number {
    return clamp(Math.floor((y - this.y) / BUCKET) + HALF, 0, 2 * HALF - 1);
  }
}
