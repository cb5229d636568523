import type { Arm } from '../../../query/roadway/kerbs.js';
import { marginOf, type Floor } from './floor.js';
import { wayOf } from './junction-kerbs.js';
import { colourOf, CONCRETE } from './materials.js';
import type { Model } from './model.js';
import { DOWN, raised, UP } from './solid.js';
import type { Stage } from './stage.js';
import { addBeam, rectangle, sweep, type Profile } from './sweep.js';
import { moved, type Section } from './way.js';

/** Dark, so that a mouth reads as one in a viewer that casts no shadows. */
const LINING = colourOf('#3a3b3f');
// All in metres.
/** From the road to the ceiling, and the thickness of roof and walls. Roads cross at least 6 m apart. */
export const HEADROOM = 4.8;
export const SHELL = 0.6;
/** The frame round a mouth: along the road, and above and beside the opening. */
const PORTAL = { depth: 1.4, lintel: 1.8, post: 1.2, footing: 2 };
const WING = { length: 6, tipHeight: 1 };

export function addTunnelRoof(model: Model, { face }: Floor): void {
  const part = model.part('tunnels', 'concrete');
  part.flat(raised(face, HEADROOM), DOWN, LINING);
  part.flat(raised(face, HEADROOM + SHELL), UP, CONCRETE);
}

export function addTunnelWall(model: Model, run: Section[], margin: number): void {
  const part = model.part('tunnels', 'concrete');
  const [top, back] = [HEADROOM + SHELL, margin + SHELL];
  const inner: Profile = [[margin, 0], [margin, HEADROOM], [0, HEADROOM]]; // prettier-ignore
  const outer: Profile = [[0, top], [back, top], [back, -PORTAL.footing]]; // prettier-ignore
  sweep(part, run, inner, LINING);
  sweep(part, run, outer, CONCRETE);
}

/** Wherever a tunnel meets the open air. */
export function addPortals({ model, network }: Stage): void {
  for (const { arms } of network.junctions) {
    if (arms.every(({ street }) => street.road.layer < 0)) continue;
    for (const arm of arms) if (arm.street.road.layer < 0) addPortal(model, arm);
  }
}

/** A headwall with two wings. */
function addPortal(model: Model, arm: Arm): void {
  const way = wayOf(arm);
  const mouth = arm.end === 0 ? way.mouths[0] : way.line.length - way.mouths[1];
  const sections = way.sections(mouth - PORTAL.depth / 2, mouth + PORTAL.depth / 2);
  const [opening, top] = [way.half + marginOf(way.road) - SHELL / 4, HEADROOM + PORTAL.lintel];
  const part = model.part('tunnels', 'concrete');
  addBeam(part, sections, rectangle(-opening, opening, HEADROOM - SHELL / 4, top), CONCRETE);

  const [post, tip, foot] = [opening + PORTAL.post, opening + PORTAL.post + WING.length, -PORTAL.footing];
  const wing: Profile = [[opening, foot], [opening, top], [post, top], [tip, WING.tipHeight], [tip, foot]]; // prettier-ignore
  for (const side of [-1, 1])
    addBeam(
      part,
      sections.map((section) => moved(section, 0, side)),
      wing,
      CONCRETE,
    );
}
