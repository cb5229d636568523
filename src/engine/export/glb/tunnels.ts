import { marginOf, type Floor } from './floor.js';
import { wayOf } from './junction-kerbs.js';
import { colourOf, CONCRETE } from './materials.js';
import type { Model } from './model.js';
import type { Site } from './site.js';
import { DOWN, raised, UP } from './solid.js';
import { addBeam, rectangle, sweep } from './sweep.js';
import type { Section } from './way.js';

/** Dark, so that a mouth reads as one in a viewer that casts no shadows. */
const LINING = colourOf('#3a3b3f');
// All in metres.
/** From the road to the ceiling, and the thickness of roof and walls. Roads cross at least 6 m apart. */
export const HEADROOM = 4.8;
export const SHELL = 0.6;
/** The frame round a mouth: along the road, and above and beside the opening. */
const PORTAL = { depth: 1.4, lintel: 1.8, post: 1.2, wing: 6, footing: 2 };

export function addTunnelRoof(model: Model, { face }: Floor): void {
  const part = model.part('tunnels', 'concrete');
  part.flat(raised(face, HEADROOM), DOWN, LINING);
  part.flat(raised(face, HEADROOM + SHELL), UP, CONCRETE);
}

export function addTunnelWall(model: Model, run: Section[], margin: number): void {
  const part = model.part('tunnels', 'concrete');
  sweep(
    part,
    run,
    [
      [margin, 0],
      [margin, HEADROOM],
      [0, HEADROOM],
    ],
    LINING,
  );
  sweep(
    part,
    run,
    [
      [0, HEADROOM + SHELL],
      [margin + SHELL, HEADROOM + SHELL],
      [margin + SHELL, -PORTAL.footing],
    ],
    CONCRETE,
  );
}

/** A headwall with two wings, wherever a tunnel meets the open air. */
export function addPortals({ model, network }: Site): void {
  for (const { arms } of network.junctions)
    for (const arm of arms.some(({ street }) => street.road.layer >= 0) ? arms : []) {
      const way = wayOf(arm);
      if (way.road.layer >= 0) continue;
      const mouth = arm.end === 0 ? way.mouths[0] : way.line.length - way.mouths[1];
      const sections = way.sections(mouth - PORTAL.depth / 2, mouth + PORTAL.depth / 2);
      const [opening, top] = [way.half + marginOf(way.road) - SHELL / 4, HEADROOM + PORTAL.lintel];
      const part = model.part('tunnels', 'concrete');
      addBeam(part, sections, rectangle(-opening, opening, HEADROOM - SHELL / 4, top), CONCRETE);
      const [post, tip] = [opening + PORTAL.post, opening + PORTAL.post + PORTAL.wing];
      for (const side of [-1, 1]) {
        const outwards = sections.map((section) => ({ ...section, dx: side * section.dx, dy: side * section.dy }));
        addBeam(
          part,
          outwards,
          [
            [opening, -PORTAL.footing],
            [opening, top],
            [post, top],
            [tip, 1],
            [tip, -PORTAL.footing],
          ],
          CONCRETE,
        );
      }
    }
}
