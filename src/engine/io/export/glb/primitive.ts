import { fold } from '../../../core/basics/random.js';
import { joinBytes, type Bytes } from '../area/format.js';
import type { Colour } from './materials.js';
import { areaVector, dot, inside, unit, type Face, type HalfSpace, type Vertex } from './solid.js';

/** Twice the square metres under which a triangle is left out: in 32 bits it could face either way. */
const LEAST_AREA = 2e-3;
/** Faces share a vertex if their normals are within about 10°. */
const SMOOTH = 0.985;
/** The least cosine between a triangle and its normals, with room for that. */
const LEANING = 0.2;
/** Positions are whole steps of a metre, which 32 bits hold exactly to 16 km. */
const STEPS = 1024;
/** The largest 16-bit index means "restart". */
const MOST_SHORT_INDICES = 0xffff;
/** Bytes into a vertex. Only a textured one has the last. */
export const OFFSETS = { POSITION: 0, NORMAL: 12, COLOR_0: 24, TEXCOORD_0: 28 };
const STRIDE = { plain: 28, textured: 36 };
/** Numbers kept for a vertex: its place, normal and colour, and its place in the texture. */
const FIELDS = 11;
/** Of the table that finds a vertex by its place, a power of two. It is about as many as a chunk's trees have. */
const BUCKETS = 1 << 14;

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

const lean = (direction: Vertex, at: Vertex) => direction[0] * at[3] + direction[1] * at[4] + direction[2] * at[5];

/** Gathers the triangles of one material. Each is wound to face the way of its normals. */
export class Primitive {
  private fields = new Float64Array(256 * FIELDS);
  private readonly indices: number[] = [];
  /** The last vertex with each hash of its place, and for each vertex the one before with the same. */
  private readonly lastAt = new Int32Array(BUCKETS).fill(-1);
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
    const [nx, ny, nh] = unit(area, dot(area, facing) < 0 ? -1 : 1);
    const [red, green, blue] = colour;
    const dressed = (at: Vertex) => [at[0], at[1], at[2], nx, ny, nh, red, green, blue, at[3] ?? 0, at[4] ?? 0];
    this.smooth(face.map(dressed));
  }

  /** A convex face whose vertices each go on with a normal of about unit length, and a colour. */
  smooth(face: Face): void {
    const cut = inside(face, this.bounds);
    const places = cut.map((at) => [snapped(at[0]), snapped(at[1]), snapped(at[2])]);
    for (let i = 2; i < cut.length; i++) {
      const area = areaVector([places[0], places[i - 1], places[i]]);
      if (dot(area, area) < LEAST_AREA * LEAST_AREA) continue;
      const isTurned = lean(area, cut[0]) + lean(area, cut[i - 1]) + lean(area, cut[i]) < 0;
      const front = unit(area, isTurned ? -1 : 1);
      // Packing swaps two axes, which turns every triangle over.
      const [second, third] = isTurned ? [i - 1, i] : [i, i - 1];
      this.corner(places[0], cut[0], front);
      this.corner(places[second], cut[second], front);
      this.corner(places[third], cut[third], front);
    }
  }

  /** Nothing if it has no triangles. */
  pack(): Packed | undefined {
    const { fields, indices, isTextured } = this;
    if (indices.length === 0) return undefined;
    const vertices = this.before.length;
    const stride = STRIDE[isTextured ? 'textured' : 'plain'];
    const bytes = new Uint8Array(vertices * stride);
    const view = new DataView(bytes.buffer);
    const [min, max] = [Infinity, -Infinity].map((limit) => [limit, limit, limit]);
    for (let from = 0, to = 0; to < bytes.length; from += FIELDS, to += stride) {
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

  private corner(place: Vertex, at: Vertex, front: Vertex): void {
    // At a cliff's edge, or in a twisted face, a normal can lean too far for this triangle, which then uses its own.
    const normal = lean(front, at) > LEANING ? unit([at[3], at[4], at[5]]) : front;
    const bucket = fold(fold(place[0] * STEPS, place[1] * STEPS), place[2] * STEPS) & (BUCKETS - 1);
    let index = this.lastAt[bucket];
    while (index >= 0 && !this.matches(index, place, normal, at)) index = this.before[index];
    if (index < 0) {
      index = this.before.push(this.lastAt[bucket]) - 1;
      this.lastAt[bucket] = index;
      this.store(index, place, normal, at);
    }
    this.indices.push(index);
  }

  private matches(index: number, place: Vertex, normal: Vertex, at: Vertex): boolean {
    const { fields } = this;
    const i = index * FIELDS;
    if (fields[i] !== place[0] || fields[i + 1] !== place[1] || fields[i + 2] !== place[2]) return false;
    for (let field = 6; field < this.fieldsUsed; field++) if (fields[i + field] !== at[field]) return false;
    return fields[i + 3] * normal[0] + fields[i + 4] * normal[1] + fields[i + 5] * normal[2] > SMOOTH;
  }

  private store(index: number, place: Vertex, normal: Vertex, at: Vertex): void {
    const i = index * FIELDS;
    if (i === this.fields.length) {
      const full = this.fields;
      this.fields = new Float64Array(2 * i);
      this.fields.set(full);
    }
    for (let axis = 0; axis < 3; axis++) {
      this.fields[i + axis] = place[axis];
      this.fields[i + 3 + axis] = normal[axis];
    }
    for (let field = 6; field < this.fieldsUsed; field++) this.fields[i + field] = at[field];
  }

  private get fieldsUsed(): number {
    return this.isTextured ? FIELDS : FIELDS - 2;
  }
}
