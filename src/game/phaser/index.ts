export { CityView, type CityViewOptions } from './city-view.js';
export type { ColourBy } from './paint/colour.js';
export type { Theme } from './paint/theme.js';
export { addTilemap, type TilemapOptions } from './tilemap.js';
