import type { Area } from '../area/options.js';
import { MATERIALS, MESHES, type Colour, type Material, type MeshName } from './materials.js';
import { Primitive, type Packed } from './primitive.js';
import { DOWN, sidesOf, UP, type Face } from './solid.js';

/** These are cut at the edges of the box. The rest stand whole with the box that they belong to. */
const CUT: readonly MeshName[] = ['terrain', 'water', 'roads', 'bridges', 'tunnels'];

export interface Mesh {
  name: MeshName;
  primitives: (Packed & { material: Material })[];
}

/** The meshes of one chunk as they are built, in metres from its corner. */
export class Model {
  private readonly primitives = new Map<string, Primitive>();

  constructor(readonly box: Area) {}

  part<Name extends MeshName>(mesh: Name, material: (typeof MESHES)[Name][number]): Primitive {
    const key = `${mesh} ${material}`;
    if (!this.primitives.has(key))
      this.primitives.set(
        key,
        new Primitive('picture' in MATERIALS[material], CUT.includes(mesh) ? sidesOf(...this.box) : []),
      );
    return this.primitives.get(key)!;
  }

  /** Those that have any triangles. */
  pack(): Mesh[] {
    const meshes = (Object.keys(MESHES) as MeshName[]).map((name) => ({
      name,
      primitives: MESHES[name].flatMap((material) => {
        const packed = this.primitives.get(`${name} ${material}`)?.pack();
        return packed ? [{ ...packed, material }] : [];
      }),
    }));
    return meshes.filter(({ primitives }) => primitives.length > 0);
  }
}

/** A closed solid between a convex top and a bottom with as many corners. */
export function addBlock(part: Primitive, bottom: Face, top: Face, colour: Colour): void {
  const middle = [0, 1].map((axis) => top.reduce((sum, at) => sum + at[axis], 0) / top.length);
  top.forEach((at, i) => {
    const k = (i + 1) % top.length;
    const outwards = [(at[0] + top[k][0]) / 2 - middle[0], (at[1] + top[k][1]) / 2 - middle[1], 0];
    part.flat([bottom[i], bottom[k], top[k], at], outwards, colour);
  });
  part.flat(top, UP, colour);
  part.flat(bottom, DOWN, colour);
}

/** A plan, x0, y0, x1, y1, ..., at a height. */
export const levelFace = (plan: readonly number[], height: number): Face =>
  Array.from({ length: plan.length / 2 }, (_, i) => [plan[2 * i], plan[2 * i + 1], height]);
