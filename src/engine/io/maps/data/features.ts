import { InputError } from '../../../core/basics/errors.js';
import { isClosed, knownStretches } from '../../../core/geometry/clip.js';
import { reversed } from '../../../core/geometry/polyline.js';
import type { Polygon, Way } from '../../../learn/street-map.js';
import { boxAround, intersection, union, type GeoBounds } from './globe.js';
import { Inventory } from './inventory.js';
import { LIMITS } from './limits.js';
import { chainLines, nestRings } from './rings.js';
import { isArea, type AreaRole, type Role } from './tags.js';

/** What the readers of all forms have found so far, in the units of globe.ts. */
export class Features {
  readonly streets: Way[] = [];
  /** Those of the streets that came as polygons. */
  readonly rings = new Set<Way>();
  readonly water: Polygon[] = [];
  readonly waterways: number[][] = [];
  readonly parks: Polygon[] = [];
  /** None once there have been too many, so that the style does not depend on which came first. */
  buildings: Polygon[] | undefined = [];
  readonly inventory = new Inventory();
  /** A box round every street in the files, kept or not. */
  streetBox?: GeoBounds;
  /** One for each file that declares its bounds. */
  readonly declaredBoxes: GeoBounds[] = [];
  /** Streets of which the files place no segment. */
  unplacedStreets = 0;
  #points = 0;
  #buildingPoints = 0;

  /** Whatever lies wholly outside `wanted` is dropped as it comes. */
  constructor(readonly wanted?: GeoBounds) {}

  /** Adds a way or a line string. Points that the file lacks are NaN. */
  addLine(role: Role, line: number[]): void {
    if (isArea(role)) return this.addOutlines(role, [line], []);
    const stretches = knownStretches(line);
    if (stretches.length === 0 && role !== 'waterway') this.unplacedStreets++;
    for (const points of stretches) {
      const box = boxAround([points]);
      if (role === 'waterway') {
        if (this.#keeps(box, points.length)) this.waterways.push(points);
        continue;
      }
      this.noteStreetsIn(box);
      const { backwards, ...street } = role;
      if (this.#keeps(box, points.length))
        this.streets.push({ points: backwards ? reversed(points) : points, ...street });
    }
  }

  /** Adds an area from the pieces of its outlines and holes, in any order and direction. */
  addOutlines(role: AreaRole, outer: number[][], inner: number[][]): void {
    const [outlines, holes] = [outer, inner].map((pieces) => chainLines(pieces.flatMap(knownStretches)));
    for (const polygon of nestRings(outlines.filter(isClosed), holes.filter(isClosed))) this.addPolygon(role, polygon);
    // An extract often holds only part of a river's outline. That part is still a shore.
    if (role === 'water') for (const shore of outlines) if (!isClosed(shore)) this.addLine('waterway', shore);
  }

  addPolygon(role: Role, rings: Polygon): void {
    if (!isArea(role)) {
      // Converters take a street that closes on itself for a polygon. A pedestrian polygon is a square, not a street.
      const before = this.streets.length;
      if (role === 'waterway' || role.kind !== 'pedestrian') for (const ring of rings) this.addLine(role, ring);
      for (const street of this.streets.slice(before)) this.rings.add(street);
      return;
    }
    const closed = rings.map((ring) => (isClosed(ring) ? ring : ring.concat(ring.slice(0, 2))));
    if (closed.length === 0 || !isClosed(closed[0])) return;
    if (role === 'building') return this.#addBuilding(closed.filter(isClosed));
    const numbers = closed.reduce((total, ring) => total + ring.length, 0);
    if (this.#keeps(boxAround([closed[0]]), numbers))
      (role === 'water' ? this.water : this.parks).push(closed.filter(isClosed));
  }

  noteStreetsIn(box: GeoBounds): void {
    this.streetBox = union(this.streetBox ?? box, box);
  }

  #addBuilding(polygon: Polygon): void {
    if (this.wanted && !intersection(this.wanted, boxAround([polygon[0]]))) return;
    this.#buildingPoints += polygon.reduce((total, ring) => total + ring.length / 2, 0);
    if (this.#buildingPoints > LIMITS.buildingPoints) this.buildings = undefined;
    this.buildings?.push(polygon);
  }

  #keeps(box: GeoBounds, numbers: number): boolean {
    if (this.wanted && !intersection(this.wanted, box)) return false;
    this.#points += numbers / 2;
    if (this.#points > LIMITS.keptPoints)
      throw new InputError(
        `its streets, water and parks have more than the limit of ${LIMITS.keptPoints / 1e6} million points. ` +
          'Choose a few kilometres of it with a bounding box (bbox).',
      );
    return true;
  }
}
