export { crossSection, type Lane } from './cross-section.js';
export { junctionsIn, type Junction, type JunctionArm } from './junctions.js';
export { lightAt, type TrafficLight } from './lights.js';
export type { LanePath } from './paths.js';
export { laneLine } from './street.js';
