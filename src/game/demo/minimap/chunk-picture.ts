import { chunkRoads, type Chunk, type Road } from 'everstreet';

type Colour = readonly [number, number, number];

/** By the land's `cover`: open, field, forest, park, built up. */
const COVERS: readonly Colour[] = [
  [52, 68, 60],
  [60, 70, 58],
  [42, 68, 54],
  [48, 82, 60],
  [45, 52, 64],
];
const WATER: Colour = [40, 86, 122];
export const GROUND = `rgb(${COVERS[4].join()})`;
/** The colour of each rank of road, and its width in metres: wider than life, to show at this scale. */
const RANKS = [
  { colour: '#7d8798', metres: 8 },
  { colour: '#b9c0cc', metres: 12 },
  { colour: '#e39a5b', metres: 15 },
];
/** The rank of each kind of road that is above the lowest. */
const RANK_OF: Partial<Record<Road['kind'], number>> = { motorway: 2, trunk: 1, primary: 1, secondary: 1, tertiary: 1 };

function canvasOf(width: number, height: number): CanvasRenderingContext2D {
  return Object.assign(document.createElement('canvas'), { width, height }).getContext('2d')!;
}

/** A chunk's land and roads, so many pixels a side. */
export function pictureOf(chunk: Chunk, pixels: number): HTMLCanvasElement {
  const pen = canvasOf(pixels, pixels);
  pen.scale(pixels / chunk.size, pixels / chunk.size);
  paintLand(pen, chunk);
  const lines = RANKS.map(() => new Path2D());
  for (const { kind, points } of chunkRoads(chunk))
    for (let i = 0; i < points.length; i += 2)
      lines[RANK_OF[kind] ?? 0][i ? 'lineTo' : 'moveTo'](
        points[i] - chunk.x * chunk.size,
        points[i + 1] - chunk.y * chunk.size,
      );
  pen.lineCap = pen.lineJoin = 'round';
  RANKS.forEach(({ colour, metres }, rank) => {
    pen.strokeStyle = colour;
    pen.lineWidth = metres;
    pen.stroke(lines[rank]);
  });
  return pen.canvas;
}

function paintLand(pen: CanvasRenderingContext2D, { land: { columns, rows, spacing, shore, cover } }: Chunk): void {
  const image = new ImageData(columns, rows);
  cover.forEach((kind, at) => image.data.set([...(shore[at] < 0 ? WATER : COVERS[kind]), 255], 4 * at));
  const lattice = canvasOf(columns, rows);
  lattice.putImageData(image, 0, 0);
  pen.drawImage(lattice.canvas, -spacing / 2, -spacing / 2, columns * spacing, rows * spacing);
}
