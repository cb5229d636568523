export { crossSection, type Lane } from './cross-section.js';
