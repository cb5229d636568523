import { useLand } from '../../src/world/worker.js';
import { ownLand } from './own-land.js';

// Late, as when a game loads its ground from a file.
useLand(new Promise((resolve) => setTimeout(resolve, 50, ownLand)));
