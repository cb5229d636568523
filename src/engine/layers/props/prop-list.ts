import { PROP_KINDS, PROPS } from '../../core/chunk/tables.js';
import type { Values } from '../../core/tables/table.js';

export const TREE = PROP_KINDS.indexOf('tree');
export const CONIFER = PROP_KINDS.indexOf('conifer');
export const LAMP = PROP_KINDS.indexOf('lamp');
export const FOUNTAIN = PROP_KINDS.indexOf('fountain');
/** Steps of a heading to a whole turn. */
export const TURN = 256;

/** Gathers the columns of a chunk's props, without an object for each. */
export class PropList implements Values<typeof PROPS.columns> {
  readonly kind: number[] = [];
  readonly position: number[] = [];
  readonly radius: number[] = [];
  readonly heading: number[] = [];

  add(kind: number, x: number, y: number, radius: number, heading: number): void {
    this.kind.push(kind);
    this.position.push(x, y);
    this.radius.push(radius);
    this.heading.push(heading);
  }
}
