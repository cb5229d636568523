import type { Demo } from '../../../src/game/app.js';
import type { DriveScene } from '../../../src/game/demo/scene/drive-scene.js';
import { squaresIn } from '../../../src/game/phaser/paint/tile-grid.js';

/** Undefined until the demo's script has run. */
export const findScene = (): DriveScene | undefined => (globalThis as { demo?: Demo }).demo?.scene;

/** Resolves in the next frame, after the game has drawn it. */
export const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** Whether bare ground shows, where no tile of any level has been painted. */
export const hasUnpainted = ({ city }: DriveScene): boolean => city!['tiles']['backdrop'].visible;

/** Whether a tile in view is missing, still fading in, or stood in for by one of another level. */
export const hasUnfinished = ({ city }: DriveScene): boolean => city!.stats().pending > 0;

export function hasMissingChunk({ city, viewpoint }: DriveScene): boolean {
  const { chunks } = city!;
  const { width, height } = viewpoint.size;
  const [from, to] = [-0.5, 0.5].map((side) => viewpoint.under({ x: side * width, y: side * height }));
  const inView = squaresIn({ minX: from.x, minY: from.y, maxX: to.x, maxY: to.y }, chunks.world.chunkSize);
  return inView.some(({ x, y }) => !chunks.get(x, y));
}
