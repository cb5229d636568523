// Takes the pictures of the demo: one place at street level, the same place at four zooms, the overview, and the designer.
//   npm run screenshot -- [demo] [zooms] [overview] [designer] [--renderer canvas|webgl] [--out FOLDER] [--at X,Y,HEADING]
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { BrowserContext } from 'playwright-core';
import { DEFAULT_SEED } from '../src/game/demo/basics/link.js';
import { createWorld, NEWEST_GENERATOR } from '../src/index.js';
import { startSite, type Site } from '../tests/browser/browser.js';
import { findShowpiece } from './showpiece.js';

/** Sizes are in CSS pixels, and zooms in CSS pixels to a metre. */
interface Sheet {
  width: number;
  height: number;
  columns: number;
  zooms: number[];
  /** A selector for the parts of the page that are left out. */
  hidden: string;
  /** More of the demo's link. */
  query?: string;
  /** The part of the link that says where, if that is not the showpiece. */
  place?: string;
  /** A recipe to open in the designer. */
  design?: string;
}

const SHEETS: Record<string, Sheet> = {
  demo: { width: 1440, height: 810, columns: 1, zooms: [4], hidden: '#zoom' },
  zooms: {
    width: 718,
    height: 448,
    columns: 2,
    zooms: [7, 1.5, 0.45, 0.16],
    hidden: 'body > :not(#game, #labels, footer)',
    query: '&deliveries=0',
  },
  overview: {
    width: 1280,
    height: 640,
    columns: 1,
    zooms: [0.0128],
    hidden: '#panel, #minimap, #away',
    query: '&deliveries=0',
    place: 'x=0&y=0',
  },
  designer: {
    width: 1440,
    height: 900,
    columns: 1,
    zooms: [0.235],
    hidden: '#zoom',
    query: '&design=edit',
    place: 'x=-21100&y=-2900',
    design: 'examples/harbour.recipe.json',
  },
};
const GAP = 4;
const JPEG_QUALITY = 80;
/** Milliseconds. The widest street map rests on some hundreds of chunks. */
const PATIENCE = 400_000;
/** For traffic to fill the streets, and a delivery to find its route. */
const TRAFFIC_MS = 4000;

async function shoot(site: Site, context: BrowserContext, query: string, sheet: Sheet): Promise<string> {
  const { width, height, hidden } = sheet;
  const { page, errors } = await site.open(`?${query}`, context);
  await page.waitForSelector('#game[aria-busy=false]', { timeout: PATIENCE });
  if (sheet.design) {
    await page.setInputFiles('#design-file', sheet.design);
    await page.waitForSelector('#designer >> text="Autosaved"');
    await page.click('#designer summary');
    await page.click('#designer >> text="Districts"');
    await page.click('#designer >> text="Growth seed"');
    await page.waitForSelector('#game[aria-busy=false]', { timeout: PATIENCE });
  }
  await page.waitForTimeout(TRAFFIC_MS);
  await page.$eval('#panel', (panel) => panel.removeAttribute('open'));
  await page.addStyleTag({ content: `${hidden} { display: none !important }` });
  const picture = await page.screenshot({ animations: 'disabled', timeout: PATIENCE });
  await page.close();
  if (errors.length) throw new Error(`The demo reported: ${errors.join('; ')}`);
  return `<img width="${width}" height="${height}" src="data:image/png;base64,${picture.toString('base64')}">`;
}

async function compose(site: Site, path: string, query: string, sheet: Sheet): Promise<void> {
  // Taken at twice the size and shrunk, for smooth edges. The views share the chunk cache.
  const viewport = { width: sheet.width, height: sheet.height };
  const context = await site.browser.newContext({ viewport, deviceScaleFactor: 2 });
  const images = [];
  for (const zoom of sheet.zooms) images.push(await shoot(site, context, `${query}&zoom=${zoom}`, sheet));
  await context.close();
  const width = sheet.columns * (sheet.width + GAP) - GAP;
  const height = Math.ceil(images.length / sheet.columns) * (sheet.height + GAP) - GAP;
  const page = await site.browser.newPage({ viewport: { width, height } });
  const style = `margin: 0; display: flex; flex-wrap: wrap; gap: ${GAP}px; background: #20262f`;
  await page.setContent(`<body style="${style}">${images.join('')}`);
  await page.screenshot({ path, quality: JPEG_QUALITY });
  await page.close();
  console.log(`Wrote ${path}, at ${query}.`);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    renderer: { type: 'string', default: 'canvas' },
    out: { type: 'string', default: fileURLToPath(new URL('../docs/pictures', import.meta.url)) },
    at: { type: 'string' },
  },
});
const names = positionals.length ? positionals : Object.keys(SHEETS);
const unknown = names.find((name) => !Object.hasOwn(SHEETS, name));
if (unknown) throw new Error(`There is no picture "${unknown}". There are ${Object.keys(SHEETS).join(', ')}.`);

const [x, y, heading = 0] =
  values.at?.split(',').map(Number) ?? findShowpiece(await createWorld({ seed: DEFAULT_SEED, preset: 'region' }));
const site = await startSite();
try {
  for (const name of names) {
    const place = SHEETS[name].place ?? `x=${x.toFixed(1)}&y=${y.toFixed(1)}&heading=${heading.toFixed(0)}`;
    await compose(
      site,
      join(values.out, `${name}.jpg`),
      `${place}&generator=${NEWEST_GENERATOR}&renderer=${values.renderer}${SHEETS[name].query ?? ''}`,
      SHEETS[name],
    );
  }
} finally {
  await site.close();
}
