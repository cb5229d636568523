import { fold } from '../../random.js';
import { joinBytes, type Bytes } from '../format.js';
import type { Colour } from './materials.js';
import { areaVector, dot, inside, unit, type Face, type HalfSpace, type Vertex } from './solid.js';

/** Twice the square metres under which a triangle is left out: in 32 bits it could face either way. */
const LEAST_AREA = 2e-3;
/** Faces share a vertex if their normals are within about 10°. */
const SMOOTH = 0.985;
/** Positions are whole steps of a metre, which 32 bits hold exactly to 16 km. */
const STEPS = 1024;
/** The largest 16-bit index means "restart". */
const MOST_SHORT_INDICES = 0xffff;
/** Bytes into a vertex. Only a textured one has the last. */
export const OFFSETS = { POSITION: 0, NORMAL: 12, COLOR_0: 24, TEXCOORD_0: 28 };
const STRIDE = { plain: 28, textured: 36 };
/** Numbers kept for a vertex: its place, normal and colour, and its place in the texture. */
const FIELDS = 11;

/** In glTF's axes: east, up and south. The vertices come first, and the indices after them, padded to four bytes. */
export interface Packed {
  bytes: Bytes;
  vertices: number;
  stride: number;
  indices: number;
  indexBytes: 2 | 4;
  min: number[];
  max: number[];
}

const snapped = (metres: number) => Math.round(metres * STEPS) / STEPS + 0;

/** Gathers the triangles of one material. Each is wound to face the way of its normals. */
export class Primitive {
  private readonly fields: number[] = [];
  private readonly indices: number[] = [];
  /** The last vertex with each hash of its place, and for each vertex the one before with the same. */
  private readonly lastAt = new Map<number, number>();
  private readonly before: number[] = [];

  /** What lies outside `bounds` is cut off. */
  constructor(
    private readonly isTextured: boolean,
    private readonly bounds: readonly HalfSpace[],
  ) {}

  /** A flat, convex face that looks roughly along `facing`. With a texture, each vertex goes on with its u and v. */
  flat(face: Face, facing: Vertex, colour: Colour): void {
    if (face.length === 0) return;
    const area = areaVector(face);
    if (dot(area, area) < LEAST_AREA * LEAST_AREA) return;
    const look = [...unit(area, dot(area, facing) < 0 ? -1 : 1), ...colour];
    this.smooth(inside(face, this.bounds).map((at) => [at[0], at[1], at[2], ...look, at[3], at[4]]));
  }

  /** A convex face whose vertices each go on with a normal and a colour. */
  smooth(face: Face): void {
    const cut = inside(face, this.bounds);
    const places = cut.map((at) => [snapped(at[0]), snapped(at[1]), snapped(at[2])]);
    const indices: number[] = [];
    const index = (i: number) => (indices[i] ??= this.vertex(places[i], cut[i]));
    for (let i = 2; i < cut.length; i++) {
      const area = areaVector([places[0], places[i - 1], places[i]]);
      if (dot(area, area) < LEAST_AREA * LEAST_AREA) continue;
      const normal = [3, 4, 5].map((axis) => cut[0][axis] + cut[i - 1][axis] + cut[i][axis]);
      // Packing swaps two axes, which turns every triangle over.
      if (dot(area, normal) < 0) this.indices.push(index(0), index(i - 1), index(i));
      else this.indices.push(index(0), index(i), index(i - 1));
    }
  }

  /** Nothing if it has no triangles. */
  pack(): Packed | undefined {
    const { fields, indices, isTextured } = this;
    if (indices.length === 0) return undefined;
    const vertices = fields.length / FIELDS;
    const stride = STRIDE[isTextured ? 'textured' : 'plain'];
    const bytes = new Uint8Array(vertices * stride);
    const view = new DataView(bytes.buffer);
    const [min, max] = [Infinity, -Infinity].map((limit) => [limit, limit, limit]);
    for (let from = 0, to = 0; from < fields.length; from += FIELDS, to += stride) {
      for (let axis = 0; axis < 3; axis++) {
        const field = from + ((3 - axis) % 3);
        const place = Math.fround(fields[field]);
        view.setFloat32(to + OFFSETS.POSITION + 4 * axis, place, true);
        view.setFloat32(to + OFFSETS.NORMAL + 4 * axis, fields[field + 3], true);
        bytes[to + OFFSETS.COLOR_0 + axis] = Math.round(fields[from + 6 + axis]);
        min[axis] = Math.min(min[axis], place);
        max[axis] = Math.max(max[axis], place);
      }
      if (isTextured)
        for (const i of [0, 1]) view.setFloat32(to + OFFSETS.TEXCOORD_0 + 4 * i, fields[from + 9 + i], true);
    }
    const indexBytes = vertices <= MOST_SHORT_INDICES ? 2 : 4;
    const list = new Uint8Array(4 * Math.ceil((indices.length * indexBytes) / 4));
    new (indexBytes === 2 ? Uint16Array : Uint32Array)(list.buffer).set(indices);
    return { bytes: joinBytes([bytes, list]), vertices, stride, indices: indices.length, indexBytes, min, max };
  }

  private vertex([x, y, h]: Vertex, at: Vertex): number {
    const { fields } = this;
    const [nx, ny, nh] = unit([at[3], at[4], at[5]]);
    const hash = fold(fold(x * STEPS, y * STEPS), h * STEPS) >> 2;
    const last = this.isTextured ? -1 : (this.lastAt.get(hash) ?? -1);
    for (let known = last; known >= 0; known = this.before[known]) {
      const i = known * FIELDS;
      const isHere = fields[i] === x && fields[i + 1] === y && fields[i + 2] === h;
      const isAlike = fields[i + 6] === at[6] && fields[i + 7] === at[7] && fields[i + 8] === at[8];
      if (isHere && isAlike && fields[i + 3] * nx + fields[i + 4] * ny + fields[i + 5] * nh > SMOOTH) return known;
    }
    fields.push(x, y, h, nx, ny, nh, at[6], at[7], at[8], at[9] ?? 0, at[10] ?? 0);
    this.lastAt.set(hash, this.before.length);
    return this.before.push(last) - 1;
  }
}
