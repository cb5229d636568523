// Bus stops along main roads. Each road offers sites, and a site is kept if it outranks every rival near it. Ranks come
// from the road's id, so all the cells that can see a site decide alike, and there are no seams.
import { defineLayer, type Road } from 'everstreet';

const MAIN_ROADS = ['trunk', 'primary', 'secondary', 'tertiary'];
/** Metres between the sites of a road, and from a site to a junction. */
const STEP = 30;
/** Metres from the edge of the road to the stop's post. */
const SETBACK = 1;
/** The most that `spacing` may be, in metres. */
const MOST_SPACING = 300;
/** Stops that face over 135° apart serve opposite directions, so they are not rivals. This is that angle's cosine. */
const OPPOSITE = -0.7;

type Site = { x: number; y: number; dx: number; dy: number; rank: number; road: Road };

export const busStops = defineLayer({
  id: 'bus-stops',
  version: 1,
  // A stop of the second round rests on its rivals, on theirs, and on theirs in turn. A site lies up to 30 m off its road.
  needs: [{ layer: 'roads', padding: 3 * MOST_SPACING + 30 }],
  /** `spacing` is the fewest metres between two stops, unless they serve opposite directions. */
  params(given = {}) {
    const { spacing = 200 } = given as { spacing?: unknown };
    if (typeof spacing === 'number' && spacing >= STEP && spacing <= MOST_SPACING) return { spacing };
    throw new Error(`Its spacing must be a number of metres from ${STEP} to ${MOST_SPACING}.`);
  },
  // `heading` is the way that the bus goes, in radians from east towards south.
  output: { x: 'metres', y: 'metres', heading: 'f32', street: 'text', road: 'id' },

  *generate(_cell, { read, randomFor, math, drivingSide, params }) {
    const sites: Site[] = [];
    for (const road of read('roads')) {
      if (!MAIN_ROADS.includes(road.kind) || road.layer !== 0 || road.ramp || road.roundabout) continue;
      const random = randomFor(road.id);
      const length = math.lengthOf(road.points);
      const steps = Math.floor(length / STEP);
      const toRight = (road.width / 2 + SETBACK) * (drivingSide === 'right' ? 1 : -1);
      for (let step = 1; step < steps; step++) {
        const middle = math.pointAlong(road.points, (length * step) / steps);
        // Both directions share a rank, so stops tend to come in pairs.
        const rank = random();
        for (const way of road.oneWay ? [1] : [1, -1]) {
          const [dx, dy] = [middle.dx * way, middle.dy * way];
          sites.push({ x: middle.x - dy * toRight, y: middle.y + dx * toRight, dx, dy, rank, road });
        }
      }
    }

    const areRivals = (a: Site, b: Site) =>
      a !== b && a.dx * b.dx + a.dy * b.dy > OPPOSITE && math.hypot(a.x - b.x, a.y - b.y) < params.spacing;
    const bestOf = (all: Site[]) => all.filter((a) => !all.some((b) => b.rank >= a.rank && areRivals(a, b)));
    const first = bestOf(sites);
    // A site may have lost to one that lost too, so a second round fills the gaps.
    const second = bestOf(sites.filter((a) => !first.some((b) => a === b || areRivals(a, b))));

    // Stops outside the cell are dropped: the cell that they lie in makes them.
    for (const { x, y, dx, dy, road } of [...first, ...second])
      yield { x, y, heading: math.atan2(dy, dx), street: road.name, road: road.id };
  },
});
