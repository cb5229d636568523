import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const ROOT = new URL('../../', import.meta.url);
const DOCS = readdirSync(new URL('docs', ROOT))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
/** What a build writes. */
const BUILT = new URL('dist-demo/', ROOT).href;

const proseOf = (url) => readFileSync(url, 'utf8').replace(/^```[^]*?^```/gm, '');
const linksIn = (url) => Array.from(proseOf(url).matchAll(/\]\((?!https?:)([^)]+)\)/g), ([, link]) => link);

/** As GitHub names them. */
const anchorsIn = (url) =>
  Array.from(proseOf(url).matchAll(/^#+ (.+)/gm), ([, title]) => {
    const words = title.toLowerCase().replace(/[^\p{L}\d _-]/gu, '');
    return `#${words.replaceAll(' ', '-')}`;
  });

it.each(['README.md', 'NOTICE.md', ...DOCS])('%s links only to files and headings that exist', (page) => {
  const url = new URL(page, ROOT);
  const broken = linksIn(url).filter((link) => {
    const target = new URL(link, url);
    if (target.href.startsWith(BUILT)) return false;
    return !existsSync(target) || (target.hash !== '' && !anchorsIn(target).includes(target.hash));
  });
  expect(broken).toEqual([]);
});

it('lists every page in the README', () => {
  expect(linksIn(new URL('README.md', ROOT))).toEqual(expect.arrayContaining(DOCS));
});

it('gives a notice for each package that a frozen generator bundles', () => {
  const notice = readFileSync(new URL('NOTICE.md', ROOT), 'utf8');
  const bundled = readdirSync(new URL('frozen', ROOT))
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => JSON.parse(readFileSync(new URL(`frozen/${name}/origin.json`, ROOT), 'utf8')).bundles);
  expect(bundled).not.toEqual([]);
  expect(bundled.filter((entry) => !notice.includes(`\`${entry.split(' ')[0]}\``))).toEqual([]);
});
