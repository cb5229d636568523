// The look that SVG and PNG share.

import { isArterial, ROAD_KINDS } from '../../../core/basics/road.js';
import type { Road } from '../../../core/chunk/chunk.js';
import type { FabricShape } from './fabric-shapes.js';

export const [GROUND, LOCAL, ARTERIAL, LABEL] = ['#f6f3ec', '#4b5058', '#c8552d', '#22252a'];
export const LAND_COLOURS = { forest: '#c3d9b4', park: '#cfe9b8', water: '#9cc6e4' };
/** From the ground up. */
export const FABRIC_COLOURS: Record<FabricShape['kind'], string> = {
  built: '#efeadf',
  park: LAND_COLOURS.park,
  square: '#e6dcc8',
  lot: 'none',
  building: '#bfae9c',
  fountain: LAND_COLOURS.water,
  tree: '#6fa35f',
  conifer: '#4c8560',
  lamp: '#e0a526',
};
export const BLOCK_SHAPES = ['built', 'park', 'square'] as const;
export const STANDING_SHAPES = ['building', 'fountain', 'tree', 'conifer', 'lamp'] as const;
export const [LOT_LINE, LOT_LINE_METRES, LAMP_METRES] = ['#cfc8b8', 0.3, 0.5];
export const TUNNEL_OPACITY = 0.35;
/** In a picture of a whole region, roads between settlements are drawn wider than they are, to be seen at all. */
export const THINNEST_ARTERIAL_PIXELS = 1;

export const isOnTop = (road: Road): boolean => isArterial(ROAD_KINDS.indexOf(road.kind));
