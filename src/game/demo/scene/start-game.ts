import Phaser from 'phaser';
import type { Display } from '../basics/link.js';
import type { DriveScene } from './drive-scene.js';

/** Canvas pixels to a CSS pixel. Beyond two, the eye gains little and a phone's GPU pays much. */
const MOST_DENSITY = 2;

/** WebGL on a real GPU. Emulated in software it is far slower than the Canvas renderer. */
function bestRenderer(): 'webgl' | 'canvas' {
  const gl = document.createElement('canvas').getContext('webgl', { failIfMajorPerformanceCaveat: true });
  if (!gl) return 'canvas';
  const info = gl.getExtension('WEBGL_debug_renderer_info');
  const name: string = gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return /swiftshader|llvmpipe|software/i.test(name) ? 'canvas' : 'webgl';
}

/** Runs the scene in a canvas that fills `parent` with the screen's own pixels, however the window changes. */
export async function startGame(parent: HTMLElement, scene: DriveScene, renderer: Display['renderer']): Promise<void> {
  const isWebGL = (renderer ?? bestRenderer()) === 'webgl';
  const game = new Phaser.Game({
    type: isWebGL ? Phaser.AUTO : Phaser.CANVAS,
    scale: { parent, mode: Phaser.Scale.NONE },
    // The city covers every pixel, and in software each pass over the canvas counts.
    render: { antialiasGL: false, clearBeforeRender: isWebGL },
    backgroundColor: getComputedStyle(document.body).backgroundColor,
    input: { keyboard: false, mouse: false, touch: false },
    audio: { noAudio: true },
    banner: false,
    scene,
  });
  await scene.started;

  const fit = () => {
    const [width, height] = [Math.max(parent.clientWidth, 1), Math.max(parent.clientHeight, 1)];
    const density = Math.min(devicePixelRatio, MOST_DENSITY);
    scene.viewpoint.size = { width, height };
    game.scale.resize(Math.ceil(width * density), Math.ceil(height * density));
  };
  // A window that moves to another screen changes its density without changing its size.
  const watchDensity = () => {
    fit();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchDensity, { once: true });
  };
  watchDensity();
  addEventListener('resize', fit);
}
