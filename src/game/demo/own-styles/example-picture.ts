import type { StyleDescription } from 'everstreet';

/** Pixels: the picture's longer side, twice its size on the page, and its margin. */
const SIDE = 1160;
const MARGIN = 24;
/** Of a street's width, left blank in the middle of a connector to part its two patches. */
const GAP = 0.5;
const MARK = '#20262f';
/** Degrees. Steps of the golden angle keep patches with near numbers far apart in hue. */
const HUE_STEP = 137.5;

/** Draws a style's example, one colour a patch. */
export function drawExample(canvas: HTMLCanvasElement, example: StyleDescription): void {
  const scale = (SIDE - 2 * MARGIN) / Math.max(example.width, example.height, 1);
  canvas.width = example.width * scale + 2 * MARGIN;
  canvas.height = example.height * scale + 2 * MARGIN;
  const pen = canvas.getContext('2d')!;
  pen.setTransform(scale, 0, 0, scale, MARGIN, MARGIN);
  pen.lineCap = pen.lineJoin = 'round';
  // About as wide as a street, but never too thin to see or so thick that a small town is a blot.
  const street = Math.min(Math.max(10, 1 / scale), 4 / scale);

  for (const { points, arterial, patch, ends } of example.roads.toSorted((a, b) => +a.arterial - +b.arterial)) {
    const line = new Path2D();
    let length = 0;
    for (let i = 0; i < points.length; i += 2) {
      line.lineTo(points[i], points[i + 1]);
      if (i > 0) length += Math.hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]);
    }
    pen.lineWidth = street * (arterial ? 2.4 : 1.3);
    // A patch owns its half of each connector, which one dash picks out.
    const half = patch < 0 ? Math.max(length - GAP * street - pen.lineWidth, 0) / 2 : length;
    ends.forEach((end, i) => {
      pen.setLineDash([half, 2 * length]);
      pen.lineDashOffset = i * (half - length);
      pen.strokeStyle = `oklch(0.6 0.15 ${(end * HUE_STEP) % 360})`;
      pen.stroke(line);
    });
  }
  pen.setLineDash([]);
  pen.strokeStyle = pen.fillStyle = MARK;
  pen.lineWidth = street / 2;
  for (const { x, y, radius } of example.circles) {
    pen.beginPath();
    pen.arc(x, y, radius + 2 * street, 0, 2 * Math.PI);
    pen.stroke();
  }
  for (const { x, y } of example.deadEnds) {
    pen.beginPath();
    pen.arc(x, y, 0.8 * street, 0, 2 * Math.PI);
    pen.fill();
  }
}
