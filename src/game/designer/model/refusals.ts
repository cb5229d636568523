// The recipe refuses in a programmer's words, by the path of a field. A designer knows marks, and the labels of a form.
import { messageOf } from '../../demo/basics/notices.js';
import { valueAt, type Fields } from './design.js';
import { placesOf, placeText, titleOf, toolOf, type Pair } from './marks.js';
import { TOOLS, WORLD_OPTIONS } from './tools.js';

/** What is wrong with a mark: a pattern of the recipe's complaint after the mark's path, and the same plainly. */
const OF_A_MARK: [RegExp, string][] = [
  [/^ must have its to within (\d+) m/, 'it can be dragged $1 m at most. Make the drag shorter'],
  [/^\.points must make a line from (.+?) long/, 'the road must be from $1 long'],
  [
    /^ has a source, so both lines must be from (.+?) long/,
    'its line here and its line on the example must each be from $1 long',
  ],
  [/points must have some length/, 'its points all lie in one place. Draw a line'],
  [/points must hold at least (\d+ points?)/, 'it needs at least $1'],
  [/points must hold at most (\d+)/, 'it has over $1 points. Draw it in parts, or zoom out first'],
  [/^\.points must hold 1 point for/, 'it has too few points for its shape'],
  [/^\.style is missing, and its interpolation/, '"Towards" blends two styles, so it needs a "Style" too'],
  [/\.style is \d+, but the styles are numbered/, 'its style is not one of those in the design. Choose another'],
  [/^\.source lies outside its example/, 'what it copies lies outside the example. Pick that again in the picture'],
  [/^\.source(\.points)? is missing/, 'nothing is picked in the example. Choose a style, and pick in its picture'],
  [/^ must lie on land, (\d+) m/, 'it must lie on land, at least $1 m from water'],
  [/^, ".*", lies in water .* within (\d+) m/s, 'it lies in water, with no dry land within $1 m'],
  [
    /^ cannot cancel its points/,
    'these two points of the field do not cancel. Join a hub to a point where three ways meet, with no third close by',
  ],
  [
    /^\.(at|from|to|x|y|points)\b.* must be a number from -1000000000/,
    'it lies beyond the edge of the world, or has no proper place',
  ],
];

/** The same for the design as a whole, after "Bad recipe: ". */
const OF_A_DESIGN: [RegExp, string][] = [
  [/^styles must hold at most (\d+)/, 'A design can hold $1 styles at most'],
  [/^styles must hold at least 1/, 'The design has no style, which only the tensor method can do without'],
  [/^flat and heightMap each decide/, 'The design has a height map, so it cannot be "Flat" too'],
  [/^interpolation needs exactly two styles/, 'The design blends two styles, so its districts must have exactly two'],
];

const NOT_IN_A_METROPOLIS: Record<string, string> = {
  gamma: 'γ other than 2',
  tolls: 'tolls other than 0 or 0.3',
  waypoints: 'waypoints',
  roads: 'roads that are ordered between settlements',
};

function reworded(complaint: string, rules: [RegExp, string][]): string | undefined {
  const rule = rules.find(([pattern]) => pattern.test(complaint));
  return rule && rule[0].exec(complaint)![0].replace(...rule);
}

/** A complaint about one field, under the label that the form gives it. */
function labelled(complaint: string, options: typeof WORLD_OPTIONS): string {
  const [, key, rule] = /^\.?([\w.]*)\S* ?(.*?)\.?$/s.exec(complaint) ?? [complaint, '', complaint];
  const label = options.find((option) => option.key === key)?.label.replace(/, .*/, '') ?? key;
  return `${label ? `"${label}"` : 'it'} ${rule.replace(/, not (Object|Array)$/, '')}`;
}

/** Says why `recipe` was refused. Any other error is passed on in its own words. */
export function refusalOf(error: unknown, recipe: object): string {
  const message = messageOf(error);
  const complaint = /^Bad recipe: (.*)/s.exec(message)?.[1];
  if (!complaint) return message;

  const unmet = /^preset "metropolis" .* cannot honour (.*?)\./.exec(complaint)?.[1].split(', ');
  if (unmet) {
    const things = unmet.map((field) => NOT_IN_A_METROPOLIS[field] ?? field).join(' or ');
    return `A metropolis has no roads between settlements, so it cannot have ${things}. Only a region can.`;
  }
  const whole = reworded(complaint, OF_A_DESIGN);
  if (whole) return `${whole}.`;

  const [, list, index, rest] = /^([\w.]+)(?:\[(\d+)\])?(.*)/s.exec(complaint) ?? [];
  const tools = TOOLS.filter((tool) => tool.list === list);
  const most = /^ must hold at most (\d+)/.exec(rest)?.[1];
  if (tools.length && !index && most)
    return `A design can hold ${most} marks of ${tools.map(({ name }) => name).join(', ')}. Remove some first.`;
  if (!index) return `${labelled(complaint, WORLD_OPTIONS)}.`;

  const fields = ((valueAt(recipe, list) as unknown[])[Number(index)] ?? {}) as Fields;
  const tool = typeof fields === 'object' ? toolOf(list, fields) : undefined;
  const [place] = (tool && Array.isArray(placesOf(tool, fields)) ? placesOf(tool, fields) : []) as unknown[];
  const isPlaced = Array.isArray(place) && place.length === 2 && place.every(Number.isFinite);
  const name = tool && isPlaced ? `${titleOf({ tool, fields })} at ${placeText(place as Pair)}` : undefined;
  const why = reworded(rest, OF_A_MARK) ?? labelled(rest, tool?.options ?? []);
  return `${name ?? `Mark ${Number(index) + 1} of "${list}"`}: ${why}.`;
}
