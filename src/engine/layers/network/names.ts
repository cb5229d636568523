import { fold } from '../../core/basics/random.js';
import type { CourseSort } from '../examples/strokes.js';
import type { Course } from './course.js';

const words = (text: string) => text.split(' ');

const WORDS = words(
  'Abbey Acacia Acorn Albion Alder Almond Anchor Anvil Apple Archer Arbour Ash Aspen Aster Autumn Badger Baker Barley ' +
    'Barrow Basket Beacon Beech Bell Birch Bishop Blossom Bluebell Bow Bracken Bramble Brewer Briar Brick Brook Broom ' +
    'Butler Candle Canon Carter Castle Cedar Chalk Chandler Chapel Cherry Chestnut Clay Clock Clover College Comet ' +
    'Cooper Copper Coral Corn Cotton Crane Crown Curlew Cutler Cypress Dairy Daisy Damson Dove Draper Drover Duke ' +
    'Dyer Eagle Earl Elder Elm Empire Exchange Falcon Fern Ferry Finch Fir Fisher Flax Fletcher Flint Forge Foundry ' +
    'Fountain Fox Friar Fuller Garden Garnet Glebe Glover Goose Gorse Granary Grange Granite Guild Hare Harper ' +
    'Harvest Hatter Hawk Hawthorn Hazel Heather Heron Hive Holly Honey Hope Hunter Iris Ivory Ivy Jasmine Jubilee ' +
    'Juniper Kestrel Kiln King Knight Lantern Larch Lark Laurel Lavender Lemon Liberty Lilac Lily Lime Linden Linen ' +
    'Linnet Lion Loom Magnolia Magpie Mallow Malt Manor Maple Marble Mariner Market Mason Meadow Mercer Mill Mint ' +
    'Monk Moss Mulberry Myrtle Nettle Nightingale Oak Olive Orchard Osprey Otter Paddock Palace Paper Partridge Pear ' +
    'Pearl Pepper Pilgrim Pine Plough Plover Plum Poplar Poppy Potter Primrose Prince Priory Prospect Quarry Queen ' +
    'Quill Quince Raven Reed Regent Robin Rope Rose Rowan Ruby Rye Saddler Saffron Sage Salt Sawyer School Shepherd ' +
    'Silk Silver Slate Sorrel Sparrow Spindle Spring Spruce Stable Stag Star Starling Station Summer Swallow Swan ' +
    'Swift Sycamore Tailor Tanner Teal Temple Thatcher Thistle Thyme Timber Tower Tulip Turner Union Velvet Vine ' +
    'Violet Walnut Weaver Well Wheat Willow Windmill Winter Wool Wren Yarrow Yew',
);
const ENDINGS = words('bank brook bury croft dale field ford gate grove hill hurst mead mont side stead vale wood');
const QUALIFIERS = words('Great High Little Long Lower New Old Upper');
const GENERICS: Record<Exclude<CourseSort, 'motorway'>, string[]> = {
  country: words('Road'),
  main: words('Avenue Avenue Boulevard Road Road Parade Way'),
  street: words('Street Street Street Street Lane Lane Row Walk Drive Terrace Gardens Place'),
  close: words('Close Court Mews Yard End'),
  ring: words('Circus Circle'),
};
const DISTRICT_GENERICS = words('Park Heights Green Cross Common Hill Fields Quarter');
/** Of a hundred names, how many are one word, and how many are a word with an ending. The rest have a qualifier. */
const PLAIN_PERCENT = 30;
const COMPOUND_PERCENT = 55;
const MOTORWAY_NUMBERS = 99;

const choose = (options: readonly string[], seed: number, purpose: number) =>
  options[fold(seed, purpose) % options.length];

function compound(seed: number): string {
  const [word, ending] = [choose(WORDS, seed, 1), choose(ENDINGS, seed, 2)];
  return word.length > 6 || word.at(-1) === ending[0]
    ? `${word} ${ending[0].toUpperCase()}${ending.slice(1)}`
    : word + ending;
}

export function streetName({ seed, sort }: Course): string {
  if (sort === 'motorway') return `M${1 + (seed % MOTORWAY_NUMBERS)}`;
  const [luck, word] = [fold(seed, 0) % 100, choose(WORDS, seed, 1)];
  const qualified = luck < PLAIN_PERCENT ? word : `${choose(QUALIFIERS, seed, 3)} ${word}`;
  const isCompound = sort === 'country' || luck >= 100 - COMPOUND_PERCENT;
  return `${isCompound ? compound(seed) : qualified} ${choose(GENERICS[sort], seed, 4)}`;
}

export const districtName = (seed: number): string =>
  fold(seed, 0) % 2 ? compound(seed) : `${choose(WORDS, seed, 1)} ${choose(DISTRICT_GENERICS, seed, 2)}`;
