import { chunkBuildings, ChunkManager, createWorld } from 'everstreet';
import { CityView } from 'everstreet/phaser';
import Phaser from 'phaser';
import { depthIn } from '../../../src/engine/core/geometry/convex.js';
import { isOverview, landSpacing, paintReach, paintTile } from '../../../src/game/phaser/paint/paint-tile.js';
import { resolveTheme } from '../../../src/game/phaser/paint/theme.js';
import {
  BITMAP_PIXELS,
  BLEED,
  grow,
  squaresIn,
  TILE_PIXELS,
  tileBox,
} from '../../../src/game/phaser/paint/tile-grid.js';
import { offer } from './scenario.js';

const [WIDTH, HEIGHT] = [320, 240];
const coloured = (colour: string, names: string) => Object.fromEntries(names.split(' ').map((name) => [name, colour]));
/** Whatever is built is red and whatever is not is green, so that a pixel says what it shows. */
const TELLING = {
  ...coloured('#d02020', 'roofTile roofSlate roofFlat roofMetal wall glass awning'),
  ...coloured('#40c040', 'paving yard lawn pavement kerb water'),
  shadow: '#b0b0b0',
};
const renderer = new URLSearchParams(location.search).get('renderer');
// Level ground and one small style are the quickest to grow.
const world = await createWorld({ seed: 'view', flat: true, styles: ['superblocks'] });
/** Shared by most views, so that its workers start once. */
const chunks = new ChunkManager(world);
const scene = await new Promise<Phaser.Scene>((resolve) => {
  new Phaser.Game({
    type: renderer === 'webgl' ? Phaser.WEBGL : Phaser.CANVAS,
    width: WIDTH,
    height: HEIGHT,
    // No theme has any magenta in it, so whatever shows between tiles can be told from the city.
    backgroundColor: '#ff00ff',
    audio: { noAudio: true },
    banner: false,
    scene: {
      create() {
        resolve(this);
      },
    },
  });
});
let camera = scene.cameras.main;
const phasersTextures = scene.textures.getTextureKeys().length;

function blankPen(width: number, height: number) {
  return Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', {
    willReadFrequently: true,
  });
}

/** Runs `read` as the next frame ends, while WebGL still holds its pixels. */
const nextFrame = (read = () => undefined) =>
  new Promise((resolve) => scene.game.events.once('postrender', () => resolve(read())));

const rig = {
  CityView,
  ChunkManager,
  createWorld,
  world,
  size: { width: WIDTH, height: HEIGHT },
  greys: coloured('#808080', Object.keys(resolveTheme()).join(' ')),
  telling: TELLING,
  scene,
  camera,
  nextFrame,
  view: undefined as CityView,

  show(options = {}, source = chunks) {
    rig.view?.destroy();
    camera.setZoom(1).setRotation(0).centerOn(0, 0);
    rig.view = new CityView(scene, source, { theme: TELLING, ...options });
  },

  async restart() {
    scene.scene.start();
    await new Promise((resolve) => scene.events.once('create', resolve));
    rig.camera = camera = scene.cameras.main;
  },

  async settle() {
    do await nextFrame();
    while (rig.view.stats().pending > 0);
  },

  lookAt(x: number, y: number, pixelsPerMetre: number) {
    const middle = rig.view.toScene(x, y);
    camera.setZoom(pixelsPerMetre / rig.view.pixelsPerMetre).centerOn(middle.x, middle.y);
  },

  pixels: () =>
    nextFrame(() => {
      const pen = blankPen(WIDTH, HEIGHT);
      pen.drawImage(scene.game.canvas, 0, 0);
      return pen.getImageData(0, 0, WIDTH, HEIGHT).data;
    }),

  /** A hash of the picture, once it is final. */
  async digest() {
    await rig.settle();
    return new Uint8Array(await crypto.subtle.digest('SHA-1', await rig.pixels())).join();
  },

  /** How many pixels of the next frame let some of the background through. */
  async leaks() {
    const pixels = await rig.pixels();
    let count = 0;
    for (let i = 0; i < pixels.length; i += 4) if (pixels[i + 1] < Math.min(pixels[i], pixels[i + 2]) - 2) count++;
    return count;
  },

  /** The colours on screen at points that the chunks put on asphalt, on a roof, and well away from both. */
  async sample() {
    const pixels = await rig.pixels();
    const found = { road: [], roof: [], ground: [] };
    const middle = rig.view.toWorld(camera.midPoint.x, camera.midPoint.y);
    const reach = WIDTH / camera.zoom / rig.view.pixelsPerMetre;
    const buildings = rig.view.chunks
      .loaded()
      .flatMap(chunkBuildings)
      .filter(({ entrance }) => Math.hypot(entrance.x - middle.x, entrance.y - middle.y) < reach + 50);
    for (let y = 0; y < HEIGHT; y += 4)
      for (let x = 0; x < WIDTH; x += 4) {
        const inScene = camera.getWorldPoint(x + 0.5, y + 0.5);
        const inWorld = rig.view.toWorld(inScene.x, inScene.y);
        const { road, distance } = rig.view.chunks.nearestRoad(inWorld.x, inWorld.y);
        const colour = [...pixels.subarray(4 * (y * WIDTH + x), 4 * (y * WIDTH + x) + 3)];
        if (distance < road.width / 2 - 1 && road.kind !== 'pedestrian') found.road.push(colour);
        const depth = Math.max(...buildings.map(({ footprint }) => depthIn(footprint, inWorld.x, inWorld.y)));
        if (depth > 1) found.roof.push(colour);
        if (distance > road.width / 2 + 6 && depth < -1) found.ground.push(colour);
      }
    return found;
  },

  /** Paints a tile from its own chunks or overview alone, and returns the strips that it shares with each neighbour. */
  edgesOf(tile, world, chunkAt = world.chunk) {
    const look = { theme: resolveTheme(), drivingSide: 'right', density: 1, labels: false } as const;
    const reach = grow(tileBox(tile), paintReach(tile.level, look));
    const pen = blankPen(BITMAP_PIXELS, BITMAP_PIXELS);
    const from = isOverview(tile.level, look)
      ? world.overview(reach, landSpacing(tile.level, look))
      : squaresIn(reach, world.chunkSize).map(({ x, y }) => chunkAt(x, y));
    paintTile(pen, { tile, look, from });
    // The outermost pixel of the bleed is only for the filter to read.
    const column = (x) => pen.getImageData(x + BLEED - 1, BLEED, 2, TILE_PIXELS).data;
    const row = (y) => pen.getImageData(BLEED, y + BLEED - 1, TILE_PIXELS, 2).data;
    return { west: column(0), east: column(TILE_PIXELS), north: row(0), south: row(TILE_PIXELS) };
  },

  /** The names on show. */
  labels: () => rig.view.layer.list.filter(({ name }) => name),

  textures: () => scene.textures.getTextureKeys().length - phasersTextures,
};

Object.assign(window, { rig });

offer({
  async draw() {
    rig.show();
    rig.lookAt(-300, 200, 2);
    await rig.settle();
    const sources = [...new Set(chunks.stats().chunks.flatMap(({ source }) => source ?? []))];
    return { ...(await rig.sample()), inWorker: rig.view.stats().inWorker, sources };
  },
});
