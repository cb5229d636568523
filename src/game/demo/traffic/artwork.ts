// Each picture is painted in metres about its middle, facing east.

import { MODELS, SHAPES, type Model } from './models.js';

type Pen = CanvasRenderingContext2D;

/** Metres that every picture fits in. */
export const FRAME = { length: 6, width: 3 };

const GLASS = '#1f2d3d';
const LAMPS = { green: '#35e27a', amber: '#ffb62e', red: '#ff4438' };
/** Metres from the middle of each shape to the back and front of its windows, and of its roof. */
const CABINS: Record<Model['shape'], { glass: [number, number]; roof: [number, number] }> = {
  hatchback: { glass: [-1.62, 0.95], roof: [-1.25, 0.25] },
  saloon: { glass: [-1.5, 1.1], roof: [-0.95, 0.35] },
  taxi: { glass: [-1.5, 1.1], roof: [-0.95, 0.35] },
  estate: { glass: [-2.1, 1.1], roof: [-1.8, 0.4] },
  pickup: { glass: [-0.4, 1.3], roof: [-0.25, 0.7] },
  van: { glass: [0.6, 1.7], roof: [-2.2, 1.1] },
};

/** A rounded box about the axis, from `back` to `front`. */
function box(pen: Pen, colour: string, back: number, front: number, width: number, radii: number | number[], y = 0) {
  pen.beginPath();
  pen.roundRect(back, y - width / 2, front - back, width, radii);
  pen.fillStyle = colour;
  pen.fill();
}

function paintCar(pen: Pen, { shape, paint, length, width }: Model): void {
  const half = length / 2;
  const { glass, roof } = CABINS[shape];
  const tail = shape === 'van' || shape === 'pickup' ? 0.2 : 0.45;
  const corners = [tail, 0.65, 0.65, tail];
  for (const side of [-1, 1]) box(pen, paint, glass[1] - 0.45, glass[1] - 0.22, 0.26, 0.1, side * (width / 2 + 0.06));
  for (const colour of [paint, '#10182055']) box(pen, colour, -half, half, width, corners);
  box(pen, paint, 0.08 - half, half - 0.08, width - 0.2, corners);
  box(pen, GLASS, ...glass, width - 0.36, [0.3, 0.55, 0.55, 0.3]);
  box(pen, '#6f97b5', roof[1] + 0.1, glass[1] - 0.15, width - 0.7, [0.05, 0.35, 0.35, 0.05]);
  for (const colour of [paint, '#ffffff26']) box(pen, colour, ...roof, width - (shape === 'van' ? 0.3 : 0.56), 0.2);
  if (shape === 'pickup') box(pen, '#10182088', 0.22 - half, glass[0] - 0.15, width - 0.5, 0.08);
  if (shape === 'taxi') box(pen, GLASS, -0.45, -0.15, 0.7, 0.08);
  if (shape === 'van') for (const at of [-1.6, -0.8, 0]) box(pen, '#10182026', at, at + 0.12, width - 0.6, 0);
  for (const side of [-1, 1]) {
    if (shape === 'estate') box(pen, '#10182077', roof[0] + 0.2, roof[1] - 0.2, 0.08, 0, side * 0.48);
    box(pen, '#fff3b8', half - 0.36, half - 0.14, 0.34, 0.1, side * (width / 2 - 0.42));
    box(pen, '#8a1f1a', 0.02 - half, 0.18 - half, 0.38, 0.06, side * (width / 2 - 0.42));
  }
}

function paintShadow(pen: Pen, { length, width }: (typeof SHAPES)['van']): void {
  for (const spread of [0, 0.1, 0.2])
    box(pen, '#0c223022', -length / 2 - spread, length / 2 + spread, width + 2 * spread, 0.7);
}

function paintBrakeLamps(pen: Pen, { length, width }: (typeof SHAPES)['van']): void {
  for (const side of [-1, 1]) {
    const y = side * (width / 2 - 0.42);
    box(pen, '#ff3b3044', -0.3 - length / 2, 0.3 - length / 2, 0.8, 0.3, y);
    box(pen, '#ff5040', -0.02 - length / 2, 0.2 - length / 2, 0.44, 0.08, y);
  }
}

/** A signal's head, laid on its back and much larger than life, so that it reads from above. */
function paintSignal(pen: Pen, lit: string): void {
  box(pen, '#f2f0e9', -1.38, 1.38, 1.16, 0.5);
  box(pen, '#1c2027', -1.3, 1.3, 1, 0.44);
  Object.values(LAMPS).forEach((colour, i) => {
    const at = (1 - i) * 0.8;
    if (colour === lit) box(pen, `${colour}55`, at - 0.8, at + 0.8, 1.6, 0.8);
    box(pen, colour === lit ? colour : '#3a414c', at - 0.35, at + 0.35, 0.7, 0.35);
  });
}

export const carPicture = ({ shape, paint }: Model): string => `${shape} ${paint}`;

/** Every picture by its name. A `bar` fills its frame, and is stretched along a stop line. */
export const PICTURES = new Map<string, (pen: Pen) => void>();
for (const model of MODELS) PICTURES.set(carPicture(model), (pen) => paintCar(pen, model));
for (const [shape, size] of Object.entries(SHAPES)) {
  PICTURES.set(`shadow ${shape}`, (pen) => paintShadow(pen, size));
  PICTURES.set(`brakes ${shape}`, (pen) => paintBrakeLamps(pen, size));
}
for (const [name, colour] of Object.entries(LAMPS)) {
  PICTURES.set(`signal ${name}`, (pen) => paintSignal(pen, colour));
  PICTURES.set(`bar ${name}`, (pen) => box(pen, colour, -FRAME.length / 2, FRAME.length / 2, 0.5, 0));
}
