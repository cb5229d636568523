// Draws the pictures in docs/styles.md, docs/recipe.md and docs/methods.md: `npm run pictures`.
// It needs rsvg-convert and ImageMagick.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { loadBundledStyle } from '../src/engine/core/style/bundled.js';
import { BUNDLED_STYLES, createWorld, describeStyle, type Recipe, type Road } from '../src/index.js';
import { roadsOf, type Area } from './network.js';
import { drawRoads } from './picture.js';

const PANEL = 700;
const GUTTER = 16;
const STYLE_COLOURS = ['#1c4f9c', '#1d8348'];

function save(name: string, panels: string[]): void {
  const placed = panels.map((panel, i) => panel.replace('<svg ', `<svg x="${i * (PANEL + GUTTER)}" `));
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${panels.length * (PANEL + GUTTER) - GUTTER}" height="${PANEL}">${placed.join('')}</svg>`;
  const png = execFileSync('rsvg-convert', ['--background-color=white'], { input: svg, maxBuffer: 1e8 });
  const file = fileURLToPath(new URL(`../docs/pictures/${name}.png`, import.meta.url));
  execFileSync('convert', ['png:-', '+dither', '-colors', '16', '-strip', `png8:${file}`], { input: png });
}

const square = (side: number, x = 0, y = 0): Area => [x - side / 2, y - side / 2, x + side / 2, y + side / 2];

async function grown(side: number, recipe: Partial<Recipe>, colourOf?: (road: Road) => string): Promise<string> {
  const world = await createWorld({ seed: 'pictures', flat: true, ...recipe });
  return drawRoads(roadsOf(world, square(side)), square(side), PANEL, colourOf);
}

const grownEach = (side: number, recipes: Partial<Recipe>[], colourOf?: (road: Road) => string) =>
  Promise.all(recipes.map((recipe) => grown(side, recipe, colourOf)));

for (const name of BUNDLED_STYLES) {
  const { roads, width, height } = describeStyle(await loadBundledStyle(name));
  save(name, [drawRoads(roads, square(4400, width / 2, height / 2), PANEL), await grown(4400, { styles: [name] })]);
}

const pair = ['downtown', 'hillside'];
save(
  'blending',
  await grownEach(
    8000,
    [0, 4000].map((blendWidth) => ({ styles: ['patchwork', 'superblocks'], blendWidth })),
    (road) => STYLE_COLOURS[road.style],
  ),
);
save(
  'interpolation',
  await grownEach(
    3000,
    [0, 0.5, 1].map((interpolation) => ({ styles: pair, interpolation })),
  ),
);
save(
  'novelty',
  await grownEach(
    3500,
    [0, 1].map((novelty) => ({ styles: ['patchwork'], novelty })),
  ),
);

const arc = Array.from({ length: 25 }, (_, i): [number, number] => {
  const angle = (i / 24 - 0.5) * 1.7;
  return [2400 * Math.sin(angle), 2000 - 2400 * Math.cos(angle)];
});
const [plain, warped] = await grownEach(
  4000,
  [[], [{ points: arc, reach: 1500 }]].map((guidelines) => ({ styles: ['superblocks'], guidelines })),
);
const guideline = `<polyline points="${arc.flat().map((metres) => (metres / 4000 + 0.5) * PANEL)}" stroke="#1c7ff0" stroke-width="4"/>`;
save('warping', [plain, warped.replace('</svg>', `${guideline}</svg>`)]);

save(
  'methods',
  await grownEach(
    4000,
    (['growth', 'tiles', 'tensor'] as const).map((method) => ({ method, styles: ['patchwork'] })),
  ),
);

const stroke = Array.from({ length: 13 }, (_, i): [number, number] => [(i - 6) * 330, 1100 + 220 * Math.sin(i / 1.7)]);
const designs: Recipe['tensor'][] = [
  {
    elements: [
      { kind: 'radial', at: [-800, -700], radius: 1500 },
      { kind: 'grid', at: [1200, -700], heading: 0.3, radius: 1500 },
      { kind: 'brush', points: stroke, radius: 330 },
    ],
  },
  { diagonals: [{ from: [-1900, 1500], to: [1900, -1900] }], deleted: 0.15, jitter: 3 },
  { noise: 0.4, cracks: 0.7 },
];
save(
  'tensor',
  await grownEach(
    4000,
    designs.map((design) => ({ method: 'tensor', tensor: { scatter: false, ...design } })),
  ),
);
