import type { Point } from '../../../engine/core/geometry/segment.js';

export type Pen = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** Adds a polyline to the current path. */
export function trace(pen: Pen, points: Point[]): void {
  points.forEach(({ x, y }, i) => (i ? pen.lineTo(x, y) : pen.moveTo(x, y)));
}

export function stroke(
  pen: Pen,
  lines: Point[][],
  width: number,
  colour: string | CanvasGradient,
  cap: CanvasLineCap = 'butt',
): void {
  pen.beginPath();
  for (const points of lines) trace(pen, points);
  pen.lineWidth = width;
  pen.strokeStyle = colour;
  pen.lineCap = cap;
  pen.lineJoin = 'round';
  pen.stroke();
}

export function fill(pen: Pen, outline: Point[], colour: string): void {
  pen.beginPath();
  trace(pen, outline);
  pen.fillStyle = colour;
  pen.fill();
}

export function disc(pen: Pen, x: number, y: number, radius: number, colour: string): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = colour;
  pen.fill();
}

/** Starts a path with an outline given as x0, y0, x1, y1, ... */
export function outlinePath(pen: Pen, outline: readonly number[]): void {
  pen.beginPath();
  for (let i = 0; i < outline.length; i += 2) pen.lineTo(outline[i], outline[i + 1]);
  pen.closePath();
}

export function patch(pen: Pen, outline: readonly number[], colour: string | CanvasGradient): void {
  outlinePath(pen, outline);
  pen.fillStyle = colour;
  pen.fill();
}

/** Strokes each line by itself. That is quicker than one path of many, and antialiased alike in every tile. */
export function rule(pen: Pen, lines: Point[][], width: number, colour: string, cap: CanvasLineCap = 'butt'): void {
  pen.lineWidth = width;
  pen.strokeStyle = colour;
  pen.lineCap = cap;
  pen.lineJoin = 'round';
  for (const points of lines) {
    pen.beginPath();
    trace(pen, points);
    pen.stroke();
  }
}
