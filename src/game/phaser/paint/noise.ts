/** A number from 0 up to 1 that depends only on three whole numbers, so every tile that asks gets the same one. */
export function hash(a: number, b: number, salt: number): number {
  let bits = Math.imul(a, 0x9e3779b1) ^ Math.imul(salt + 1, 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b) ^ Math.imul(b, 0xc2b2ae35);
  bits = Math.imul(bits ^ (bits >>> 13), 0x846ca68b);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** Smooth value noise from 0 to 1, with features about one unit across. */
export function noise(x: number, y: number, salt: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const ease = (t: number) => t * t * (3 - 2 * t);
  const east = ease(x - column);
  const south = ease(y - row);
  const along = (r: number) => hash(column, r, salt) * (1 - east) + hash(column + 1, r, salt) * east;
  return along(row) * (1 - south) + along(row + 1) * south;
}
