import { snap } from '../../../core/basics/units.js';
import { boxOf, holdsPoint, padded, type Box } from '../../../core/geometry/box.js';
import { hypot, mix } from '../../../core/geometry/math.js';
import type { Polyline } from '../../../core/geometry/polyline.js';
import type { Point } from '../../../core/geometry/segment.js';
import { Duty, type Reach } from '../../avenues/territory.js';
import { FLAT_LAND, type Land } from '../../land/land.js';
import type { Course } from '../../network/course.js';
import { AVENUES, halvesOf, KEYS_IN_CELL, Street, traitsLike, type Traits } from '../../network/street.js';
import { Works } from '../../network/works.js';
import { chooseCourse } from './choose-course.js';
import { evenClimb, landBears } from './footing.js';
import { Edge, Node } from './graph.js';
import { EdgeGrid, NodeTable } from './site-index.js';
import type { Spot } from './spot.js';

/** Metres beyond its reach that a cell sees, to keep clear of what stands there. */
export const SIGHT = 90;
/** Metres between the points at which a line is tested against a ragged reach: less than two cells keep apart. */
const PROBE_STEP = 12;

/**
 * Where one cell works: a private graph of the streets that earlier cells left within its reach. Every street
 * method lays its roads here. What changed is handed on as `Works`; nothing that was read is altered.
 */
export class Site {
  readonly nodes: Node[] = [];
  readonly edges: Edge[] = [];
  /** Viaducts and tunnels: they are part of the graph, but `near` does not find them. */
  readonly overhead: Edge[] = [];
  private readonly nodeByPlace = new NodeTable(this.nodes);
  readonly grid: EdgeGrid;
  /** The middle of its reach. */
  readonly middle: Point;
  private readonly sight: Box;
  private isLevel = true;
  /** The last two points of bare ground whose heights were asked for: x, y and height. */
  private readonly asked = new Float64Array(6).fill(NaN);

  /** `label` is a 32-bit hash of the layer and the cell. */
  constructor(
    readonly territory: Reach,
    readonly land: Land,
    readonly label: number,
    earlier: readonly Works[],
  ) {
    const sight = (this.sight = padded(territory.box, SIGHT));
    this.middle = { x: Math.round((sight.minX + sight.maxX) / 2), y: Math.round((sight.minY + sight.maxY) / 2) };
    this.grid = new EdgeGrid(
      this.middle.x,
      this.middle.y,
      Math.max(sight.maxX - sight.minX, sight.maxY - sight.minY) / 2,
    );
    for (const street of Works.standing(earlier, sight)) this.insert(street, false);
  }

  nodeAt(x: number, y: number): Node | undefined {
    const node = this.nodeByPlace.get(x, y);
    return node?.edges.length ? node : undefined;
  }

  /** Whether a line lies wholly within reach, so that this cell may lay or change it. */
  reaches(points: Polyline): boolean {
    for (let i = 0; i < points.length; i += 2) if (!this.territory.reaches(points[i], points[i + 1])) return false;
    for (let i = 2; this.territory.isRagged && i < points.length; i += 2) {
      const steps = hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]) / PROBE_STEP;
      for (let t = 1 / steps; t < 1; t += 1 / steps)
        if (!this.territory.reaches(mix(points[i - 2], points[i], t), mix(points[i - 1], points[i + 1], t)))
          return false;
    }
    return true;
  }

  /** Whether this cell may remove a street or change its class. */
  mayChange(edge: Edge): boolean {
    return edge.isInReach && edge.street.network >= 0;
  }

  /** The height that a street ending at a point would have. */
  heightAt(x: number, y: number): number {
    const node = this.nodeByPlace.get(x, y);
    if (node) return node.height;
    const { asked } = this;
    if (asked[3] === x && asked[4] === y) return asked[5];
    if (asked[0] !== x || asked[1] !== y) {
      asked.copyWithin(3, 0);
      asked[0] = x;
      asked[1] = y;
      asked[2] = snap(this.land.heightAt(x, y));
    }
    return asked[2];
  }

  /** Whether the land allows a street along a line. It ends at `to` metres up, if that is not yet the height there. */
  bears(points: Polyline, kind: number, to?: number, throughParks = false): boolean {
    if (this.land === FLAT_LAND && to === undefined && this.isLevel) return true;
    to ??= this.heightAt(points[points.length - 2], points[points.length - 1]);
    return landBears(this.land, points, this.heightAt(points[0], points[1]), to, kind, throughParks);
  }

  /** Whether it is for this cell to join up and clean a node. */
  finishes(node: Node): boolean {
    if (node.edges.length === 0 || this.leaves(node) || !(node.isInReach ??= this.territory.reaches(node.x, node.y)))
      return false;
    if (node.duty === Duty.Own) return true;
    for (const edge of node.edges) if (edge.own) return true;
    return false;
  }

  /** Whether that is for a later cell. */
  leaves(node: Node): boolean {
    if (node.duty === Duty.Unknown) node.duty = this.territory.dutyAt(node.x, node.y);
    return node.duty === Duty.Later;
  }

  lay(points: Polyline, traits: Traits, heights = this.evenClimb(points)): Edge {
    // Part of a line that is within reach may still graze the edge of it.
    if (!holdsPoint(this.sight, points[0], points[1]))
      throw new Error('A street was laid beyond its cell. Ask site.reaches first.');
    const course = traits.course ?? (traits.copy && traits.arm >= 0 ? undefined : this.courseFor(points, traits.kind));
    return this.insert(
      new Street(this.label * KEYS_IN_CELL + this.edges.length, points, heights, traits, course),
      true,
    );
  }

  remove(edge: Edge): void {
    if (!edge.isInReach) throw new Error('A street was changed beyond its cell. Ask site.reaches first.');
    edge.alive = false;
    takeOut(edge.a.edges, edge);
    takeOut(edge.b.edges, edge);
  }

  /** Lays a street again with other traits or another shape. It must connect at least what it did. */
  change(edge: Edge, changes: Partial<Traits>, points = edge.street.points, heights = edge.street.heights): Edge {
    this.remove(edge);
    const changed = this.lay(points, Object.assign(traitsLike(edge.street), changes), heights);
    changed.street.network = edge.street.network;
    return changed;
  }

  /** Makes a node part way along a street. */
  split({ edge, index, x, y, height }: Spot): Node {
    this.remove(edge);
    const traits = traitsLike(edge.street);
    const [first, second] = halvesOf(edge.street, index, x, y, height).map(({ points, heights }) =>
      this.lay(points, traits, heights),
    );
    first.street.network = second.street.network = edge.street.network;
    return first.b;
  }

  /** The edges whose boxes touch a box. */
  near(minX: number, minY: number, maxX: number, maxY: number): Edge[] {
    return this.grid.near(minX, minY, maxX, maxY);
  }

  /** The edges that may come within `pad` of a line. */
  around(points: Polyline, pad: number): Edge[] {
    const { minX, minY, maxX, maxY } = boxOf(points, pad);
    return this.near(minX, minY, maxX, maxY);
  }

  finish(): Works {
    const added: Street[] = [];
    const removed: Street[] = [];
    for (const { own, alive, street } of this.edges) if (own === alive) (own ? added : removed).push(street);
    return new Works(added, removed);
  }

  private courseFor(points: Polyline, kind: number): Course {
    const last = points.length - 2;
    const ends = [this.nodeAt(points[0], points[1]), this.nodeAt(points[last], points[last + 1])];
    return chooseCourse(points, kind, ends, this.label);
  }

  private evenClimb(points: Polyline): readonly number[] {
    const last = points.length - 2;
    if (this.land === FLAT_LAND && this.isLevel) return evenClimb(points, 0, 0);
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
    const edge = new Edge(
      street,
      a,
      b,
      own,
      own || ((street.network !== AVENUES || this.territory.splitsAvenues) && this.reaches(points)),
    );
    a.edges.push(edge);
    b.edges.push(edge);
    this.edges.push(edge);
    this.isLevel &&= a.height === 0 && b.height === 0;
    if (street.passesOver) this.overhead.push(edge);
    else this.grid.add(edge);
    return edge;
  }

  private makeNode(x: number, y: number, height: number, { copy }: Street, arm: number): Node {
    let node = this.nodeByPlace.get(x, y);
    if (!node) {
      node = new Node(this.nodes.length, x, y, height);
      this.nodes.push(node);
      this.nodeByPlace.add(node);
    } else if (!node.edges.length) node.height = height;
    if (copy && arm >= 0 && !node.copy) {
      const vertex = copy.atlas.example.armVertex[arm];
      if (copy.vertexX(vertex) === x && copy.vertexY(vertex) === y) {
        node.copy = copy;
        node.vertex = vertex;
      }
    }
    return node;
  }
}

function takeOut(edges: Edge[], edge: Edge): void {
  for (let i = edges.indexOf(edge) + 1; i < edges.length; i++) edges[i - 1] = edges[i];
  edges.pop();
}
