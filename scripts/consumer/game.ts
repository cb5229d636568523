// A game's use of the installed package. It is type-checked and bundled, not run.
import { createWorld, type Chunk } from 'everstreet';
import { CityView } from 'everstreet/phaser';
import Phaser from 'phaser';

const world = await createWorld({ seed: 'harbour' });
const chunk: Chunk = world.chunk(0, 0);
// @ts-expect-error Were the types lost, everything would be `any` and this would pass.
console.log(chunk.noSuchField);

class City extends Phaser.Scene {
  create() {
    new CityView(this, world);
  }
}
new Phaser.Game({ scene: City });
