// The JSON of a glTF file: what the binary part holds, and where.

import { CHUNK_SIZE } from '../../../core/basics/units.js';
import type { Settlement } from '../../../layers/settlements/settlement.js';
import { joinBytes, type Bytes } from '../area/format.js';
import type { ChunkModel } from './build-chunk.js';
import { MATERIALS, MESHES, type Material } from './materials.js';
import type { Mesh } from './model.js';
import { OFFSETS } from './primitive.js';

// WebGL's numbers.
const [UNSIGNED_BYTE, UNSIGNED_SHORT, UNSIGNED_INT, FLOAT] = [5121, 5123, 5125, 5126];
const [ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [34962, 34963];
const [LINEAR, LINEAR_MIPMAP_LINEAR] = [9729, 9987];

const ATTRIBUTES = {
  POSITION: { type: 'VEC3', componentType: FLOAT },
  NORMAL: { type: 'VEC3', componentType: FLOAT },
  COLOR_0: { type: 'VEC3', componentType: UNSIGNED_BYTE, normalized: true },
  TEXCOORD_0: { type: 'VEC2', componentType: FLOAT },
};

/** No chunk adds more characters: a primitive with its accessors and views takes under 900, and a node under 150. */
export const MOST_TEXT_PER_CHUNK = 900 * Object.values(MESHES).flat().length + 150 * (Object.keys(MESHES).length + 1);

/** A settlement, and the height of the ground at its centre. */
export type Place = Settlement & { height: number };

const add = (list: object[], entry: object) => list.push(entry) - 1;
export const padding = (length: number): number => -length & 3;

export class Contents {
  /** Of the binary part so far. */
  byteLength = 0;
  /** The start of the binary part. */
  readonly pictures: Bytes;
  private readonly lists = {
    nodes: [] as object[],
    meshes: [] as object[],
    materials: [] as object[],
    textures: [] as object[],
    images: [] as object[],
    accessors: [] as object[],
    bufferViews: [] as object[],
  };
  private readonly roots: number[] = [];

  /** `anchor` is the point of the world at the model's origin. */
  constructor(
    private readonly anchor: number[],
    private readonly copyright: string,
    private readonly generator: number,
  ) {
    const { materials, textures, images } = this.lists;
    const pictures: Bytes[] = [];
    for (const [name, material] of Object.entries(MATERIALS)) {
      let baseColorTexture;
      if ('picture' in material) {
        const png = material.picture();
        pictures.push(png, new Uint8Array(padding(png.length)));
        const source = add(images, { name, mimeType: 'image/png', bufferView: this.view(png.length) });
        baseColorTexture = { index: add(textures, { source, sampler: 0 }) };
      }
      add(materials, {
        name,
        pbrMetallicRoughness: { baseColorTexture, metallicFactor: 0, roughnessFactor: material.roughness },
      });
    }
    this.pictures = joinBytes(pictures);
  }

  addPlace({ name, size, radius, x, y, height }: Place): void {
    this.addRoot({ name, extras: { place: size, radius } }, x, y, height);
  }

  /** Its primitives are taken to come next in the binary part, in their order. */
  addChunk({ x, y, meshes }: ChunkModel): void {
    const children = meshes.map(({ name, primitives }) => {
      const mesh = add(this.lists.meshes, { name, primitives: primitives.map((packed) => this.primitive(packed)) });
      return add(this.lists.nodes, { name, mesh });
    });
    if (children.length > 0) this.addRoot({ name: `chunk ${x} ${y}`, children }, x * CHUNK_SIZE, y * CHUNK_SIZE, 0);
  }

  toString(): string {
    const { nodes, ...others } = this.lists;
    const city = {
      name: 'city',
      extras: { anchor: this.anchor },
      children: this.roots.length ? this.roots : undefined,
    };
    return JSON.stringify({
      asset: {
        version: '2.0',
        generator: 'Everstreet',
        copyright: this.copyright,
        extras: { generator: this.generator },
      },
      scene: 0,
      scenes: [{ nodes: [nodes.length] }],
      nodes: [...nodes, city],
      // A list may be missing, but not empty.
      ...Object.fromEntries(Object.entries(others).filter(([, list]) => list.length > 0)),
      samplers: [{ magFilter: LINEAR, minFilter: LINEAR_MIPMAP_LINEAR }],
      buffers: [{ byteLength: this.byteLength }],
    });
  }

  private addRoot(node: object, x: number, y: number, height: number): void {
    this.roots.push(add(this.lists.nodes, { ...node, translation: [x - this.anchor[0], height, y - this.anchor[1]] }));
  }

  private view(byteLength: number, use: object = {}): number {
    const byteOffset = this.byteLength;
    this.byteLength += byteLength + padding(byteLength);
    return add(this.lists.bufferViews, { buffer: 0, byteOffset, byteLength, ...use });
  }

  private primitive({ material, vertices, stride, indices, indexBytes, min, max }: Mesh['primitives'][number]): object {
    const { accessors } = this.lists;
    const bufferView = this.view(vertices * stride, { byteStride: stride, target: ARRAY_BUFFER });
    const attributes = (Object.keys(ATTRIBUTES) as (keyof typeof ATTRIBUTES)[])
      .filter((name) => OFFSETS[name] < stride)
      .map((name) => {
        const accessor = { bufferView, byteOffset: OFFSETS[name], count: vertices, ...ATTRIBUTES[name] };
        return [name, add(accessors, name === 'POSITION' ? { ...accessor, min, max } : accessor)];
      });
    const list = {
      bufferView: this.view(indices * indexBytes, { target: ELEMENT_ARRAY_BUFFER }),
      count: indices,
      type: 'SCALAR',
      componentType: indexBytes === 2 ? UNSIGNED_SHORT : UNSIGNED_INT,
    };
    return {
      attributes: Object.fromEntries(attributes),
      indices: add(accessors, list),
      material: (Object.keys(MATERIALS) as Material[]).indexOf(material),
    };
  }
}
