// Nothing here imports Phaser, so the workers grow the first streets while it loads and starts.

import { readLink } from './demo/basics/link.js';
import { messageOf, notify } from './demo/basics/notices.js';
import { openWorld } from './demo/open-world.js';
import { StyleShelf } from './demo/own-styles/style-shelf.js';

const { link, problems } = readLink(location.search);
problems.forEach(notify);

const shelf = new StyleShelf();
const first = link.design ? undefined : openWorld(link.world, shelf);
first?.then(
  ({ chunks }) => chunks.setFocus('car', { x: link.place.x, y: link.place.y, radius: 0 }),
  () => {}, // The demo reports it.
);

// Until the demo listens for files, the browser would leave the page to show one that is dropped on it.
const loading = new AbortController();
for (const type of ['dragover', 'drop'])
  addEventListener(
    type,
    (event) => {
      event.preventDefault();
      if (type === 'drop') notify('That file came before the game had loaded. Drop it again.');
    },
    { signal: loading.signal },
  );

import('./app.js')
  .finally(() => loading.abort())
  .then(
    // For the browser's console, and for scripts that drive the car.
    ({ Demo }) => Object.assign(globalThis, { demo: new Demo(link, shelf, first) }),
    (error) => notify(`The game could not be loaded: ${messageOf(error)}`),
  );
