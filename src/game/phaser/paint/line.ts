export { distance, type Point } from '../../../engine/geometry/segment.js';
export { evenly, Line } from '../../../engine/roadway/line.js';
