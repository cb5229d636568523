import { randomAt } from '../../core/basics/random.js';
import { modulo } from '../../core/geometry/math.js';

const STEMS = (
  'Alder Amble Apple Arden Ash Avon Bar Beck Bell Birch Black Bram Bray Bright Brock Buck Cal Carn Chal Char Clay Cold ' +
  'Cor Crane Crow Dal Dar Deep Dray Dun East Eden Elder Elm Ever Fair Fal Fen Fern Flint Fox Gar Glen Gold Green Hal ' +
  'Har Haw Hazel Heath High Holly Iron Ivy Kel Ken Kings Lang Lark Lea Lin Long Lyn Maple Mar Mel Mill Moor Nether ' +
  'New Nor Oak Old Otter Pen Pine Queens Raven Red Rose Rush Salt Sand Sel Silver Stan Stone Sum Swan Tam Thorn Wal ' +
  'West Whit Willow Win'
).split(' ');
const ENDINGS = (
  'borough bourne bridge brook bury by caster chester cliff combe cote croft dale den field ford gate grove ham haven ' +
  'hill holme hurst ley low market mead mere minster mont ridge stead stoke stow thorpe ton vale well wick worth'
).split(' ');
/** Lattice cells after which names come round again. Three lattices of this side take 3,675 of the 3,840 names. */
const PERIOD = 35;

/** Names the cells of three lattices, so that no two within PERIOD cells of each other are alike. */
export function createNamer(seed: number): (lattice: number, i: number, j: number) => string {
  const random = randomAt(seed, 0, 0);
  const order = new Uint16Array(STEMS.length * ENDINGS.length);
  for (let i = 0; i < order.length; i++) {
    const other = Math.floor(random() * (i + 1));
    order[i] = order[other];
    order[other] = i;
  }
  return (lattice, i, j) => {
    const index = order[(lattice * PERIOD + modulo(i, PERIOD)) * PERIOD + modulo(j, PERIOD)];
    const name = STEMS[index % STEMS.length] + ENDINGS[Math.floor(index / STEMS.length)];
    return name.replace(/(.)\1\1/, '$1$1').replace('hh', 'h');
  };
}
