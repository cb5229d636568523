import { InputError } from '../../../core/basics/errors.js';
import { clipLine } from '../../../core/geometry/clip.js';
import { atan, clamp, DEGREE, exp } from '../../../core/geometry/math.js';
import type { Features } from '../data/features.js';
import { EQUATOR_RADIUS_METRES, intersection, pushPosition, toUnits, type GeoBounds } from '../data/globe.js';
import { roleOf, type Role } from '../data/tags.js';
import { decoding } from './protobuf.js';
import { eachTileFeature, type TileFeature } from './vector-tile.js';

const DEEPEST_ZOOM = 24;
/** Each tile rounds to its own pixels, so the two ends of a cut road differ, and more so at a glancing angle. */
const REJOIN_PIXELS = 4;
const REJOIN_LEAST_METRES = 1;

/** Zoom, column and row, from the end of a name such as `14/8185/5449.mvt` or `14-8185-5449.pbf.gz`. */
function tileAddress(name = ''): { zoom: number; x: number; y: number } {
  const found = /(?<!\d)(\d{1,2})[/\\_-](\d{1,8})[/\\_-](\d{1,8})(\.[a-z]\w*)*$/i.exec(name.slice(-100)) ?? [];
  const [zoom, x, y] = [found[1], found[2], found[3]].map(Number);
  if (zoom <= DEEPEST_ZOOM && x < 1 << zoom && y < 1 << zoom) return { zoom, x, y };
  throw new InputError(
    'it is a vector tile, which does not say where it lies. End its name with zoom, column and row, ' +
      'as in 14-8185-5449.mvt or 14/8185/5449.mvt.',
  );
}

/** Twice the area of a ring. An outline's is positive and a hole's negative. */
function signedArea(ring: number[]): number {
  let area = 0;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2)
    area += ring[j] * ring[i + 1] - ring[i] * ring[j + 1];
  return area;
}

/** The end of a line on the edge of its tile: `line[at]` and `line[at + 1]`. */
interface Cut {
  line: number[];
  at: number;
  /** Where along the edge it lies, and how far off the other half may be, in tiles. */
  along: number;
  tolerance: number;
}

/** Moves each of the cuts on one side of an edge onto the nearest on the other side. */
function rejoin(fixed: Cut[], moved: Cut[]): void {
  for (const cuts of [fixed, moved]) cuts.sort((a, b) => a.along - b.along);
  let nearest = 0;
  for (const cut of fixed.length > 0 ? moved : []) {
    const gap = (index: number) => Math.abs(fixed[index].along - cut.along);
    while (nearest + 1 < fixed.length && gap(nearest + 1) <= gap(nearest)) nearest++;
    const { line, at } = fixed[nearest];
    if (gap(nearest) <= cut.tolerance) cut.line.splice(cut.at, 2, line[at], line[at + 1]);
  }
}

/** Gathers vector tiles, and joins again the lines that were cut at their edges. Positions are counted in tiles. */
export class TileSet {
  readonly #lines: { role: Role; line: number[] }[] = [];
  /** For each edge, the cuts of the tile before it and those of the tile after it. */
  readonly #edges = new Map<string, [Cut[], Cut[]]>();
  #zoom?: number;

  constructor(readonly features: Features) {}

  /** Returns the tile's bounds. */
  add(tile: Uint8Array, name: string | undefined): GeoBounds {
    const { zoom, x, y } = tileAddress(name);
    if ((this.#zoom ??= zoom) !== zoom)
      throw new InputError(`it is of zoom ${zoom}, and an earlier tile of zoom ${this.#zoom}. Use tiles of one zoom.`);
    const box = [...this.#degrees(x, y + 1), ...this.#degrees(x + 1, y)].map(toUnits) as GeoBounds;
    const { wanted } = this.features;
    if (wanted && !intersection(wanted, box)) this.features.noteStreetsIn(box);
    else decoding('the vector tile', () => eachTileFeature(tile, (feature) => this.#addFeature(feature, x, y)));
    return box;
  }

  finish(): void {
    for (const [before, after] of this.#edges.values()) rejoin(before, after);
    for (const { role, line } of this.#lines) this.features.addLine(role, this.#onGlobe(line));
  }

  get #tilesAcross(): number {
    return 1 << (this.#zoom ?? 0);
  }

  #addFeature({ shape, tags, extent, paths }: TileFeature, x: number, y: number): void {
    this.features.inventory.add(shape, tags);
    const role = roleOf(tags);
    if (!role) return;
    const inTiles = (path: number[]) => path.map((pixels, i) => (i % 2 === 0 ? x : y) + pixels / extent);
    if (shape === 'polygon') {
      const polygons: number[][][] = [];
      for (const ring of paths()) {
        if (polygons.length === 0 || signedArea(ring) > 0) polygons.push([]);
        polygons[polygons.length - 1].push(this.#onGlobe(inTiles([...ring, ring[0], ring[1]])));
      }
      for (const polygon of polygons) this.features.addPolygon(role, polygon);
    } else if (shape === 'line') {
      const tileMetres = (2 * Math.PI * EQUATOR_RADIUS_METRES) / this.#tilesAcross;
      const tolerance = Math.max(REJOIN_PIXELS / extent, REJOIN_LEAST_METRES / tileMetres);
      // Most tiles also hold a margin of their neighbours' ground.
      for (const stretch of paths().flatMap((path) => clipLine(path, [0, 0, extent, extent]))) {
        const line = inTiles(stretch);
        this.#lines.push({ role, line });
        for (const at of [0, line.length - 2]) this.#noteCut(line, at, [x, y], tolerance);
      }
    }
  }

  #noteCut(line: number[], at: number, tile: [number, number], tolerance: number): void {
    for (const axis of [0, 1]) {
      const edge = Math.round(line[at + axis]);
      if (Math.abs(line[at + axis] - edge) > tolerance / 1000) continue;
      const key = `${axis} ${edge % this.#tilesAcross}`;
      if (!this.#edges.has(key)) this.#edges.set(key, [[], []]);
      this.#edges.get(key)![edge > tile[axis] ? 0 : 1].push({ line, at, along: line[at + 1 - axis], tolerance });
    }
  }

  /** Inverts the web Mercator projection. */
  #degrees(x: number, y: number): [number, number] {
    const [across, down] = [x, y].map((tiles) => clamp(tiles / this.#tilesAcross, -0.5, 1.5));
    return [360 * across - 180, (2 * atan(exp(Math.PI * (1 - 2 * down)))) / DEGREE - 90];
  }

  #onGlobe(inTiles: number[]): number[] {
    const line: number[] = [];
    for (let i = 0; i < inTiles.length; i += 2) pushPosition(line, ...this.#degrees(inTiles[i], inTiles[i + 1]));
    return line;
  }
}
