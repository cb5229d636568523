import { InputError } from '../../../engine/errors.js';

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
  pavement: string;
  kerb: string;
  asphalt: string;
  marking: string;
  /** The line between the two directions of an arterial. */
  centreLine: string;
  /** The map that the streets fade to when the camera zooms out. */
  mapGround: string;
  mapTown: string;
  mapStreet: string;
  mapArterial: string;
  mapHighway: string;
}

const DAYLIGHT: Theme = {
  ground: '#a6c281',
  field: '#d9d391',
  forest: '#6c9f66',
  park: '#8fc477',
  rock: '#cfc4ad',
  sand: '#e9ddb4',
  water: '#6db3d6',
  tree: '#5c9556',
  pavement: '#dcd6c6',
  kerb: '#f4f1e8',
  asphalt: '#505763',
  marking: '#f2f0e9',
  centreLine: '#f4c95d',
  mapGround: '#b9cf98',
  mapTown: '#d9cfbc',
  mapStreet: '#ffffff',
  mapArterial: '#ffe08a',
  mapHighway: '#f58a4b',
};

/** Fills in the colours that a game left out, and refuses any that cannot be painted. */
export function resolveTheme(colours: Partial<Theme> = {}): Theme {
  const theme = { ...DAYLIGHT };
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
