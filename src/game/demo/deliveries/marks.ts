// The signs of a delivery, each painted about 0, 0 within a radius of 1.

type Pen = CanvasRenderingContext2D;

export const ROUTE_COLOUR = '#2f9bff';
const GOAL_COLOUR = '#ffc531';
const OUTLINE = '#20262f';

export function paintChevron(pen: Pen): void {
  const chevron = new Path2D('M-0.3 -0.62L0.36 0L-0.3 0.62');
  pen.lineCap = pen.lineJoin = 'round';
  for (const [colour, width] of [
    ['#ffffff', 0.66],
    [ROUTE_COLOUR, 0.44],
  ] as const) {
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.stroke(chevron);
  }
}

export function paintBay(pen: Pen): void {
  pen.beginPath();
  pen.arc(0, 0, 0.95, 0, 2 * Math.PI);
  pen.fillStyle = `${GOAL_COLOUR}48`;
  pen.fill();
  pen.strokeStyle = GOAL_COLOUR;
  pen.lineWidth = 0.07;
  pen.stroke();
}

/** Its tip is at 0, 0.9. */
export function paintPin(pen: Pen): void {
  const drop = new Path2D(
    'M0 0.9C-0.25 0.45 -0.62 0.15 -0.62 -0.28A0.62 0.62 0 0 1 0.62 -0.28C0.62 0.15 0.25 0.45 0 0.9Z',
  );
  pen.fillStyle = GOAL_COLOUR;
  pen.fill(drop);
  pen.lineJoin = 'round';
  pen.strokeStyle = pen.fillStyle = OUTLINE;
  pen.lineWidth = 0.11;
  pen.stroke(drop);
  pen.fill(new Path2D('M-0.23 -0.28a0.23 0.23 0 1 0 0.46 0a0.23 0.23 0 1 0 -0.46 0'));
}
