// The flags of `generate` that bring in a height map and a list of settlements.
import { InputError, readHeightMap, readSettlements, type Recipe, type World } from 'everstreet';
import type { Arguments } from './arguments.js';
import { note } from './command.js';
import { inputFile } from './files.js';

const heightFlags = {
  'height-map': { value: 'FILE', help: 'the ground: a terrarium or grey PNG, or an ESRI ASCII grid' },
  'height-bounds': { value: 'W,S,E,N', help: 'the edges of the height map, in degrees' },
  'cell-size': { value: 'METRES', help: 'the size of a cell of the height map' },
  'height-range': { value: 'BLACK,WHITE', help: 'the heights of a grey PNG, in metres' },
  'sea-level': { value: 'METRES', help: 'ground no higher than this is water (default: 0)' },
};
const settlementFlags = {
  settlements: { value: 'FILE', help: 'a list of settlements: CSV or GeoJSON' },
  largest: { value: 'N', help: 'keep only the N most populous settlements' },
  units: { value: 'degrees|metres', help: 'what the x and y of the settlements are in' },
  encoding: { value: 'NAME', help: 'the code page of settlements that are not Unicode (default: windows-1252)' },
};
export const landFlags = { ...heightFlags, ...settlementFlags };

/** Metres. A centre is always rounded to the metre, which is not worth a note. */
const NOTABLE_MOVE = 2;

type Name = keyof typeof landFlags;
type Args = Pick<Arguments<Name>, 'has' | 'get' | 'box' | 'pair' | 'number' | 'choice'>;
type Fields = Pick<Recipe, 'heightMap' | 'settlements'>;

/** The file that a group's first flag names. The others mean nothing without it. */
function fileOf(args: Args, group: object) {
  const [first, ...others] = Object.keys(group) as Name[];
  const path = args.get(first);
  const stray = others.find((name) => args.has(name));
  if (path === undefined && stray) throw new InputError(`--${stray} needs --${first} FILE.`);
  return path === undefined ? path : inputFile(path);
}

export async function landFieldsFrom(args: Args, saved: Fields): Promise<Fields> {
  const ground = await fileOf(args, heightFlags);
  const list = await fileOf(args, settlementFlags);
  const heightMap =
    ground &&
    (await readHeightMap(ground, {
      bounds: args.has('height-bounds') ? args.box('height-bounds') : undefined,
      cellSize: args.number('cell-size'),
      range: args.pair('height-range'),
      seaLevel: args.number('sea-level'),
    }));
  const settlements =
    list &&
    (await readSettlements(list, {
      heightMap: heightMap ?? saved.heightMap,
      units: args.choice('units', ['degrees', 'metres']),
      largest: args.number('largest'),
      encoding: args.get('encoding'),
      onNote: note,
    }));
  return { heightMap, settlements };
}

/** Names the listed settlements that had to leave the water. */
export function reportMoves(world: World): void {
  const moved = (world.recipe.settlements ?? []).filter(({ x, y }) => {
    const nearest = world.nearestSettlement(x, y)!;
    return Math.hypot(nearest.x - x, nearest.y - y) > NOTABLE_MOVE;
  });
  const names = moved.map(({ name }) => JSON.stringify(name)).join(', ');
  if (names) note(`These settlements lie in water or at its edge, and were moved to dry land: ${names}.`);
}
