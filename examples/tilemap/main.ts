// A walk through an endless town of tiles, with Arcade physics. Buildings and water are solid.
import { ChunkManager, createWorld, SURFACES, type Chunk } from 'everstreet';
import { addTilemap } from 'everstreet/phaser';
import Phaser from 'phaser';

const TILES = { tileSize: 4, tilePixels: 32 };
const PIXELS_A_METRE = TILES.tilePixels / TILES.tileSize;
const SPEED = 320;
/** The plain tileset has a row of so many tiles for each surface. */
const TILES_A_SURFACE = 16;

// Tiles look best along straight streets, so a guideline turns the grid square to them.
const square = {
  points: [
    [-1e6, 0],
    [1e6, 0],
  ] as [number, number][],
  reach: 20_000,
};
const chunks = new ChunkManager(await createWorld({ seed: 'harbour', styles: ['downtown'], guidelines: [square] }));
const start = (await chunks.spawnPoint({ x: 2400, y: 2400 }))!;
const caption = document.querySelector('output')!;

class Town extends Phaser.Scene {
  private player!: Phaser.Physics.Arcade.Body;
  private keys!: Phaser.Types.Input.Keyboard.CursorKeys;
  private readonly layers = new Map<Chunk, Phaser.Tilemaps.TilemapLayer>();

  create() {
    const dot = this.add.circle(start.x * PIXELS_A_METRE, start.y * PIXELS_A_METRE, 9, 0xffd23f).setDepth(1);
    this.player = this.physics.add.existing(dot).body as Phaser.Physics.Arcade.Body;
    this.keys = this.input.keyboard!.createCursorKeys();
    this.cameras.main.startFollow(dot, true);

    chunks.on('load', (chunk) => {
      const layer = addTilemap(this, chunk, TILES);
      const collider = this.physics.add.collider(dot, layer);
      this.layers.set(
        chunk,
        layer.once('destroy', () => collider.destroy()),
      );
    });
    chunks.on('unload', (chunk) => {
      this.layers.get(chunk)!.tilemap.destroy();
      this.layers.delete(chunk);
    });
  }

  override update() {
    const [x, y] = [this.player.center.x / PIXELS_A_METRE, this.player.center.y / PIXELS_A_METRE];
    chunks.setFocus('player', { x, y, radius: 200 });

    const { left, right, up, down } = this.keys;
    const surface = this.surfaceUnderfoot();
    this.player.velocity.set(+right.isDown - +left.isDown, +down.isDown - +up.isDown).setLength(surface ? SPEED : 0);
    if (surface) caption.textContent = `${chunks.nearestRoad(x, y)?.road.name ?? 'Nowhere'}: ${surface}`;
  }

  /** That of the tile. `chunks.surfaceAt` knows the true edge of each road, which tiles only come near. */
  private surfaceUnderfoot() {
    for (const layer of this.layers.values()) {
      const tile = layer.getTileAtWorldXY(this.player.center.x, this.player.center.y);
      if (tile) return SURFACES[Math.floor(tile.index / TILES_A_SURFACE)];
    }
    return undefined;
  }
}

const game = new Phaser.Game({
  scene: Town,
  physics: { default: 'arcade' },
  scale: { mode: Phaser.Scale.RESIZE },
  pixelArt: true,
});
// To look into from the browser's console.
Object.assign(window, { game });
