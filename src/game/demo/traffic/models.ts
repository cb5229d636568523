/** Sizes in metres, all within `BODY`. `share` is how common each is. */
export const SHAPES = {
  hatchback: { length: 3.8, width: 1.76, share: 0.3 },
  saloon: { length: 4.5, width: 1.84, share: 0.3 },
  estate: { length: 4.6, width: 1.88, share: 0.16 },
  pickup: { length: 4.7, width: 1.9, share: 0.08 },
  van: { length: 4.7, width: 1.94, share: 0.1 },
  taxi: { length: 4.5, width: 1.84, share: 0.06 },
};

/** No bright red, which is the player's. */
export const PAINTS = [
  '#f1efe8',
  '#c3c9cf',
  '#8a939e',
  '#2c333d',
  '#3d6fb4',
  '#7fb6d9',
  '#2f8f83',
  '#86a85c',
  '#d9b779',
  '#7d3b4f',
];
const TAXI_PAINT = '#f5c433';

export interface Model {
  readonly shape: keyof typeof SHAPES;
  readonly paint: string;
  readonly length: number;
  readonly width: number;
}

export const MODELS: Model[] = Object.entries(SHAPES).flatMap(([shape, { length, width }]) =>
  (shape === 'taxi' ? [TAXI_PAINT] : PAINTS).map((paint) => ({ shape: shape as Model['shape'], paint, length, width })),
);

export function pickModel(random: () => number): Model {
  let left = random();
  const [shape] = Object.entries(SHAPES).find(([, { share }]) => (left -= share) < 0) ?? ['saloon'];
  const models = MODELS.filter((model) => model.shape === shape);
  return models[Math.floor(random() * models.length)];
}
