import { PROP_KINDS, type Fabric } from '../../core/chunk/fabric.js';

export const TREE = PROP_KINDS.indexOf('tree');
export const CONIFER = PROP_KINDS.indexOf('conifer');
export const LAMP = PROP_KINDS.indexOf('lamp');
export const FOUNTAIN = PROP_KINDS.indexOf('fountain');
/** Steps of a heading to a whole turn. */
export const TURN = 256;

const FIELDS = 5;

/** Gathers a chunk's props without an object for each. */
export class PropList {
  private readonly values: number[] = [];
  private length = 0;

  clear(): void {
    this.length = 0;
  }

  add(kind: number, x: number, y: number, radius: number, heading: number): void {
    const { values, length } = this;
    values[length] = kind;
    values[length + 1] = x;
    values[length + 2] = y;
    values[length + 3] = radius;
    values[length + 4] = heading;
    this.length += FIELDS;
  }

  pack(west: number, north: number): Fabric['props'] {
    const { values } = this;
    const count = this.length / FIELDS;
    const kind = new Uint8Array(count);
    const position = new Float32Array(2 * count);
    const radius = new Float32Array(count);
    const heading = new Uint8Array(count);
    for (let i = 0; i < count; i++) {
      kind[i] = values[FIELDS * i];
      // Adding 0 turns -0 into 0, which is what decoding gives.
      position[2 * i] = values[FIELDS * i + 1] - west + 0;
      position[2 * i + 1] = values[FIELDS * i + 2] - north + 0;
      radius[i] = values[FIELDS * i + 3];
      heading[i] = values[FIELDS * i + 4];
    }
    return { kind, position, radius, heading };
  }
}
