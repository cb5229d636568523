import { fold } from '../../core/basics/random.js';
import { gapToBox, padded, type Box } from '../../core/geometry/box.js';
import { lineOf } from '../../core/geometry/polyline.js';
import { nearestIndex } from '../../core/geometry/vector.js';
import { align, type Effort } from './alignment.js';
import type { Context } from './context.js';
import { Primitive } from './controls.js';
import { Laying, type Merging } from './lay.js';
import type { Works } from './network.js';
import { skirting } from './routes.js';
import type { Section } from './sections.js';
import { HIGHWAY } from './standards.js';
import { stationsOf, Surroundings, type Way } from './way.js';

/** Metres above or below the ground beyond which an ordinary road is worth another search. */
const EASY_DEPTH = 28;
/** Tried in turn until a section is laid whole. */
const EFFORTS: readonly Effort[] = [
  { breadth: 2, overSteep: 8, mayWander: true },
  { breadth: 4, overSteep: 40 },
  { breadth: 1, overSteep: 2 },
  { breadth: 0, overSteep: 2 },
];
const MERGINGS: readonly Merging[] = ['all', 'ordinary', 'none'];
const HIGHWAY_MERGINGS: readonly Merging[] = ['all', 'ordinary', 'demoted'];
/** Metres from a motorway or ramp within which a metre costs up to so much extra, so that roads cross it squarely. */
const SHUNNED = { radius: 150, rate: 4 };
/** Metres beyond its stray within which a section looks at earlier ways. */
const OUTLOOK = 300;

/** Aligns a section and lays it among earlier ways. The attempt that leaves least out, then strains least, stands. */
export function laySection(context: Context, section: Section, earlier: readonly Way[]): Works {
  const { route, first, points } = section;
  const { link } = route;
  const box = padded(section.box, link.standard.stray + OUTLOOK);
  const surroundings = new Surroundings(earlier, box, section.holds);
  const count = surroundings.ways.length;
  const controls = [
    ...context.controls(link.level, box),
    ...(link.level === HIGHWAY ? skirting(context.settlements.within(section.box), [link.from, link.to]) : []),
  ];
  const shunned = surroundings.ways.filter((way) => !way.isOrdinary).map((way) => shun(way, box));
  const pins = link.stops
    .slice(1, -1)
    .filter((stop) => points.includes(route.points[nearestIndex(route.points, stop)]));

  let best = { ways: [] as Way[], failures: Infinity, strain: Infinity };
  for (const effort of EFFORTS) {
    // A highway first tries to merge with the motorways that it meets.
    const primitives = link.level === HIGHWAY && effort === EFFORTS[0] ? controls : [...controls, ...shunned];
    const stations = stationsOf(align(context, section, pins, effort, primitives), context.land);
    for (const merging of link.level === HIGHWAY ? HIGHWAY_MERGINGS : MERGINGS) {
      const isWhole = surroundings.rehearse(() => {
        const failures = new Laying(context, surroundings, section, merging).lay(stations);
        const ways = surroundings.ways.slice(count);
        const strain = strainOf(ways);
        if (failures < best.failures || (failures === best.failures && strain < best.strain))
          best = { ways, failures, strain };
        return failures === 0;
      });
      if (isWhole) break;
    }
    // The first effort is cheap, and is not the last if it leaves the road far from the ground.
    if (best.failures === 0 && (best.strain === 0 || effort !== EFFORTS[0])) break;
  }
  return { hash: fold(link.hash, first), route: link.hash, ways: best.ways };
}

/** How far some ways lie above or below the ground, beyond what is thought nothing of, summed over their stations. */
function strainOf(ways: readonly Way[]): number {
  let strain = 0;
  for (const { stations, heights, isOrdinary } of ways)
    if (isOrdinary)
      stations.forEach(({ ground }, i) => (strain += Math.max(0, Math.abs(heights[i] - ground) - EASY_DEPTH)));
  return strain;
}

/** Every so many stations of a way make its skeleton. */
const SKELETON_STRIDE = 4;

function shun({ stations, last }: Way, box: Box): Primitive {
  const inside = stations.map(({ x, y }) => gapToBox(x, y, box) === 0);
  const [first, end] = [Math.max(0, inside.indexOf(true)), inside.lastIndexOf(true)];
  const skeleton = stations.filter(
    (_, i) => i === first || (i > first && i <= end && (i % SKELETON_STRIDE === 0 || i === last)),
  );
  return new Primitive(lineOf(skeleton), SHUNNED.radius, SHUNNED.rate);
}
