// Places on the ground, in world metres unless said otherwise.

export interface Point {
  x: number;
  y: number;
}

export const distance = (a: Point, b: Point): number =>
  Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
