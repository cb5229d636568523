import { findScene, hasMissingChunk, hasUnfinished, hasUnpainted, nextFrame } from './scene.js';

/** Milliseconds from the start of navigation to the end of the first frame of each kind. */
export interface Start {
  /** The car stands on a road, and all in view is loaded and painted, if only coarsely. */
  drivable: number;
  /** Every tile in view is final. */
  sharp: number;
}

export async function watchStart(): Promise<Start> {
  while (!findScene()?.city) await nextFrame();
  const scene = findScene()!;
  const first = async (test: () => boolean) => {
    do await new Promise((resolve) => scene.game.events.once('postrender', resolve));
    while (!test());
    return performance.now();
  };
  const drivable = await first(() => scene.road !== undefined && !hasMissingChunk(scene) && !hasUnpainted(scene));
  return { drivable, sharp: await first(() => !hasUnfinished(scene)) };
}
