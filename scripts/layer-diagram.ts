// Writes docs/layers.md from the declarations of the built-in layers.
import { writeFileSync } from 'node:fs';
import { describeLayers, LAYERS_PAGE } from './describe-layers.js';

writeFileSync(LAYERS_PAGE, await describeLayers());
