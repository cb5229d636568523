import { mix } from '../../../core/geometry/math.js';
import { distance } from '../../../core/geometry/segment.js';
import type { Kerb, Network } from './network.js';
import { beside, type Section } from './way.js';

// All in metres.
/** Beyond the kerb, at which another road is sought. */
const PROBE = 0.5;
/** A floor this near in height is the same paved ground, and any further is passing over or under. */
const SAME_LEVEL = 2;
const STEP = 3;
const SHORTEST_RUN = 0.2;
const HALVINGS = 4;

const mixed = (a: Section, b: Section, t: number): Section => ({
  x: mix(a.x, b.x, t),
  y: mix(a.y, b.y, t),
  h: mix(a.h, b.h, t),
  dx: mix(a.dx, b.dx, t),
  dy: mix(a.dy, b.dy, t),
});

/** The runs of a kerb that do not lie on another road, as they do where a ramp peels off or two junctions overlap. */
export function openRuns({ sections }: Kerb, network: Network): Section[][] {
  const isOpen = (section: Section) => {
    const [x, y, h] = beside(section, PROBE);
    return !network.hasFloor(x, y, 0, (height) => Math.abs(height - h) < SAME_LEVEL);
  };
  let open = isOpen(sections[0]);
  const runs = open ? [[sections[0]]] : [];
  for (let i = 1; i < sections.length; i++) {
    const at = (t: number) => mixed(sections[i - 1], sections[i], t);
    const count = Math.ceil(distance(sections[i - 1], sections[i]) / STEP);
    for (let step = 1; step <= count; step++) {
      let [before, after] = [(step - 1) / count, step / count];
      if (isOpen(at(after)) === open) continue;
      for (let halving = 0; halving < HALVINGS; halving++)
        if (isOpen(at((before + after) / 2)) === open) before = (before + after) / 2;
        else after = (before + after) / 2;
      if (open) runs.at(-1)!.push(at(before));
      else runs.push([at(after)]);
      open = !open;
    }
    if (open) runs.at(-1)!.push(sections[i]);
  }
  return runs.filter((run) => run.some((section) => distance(run[0], section) > SHORTEST_RUN));
}
