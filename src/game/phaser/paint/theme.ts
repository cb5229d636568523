import { InputError } from '../../../engine/core/basics/errors.js';

/** The colours of the world, each as `#rrggbb`. Highlights and shadows are derived from them. */
export interface Theme {
  ground: string;
  field: string;
  /** The floor of a forest, and all of it on the map. */
  forest: string;
  park: string;
  /** The ground high in the mountains. */
  rock: string;
  sand: string;
  water: string;
  tree: string;
  conifer: string;
  lawn: string;
  /** Squares, courtyards and garden paths. */
  paving: string;
  /** Drives, car parks and the ground round works. */
  yard: string;
  /** Roofs vary round these four and between them. */
  roofTile: string;
  roofSlate: string;
  roofFlat: string;
  roofMetal: string;
  /** Parapets, chimneys, fences and the walls of towers. */
  wall: string;
  glass: string;
  awning: string;
  /** What white becomes in full shadow. */
  shadow: string;
  pavement: string;
  kerb: string;
  asphalt: string;
  marking: string;
  /** The line between the two directions of an arterial. */
  centreLine: string;
  /** The map that the streets fade to when the camera zooms out. */
  mapGround: string;
  mapTown: string;
  mapBuilding: string;
  mapStreet: string;
  mapArterial: string;
  mapHighway: string;
  /** The names of streets and districts, and the outline that sets them off. */
  label: string;
  labelHalo: string;
}

const DAYLIGHT: Theme = {
  ground: '#a6c281',
  field: '#d9d391',
  forest: '#6c9f66',
  park: '#8fc477',
  rock: '#cfc4ad',
  sand: '#e9ddb4',
  water: '#6db3d6',
  tree: '#5a9a4c',
  conifer: '#3a7658',
  lawn: '#9cc672',
  paving: '#e3d5b8',
  yard: '#b4b2aa',
  roofTile: '#cf6a43',
  roofSlate: '#6c7f98',
  roofFlat: '#d6c8b0',
  roofMetal: '#a9b6bd',
  wall: '#f0e6d2',
  glass: '#5c9cc0',
  awning: '#c2403a',
  shadow: '#a6accb',
  pavement: '#dcd6c6',
  kerb: '#f4f1e8',
  asphalt: '#62676f',
  marking: '#f2f0e9',
  centreLine: '#f4c95d',
  mapGround: '#b9cf98',
  mapTown: '#e4ddcb',
  mapBuilding: '#d3bba2',
  mapStreet: '#ffffff',
  mapArterial: '#ffe08a',
  mapHighway: '#f58a4b',
  label: '#39404c',
  labelHalo: '#fffdf6',
};

/** Fills in the colours that a game left out from `base`, and refuses any that cannot be painted. */
export function resolveTheme(colours: Partial<Theme> = {}, base = DAYLIGHT): Theme {
  if (typeof colours !== 'object' || colours === null) throw new InputError('A theme is an object of colours.');
  const theme = { ...base };
  for (const [name, colour] of Object.entries(colours)) {
    if (!Object.hasOwn(DAYLIGHT, name))
      throw new InputError(`A theme has no colour "${name}". It has ${Object.keys(DAYLIGHT).join(', ')}.`);
    if (colour === undefined) continue;
    if (typeof colour !== 'string' || !/^#[0-9a-f]{6}$/i.test(colour))
      throw new InputError(`The theme's ${name} is ${JSON.stringify(colour)}. Write it as "#rrggbb".`);
    theme[name as keyof Theme] = colour;
  }
  return theme;
}
