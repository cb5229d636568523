import { latticeKey, memoise } from '../core/basics/memo.js';
import { digest } from '../core/basics/random.js';
import { CHUNK_SIZE } from '../core/basics/units.js';
import { squareAt, type Box } from '../core/geometry/box.js';
import type { Cell } from './cells.js';
import { coneOf } from './cone.js';
import { LayerGraph, type Node } from './graph.js';
import type { Layer } from './layer.js';

/** Keys and witnesses that are remembered. Each is a few dozen bytes. */
const REMEMBERED = 2000;

/** A chunk's key up to the part that names what can move a settlement or a highway, from however far. */
export const nearKey = (chunkKey: string): string => chunkKey.split('+')[0];

/** Names what some layers rest on, in one chunk or anywhere. */
export class Keys {
  readonly all: string;
  private readonly everywhere: string;
  private readonly far: string;
  private readonly hasMarks: boolean;

  constructor(
    private readonly graph: LayerGraph,
    private readonly roots: readonly Layer[],
  ) {
    const near = new Set(roots.map((root) => graph.nodes.get(root)!));
    this.all = digest(Array.from(near, ({ key }) => key).join());
    const far = new Set<Node>();
    for (const { needs } of near) for (const { node } of needs) (node.layer.witness ? far : near).add(node);
    this.everywhere = digest(Array.from(near, ({ everywhere }) => everywhere).join());
    this.far = digest(Array.from(far, ({ key }) => key).join());
    this.hasMarks = [...near].some(({ marks }) => marks.length > 0);
  }

  /** The params that hold everywhere and the marks in a chunk's cone; and then all that the witnessed layers rest on. */
  of(x: number, y: number): string {
    return `${this.everywhere}${this.hasMarks ? this.marksUnder(x, y) : ''}+${this.far}`;
  }

  /**
   * A digest of what the witnessed layers hold in a chunk's cone. Two worlds with one `nearKey` and one witness for a
   * chunk have the same chunk. It generates no cell.
   */
  witness(x: number, y: number): string {
    const seen: string[] = [];
    function isCutShort({ layer, given }: Node, cell: Cell): boolean {
      if (!layer.grid || layer.shortcut?.(cell, given) === undefined) return false;
      seen.push(`${layer.id} ${cell.i} ${cell.j}`);
      return true;
    }
    for (const [node, reading] of coneOf(this.graph, this.roots, squareAt(x, y, CHUNK_SIZE), isCutShort))
      if (node.layer.witness) for (const box of reading.boxes) seen.push(this.witnessIn(node, box));
    return digest(seen.join());
  }

  private readonly marksUnder = memoise(REMEMBERED, latticeKey, (x, y) => {
    const cone = coneOf(this.graph, this.roots, squareAt(x, y, CHUNK_SIZE));
    const marks = [...this.graph.nodes.values()].flatMap((node) => cone.get(node)?.marks ?? []);
    return marks.length ? `-${digest(marks.map((mark) => mark.digest).join())}` : '';
  });

  private readonly witnessIn = memoise(
    REMEMBERED,
    ({ layer }: Node, { minX, minY, maxX, maxY }: Box) => `${layer.id} ${minX} ${minY} ${maxX} ${maxY}`,
    ({ layer, output }, box) => digest(JSON.stringify(layer.witness!(output, box))),
  );
}
