export { JUNCTION_REACH, planJunctions, type Layout as Junction } from '../../../engine/roadway/kerbs.js';
