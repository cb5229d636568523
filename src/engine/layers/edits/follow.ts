// Follows a street that stands to its junctions, and the field to the streets round a new one.
import { atan2, cos, hypot, sin, square } from '../../core/geometry/math.js';
import { reversed, simplified } from '../../core/geometry/polyline.js';
import { distance, gapSquared, grainOf, type Point } from '../../core/geometry/segment.js';
import type { Edge } from '../streets/graph/graph.js';
import { firstHit, type Spot } from '../streets/graph/spot.js';
import { SNAP } from './draw-road.js';
import { Unapplied, type EditSite } from './edit-site.js';
import { ANCHOR_REACH, DRY } from './move-junction.js';
import { FOLLOWED } from './steps.js';

/** Metres of one step along the field. */
const STEP = 10;
/** Metres within which streets shape the field, and within which they count about alike. */
const STREET_REACH = 110;
const SOFTNESS = 45;

/** The heading of the streets at a point, in radians and up to quarter turns; undefined where nothing decides it. */
export type Headings = (x: number, y: number) => number | undefined;

/** Removes the street at a point, from one junction to the next. Returns where it was nearest. */
export function removeLink(site: EditSite, at: Point): Spot {
  const spot = site.spotNear(at, ANCHOR_REACH);
  if (!spot) throw new Unapplied(`there is no street within ${ANCHOR_REACH} m`);
  if (!site.mayChange(spot.edge)) throw new Unapplied('the road there is a highway or a country road');
  const link = new Set<Edge>([spot.edge]);
  for (let node of [spot.edge.a, spot.edge.b])
    while (node.edges.length === 2 && distance(node, at) < FOLLOWED) {
      const next = node.edges.find((edge) => !link.has(edge));
      if (!next || !site.mayChange(next)) break;
      link.add(next);
      node = next.across(node);
    }
  for (const edge of link) site.remove(edge);
  return spot;
}

/** The field that the streets round a point make. */
export const headingsOfStreets =
  (site: EditSite): Headings =>
  (x, y) => {
    let [cosine, sine] = [0, 0];
    for (const { street } of site.around([x, y], STREET_REACH))
      for (let i = 2, { points } = street; i < points.length; i += 2) {
        const [dx, dy] = [points[i] - points[i - 2], points[i + 1] - points[i - 1]];
        const length = hypot(dx, dy);
        const gap = gapSquared(x, y, points[i - 2], points[i - 1], points[i], points[i + 1]);
        const [weight, grain] = [length / square(1 + gap / square(SOFTNESS)), grainOf(dx / length, dy / length)];
        cosine += weight * grain[0];
        sine += weight * grain[1];
      }
    return cosine || sine ? atan2(sine, cosine) / 4 : undefined;
  };

/** The streamline through a point that is nearest to a heading, up to the first street each way. From a street, one way. */
export function traceStreet(site: EditSite, at: Point, heading: number, headings: Headings): number[] {
  const street = site.spotNear(at, SNAP / 2);
  const ahead = trace(site, street ?? at, heading, headings);
  const line = street ? ahead : [...reversed(trace(site, at, heading + Math.PI, headings)), ...ahead.slice(2)];
  if (line.length < 4) throw new Unapplied('there is no room for a street');
  return simplified(line, 0.4);
}

function trace(site: EditSite, start: Point, heading: number, headings: Headings): number[] {
  const line = [start.x, start.y];
  const turnAt = (x: number, y: number) => {
    const turn = (headings(x, y) ?? heading) - heading;
    heading += turn - Math.round(turn / (Math.PI / 2)) * (Math.PI / 2);
  };
  for (let metres = 0; metres < FOLLOWED; metres += STEP) {
    const [x, y] = line.slice(-2);
    turnAt(x, y);
    turnAt(x + (STEP / 2) * cos(heading), y + (STEP / 2) * sin(heading));
    const step = [x, y, x + STEP * cos(heading), y + STEP * sin(heading)];
    // The probe runs on a little, so that a step which ends exactly on a street still crosses it.
    const probe = [x, y, x + (STEP + 1) * cos(heading), y + (STEP + 1) * sin(heading)];
    const hit = firstHit(
      site.around(probe, 0).filter(({ street }) => street.layer === 0),
      probe,
    );
    if (hit && distance(hit, start) > SNAP / 4) return [...line, hit.x, hit.y];
    if (site.land.shoreAt(step[2], step[3]) < 2 * DRY) break;
    line.push(step[2], step[3]);
  }
  return line;
}
