// Each tool adds one kind of mark to one of the recipe's lists.
import { choice, flag, heading, number, optional, radius, style, type Option } from './options.js';

export const FAMILIES = {
  Land: '#2f7d46',
  Districts: '#8a3ffc',
  Field: '#0f62fe',
  Highways: '#b3410e',
  Streets: '#d0266b',
};
export type Family = keyof typeof FAMILIES;

/** Level land, streets of the tensor method, or town. */
export type Need = 'flat' | 'tensor' | 'town';

export interface Tool {
  readonly name: string;
  readonly family: Family;
  /** The path of its list in the recipe. */
  readonly list: string;
  /** The fields that tell its marks from others in that list. */
  readonly fixed?: Readonly<Record<string, string>>;
  /** For the marks that `fixed` cannot tell apart. */
  readonly owns?: (mark: Record<string, unknown>) => boolean;
  /** A `point` is a click, an `arrow` a drag from one place to another, and the rest are drawn or clicked out. */
  readonly gesture: 'point' | 'arrow' | 'brush' | 'line' | 'polygon';
  /** The fields that hold its places, if not `points`. */
  readonly places?: 'at' | 'xy' | 'from-to';
  /** What it takes from the example, and what its first place snaps to. */
  readonly source?: 'point' | 'plaza' | 'line';
  readonly snap?: 'road' | 'junction';
  /** The ground that it brings with it where there is none. */
  readonly needs?: readonly Need[];
  readonly options: readonly Option[];
  readonly hint: string;
}

type Details = Omit<Tool, 'name' | 'family' | 'list'>;
const toolsOf = (family: Family, list: string, tools: Record<string, Details>): Tool[] =>
  Object.entries(tools).map(([name, details]) => ({ name, family, list, ...details }));

const paint = (kind: string, metres: number, hint: string, ...options: Option[]): Details => ({
  fixed: { kind },
  gesture: 'brush',
  options: [radius(metres, 10, 20_000), ...options, flag('filled', 'Fill the outline')],
  hint,
});
const level = optional(number('level', 'Level, m', 0, 0, 9000));
const METHODS = ['growth', 'tiles', 'tensor'];
const LEVELS = ['major', 'highway', 'minor'];

const element = (kind: string, gesture: Tool['gesture'], metres: number, hint: string, ...more: Option[]): Details => ({
  fixed: { kind },
  gesture,
  ...(gesture === 'point' && { places: 'at', needs: ['tensor', 'town'] }),
  options: [
    radius(metres, 50, 100_000),
    ...more,
    choice('border', 'Border', ...(kind === 'brush' ? ['asymmetric', 'blend'] : ['blend', 'asymmetric']), 'symmetric'),
    number('decay', 'Decay', 0, 0, 50, 0.1),
    optional(number('noise', 'Noise', 0, 0, 1, 0.05)),
    optional(number('cracks', 'Cracks', 0, 0, 1, 0.05)),
  ],
  hint,
});
const control = (cost: number, hint: string): Details => ({
  fixed: { shape: 'area' },
  owns: (mark) => (mark.cost as number) < 0 === cost < 0,
  gesture: 'polygon',
  options: [number('cost', 'Cost', cost, -0.8, 1000, 0.1), radius(500, 1, 50_000)],
  hint,
});
const ROADS = ['residential', 'tertiary', 'secondary', 'primary', 'trunk', 'living_street', 'pedestrian'];
const road = [choice('road', 'Class', ...ROADS), number('lanes', 'Lanes', 2, 1, 6), flag('oneWay', 'One-way')];
const reach = number('reach', 'Reach, m', 500, 1, 20_000);
const PLAZA_RADIUS = 180;

export const TOOLS: readonly Tool[] = [
  ...toolsOf('Land', 'paint', {
    Water: paint('water', 120, 'Paint a river, a lake or a bay.', level),
    Flat: paint('flat', 300, 'Paint dry, level land, in the sea too.', level),
    Mountain: paint('mountain', 900, 'Paint a range. Water stays.', number('amount', 'Height, m', 300, 0, 4000)),
    Park: paint('park', 200, 'Paint ground that streets keep out of.'),
    Height: paint('height', 500, 'Raise the ground, or lower it.', number('amount', 'By, m', 30, -2000, 2000)),
    Density: paint('density', 600, 'Paint town: 0 is none, 1 a centre.', number('amount', 'Density', 0.6, 0, 1, 0.05)),
  }),
  ...toolsOf('Districts', 'areas', {
    Area: {
      gesture: 'polygon',
      options: [
        optional(style()),
        optional(choice('method', 'Method', ...METHODS)),
        optional(heading),
        number('blendWidth', 'Blend, m', 0, 0, 20_000),
        optional(style('interpolation.style', 'Towards')),
        { ...number('interpolation.weight', 'Weight', 0.5, 0, 1, 0.05), dependsOn: 'interpolation.style' },
      ],
      hint: 'Outline part of a town, and overrule what you fill in. It also replaces part of a real map.',
    },
  }),
  ...toolsOf('Districts', 'copies', {
    Plaza: {
      owns: (mark) => (mark.radius as number) <= PLAZA_RADIUS,
      gesture: 'point',
      places: 'at',
      source: 'plaza',
      options: [style(), heading, radius(PLAZA_RADIUS, 60, 3000)],
      hint: 'Pick a ringed plaza in the example, and click where it is to stand.',
    },
    'Growth seed': {
      gesture: 'point',
      places: 'at',
      source: 'point',
      options: [style(), heading, radius(450, 60, 3000)],
      hint: 'Pick a point in the example, and click where it is to grow from.',
    },
  }),
  ...toolsOf('Districts', 'tiles.pins', {
    Tile: {
      gesture: 'point',
      places: 'at',
      source: 'point',
      needs: ['town'],
      options: [style(), heading, radius(100, 0, 3000)],
      hint: 'Pins tiles of the example, with its buildings.',
    },
  }),
  ...toolsOf('Districts', 'guidelines', {
    Warp: {
      owns: (mark) => 'source' in mark,
      gesture: 'line',
      source: 'line',
      options: [style('source.style'), reach],
      hint: 'Drag a line across the example, and then draw its course in the world.',
    },
    Guideline: { gesture: 'line', options: [reach], hint: 'Streets turn to follow the line.' },
  }),
  ...toolsOf('Districts', 'maps', {
    'Real map': {
      gesture: 'point',
      places: 'at',
      needs: ['flat'],
      options: [style(), heading, number('rim', 'Rim, m', 600, 0, 10_000)],
      hint: 'Puts a whole example down, on flat land. Drop your own map on the page to add it to the styles.',
    },
  }),
  ...toolsOf('Field', 'tensor.elements', {
    Grid: element('grid', 'point', 800, 'Click, or drag to turn it.', heading),
    Radial: element('radial', 'point', 800, 'Rings and spokes round a hub.'),
    Boundary: element('boundary', 'line', 500, 'Streets run along the line.'),
    Brush: element('brush', 'line', 250, 'Streets follow the stroke, up to a hard border.'),
  }),
  ...toolsOf('Field', 'tensor.diagonals', {
    Diagonal: { gesture: 'arrow', places: 'from-to', options: [], hint: 'Drag an avenue across the grid.' },
  }),
  ...toolsOf('Field', 'tensor.edits', {
    Smooth: {
      fixed: { kind: 'smooth' },
      gesture: 'point',
      places: 'at',
      options: [radius(400, 50, 20_000)],
      hint: 'Smooths the field.',
    },
    'Move point': {
      fixed: { kind: 'move' },
      gesture: 'arrow',
      places: 'from-to',
      options: [],
      hint: 'Drag a degenerate point.',
    },
    'Cancel pair': {
      fixed: { kind: 'cancel' },
      gesture: 'arrow',
      options: [],
      hint: 'Drag from one degenerate point to another.',
    },
  }),
  ...toolsOf('Highways', 'moreSettlements', {
    Settlement: {
      gesture: 'point',
      places: 'xy',
      options: [
        { type: 'text', key: 'name', label: 'Name', initial: 'Newtown' },
        number('population', 'People', 8000, 0, 1e9),
      ],
      hint: 'From 5,000 people it is a town, and from 30,000 a city.',
    },
  }),
  ...toolsOf('Highways', 'waypoints', {
    Waypoint: {
      gesture: 'point',
      places: 'xy',
      options: [choice('level', 'Level', ...LEVELS)],
      hint: 'A road must pass here.',
    },
  }),
  ...toolsOf('Highways', 'controls', {
    Avoid: control(50, 'Outline ground that the roads between settlements go round.'),
    Prefer: control(-0.6, 'Outline ground that draws the roads between settlements.'),
  }),
  ...toolsOf('Streets', 'edits', {
    'Draw road': {
      fixed: { kind: 'draw' },
      gesture: 'line',
      options: road,
      hint: 'It joins what it crosses, and bridges water.',
    },
    'Delete road': {
      fixed: { kind: 'delete' },
      gesture: 'point',
      places: 'at',
      snap: 'road',
      options: [],
      hint: 'Click a street. It goes from one junction to the next.',
    },
    'Move junction': {
      fixed: { kind: 'move' },
      gesture: 'arrow',
      places: 'from-to',
      snap: 'junction',
      options: [],
      hint: 'Drag a junction, by up to 120 m.',
    },
    'Start street': {
      fixed: { kind: 'start' },
      gesture: 'point',
      places: 'at',
      options: [heading, ...road],
      hint: 'Drag the way that it should run. It follows the field to the next street.',
    },
    'Slide street': {
      fixed: { kind: 'slide' },
      gesture: 'arrow',
      places: 'from-to',
      snap: 'road',
      options: [],
      hint: 'Drag a street sideways, by up to 120 m.',
    },
  }),
];

/** The paths of the lists that hold marks. */
export const LISTS = [...new Set(TOOLS.map(({ list }) => list))];

/** The recipe's own fields that the designer shows. */
export const WORLD_OPTIONS: readonly Option[] = [
  { type: 'text', key: 'seed', label: 'Seed' },
  choice('preset', 'World', 'region', 'metropolis'),
  flag('flat', 'Flat'),
  choice('method', 'Method', ...METHODS),
  number('gamma', 'γ', 2, 1, 64, 0.1),
  number('tolls', 'Tolls', 0.3, 0, 1, 0.05),
  number('novelty', 'Novelty', 0, 0, 1, 0.05),
  number('blendWidth', 'Blend, m', 800, 0, 20_000),
  choice('drivingSide', 'Drive on', 'right', 'left'),
];
