import { useLayers } from '../../src/world/worker.js';
import { broken, doorsOf, marks } from './game-layers.js';

useLayers([doorsOf(1), marks, broken]);
