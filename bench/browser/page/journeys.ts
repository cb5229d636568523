import type { DriveScene } from '../../../src/game/demo/scene/drive-scene.js';
import { STAMPS } from '../stamps.js';
import { findScene, hasMissingChunk, hasUnfinished, hasUnpainted, nextFrame } from './scene.js';

/** Radians south of east. At a slant, a view meets more new chunks and tiles than along an axis. */
const HEADING = 0.6;
/** Seconds from rest to full speed, as under the car's own boost. */
const RUN_UP = 3;

export interface Journey {
  metres: number;
  /** Chunks generated, and textures made. */
  chunks: number;
  textures: number;
}

export interface Drive extends Journey {
  renderer: 'canvas' | 'webgl';
  seconds: number;
  frames: number;
  /** Frames with such a fault in view. */
  missingChunk: number;
  unpainted: number;
  unfinished: number;
}

/** Returns a function that tells what has been done since. */
function startJourney({ car, city, textures }: DriveScene): () => Journey {
  const from = { x: car.x, y: car.y, generated: city!.chunks.stats().generated };
  let made = 0;
  const count = () => made++;
  textures.on('addtexture', count);
  return () => {
    textures.off('addtexture', count);
    const chunks = city!.chunks.stats().generated - from.generated;
    return { metres: Math.hypot(car.x - from.x, car.y - from.y), chunks, textures: made };
  };
}

/** Returns a function that puts the car so many metres down a straight line from where it is now. */
function layRails({ car }: DriveScene): (metres: number, speed: number) => void {
  const { x, y } = car;
  return (metres, speed) => {
    car.park({ x: x + metres * Math.cos(HEADING), y: y + metres * Math.sin(HEADING), heading: HEADING });
    car.speed = speed;
  };
}

/**
 * Carries the car in a straight line, by the clock and through whatever stands there, so that neither a slow frame nor a
 * wall holds it up. The game runs as usual, and the parts of each frame are stamped for the trace.
 */
export async function drive(speed: number, seconds: number): Promise<Drive> {
  const scene = findScene()!;
  const [finish, moveTo, start] = [startJourney(scene), layRails(scene), performance.now()];
  const elapsed = () => (performance.now() - start) / 1000;
  const keepOnRails = () => {
    const [time, runUp] = [elapsed(), Math.min(elapsed(), RUN_UP)];
    moveTo(speed * (runUp ** 2 / (2 * RUN_UP) + time - runUp), (speed * runUp) / RUN_UP);
  };
  const footing = scene['footing']!;
  const roll = footing.drive.bind(footing);
  footing.drive = (...step) => {
    roll(...step);
    keepOnRails();
  };
  scene.game.events.on('prestep', () => console.timeStamp(STAMPS.begun));
  scene.game.events.on('poststep', () => console.timeStamp(STAMPS.played));

  const seen = { frames: 0, missingChunk: 0, unpainted: 0, unfinished: 0 };
  while (elapsed() < RUN_UP + seconds) {
    await nextFrame();
    console.timeStamp(STAMPS.drawn);
    seen.frames++;
    seen.missingChunk += Number(hasMissingChunk(scene));
    seen.unpainted += Number(hasUnpainted(scene));
    seen.unfinished += Number(hasUnfinished(scene));
  }
  return { ...finish(), ...seen, seconds: elapsed(), renderer: 'gl' in scene.renderer ? 'webgl' : 'canvas' };
}

/** Moves the car down the same line by steps, and after each waits until its chunks are loaded and the view is final. */
export async function hop(metres: number, count: number): Promise<Journey & { held: number }> {
  const scene = findScene()!;
  const [finish, moveTo] = [startJourney(scene), layRails(scene)];
  for (let done = 1; done <= count; done++) {
    moveTo(done * metres, 0);
    await nextFrame();
    await scene.city!.chunks.ready('car');
    do await nextFrame();
    while (!scene.settled);
  }
  return { ...finish(), held: scene.textures.getTextureKeys().length };
}
