import { InputError } from '../../../engine/errors.js';

/** The colours of the city, each as `#rrggbb`. Highlights and shadows are derived from them. */
export interface Theme {
  ground: string;
  tree: string;
  pavement: string;
  kerb: string;
  asphalt: string;
  marking: string;
  /** The line between the two directions of an arterial. */
  centreLine: string;
  /** The map that the streets fade to when the camera zooms out. */
  mapGround: string;
  mapStreet: string;
  mapArterial: string;
  mapHighway: string;
}

const DAYLIGHT: Theme = {
  ground: '#a6c281',
  tree: '#5c9556',
  pavement: '#dcd6c6',
  kerb: '#f4f1e8',
  asphalt: '#505763',
  marking: '#f2f0e9',
  centreLine: '#f4c95d',
  mapGround: '#b4c899',
  mapStreet: '#ffffff',
  mapArterial: '#ffe08a',
  mapHighway: '#f7974a',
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
