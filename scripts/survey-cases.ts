// The worlds that the survey grows, and what each must meet.
import { BUNDLED_STYLES, type Recipe } from '../src/index.js';

export type Figures = Record<string, number>;

export interface Case {
  recipe: Omit<Recipe, 'seed'>;
  /** The real map that its style is learned from. */
  city?: string;
  /** Whether it must meet every target of the survey tool. Any other must be sound. */
  meetsAll?: boolean;
  /** Its own targets: the figures that miss them. */
  misses?: (figures: Figures, example: Figures) => string[];
}

const SOUNDNESS = [
  'crossings',
  'adriftPercent',
  'connectedPercent',
  'borderOddness',
  'buildingsOnRoads',
  'buildingsOverlapping',
];
const LEAST_PATCH_PERCENT = 85;
const LEAST_FRONTAGE_PERCENT = 85;
const MOST_DENSITY_ERROR = 0.25;
const LEAST_SEAM_PERCENT = 80;
const LEAST_GRID_STROKE = 1000;

const JUDGED_ON_STYLE = 'portland paris canberra cobb-county tokyo barcelona porto lauf'.split(' ');
const OTHER_CITIES = 'london monaco manhattan quito'.split(' ');
const TILED = 'tiles-';
const ALL_METHODS = ['growth', 'tiles', 'tensor'] as const;

const unless = (isMet: boolean, key: string) => (isMet ? [] : [key]);

const WITHOUT_EXAMPLE: Record<string, Case> = {
  region: { recipe: { preset: 'region' }, meetsAll: true },
  tiles: { recipe: { method: 'tiles', flat: true } },
  tensor: { recipe: { method: 'tensor', flat: true } },
  'tensor-grid': {
    recipe: {
      method: 'tensor',
      flat: true,
      tensor: { elements: [{ kind: 'grid', at: [0, 0], heading: 0.3, radius: 20_000 }] },
    },
    misses: ({ strokeMetres }) => unless(strokeMetres > LEAST_GRID_STROKE, 'strokeMetres'),
  },
  mixed: { recipe: { method: ALL_METHODS, flat: true } },
  'mixed-land': { recipe: { method: ALL_METHODS } },
};

export const QUICK = ['canberra', 'tiles-lauf'];
export const NAMES = [
  ...JUDGED_ON_STYLE,
  ...OTHER_CITIES,
  ...BUNDLED_STYLES,
  ...['porto', 'lauf', 'portland'].map((city) => TILED + city),
  ...Object.keys(WITHOUT_EXAMPLE),
];

/** Any other name is a city's, and `tiles-` before it asks for that method. */
export function caseOf(name: string): Case {
  if (Object.hasOwn(WITHOUT_EXAMPLE, name)) return WITHOUT_EXAMPLE[name];
  if (name.startsWith(TILED))
    return {
      recipe: { method: 'tiles', flat: true },
      city: name.slice(TILED.length),
      misses: (figures, example) =>
        unless(Math.abs(figures.kmPerBuiltKm2 / example.kmPerBuiltKm2 - 1) <= MOST_DENSITY_ERROR, 'kmPerBuiltKm2'),
    };
  const misses = ({ patchPercent }: Figures) => unless(patchPercent >= LEAST_PATCH_PERCENT, 'patchPercent');
  if (BUNDLED_STYLES.includes(name)) return { recipe: { styles: [name], flat: true }, misses };
  return { recipe: { flat: true }, city: name, meetsAll: !OTHER_CITIES.includes(name), misses };
}

export function missesOf(
  { meetsAll, misses }: Case,
  figures: Figures,
  example: Figures | undefined,
  missedInTool: (figures: Figures, example?: Figures) => string[],
): string[] {
  return [
    ...missedInTool(figures, example).filter((key) => meetsAll || SOUNDNESS.includes(key)),
    ...['traps', 'wet'].filter((key) => figures[key] > 0),
    ...unless(figures.frontagePercent >= LEAST_FRONTAGE_PERCENT, 'frontagePercent'),
    ...unless(!(figures.seamPercent < LEAST_SEAM_PERCENT), 'seamPercent'),
    ...(misses?.(figures, example ?? figures) ?? []),
  ];
}
