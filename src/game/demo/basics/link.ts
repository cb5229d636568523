import { NEWEST_GENERATOR } from 'everstreet';
import type { ColourBy } from 'everstreet/phaser';

export const METHODS = ['growth', 'tiles', 'tensor'] as const;

/** The part of a link that decides the world. What is left out takes the recipe's default. */
export interface WorldChoice {
  seed: string;
  generator: number;
  preset: 'region' | 'metropolis';
  flat: boolean;
  /** Names of bundled styles, and of the user's own as `style-name.ts` writes them. */
  styles: string[];
  method?: (typeof METHODS)[number] | 'mixed';
  novelty?: number;
  procedural?: number;
  blendWidth?: number;
  drivingSide?: 'right' | 'left';
}

/** Where the player is, in world metres. */
export interface Place {
  x: number;
  y: number;
  /** Compass degrees. With it the car stands exactly here; without it, on the nearest road. */
  heading?: number;
  /** With a heading: 0 on the ground, above it on a bridge, below it in a tunnel. Without it, the likeliest. */
  layer?: number;
  /** CSS pixels to a metre. */
  zoom?: number;
  /** The view stays here, however far away the nearest road is. A place and a zoom with no heading imply it. */
  isPanned?: true;
}

export interface Display {
  traffic: boolean;
  deliveries: boolean;
  debug: boolean;
  colourBy?: ColourBy;
  renderer?: 'canvas' | 'webgl';
}

/** All that the demo keeps in its address. */
export interface Link {
  world: WorldChoice;
  place: Place;
  display: Display;
  /** Shows a design that this browser has stored, in place of `world`. */
  design?: 'edit' | 'drive';
  /** Which one, or `NEW_DESIGN`. */
  designId?: string;
}

/** The `designId` of a design of the link's own world, with no change yet. */
export const NEW_DESIGN = 'new';
export const DEFAULT_SEED = 'harbour';
const DEFAULT_PRESET = 'region';
/** Links held a place before they named a generator, and the place is in this one's world. */
const UNNAMED_GENERATOR = 2;
/** Metres from the origin that a link may point. */
const FARTHEST = 100_000_000;
/** A bad value is quoted only this far, so that the message stays readable. */
const LONGEST_QUOTE = 40;
/** What other sites add to the links that pass through them. */
const TRACKING = /^(utm_\w+|\w*clid|igshid|mc_[ce]id)$/;

const quote = (text: string) => `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;

/** Reads a query string. A bad value or an unknown parameter is left out, and explained in `problems`. */
export function readLink(query: string): { link: Link; problems: string[] } {
  const parameters = new URLSearchParams(query);
  const problems: string[] = [];
  /** Reading a parameter is what makes it known. */
  const known = ['style'];

  function read<Value>(name: string, expected: string, parse: (text: string) => Value | undefined) {
    known.push(name);
    const [text, ...others] = new Set(parameters.getAll(name));
    if (text === undefined) return undefined;
    if (others.length) problems.push(`The link gives ${name} more than once. Only the first, ${quote(text)}, counts.`);
    const value = parse(text);
    if (value === undefined)
      problems.push(`The link's ${name} is ${quote(text)}, but must be ${expected}. It is ignored.`);
    return value;
  }
  const number = (name: string, low: number, high: number) =>
    read(name, `a number from ${low} to ${high}`, (text) => {
      const value = text.trim() === '' ? NaN : Number(text);
      return value >= low && value <= high ? value : undefined;
    });
  const choice = <Word extends string>(name: string, ...words: Word[]) =>
    read(name, words.join(' or '), (text) => words.find((word) => word === text));

  const [x, y] = ['x', 'y'].map((name) => number(name, -FARTHEST, FARTHEST));
  const link: Link = {
    world: {
      seed: read('seed', 'at least one character', (text) => text || undefined) ?? DEFAULT_SEED,
      generator:
        read('generator', 'a whole number', (text) => (/^[1-9]\d{0,5}$/.test(text) ? +text : undefined)) ??
        (x === undefined && y === undefined ? NEWEST_GENERATOR : UNNAMED_GENERATOR),
      preset: choice('preset', 'region', 'metropolis') ?? DEFAULT_PRESET,
      flat: choice('flat', '0', '1') === '1',
      styles: [...new Set(parameters.getAll('style'))],
      method: choice('method', ...METHODS, 'mixed'),
      novelty: number('novelty', 0, 1),
      procedural: number('procedural', 0, 1),
      blendWidth: number('blendWidth', 0, 20_000),
      drivingSide: choice('drivingSide', 'right', 'left'),
    },
    place: {
      x: x ?? 0,
      y: y ?? 0,
      heading: number('heading', -360, 360),
      layer: read('layer', 'a whole number from -99 to 99', (text) => (/^-?\d\d?$/.test(text) ? +text : undefined)),
      zoom: number('zoom', 0.001, 100),
    },
    display: {
      traffic: choice('traffic', '0', '1') !== '0',
      deliveries: choice('deliveries', '0', '1') !== '0',
      debug: choice('debug', '0', '1') === '1',
      colourBy: choice('colourBy', 'copy', 'origin', 'style'),
      renderer: choice('renderer', 'canvas', 'webgl'),
    },
    design: choice('design', 'edit', 'drive'),
    designId: read('designId', 'letters and digits', (text) => (/^\w+$/.test(text) ? text : undefined)),
  };
  const { heading, zoom } = link.place;
  const panned = choice('panned', '0', '1');
  if (panned ? panned === '1' : heading === undefined && ![x, y, zoom].includes(undefined)) link.place.isPanned = true;

  for (const name of new Set(parameters.keys())) {
    if (known.includes(name) || TRACKING.test(name)) continue;
    const meant = nearestWord(name, known);
    const advice = meant ? `Did you mean ${meant}?` : `The parameters are ${known.join(', ')}.`;
    problems.push(`The link has an unknown parameter, ${quote(name)}, which is ignored. ${advice}`);
  }
  return { link, problems };
}

/** The word that a misspelling is nearest to, if it is near enough to be a slip. */
function nearestWord(misspelt: string, words: string[]): string | undefined {
  // The letters that only one of the two has, so that swapped ones cost nothing.
  const slips = (word: string) => {
    const left = [...word.toLowerCase()].reduce((rest, letter) => rest.replace(letter, ''), misspelt.toLowerCase());
    return word.length - misspelt.length + 2 * left.length;
  };
  return words.filter((word) => slips(word) <= word.length / 2).sort((a, b) => slips(a) - slips(b))[0];
}

/** The query string for a link, with its leading question mark. */
export function writeLink({ world, place, display, design, designId }: Link): string {
  const { seed, preset, flat, styles, ...tuning } = world;
  const seemsPanned = place.heading === undefined && place.zoom !== undefined;
  const entries = [
    ['seed', seed],
    ...styles.map((style) => ['style', style]),
    ...Object.entries({
      preset,
      flat: flat ? 1 : undefined,
      ...tuning,
      design,
      designId: design && designId,
      x: Number(place.x.toFixed(1)),
      y: Number(place.y.toFixed(1)),
      heading: place.heading === undefined ? undefined : ((Math.round(place.heading) % 360) + 360) % 360,
      layer: place.layer,
      zoom: place.zoom === undefined ? undefined : Number(place.zoom.toPrecision(3)),
      panned: seemsPanned === (place.isPanned ?? false) ? undefined : Number(!seemsPanned),
      ...display,
      traffic: display.traffic ? undefined : 0,
      deliveries: display.deliveries ? undefined : 0,
      debug: display.debug ? 1 : undefined,
    }),
  ].filter(([, value]) => value !== undefined);
  return `?${new URLSearchParams(entries.map((entry) => entry.map(String)))}`;
}
