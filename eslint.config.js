import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importOrder } from './scripts/lint/import-order.js';

/** The subfolders of each folder. Each may import only those before it. */
const ORDER = Object.fromEntries(
  Object.entries({
    src: 'engine world game cli',
    'src/engine': 'core runtime layers query learn io',
    'src/engine/core': 'basics geometry tables style recipe chunk',
    'src/engine/layers':
      'examples network land settlements highways districts avenues streets edits zoning earthworks lots buildings props custom',
    'src/engine/layers/streets': 'graph plans growth cleaning tiles tensor',
    'src/engine/query': 'roadway surfaces routing',
    'src/engine/io': 'maps terrain export',
    'src/engine/io/maps': 'data formats',
    'src/engine/io/export': 'area picture glb',
    'src/world': 'basics workers cache queries export',
    'src/game': 'phaser demo designer',
    'src/game/phaser': 'paint tiles',
    'src/game/demo': 'basics drive traffic deliveries places scene own-styles minimap page',
    'src/game/designer': 'model library workbench checks panel',
  }).map(([folder, subfolders]) => [folder, subfolders.split(' ')]),
);

const INEXACT_MATH =
  'sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp expm1 log log2 log10 log1p pow hypot cbrt random';

const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const phaser = { regex: '^(phaser|everstreet/phaser)$', message: 'Only src/game touches Phaser.' };
const upwards = (folders) => ({
  regex: `^(everstreet$|(\\.\\./)+(${folders})/)`,
  message: 'Imports go one way: game and cli, to world, to engine.',
});
const internals = (folders) => ({
  regex: `^(\\.\\.?/)+(${folders})/`,
  message:
    'The demo, the designer, the examples and the command line use only the public surface: import from "everstreet".',
});

export default tseslint.config(
  { ignores: ['dist', 'dist-demo', 'frozen/*/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**'],
    plugins: { everstreet: { rules: { 'import-order': importOrder } } },
    rules: { 'everstreet/import-order': ['error', ORDER] },
  },
  {
    files: ['src/engine/**'],
    rules: {
      ...forbidImports(phaser, upwards('world|game|cli'), {
        regex: '^(node:|idb-keyval$)',
        message: 'The engine knows nothing of Node or storage.',
      }),
      'no-restricted-globals': [
        'error',
        ...'Date performance Intl window document navigator indexedDB localStorage process Buffer crypto setTimeout'
          .split(' ')
          .map((name) => ({ name, message: 'The engine has no clock, locale, DOM, Node or storage.' })),
      ],
      'no-restricted-properties': [
        'error',
        ...INEXACT_MATH.split(' ').map((property) => ({
          object: 'Math',
          property,
          message: 'JavaScript engines disagree on this. Use geometry/math.ts or random.ts.',
        })),
        ...['localeCompare', 'toLocaleString', 'toLocaleLowerCase', 'toLocaleUpperCase'].map((property) => ({
          property,
          message: 'This depends on the locale.',
        })),
      ],
      'no-restricted-syntax': [
        'error',
        { selector: '[operator="**"], [operator="**="]', message: 'JavaScript engines disagree on **. Multiply.' },
      ],
    },
  },
  { files: ['src/world/**'], rules: forbidImports(phaser, upwards('game|cli')) },
  { files: ['src/game/**'], rules: forbidImports(internals('cli')) },
  {
    files: ['src/game/*.ts', 'src/game/demo/**', 'src/game/designer/**'],
    rules: forbidImports(internals('engine|world|cli|phaser')),
  },
  { files: ['examples/**'], rules: forbidImports(internals('src')) },
  { files: ['src/cli/**'], rules: forbidImports(phaser, internals('engine|world|game')) },
);
