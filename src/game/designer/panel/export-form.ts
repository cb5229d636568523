import { exportArea, type ExportOptions, type World } from 'everstreet';
import { element } from '../../demo/basics/dom.js';
import { download } from '../../demo/basics/download.js';
import { messageOf, notify } from '../../demo/basics/notices.js';
import type { Viewpoint } from '../../demo/drive/viewpoint.js';

type Format = ExportOptions['format'];

const FORMATS: Record<Format, string> = {
  png: 'picture',
  svg: 'drawing',
  geojson: 'map',
  osm: 'OpenStreetMap',
  tmj: 'Tiled map',
  glb: '3D model',
};
/** Metres along the longer side. A page holds the whole file, so a larger area is for the command line. */
const LONGEST_SIDE = 12_000;
const MOST_WORKERS = 4;

/** Writes the ground that is in view as a file. Pressed again, its button stops that. */
export function exportForm(viewpoint: Viewpoint, worldOf: () => Promise<World>): HTMLElement {
  const choices = Object.entries(FORMATS).map(([value, noun]) => element('option', { value }, `.${value} ${noun}`));
  const select = element('select', { name: 'format', ariaLabel: 'Format' }, ...choices);
  const button = element('button', {}, 'Export the view');
  let job: object | undefined;

  async function run(format: Format, own: object): Promise<void> {
    const { x, y, zoom, size } = viewpoint;
    const [across, down] = [size.width / 2 / zoom, size.height / 2 / zoom];
    if (2 * Math.max(across, down) > LONGEST_SIDE)
      throw new Error(
        `It is over ${LONGEST_SIDE / 1000} km across. Zoom in, or save the design and use everstreet generate.`,
      );
    const area = [Math.floor(x - across), Math.floor(y - down), Math.ceil(x + across), Math.ceil(y + down)] as const;
    const saveTileset = (png: BlobPart) => (download('everstreet.tileset.png', png), 'everstreet.tileset.png');
    const onProgress = (share: number) => job === own && (button.textContent = `Stop at ${Math.round(100 * share)}%`);
    const workers = Math.min(navigator.hardwareConcurrency, MOST_WORKERS);
    const parts = [];
    onProgress(0);
    for await (const bytes of exportArea(await worldOf(), { area, format, workers, saveTileset, onProgress })) {
      if (job !== own) return;
      parts.push(bytes);
    }
    download(`everstreet.${format}`, ...parts);
  }

  button.onclick = async ({ detail }) => {
    // The second click of a double click would stop it at once.
    if (detail > 1) return;
    const own = (job = job ? undefined : {});
    if (own)
      await run(select.value as Format, own).catch((error) => notify(`The view was not exported. ${messageOf(error)}`));
    if (job !== own) return;
    [job, button.textContent] = [undefined, 'Export the view'];
  };
  return element('div', { className: 'field export' }, button, select);
}
